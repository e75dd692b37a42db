"""Russian numbers, signal names and phonetic keys."""
