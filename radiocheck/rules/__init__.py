"""From an exchange to its faults. No rule knows whether a text was heard or typed."""
