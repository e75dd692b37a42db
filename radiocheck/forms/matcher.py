"""Finds a whole form in a passage, and picks the form that fits best."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

from radiocheck.forms.align import Alignment, Item, alignments, weight
from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Form, Part, Phrasebook, Value
from radiocheck.forms.template import Node, Series, Slot, Word

_GAP = 0.1
"""The cost of a letter between two parts."""
_LATE = 0.01
"""Prefers the first of two equal readings."""
_MISSING_PART = 3.0
_NEARBY = 25
_KEY_LOSS = 0.35
_HALF_HEARD, _PLAINLY_HEARD, _PLAINLY_TYPED = 0.68, 0.83, 0.92


@dataclass(frozen=True, eq=False)
class Match:
    passage: Passage
    parts: tuple[Part, ...]
    found: Mapping[Part, Alignment]
    score: float

    @cached_property
    def start(self) -> int:
        return min((found.start for found in self.found.values()), default=0)

    @cached_property
    def end(self) -> int:
        return max((found.end for found in self.found.values()), default=0)

    @cached_property
    def placed(self) -> list[Item]:
        """The words and slots that were found, in the form's order."""
        return [item for found in self.found.values() for item in found.items if item.is_found]

    @cached_property
    def slots(self) -> dict[str, Item]:
        """The first value of each slot."""
        return {item.leaf.name: item for item in reversed(self.placed) if isinstance(item.leaf, Slot)}

    @cached_property
    def values(self) -> dict[str, Value]:
        return {name: item.value for name, item in self.slots.items() if item.value is not None}

    @cached_property
    def covered(self) -> int:
        return sum(item.end - item.start for found in self.found.values() for item in found.items)

    @property
    def share(self) -> float:
        """How much of the passage the form explains."""
        return self.covered / max(1, self.passage.length)

    @property
    def is_complete(self) -> bool:
        needed = [part for part in self.parts if not part.is_optional]
        return all(part in self.found and all(item.is_found for item in self.found[part].items) for part in needed)

    @property
    def has_all_parts(self) -> bool:
        return all(part in self.found or part.is_optional for part in self.parts)

    @property
    def has_keys(self) -> bool:
        """Whether the parts that identify the form stand, with the values that tell it from its neighbours."""
        keys = [found for part, found in self.found.items() if part.is_key]
        if sum(isinstance(item.leaf, Slot) and not item.is_found for found in keys for item in found.items) > 1:
            return False
        either = [self._stands(part) for part in self.parts if part.is_any_key]
        return all(self._stands(part) for part in self.parts if part.is_key) and any(either or [True])

    def _stands(self, part: Part) -> bool:
        if part not in self.found or not part.slots & part.allowed.keys() <= self.values.keys():
            return False
        return _is_mostly_there(self.found[part])

    @cached_property
    def key_likeness(self) -> float:
        keys = [found for part, found in self.found.items() if part.is_key or part.is_any_key]
        words = [item for found in keys for item in found.items if item.is_found and not isinstance(item.value, int)]
        return (
            sum((i.end - i.start) * i.likeness for i in words) / sum(i.end - i.start for i in words) if words else 1.0
        )

    @property
    def is_half_heard(self) -> bool:
        """Or, in a transcript, misspelled."""
        return self.key_likeness < (_PLAINLY_HEARD if self.passage.is_heard else _PLAINLY_TYPED)

    @property
    def is_fragment(self) -> bool:
        needed = [part for part in self.parts if not part.is_optional]
        return len(needed) >= 4 and sum(part in self.found for part in needed) < 0.4 * len(needed)

    @property
    def is_convincing(self) -> bool:
        """A key word that was only half heard names the form if most of the form stands beside it."""
        if not self.is_half_heard or self.key_likeness < _HALF_HEARD:
            return not self.is_half_heard
        needed = [part for part in self.parts if not part.is_optional]
        others = [part for part in needed if not part.is_key]
        return self.share >= 0.55 and (
            sum(part in self.found for part in others) >= 0.7 * len(others) or (self.share > 0.9 and len(others) < 3)
        )


