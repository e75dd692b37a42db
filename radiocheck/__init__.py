"""Checks Russian railway cab and park radio talk against the mandated phrase forms."""

import os

from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.options import Options
from radiocheck.core.results import Exchange, Finding, Report, Utterance

__all__ = ["Checker", "Exchange", "Finding", "Options", "RadiocheckError", "Report", "Utterance", "check"]


def check(path: str | os.PathLike[str], options: Options | None = None) -> Report:
    """Checks one recording or transcript. An unreadable file gives a report whose verdict is `error`.

    For many files, keep a `Checker`: it loads the model once.
    """
    return Checker(options).check(path)
