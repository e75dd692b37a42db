"""The exceptions that users are meant to see."""

import errno
import sys

from radiocheck.core.labels import tr


class RadiocheckError(Exception):
    """Bad input or a failed resource. The message names the cause and needs no traceback."""


class ModelError(RadiocheckError):
    """The speech model cannot be had, through no fault of the recording."""


def explain(error: OSError) -> str:
    """Words an operating-system failure for a user."""
    causes = {
        errno.ENOSPC: tr("the disk is full; free some space and run again"),
        errno.EROFS: tr("the file system is read-only"),
        errno.ENOENT: tr("no such file or folder"),
        errno.EACCES: tr("permission denied, or another program has the file open")
        if sys.platform == "win32"  # Which gives one code for both.
        else tr("permission denied"),
        errno.EISDIR: tr("this is a folder, not a file"),
        errno.ENOTDIR: tr("a part of the path is a file, not a folder"),
        errno.ENAMETOOLONG: tr("the name is too long"),
        errno.EIO: tr("the disk or the network failed to read or write"),
    }
    cause = causes.get(error.errno or 0, error.strerror or str(error))
    return f"{error.filename}: {cause}" if error.filename else cause
