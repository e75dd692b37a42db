"""Words of a form that a transcript lacks: were they not said, or only not recognised?"""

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
    ABSENT,
    CERTAIN,
    CLEARED,
    PRESENT,
    Edit,
    Weight,
    edited,
    is_poorly_heard,
    margin_over,
    support,
    weigh,
)
from radiocheck.rules.rereading import Zone, gain, is_doubtful, sound_of

_FAINTLY_ALIKE, _SOUNDS_ALIKE = 45, 55
_ALLOWANCE_A_LETTER = 0.7
_REACH = 3
_TAIL_SECONDS, _SECONDS_A_LETTER = 0.3, 0.08
_SHORTEST_AUDIBLE = 5


class Hole(NamedTuple):
    """Words of the form that were not found, and the letters of the passage that stand in their place."""

    missing: Sequence[tuple[Part, Item]]
    start: int
    end: int


class Rival(NamedTuple):
    """A value that the audio favours over the one that the other side said."""

    slot: str
    value: Value
    tokens: Sequence[Token]
    weight: Weight


@dataclass
class Inquiry:
    book: Phrasebook
    match: Match
    hole: Hole
    known: Mapping[str, Value]

    def absent_parts(self, parts: Sequence[Part]) -> dict[Part, Weight]:
        """Those of the hole's parts that were not said."""
        weight = self._absence()
        if weight.is_fault:
            return dict.fromkeys(parts, weight)
        absent = {}
        # One part that is there must not vouch for another, nor one word stand for two.
        for part in parts if len(parts) > 1 else ():
            rest = [item.leaf for owner, item in self.hole.missing if owner is not part]
            absent[part] = self._support(
                self._span, [*self._span[: len(self._shaky[0])], *rest, *(i.leaf for i in self._shaky[1])]
            )
        for part, name in self._swallowed_names():
            absent[part] = self._support(
                [name, *self._span] if self.hole.start >= self.match.found[part].end else [*self._span, name],
                self._span,
            )
        return {part: Weight(True, heard < -ABSENT, round(-heard, 1)) for part, heard in absent.items() if heard < 0}

    def _swallowed_names(self) -> list[tuple[Part, Slot]]:
        """What passed for a surname may be these very words, garbled."""
        return [
            (part, Slot(item.leaf.name, self.book.slots[item.leaf.name].examples[0]))
            for part, found in self.match.found.items()
            for item in found.items
            if item.is_found
            and isinstance(item.leaf, Slot)
            and self.book.slots[item.leaf.name].type == "name"
            and not part.is_optional
            if self._words and set(self.match.passage.touching(item.start, item.end)) <= set(self._tokens)
        ]

    def _support(self, present: Sequence[Word | Slot], absent: Sequence[Word | Slot]) -> float:
        passage, edit = self.match.passage, self._edit()
        text = passage.speech[edit.utterance].text
        texts = (
            edited(text, edit, " ".join(self._spoken(leaf, {}) for leaf in leaves)) for leaves in (present, absent)
        )
        return support(passage, edit.utterance, *texts) or 0.0

    def _has_no_room(self) -> bool:
        """The turn ends so soon after its last word that the missing ones cannot follow it."""
        passage = self.match.passage
        speech = passage.last
        if self._gap or self.hole.end < passage.length or not speech.evidence or speech.end is None:
            return False
        letters = len(speech.text.split()[-1]) + len(self._words) / 2
        return speech.end - speech.evidence.words()[-1].start < _TAIL_SECONDS + letters * _SECONDS_A_LETTER

    def _absence(self) -> Weight:
        passage = self.match.passage
        if not passage.is_heard or not passage.tokens:
            return CERTAIN
        if not self._strict and self._is_garbled_here():
            return CLEARED
        edit, fills = self._edit(), self._fills({})
        # Another value in this place is a mismatch, not an absence.
        others = [
            fill for slot in self._known_slots for v in self._readings(slot)[:1] for fill in self._fills({slot.name: v})
        ]
        margin = margin_over(passage, edit, [*fills, *others])
        weight = weigh(margin, _ALLOWANCE_A_LETTER * min(len(self._gap), len(fills[0]), 12))
        if not weight.is_fault:
            return weight
        heard = self._support(self._span, [item.leaf for side in self._shaky for item in side])
        if heard >= PRESENT:
            return CLEARED
        # A made-up value tells little about the garble in its place.
        is_unread = any(name not in self.known for name in self._strict) and len(self._gap) >= len(self._words) + 3
        # A stray word that sounds a little like these may be them, however poorly it scores.
        if (
            self._words
            and not self._strict
            and not any(self._shaky)
            and fuzz.ratio(sound_of(self._tokens), self._words) >= _FAINTLY_ALIKE
        ):
            return weight._replace(is_sure=False) if heard < 0 else CLEARED
        bound = -ABSENT if is_unread or (is_poorly_heard(passage) and not self._has_no_room()) else ABSENT
        return weight._replace(is_sure=weight.is_sure and heard < bound)

    def rivals(self) -> list[Rival]:
        """Words that are there but garbled must still fit the known value best."""
        passage, found = self.match.passage, []
        for slot in self._known_slots:
            known, edit = self.known[slot.name], self._edit()
            values = dict.fromkeys([known, *self._readings(slot), *self._small_numbers(slot)])
            margins = {v: margin_over(passage, edit, self._fills({slot.name: v})[:1]) or 0.0 for v in values}
            best = min(margins, key=lambda value: margins[value])
            # Nobody heard the known value here, so it passes only if it wins outright.
            weight = weigh(margins[known] - margins[best])._replace(is_fault=best != known)
            # A long number that is garbled here may well be misheard on the other side too.
            weight = weight._replace(is_sure=weight.is_sure and not (isinstance(known, int) and known >= 100))
            found += [Rival(slot.name, best, self._tokens, weight)] * weight.is_fault
        return found

    @cached_property
    def _known_slots(self) -> list[Slot]:
        names = set(self._strict) & self.known.keys() if self._tokens else set()
        return [leaf for leaf in self._leaves if isinstance(leaf, Slot) and leaf.name in names]

    def _readings(self, slot: Slot) -> list[Value]:
        return Zone(self.book, self.match.passage, slot, self._tokens).readings(self.known.get(slot.name))

    def _small_numbers(self, slot: Slot) -> list[Value]:
        """A short number leaves too little sound to go by, so each of its neighbours is tried."""
        known = self.known[slot.name]
        return list(range(1, 10)) if isinstance(known, int) and known < 10 else []

    @cached_property
    def _leaves(self) -> list[Word | Slot]:
        return [item.leaf for _, item in self.hole.missing]

    @cached_property
    def _strict(self) -> list[str]:
        return [
            leaf.name for leaf in self._leaves if isinstance(leaf, Slot) and not self.book.slots[leaf.name].is_loose
        ]

    @cached_property
    def _words(self) -> str:
        return "".join(self.book.lexicon.key(leaf.word) for leaf in self._leaves if isinstance(leaf, Word))

    @cached_property
    def _placed(self) -> list[Item]:
        return [item for found in self.match.found.values() for item in found.items if item.is_found]

    @cached_property
    def _between(self) -> Sequence[Token]:
        """In free talk the hole is the whole message, and only the doubtful words at its edge can be a signature."""
        tokens = self.match.passage.touching(self.hole.start, self.hole.end)
        if self.hole.end - self.hole.start <= 2 * (
            len(self._words) + 10 * sum(isinstance(x, Slot) for x in self._leaves)
        ):
            return tokens
        is_last = self.hole.end == self.match.passage.length and self.hole.missing[-1][0] is self.match.parts[-1]
        edge = list(takewhile(lambda token: is_doubtful(self.book, token), tokens[::-1] if is_last else tokens))[
            : _REACH + 1
        ]
        return edge[::-1] if is_last else edge

    @cached_property
    def _gap(self) -> str:
        passage = self.match.passage
        is_whole = len(self._between) == len(passage.touching(self.hole.start, self.hole.end))
        return passage.letters(self.hole.start, self.hole.end) if is_whole else "".join(t.word for t in self._between)

    def _is_garbled_here(self) -> bool:
        """Something of the right length stands here: a name, or the words misspelled."""
        slots = [self.book.slots[leaf.name] for leaf in self._leaves if isinstance(leaf, Slot)]
        is_whole_part = any(part not in self.match.found for part, _ in self.hole.missing)
        # A lone letter, such as a unit's, melts into the words around it.
        is_inaudible = bool(slots) and all(len(e) < _SHORTEST_AUDIBLE for slot in slots for e in slot.examples)
        if is_inaudible and not is_whole_part:
            return True
        if self._words and fuzz.partial_ratio(self._words, self._loose_neighbours()) >= _SOUNDS_ALIKE + 15:
            return True
        likeness = (fuzz.partial_ratio if slots else fuzz.ratio)(self._words, sound(self._gap))
        is_long_enough = len(self._gap) >= max(2, 0.5 * len(self._words) + 2 * len(slots))
        return is_long_enough and (not is_whole_part or not self._words or likeness >= _SOUNDS_ALIKE)

    def _loose_neighbours(self) -> str:
        """A place or a cause takes any words, so it may have swallowed these."""
        loose = [
            i
            for i in self._placed
            if isinstance(i.leaf, Slot) and self.book.slots[i.leaf.name].type in ("place", "text")
        ]
        near = [item for item in loose if item.end == self.hole.start or item.start == self.hole.end]
        return sound("".join(self.match.passage.letters(item.start, item.end) for item in near))

    @cached_property
    def _shaky(self) -> tuple[list[Item], list[Item]]:
        """Half-heard neighbours, which are put right together with the hole."""
        bounds = self.match.passage.bounds
        shaky = [i for i in self._placed if i.likeness < 0.9 or i.start not in bounds or i.end not in bounds]
        return [i for i in shaky if i.end == self.hole.start][:1], [i for i in shaky if i.start == self.hole.end][:1]

    @cached_property
    def _tokens(self) -> Sequence[Token]:
        """The words that the form's own would replace, with those doubtful neighbours that sound like part of them."""
        passage, (before, after) = self.match.passage, self._shaky
        core = self._between
        if before or after:
            core = passage.touching(
                before[0].start if before else self.hole.start, after[0].end if after else self.hole.end
            )
        first = passage.tokens.index(core[0]) if core else len(passage.touching(0, self.hole.start))
        if not core and self.hole.end - self.hole.start > _SHORTEST_AUDIBLE:
            return core
        last = first + len(core)
        left, right = (
            len(list(takewhile(lambda token: is_doubtful(self.book, token), side)))
            for side in (passage.tokens[:first][::-1][:_REACH], passage.tokens[last:][:_REACH])
        )
        due = sound(
            "".join(say(self.book, leaf, self._values) for leaf in self._span).replace(" ", "").replace(UNKNOWN, "")
        )
        extents = [passage.tokens[first - a : last + b] for a in range(left + 1) for b in range(right + 1)]
        best = max(extents, key=lambda tokens: gain(sound_of(tokens), due))
        if not core and any(self.book.slots[name].type == "number" for name in self._strict):
            numeric = [tokens for tokens in extents if any(sounds_numeric(token.word) for token in tokens)]
            best = max(numeric or [best], key=lambda tokens: gain(sound_of(tokens), due))
            if numeric:
                return best
        if not best:
            best = max(extents, key=lambda tokens: fuzz.ratio(sound_of(tokens), due))
        return best if fuzz.ratio(sound_of(best), due) >= (_SOUNDS_ALIKE if core else _FAINTLY_ALIKE) else core

    @property
    def _values(self) -> dict[str, Value]:
        return {**self.known, **self.match.values}

    @property
    def _span(self) -> list[Word | Slot]:
        before, after = self._shaky
        return [*(item.leaf for item in before), *self._leaves, *(item.leaf for item in after)]

    def _edit(self) -> Edit:
        passage = self.match.passage
        if self._tokens:
            return Edit.over(self._tokens)
        is_signature = self.hole.end == passage.length and self.hole.missing[-1][0] is self.match.parts[-1]
        anchor = (
            passage.tokens[-1:]
            if is_signature
            else passage.touching(self.hole.start - 1, self.hole.start)
            if self.hole.start
            else []
        )
        if anchor:
            return Edit(anchor[0].utterance, anchor[0].end, anchor[0].end)
        return Edit(passage.tokens[0].utterance, passage.tokens[0].start, passage.tokens[0].start)

    def _fills(self, values: Mapping[str, Value]) -> list[str]:
        fill = " ".join(self._spoken(leaf, values) for leaf in self._span)
        return [fill] if self._tokens else [fill, f", {fill}" if self._edit().start else f"{fill},"]

    def _spoken(self, leaf: Word | Slot, values: Mapping[str, Value]) -> str:
        """An unknown value is the one that the garble sounds like, or else an example."""
        values = {**self._values, **values}
        if isinstance(leaf, Slot) and leaf.example and self.book.slots[leaf.name].is_loose:
            return leaf.example
        if isinstance(leaf, Word) or leaf.name in values:
            return say(self.book, leaf, values)
        slot = self.book.slots[leaf.name]
        if slot.is_loose and self._gap and self._tokens:
            return self.match.passage.quote(self._tokens[-1:])
        readings = self._readings(leaf) if self._gap and self._tokens else []
        example = next(iter(slot.examples or slot.options), str(max(1, slot.lowest)))
        return say(
            self.book,
            leaf,
            {leaf.name: readings[0] if readings else int(example) if slot.type == "number" else example},
        )
