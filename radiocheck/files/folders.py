"""Finds the recordings and transcripts under folders."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from radiocheck.core.errors import RadiocheckError

# Recorders invent extensions, so a file is left out only when it is plainly something else.
_OTHER_FILES = re.compile(
    r"^[.~]|\.(csv|xlsx?|docx?|pdf|html?|xml|jsonl?|ya?ml|md|ini|log|lnk|lock|tmp|part|gaps|png|jpe?g|zip|7z|rar|exe|py"
    r"|(db|sqlite3?)(-journal)?)$|-(wal|shm)$",
    re.I,
)


def find_recordings(paths: Sequence[Path]) -> Iterator[Path]:
    """A file that is named outright is always taken."""
    for path in paths:
        if not path.exists():
            raise RadiocheckError(f"{path}: no such file or folder")
    for path in paths:
        if not path.is_dir():
            yield path
        for folder, inner, names in os.walk(path, onerror=_refuse) if path.is_dir() else ():
            inner[:] = sorted(name for name in inner if not name.startswith("."))
            files = (Path(folder, name) for name in sorted(names) if not _OTHER_FILES.search(name))
            yield from (file for file in files if file.is_file() and not Path(f"{file}.lock").exists())


def _refuse(error: OSError) -> None:
    """A folder that cannot be read must not pass for an empty one."""
    if not isinstance(error, FileNotFoundError):
        raise error
