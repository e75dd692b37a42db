"""Cuts a turn into clauses, and tells an order from what is only said beside it."""

from collections.abc import Iterator, Sequence
from collections.abc import Set as AbstractSet
from enum import IntEnum
from itertools import pairwise
from typing import NamedTuple

from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import Claim
from radiocheck.meaning.senses import grammar, is_governed, is_preposition, is_verb

_TRAFFIC = frozenset(["train-kind", "heading"])
_SUBJECTS = _TRAFFIC | {"end", "people", "weather", "trouble", "obstacle"}
_MODALS = frozenset(["надо", "нужно", "можно", "нет", "есть"])
_OPENERS = frozenset(["а", "но", "там", "тут", "он", "она", "они", "вы", "пока", "когда", "чтобы", "сейчас"])
_OWNERS = frozenset([("у", "меня"), ("у", "вас"), ("у", "нас"), ("у", "него"), ("за", "вами"), ("перед", "вами")])


class Mood(IntEnum):
    NONE = 0
    """Values with no verb: «на 5 путь», «стоянка 10 минут»."""
    TELL = 1
    """What is so, or what others do: «по второму идёт скорый»."""
    PLAN = 2
    """What the two parties will do: «принимаю на 5 путь», «заберёте вагоны»."""
    ORDER = 3


class Clause(NamedTuple):
    first: int
    last: int
    mood: Mood

    def holds(self, claim: Claim) -> bool:
        return self.first < claim.last <= self.last


def clauses_of(tokens: Sequence[Token], claims: Sequence[Claim], skipped: AbstractSet[int]) -> list[Clause]:
    """They cover every token. `skipped` are the words of parties and cues."""
    claim_at = {index: claim for claim in claims for index in range(claim.first, claim.last)}
    starts = [index for index, token in enumerate(tokens) if not index or token.after_break]
    is_marked = len(starts) > 1
    if not is_marked:
        starts += [index for index in range(1, len(tokens)) if _opens(tokens, index)]
    clauses: list[Clause] = []
    for first, last in pairwise([*starts, len(tokens)]):
        words = [index for index in range(first, last) if index not in skipped and not tokens[index].is_garble]
        heads = list(_heads(tokens, words, claim_at, is_marked))
        cuts = [_cut(tokens, *pair) for pair in pairwise(heads)]
        moods = [mood for _, mood in heads] or [_verbless(tokens, first, last, clauses)]
        for (start, end), mood in zip(pairwise([first, *cuts, last]), moods, strict=True):
            clause = Clause(start, end, mood)
            clauses.append(clause._replace(mood=_by_claims(tokens, clause, list(filter(clause.holds, claims)))))
    return clauses


def mark_grounds(clauses: Sequence[Clause], claims: Sequence[Claim], words: Sequence[str]) -> None:
    therefore = words.index("поэтому") if "поэтому" in words else 0
    highest = max((clause.mood for clause in clauses), default=Mood.NONE)
    for clause in clauses if highest >= Mood.PLAN else ():
        for claim in filter(clause.holds, claims):
            is_foretold = clause.mood is Mood.PLAN < highest and claim.concept is not None and not claim.is_turned
            claim.is_ground = clause.mood is Mood.TELL or (is_foretold and any(map(is_verb, claim.tokens)))
            claim.is_ground |= claim.last <= therefore


def _opens(tokens: Sequence[Token], index: int) -> bool:
    words = tuple(token.word for token in tokens[index : index + 2])
    return words[0] in _OPENERS or words in _OWNERS


def _heads(
    tokens: Sequence[Token], words: Sequence[int], claim_at: dict[int, Claim], is_marked: bool
) -> Iterator[tuple[int, Mood]]:
    """The predicates, and any subject that stands with none: «хвост на стрелках»."""
    moods = {index: mood for index in words if (mood := _mood(tokens[index], claim_at.get(index)))}
    finite = [i for i in moods if "INFN" not in grammar(tokens[i]).grammemes or tokens[i].word in _MODALS]
    for index in words:
        if index in moods:
            leaders = (i for i in finite if (i < index and is_marked) or abs(i - index) <= 2)
            if index in finite or not any(_takes_infinitive(tokens[i], claim_at.get(i)) for i in leaders):
                is_foretold = index not in finite and any(t.word == "вам" for t in tokens[index : index + 2])
                yield index, Mood.PLAN if is_foretold else moods[index]
        elif (claim := claim_at.get(index)) and claim.first == index and _is_subject(tokens, claim):
            is_alone = not moods if is_marked else all(abs(index - other) > 1 for other in moods)
            if is_alone:
                yield index, Mood.TELL


