"""Compares a message with its read-back, claim by claim."""

from collections.abc import Sequence

from radiocheck.meaning.agreement import (
    ONE_DEED,
    Comparison,
    Pair,
    agrees,
    are_apart,
    conflicts,
    is_crossed,
    look_alike,
    share_subject,
)
from radiocheck.meaning.binding import subject_key
from radiocheck.meaning.claims import NUMBER, Claim
from radiocheck.meaning.number_pairs import compare_numbers, find_second_values
from radiocheck.meaning.polarity import reversals
from radiocheck.meaning.reconciling import can_differ, is_bounded_alike, is_said_otherwise
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.swaps import find_swaps

__all__ = ["Comparison", "agrees", "compare", "look_alike", "superseded"]

_HOLDS = frozenset(["motion.stop", "relation", "openness.closed", "meeting", "boarding", "place", "travel.let-pass"])


def compare(said: Sequence[Claim], back: Sequence[Claim]) -> Comparison:
    result = Comparison()
    compare_numbers([c for c in said if c.kind == NUMBER], [c for c in back if c.kind == NUMBER], result)
    _compare_concepts(said, [c for c in back if c.kind != NUMBER], result)
    find_swaps(result)
    find_second_values(said, back, result)
    answered = {theirs for _, theirs in result.answered}
    result.added = [claim for claim in back if claim not in answered and not any(agrees(ours, claim) for ours in said)]
    return result


def superseded(earlier: Sequence[Claim], later: Sequence[Claim]) -> list[Pair]:
    """Each earlier claim that a later one takes back. The latest are the first to go."""
    differing = [
        (old, new)
        for old, new in compare(earlier[::-1], later).differing
        if new.family != NUMBER or not any(agrees(one, new) for one in earlier)
    ]
    return [(old, new) for old, new in differing if not are_apart(old, new) and not (old.is_weak or new.is_weak)]


def _is_bound_by_chance(said: Claim, back: Claim, message: Sequence[Claim], reply: Sequence[Claim]) -> bool:
    """Each turn names both subjects and has one state for them, so word order alone chose whose it is."""
    keys = [{subject_key(claim) for claim in turn} for turn in (message, reply)]
    is_sole = all(sum(one.family == said.family for one in turn) == 1 for turn in (message, reply))
    is_general = said.about <= {"signal.light"}
    return is_sole and not back.about.isdisjoint(keys[0]) and (is_general or not said.about.isdisjoint(keys[1]))


def _compare_concepts(message: Sequence[Claim], back: Sequence[Claim], result: Comparison) -> None:
    said = [claim for claim in message if claim.kind != NUMBER]
    # A claim that only refines one of the message is still new to the rest of its own set.
    echoes = {t for t in back for ours in said if agrees(ours, t) and (ours.value == t.value or t.value in ours.facts)}
    echoes |= {t for t in back for ours in said if {ours.value, t.value} in ONE_DEED and agrees(ours, t)}
    refinements = {t for t in back for ours in said if agrees(ours, t) and not ours.is_weak}
    # What repeats only a reason, or something awaited, can still contradict the order itself.
    firm = {t for t in echoes if any(agrees(ours, t) and not _is_beside(ours, t) for ours in said)}
    for ours in said:
        if bounded := next((theirs for theirs in back if is_bounded_alike(ours, theirs, said, back)), None):
            result.returned.append((ours, bounded))
            continue
        agreeing = [theirs for theirs in back if agrees(ours, theirs)]
        rivals = (
            [t for t in back if share_subject(ours, t) and conflicts(ours, t) and is_crossed(ours, t, said, back)]
            if ours.about
            else []
        )
        rivals = rivals or [theirs for theirs in back if theirs not in echoes and _is_undone(ours, theirs)]
        is_firm = (ours.is_due or ours.kind == "state") and ours.family != "aspect"
        if is_firm and not (rivals or agreeing or ours.is_ground):
            families = ("motion", "passage") if ours.family == "motion" else (ours.family,)
            rivals = [t for t in back if t in echoes - firm and t.family in families and conflicts(ours, t)]
            rivals = [theirs for theirs in rivals if not are_apart(ours, theirs)]
        if not rivals and not any(theirs.value == ours.value or ours.value in theirs.facts for theirs in agreeing):
            rivals = [
                theirs
                for theirs in back
                if theirs not in echoes
                and (theirs not in refinements or (theirs.family == ours.family and not are_apart(ours, theirs)))
                and (not agreeing or theirs.family == ours.family)
                and conflicts(ours, theirs)
                and (ours.is_due or not are_apart(ours, theirs) or _is_bound_by_chance(ours, theirs, said, back))
            ]
        rivals = [
            theirs
            for theirs in rivals
            if can_differ(ours, theirs) and not is_said_otherwise(ours, theirs, message, back)
        ]
        rivals = rivals or ([] if agreeing else _refusals(ours, said, back))
        rivals = rivals or [theirs for theirs in reversals(ours, said, back) if not are_apart(ours, theirs)]
        if rivals:
            result.differing.append((ours, max(rivals, key=lambda t: (t.family == ours.family, not t.is_weak))))
        elif agreeing and not _is_left_out(ours, agreeing, said, back):
            result.returned.append((ours, min(agreeing, key=lambda t: (are_apart(ours, t), t.value != ours.value))))
        else:
            result.missing.append(ours)


def _refusals(said: Claim, message: Sequence[Claim], reply: Sequence[Claim]) -> list[Claim]:
    """«Следуйте дальше» comes back as «стою», with nothing in either turn to stop at or wait for."""
    is_order = not grammar(said.tokens[-1]).grammemes.isdisjoint(("impr", "INFN", "NOUN")) and not said.is_ground
    if said.value != "motion.move" or not is_order or said.is_conditional or said.is_awaited:
        return []
    if any(one.is_among(_HOLDS) for one in message) or any(one.kind == "relation" for one in reply):
        return []
    return [one for one in reply if one.value == "motion.stop" and "1per" in grammar(one.tokens[-1]).grammemes]


def _is_beside(said: Claim, back: Claim) -> bool:
    return said.is_ground or (said.is_awaited and not back.is_awaited)


def _is_undone(said: Claim, back: Claim) -> bool:
    """The very verb that was forbidden comes back with no «не», whatever else agrees."""
    if said.kind != "action" or not said.is_turned or back.is_turned or back.is_conditional:
        return False
    verbs = {grammar(token).lemma for token in said.tokens}
    return grammar(back.tokens[-1]).lemma in verbs and conflicts(said, back)


def _is_left_out(said: Claim, agreeing: Sequence[Claim], message: Sequence[Claim], reply: Sequence[Claim]) -> bool:
    """Its value comes back only for another subject, which had that value too."""
    is_named = any(str(claim.value) in said.about for claim in reply)
    twins = [other for other in message if other is not said and other.family == said.family]
    return (
        said.kind == "state"
        and not is_named
        and all(are_apart(said, t) and any(share_subject(o, t) for o in twins) for t in agreeing)
    )
