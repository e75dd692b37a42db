"""The command line. Commands import their heavy libraries themselves, so that start-up stays quick."""

import atexit
import gc
import io
import os
import sys

import typer

from radiocheck.cli import audit, check, doctor, drill, live, reference, report, score
from radiocheck.core.errors import RadiocheckError, explain

app = typer.Typer(
    help="Check Russian railway cab and park radio talk against the mandated phrase forms.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
_INTERRUPTED = 130
_TRAINING = live.live, live.devices, score.score, score.scenarios, drill.drill
for command in (check.check, *_TRAINING, audit.audit, report.report, report.serve, reference.signals, doctor.doctor):
    app.command()(command)
app.add_typer(reference.app, name="phrasebook")


def _speak_unicode() -> None:
    """A pipe on Windows and the C locale cannot carry Cyrillic unless told to."""
    for stream in (sys.stdin, sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            if os.environ.get("PYTHONIOENCODING") or stream is sys.stdin:
                stream.reconfigure(
                    encoding=stream.encoding if os.environ.get("PYTHONIOENCODING") else "utf-8", errors="replace"
                )
            else:
                # A file name that the locale could not decode goes out as the bytes that came in.
                stream.reconfigure(encoding="utf-8", errors="surrogateescape")


def main() -> None:
    _speak_unicode()
    # Start-up and matching make many small objects; collecting them less often saves time.
    gc.set_threshold(30_000)
    atexit.register(gc.freeze)
    try:
        app(prog_name="radiocheck")
    except (RadiocheckError, OSError) as error:
        print(f"radiocheck: {explain(error) if isinstance(error, OSError) else error}", file=sys.stderr)
        sys.exit(2)
    except SystemExit as ending:
        if ending.code == _INTERRUPTED:
            # All is saved by now, and Python would first wait for every queued turn to be transcribed.
            sys.stdout.flush()
            os._exit(_INTERRUPTED)
        raise
