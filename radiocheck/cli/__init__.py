"""The command line. Commands import their heavy libraries themselves, so that start-up stays quick."""

import atexit
import gc
import glob
import io
import os
import sys
from typing import Annotated, NoReturn

import typer

from radiocheck.cli import audit, check, doctor, drill, live, reference, report, score, serve, tune
from radiocheck.cli.frame import Frame
from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.printable import printable

app = typer.Typer(
    help="Check Russian railway cab and park radio talk against the mandated phrase forms.",
    cls=Frame,
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)
_INTERRUPTED = 130
_TEXT_OPTIONS = ("--pattern", "--search", "--token")
_TRAINING = live.live, live.devices, score.score, score.scenarios, drill.drill
_AUDITING = audit.audit, report.report
for command in (check.check, *_TRAINING, *_AUDITING, serve.serve, tune.tune, reference.signals, doctor.doctor):
    app.command()(command)
app.add_typer(reference.app, name="phrasebook")


def _show_version(is_asked: bool) -> None:
    if is_asked:
        from importlib.metadata import version

        print(f"radiocheck {version('radiocheck')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version and exit.")
    ] = False,
) -> None:
    pass


def _fail(message: str) -> NoReturn:
    print("radiocheck:", "\n".join(map(printable, message.split("\n"))), file=sys.stderr)
    sys.exit(2)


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


def expanded(arguments: list[str]) -> list[str]:
    """Fills in wildcards, which Windows leaves to programs. Typer would also take «a[1].wav» for «a1.wav»."""
    result = []
    for before, word in zip(["", *arguments], arguments, strict=False):
        word = os.path.expanduser(word)  # noqa: PTH111
        is_wild = ("*" in word or "?" in word) and before not in _TEXT_OPTIONS
        result += (is_wild and sorted(glob.glob(word.replace("[", "[[]"), recursive=True))) or [word]  # noqa: PTH207
    return result


def main() -> None:
    _speak_unicode()
    # Start-up and matching make many small objects; collecting them less often saves time.
    gc.set_threshold(30_000)
    atexit.register(gc.freeze)
    try:
        app(expanded(sys.argv[1:]) if os.name == "nt" else None, prog_name="radiocheck")
    except (RadiocheckError, OSError) as error:
        _fail(explain(error) if isinstance(error, OSError) else str(error))
    except Exception as error:
        # Left to Python, this would exit with 1, which means a violation.
        from radiocheck.cli.crash import explain_crash

        _fail(explain_crash(error))
    except SystemExit as ending:
        if ending.code == _INTERRUPTED:
            # All is saved by now, and Python would first wait for every queued turn to be transcribed.
            sys.stdout.flush()
            os._exit(_INTERRUPTED)
        if ending.code == 1 and isinstance(ending.__context__, OSError | typer.Abort):
            # Typer's own status for a closed pipe or a closed input would read as a violation.
            sys.exit(2)
        raise
