"""To stand until something happens is to move once it has. Finds the claims that hang on such an event."""

from collections.abc import Sequence

from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import Claim
from radiocheck.meaning.senses import grammar

LEAVE = frozenset(["leave.allowed", "authority", "initiative.on-command"])
"""What a move may wait for, besides another train."""
_UNTIL_WORDS, _UNTIL = frozenset(["пока"]), LEAVE | {"travel.wait", "travel.let-pass"}
_CIRCUMSTANCES = frozenset(["до", "после", "перед", "для", "при", "по", "под"])
_DELAYS = frozenset(["motion.stop", "schedule.late"])
_ONCE_WORDS = frozenset(["когда", "как", "если", "после", "потом", "затем", "только"])


def mark_conditions(tokens: Sequence[Token], claims: Sequence[Claim]) -> None:
    words = {token.word for token in tokens}
    awaited = [claim for claim in claims if claim.is_among(_UNTIL) and not claim.is_turned]
    is_until = bool(awaited) or not _UNTIL_WORDS.isdisjoint(words)
    is_until |= any(claim.value == "relation.past" and claim.tokens[0].word == "до" for claim in claims)
    is_banned_until = is_until or "без" in words or "до" in words
    is_once = not _ONCE_WORDS.isdisjoint(words) or any(claim.family == "initiative" for claim in awaited)
    for claim in claims:
        if claim.kind == "action" or (claim.kind == "state" and _is_deed(claim)):
            is_held = is_banned_until if claim.is_turned and claim.tokens[0].word != "без" else is_until
            claim.is_conditional = is_held if is_holding_back(claim) else is_once
    for before, claim in zip((None, *claims), claims, strict=False):
        claim.is_awaited = claim.kind in ("action", "state") and _is_awaited(tokens, before, claim)
        claim.is_awaited |= not claim.is_turned and _is_put_off(claim, claims)


def _is_deed(state: Claim) -> bool:
    """«Откройте» and «открою» are things to do, and «открыт» is not."""
    word = grammar(state.tokens[-1])
    return word.word_class == "verb" and not word.grammemes.isdisjoint(("impr", "INFN", "1per", "2per"))


def _is_put_off(claim: Claim, claims: Sequence[Claim]) -> bool:
    """«Задержите отправление» and «отправление задерживается» send nobody off."""
    is_named = claim.kind == "action" and grammar(claim.tokens[0]).word_class == "noun" and claim.family != "motion"
    delays = _DELAYS if claim.family == "passage" else frozenset(["progress.cease"])
    beside = (one for one in claims if claim.first - 1 <= one.last <= claim.first or one.first == claim.last)
    return is_named and any(one.is_among(delays) and not one.is_turned and one is not claim for one in beside)


def _is_awaited(tokens: Sequence[Token], before: Claim | None, claim: Claim) -> bool:
    if not claim.first or claim.tokens[0].after_break or claim.is_turned:
        return False
    word = grammar(claim.tokens[0])
    if before and before.value == "travel.wait" and before.last == claim.first and not before.is_turned:
        return "gent" in word.grammemes and claim.family != "heading"
    return claim.kind == "action" and word.word_class == "noun" and _preposition(tokens, claim.first) in _CIRCUMSTANCES


def _preposition(tokens: Sequence[Token], index: int) -> str:
    """The word before a noun and its adjective."""
    has_adjective = index > 1 and "ADJF" in grammar(tokens[index - 1]).grammemes
    return tokens[index - 1 - has_adjective].word


def is_holding_back(claim: Claim) -> bool:
    is_banned = claim.is_turned and (claim.kind == "action" or _is_deed(claim)) and claim.family != "motion"
    return claim.is_negated or is_banned or "motion.stop" in claim.facts
