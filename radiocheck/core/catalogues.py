"""Reads the gettext catalogues in radiocheck/locale.

The .po files are read as they are, so there are no compiled files to fall out of step. A general parser takes longer
to import than this one takes to read every catalogue.
"""

import json
import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).parent.parent / "locale"
_COMMON = "common.po"
_FIELD = re.compile(r'^(msgctxt|msgid_plural|msgid|msgstr)(?:\[\d\])?((?:\s+".*")+)', re.MULTILINE)


class Entry(NamedTuple):
    context: str
    text: str
    plural: str
    translations: tuple[str, ...]


def entries(path: Path) -> Iterator[Entry]:
    keys: dict[str, str] = {}
    translations: list[str] = []
    for name, quoted in (*_FIELD.findall(path.read_text(encoding="utf-8")), ("msgid", '""')):
        value = "".join(_unquoted(line.strip()) for line in quoted.strip().split("\n"))
        if name == "msgstr":
            translations.append(value)
            continue
        if translations:
            if keys.get("msgid"):
                yield Entry(keys.get("msgctxt", ""), keys["msgid"], keys.get("msgid_plural", ""), tuple(translations))
            keys, translations = {}, []
        keys[name] = value


def _unquoted(line: str) -> str:
    return str(json.loads(line, strict=False)) if "\\" in line else line[1:-1]


def files(lang: str) -> list[Path]:
    """The common words come first, so that an area's own catalogue overrides them."""
    return sorted((FOLDER / lang).glob("*.po"), key=lambda path: (path.name != _COMMON, path.name))


@cache
def catalogue(lang: str) -> dict[tuple[str, str], Entry]:
    """Every translated message, by context and English text."""
    return {(one.context, one.text): one for path in files(lang) for one in entries(path) if all(one.translations)}
