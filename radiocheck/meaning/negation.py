"""Finds what each «не», «без», «нет» and «запрещаю» denies."""

from collections.abc import Iterator, Sequence
from collections.abc import Set as AbstractSet
from itertools import takewhile

from radiocheck.forms.lexicon import Lexicon
from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import Claim
from radiocheck.meaning.senses import grammar, starting_with, word_keys

_ABSENT, _FORBIDDEN, _AUXILIARY = "presence.absent", "leave.forbidden", "link.auxiliary"
_NOT, _WITHOUT, _BAN, _NONE = "link.negation", "link.without", "link.ban", "cue.no"
DENIALS = frozenset([_NOT, _WITHOUT, _BAN, _NONE, _FORBIDDEN])
_REACH = 4


def negated_words(lexicon: Lexicon, tokens: Sequence[Token], taken: AbstractSet[int]) -> Iterator[Claim]:
    """«Немигающий»: an unlisted word that is «не» and a listed one."""
    for index, token in enumerate(tokens):
        if index not in taken and token.word.startswith("не") and len(token.word) > 6 and token.number is None:
            for wording in starting_with(lexicon, word_keys(token.word[2:])):
                concept = lexicon.concepts[wording.concept]
                if len(wording.words) == 1 and not wording.context and concept.set.kind in ("state", "action"):
                    claim = Claim(concept.set.name, concept.id, index, index + 1, [token], concept, concept.facts)
                    yield negate(lexicon, claim)
                    break


def negate(lexicon: Lexicon, claim: Claim) -> Claim:
    """A negated concept is its opposite where it has one and is general enough: «не свободен» is «занят»."""
    concept, claim.is_turned = claim.concept, True
    opposite = lexicon.concepts[concept.opposite] if concept and concept.opposite else None
    if concept and opposite and opposite.set is concept.set:
        claim.concept, claim.value, claim.facts = opposite, opposite.id, opposite.facts
    else:
        # A thing that is not there is as good as faulty, dark or switched off.
        opposite = opposite or (lexicon.concepts[_ABSENT] if claim.kind == "thing" else None)
        claim.is_negated, claim.facts = not claim.is_negated, opposite.facts if opposite else frozenset()
    return claim


def apply_negations(lexicon: Lexicon, tokens: Sequence[Token], claims: Sequence[Claim]) -> None:
    """`claims` are in order. A negated claim grows to take in the word that negates it."""
    for place, link in enumerate(claims):
        if link.facts.isdisjoint(DENIALS):
            continue
        target = _target(tokens, link, claims[max(0, place - _REACH) : place], claims[place + 1 : place + 1 + _REACH])
        if target:
            negate(lexicon, target)
        if target and link.kind == "cue":
            target.first, target.last = min(target.first, link.first), max(target.last, link.last)
            target.tokens, link.facts = tokens[target.first : target.last], frozenset()


def _target(
    tokens: Sequence[Token], link: Claim, preceding: Sequence[Claim], following: Sequence[Claim]
) -> Claim | None:
    ahead, clause = _reached(tokens, following, link), _clause_before(tokens, preceding, link)
    behind = next((claim for claim in clause if _is_act(claim)), next(iter(clause), None))
    is_next = ahead is not None and ahead.first == link.last
    if _WITHOUT in link.facts:
        return ahead
    if _NONE in link.facts:
        if ahead and is_next and ahead.kind != "number" and "gent" in grammar(ahead.tokens[0]).grammemes:
            return ahead
        # In «свободных путей нет» it is the state that is denied.
        group = list(takewhile(lambda claim: "gent" in grammar(claim.tokens[0]).grammemes, clause))
        is_adjacent = bool(group) and all(
            grammar(t).word_class not in ("noun", "number") for t in tokens[group[0].last : link.first]
        )
        return next((claim for claim in group[:2] if claim.kind == "state"), group[0]) if is_adjacent else None
    if _NOT not in link.facts:
        is_object = (
            ahead and is_next and _is_act(ahead) and grammar(ahead.tokens[0]).grammemes.isdisjoint(("indc", "impr"))
        )
        return ahead if is_object else behind or ahead
    is_until = any(token.word == "пока" for token in tokens[max(0, link.first - 3) : link.first])
    if is_until and ahead and {"3per", "futr"} <= grammar(ahead.tokens[0]).grammemes:
        return None
    verb = grammar(tokens[link.last]) if link.last < len(tokens) else None
    if (
        is_until
        and verb
        and not verb.grammemes.isdisjoint(("futr", "PRTS"))
        and any(claim.kind == "action" for claim in preceding)
    ):
        # «Стойте, пока не дам команду».
        return None
    # «Отцеплять не будем» and «рекуперацию не применять» end with a verb that says nothing itself.
    follower = following[0] if following and following[0].first == link.last else None
    is_light = (
        follower
        and (_AUXILIARY in follower.facts or follower.family == "plain")
        and grammar(follower.tokens[0]).word_class != "small"
    )
    return behind if is_light and behind and not (ahead and (_is_act(ahead) or not _is_act(behind))) else ahead


def _is_act(claim: Claim) -> bool:
    return claim.kind == "action" or grammar(claim.tokens[0]).word_class == "verb"


def _reached(tokens: Sequence[Token], following: Sequence[Claim], link: Claim) -> Claim | None:
    end = link.last
    for claim in following:
        if claim.first > end or tokens[claim.first].after_break:
            return None
        if claim.kind not in ("cue", "relation"):
            return claim
        if _AUXILIARY not in claim.facts and claim.family != "plain":
            return None
        end = claim.last
    return None


def _clause_before(tokens: Sequence[Token], preceding: Sequence[Claim], link: Claim) -> list[Claim]:
    """What is stated earlier in the link's clause, the nearest first."""
    clause = takewhile(
        lambda claim: not any(t.after_break for t in tokens[claim.last : link.first + 1]), reversed(preceding)
    )
    return [claim for claim in clause if claim.kind in ("action", "state", "thing") and not claim.is_turned]
