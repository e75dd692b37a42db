"""Checks Russian railway cab and park radio talk against the mandated phrase forms."""

import os
import sys

from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.options import Options
from radiocheck.core.results import Exchange, Finding, Report, Utterance

__all__ = ["Checker", "Exchange", "Finding", "Options", "RadiocheckError", "Report", "Utterance", "check"]

# Where release 1.0 defined the classes above. Its pickled results and some programs name these modules.
for _moved in (Checker, RadiocheckError, Options, Report):
    sys.modules[f"{__name__}.{_moved.__module__.rpartition('.')[2]}"] = sys.modules[_moved.__module__]


def check(path: str | os.PathLike[str], options: Options | None = None) -> Report:
    """Checks one recording or transcript. An unreadable file gives a report whose verdict is `error`.

    For many files, keep a `Checker`: it loads the model once.
    """
    return Checker(options).check(path)
