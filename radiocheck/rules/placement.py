"""Where a form's missing words would stand in a recognised text, and how they would be spoken there."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import takewhile
from typing import NamedTuple

from rapidfuzz import fuzz

from radiocheck.forms.align import Item
from radiocheck.forms.matcher import Match
from radiocheck.forms.render import UNKNOWN, say
from radiocheck.forms.schema import Part, Phrasebook, Value
from radiocheck.forms.template import Slot, Word
from radiocheck.language.repair import sounds_numeric
from radiocheck.language.sounds import sound
from radiocheck.language.tokens import Token
from radiocheck.rules.listening import (
    Edit,
)
from radiocheck.rules.rereading import Zone, gain, is_doubtful, sound_of

FAINTLY_ALIKE, SOUNDS_ALIKE = 45, 55
SHORTEST_AUDIBLE = 5
_REACH = 3


class Hole(NamedTuple):
    """Words of the form that were not found, and the letters of the passage that stand in their place."""

    missing: Sequence[tuple[Part, Item]]
    start: int
    end: int


@dataclass
class Placement:
    book: Phrasebook
    match: Match
    hole: Hole
    known: Mapping[str, Value]

    def readings(self, slot: Slot) -> list[Value]:
        return Zone(self.book, self.match.passage, slot, self.tokens).readings(self.known.get(slot.name))

    @cached_property
    def leaves(self) -> list[Word | Slot]:
        return [item.leaf for _, item in self.hole.missing]

    @cached_property
    def strict(self) -> list[str]:
        return [leaf.name for leaf in self.leaves if isinstance(leaf, Slot) and not self.book.slots[leaf.name].is_loose]

    @cached_property
    def words(self) -> str:
        return "".join(self.book.lexicon.key(leaf.word) for leaf in self.leaves if isinstance(leaf, Word))

    @property
    def is_last(self) -> bool:
        """The hole ends both the form and the passage, as a signature does."""
        return self.hole.end == self.match.passage.length and self.hole.missing[-1][0] is self.match.parts[-1]

    @cached_property
    def between(self) -> Sequence[Token]:
        """In free talk the hole is the whole message, and only the doubtful words at its edge can be a signature."""
        tokens = self.match.passage.touching(self.hole.start, self.hole.end)
        if self.hole.end - self.hole.start <= 2 * (
            len(self.words) + 10 * sum(isinstance(x, Slot) for x in self.leaves)
        ):
            return tokens
        edge = list(takewhile(lambda token: is_doubtful(self.book, token), tokens[::-1] if self.is_last else tokens))[
            : _REACH + 1
        ]
        return edge[::-1] if self.is_last else edge

    @cached_property
    def gap(self) -> str:
        passage = self.match.passage
        is_whole = len(self.between) == len(passage.touching(self.hole.start, self.hole.end))
        return passage.letters(self.hole.start, self.hole.end) if is_whole else "".join(t.word for t in self.between)

    @cached_property
    def shaky(self) -> tuple[list[Item], list[Item]]:
        """Half-heard neighbours, which are put right together with the hole."""
        bounds = self.match.passage.bounds
        shaky = [i for i in self.match.placed if i.likeness < 0.9 or i.start not in bounds or i.end not in bounds]
        return [i for i in shaky if i.end == self.hole.start][:1], [i for i in shaky if i.start == self.hole.end][:1]

    @cached_property
    def tokens(self) -> Sequence[Token]:
        """The words that the form's own would replace, with those doubtful neighbours that sound like part of them."""
        passage, (before, after) = self.match.passage, self.shaky
        core = self.between
        if before or after:
            core = passage.touching(
                before[0].start if before else self.hole.start, after[0].end if after else self.hole.end
            )
        first = passage.tokens.index(core[0]) if core else len(passage.touching(0, self.hole.start))
        if not core and self.hole.end - self.hole.start > SHORTEST_AUDIBLE:
            return core
        last = first + len(core)
        left, right = (
            len(list(takewhile(lambda token: is_doubtful(self.book, token), side)))
            for side in (passage.tokens[:first][::-1][:_REACH], passage.tokens[last:][:_REACH])
        )
        due = sound(
            "".join(say(self.book, leaf, self.values) for leaf in self.span).replace(" ", "").replace(UNKNOWN, "")
        )
        extents = [passage.tokens[first - a : last + b] for a in range(left + 1) for b in range(right + 1)]
        best = max(extents, key=lambda tokens: gain(sound_of(tokens), due))
        if not core and any(self.book.slots[name].type == "number" for name in self.strict):
            numeric = [tokens for tokens in extents if any(sounds_numeric(token.word) for token in tokens)]
            best = max(numeric or [best], key=lambda tokens: gain(sound_of(tokens), due))
            if numeric:
                return best
        if not best:
            best = max(extents, key=lambda tokens: fuzz.ratio(sound_of(tokens), due))
        return best if fuzz.ratio(sound_of(best), due) >= (SOUNDS_ALIKE if core else FAINTLY_ALIKE) else core

    @property
    def values(self) -> dict[str, Value]:
        return {**self.known, **self.match.values}

    @property
    def span(self) -> list[Word | Slot]:
        before, after = self.shaky
        return [*(item.leaf for item in before), *self.leaves, *(item.leaf for item in after)]

    def edit(self) -> Edit:
        passage = self.match.passage
        if self.tokens:
            return Edit.over(self.tokens)
        anchor = (
            passage.tokens[-1:]
            if self.is_last
            else passage.touching(self.hole.start - 1, self.hole.start)
            if self.hole.start
            else []
        )
        if anchor:
            return Edit(anchor[0].utterance, anchor[0].end, anchor[0].end)
        return Edit(passage.tokens[0].utterance, passage.tokens[0].start, passage.tokens[0].start)

    def fills(self, values: Mapping[str, Value]) -> list[str]:
        fill = " ".join(self.spoken(leaf, values) for leaf in self.span)
        return [fill] if self.tokens else [fill, f", {fill}" if self.edit().start else f"{fill},"]

    def spoken(self, leaf: Word | Slot, values: Mapping[str, Value]) -> str:
        """An unknown value is the one that the garble sounds like, or else an example."""
        values = {**self.values, **values}
        if isinstance(leaf, Slot) and leaf.example and self.book.slots[leaf.name].is_loose:
            return leaf.example
        if isinstance(leaf, Word) or leaf.name in values:
            return say(self.book, leaf, values)
        slot = self.book.slots[leaf.name]
        if slot.is_loose and self.gap and self.tokens:
            return self.match.passage.quote(self.tokens[-1:])
        readings = self.readings(leaf) if self.gap and self.tokens else []
        example = next(iter(slot.examples or slot.options), str(max(1, slot.lowest)))
        return say(
            self.book,
            leaf,
            {leaf.name: readings[0] if readings else int(example) if slot.type == "number" else example},
        )
