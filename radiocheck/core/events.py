"""What flows from the ears to the rules. Times are seconds from the start of the recording."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Protocol


@dataclass(frozen=True)
class TimedWord:
    """One whitespace-separated word of an utterance's text."""

    start: float
    end: float
    probability: float


class Evidence(Protocol):
    """The audio behind an utterance. A typed line has none, because its text is exact."""

    def score(self, texts: Sequence[str]) -> list[float]:
        """The log-probability of each text, given this audio."""

    def score_on_noise(self, texts: Sequence[str]) -> list[float]:
        """The same on audio without speech: what the wording earns by being a likely sentence."""

    def words(self) -> list[TimedWord]:
        """The time and probability of each word that was heard."""


@dataclass(frozen=True)
class Speech:
    """One stretch of one speaker's talk, heard or typed."""

    text: str
    start: float | None = None
    end: float | None = None
    line: int | None = None
    role: str | None = None
    role_source: str | None = None
    intelligible: bool = True
    on_radio: bool = False
    has_pip: bool = False
    confidence: float = 0.0
    """Mean log-probability of a token; 0 for typed text."""
    evidence: Evidence | None = field(default=None, compare=False, repr=False)
    speaker: str | None = None
    """A transcript's label as written. It tells two people of one role apart."""


@dataclass(frozen=True)
class SoundSignal:
    """A group of blasts: `-` is long and `.` is short."""

    start: float
    end: float
    pattern: str
    source: str
    """`hand` for a mouth whistle; `locomotive` for the lower sound of its whistle or of any horn."""
    is_clear: bool = True
    """False when a blast is neither plainly long nor plainly short."""
    hertz: float = 0.0


@dataclass(frozen=True)
class Tick:
    """Everything said before this time has been delivered."""

    time: float


@dataclass(frozen=True)
class Gap:
    """Audio that was lost. Anything may have been said in it."""

    start: float
    end: float
    cause: str


Event = Speech | SoundSignal | Tick | Gap
