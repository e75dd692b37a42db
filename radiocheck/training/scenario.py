"""Scenarios: ordered situations with their true values. docs/scenarios.md describes the files."""

import json
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import current_language, label, tr
from radiocheck.core.places import phrasebook_folder
from radiocheck.files.yamlfiles import Entry, entry_of, read_yaml, suggest
from radiocheck.forms.render import fixed_values, show_phrase
from radiocheck.forms.schema import Form, Phrasebook, Signal, Text, Value
from radiocheck.forms.signals import describe, draw
from radiocheck.language.tokens import split
from radiocheck.training.cases import told
from radiocheck.training.names import one_named

_FIELDS = "form values signal expect note from until"
_STREAM = Path("situations")


@dataclass(frozen=True, eq=False)
class Situation:
    """Something that calls for a form, or a signal that is shown."""

    form: Form | None = None
    values: Mapping[str, Value] = field(default_factory=dict)
    signal: Signal | None = None
    needs_whistle: bool = False
    note: Text | None = None
    start: float | None = None
    end: float | None = None

    @property
    def roles(self) -> tuple[str, ...]:
        """Who must speak first, then who replies."""
        if self.form is None:
            return ("driver",)
        return (self.form.speaker,) if self.form.reply_mode == "none" else (self.form.speaker, self.form.listener)

    @property
    def name(self) -> str:
        return self.form.id if self.form else self._shown.id

    def title(self, lang: str) -> str:
        return (self.form.title if self.form else self._shown.meaning)[lang]

    def briefing(self, book: Phrasebook, lang: str) -> str:
        """What the trainee is told, without the words to say."""
        if self.form is None:
            return (
                self.note[lang]
                if self.note
                else label("You are shown a signal: {how}", lang, how=next(iter(describe(self._shown).values())))
            )
        facts = ", ".join(told(book, lang, self.form, self.values))
        return " — ".join(filter(None, ((self.note or self.form.title)[lang], facts)))

    def answer(self, book: Phrasebook) -> str:
        if self.form:
            return show_phrase(book, self.form.message, fixed_values(self.form) | dict(self.values))
        signal = self._shown
        return show_phrase(book, [signal.words], {}) if signal.words and not self.needs_whistle else draw(signal.answer)

    def as_json(self) -> dict[str, Any]:
        what: dict[str, Any] = {"form": self.form.id, "values": dict(self.values)} if self.form else {}
        what = what or {"signal": self._shown.id, "expect": "whistle" if self.needs_whistle else "words"}
        more = {"note": self.note, "from": self.start, "until": self.end}
        return what | {name: value for name, value in more.items() if value is not None}

    @property
    def _shown(self) -> Signal:
        assert self.signal
        return self.signal


@dataclass(frozen=True)
class Scenario:
    name: str
    title: Text
    situations: tuple[Situation, ...]

    @property
    def needs_whistles(self) -> bool:
        return any(situation.needs_whistle for situation in self.situations)


def scenario_files(folders: Sequence[Path] = ()) -> dict[str, Path]:
    """The shipped scenarios, and those under `scenarios/` in the user's phrasebook folders."""
    found = [path for folder in (phrasebook_folder(), *folders) for path in sorted(folder.glob("scenarios/*"))]
    return {path.stem: path for path in found if path.suffix.lower() in (".yaml", ".yml")}


def _title(path: Path) -> Text:
    fields = read_yaml(path, "situations", "title")
    return fields["title"].bilingual() if "title" in fields else {"ru": path.stem, "en": path.stem}


def _file_titled(name: str, known: Mapping[str, Path]) -> Path:
    titles = {}
    for key, path in known.items():
        # A broken file is reported when it is asked for, and must not hide the others.
        with suppress(RadiocheckError):
            titles[key] = _title(path)
    lang = current_language()
    shown = {key: title[lang] for key, title in titles.items()}
    if found := one_named(name, {key: title.values() for key, title in titles.items()}, shown):
        return known[found]
    hint = suggest(name, known if name.isascii() else [title["ru"] for title in titles.values()])
    raise RadiocheckError(tr("no scenario or file «{name}»; {hint}", name=name, hint=hint))


