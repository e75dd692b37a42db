"""The review pages and the live console."""
