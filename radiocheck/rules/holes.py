"""Words of a form that a transcript lacks: were they not said, or only not recognised?"""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from rapidfuzz import fuzz

from radiocheck.forms.schema import Part, Value
from radiocheck.forms.template import Slot, Word
from radiocheck.language.sounds import sound
from radiocheck.language.tokens import Token
from radiocheck.rules.listening import (
    ABSENT,
    CERTAIN,
    CLEARED,
    PRESENT,
    Weight,
    edited,
    is_poorly_heard,
    margin_over,
    support,
    weigh,
)
from radiocheck.rules.placement import FAINTLY_ALIKE, SHORTEST_AUDIBLE, SOUNDS_ALIKE, Placement
from radiocheck.rules.rereading import sound_of

_ALLOWANCE_A_LETTER = 0.7
_TAIL_SECONDS, _SECONDS_A_LETTER = 0.3, 0.08


class Rival(NamedTuple):
    """A value that the audio favours over the one that the other side said."""

    slot: str
    value: Value
    tokens: Sequence[Token]
    weight: Weight


class Inquiry(Placement):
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
                self.span, [*self.span[: len(self.shaky[0])], *rest, *(i.leaf for i in self.shaky[1])]
            )
        for part, name in self._swallowed_names():
            absent[part] = self._support(
                [name, *self.span] if self.hole.start >= self.match.found[part].end else [*self.span, name],
                self.span,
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
            if self.words and set(self.match.passage.touching(item.start, item.end)) <= set(self.tokens)
        ]

    def _support(self, present: Sequence[Word | Slot], absent: Sequence[Word | Slot]) -> float:
        passage, edit = self.match.passage, self.edit()
        text = passage.speech[edit.utterance].text
        texts = (edited(text, edit, " ".join(self.spoken(leaf, {}) for leaf in leaves)) for leaves in (present, absent))
        return support(passage, edit.utterance, *texts) or 0.0

    def _has_no_room(self) -> bool:
        """The turn ends so soon after its last word that the missing ones cannot follow it."""
        passage = self.match.passage
        speech = passage.last
        if self.gap or self.hole.end < passage.length or not speech.evidence or speech.end is None:
            return False
        letters = len(speech.text.split()[-1]) + len(self.words) / 2
        return speech.end - speech.evidence.words()[-1].start < _TAIL_SECONDS + letters * _SECONDS_A_LETTER

    def _absence(self) -> Weight:
        passage = self.match.passage
        if not passage.is_heard or not passage.tokens:
            return CERTAIN
        if not self.strict and self._is_garbled_here():
            return CLEARED
        edit, fills = self.edit(), self.fills({})
        # Another value in this place is a mismatch, not an absence.
        others = [
            fill for slot in self._known_slots for v in self.readings(slot)[:1] for fill in self.fills({slot.name: v})
        ]
        margin = margin_over(passage, edit, [*fills, *others])
        weight = weigh(margin, _ALLOWANCE_A_LETTER * min(len(self.gap), len(fills[0]), 12))
        if not weight.is_fault:
            return weight
        heard = self._support(self.span, [item.leaf for side in self.shaky for item in side])
        if heard >= PRESENT:
            return CLEARED
        # A made-up value tells little about the garble in its place.
        is_unread = any(name not in self.known for name in self.strict) and len(self.gap) >= len(self.words) + 3
        # A stray word that sounds a little like these may be them, however poorly it scores.
        if (
            self.words
            and not self.strict
            and not any(self.shaky)
            and fuzz.ratio(sound_of(self.tokens), self.words) >= FAINTLY_ALIKE
        ):
            return weight._replace(is_sure=False) if heard < 0 else CLEARED
        bound = -ABSENT if is_unread or (is_poorly_heard(passage) and not self._has_no_room()) else ABSENT
        return weight._replace(is_sure=weight.is_sure and heard < bound)

    def rivals(self) -> list[Rival]:
        """Words that are there but garbled must still fit the known value best."""
        passage, found = self.match.passage, []
        for slot in self._known_slots:
            known, edit = self.known[slot.name], self.edit()
            values = dict.fromkeys([known, *self.readings(slot), *self._small_numbers(slot)])
            margins = {v: margin_over(passage, edit, self.fills({slot.name: v})[:1]) or 0.0 for v in values}
            best = min(margins, key=lambda value: margins[value])
            # Nobody heard the known value here, so it passes only if it wins outright.
            weight = weigh(margins[known] - margins[best])._replace(is_fault=best != known)
            # A long number that is garbled here may well be misheard on the other side too.
            weight = weight._replace(is_sure=weight.is_sure and not (isinstance(known, int) and known >= 100))
            found += [Rival(slot.name, best, self.tokens, weight)] * weight.is_fault
        return found

    @cached_property
    def _known_slots(self) -> list[Slot]:
        names = set(self.strict) & self.known.keys() if self.tokens else set()
        return [leaf for leaf in self.leaves if isinstance(leaf, Slot) and leaf.name in names]

    def _small_numbers(self, slot: Slot) -> list[Value]:
        """A short number leaves too little sound to go by, so each of its neighbours is tried."""
        known = self.known[slot.name]
        return list(range(1, 10)) if isinstance(known, int) and known < 10 else []

    def _is_garbled_here(self) -> bool:
        """Something of the right length stands here: a name, or the words misspelled."""
        slots = [self.book.slots[leaf.name] for leaf in self.leaves if isinstance(leaf, Slot)]
        is_whole_part = any(part not in self.match.found for part, _ in self.hole.missing)
        # A lone letter, such as a unit's, melts into the words around it.
        is_inaudible = bool(slots) and all(len(e) < SHORTEST_AUDIBLE for slot in slots for e in slot.examples)
        if is_inaudible and not is_whole_part:
            return True
        if self.words and fuzz.partial_ratio(self.words, self._loose_neighbours()) >= SOUNDS_ALIKE + 15:
            return True
        likeness = (fuzz.partial_ratio if slots else fuzz.ratio)(self.words, sound(self.gap))
        is_long_enough = len(self.gap) >= max(2, 0.5 * len(self.words) + 2 * len(slots))
        return is_long_enough and (not is_whole_part or not self.words or likeness >= SOUNDS_ALIKE)

    def _loose_neighbours(self) -> str:
        """A place or a cause takes any words, so it may have swallowed these."""
        loose = [
            i
            for i in self.match.placed
            if isinstance(i.leaf, Slot) and self.book.slots[i.leaf.name].type in ("place", "text")
        ]
        near = [item for item in loose if item.end == self.hole.start or item.start == self.hole.end]
        return sound("".join(self.match.passage.letters(item.start, item.end) for item in near))
