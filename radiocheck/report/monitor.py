"""A live run as it reads in a terminal."""

from collections.abc import Mapping
from typing import Any

from rich.text import Text

from radiocheck.core.events import SoundSignal
from radiocheck.core.results import Exchange, Finding, Utterance, clock
from radiocheck.report.scores import score_lines
from radiocheck.report.terminal import MARKS, STYLES, Printer
from radiocheck.training.live import Happening
from radiocheck.training.marks import Score

_METER_CELLS, _METER_RANGE_DB = 16, 60


def happening_lines(printer: Printer, happening: Happening) -> list[Text]:
    subject, event = happening.subject, happening.event
    if isinstance(subject, Utterance):
        alarm = [Text(f" !!! {printer.say('EMERGENCY MESSAGE')} !!! ", "bold white on red")] * event["emergency"]
        return [*alarm, printer.utterance(subject)]
    if isinstance(subject, Finding):
        return list(printer.finding(subject))
    if isinstance(subject, Exchange):
        return [printer.exchange(subject) + f": {printer.say(subject.verdict)}", Text()]
    if isinstance(subject, SoundSignal):
        return [printer.signal(subject)]
    if isinstance(subject, Score):
        steps = score_lines(printer, subject, with_turns=False)
        return [
            Text(printer.say("Summary"), "bold"),
            *steps,
            Text(f"{printer.say('Saved')}: {subject.report.file}", "dim"),
        ]
    return [Text(f"> {event['message']}", "bold cyan") if subject else Text(f"! {event['message']}", "black on yellow")]


def status_line(printer: Printer, status: Mapping[str, Any]) -> Text:
    lit = max(0, min(_METER_CELLS, round(_METER_CELLS * (1 + status["level"] / _METER_RANGE_DB))))
    line = Text.assemble(f"{clock(status['time'])} ", ("█" * lit, "red" if lit == _METER_CELLS else "green"))
    line.append("·" * (_METER_CELLS - lit), "dim")
    for verdict in ("compliant", "violation", "unclear"):
        line.append(f"  {MARKS[verdict]} {status[verdict]}", STYLES[verdict])
    line.append(f"  {printer.say('Score')}: {'-' if status['score'] is None else status['score']}", "bold")
    return line + Text(f"\n{printer.say('Next')}: {status['next']}" if status["next"] else "", "cyan")
