"""Compares a value with its repetition, and asks the audio before trusting either."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rapidfuzz import fuzz

from radiocheck.forms.align import Item
from radiocheck.forms.passage import Passage
from radiocheck.forms.render import say_value, show_value
from radiocheck.forms.schema import Phrasebook, Value
from radiocheck.forms.template import Slot
from radiocheck.language.sounds import sound, stem
from radiocheck.language.tokens import Token
from radiocheck.rules.dialogue import Fault
from radiocheck.rules.listening import CLEARED, CLEARS, Edit, Weight, is_poorly_heard, margin_over, weigh

_SAME_PLACE = 70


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

    def margin_over(self, rivals: Sequence[Value], as_said: Sequence[str] = ()) -> float | None:
        """How much better the audio fits this value than the best of the rivals."""
        inflections = (self.tokens[-1].inflection, None)
        spoken = [say_value(self.book, self.slot, rival, form) for rival in rivals for form in inflections]
        return margin_over(self.passage, Edit.over(self.tokens), [*as_said, *spoken])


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
        return number_of(a) == number_of(b) and (letters[0] == letters[1] or "?" in letters or (is_heard and set(letters) == {"М", "Н"}))
    return a == b


def number_of(value: Value) -> int | None:
    """A number, or the number in a signal's name."""
    digits = str(value).lstrip("МНЧДГ?")
    return int(digits) if digits.isdecimal() else None


def weigh_difference(said: Stated, repeated: Stated) -> tuple[Weight, Value]:
    """A mismatch is only as sure as the less sure of its two values. Also returns what the message most likely said."""
    reply = repeated.margin_over([_as(repeated, said)], [said.passage.quote(said.tokens)] * (said.type == repeated.type))
    if reply is not None and reply <= 0:
        return CLEARED, said.value
    message = said.margin_over([_as(said, repeated)], [repeated.passage.quote(repeated.tokens)] * (said.type == repeated.type))
    margins = [margin for margin in (reply, message) if margin is not None]
    weight = weigh(min(margins, default=None))
    if weight.is_sure and (_is_shaky(said) or _is_shaky(repeated)):
        weight = weigh(min(margins), allowance=4)._replace(is_fault=True)
    is_misheard = not weight.is_fault and message is not None and message == min(margins)
    return weight, _as(said, repeated) if is_misheard else said.value


def _as(place: Stated, other: Stated) -> Value:
    """The other value in this one's shape: a track for a signal, or the reverse."""
    if place.type == "signal" and (other.type != "signal" or str(other.value).startswith("?")):
        return str(place.value).rstrip("0123456789") + str(number_of(other.value))
    return (number_of(other.value) or 0) if place.type == "number" else other.value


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
    if rivals:
        own, rival = stated.margin_over([stated.value]), stated.margin_over(rivals)
        if own is not None and rival is not None and rival - min(own, 0.0) < -CLEARS:
            heard = stated.passage.quote(stated.tokens)
            yield Fault("not-heard", stated.passage, role, stated.shown, heard, stated.tokens, False, round(rival, 1))


def mismatch(said: Stated, repeated: Stated, weight: Weight, role: str) -> Fault:
    return Fault("readback-mismatch", repeated.passage, role, said.shown, repeated.shown, repeated.tokens, *weight[1:])
