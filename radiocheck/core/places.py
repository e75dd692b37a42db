"""Where the product keeps its files."""

import os
import time
from contextlib import suppress
from pathlib import Path

from platformdirs import user_cache_path, user_data_path

_PAUSES = (0.01, 0.05, 0.2, 0.5)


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
    # Not `tempfile`: its files and folders are for their owner only, and on Windows a file stays so after a move.
    draft = path.with_name(f".writing-{os.urandom(8).hex()}")
    try:
        with draft.open("xb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        _replace(draft, path)
    except OSError as error:
        raise OSError(error.errno, error.strerror, str(path)) from error
    finally:
        with suppress(OSError):
            draft.unlink()


def _replace(draft: Path, path: Path) -> None:
    """Windows refuses to replace a file while a reader or a virus scanner has it open, which is seldom for long."""
    for pause in _PAUSES:
        try:
            draft.replace(path)
            return
        except PermissionError:
            time.sleep(pause)
    draft.replace(path)
