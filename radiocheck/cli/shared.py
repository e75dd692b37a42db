"""Options and output that several commands share."""

import json
import re
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.options import DEFAULT_MODEL, Options
from radiocheck.forms.schema import Phrasebook

if TYPE_CHECKING:
    from radiocheck.report.terminal import Printer
    from radiocheck.training.scenario import Scenario as Lesson

Model = Annotated[
    str,
    typer.Option(
        help="radio (tuned), a Whisper size (tiny ... large-v3-turbo) or a model folder.", envvar="RADIOCHECK_MODEL"
    ),
]
Phrasebooks = Annotated[
    list[Path] | None, typer.Option("--phrasebook", metavar="DIR", help="Add or override forms from this folder.")
]
Profile = Annotated[Path | None, typer.Option(metavar="FILE", help="A station's local rules.")]
Lang = Annotated[str | None, typer.Option(metavar="ru|en", help="The language of messages. Default: the system's.")]
Channels = Annotated[
    str | None, typer.Option(metavar="LEFT,RIGHT", help="The role on each stereo channel: assistant,driver.")
]
Segmentation = Annotated[str, typer.Option(metavar="auto|voice|squelch", help="How to find turns in audio.")]
Whistles = Annotated[bool, typer.Option("--whistles", help="Also check whistle and horn signals.")]
Raw = Annotated[
    str | None,
    typer.Option(metavar="FORMAT[:RATE]", help="The format of headerless audio: alaw, mulaw, gsm, s16le:8000."),
]
Scenario = Annotated[str | None, typer.Option(metavar="NAME|FILE", help="What should be said; see `scenarios`.")]
Role = Annotated[str | None, typer.Option(help="Only this role speaks: assistant, driver, station, shunter.")]
Device = Annotated[str | None, typer.Option(help="A microphone's number, or part of its name; see `devices`.")]
Runs = Annotated[Path | None, typer.Option(metavar="DIR", help="Where live runs are saved.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, one object a line.")]


def options_from(context: typer.Context) -> Options:
    """The shared options among a command's parameters."""
    given = context.params
    return Options(
        model=given.get("model") or DEFAULT_MODEL,
        phrasebooks=tuple(map(Path, given.get("phrasebook") or ())),
        profile=Path(given["profile"]) if given.get("profile") else None,
        lang=given.get("lang"),
        channels=tuple(role.strip().lower() for role in given["channels"].split(",")) if given.get("channels") else (),
        segmentation=given.get("segmentation") or "auto",
        whistles=bool(given.get("whistles")),
        raw=given.get("raw"),
    )


def checker_and_scenario(context: typer.Context, workers: int | None = None) -> tuple[Checker, "Lesson | None"]:
    """A scenario that expects a whistle turns whistles on."""
    from radiocheck.training.scenario import load_scenario

    checker, name = Checker(options_from(context), workers=workers), context.params["scenario"]
    scenario = load_scenario(checker.book, name, checker.options.phrasebooks) if name else None
    if scenario and scenario.needs_whistles:
        checker = checker.with_options(replace(checker.options, whistles=True))
    return checker, scenario


def refuse_to_overwrite(target: Path | None, inputs: Iterable[Path]) -> None:
    if target and target.exists() and any(path.exists() and target.samefile(path) for path in inputs):
        raise RadiocheckError(tr("{path} is one of the inputs; write the report to another file", path=target))


def printer_for(book: Phrasebook, lang: str) -> "Printer":
    from rich.console import Console

    from radiocheck.report.terminal import Printer

    return Printer(Console(highlight=False, markup=False, emoji=False), book, lang)


def print_json(data: Any) -> None:
    # Escapes keep the JSON right on a stream that cannot carry Cyrillic.
    is_unicode = (sys.stdout.encoding or "").lower().startswith("utf")
    text = json.dumps(data, ensure_ascii=not is_unicode)
    # `json` escapes only the first 32 of the codes that drive a terminal.
    text = re.sub("[\x7f-\x9f]", lambda found: f"\\u{ord(found[0]):04x}", text)
    # JSON must be valid UTF-8 even where a file's name is not.
    print(text.encode("utf-8", "surrogateescape").decode("utf-8", "replace"), flush=True)
