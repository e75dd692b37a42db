"""What a user gets when the program itself fails: one line, and a log to send."""

import os
import platform
import re
import sys
import tempfile
import time
import traceback
from collections.abc import Callable
from contextlib import suppress
from importlib import metadata
from pathlib import Path

from radiocheck.core.labels import tr
from radiocheck.core.places import data_folder


def explain_crash(error: BaseException) -> str:
    cause = f"{type(error).__name__}: {next(iter(str(error).splitlines()), '')[:200]}"
    log = _write_log(error)
    if log is None:
        return tr("internal error ({cause}); no log could be saved", cause=cause)
    return tr("internal error ({cause}); please send {log} to the developers", cause=cause, log=log)


def _write_log(error: BaseException) -> Path | None:
    packages = sorted(f"{one.name} {one.version}" for one in metadata.distributions())
    command = re.sub(r"(--token(?:=|\n)).*", r"\1…", "\n".join(sys.argv)).split("\n")
    lines = [repr(command), f"Python {sys.version}", platform.platform(), "", *traceback.format_exception(error)]
    text = "\n".join([*(line.rstrip("\n") for line in lines), "", *packages, ""])
    finders: list[Callable[[], Path]] = [lambda: data_folder() / "logs", lambda: Path(tempfile.gettempdir())]
    for find_folder in finders:
        with suppress(OSError):
            folder = find_folder()
            folder.mkdir(parents=True, exist_ok=True)
            handle, name = tempfile.mkstemp(".log", time.strftime("radiocheck-%Y%m%d-%H%M%S-"), folder)
            with os.fdopen(handle, "w", encoding="utf-8", errors="backslashreplace") as file:
                file.write(text)
            return Path(name)
    return None
