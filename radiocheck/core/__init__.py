"""What every layer shares: events, results, options, errors and places."""
