"""Options and output that several commands share."""

import json
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from radiocheck.forms.schema import Phrasebook
from radiocheck.options import Options

if TYPE_CHECKING:
    from radiocheck.report.terminal import Printer

Model = Annotated[str, typer.Option(help="A Whisper size (tiny ... large-v3-turbo) or a model folder.", envvar="RADIOCHECK_MODEL")]
Phrasebooks = Annotated[list[Path] | None, typer.Option("--phrasebook", metavar="DIR", help="Add or override forms from this folder.")]
Profile = Annotated[Path | None, typer.Option(metavar="FILE", help="A station's local rules.")]
Lang = Annotated[str | None, typer.Option(metavar="ru|en", help="The language of messages. Default: the system's.")]
Channels = Annotated[str | None, typer.Option(metavar="LEFT,RIGHT", help="The role on each stereo channel: assistant,driver.")]
Segmentation = Annotated[str, typer.Option(metavar="auto|voice|squelch", help="How to find turns in audio.")]
Whistles = Annotated[bool, typer.Option("--whistles", help="Also check whistle and horn signals.")]
Raw = Annotated[str | None, typer.Option(metavar="FORMAT[:RATE]", help="The format of headerless audio: alaw, mulaw, gsm, s16le:8000.")]
Json = Annotated[bool, typer.Option("--json", help="Print JSON, one object a line.")]


def options_from(context: typer.Context) -> Options:
    """The shared options among a command's parameters."""
    given = context.params
    return Options(
        model=given.get("model") or "small",
        phrasebooks=tuple(map(Path, given.get("phrasebook") or ())),
        profile=Path(given["profile"]) if given.get("profile") else None,
        lang=given.get("lang"),
        channels=tuple(role.strip().lower() for role in given["channels"].split(",")) if given.get("channels") else (),
        segmentation=given.get("segmentation") or "auto",
        whistles=bool(given.get("whistles")),
        raw=given.get("raw"),
    )


def printer_for(book: Phrasebook, lang: str) -> "Printer":
    from rich.console import Console

    from radiocheck.report.terminal import Printer

    return Printer(Console(highlight=False, markup=False, emoji=False), book, lang)


def print_json(data: Any) -> None:
    # Escapes keep the JSON right on a stream that cannot carry Cyrillic.
    is_unicode = (sys.stdout.encoding or "").lower().startswith("utf")
    print(json.dumps(data, ensure_ascii=not is_unicode), flush=True)
