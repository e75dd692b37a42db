"""Who speaks to whom, and which turn answers which."""
