"""The plainest contradiction: one side denies the very thing that the other says."""

from collections.abc import Sequence

from radiocheck.meaning.claims import Claim
from radiocheck.meaning.senses import grammar


def is_reversed(said: Claim, back: Claim) -> bool:
    """«Не трогайтесь» and «трогаюсь»; but not «не открывается» and «откроем»."""
    if said.is_turned == back.is_turned or said.kind not in ("action", "state") or _root(said) != _root(back):
        return False
    if said.is_awaited or back.is_awaited or (said.is_conditional and back.is_conditional):
        return False
    return said.kind == "state" or (is_by_others(said) == is_by_others(back) and _is_past(said) <= _is_past(back))


def reversals(said: Claim, message: Sequence[Claim], reply: Sequence[Claim]) -> list[Claim]:
    """The reply's claims that reverse this one, unless either side has it both ways."""

    def is_twin(one: Claim, other: Claim) -> bool:
        is_same = _root(one) == _root(other) and one.is_turned == other.is_turned
        return is_same and is_by_others(one) == is_by_others(other) and not other.is_awaited

    if any(is_twin(said, other) or other.value == said.value != _root(other) for other in reply):
        return []
    return [back for back in reply if is_reversed(said, back) and not any(is_twin(back, other) for other in message)]


def is_by_others(claim: Claim) -> bool:
    """Neither party does it: «помощь подойдёт», «скорый идёт»."""
    return any("3per" in word.grammemes and word.word_class == "verb" for word in map(grammar, claim.tokens))


def _root(claim: Claim) -> int | str:
    return claim.turned_from or claim.value


def _is_past(claim: Claim) -> bool:
    return any("past" in grammar(token).grammemes for token in claim.tokens)