def load_scenario(book: Phrasebook, name: str, folders: Sequence[Path] = ()) -> Scenario:
    """`name` is a file, a scenario's id, or words of its title in either language."""
    known = scenario_files(folders)
    path = Path(name) if Path(name).is_file() else known.get(name) or _file_titled(name, known)
    fields = read_yaml(path, "situations", "title")
    situations = tuple(_situation(book, entry) for entry in fields["situations"].items())
    if not situations:
        fields["situations"].fail(tr("the list is empty; add a situation"))
    return Scenario(path.stem, _title(path), situations)


def parse_situation(book: Phrasebook, line: str, number: int, now: float) -> Situation:
    """One JSON line from a simulator. Its window opens now, and lasts `within` seconds."""
    try:
        entry = entry_of(json.loads(line), _STREAM, number)
    except (ValueError, RecursionError) as error:
        raise RadiocheckError(f"{_STREAM}:{number}: " + tr("not valid JSON; send one object a line")) from error
    fields = entry.fields(optional=f"{_FIELDS} within")
    within = fields["within"].number(1, 3600) if "within" in fields else book.limits["callout-within"]
    situation = _situation(book, replace(entry, value={k: v for k, v in entry.mapping().items() if k != "within"}))
    start = round(now, 2) if situation.start is None else situation.start
    return replace(situation, start=start, end=situation.end or start + within)


def _situation(book: Phrasebook, entry: Entry) -> Situation:
    fields = entry.fields(optional=_FIELDS)
    start, end = (_seconds(fields[name]) if name in fields else None for name in ("from", "until"))
    if end is not None and end <= (start or 0):
        fields["until"].fail(tr("the window ends before it opens; make `until` later than `from`"))
    timed = Situation(note=fields["note"].bilingual() if "note" in fields else None, start=start, end=end)
    if ("form" in fields) == ("signal" in fields):
        entry.fail(tr("give either `form` or `signal`"))
    if "signal" in fields:
        signal = book.signals[fields["signal"].one_of(book.signals)]
        ways = ["words"] * bool(signal.words) + ["whistle"] * bool(signal.answer)
        if not ways:
            fields["signal"].fail(tr("this signal has neither `words` nor an `answer` in the phrasebook; add one"))
        way = fields["expect"].one_of(ways) if "expect" in fields else ways[0]
        return replace(timed, signal=signal, needs_whistle=way == "whistle")
    form = book.forms[fields["form"].one_of([name for name, form in book.forms.items() if form.is_practised])]
    return replace(
        timed, form=form, values={name: _value(book, form, name, e) for name, e in fields["values"].mapping().items()}
    )


def _value(book: Phrasebook, form: Form, name: str, entry: Entry) -> Value:
    if name not in form.slots:
        hint = suggest(name, sorted(form.slots))
        entry.fail(tr("the form {form} has no value «{name}»; {hint}", form=form.id, name=name, hint=hint))
    slot = book.slots[name]
    if slot.type == "choice":
        return entry.one_of(form.values.get(name) or slot.options)
    if slot.type == "number":
        return int(entry.number(slot.lowest, slot.highest))
    if slot.type == "signal":
        return "".join(token.word for token in split(entry.text())).upper()
    if slot.type == "time":
        time = re.fullmatch(r"(\d\d?)[:.](\d\d)", entry.text()) or entry.fail(tr("write the time as 6:15"))
        return f"{int(time[1])}:{time[2]}"
    return entry.text()


def _seconds(entry: Entry) -> float:
    time = re.fullmatch(r"(\d{1,4}):([0-5]\d)", entry.text())
    return int(time[1]) * 60 + int(time[2]) if time else entry.number()
