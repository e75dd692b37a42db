"""Terminal, JSON, HTML and spreadsheet output."""
