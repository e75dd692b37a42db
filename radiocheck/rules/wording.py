"""Checks one turn against its form: missing parts and values, wrong words, stray negations."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from rapidfuzz import fuzz

from radiocheck.forms.align import Item
from radiocheck.forms.matcher import Match
from radiocheck.forms.passage import Passage
from radiocheck.forms.render import UNKNOWN, plainest, say, show
from radiocheck.forms.schema import Part, Phrasebook, Value
from radiocheck.forms.template import Slot, Word
from radiocheck.language.sounds import sound
from radiocheck.rules.dialogue import Fault
from radiocheck.rules.listening import CERTAIN, CLEARED, Edit, Weight, is_poorly_heard, margin_over, weigh

NEGATION = "не"
_SOUNDS_ALIKE = 55
_ALLOWANCE_A_LETTER = 0.7


@dataclass(frozen=True)
class Hole:
    """Words of the form that were not found, and the letters of the passage that stand in their place."""

    missing: Sequence[tuple[Part, Item]]
    start: int
    end: int


@dataclass
class Wording:
    book: Phrasebook
    match: Match
    due: Sequence[Part]
    known: Mapping[str, Value]
    """Values that the other side or the form supplies."""
    role: str
    is_word_for_word: bool

    def faults(self, settled: dict[str, Value]) -> Iterator[Fault]:
        """Values that listening again recovers are added to `settled`."""
        for hole in self._holes():
            parts = list(dict.fromkeys(part for part, item in hole.missing if self._matters(part, item)))
            weight = self._weigh(hole) if parts else CLEARED
            if weight.is_fault:
                yield from (self._fault(part, hole, weight) for part in parts)
            else:
                names = [item.leaf.name for _, item in hole.missing if isinstance(item.leaf, Slot)]
                settled |= {name: self.known[name] for name in names if name in self.known}
        yield from self._misplaced()

    @property
    def _passage(self) -> Passage:
        return self.match.passage

    def _holes(self) -> Iterator[Hole]:
        found = self.match.found
        flat = [
            (part, item)
            for part in self.match.parts
            if part in found or part in self.due
            for item in (found[part].items if part in found else map(Item, plainest(part.node, {})))
        ]
        placed = [item for _, item in flat if item.is_found]
        previous: Item | None = None
        for is_found, group in groupby(flat, key=lambda pair: pair[1].is_found):
            run = list(group)
            if is_found:
                previous = run[-1][1]
            else:
                start = previous.end if previous else 0
                yield Hole(run, start, min((i.start for i in placed if i.start >= start), default=self._passage.length))

    def _matters(self, part: Part, item: Item) -> bool:
        if part not in self.due:
            return False
        if part not in self.match.found or isinstance(item.leaf, Slot) or part.fault != "missing-element":
            return True
        word = item.leaf.word
        return word == NEGATION or (self.is_word_for_word and len(word) > 3 and word not in self.book.words["units"])

    def _weigh(self, hole: Hole) -> Weight:
        passage = self._passage
        if not passage.is_heard or not passage.tokens:
            return CERTAIN
        leaves = [item.leaf for _, item in hole.missing]
        slots = {leaf.name: self.book.slots[leaf.name] for leaf in leaves if isinstance(leaf, Slot)}
        strict = [name for name, kind in slots.items() if not kind.is_loose]
        gap = passage.letters(hole.start, hole.end)
        words = "".join(self.book.lexicon.key(leaf.word) for leaf in leaves if isinstance(leaf, Word))
        is_whole_part = any(part not in self.match.found for part, _ in hole.missing)
        if not strict and len(gap) >= max(2, 0.5 * len(words) + 2 * len(slots)):
            # Something of the right length stands here: a name, or the words garbled.
            likeness = (fuzz.partial_ratio if slots else fuzz.ratio)(words, sound(gap))
            if not is_whole_part or not words or likeness >= _SOUNDS_ALIKE:
                return CLEARED
        edit, fill = self._rival(hole)
        weight = weigh(margin_over(passage, edit, fill), _ALLOWANCE_A_LETTER * min(len(gap), len(fill[0]), 12))
        is_unread = any(name not in self.known for name in strict)
        if is_unread and (len(gap) >= len(words) + 3 or not weight.is_fault):
            return Weight(is_fault=True, is_sure=False, margin=weight.margin)
        return weight._replace(is_sure=weight.is_sure and not is_poorly_heard(passage))

    def _rival(self, hole: Hole) -> tuple[Edit, list[str]]:
        """The edit that puts the form's words in the hole. Half-heard neighbours are put right with it."""
        passage, values = self._passage, {**self.known, **self.match.values}
        placed = [item for found in self.match.found.values() for item in found.items if item.is_found]
        shaky = [i for i in placed if i.likeness < 0.9 or i.start not in passage.bounds or i.end not in passage.bounds]
        before, after = [i for i in shaky if i.end == hole.start][:1], [i for i in shaky if i.start == hole.end][:1]
        leaves = [item.leaf for item in (*before, *(item for _, item in hole.missing), *after)]
        tokens = passage.touching(before[0].start if before else hole.start, after[0].end if after else hole.end)
        said = [say(self.book, leaf, values) for leaf in leaves]
        stand_in = passage.quote(tokens[-1:]) if tokens else ""
        fill = " ".join(word if word != UNKNOWN else stand_in or self._example(leaf) for word, leaf in zip(said, leaves, strict=True))
        if tokens and hole.end - hole.start <= 2 * len(fill) + 4:
            return Edit.over(tokens), [fill]
        if hole.start:
            anchor = passage.touching(hole.start - 1, hole.start)[0]
            return Edit(anchor.utterance, anchor.end, anchor.end), [fill, f", {fill}"]
        anchor = passage.tokens[0]
        return Edit(anchor.utterance, anchor.start, anchor.start), [fill, f"{fill},"]

    def _example(self, leaf: Word | Slot) -> str:
        assert isinstance(leaf, Slot)
        slot = self.book.slots[leaf.name]
        example = next(iter(slot.examples or slot.options), str(slot.lowest))
        return say(self.book, leaf, {leaf.name: int(example) if slot.type == "number" else example})

    def _fault(self, part: Part, hole: Hole, weight: Weight) -> Fault:
        found = self.match.found.get(part)
        lacks_value = any(isinstance(item.leaf, Slot) for owner, item in hole.missing if owner is part)
        code = "wrong-wording" if found and not lacks_value and part.fault == "missing-element" else part.fault
        tokens = self._passage.touching(found.start, found.end) if found else self._passage.touching(hole.start, hole.end)
        heard = self._passage.quote(tokens or None)
        return Fault(code, self._passage, self.role, self._right(part), heard, tokens, weight.is_sure, weight.margin)

    def _right(self, part: Part) -> str:
        values = {**self.match.values, **self.known}
        return show(self.book, plainest(part.node, values), values).strip(",.")

    def _misplaced(self) -> Iterator[Fault]:
        """Parts that are all there, yet out of place, in forbidden words, or reversed by «не»."""
        passage = self._passage
        taken = [item for found in self.match.found.values() for item in found.items if item.is_found]
        for part, found in self.match.found.items():
            tokens = passage.touching(found.start, found.end)
            is_reworded = any(i.is_found and isinstance(i.leaf, Word) and i.leaf.word in part.wrong_words for i in found.items)
            if is_reworded or (part.is_first and found.start > self.match.start):
                code = "wrong-wording" if is_reworded else part.fault
                yield Fault(code, passage, self.role, self._right(part), passage.quote(tokens), tokens)
            for index, token in enumerate(passage.tokens):
                start, end = passage.bounds[index : index + 2] if token.word == NEGATION else (-1, -1)
                is_before_word = any(item.start == end for item in found.items)
                if start >= 0 and is_before_word and not any(item.start < end and start < item.end for item in taken):
                    weight = weigh(margin_over(passage, Edit.over([token]), ["", "на"]), allowance=2)
                    if weight.is_fault:
                        marked = [token, *tokens]
                        heard = passage.quote(marked)
                        yield Fault("wrong-wording", passage, self.role, self._right(part), heard, marked, *weight[1:])