def _is_mostly_there(found: Alignment) -> bool:
    dropped = sum(weight(item.leaf) for item in found.items if isinstance(item.leaf, Word) and not item.is_found)
    if not dropped:
        return True
    # A long number says no more about the form than a short one.
    lengths = (
        min(item.end - item.start, 9) if isinstance(item.value, int) else item.end - item.start for item in found.items
    )
    return dropped <= _KEY_LOSS * sum(lengths)


def match(book: Phrasebook, passage: Passage, parts: Sequence[Part]) -> Match:
    """The best chain of parts in their order; then parts said out of order, from the words left over."""
    chains: dict[int, tuple[float, tuple[tuple[Part, Alignment], ...]]] = {-1: (0.0, ())}
    for part in parts:
        reward = 0 if part.is_optional else _MISSING_PART
        longer = dict(chains)
        for found in alignments(book, passage, part):
            for end, (score, chain) in chains.items():
                if end <= found.start:
                    total = (
                        score + found.score + reward - (found.start * _LATE if end < 0 else (found.start - end) * _GAP)
                    )
                    if found.end not in longer or total > longer[found.end][0]:
                        longer[found.end] = total, (*chain, (part, found))
        chains = longer
    score, chain = max(chains.values(), key=lambda entry: entry[0])
    placed = dict(chain)
    for part in parts:
        free = [] if part in placed else [f for f in alignments(book, passage, part) if _fits_beside(f, placed)]
        if free:
            placed[part] = max(free, key=lambda found: found.score)
            score += placed[part].score * 0.9 + (0 if part.is_optional else _MISSING_PART)
    score -= _MISSING_PART * sum(not part.is_optional for part in parts)
    return Match(passage, tuple(parts), {part: placed[part] for part in parts if part in placed}, score)


def _fits_beside(found: Alignment, placed: Mapping[Part, Alignment]) -> bool:
    taken = [item for other in placed.values() for item in other.items if item.is_found]
    distances = [max(a.start - b.end, b.start - a.end) for a in found.items if a.is_found for b in taken]
    return bool(distances) and 0 <= min(distances) <= _NEARBY


def readings(book: Phrasebook, passage: Passage, admits: Callable[[Form], bool]) -> Iterator[tuple[Form, Match]]:
    """The forms whose key parts all stand in the passage."""
    heard = passage.hits.keys()

    def may_stand(part: Part) -> bool:
        return any(map(_is_mostly_there, alignments(book, passage, part)))

    for form, anchors in _anchors(book):
        if all(not words.isdisjoint(heard) for words in anchors) and admits(form):
            either = [part for part in form.message if part.is_any_key]
            if all(may_stand(part) for part in form.message if part.is_key) and (
                not either or any(map(may_stand, either))
            ):
                found = match(book, passage, form.message)
                if found.has_keys and found.is_convincing:
                    yield form, found


@lru_cache(maxsize=8)
def _anchors(book: Phrasebook) -> list[tuple[Form, list[frozenset[str]]]]:
    """For each key part, the long words of which at least one must be heard. They spare most alignments."""

    def long_words(node: Node, part: Part) -> frozenset[str]:
        if isinstance(node, Word):
            return frozenset([node.word] * (len(node.word) > 3 or node.word in book.lexicon.spoken))
        if isinstance(node, Slot):
            options = book.slots[node.name].options
            children = [options[value] for value in part.allowed.get(node.name, options)]
        elif isinstance(node, Series):
            children = list(node.nodes)
        else:
            children = [] if node.is_optional else list(node.options)
        return frozenset().union(*(long_words(child, part) for child in children))

    forms = [form for form in book.forms.values() if not form.is_fallback]
    anchors = []
    for form in forms:
        either = frozenset().union(*(long_words(part.node, part) for part in form.message if part.is_any_key))
        each = [long_words(part.node, part) for part in form.message if part.is_key]
        anchors.append((form, [words for words in (*each, either) if words]))
    return anchors
