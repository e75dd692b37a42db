"""Paths as the database keeps them."""

import os
from pathlib import Path


def storable(text: str) -> str:
    """A name in a foreign encoding is not valid text, so its odd bytes are written out."""
    return text.encode("utf-8", "backslashreplace").decode()


def stored_path(path: Path) -> str:
    return storable(str(path))


def within(folder: Path) -> tuple[str, list[str]]:
    """A test for the recordings at or under this path, which the index on paths can answer."""
    inside = stored_path(folder).rstrip(os.sep) + os.sep
    return "(path = ? OR path >= ? AND path < ?)", [stored_path(folder), inside, inside[:-1] + chr(ord(os.sep) + 1)]


def is_there(path: str | Path) -> bool:
    """`Path.exists` raises for a name that is too long and for a folder that is closed to us."""
    return os.path.exists(path)  # noqa: PTH110
