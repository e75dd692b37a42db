"""Compares a value with its repetition, and asks the audio before trusting either."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rapidfuzz import fuzz

from radiocheck.forms.align import Item
from radiocheck.forms.passage import Passage
from radiocheck.forms.render import say_value, show_value
from radiocheck.forms.schema import Phrasebook, Value
from radiocheck.forms.template import Slot
from radiocheck.language.repair import sounds_numeric
from radiocheck.language.sounds import sound, stem
from radiocheck.language.tokens import Token
from radiocheck.rules.dialogue import Fault
from radiocheck.rules.listening import CERTAIN, CLEARED, CLEARS, Weight, is_poorly_heard, weigh
from radiocheck.rules.rereading import Zone

_SAME_PLACE = 70
_GARBLE_ALLOWANCE, _WELL_EXPLAINED = 2.0, 5.0
_SURE_BEYOND_DOUBT = 99.0


@dataclass(frozen=True)
class Stated:
    """A value, and the words of a passage that state it."""

    book: Phrasebook
    passage: Passage
    item: Item

    @property
    def slot(self) -> Slot:
        assert isinstance(self.item.leaf, Slot)
        return self.item.leaf

    @property
    def value(self) -> Value:
        assert self.item.value is not None
        return self.item.value

    @property
    def type(self) -> str:
        return self.book.slots[self.slot.name].type

    @property
    def tokens(self) -> Sequence[Token]:
        return self.passage.touching(self.item.start, self.item.end)

    @property
    def shown(self) -> str:
        return show_value(self.book, self.slot.name, self.value)

    def zones(self, values: Sequence[Value]) -> list[Zone]:
        """Where the value may stand: by its sound, then with every scrap around it. Typed text has none."""
        if not self.passage.is_heard:
            return []
        zone = Zone(self.book, self.passage, self.slot, self.tokens).widened(values)
        widest = zone.widest()
        return [zone] if widest == zone else [zone, widest]

    def is_plain(self, zone: Zone) -> bool:
        """Whether the value was written well, and accounts for all the words in its place."""
        is_guessed = any(token.repaired or (token.word.isdecimal() and len(token.word) > 2) for token in self.tokens)
        return len(zone.tokens) == len(self.tokens) and self.item.likeness >= 0.95 and not is_guessed

    def is_torn(self, zone: Zone) -> bool:
        return any(t.number is not None or sounds_numeric(t.word) for t in zone.tokens if t not in self.tokens)

    def fit(self, zones: Sequence[Zone], value: Value) -> float:
        """The log-probability that this turn states the value, in whichever zone suits it best."""
        is_own = is_same(self.type, self.value, value, is_heard=self.passage.is_heard)
        scores = [zone.as_heard() if is_own and self.is_plain(zone) else zone.score(value) for zone in zones]
        return max(scores, default=0.0 if is_own else -_SURE_BEYOND_DOUBT)

    def margin_over(self, rivals: Sequence[Value]) -> float | None:
        """How much better the audio fits this value than the best of the rivals."""
        zones = self.zones([self.value, *rivals])
        if not zones:
            return None
        margin = self.fit(zones, self.value) - max(self.fit(zones, rival) for rival in rivals)
        return margin if self.is_plain(zones[0]) else margin - _GARBLE_ALLOWANCE


def agree(first: Stated, second: Stated) -> bool:
    is_heard = first.passage.is_heard or second.passage.is_heard
    return second.type == "name" or is_same(first.type, first.value, second.value, is_heard=is_heard)


def is_same(slot_type: str, a: Value, b: Value, *, is_heard: bool) -> bool:
    if slot_type in ("name", "text"):
        return True
    if slot_type == "place":
        # Unknown names are heard too poorly to accuse anyone on.
        pairs = [(stem(x), stem(y)) for x in str(a).split() for y in str(b).split()]
        return is_heard or any(fuzz.ratio(x, y) >= _SAME_PLACE for x, y in pairs)
    if slot_type == "signal" and isinstance(b, str):
        letters = [str(value).rstrip("0123456789") for value in (a, b)]
        return number_of(a) == number_of(b) and (
            letters[0] == letters[1] or "?" in letters or (is_heard and set(letters) == {"М", "Н"})
        )
    return a == b


def number_of(value: Value) -> int | None:
    """A number, or the number in a signal's name."""
    digits = str(value).lstrip("МНЧДГ?")
    return int(digits) if digits.isdecimal() else None


