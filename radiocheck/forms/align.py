"""Aligns one part of a form with a passage, allowing for dropped and inserted words."""

from typing import NamedTuple

from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Part, Phrasebook, Value
from radiocheck.forms.slots import VALUE_WEIGHT, fillers
from radiocheck.forms.template import Choice, Node, Series, Slot, Word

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


_States = dict[tuple[int, int], tuple[float, tuple[Item, ...]]]
"""The best score so far, and its items, for each start and end."""
_FRESH: _States = {(_NOT_STARTED, _NOT_STARTED): (0.0, ())}


def weight(word: Word) -> float:
    return VALUE_WEIGHT if word.word[0] == "#" else min(len(word.word), 8) + 0.5


def alignments(book: Phrasebook, passage: Passage, part: Part) -> list[Alignment]:
    """Every place where enough of the part stands."""
    key = part.identity
    if key not in passage.found:
        # A name or a place alone never stands for a part that has other words.
        is_hopeless = (
            part.words.isdisjoint(passage.hits) and part.is_worded and all(book.slots[s].is_loose for s in part.slots)
        )
        states = {} if is_hopeless else _Aligner(book, passage, part).advance(part.node, _FRESH)
        passage.found[key] = [one for one in _finished(states, _LEAST_SCORE) if _is_anchored(book, one)]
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
            hits, full = self._hits.get(node.word), weight(node)
            if not hits:
                return _step(states, node, [], full * _DROP) if may_drop else {}
            # A longer spelling of the same word gains nothing for letters that are not there.
            gains = [min(full, max(VALUE_WEIGHT, hit.end - hit.start + 0.5)) * (2 * hit.likeness - 1) for hit in hits]
            places = [(gain, Item(node, *hit)) for gain, hit in zip(gains, hits, strict=True)]
            return _step(states, node, places, full * _DROP if may_drop else None)
        if type(node) is Series:
            for child in node.nodes:
                if not states:
                    break
                states = self.advance(child, states, may_drop)
            return states
        if type(node) is Choice:
            best: _States = {}
            is_optional = node.is_optional
            for option in node.options:
                if type(option) is Word and is_optional and option.word not in self._hits:
                    continue
                for span, state in self.advance(option, states, may_drop and not is_optional).items():
                    if span not in best or state[0] > best[span][0]:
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
                for state in _finished(self.advance(node, _FRESH, may_drop=False), 0.01)
                if state.skipped <= 2
            ]
        found = self._passage.found[kind]
        if not found:
            return []
        # A half-heard word must not turn a plain «зелёный» into «зелёный мигающий».
        found = [
            f
            for f in found
            if f[3] >= 0.75 or not any(like >= 0.95 and a < f[2] and f[1] < b for _, a, b, like, _ in found)
        ]
        # In «Ч2 жёлтый» the number belongs to the signal's name.
        letters = self._book.words["signal-letters"]
        named = {self._passage.bounds[i + 1] for i, token in enumerate(self._passage.tokens) if token.word in letters}
        found = [one for one in found if one[1] not in named or self._passage.touching(*one[1:3])[0].number is None]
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
        result = {span: (score - drop, items + missing) for span, (score, items) in states.items()}
    for gain, item in places:
        for (start, end), (before, items) in states.items():
            skipped = 0 if end == _NOT_STARTED else item.start - end
            if 0 <= skipped <= _LONGEST_SKIP:
                score = before + gain - skipped * _SKIP
                span = (item.start if end == _NOT_STARTED else start, item.end)
                if span not in result or score > result[span][0]:
                    result[span] = score, (*items, item)
    return result


def _finished(states: _States, least: float) -> list[Alignment]:
    return [Alignment(score, *span, items) for span, (score, items) in states.items() if score >= least]
