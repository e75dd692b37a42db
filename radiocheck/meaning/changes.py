"""Drops what a turn names only as the way things were: «с сорока до шестидесяти», «был красный, теперь жёлтый»."""

from collections.abc import Sequence
from itertools import pairwise

from radiocheck.language.morphology import analyse
from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import NUMBER, Claim
from radiocheck.meaning.senses import grammar

_CHANGES = frozenset(["pace-change", "span", "trend", "travel.change"])
_MEASURES = (NUMBER, "speed", "duration", "interval", "time", "cars")
_WAS, _NOW = ("был", "была", "было", "были"), ("теперь", "сейчас", "уже")


def without_former(tokens: Sequence[Token], claims: Sequence[Claim]) -> list[Claim]:
    words = [token.word for token in tokens]
    former = {claim for claim in claims if claim.kind == "state" and _is_past_state(words, claim, claims)}
    for old, new in pairwise(claim for claim in claims if claim.kind == NUMBER):
        if _is_changed(words, old, new, claims):
            former.add(old)
            if new.family == NUMBER:
                new.family, new.is_due = old.family, old.is_due
    return [claim for claim in claims if claim not in former]


def _is_changed(words: Sequence[str], old: Claim, new: Claim, claims: Sequence[Claim]) -> bool:
    if not old.first or any(one.family not in _MEASURES or one.tokens[-1].inflection.ordinal for one in (old, new)):
        return False
    before, between = words[old.first - 1], words[old.last : new.first]
    if before in _WAS:
        return len(between) <= 2 and any(word in _NOW for word in between)
    is_change = any(claim.is_among(_CHANGES) and claim.last <= old.first for claim in claims)
    # «Снизьте скорость с 10 до 12 часов» gives a period, and «перенесли с 10 на 12» a change.
    is_period = "time" in (old.family, new.family) and between[-1:] == ["до"]
    return (
        is_change and before in ("с", "со") and len(between) <= 2 and between[-1:] in (["до"], ["на"]) and not is_period
    )


def _is_past_state(words: Sequence[str], state: Claim, claims: Sequence[Claim]) -> bool:
    word = grammar(state.tokens[-1])
    is_auxiliary = state.first > 0 and words[state.first - 1] in _WAS
    if not (is_auxiliary or (word.word_class == "verb" and {"past", "impf"} <= word.grammemes)):
        return False
    later = (claim for claim in claims if claim.first >= state.last)
    is_undone = any(
        claim.value in ("travel.repair", "travel.change")
        or (claim.family == state.family and claim.about <= state.about)
        for claim in later
    )
    # «Сейчас вызову» says what the speaker will do, and not how things are.
    following = (after for before, after in pairwise(words[state.last :]) if before in _NOW)
    return is_undone or any("1per" not in analyse(word).grammemes for word in following)
