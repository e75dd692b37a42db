"""Lays a template over a turn: which of its words and values are there, in whatever order."""

from collections.abc import Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple
from weakref import WeakKeyDictionary

from radiocheck.forms.schema import Part, Phrasebook, Value
from radiocheck.forms.template import Choice, Node, Series, Slot, Word
from radiocheck.meaning.claims import NAME, Claim
from radiocheck.meaning.filling import Filling, fill
from radiocheck.meaning.senses import word_keys
from radiocheck.meaning.turn import Turn

_MINOR = 0.1
_LONGEST_TEXT = 14


class Item(NamedTuple):
    """A word or slot of the template, and the tokens that hold it. An absent one has none."""

    leaf: Word | Slot
    places: Sequence[int]
    weight: float
    """Minor words, such as prepositions and units, may be left out."""
    is_reworded: bool = False

    @property
    def is_lacking(self) -> bool:
        return not self.places and self.weight > _MINOR


@dataclass(eq=False)
class Fit:
    turn: Turn
    parts: tuple[Part, ...]
    items: Mapping[Part, Sequence[Item]]
    """For the mandatory parts, and the optional ones that were said. Addresses and signatures are not among them."""
    values: dict[str, Value]
    claims: Mapping[str, Claim]
    """The claim that fills each slot."""

    @cached_property
    def explained(self) -> dict[int, Part]:
        return {place: part for part, items in self.items.items() for item in items for place in item.places}

    @cached_property
    def unexplained(self) -> list[int]:
        return [index for index in self.turn.content if index not in self.explained]

    @cached_property
    def flawed(self) -> list[Part]:
        """The mandatory parts that lack a word or a value, or have another word for it."""
        return [
            part
            for part, items in self.items.items()
            if not part.is_optional and any(item.is_lacking or item.is_reworded for item in items)
        ]

    @cached_property
    def found(self) -> float:
        return sum(item.weight for items in self.items.values() for item in items if item.places)

    @cached_property
    def lacking(self) -> float:
        return sum(item.weight for part in self.flawed for item in self.items[part] if item.is_lacking)

    def lacks_value(self, part: Part) -> bool:
        return any(item.is_lacking and isinstance(item.leaf, Slot) for item in self.items[part])

    def is_absent(self, part: Part) -> bool:
        return not any(item.places and item.weight > _MINOR for item in self.items[part])

    def holds(self, part: Part) -> bool:
        return part in self.items and not self.is_absent(part) and not any(item.is_lacking for item in self.items[part])


_Laid = tuple[Mapping[Part, Sequence[Item]], Mapping[str, Value], Mapping[str, Claim]]
_laid: WeakKeyDictionary[Turn, dict[tuple[Part, ...], _Laid]] = WeakKeyDictionary()
"""A turn is tried as a reply and then as a message, with the same forms."""


def fit(book: Phrasebook, turn: Turn, parts: tuple[Part, ...]) -> Fit:
    known = _laid.setdefault(turn, {})
    if parts not in known:
        known[parts] = _lay_all(book, turn, parts)
    items, values, claims = known[parts]
    return Fit(turn, parts, items, dict(values), claims)


def may_hold(book: Phrasebook, turn: Turn, part: Part) -> bool:
    """False when the turn surely lacks a word of the part. Far cheaper than fitting it."""
    return bool(part.means) or _has_words(part.node, turn.places.keys(), book.words["units"])


def _has_words(node: Node, keys: AbstractSet[str], units: Sequence[str]) -> bool:
    if type(node) is Word:
        return not keys.isdisjoint(word_keys(node.word)) or _weight(node.word, units) == _MINOR
    if type(node) is Series:
        return all(_has_words(child, keys, units) for child in node.nodes)
    return type(node) is not Choice or any(_has_words(option, keys, units) for option in node.options)


def _weight(word: str, units: Sequence[str]) -> float:
    return _MINOR if (len(word) < 3 and word != "не") or word in units else 1.0


def _lay_all(book: Phrasebook, turn: Turn, parts: tuple[Part, ...]) -> _Laid:
    fitter = _Fitter(book, turn, fill(book, turn, parts))
    items = {part: found for part in parts if not part.names_a_party and (found := fitter.lay(part))}
    fitter.fill_text(items)
    said = {(part, item.leaf.name) for part, found in items.items() for item in found if isinstance(item.leaf, Slot)}
    filled = [(name, filling) for (part, name), filling in list(fitter.filled.items())[::-1] if (part, name) in said]
    values = {name: filling.value for name, filling in filled} | fitter.texts
    return (items, values, {name: filling.claim for name, filling in filled})


def says(book: Phrasebook, turn: Turn, part: Part) -> bool:
    return fit(book, turn, (part,)).holds(part)


