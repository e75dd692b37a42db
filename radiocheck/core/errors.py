"""The exceptions that users are meant to see."""

import errno


class RadiocheckError(Exception):
    """Bad input or a failed resource. The message names the cause and needs no traceback."""


class ModelError(RadiocheckError):
    """The speech model cannot be had, through no fault of the recording."""


def explain(error: OSError) -> str:
    """Words an operating-system failure for a user."""
    causes = {
        errno.ENOSPC: "the disk is full; free some space and run again",
        errno.EROFS: "the file system is read-only",
        errno.ENOENT: "no such file or folder",
        errno.EACCES: "permission denied",
        errno.EISDIR: "this is a folder, not a file",
    }
    cause = causes.get(error.errno or 0, error.strerror or str(error))
    return f"{error.filename}: {cause}" if error.filename else cause
