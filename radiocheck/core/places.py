"""Where the product keeps its files."""

import os
import tempfile
from pathlib import Path

from platformdirs import user_cache_path, user_data_path


def cache_folder() -> Path:
    """Converted models; safe to delete."""
    return Path(os.environ.get("RADIOCHECK_CACHE") or user_cache_path("radiocheck", appauthor=False))


def data_folder() -> Path:
    """Live runs and drill progress."""
    return Path(os.environ.get("RADIOCHECK_DATA") or user_data_path("radiocheck", appauthor=False))


def phrasebook_folder() -> Path:
    """The shipped phrasebook: inside the package in a wheel, beside it in a checkout."""
    package = Path(__file__).parents[1]
    packed = package / "_phrasebook"
    return packed if packed.is_dir() else package.parent / "phrasebook"


def write_atomically(path: Path, content: bytes) -> None:
    """Replaces the file whole, so that a crash or a full disk leaves the old one."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".writing-") as folder:
        draft = Path(folder) / path.name
        draft.write_bytes(content)
        draft.replace(path)