class _Fitter:
    def __init__(self, book: Phrasebook, turn: Turn, filled: Mapping[tuple[Part, str], Filling]) -> None:
        self._book, self._turn, self.filled = book, turn, filled
        self._minor = book.words["units"]
        self._used: set[int] = set()
        self._near = 0
        self.texts: dict[str, Value] = {}

    def lay(self, part: Part) -> list[Item]:
        self._part = part
        self._near = next((f.claim.first for (owner, _), f in self.filled.items() if owner is part), self._near)
        gain, items = self._walk(part.node)
        if part.means:
            meant = self._meant(part)
            if meant is None:
                items = [item._replace(places=(), weight=1) for item in items]
            elif (
                not part.slots
                or any(item.is_lacking and not self._is_text(item) for item in items)
                or not any(item.places for item in items)
            ):
                items = [*(item for item in items if item.places), Item(Word("", ""), meant or [0], 1)]
            items = [item._replace(is_reworded=False) for item in items] if meant and part.slots else items
        if part.is_optional and (gain <= 0 or any(item.is_lacking and isinstance(item.leaf, Slot) for item in items)):
            return []
        self._used.update(place for item in items for place in item.places)
        self._near = max((place for item in items for place in item.places), default=self._near)
        return items

    def _is_text(self, item: Item) -> bool:
        return isinstance(item.leaf, Slot) and self._book.slots[item.leaf.name].type == "text"

    def _meant(self, part: Part) -> list[int] | None:
        """The tokens that give the part's meaning, if the turn has it."""
        turn = self._turn
        condition = next((one for one in part.means if one.holds(turn.names)), None)
        if condition is None:
            return None
        names = frozenset().union(*condition.needs)
        claims = [c for c in (*turn.claims, *turn.cues) if c.is_among(names) or f"#{c.family}" in names]
        return [index for claim in claims for index in range(claim.first, claim.last)] + [
            i for name in names for i in turn.places.get(name, ())
        ]

    def _walk(self, node: Node) -> tuple[float, list[Item]]:
        if type(node) is Word:
            item = self._word(node)
            return (item.weight * (0.5 if item.is_reworded else 1) if item.places else -item.weight), [item]
        if type(node) is Series:
            total, items = 0.0, []
            for child in node.nodes:
                gain, found = self._walk(child)
                total += gain
                items += found
            return total, items
        if type(node) is Choice:
            return max(map(self._walk, node.options), key=lambda option: option[0])
        assert isinstance(node, Slot)
        return self._slot(node)

    def _word(self, word: Word) -> Item:
        known = self._turn.places
        places = [place for key in word_keys(word.word) for place in known.get(key, ())]
        weight = _weight(word.word, self._minor)
        if len(places) > 1:
            places = [min(places, key=lambda place: (place in self._used, abs(place - self._near)))]
        return Item(word, places, weight, bool(places) and word.word in self._part.wrong_words)

    def _slot(self, slot: Slot) -> tuple[float, list[Item]]:
        kind, filling = self._book.slots[slot.name], self.filled.get((self._part, slot.name))
        if filling is None:
            return (0.0 if kind.type == "text" else -1.0), [Item(slot, (), 1)]
        places = list(range(filling.claim.first, filling.claim.last))
        if kind.type == "place":
            names = {claim.first for claim in self._turn.claims if claim.family == NAME}
            while places[-1] + 1 in names:
                places.append(places[-1] + 1)
            self.texts[slot.name] = " ".join(self._book.lexicon.nearest_name(self._turn.tokens[i].word) for i in places)
        if kind.type != "choice":
            return 1.0, [Item(slot, places, 1)]
        _, words = self._walk(kind.options[str(filling.value)])
        own = {place for word in words for place in word.places}
        is_reworded = any(len(self._turn.tokens[place].word) > 4 and place not in own for place in places)
        return 1.0, [Item(slot, sorted(own.union(places)), 1, is_reworded or any(word.is_lacking for word in words))]

    def fill_text(self, items: dict[Part, list[Item]]) -> None:
        """Free text, and a name that was not read as one, are the words left over after the word that leads to them."""
        tokens = self._turn.tokens
        for part, found in items.items():
            for index, item in enumerate(found):
                kind = self._book.slots[item.leaf.name].type if isinstance(item.leaf, Slot) and not item.places else ""
                lead = [place for earlier in found[:index] for place in earlier.places]
                if kind in ("text", "place") and isinstance(item.leaf, Slot) and (lead or not (index or part.means)):
                    start = max(lead or self._used or [-1]) + 1
                    ends = (
                        i
                        for i in range(start, len(tokens))
                        if (i in self._used and (len(tokens[i].word) > 2 or i + 1 in self._used))
                        or i - start >= (_LONGEST_TEXT if kind == "text" else 2)
                    )
                    places = range(start, next(ends, len(tokens)))
                    # A short name may have melted into a word that was guessed at.
                    beside = [i for i in (start - 1, start) if i < len(tokens) and tokens[i].is_guessed]
                    found[index] = item._replace(places=places or beside)
                    self._used.update(places)
                    self.texts |= {item.leaf.name: " ".join(tokens[i].word for i in places)} if places else {}
