"""To stand until something happens is to move once it has. Finds the claims that hang on such an event."""

from collections.abc import Sequence

from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import Claim
from radiocheck.meaning.senses import grammar

LEAVE = frozenset(["leave.allowed", "authority", "initiative.on-command"])
"""What a move may wait for, besides another train."""
_UNTIL_WORDS, _UNTIL = frozenset(["пока"]), LEAVE | {"travel.wait", "travel.let-pass"}
_CIRCUMSTANCES = frozenset(["до", "после", "перед", "для", "при", "по"])
_ONCE_WORDS = frozenset(["когда", "как", "если", "после", "потом", "затем", "только"])


def mark_conditions(tokens: Sequence[Token], claims: Sequence[Claim]) -> None:
    words = {token.word for token in tokens}
    awaited = [claim for claim in claims if claim.is_among(_UNTIL) and not claim.is_turned]
    is_until = bool(awaited) or not _UNTIL_WORDS.isdisjoint(words)
    is_until |= any(claim.value == "relation.past" and claim.tokens[0].word == "до" for claim in claims)
    is_once = not _ONCE_WORDS.isdisjoint(words) or any(claim.family == "initiative" for claim in awaited)
    for claim in claims:
        if claim.kind == "action":
            claim.is_conditional = is_until if is_holding_back(claim) else is_once
    for before, claim in zip((None, *claims), claims, strict=False):
        claim.is_awaited = claim.kind in ("action", "state") and _is_awaited(tokens, before, claim)


def _is_awaited(tokens: Sequence[Token], before: Claim | None, claim: Claim) -> bool:
    if not claim.first or claim.tokens[0].after_break or claim.is_turned:
        return False
    word = grammar(claim.tokens[0])
    if before and before.value == "travel.wait" and before.last == claim.first and not before.is_turned:
        return "gent" in word.grammemes and claim.family != "heading"
    return claim.kind == "action" and word.word_class == "noun" and tokens[claim.first - 1].word in _CIRCUMSTANCES


def is_holding_back(claim: Claim) -> bool:
    return claim.is_negated or "motion.stop" in claim.facts
