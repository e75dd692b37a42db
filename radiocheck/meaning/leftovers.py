"""The words of two turns that the lexicon does not hold: which are shared, and which stand in each other's place."""

from collections.abc import Sequence
from dataclasses import dataclass

from rapidfuzz.distance import Prefix

from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import Claim
from radiocheck.meaning.comparison import Comparison
from radiocheck.meaning.parties import is_same_name
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Turn

_ROOT = 5
_ASPECT_PREFIXES = ("с", "по", "про", "за", "на")


@dataclass(frozen=True)
class Word:
    turn: Turn
    index: int

    @property
    def token(self) -> Token:
        return self.turn.tokens[self.index]

    @property
    def is_negated(self) -> bool:
        return self.denial > 0

    @property
    def denial(self) -> int:
        """How many words before it deny it: one in «не открыт», two in «без моей команды»."""
        before = self.turn.tokens[max(0, self.index - 2) : self.index]
        if before and before[-1].word in ("не", "без"):
            return 1
        return 2 if len(before) == 2 and before[0].word == "без" and "Apro" in grammar(before[1]).grammemes else 0


def is_same_root(first: Token, second: Token) -> bool:
    """«Проверьте» and «проверяю», «сделать» and «делать»; but not «включить» and «выключить»."""
    ours, theirs = sorted((grammar(first).lemma, grammar(second).lemma), key=len)
    if not ours or ours == theirs:
        return bool(ours) or first.number == second.number
    if not set(grammar(first).lemmas).isdisjoint(grammar(second).lemmas):
        return True
    shared = Prefix.similarity(ours, theirs)
    is_aspect = theirs.endswith(ours) and theirs.removesuffix(ours) in _ASPECT_PREFIXES
    return is_aspect or shared >= min(_ROOT, max(3, len(ours) - 1))


def echo_of(token: Token, turn: Turn) -> int | None:
    """Where the turn has this word, in any form."""
    is_name = token.is_capitalised or token.is_garble or not grammar(token).is_in_dictionary
    for index, other in enumerate(turn.tokens):
        if is_same_root(token, other) or (is_name and len(other.word) > 2 and is_same_name(token.word, other.word)):
            return index
    return None


def shared_words(message: Turn, reply: Turn) -> list[tuple[Word, Word]]:
    echoes = ((index, echo_of(message.tokens[index], reply)) for index in message.unknown)
    return [(Word(message, index), Word(reply, echo)) for index, echo in echoes if echo is not None]


def stand_alike(ours: Word, theirs: Word, comparison: Comparison) -> bool:
    """Whether the two have the same neighbour, on either side."""
    twins = [(a, b) for a, b in comparison.answered if a.kind != "relation"]

    def beside(word: Word) -> list[int]:
        turn, content = word.turn, word.turn.content
        own = next((claim for claim in turn.claims if claim.first <= word.index < claim.last), None)
        first, last = (own.first, own.last) if own else (word.index, word.index + 1)
        before = [i for i in content if i < first][-1:]
        after = [i for i in content if i >= last][:1]
        is_open = [i for i in before if not any(t.after_break for t in turn.tokens[i + 1 : first + 1])]
        return is_open + [i for i in after if not any(t.after_break for t in turn.tokens[last : i + 1])]

    return any(
        is_same_root(ours.turn.tokens[a], theirs.turn.tokens[b])
        or any(x.first <= a < x.last and y.first <= b < y.last for x, y in twins)
        for a in beside(ours)
        for b in beside(theirs)
    )


def overlap(message: Turn, reply: Turn, comparison: Comparison) -> tuple[float, float]:
    """How much of the message the reply takes up, and how much of the reply that is. Weak claims count half."""

    def weight(claims: Sequence[Claim]) -> float:
        return sum(0.5 if c.is_weak else 1 for c in set(claims) if c.kind != "relation" and not c.is_identity)

    pairs = comparison.answered
    words = len(shared_words(message, reply))
    ours, theirs = weight([a for a, _ in pairs]) + words, weight([b for _, b in pairs]) + words
    return ours / max(0.5, weight(message.claims) + len(message.unknown)), theirs / max(
        0.5, weight(reply.claims) + len(reply.unknown)
    )
