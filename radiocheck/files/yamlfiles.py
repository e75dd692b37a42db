"""Reads versioned YAML so that every complaint names the file, the line and the fix."""

import difflib
import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NoReturn

import yaml

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.limits import DEEPEST_NESTING, LARGEST_YAML_BYTES
from radiocheck.files.textfiles import read_text

FORMAT_VERSION = 1
_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_FLAGS = {"true": True, "yes": True, "on": True, "да": True, "false": False, "no": False, "off": False, "нет": False}


@dataclass(slots=True, unsafe_hash=True)
class Entry:
    """A value and its place. Scalars stay text until they are asked for as something else."""

    value: "str | list[Entry] | dict[str, Entry]"
    path: Path
    line: int

    def fail(self, problem: str) -> NoReturn:
        raise RadiocheckError(f"{self.path}:{self.line}: {problem}")

    def text(self) -> str:
        if not isinstance(self.value, str):
            self.fail(tr("expected text; put it in quotes if it starts with a bracket or holds a colon"))
        return self.value

    def number(self, lowest: float = 0, highest: float = math.inf) -> float:
        try:
            number = float(self.text().replace(",", "."))
        except ValueError:
            number = math.nan
        if not (math.isfinite(number) and lowest <= number <= highest):
            if highest < math.inf:
                self.fail(
                    tr(
                        "«{value}» does not fit; write a number from {lowest:g} to {highest:g}",
                        value=self.value,
                        lowest=lowest,
                        highest=highest,
                    )
                )
            self.fail(tr("«{value}» does not fit; write a number from {lowest:g} up", value=self.value, lowest=lowest))
        return number

    def flag(self) -> bool:
        return _FLAGS[self.one_of(_FLAGS)]

    def one_of(self, known: Collection[str]) -> str:
        text = self.text().lower()
        if text not in known:
            self.fail(tr("«{name}» is unknown; {hint}", name=self.value, hint=suggest(text, known)))
        return text

    def items(self) -> "list[Entry]":
        """A single value counts as a list of one."""
        return self.value if isinstance(self.value, list) else [self] * (self.value != "")

    def texts(self) -> tuple[str, ...]:
        return tuple(item.text() for item in self.items())

    def mapping(self) -> "dict[str, Entry]":
        if self.value == "":
            return {}
        if not isinstance(self.value, dict):
            self.fail(tr("expected lines of the form `name: value`"))
        return self.value

    def fields(self, required: str = "", optional: str = "") -> "Fields":
        """The mapping, checked against space-separated field names."""
        known = f"{required} {optional}".split()
        for name, entry in self.mapping().items():
            if name not in known:
                entry.fail(tr("unknown field «{name}»; {hint}", name=name, hint=suggest(name, known)))
        for name in required.split():
            if name not in self.mapping():
                self.fail(tr("the field «{name}» is missing; add it", name=name))
        return Fields(self)

    def bilingual(self) -> dict[str, str]:
        """Plain text, or `ru` and `en` versions of it."""
        if isinstance(self.value, str):
            return {"ru": self.value, "en": self.value}
        fields = self.fields("ru", "en")
        return {"ru": fields["ru"].text(), "en": fields["en"].text() or fields["ru"].text()}


@dataclass(frozen=True)
class Fields:
    """An absent field reads as empty."""

    entry: Entry

    def __contains__(self, name: str) -> bool:
        return name in self.entry.mapping()

    def __getitem__(self, name: str) -> Entry:
        return self.entry.mapping().get(name) or Entry("", self.entry.path, self.entry.line)


def suggest(word: str, known: Collection[str]) -> str:
    close = difflib.get_close_matches(word, list(known), 1)
    if close:
        return tr("did you mean «{name}»?", name=close[0])
    return tr("use one of: {names}", names=", ".join(list(known)[:30]))


def read_yaml(path: Path, required: str = "", optional: str = "") -> Fields:
    events = yaml.parse(read_text(path, LARGEST_YAML_BYTES), _LOADER)
    try:
        first = next((event for event in events if isinstance(event, yaml.NodeEvent)), None)
        root = _build(first, events, path, 0) if first else Entry("", path, 1)
        if any(isinstance(event, yaml.NodeEvent) for event in events):
            root.fail(tr("the file holds several documents; remove the inner `---`"))
    except yaml.YAMLError as error:
        mark = getattr(error, "problem_mark", None)
        problem = getattr(error, "problem", None) or tr("unreadable characters")
        advice = tr("indent with spaces, and quote text that holds : or starts with a bracket")
        message = tr("not valid YAML ({problem}); {advice}", problem=problem, advice=advice)
        raise RadiocheckError(f"{path}:{mark.line + 1 if mark else 1}: {message}") from error
    version = root.mapping().get("version") or root.fail(
        tr("the version is missing; add `version: {version}`", version=FORMAT_VERSION)
    )
    if version.number(1) > FORMAT_VERSION:
        version.fail(
            tr("format version {version} comes from a newer radiocheck; upgrade to open it", version=version.value)
        )
    return root.fields(required, f"version {optional}")


def _build(event: Any, events: Iterator[Any], path: Path, depth: int) -> Entry:
    line = event.start_mark.line + 1
    if isinstance(event, yaml.ScalarEvent) and depth <= DEEPEST_NESTING:
        return Entry(event.value.strip(), path, line)
    here = Entry("", path, line)
    if depth > DEEPEST_NESTING:
        here.fail(tr("nested deeper than the limit of {limit} levels; flatten it", limit=DEEPEST_NESTING))
    if isinstance(event, yaml.AliasEvent):
        here.fail(tr("aliases (*name) are not supported; write the value out"))
    children = []
    while not isinstance(child := next(events), yaml.CollectionEndEvent):
        children.append(_build(child, events, path, depth + 1))
    if isinstance(event, yaml.SequenceStartEvent):
        return Entry(children, path, here.line)
    mapping: dict[str, Entry] = {}
    for key, value in zip(children[::2], children[1::2], strict=True):
        if key.text().lower() in mapping:
            key.fail(tr("«{name}» is given twice; keep one", name=key.value))
        mapping[key.text().lower()] = Entry(value.value, path, key.line)
    return Entry(mapping, path, here.line)


def entry_of(data: Any, path: Path, line: int) -> Entry:
    """Parsed JSON, so that the same checks apply to it."""
    if isinstance(data, dict):
        return Entry({key.lower(): entry_of(one, path, line) for key, one in data.items()}, path, line)
    return Entry([entry_of(one, path, line) for one in data] if isinstance(data, list) else str(data), path, line)
