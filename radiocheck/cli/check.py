"""`radiocheck check`."""

import sys
from pathlib import Path
from typing import Annotated

import typer

from radiocheck.checking.checker import Checker
from radiocheck.cli import shared
from radiocheck.core.options import DEFAULT_MODEL
from radiocheck.core.printable import printable
from radiocheck.core.results import clock, exit_status

_WIDTH = 60
_ERASE = f"\r{' ' * _WIDTH}\r"
"""Not an escape code, which the old Windows console would print."""


def check(
    context: typer.Context,
    files: Annotated[list[str], typer.Argument(metavar="FILE...", help="Recordings or transcripts.")],
    as_json: shared.Json = False,
    model: shared.Model = DEFAULT_MODEL,
    phrasebook: shared.Phrasebooks = None,
    profile: shared.Profile = None,
    lang: shared.Lang = None,
    channels: shared.Channels = None,
    segmentation: shared.Segmentation = "auto",
    whistles: shared.Whistles = False,
    raw: shared.Raw = None,
) -> None:
    """Check recordings or transcripts. Exit status: 0 compliant, 1 violation, 2 error, 3 unclear or no exchange."""
    checker = Checker(shared.options_from(context))
    printer = None if as_json else shared.printer_for(checker.book, checker.options.language)
    is_watched = sys.stderr.isatty()
    verdicts = []
    for report in checker.check_all(files, on_progress=_show_progress if is_watched else None):
        print(_ERASE * is_watched, end="", file=sys.stderr, flush=True)
        if printer:
            printer.report(report)
        else:
            shared.print_json(report.as_json())
        verdicts.append(report.verdict)
    raise typer.Exit(exit_status(verdicts))


def _show_progress(file: str, seconds: float) -> None:
    if seconds % 1 < 0.13:
        print(
            f"\r{printable(Path(file).name[:50])} {clock(seconds)}".ljust(_WIDTH), end="", file=sys.stderr, flush=True
        )