def weigh_difference(said: Stated, repeated: Stated) -> tuple[Weight, Value]:
    """How much better two different values fit the two turns than any one value does.

    Also returns what the message most likely said.
    """
    if not (said.passage.is_heard or repeated.passage.is_heard):
        return CERTAIN, said.value
    values = [said.value, _as(said, repeated)]
    sides = [(side, side.zones([_as(side, said, value) for value in values])) for side in (said, repeated)]
    garbled = [(side, zone) for side, zones in sides for zone in zones if not side.is_plain(zone)]
    for side, zone in garbled:
        # Most differences are garble that sounds like the other side's value, and one trial shows it.
        theirs = values[side is said]
        if (
            zone.readings(side.value)[:1] == [_as(side, said, theirs)]
            and zone.score(_as(side, said, theirs)) >= zone.as_heard() - CLEARS
        ):
            return CLEARED, theirs
    values = list(
        dict.fromkeys([*values, *(_as(said, side, v) for side, zone in garbled for v in zone.readings(side.value))])
    )
    first, second = ([side.fit(zones, _as(side, said, value)) for value in values] for side, zones in sides)
    both = [a + b for a, b in zip(first, second, strict=True)]
    margin = min(max(first) + max(second) - max(both), _SURE_BEYOND_DOUBT)
    is_garbled = any(zones and not side.is_plain(zones[0]) for side, zones in sides)
    weight = weigh(margin, _GARBLE_ALLOWANCE * is_garbled)
    # A garbled long number has too many readings to accuse on, unless one of them explains the audio well.
    shortfall = max(
        zones[0].as_heard() - max(fits) for (_, zones), fits in zip(sides, (first, second), strict=True) if zones
    )
    is_unread = max(number_of(value) or 0 for value in values[:2]) >= 100 and shortfall > _WELL_EXPLAINED
    # A scrap torn from a neighbouring number may not be this slot's value at all.
    is_unread |= any(side.is_torn(zones[-1]) for side, zones in sides if zones)
    if weight.is_sure and garbled and max(number_of(value) or 0 for value in values[:2]) >= 20:
        # The scrap beside a compound number may be its last word.
        wide = [[side.fit(zones[-1:], _as(side, said, value)) for value in values] for side, zones in sides]
        is_unread |= sum(map(max, wide)) - max(map(sum, zip(*wide, strict=True))) <= CLEARS
    # In a long, poorly heard turn it is not even sure which value answers which.
    is_poor = (is_poorly_heard(said.passage) or is_poorly_heard(repeated.passage)) and (
        is_garbled or said.passage.length > 60
    )
    best = first if weight.is_fault else both
    return weight._replace(is_sure=weight.is_sure and not is_poor and not is_unread), values[best.index(max(best))]


def _as(place: Stated, other: Stated, value: Value | None = None) -> Value:
    """The other side's value in this one's shape: a track for a signal, or the reverse."""
    value = other.value if value is None else value
    if place.type == "signal" and (other.type != "signal" or str(value).startswith("?")):
        return str(place.value).rstrip("0123456789") + str(number_of(value) or "")
    return (number_of(value) or 0) if place.type == "number" else value


def _is_shaky(stated: Stated) -> bool:
    is_guessed = stated.item.likeness < 0.85 or any(token.repaired for token in stated.tokens)
    return stated.passage.is_heard and (is_guessed or is_poorly_heard(stated.passage))


def neighbours(stated: Stated) -> list[Value]:
    """The values that sound most like this one."""
    slot, value = stated.book.slots[stated.slot.name], stated.value
    if isinstance(value, int):
        digits = str(value)
        near = {int(digits[:i] + d + digits[i + 1 :]) for i in range(len(digits)) for d in "0123456789"}
        near |= {value + 10, value * 10, value // 10, value // 10 + 10, value % 10 * 10}
        others: list[Value] = [n for n in sorted(near) if n != value and max(1, slot.lowest) <= n <= slot.highest]
    else:
        others = [option for option in slot.options if option != value]
    heard = sound(stated.passage.letters(stated.item.start, stated.item.end))
    return sorted(others, key=lambda other: -fuzz.ratio(heard, sound(say_value(stated.book, stated.slot, other))))[:2]


def doubts(stated: Stated, role: str) -> Iterator[Fault]:
    """Before a doubtfully heard safety value passes, it must beat its neighbours."""
    rivals = neighbours(stated) if stated.type in ("number", "choice") and _is_shaky(stated) else []
    margin = stated.margin_over(rivals) if rivals else None
    if margin is not None and margin < -CLEARS - 2 * _GARBLE_ALLOWANCE:
        heard = stated.passage.quote(stated.tokens)
        yield Fault("not-heard", stated.passage, role, stated.shown, heard, stated.tokens, False, round(margin, 1))


def mismatch(said: Stated, repeated: Stated, weight: Weight, role: str) -> Fault:
    return Fault("readback-mismatch", repeated.passage, role, said.shown, repeated.shown, repeated.tokens, *weight[1:])
