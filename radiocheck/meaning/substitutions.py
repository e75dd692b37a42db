"""Finds a word that gave way to another. A right read-back drops words and adds some, but seldom trades one."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from radiocheck.language.morphology import are_kin, are_opposed
from radiocheck.meaning.claims import NAME, NUMBER, Claim
from radiocheck.meaning.clauses import Clause
from radiocheck.meaning.comparison import Comparison, agrees
from radiocheck.meaning.contrasts import Contrast
from radiocheck.meaning.leftovers import Word, echo_of, is_same_root, stand_alike
from radiocheck.meaning.parties import Party
from radiocheck.meaning.senses import grammar, is_verb
from radiocheck.meaning.turn import Turn

_SHORTEST = 3
"""A shorter unknown word is a scrap of another."""
_TELLING = frozenset(["people", "lighting", "obstacle", "travel.approach", "lamp"])
"""Even the weak concepts of these say something, unlike «путь» and «следую»."""


class _Leftover(NamedTuple):
    word: Word
    claim: Claim | None

    @property
    def is_listed(self) -> bool:
        return self.claim is not None and self.claim.concept is not None

    @property
    def kind(self) -> str:
        return self.claim.kind if self.claim else ""

    @property
    def span(self) -> range:
        return range(self.word.index, self.word.index + 1)


def other_words(message: Turn, reply: Turn, comparison: Comparison, owed: Sequence[Clause]) -> Iterator[Contrast]:
    """A word of an `owed` clause that gave way to another in the same place."""
    paired = {back for _, back in comparison.differing}
    new = [c for c in reply.stated if c not in paired and not any(_is_no_news(said, c) for said in message.stated)]
    gone, come = _leftovers(message, comparison.missing, reply), _leftovers(reply, new, message)
    returned = [said for said, _ in comparison.returned if not said.is_weak and not said.is_identity]
    has_values = sum(said.is_due for said in returned) > 2
    is_any_thing_back = any(said.kind in ("thing", NUMBER) for said in returned)
    is_sole = len(gone) == len(come) == 1
    for ours in (one for one in gone if message.clause_at(one.word.index) in owed):
        for theirs in (one for one in come if _are_alike(ours, one)):
            is_placed = stand_alike(ours.word, theirs.word, comparison)
            is_action = is_verb(ours.word.token)
            is_opposed = is_action and are_opposed(grammar(ours.word.token).lemma, grammar(theirs.word.token).lemma)
            are_listed = ours.is_listed and theirs.is_listed and ours.kind == theirs.kind
            # Among values that all came back, one verb for another is a matter of style.
            is_style = is_action and has_values
            if not is_opposed and (is_style or not (is_placed or (is_sole and are_listed))):
                continue
            is_plain = is_sole or (ours.kind == theirs.kind == "thing" and not is_any_thing_back)
            is_sure = is_opposed or (are_listed and is_placed and is_plain and not is_action)
            is_sure |= _is_other_name(ours, theirs) or _is_other_name(theirs, ours)
            yield Contrast(ours.span, theirs.span, is_sure)
            break


def _is_no_news(said: Claim, back: Claim) -> bool:
    """It agrees, and is no narrower than a general word."""
    return (
        agrees(said, back)
        and not (said.is_weak and said.kind != "action" and not back.is_weak)
        and (said.value != "leave.allowed" or back.family == "leave")
    )


def _leftovers(turn: Turn, claims: Sequence[Claim], other: Turn) -> list[_Leftover]:
    """The words of these claims, and the unknown ones, that the other turn has in no form."""
    telling = [c for c in claims if c.kind not in ("relation", NUMBER) and (not c.is_weak or c.is_among(_TELLING))]
    unknown = (Word(turn, index) for index in turn.unknown if len(turn.words[index]) >= _SHORTEST)
    words = [_Leftover(word, None) for word in unknown if not _has_kin(word, other)]
    for claim in telling:
        own = (Word(turn, index) for index in reversed(range(claim.first, claim.last)) if index in turn.content)
        full = [word for word in own if grammar(word.token).word_class != "small"]
        fresh = [word for word in full if not _has_kin(word, other)]
        words += [_Leftover(word, claim) for word in fresh[:1]]
    return sorted(words, key=lambda leftover: leftover.word.index)


def _are_alike(ours: _Leftover, theirs: _Leftover) -> bool:
    """One could stand for the other in a sentence, and neither is garble."""
    said, back = grammar(ours.word.token), grammar(theirs.word.token)
    is_garble = ours.word.token.is_garble or theirs.word.token.is_garble
    is_garble &= not (_is_other_name(ours, theirs) or _is_other_name(theirs, ours))
    if said.word_class == "adverb" or (is_garble and not (said.is_in_dictionary and back.is_in_dictionary)):
        return False
    if ours.claim and theirs.claim and (ours.claim.is_turned or theirs.claim.is_turned):
        return False
    return said.word_class == back.word_class or ours.kind == theirs.kind == "thing"


def _is_other_name(name: _Leftover, other: _Leftover) -> bool:
    """A station may bear a common word's name: «на Кубинку» where the other side says «на Манихино»."""
    if not (name.claim and name.claim.family == NAME and name.claim.about) or other.claim or not other.word.index:
        return False
    return other.word.turn.words[other.word.index - 1] == name.word.turn.words[name.word.index - 1]


def _has_kin(word: Word, other: Turn) -> bool:
    """The other turn has this word, or one made from its root to the same effect."""
    lemma = grammar(word.token).lemma
    return echo_of(word.token, other) is not None or any(
        are_kin(lemma, grammar(other.tokens[index]).lemma) for index in other.content
    )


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


def other_recipients(message: Turn, reply: Turn) -> Iterator[Contrast]:
    """«Доложите диспетчеру» comes back as «доложу дежурному»."""

    def recipients(turn: Turn) -> list[Party]:
        posts = (party for party in turn.parties if party.role and party.first and not party.surname)
        return [party for party in posts if "datv" in grammar(turn.tokens[party.first]).grammemes and party.is_oblique]

    ours, theirs = recipients(message), recipients(reply)
    if len(ours) == len(theirs) == 1 and ours[0].role != theirs[0].role:
        said, back = ours[0].first, theirs[0].first
        if is_same_root(message.tokens[said - 1], reply.tokens[back - 1]):
            yield Contrast(range(said, said + 1), range(back, back + 1))
