"""Differences that no two claims show: a word denied on one side, a move turned round, a promise taken as done."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from radiocheck.language.morphology import are_kin, are_opposed
from radiocheck.meaning.claims import NAME, NUMBER, Claim
from radiocheck.meaning.clauses import Clause
from radiocheck.meaning.comparison import Comparison, agrees, is_foretold, is_fulfilled
from radiocheck.meaning.leftovers import Word, echo_of, replaced_words, shared_words
from radiocheck.meaning.senses import grammar, is_governed, is_preposition, is_verb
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


def other_words(message: Turn, reply: Turn, comparison: Comparison, owed: Sequence[Clause]) -> Iterator[Contrast]:
    """A word of an `owed` clause that gave way to another in the same place."""
    is_any_thing_back = any(
        said.kind in ("thing", NUMBER) and not said.is_weak and not said.is_identity for said, _ in comparison.returned
    )
    has_values = sum(not said.is_weak and said.is_due for said, _ in comparison.returned) > 2
    for ours, theirs, are_listed in replaced_words(message, reply, comparison):
        said, back = grammar(ours.token), grammar(theirs.token)
        is_garble = (ours.token.is_garble or theirs.token.is_garble) and not (
            said.is_in_dictionary and back.is_in_dictionary
        )
        is_reworded = said.word_class == "adverb" or has_kin(ours, reply) or has_kin(theirs, message)
        # Among values that all came back, one verb for another is a matter of style.
        is_reworded |= is_verb(ours.token) and has_values and not are_opposed(said.lemma, back.lemma)
        if not is_garble and not is_reworded and message.clause_at(ours.index) in owed:
            is_sure = are_listed and not is_any_thing_back
            is_sure |= is_verb(ours.token) and are_opposed(said.lemma, back.lemma)
            is_sure |= _is_other_name(ours, theirs) or _is_other_name(theirs, ours)
            yield Contrast(range(ours.index, ours.index + 1), range(theirs.index, theirs.index + 1), is_sure)


def _is_other_name(name: Word, word: Word) -> bool:
    """A station may bear a common word's name: «на Кубинку» where the other side says «на Манихино»."""
    is_name = any(claim.family == NAME and claim.first == name.index and claim.about for claim in name.turn.stated)
    is_placed = word.index > 0 and word.turn.words[word.index - 1] == name.turn.words[name.index - 1]
    return is_name and is_placed and word.index in word.turn.unknown


def other_things(message: Turn, reply: Turn, comparison: Comparison) -> Iterator[Contrast]:
    """Each side names one thing of a set that the other does not: «на вагоне» and «на локомотиве»."""
    paired = {claim for pair in comparison.differing for claim in pair}

    def lone(claims: Sequence[Claim], other: Turn) -> dict[str, Claim]:
        things = [c for c in claims if c.kind == "thing" and not (c.is_weak or c.is_turned or c in paired)]
        things = [c for c in things if not any(agrees(c, one) or agrees(one, c) for one in other.stated)]
        return {c.family: c for c in things if sum(one.family == c.family for one in things) == 1}

    theirs = lone(comparison.added, message)
    for family, said in lone(comparison.missing, reply).items():
        if (back := theirs.get(family)) and not said.is_ground:
            yield Contrast(range(said.first, said.last), range(back.first, back.last), is_sure=False)


def has_kin(word: Word, other: Turn) -> bool:
    """The other turn has this word, or one made from its root to the same effect."""
    lemma = grammar(word.token).lemma
    return echo_of(word.token, other) is not None or any(
        are_kin(lemma, grammar(other.tokens[index]).lemma) for index in other.content
    )
