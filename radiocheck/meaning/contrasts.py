"""Differences that no two claims show: a word denied on one side, a move turned round, a promise taken as done."""

from collections.abc import Iterator
from typing import NamedTuple

from radiocheck.meaning.agreement import is_foretold, is_fulfilled
from radiocheck.meaning.claims import NAME, NUMBER, Claim
from radiocheck.meaning.clauses import Clause
from radiocheck.meaning.comparison import Comparison, agrees
from radiocheck.meaning.leftovers import Word, shared_words
from radiocheck.meaning.senses import grammar, is_governed, is_preposition
from radiocheck.meaning.turn import Turn

_FROM, _TO = "course.from", "course.to"
_HAS_ENDS = ("track", NUMBER, NAME, "place", "yard")
_CARRYING = frozenset(["motion.move", "placing", "rearranging"])
_NOMINAL, _REACH = ("noun", "adjective"), 4


class Contrast(NamedTuple):
    said: range
    back: range
    """The tokens on each side."""
    is_sure: bool = True


def denied_words(message: Turn, reply: Turn) -> Iterator[Contrast]:
    """A word outside the lexicon that only one side denies."""
    for ours, theirs in shared_words(message, reply):
        said, back = _with_denial(ours), _with_denial(theirs)
        is_same_word = grammar(ours.token).lemma[:5] == grammar(theirs.token).lemma[:5]
        if is_same_word and (len(said) > 1) != (len(back) > 1):
            yield Contrast(said, back)


def _with_denial(word: Word) -> range:
    """The word, and any «не», «без» or «нет» that bears on it."""
    turn, index = word.turn, word.index
    words, own = turn.words, grammar(word.token)
    first = index - (index > 1 and "Apro" in grammar(turn.tokens[index - 1]).grammemes and words[index - 2] == "без")
    is_lacking = own.word_class in _NOMINAL and "gent" in own.grammemes and not is_governed(turn.tokens, index)
    is_lacking &= not own.is_like_surname
    if first and not word.token.after_break and words[first - 1] in ("не", "без", *["нет"] * is_lacking):
        return range(first - 1, index + 1)
    light = {cue.first for cue in turn.cues if cue.family == "plain" or "link.auxiliary" in cue.facts}
    for place in range(index + 1, min(len(words), index + _REACH + 1)) if is_lacking else ():
        if turn.tokens[place].after_break:
            break
        if words[place] == "нет" or (words[place] == "не" and place + 1 in light):
            return range(index, place + 1 + (words[place] == "не"))
        if not (is_preposition(turn.tokens[place]) or is_governed(turn.tokens, place)):
            break
    return range(index, index + 1)


def reversed_moves(message: Turn, reply: Turn, comparison: Comparison) -> Iterator[Contrast]:
    """One side leaves the place that the other goes to: «с 4 пути» and «на 4 путь»."""
    for said, back in comparison.returned:
        ends = _end_of(message, said), _end_of(reply, back)
        is_twice = any(sum(agrees(said, one) for one in turn.stated) > 1 for turn in (message, reply))
        if set(ends) != {_FROM, _TO} or is_twice:
            continue
        # «Заезжайте на 4, возьмёте вагоны» may come back as «с 4 беру вагоны».
        ours, theirs = message.clause_at(said.first), reply.clause_at(back.first)
        moves = [(a, b) for a, b in comparison.returned if b.is_among(_CARRYING) and theirs.holds(b)]
        if all(ours.holds(a) for a, _ in moves):
            yield Contrast(_with_preposition(message, said), _with_preposition(reply, back))


def _end_of(turn: Turn, claim: Claim) -> str | None:
    if claim.family not in _HAS_ENDS:
        return None
    words = _with_preposition(turn, claim)
    preposition, before = turn.words[words.start], [c for c in turn.stated if c.last == words.start]
    if claim.family in (NAME, "place") and preposition in ("до", "от"):
        is_measured = any(one.family in ("distance", "cars") for one in turn.stated)
        return None if is_measured else _TO if preposition == "до" else _FROM
    is_signal = any(one.family.startswith("signal") for one in before)
    if is_signal or not _carries(turn, turn.clause_at(claim.first)):
        return None
    if _FROM in claim.about:
        return _FROM
    last = claim.tokens[-1]
    is_at = "пути" in turn.words[claim.last : claim.last + 2] or last.word.endswith(("ом", "ем", "е", "ах"))
    return _TO if _TO in claim.about and not is_at else None


def _carries(turn: Turn, clause: Clause) -> bool:
    return any(clause.holds(claim) and claim.is_among(_CARRYING) for claim in turn.stated)


def _with_preposition(turn: Turn, claim: Claim) -> range:
    before = range(claim.first - 1, max(-1, claim.first - 3), -1)
    return range(next((index for index in before if is_preposition(turn.tokens[index])), claim.first), claim.last)


def early_reports(message: Turn, reply: Turn, comparison: Comparison) -> Iterator[Contrast]:
    """«Выходной открою» comes back as «выходной открыт». People also say so loosely."""
    for said, back in comparison.returned:
        is_same = said.value == back.value and said.concept is not None and said.concept.is_safety
        is_hedged = not {"будет", "будут", "когда", "как", "пока"}.isdisjoint(reply.words)
        if is_same and is_foretold(said) and is_fulfilled(back) and not (is_hedged or back.is_turned):
            yield Contrast(range(said.first, said.last), range(back.first, back.last), is_sure=False)
