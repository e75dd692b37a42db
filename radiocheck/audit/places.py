"""Where in a recording something was said, in terms that outlive new rules, a new recogniser and an edit."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from rapidfuzz import fuzz
from rapidfuzz.distance import Indel

from radiocheck.core.events import Speech
from radiocheck.core.results import Finding, Utterance

_EDGE_SECONDS = 0.25
_MOST = 2 / 3
_SAME_SOUND_SECONDS = 0.15


@dataclass(frozen=True)
class Place:
    """A turn or a stretch of sound. A transcript may have only its line."""

    start: float | None = None
    end: float | None = None
    line: int | None = None
    talk: str | None = None
    text: str = ""

    @classmethod
    def of(cls, said: Utterance | Finding) -> "Place":
        return cls(said.start, said.end, said.line, said.talk, said.text if isinstance(said, Utterance) else "")

    @classmethod
    def of_speech(cls, speech: Speech, talk: str | None) -> "Place":
        return cls(speech.start, speech.end, speech.line, talk, speech.text)

    def share_in(self, other: "Place") -> float:
        """How much of this place lies inside the other, from 0 to 1."""
        # A file that was heard as one talk may now be heard channel by channel; only the words say which it was.
        if self.talk != other.talk and ((self.talk and other.talk) or self.likeness(other) < _MOST):
            return 0
        if self.start is None or self.end is None or other.start is None or other.end is None:
            return float(self.line is not None and self.line == other.line)
        common = min(self.end, other.end) - max(self.start, other.start) + 2 * _EDGE_SECONDS
        return max(0, common) / (max(0, self.end - self.start) + 2 * _EDGE_SECONDS)

    def is_same(self, other: "Place") -> bool:
        return self.share_in(other) >= _MOST and other.share_in(self) >= _MOST

    def is_in(self, others: Sequence["Place"]) -> bool:
        return sum(map(self.share_in, others)) >= _MOST

    def overlaps(self, other: "Place") -> bool:
        """One may be a part of the other, as when two speakers were once taken for one turn."""
        return self.is_in([other]) or other.is_in([self])

    def likeness(self, other: "Place") -> float:
        return fuzz.ratio(self.text.lower(), other.text.lower()) / 100


class Edit:
    """Where the turns of a file's earlier content are now. Another recording under the same name shares none."""

    def __init__(self, before: Sequence[Place], after: Sequence[Place]) -> None:
        blocks = Indel.opcodes(*([(one.talk, one.text) for one in turns] for turns in (before, after)))
        pairs = [
            (old, new)
            for block in blocks
            if block.tag == "equal"
            for old, new in zip(before[block.src_start : block.src_end], after[block.dest_start :], strict=False)
            if abs(_seconds(old) - _seconds(new)) <= _SAME_SOUND_SECONDS
        ]
        self._pairs = pairs if 2 * len(pairs) >= len(before) else []

    def moved(self, place: Place) -> Place | None:
        """None where the turn itself was changed or removed."""
        near = (pair for pair in self._pairs if place.overlaps(pair[0]))
        found = max(near, key=lambda pair: place.likeness(pair[0]), default=None)
        if found is None:
            return None
        old, new = found
        shift = (new.start or 0) - (old.start or 0)
        start, end = (None if time is None else time + shift for time in (place.start, place.end))
        return replace(place, start=start, end=end, line=new.line)


def _seconds(place: Place) -> float:
    return place.end - place.start if place.start is not None and place.end is not None else 0