def _mood(token: Token, claim: Claim | None) -> Mood:
    word = grammar(token)
    if token.word in _MODALS or (word.word_class == "adjective" and not word.grammemes.isdisjoint(("PRTS", "ADJS"))):
        return Mood.TELL
    if word.word_class != "verb" or not word.is_in_dictionary or "GRND" in word.grammemes:
        return Mood.NONE
    if claim and is_warning(claim):
        return Mood.TELL
    if not word.grammemes.isdisjoint(("excl", "INFN")) or (claim and claim.family == "leave"):
        return Mood.ORDER
    return Mood.TELL if word.grammemes.isdisjoint(("1per", "2per", "incl")) else Mood.PLAN


def is_warning(claim: Claim) -> bool:
    """A ban takes an imperfective verb, so «не доедете» and «не вытащу» only say what would fail."""
    word = grammar(claim.tokens[-1]).grammemes
    return claim.tokens[0].word == "не" and {"perf", "futr"} <= word and "impf" not in word and claim.family != "motion"


def _takes_infinitive(token: Token, claim: Claim | None) -> bool:
    return claim is None or claim.is_weak or token.word in _MODALS


def _is_subject(tokens: Sequence[Token], claim: Claim) -> bool:
    is_counted = claim.first > 0 and tokens[claim.first - 1].number is not None and not claim.tokens[0].after_break
    is_named = "NOUN" in grammar(claim.tokens[-1]).grammemes or claim.is_among(_TRAFFIC)
    return (
        claim.is_among(_SUBJECTS)
        and is_named
        and "nomn" in grammar(claim.tokens[0]).grammemes
        and not (is_counted or is_governed(tokens, claim.first))
    )


def _cut(tokens: Sequence[Token], earlier: tuple[int, Mood], later: tuple[int, Mood]) -> int:
    """With no mark between two predicates, the first keeps at least one phrase."""
    start, end = earlier[0] + 1, later[0]
    phrases = [index for index in range(start + 1, end) if is_preposition(tokens[index])]
    joint = next((index for index in range(end - 1, start - 1, -1) if tokens[index].word == "и"), None)
    if joint is not None:
        return joint
    if phrases and Mood.TELL in (earlier[1], later[1]):
        return phrases[-1]
    end -= end > start and tokens[end - 1].word == "не"
    is_named = end > start and "nomn" in grammar(tokens[end - 1]).grammemes and not is_governed(tokens, end - 1)
    has_subject = later[1] is Mood.TELL and (end - 1 > start or is_named) and tokens[end - 1].number is None
    return end - has_subject


def _verbless(tokens: Sequence[Token], first: int, last: int, earlier: Sequence[Clause]) -> Mood:
    is_owned = not _OWNERS.isdisjoint(pairwise(token.word for token in tokens[first:last]))
    is_pointed = _opens(tokens, first) and tokens[first].word not in ("а", "но")
    return Mood.TELL if earlier and (is_owned or is_pointed) else Mood.NONE


def _by_claims(tokens: Sequence[Token], clause: Clause, claims: Sequence[Claim]) -> Mood:
    """A speed or a bare «вперёд» orders, and a plan for another train only tells."""
    actions = [claim for claim in claims if claim.kind == "action" and claim.is_due]
    is_bare_order = any(grammar(claim.tokens[-1]).word_class in ("noun", "adverb") for claim in actions)
    if clause.mood is Mood.NONE and (is_bare_order or any(claim.family == "speed" for claim in claims)):
        return Mood.PLAN
    is_own_plan = any(
        {"1per", "sing"} <= grammar(claim.tokens[0]).grammemes or claim.value == "travel.let-pass" for claim in claims
    )
    has_traffic = any(claim.is_among(_TRAFFIC) for claim in claims)
    has_traffic &= all(token.word not in ("вы", "вас") for token in tokens[clause.first : clause.last])
    return Mood.TELL if clause.mood is Mood.PLAN and is_own_plan and has_traffic and not actions else clause.mood
