"""Aligns one part of a form with a passage, allowing for dropped and inserted words."""

from typing import NamedTuple

from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Part, Phrasebook, Value
from radiocheck.forms.slots import VALUE_WEIGHT, fillers
from radiocheck.forms.template import NOTHING, Choice, Node, Series, Slot, Word

_DROP = 0.6
"""The cost of a dropped word, as a share of its weight."""
_SKIP = 0.4
"""The cost of a letter that is skipped between two words."""
_LONGEST_SKIP = 16
_NOT_STARTED = -1
_LEAST_SCORE = 1.0


class Item(NamedTuple):
    """A word or slot of the template and where it was found. A missing one has no place."""

    leaf: Word | Slot
    start: int = -1
    end: int = -1
    likeness: float = 0.0
    value: Value | None = None

    @property
    def is_found(self) -> bool:
        return self.start >= 0


class Alignment(NamedTuple):
    score: float
    start: int
    end: int
    items: tuple[Item, ...]

    @property
    def skipped(self) -> int:
        """The letters within it that belong to none of its words."""
        return self.end - self.start - sum(item.end - item.start for item in self.items)


_States = dict[tuple[int, int], Alignment]
"""The best alignment so far for each start and end."""
_FRESH: _States = {(_NOT_STARTED, _NOT_STARTED): Alignment(0.0, _NOT_STARTED, _NOT_STARTED, ())}


def weight(word: Word) -> float:
    return VALUE_WEIGHT if word.word[0] == "#" else min(len(word.word), 8) + 0.5


def alignments(book: Phrasebook, passage: Passage, part: Part) -> list[Alignment]:
    """Every place where enough of the part stands."""
    key = (part.text, *(part.allowed.get(slot) for slot in part.slots))
    if key not in passage.found:
        states = _Aligner(book, passage, part).advance(part.node, _FRESH)
        passage.found[key] = [
            state for state in states.values() if state.score >= _LEAST_SCORE and _is_anchored(book, state)
        ]
    found: list[Alignment] = passage.found[key]
    return found


def _is_anchored(book: Phrasebook, found: Alignment) -> bool:
    """Any odd word passes for a name, so a name alone does not stand for a part that has other words."""
    if all(item.is_found for item in found.items):
        return True
    # «По станции Озёрная принимаю» is no signature: the post is what makes one.
    if any(isinstance(i.leaf, Word) and not i.is_found and i.leaf.word in book.words["posts"] for i in found.items):
        return False
    return any(isinstance(i.leaf, Word) or not book.slots[i.leaf.name].is_loose for i in found.items if i.is_found)


def occurrences(book: Phrasebook, passage: Passage, part: Part) -> list[Alignment]:
    """The places, in order and not overlapping, where the whole part stands with nothing inserted."""
    kept: list[Alignment] = []
    for found in sorted(alignments(book, passage, part), key=lambda found: -found.score):
        is_whole = found.skipped <= 1 + 2 * passage.is_heard and all(item.is_found for item in found.items)
        if is_whole and all(found.end <= other.start or other.end <= found.start for other in kept):
            kept.append(found)
    return sorted(kept, key=lambda found: found.start)


class _Aligner:
    def __init__(self, book: Phrasebook, passage: Passage, part: Part) -> None:
        self._book, self._passage, self._part = book, passage, part
        self._hits = passage.hits

    def advance(self, node: Node, states: _States, may_drop: bool = True) -> _States:
        if type(node) is Word:
            hits = self._hits.get(node.word)
            if not hits and not may_drop:
                return {}
            full = weight(node)
            # A longer spelling of the same word gains nothing for letters that are not there.
            gains = [
                min(full, max(VALUE_WEIGHT, hit.end - hit.start + 0.5)) * (2 * hit.likeness - 1) for hit in hits or ()
            ]
            places = [(gain, Item(node, *hit)) for gain, hit in zip(gains, hits or (), strict=True)]
            return _step(states, node, places, full * _DROP if may_drop else None)
        if type(node) is Series:
            for child in node.nodes:
                if not states:
                    break
                states = self.advance(child, states, may_drop)
            return states
        if type(node) is Choice:
            best: _States = {}
            is_optional = NOTHING in node.options
            for option in node.options:
                for span, state in self.advance(option, states, may_drop and not is_optional).items():
                    if span not in best or state.score > best[span].score:
                        best[span] = state
            return best
        assert isinstance(node, Slot)
        return _step(states, node, self._values(node), VALUE_WEIGHT * 0.7 if may_drop else None)

    def _values(self, slot: Slot) -> list[tuple[float, Item]]:
        kind = self._book.slots[slot.name]
        if kind.type != "choice":
            return [
                (f.gain, Item(slot, f.start, f.end, 1.0, f.value)) for f in fillers(self._book, self._passage, kind)
            ]
        if kind not in self._passage.found:
            self._passage.found[kind] = [
                (state.score, state.start, state.end, min(item.likeness for item in state.items), value)
                for value, node in kind.options.items()
                for state in self.advance(node, _FRESH, may_drop=False).values()
                if state.score > 0 and state.skipped <= 2
            ]
        found = self._passage.found[kind]
        # A half-heard word must not turn a plain «зелёный» into «зелёный мигающий».
        found = [
            f
            for f in found
            if f[3] >= 0.75 or not any(like >= 0.95 and a < f[2] and f[1] < b for _, a, b, like, _ in found)
        ]
        allowed = self._part.allowed.get(slot.name)
        # «два жёлтых» is not also «жёлтый», and «не свободен» is not «свободен».
        return [
            (score, Item(slot, start, end, likeness, value))
            for score, start, end, likeness, value in found
            if (not allowed or value in allowed)
            and not any(
                v != value and s > score + 2 * (like < 0.98) and a < end and start < b for s, a, b, like, v in found
            )
        ]


def _step(states: _States, leaf: Word | Slot, places: list[tuple[float, Item]], drop: float | None) -> _States:
    result: _States = {}
    if drop is not None:
        missing = (Item(leaf),)
        result = {span: Alignment(s.score - drop, s.start, s.end, s.items + missing) for span, s in states.items()}
    for gain, item in places:
        for (start, end), state in states.items():
            skipped = 0 if end == _NOT_STARTED else item.start - end
            if 0 <= skipped <= _LONGEST_SKIP:
                score = state.score + gain - skipped * _SKIP
                span = (item.start if end == _NOT_STARTED else start, item.end)
                if span not in result or score > result[span].score:
                    result[span] = Alignment(score, *span, (*state.items, item))
    return result
