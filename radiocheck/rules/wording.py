"""Checks one turn against its form: missing parts and values, wrong words, stray negations."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import groupby

from radiocheck.forms.align import Item
from radiocheck.forms.matcher import Match
from radiocheck.forms.passage import Passage
from radiocheck.forms.render import plainest, show, show_value
from radiocheck.forms.schema import Part, Phrasebook, Value
from radiocheck.forms.template import Slot, Word
from radiocheck.rules.dialogue import Fault
from radiocheck.rules.holes import Inquiry
from radiocheck.rules.listening import (
    Edit,
    Weight,
    margin_over,
    weigh,
)
from radiocheck.rules.placement import Hole

NEGATION = "не"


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
            inquiry = Inquiry(self.book, self.match, hole, self.known)
            absent = inquiry.absent_parts(parts) if parts else {}
            yield from (self._fault(part, hole, weight) for part, weight in absent.items())
            if not absent:
                names = [item.leaf.name for _, item in hole.missing if isinstance(item.leaf, Slot)]
                settled |= {name: self.known[name] for name in names if name in self.known}
                for rival in inquiry.rivals() if parts else ():
                    known, heard = (show_value(self.book, rival.slot, v) for v in (self.known[rival.slot], rival.value))
                    yield Fault(
                        "readback-mismatch", self._passage, self.role, known, heard, rival.tokens, *rival.weight[1:]
                    )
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

    def _fault(self, part: Part, hole: Hole, weight: Weight) -> Fault:
        found = self.match.found.get(part)
        own = [item for owner, item in hole.missing if owner is part]
        lacks_value = not own or any(isinstance(item.leaf, Slot) for item in own)
        code = "wrong-wording" if found and not lacks_value and part.fault == "missing-element" else part.fault
        tokens = (
            self._passage.touching(found.start, found.end) if found else self._passage.touching(hole.start, hole.end)
        )
        heard = self._passage.quote(tokens or None)
        return Fault(code, self._passage, self.role, self._right(part), heard, tokens, weight.is_sure, weight.margin)

    def _right(self, part: Part) -> str:
        values = {**self.match.values, **self.known}
        return show(self.book, plainest(part.node, values), values).strip(",.")

    def _misplaced(self) -> Iterator[Fault]:
        """Parts that are all there, yet out of place, in forbidden words, or reversed by «не»."""
        passage = self._passage
        taken = self.match.placed
        for part, found in self.match.found.items():
            tokens = passage.touching(found.start, found.end)
            is_reworded = any(
                i.is_found and isinstance(i.leaf, Word) and i.leaf.word in part.wrong_words for i in found.items
            )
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
