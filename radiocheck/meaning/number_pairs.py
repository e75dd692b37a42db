"""Pairs each number of a message with the one that answers it."""

from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

from radiocheck.forms.lexicon import SIGNAL_NAME
from radiocheck.meaning.agreement import (
    Comparison,
    Pair,
    agrees,
    is_crossed,
    look_alike,
    share_subject,
)
from radiocheck.meaning.claims import NUMBER, Claim

_Test = Callable[[Claim, Claim], bool]
_KINDRED = ({SIGNAL_NAME, "track"}, {"duration", "interval"})
"""An exit signal bears its track's number, and to leave in ten minutes is to stand for ten."""


def compare_numbers(said: Sequence[Claim], back: Sequence[Claim], result: Comparison) -> None:
    """Each pass takes the pairs that it is surer of than the next."""
    left = [
        ours
        for place, ours in enumerate(said)
        if ours.family != NUMBER or not any(agrees(one, ours) and one.about >= ours.about for one in said[:place])
    ]
    free = list(back)

    def is_alike(ours: Claim, theirs: Claim) -> bool:
        families = {ours.family, theirs.family}
        return len(families) == 1 or (NUMBER in families and share_subject(ours, theirs))

    def could_answer(ours: Claim, theirs: Claim) -> bool:
        families = {ours.family, theirs.family}
        if "train" in families:
            return NUMBER in families and not ours.is_identity and len(str(ours.value)) > 2 and look_alike(ours, theirs)
        return NUMBER in families or families in _KINDRED

    def differ(ours: Claim, theirs: Claim) -> bool:
        if any(claim.family == NUMBER and claim.likeness < 1 for claim in (ours, theirs)):
            return False
        if theirs.is_identity or agrees(ours, theirs) or bool(ours.digits) != bool(theirs.digits):
            return False
        return not ours.is_identity or look_alike(ours, theirs)

    def take(pairs: list[Pair], test: _Test, among: Sequence[Claim] = free) -> None:
        for ours in tuple(left):
            theirs = next((theirs for theirs in among if test(ours, theirs)), None)
            if theirs:
                pairs.append((ours, theirs))
                left.remove(ours)
                free[:] = [claim for claim in free if claim is not theirs]

    def is_displaced(ours: Claim, theirs: Claim) -> bool:
        """«На 5 нельзя, пойдёте на 7» comes back as «на 5»."""
        is_open = ours.is_due and not ours.is_ground and not any(agrees(ours, one) for one in back)
        sources = [one for one in said if agrees(one, theirs)]
        is_placed = bool(ours.about) and ours.about == theirs.about and is_alike(ours, theirs)
        return (
            is_open and is_placed and bool(sources) and all(one.is_ground for one in sources) and differ(ours, theirs)
        )

    def is_exchanged(ours: Claim, theirs: Claim) -> bool:
        """«Вторую секцию отключите, идите на первой» comes back with the two numbers in each other's places."""
        if not (ours.family == theirs.family != NUMBER and ours.about == theirs.about and differ(ours, theirs)):
            return False
        twins = [[one for one in turn if agrees(one, claim)] for turn, claim in ((said, theirs), (back, ours))]
        places = {(one.family, one.about) for found in twins for one in found}
        return all(twins) and len(places) == 1 and twins[0][0].family == NUMBER and twins[0][0].about > ours.about

    for whole, parts in _run_together(said, back):
        result.returned.append((whole, parts[0]))
        left[:], free[:] = [c for c in left if c is not whole], [c for c in free if c not in parts]
    for whole, parts in _run_together(back, said):
        result.returned += [(part, whole) for part in parts]
        left[:], free[:] = [c for c in left if c not in parts], [c for c in free if c is not whole]
    take(result.differing, is_displaced)
    take(result.differing, is_exchanged)
    take(result.returned, lambda a, b: is_alike(a, b) and a.about == b.about and agrees(a, b))
    take(result.differing, lambda a, b: is_alike(a, b) and differ(a, b) and is_crossed(a, b, said, back))
    take(result.returned, lambda a, b: a.family == b.family and agrees(a, b))
    take(result.returned, lambda a, b: NUMBER in (a.family, b.family) and agrees(a, b))
    take(result.differing, lambda a, b: a.family == b.family and differ(a, b) and not _repeats(b, result.returned))
    take(result.returned, agrees)
    take(result.returned, lambda a, b: _ends_with(a, b) or _ends_with(b, a))
    take(result.differing, lambda a, b: could_answer(a, b) and differ(a, b) and not any(agrees(one, b) for one in said))
    take(result.returned, lambda a, b: (a.family == b.family or could_answer(a, b)) and agrees(a, b), back)
    for ours in left:
        # A value that was said twice has one fate.
        twin = next(
            (theirs for other, theirs in result.differing if other.family == ours.family and agrees(other, ours)), None
        )
        if twin:
            result.differing.append((ours, twin))
        else:
            result.missing.append(ours)


def _run_together(wholes: Sequence[Claim], pieces: Sequence[Claim]) -> Iterator[tuple[Claim, Pair]]:
    """A number that the other side has in two pieces, as when «часов» was garbled in «десять часов сорок»."""
    for first, second in pairwise(pieces):
        is_close = 0 <= second.first - first.last <= 1 and not first.tokens[-1].inflection.ordinal
        for whole in wholes if is_close else ():
            is_open = not any(agrees(whole, one) for one in pieces) and not any(agrees(one, first) for one in wholes)
            if is_open and len(digits := f"{first.value}{second.value}") > 2 and digits in whole.digits:
                yield whole, (first, second)


def _ends_with(run: Claim, measure: Claim) -> bool:
    """A word heard as a numeral has joined the value after it: «сорок пятнадцать» for «скорость пятнадцать»."""
    is_run = run.family == NUMBER and len(run.tokens) > 1 and measure.family not in (NUMBER, "train", "time")
    return is_run and run.tokens[-1].number == measure.value


def _repeats(claim: Claim, returned: Sequence[Pair]) -> bool:
    """It only says a second time what has come back."""
    return any(
        theirs.family == claim.family and theirs.about == claim.about and agrees(theirs, claim)
        for _, theirs in returned
    )


def find_second_values(said: Sequence[Claim], back: Sequence[Claim], result: Comparison) -> None:
    """In «скорость 25, скорость 80» the right value is not the last word on it."""
    for ours, theirs in tuple(result.returned):
        if ours.kind == NUMBER and ours.is_due and ours.family == theirs.family not in (NUMBER, SIGNAL_NAME):
            later = (one for one in back if one.family == ours.family and 0 < one.first - theirs.last <= 2)
            other = next((one for one in later if one.about == theirs.about and one.is_due), None)
            is_answer = any(other is one for _, one in result.answered)
            if other and not is_answer and not any(agrees(one, other) for one in said):
                result.returned.remove((ours, theirs))
                result.differing.append((ours, other))
