"""Gives a turn's claims to the slots of a template."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from radiocheck.forms.lexicon import SIGNAL_NAME
from radiocheck.forms.schema import Part, Phrasebook, SlotType, Value
from radiocheck.forms.template import Slot, Word, leaves
from radiocheck.meaning.claims import NAME, NUMBER, Claim
from radiocheck.meaning.senses import word_keys
from radiocheck.meaning.turn import Turn

_REACH = 3


class Opening(NamedTuple):
    """A slot of one part, and the words that the template puts around it."""

    part: Part
    name: str
    before: frozenset[str]
    after: frozenset[str]


class Filling(NamedTuple):
    value: Value
    claim: Claim


def _keys(around: Iterable[Word | Slot]) -> frozenset[str]:
    return frozenset(key for leaf in around if isinstance(leaf, Word) for key in word_keys(leaf.word))


@lru_cache(maxsize=2_000)
def _openings(parts: tuple[Part, ...]) -> list[Opening]:
    openings = []
    for part in parts:
        flat = list(leaves(part.node))
        for name in sorted(part.slots) if not part.names_a_party else ():
            places = [index for index, leaf in enumerate(flat) if isinstance(leaf, Slot) and leaf.name == name]
            before = _keys(leaf for place in places for leaf in flat[max(0, place - 2 * _REACH) : place])
            after = _keys(leaf for place in places for leaf in flat[place + 1 : place + 1 + _REACH])
            openings.append(Opening(part, name, before, after))
    return openings


def fill(book: Phrasebook, turn: Turn, parts: tuple[Part, ...]) -> dict[tuple[Part, str], Filling]:
    """The best-supported pairs first. A claim fills one slot; a slot that a form has twice may share it."""
    offers = [
        (score, -place, opening, filling)
        for place, opening in enumerate(_openings(parts))
        for score, filling in _offers(book.slots[opening.name], opening, turn)
    ]
    filled: dict[tuple[Part, str], Filling] = {}
    owners: dict[Claim, str] = {}
    for _, _, opening, filling in sorted(offers, key=lambda offer: offer[:2], reverse=True):
        if (opening.part, opening.name) not in filled and filling.claim not in owners:
            filled[opening.part, opening.name], owners[filling.claim] = filling, opening.name
    for _, _, opening, filling in offers:
        if owners.get(filling.claim) == opening.name:
            filled.setdefault((opening.part, opening.name), filling)
    return filled


def _offers(slot: SlotType, opening: Opening, turn: Turn) -> Iterator[tuple[float, Filling]]:
    is_choice = slot.type == "choice"
    for claim in turn.claims:
        if slot.concepts.keys().isdisjoint(claim.facts) if is_choice else claim.concept is not None:
            continue
        found = _value(slot, opening, claim)
        if found is None:
            continue
        value, is_own_kind = found
        before = [turn.keys[i] for i in range(claim.first - 1, max(-1, claim.first - 1 - _REACH), -1)]
        company = sum(2 / distance for distance, keys in enumerate(before, 1) if not opening.before.isdisjoint(keys))
        is_led = company > 0 or not (opening.part.is_optional and opening.before)
        company += is_led and any(not opening.after.isdisjoint(keys) for keys in turn.keys[claim.last : claim.last + 2])
        is_expected = not opening.part.is_optional or opening.name == claim.family or not opening.before
        # A number with no word of its own may be any that the form still lacks.
        is_spare = (
            claim.family == NUMBER
            and not opening.part.is_optional
            and bool(slot.quantities)
            and claim.likeness == 1
            and not _qualifies(turn, claim)
        )
        if company >= 1 or (is_own_kind and is_expected) or is_spare:
            score = company + 2 * is_own_kind + 0.5 * (not opening.part.is_optional)
            yield score - claim.first / 1000 - claim.is_identity / 4, Filling(value, claim)


def _qualifies(turn: Turn, number: Claim) -> bool:
    """As «первого» does in «до первого проходного»."""
    return number.tokens[-1].inflection.ordinal and any(
        c.first == number.last and c.family == "signal-kind" for c in turn.claims
    )


def _value(slot: SlotType, opening: Opening, claim: Claim) -> tuple[Value, bool] | None:
    """The slot's value if this claim can fill it, and whether the claim is of the slot's own kind."""
    if slot.type == "choice":
        allowed = opening.part.allowed.get(opening.name)
        concepts: Sequence[str] = (
            () if claim.concept is None else sorted(claim.facts, key=lambda fact: fact != claim.value)
        )
        option = next((slot.concepts[concept] for concept in concepts if concept in slot.concepts), None)
        return (option, True) if option and (not allowed or option in allowed) else None
    if slot.type == "number" and isinstance(claim.value, int):
        is_own = claim.family in slot.quantities
        return (
            (claim.value, is_own)
            if is_own
            or (claim.family == NUMBER and slot.lowest <= claim.value <= slot.highest)
            or (not slot.quantities and claim.kind == NUMBER)
            else None
        )
    if slot.type == "place" and claim.family == NAME:
        return claim.value, False
    if slot.type == "time" and claim.family == NUMBER and len(str(claim.value)) in (3, 4):
        return f"{str(claim.value)[:-2]}:{str(claim.value)[-2:]}", False
    if slot.type == "signal" and claim.family == NUMBER and not claim.tokens[-1].inflection.ordinal:
        return f"?{claim.value}", False
    return (claim.value, True) if claim.family == {"signal": SIGNAL_NAME, "time": "time"}.get(slot.type) else None
