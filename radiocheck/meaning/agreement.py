"""Whether one claim repeats another or excludes it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from radiocheck.forms.lexicon import SIGNAL_NAME
from radiocheck.meaning.claims import NAME, Claim
from radiocheck.meaning.conditions import is_holding_back
from radiocheck.meaning.parties import is_same_name, is_same_train
from radiocheck.meaning.quantities import UNHEARD_LETTER
from radiocheck.meaning.senses import grammar

Pair = tuple[Claim, Claim]
_WELLNESS = frozenset(["wellness.well", "wellness.amiss"])
_SOUND = "condition.sound-state"
ONE_DEED = ({"placing.take", "coupling.couple"}, {"placing.leave-behind", "coupling.uncouple"})
"""To take wagons is to couple them, though either verb also has other uses."""


@dataclass
class Comparison:
    returned: list[Pair] = field(default_factory=list)
    """A claim of the message, and the one that repeats it."""
    differing: list[Pair] = field(default_factory=list)
    missing: list[Claim] = field(default_factory=list)
    added: list[Claim] = field(default_factory=list)
    """The reply's claims that answer nothing."""

    @property
    def answered(self) -> list[Pair]:
        return [*self.returned, *self.differing]


def agrees(said: Claim, back: Claim) -> bool:
    """Whether the second claim repeats the first, whatever each is about."""
    if said.concept and back.concept:
        if said.is_conditional and back.is_conditional and is_holding_back(said) != is_holding_back(back):
            held, other = (said, back) if is_holding_back(said) else (back, said)
            is_same = (held.turned_from or held.value) == other.value or held.value == other.value
            return is_same or ("motion.stop" in held.facts and "motion.move" in other.facts)
        if not {"condition", "heat"}.isdisjoint((said.family, back.family)) and said.facts & back.facts & _WELLNESS:
            return True
        if said.is_negated == back.is_negated and said.value == back.value:
            return said.kind != "relation" or share_subject(said, back)
        if said.is_negated and back.is_negated:
            return said.value in back.concept.facts or back.value in said.concept.facts or bool(said.facts & back.facts)
        if said.is_negated:
            return not said.facts.isdisjoint(back.facts)
        if {said.value, back.value} in ONE_DEED:
            return not back.is_negated
        return said.value in back.facts or (
            not back.is_negated and back.value in said.facts and not said.concept.is_exact
        )
    if said.concept or back.concept:
        return False
    if NAME in (said.family, back.family):
        return said.family == back.family and is_same_name(str(said.value), str(back.value))
    if said.family == back.family == SIGNAL_NAME:
        ours, theirs = (str(claim.value).rstrip("0123456789") for claim in (said, back))
        return said.digits == back.digits and (ours == theirs or UNHEARD_LETTER in (ours, theirs))
    return (
        is_same_train(said, back) if "train" in (said.family, back.family) else not said.digits.isdisjoint(back.digits)
    )


def conflicts(said: Claim, back: Claim) -> bool:
    """Whether two concepts or two names exclude each other."""
    if not (said.concept and back.concept):
        return said.family == back.family and not agrees(said, back)
    if said.is_negated != back.is_negated and not (said.is_conditional and back.is_conditional):
        denied, stated = (said, back) if said.is_negated else (back, said)
        if denied.value in stated.facts:
            return True
    if said.kind == "relation":
        return said.value != back.value and share_subject(said, back)
    if agrees(said, back) or agrees(back, said):
        return False
    if is_crowd_denied(said, back):
        return True
    if said.value == "motion.stop" and back.value == "pace-change.slower":
        return said.is_due and not (said.is_turned or back.is_turned)
    ours, theirs = ({fact.partition(".")[0] for fact in a.facts - b.facts} for a, b in ((said, back), (back, said)))
    shared = ours & theirs
    # What two concepts merely imply clashes only in a set that one of them belongs to, or in a state.
    is_own_set = any(c.concept and c.concept.set.is_exclusive and c.family in shared for c in (said, back))
    return is_own_set or "motion" in shared or ("wellness" in shared and _SOUND in said.facts | back.facts)


def is_crowd_denied(said: Claim, back: Claim) -> bool:
    """People on the track come back as «свободно»."""
    return said.family == "people" and not said.is_negated and back.value == "occupancy.clear" and not back.is_turned


def is_foretold(claim: Claim) -> bool:
    """It is what somebody else than the listener is going to do."""
    word = grammar(claim.tokens[-1]).grammemes
    return "futr" in word and word.isdisjoint(("2per", "impr", "PRTS"))


def is_fulfilled(claim: Claim) -> bool:
    word = grammar(claim.tokens[-1]).grammemes
    return "1per" not in word and not word.isdisjoint(("PRTS", "ADJS"))


def share_subject(first: Claim, second: Claim) -> bool:
    return not first.about.isdisjoint(second.about)


def are_apart(first: Claim, second: Claim) -> bool:
    return bool(first.about and second.about) and not share_subject(first, second)


def is_crossed(said: Claim, back: Claim, message: Sequence[Claim], reply: Sequence[Claim]) -> bool:
    """They are about one thing, and whatever agrees with either is about another."""
    return (
        share_subject(said, back)
        and all(are_apart(said, other) for other in reply if agrees(said, other))
        and all(are_apart(other, back) for other in message if other.kind == back.kind and agrees(other, back))
    )


def look_alike(first: Claim, second: Claim) -> bool:
    """One digit differs, two have changed places, or a teen has become a ten."""
    ours, theirs = str(first.value), str(second.value)
    is_teen = any(a[-2:-1] == "1" and b == f"{a[:-2]}{a[-1]}0" for a, b in ((ours, theirs), (theirs, ours)))
    is_near = is_teen or sorted(ours) == sorted(theirs) or sum(map(str.__ne__, ours, theirs)) == 1
    return len(ours) == len(theirs) and is_near
