"""Makes text from files, and their names, safe to print."""

import re

# C0 and C1 codes drive the terminal; the direction marks reorder what follows them.
_CONTROL = re.compile("[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """One line with each control code shown as «?». The length stays, so that marked spans still fit."""
    return _CONTROL.sub("?", text)
