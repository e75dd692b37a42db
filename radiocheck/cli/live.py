"""`radiocheck live` and `radiocheck devices`."""

import signal
import socket
import sys
from collections.abc import Iterator
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated

import typer

from radiocheck.cli import shared
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.options import DEFAULT_MODEL
from radiocheck.core.results import exit_status


def devices(as_json: shared.Json = False) -> None:
    """List the microphones."""
    from radiocheck.audio.devices import find_device, input_devices

    find_device(None)
    for device in input_devices():
        if as_json:
            shared.print_json(device._asdict())
        else:
            mark = "*" if device.is_default else " "
            shape = tr("{channels} ch, {rate} Hz", channels=device.channels, rate=device.rate)
            print(f"{mark}{device.number:>3}  {device.name}  ({shape})")


def live(
    context: typer.Context,
    device: shared.Device = None,
    replay: Annotated[Path | None, typer.Option(metavar="FILE", help="Listen to a recording at real speed.")] = None,
    speed: Annotated[float, typer.Option(min=0.1, help="Replay this many times as fast.")] = 1.0,
    scenario: shared.Scenario = None,
    situations: Annotated[str | None, typer.Option(metavar="FILE|-", help="JSON lines from a simulator.")] = None,
    role: shared.Role = None,
    name: Annotated[str | None, typer.Option(help="This cab's name on the console. Default: the computer's.")] = None,
    runs: shared.Runs = None,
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
    """Monitor a training cab as it talks. Ctrl-C ends the run with a summary."""
    from rich.live import Live

    from radiocheck.audio.devices import Microphone, Replay
    from radiocheck.report.monitor import happening_lines, status_line
    from radiocheck.training.live import Happening, Monitor
    from radiocheck.training.names import role_named
    from radiocheck.training.runs import Run, Setup, runs_folder
    from radiocheck.training.scoring import new_examiner

    # One worker with every core answers a single utterance soonest.
    checker, lesson = shared.checker_and_scenario(context, workers=1)
    examiner = new_examiner(checker, lesson, role)
    if situations not in (None, "-") and not Path(situations or "").exists():
        raise RadiocheckError(tr("{path}: no such file or pipe", path=situations))
    source = Replay(replay, raw, speed) if replay else Microphone(device, 2 if channels else 1)
    checker.engine.decode(checker.engine.noise)
    setup = Setup.of("cab", checker.options, lesson, role=role and role_named(checker.book, role))
    run = Run(runs or runs_folder(), name or socket.gethostname(), source.name, setup)
    monitor = Monitor(checker, source, examiner, run, lesson.name if lesson else None)
    printer = shared.printer_for(checker.book, checker.options.language)

    def tell(happening: Happening) -> None:
        if as_json:
            shared.print_json(happening.event)
        else:
            printer.show(*happening_lines(printer, happening))

    def on_signal(number: int, _: object) -> None:
        monitor.stop()
        signal.signal(number, signal.SIG_DFL)

    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, on_signal)
    if situations:
        monitor.follow(_lines(situations))
    print(
        f"{printer.say('Listening to')} {source.name}. {printer.say('Ctrl-C ends the run.')}",
        file=sys.stderr,
        flush=True,
    )
    has_status = printer.console.is_terminal and not as_json
    status = Live(
        console=printer.console,
        transient=True,
        refresh_per_second=8,
        get_renderable=lambda: status_line(printer, monitor.status()),
    )
    with status if has_status else nullcontext():
        score = monitor.watch(tell)
    raise typer.Exit(exit_status([score.report.verdict]))


def _lines(source: str) -> Iterator[str]:
    # Unbuffered: a thread that waits on a buffered standard input would break Python's shutdown.
    with open(sys.stdin.fileno() if source == "-" else source, "rb", buffering=0, closefd=source != "-") as stream:
        yield from (line.decode("utf-8", "replace") for line in stream)
