"""Finds two values that came back in each other's places."""

from collections import Counter
from itertools import combinations

from radiocheck.meaning.agreement import (
    ONE_DEED,
    Comparison,
    Pair,
    agrees,
)
from radiocheck.meaning.claims import NAME, NUMBER, Claim

_CLAUSE, _MOST_PAIRED = 4, 16
_LOADS = {"goods", "obstacle", "track", "car-kind"}
"""Coal, sleepers and rails are in different sets, but each may be what is carried."""


def find_swaps(result: Comparison) -> None:
    """«Первый свободен, второй занят» and «первый занят, второй свободен» hold the same claims, paired otherwise."""
    # Where a value is said twice, its place shows nothing.
    times = Counter(said.value for said, _ in result.returned)
    pairs = sorted((pair for pair in result.returned if times[pair[0].value] == 1), key=lambda pair: pair[0].first)
    pairs = pairs[:_MOST_PAIRED]
    rivals = [(a, b) for a, b in combinations(pairs, 2) if _are_rivals(a[0], b[0]) and _are_rivals(a[1], b[1])]
    for (a1, a2), (b1, b2) in combinations(rivals, 2):
        is_open = len({a1, a2, b1, b2}.intersection(result.returned)) == 4 and not _are_rivals(a1[0], b1[0])
        is_paired = is_open and _are_two_clauses((a1[0], b1[0]), (a2[0], b2[0]))
        if is_paired and _are_two_clauses((a1[1], b2[1]), (a2[1], b1[1])):
            result.returned = [pair for pair in result.returned if pair not in (b1, b2)]
            result.differing += [(b1[0], b2[1]), (b2[0], b1[1])]


def _are_rivals(first: Claim, second: Claim) -> bool:
    """Two values of one kind, as «первый» and «второй» are even where only one has its noun."""
    if first.kind == second.kind == NUMBER and NUMBER in (first.family, second.family):
        is_alike = first.tokens[-1].inflection.ordinal == second.tokens[-1].inflection.ordinal
    elif first.kind == second.kind == "action":
        is_one_deed = {first.value, second.value} in ONE_DEED
        is_vague = any(one.is_weak and one.family != "placing" for one in (first, second))
        return first.is_ground == second.is_ground and not is_vague and (is_one_deed or not agrees(first, second))
    else:
        is_alike = first.family == second.family and first.kind != "relation"
        is_alike |= first.kind == second.kind == "thing" and {first.family, second.family} <= _LOADS
        is_alike &= first.family != NAME or (bool(first.about) and first.about == second.about)
    is_plain = not any(one.is_identity or (one.is_weak and one.kind != "state") for one in (first, second))
    return is_alike and is_plain and first.first != second.first and not agrees(first, second)


def _are_two_clauses(first: Pair, second: Pair) -> bool:
    """The claims of each pair stand close together, and the two pairs do not overlap."""
    (a, b), (c, d) = sorted(sorted(claim.first for claim in pair) for pair in (first, second))
    return b < c and max(b - a, d - c) <= _CLAUSE
