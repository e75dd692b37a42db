"""What a check returns. `as_json` gives the objects of `radiocheck check --json`."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass, field, fields
from itertools import groupby
from typing import Any

from radiocheck.core.events import SoundSignal

SCHEMA = 1
_EXIT_STATUS = {"error": 2, "violation": 1, "unclear": 3, "no-exchange": 3, "compliant": 0}


@dataclass(frozen=True)
class Utterance:
    start: float | None
    end: float | None
    role: str | None
    text: str
    intelligible: bool
    line: int | None = None
    role_source: str | None = None
    """`label`, `channel`, `words`, `order` or `pips`; `script` for a turn that a scenario supplied."""
    talk: str | None = None
    """Which of a recording's separate talks: `channel 4`, `track 2`. None where the file is one talk."""


@dataclass(frozen=True)
class Finding:
    code: str
    certainty: str
    """`confirmed` or `suspected`."""
    degree: int
    start: float | None
    end: float | None
    expected: str
    heard: str
    message: str
    source: str
    line: int | None = None
    utterance: int | None = None
    span: tuple[int, int] | None = None
    """The faulty characters of that utterance's text."""
    role: str | None = None
    """Who is at fault."""
    phrase: str = ""
    """The whole phrase that was due."""
    margin: float | None = None
    """How much better the audio fits the fault than the right words, in nats."""
    talk: str | None = None

    @property
    def is_confirmed(self) -> bool:
        return self.certainty == "confirmed"


@dataclass(frozen=True)
class Exchange:
    form: str
    verdict: str
    utterances: tuple[int, ...]
    title: str = ""
    start: float | None = None
    end: float | None = None
    findings: tuple[Finding, ...] = ()
    values: Mapping[str, int | str] = field(default_factory=dict)
    """The slots of its message."""
    reply_values: Mapping[str, int | str] = field(default_factory=dict)
    steps: tuple[str, ...] = ()
    """The turns that took place: `call`, `answer`, `message`, `reply`, `confirmation`."""
    talk: str | None = None

    def as_json(self) -> dict[str, Any]:
        return {f.name: getattr(self, f.name) for f in fields(self) if f.name != "findings"}


@dataclass(frozen=True)
class Signal(SoundSignal):
    """A sound signal in one of several talks."""

    talk: str | None = None


@dataclass(frozen=True)
class Report:
    file: str
    utterances: tuple[Utterance, ...] = ()
    exchanges: tuple[Exchange, ...] = ()
    findings: tuple[Finding, ...] = ()
    signals: tuple[SoundSignal, ...] = ()
    duration: float | None = None
    error: str | None = None

    @property
    def verdict(self) -> str:
        if self.error:
            return "error"
        if self.findings or self.exchanges:
            return verdict_of(self.findings)
        return "no-exchange" if all(utterance.intelligible for utterance in self.utterances) else "unclear"

    @property
    def talks(self) -> tuple[str, ...]:
        """The names of the separate talks, in order; empty where the file is one talk."""
        return tuple(dict.fromkeys(one.talk for one in self.utterances + self.findings if one.talk))

    def as_json(self) -> dict[str, Any]:
        places = {id(finding): index for index, finding in enumerate(self.findings)}
        return {
            "schema": SCHEMA,
            "file": self.file,
            "verdict": self.verdict,
            "duration": self.duration,
            "utterances": [vars(utterance).copy() for utterance in self.utterances],
            "exchanges": [e.as_json() | {"findings": [places[id(f)] for f in e.findings]} for e in self.exchanges],
            "findings": [vars(finding).copy() for finding in self.findings],
            "signals": [asdict(signal) for signal in self.signals],
        } | ({"error": self.error} if self.error else {})

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Report":
        findings = tuple(Finding(**one | {"span": one["span"] and tuple(one["span"])}) for one in data["findings"])
        exchanges = tuple(
            Exchange(
                **one
                | {key: tuple(one[key]) for key in ("utterances", "steps")}
                | {"findings": tuple(findings[index] for index in one["findings"])}
            )
            for one in data["exchanges"]
        )
        utterances = tuple(Utterance(**one) for one in data["utterances"])
        signals = tuple((Signal if "talk" in one else SoundSignal)(**one) for one in data["signals"])
        return cls(data["file"], utterances, exchanges, findings, signals, data["duration"], data.get("error"))


def verdict_of(findings: Iterable[Finding]) -> str:
    confirmed = [finding.is_confirmed for finding in findings]
    return "violation" if any(confirmed) else "unclear" if confirmed else "compliant"


def exit_status(verdicts: Iterable[str]) -> int:
    present = set(verdicts)
    return next((status for verdict, status in _EXIT_STATUS.items() if verdict in present), 3)


def clock(seconds: float) -> str:
    minutes, rest = divmod(int(seconds), 60)
    return f"{minutes // 60}:{minutes % 60:02}:{rest:02}" if minutes >= 60 else f"{minutes}:{rest:02}"


def marked_pieces(text: str, spans: Iterable[tuple[int, int]]) -> list[tuple[str, bool]]:
    """The text in order, each piece with whether a finding marks it."""
    marked = {place for start, end in spans for place in range(start, end)}
    runs = groupby(enumerate(text), key=lambda pair: pair[0] in marked)
    return [("".join(letter for _, letter in run), is_marked) for is_marked, run in runs]
