"""Finds the recordings and transcripts under folders."""

import os
import re
import stat
from collections.abc import Iterator, Sequence
from pathlib import Path

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr

# Recorders invent extensions, so a file is left out only when it is plainly something else.
_OTHER_FILES = re.compile(
    r"^[.~]|\.(csv|xls[xmb]?|ods|pdf|html?|xml|jsonl?|ya?ml|md|ini|log|lnk|url|lock|tmp|part|crdownload|gaps"
    r"|png|jpe?g|zip|7z|rar|exe|dll|sys|bat|py|m3u8?|(db|sqlite3?)(-journal)?)$|-(wal|shm)$",
    re.I,
)
# What Windows, macOS, Linux and network disks keep for themselves: deleted files, indexes and snapshots.
_SYSTEM_FOLDERS = re.compile(
    r"\..*|\$.*\.bin|recycle[rd]|[#@]recycle|system volume information|found\.\d{3}|config\.msi"
    r"|lost\+found|__macosx|@eadir|[#~]snapshot|@recently-snapshot",
    re.I,
)
Found = tuple[Path, os.stat_result | OSError]


def is_system_folder(name: str) -> bool:
    return bool(_SYSTEM_FOLDERS.fullmatch(name))


def may_be_recording(name: str) -> bool:
    return not _OTHER_FILES.search(name)


def find_recordings(paths: Sequence[Path]) -> Iterator[Path]:
    """A folder that cannot be read raises its error, so that it does not pass for an empty one."""
    for path, status in walk(paths):
        if not isinstance(status, OSError):
            yield path
        elif not isinstance(status, FileNotFoundError):
            raise status


def require(paths: Sequence[Path]) -> None:
    for path in paths:
        if not path.exists():
            raise RadiocheckError(tr("{path}: no such file or folder", path=path))


def walk(paths: Sequence[Path]) -> Iterator[Found]:
    """Each file with its status, and each file or folder that cannot be read with the error.

    A file that is named outright is always taken. Links to folders are not followed.
    """
    require(paths)
    for path in paths:
        yield from _under(path) if path.is_dir() else [(path, _status(path))]


def _status(path: Path) -> os.stat_result | OSError:
    try:
        return path.stat()
    except OSError as error:
        return error


def _under(top: Path) -> Iterator[Found]:
    waiting = [top]
    while waiting:
        folder = waiting.pop()
        try:
            with os.scandir(folder) as listing:
                is_folder = {
                    entry.name: entry.is_dir(follow_symlinks=False) and not _is_junction(entry) for entry in listing
                }
        except OSError as error:
            yield folder, error
            continue
        names = sorted(is_folder)
        for name in names:
            if not is_folder[name] and may_be_recording(name) and f"{name}.lock" not in is_folder:
                # Not the listing's own status: on Windows that lags behind a file that is being written.
                status = _status(folder / name)
                if isinstance(status, OSError) or stat.S_ISREG(status.st_mode):
                    yield folder / name, status
        waiting += [folder / name for name in reversed(names) if is_folder[name] and not is_system_folder(name)]


def _is_junction(entry: os.DirEntry[str]) -> bool:
    """Windows's own kind of link to a folder, which Python does not count as a link. Some lead in a circle."""
    mount_point = getattr(stat, "IO_REPARSE_TAG_MOUNT_POINT", None)
    return mount_point is not None and getattr(entry.stat(follow_symlinks=False), "st_reparse_tag", 0) == mount_point
