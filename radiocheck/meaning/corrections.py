"""Drops what a speaker takes back within a turn."""

from collections.abc import Collection, Sequence
from itertools import pairwise

from radiocheck.forms.lexicon import SIGNAL_NAME
from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import NUMBER, Claim
from radiocheck.meaning.comparison import agrees, superseded
from radiocheck.meaning.senses import grammar

_CORRECTION_REACH, _CONTRAST_REACH = 8, 6


def is_withdrawn(tokens: Sequence[Token], claim: Claim) -> bool:
    """«Не на девятый», «вместо главного» and «не осаживать, а протянуть» name what does not hold."""
    is_contrasted = any(token.word == "а" for token in tokens[claim.last : claim.last + 2])
    if claim.tokens[0].word == "вместо":
        return True
    return claim.tokens[0].word == "не" and (
        (claim.kind == NUMBER and claim.is_negated) or (is_contrasted and claim.family != "bound")
    )


def dropped_for_another(tokens: Sequence[Token]) -> set[int]:
    """The first half of «не на станции Яр, а на разъезде»."""
    dropped: set[int] = set()
    for first, (token, following) in enumerate(pairwise(tokens)):
        if token.word == "не" and len(following.word) <= 2 and "PREP" in grammar(following).grammemes:
            reach = range(first + 3, min(len(tokens), first + _CONTRAST_REACH))
            dropped.update(range(first, next((index for index in reach if tokens[index].word == "а"), first)))
    return dropped


def _slip_of_the_tongue(earlier: Sequence[Claim], later: Sequence[Claim], mark: int) -> list[tuple[Claim, Claim]]:
    """In «на 13, вернее, на 14, 13 занят» the two numbers beside the mark are the wrong one and the right one."""
    old, new = earlier[-1:], [claim for claim in later if claim.kind != "relation"][:1]
    return [
        (a, b)
        for a, b in zip(old, new, strict=False)
        if a.kind == b.kind == NUMBER and a.last == mark and mark < b.first <= mark + 2
        if a.family in (NUMBER, b.family) and not agrees(a, b) and any(agrees(a, one) for one in later)
    ]


def corrected(
    tokens: Sequence[Token], claims: list[Claim], cues: Sequence[Claim], restarts: Collection[int]
) -> list[Claim]:
    """The last version counts: «не более 40, отставить, не более 60»."""
    marks = [
        (cue.first, cue.last + _CORRECTION_REACH)
        for cue in cues
        if not cue.facts.isdisjoint(("cue.correction", "cue.no"))
    ]
    spent: set[Claim] = set()
    for start, end in sorted((*marks, *((start, len(tokens)) for start in restarts))):
        earlier, later = (
            [c for c in claims if c.first < start],
            [c for c in claims if start <= c.first < end and c not in spent],
        )
        last_number = next((claim for claim in reversed(earlier) if claim.kind == NUMBER), None)
        for old, new in _slip_of_the_tongue(earlier, later, start) or superseded(earlier, later):
            if old.kind == NUMBER and old.family != new.family and old is not last_number and start not in restarts:
                continue
            spent.add(new)
            claims.remove(old)
            claims[:] = [c for c in claims if not (c.kind == "relation" and c.last == old.first and old.kind == NUMBER)]
            new.about, new.is_due = new.about or old.about, new.is_due or old.is_due
            new.family = old.family if new.family == NUMBER and old.family != SIGNAL_NAME else new.family
    return claims
