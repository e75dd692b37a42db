"""Marks the claims that a turn insists on, as against those that it only mentions."""

from collections.abc import Sequence
from itertools import pairwise

from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import NUMBER, Claim
from radiocheck.meaning.clauses import is_warning
from radiocheck.meaning.parties import Party
from radiocheck.meaning.senses import grammar

_REASON_REACH = 6
_BARELY_GUESSED = 0.8
_FORMERLY = frozenset(["с", "со", "после", "был", "была", "было"])
_ABILITY = frozenset(["мочь", "смочь", "удаться", "удаваться", "получаться", "успеть", "успевать"])
_GOING = frozenset(["иду", "пойду", "схожу"])
_CIRCUMSTANCE = frozenset(["после", "до", "перед", "для", "под", "при", "по", "от"])


def mark_due(tokens: Sequence[Token], claims: Sequence[Claim], cues: Sequence[Claim], parties: Sequence[Party]) -> None:
    """A safety claim is due, unless it gives a reason, describes the past, or says where the called train is."""
    aside = {
        index
        for cue in cues
        if "cue.reason" in cue.facts
        for index in range(cue.last, _clause_end(tokens, cue.last, _REASON_REACH))
    }
    for claim in claims:
        if claim.first and tokens[claim.first - 1].word in _GOING and "INFN" in grammar(claim.tokens[0]).grammemes:
            # «Пойду открывать» is the speaker's own business.
            aside.add(claim.first)
        if claim.value == "shunting-case.riding":
            aside.update(range(claim.first, _clause_end(tokens, claim.first, _REASON_REACH)))
    for old, new in pairwise(claims):
        if old.value == new.value and new.is_negated and old.last == new.first:
            # «Назад не осаживайте» denies both words.
            aside.add(old.first)
        # In «зелёный сменился на жёлтый» and «с зелёного на жёлтый» only the second holds.
        is_former = old.first > 0 and tokens[old.first - 1].word in _FORMERLY and new.family == old.family
        if old.kind == "state" and (is_former or _has_changed(new)):
            aside.add(old.first)
        if _has_changed(old) and new.kind == "state" and [t.word for t in tokens[new.last : new.last + 1]] == ["на"]:
            aside.update([new.first] if new.first == old.last else ())
    for lifted in (claim for claim in claims if claim.value in ("validity.lifted", "edge.end")):
        # The speed of a restriction that is lifted binds nobody.
        aside.update(claim.first for claim in claims if claim.family == "speed" and claim.first < lifted.first)
    for party in parties:
        words = [token.word for token in tokens[party.last : party.last + 3]]
        if (
            (party.train or party.role == "driver")
            and words[::2] == ["на", "пути"]
            and not tokens[party.last].after_break
        ):
            aside.add(party.last + 1)
    for claim in claims:
        if claim.concept:
            is_stressed = claim.concept.is_safety or (claim.kind == "action" and claim.is_negated)
            is_stressed &= not (
                claim.value == "motion.stop"
                and claim.tokens[0].word == "не"
                and "indc" in grammar(claim.tokens[-1]).grammemes
            )
            claim.is_due = is_stressed and (claim.kind != "action" or _is_asked(tokens, claim))
        claim.is_identity |= claim.kind == NUMBER and claim.is_negated
        claim.is_due &= not claim.is_identity and claim.first not in aside and not _is_wild_guess(claim)
        claim.is_due &= not claim.is_awaited and not is_warning(claim)


def _has_changed(claim: Claim) -> bool:
    return claim.value == "travel.change" and "past" in grammar(claim.tokens[0]).grammemes


def _is_wild_guess(claim: Claim) -> bool:
    """Garble can be made into a short word or a lone number by chance, and then shows nothing to have been said."""
    is_easy = claim.family == NUMBER or claim.kind == "action" or sum(len(token.word) for token in claim.tokens) < 6
    return claim.likeness < (1 if is_easy else _BARELY_GUESSED)


def _clause_end(tokens: Sequence[Token], first: int, reach: int) -> int:
    last = min(len(tokens), first + reach)
    return next((index for index in range(first + 1, last) if tokens[index].after_break), last)


def _is_asked(tokens: Sequence[Token], action: Claim) -> bool:
    """«Остановитесь» and «с остановкой» ask for a stop; «стоит» and «после остановки» only speak of one."""
    around = tokens[max(0, action.first - 1) : action.last + 1]
    if any(grammar(token).lemma in _ABILITY for token in around) and action.is_turned:
        return False
    if any(token.word == "будут" for token in around):
        return False
    for word in map(grammar, action.tokens):
        if word.word_class == "verb":
            return not word.grammemes.isdisjoint(("impr", "INFN", "2per")) or {"1per", "plur"} <= word.grammemes
    return not action.first or tokens[action.first - 1].word not in _CIRCUMSTANCE
