"""The command line. Commands import their heavy libraries themselves, so that start-up stays quick."""

import io
import os
import sys

import typer

from radiocheck.cli import audit, check, doctor, drill, live, reference, report, score
from radiocheck.errors import RadiocheckError, explain

app = typer.Typer(
    help="Check Russian railway cab and park radio talk against the mandated phrase forms.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
_TRAINING = live.live, live.devices, score.score, score.scenarios, drill.drill
for command in (check.check, *_TRAINING, audit.audit, report.report, report.serve, reference.signals, doctor.doctor):
    app.command()(command)
app.add_typer(reference.app, name="phrasebook")


def _speak_unicode() -> None:
    """A pipe on Windows and the C locale cannot carry Cyrillic unless told to."""
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if os.environ.get("PYTHONIOENCODING") else "utf-8"
            stream.reconfigure(encoding=encoding, errors="replace")


def main() -> None:
    _speak_unicode()
    try:
        app(prog_name="radiocheck")
    except (RadiocheckError, OSError) as error:
        print(f"radiocheck: {explain(error) if isinstance(error, OSError) else error}", file=sys.stderr)
        sys.exit(2)
