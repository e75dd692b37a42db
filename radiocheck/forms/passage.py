"""A run of words from one or more utterances, and every phrasebook word that can be heard in it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate
from typing import Any, NamedTuple

from radiocheck.core.events import Speech
from radiocheck.forms.lexicon import Lexicon
from radiocheck.language.corrections import MARKER, apply_corrections
from radiocheck.language.tokens import Token

_CUT = 0.05
"""Taken off a likeness for each word break that has to be moved."""
_SHORTEST_CUT = 3


class Hit(NamedTuple):
    """Positions count the letters of the passage, with spaces left out."""

    start: int
    end: int
    likeness: float


class Passage:
    def __init__(self, lexicon: Lexicon, speech: Mapping[int, Speech], tokens: Sequence[Token]) -> None:
        self.lexicon, self.speech, self._uncorrected = lexicon, speech, tokens
        is_corrected = any(token.word == MARKER for token in tokens)
        self.is_correction = is_corrected and tokens[0].word == MARKER
        self.tokens = apply_corrections(tokens, lexicon.are_rivals) if is_corrected else tokens
        self.is_heard = any(one.evidence is not None for one in speech.values())
        self.spellings = ["####" if t.word.isdecimal() else t.word.replace(" ", "") for t in self.tokens]
        self.bounds = [0, *accumulate(map(len, self.spellings))]
        self.length = self.bounds[-1]
        self.found: dict[Any, Any] = {}
        """The matcher's results for this passage."""

    @classmethod
    def of(cls, lexicon: Lexicon, index: int, speech: Speech) -> "Passage":
        text = speech.text if speech.intelligible else ""
        return cls(lexicon, {index: speech}, lexicon.tokenize(text, index, is_heard=speech.evidence is not None))

    @property
    def first(self) -> Speech:
        return self.speech[min(self.speech)]

    @property
    def last(self) -> Speech:
        return self.speech[max(self.speech)]

    @property
    def is_intelligible(self) -> bool:
        return all(one.intelligible for one in self.speech.values())

    def joined(self, other: "Passage") -> "Passage":
        return Passage(self.lexicon, {**self.speech, **other.speech}, [*self._uncorrected, *other._uncorrected])

    def cut(self, start: int, end: int) -> "Passage":
        """The words that lie mostly between two positions."""
        tokens = [t for i, t in enumerate(self.tokens) if 2 * start <= self.bounds[i] + self.bounds[i + 1] < 2 * end]
        if len(tokens) == len(self.tokens):
            return self
        return Passage(self.lexicon, {t.utterance: self.speech[t.utterance] for t in tokens} or self.speech, tokens)

    def touching(self, start: int, end: int) -> Sequence[Token]:
        return (
            self.tokens[max(0, bisect_right(self.bounds, start) - 1) : bisect_left(self.bounds, end)]
            if end > start
            else []
        )

    def letters(self, start: int, end: int) -> str:
        return "".join(self.spellings)[start:end]

    def quote(self, tokens: Sequence[Token] | None = None) -> str:
        """The words as they were written, from the first of these tokens to the last."""
        spans = spans_of(self.tokens if tokens is None else tokens)
        return " ".join(self.speech[index].text[start:end] for index, start, end in spans)

    @cached_property
    def hits(self) -> dict[str, list[Hit]]:
        hits: dict[str, list[Hit]] = {}
        for index, token in enumerate(self.tokens):
            if token.number is not None:
                hits.setdefault(f"#{token.number}", []).append(Hit(self.bounds[index], self.bounds[index + 1], 1))
        text = "".join(self.spellings)
        for start, end, moved in self._pieces():
            for word, likeness in self.lexicon.sounds_like(text[start:end], self.is_heard, not moved):
                if not moved or len(word) >= _SHORTEST_CUT or likeness == 1:
                    hits.setdefault(word, []).append(Hit(start, end, likeness - _CUT * moved))
        return {word: found if len(found) == 1 else _strongest(found) for word, found in hits.items()}

    def _pieces(self) -> Iterator[tuple[int, int, int]]:
        """Words, joins of neighbours and parts of unknown words, each with the number of breaks moved."""
        bounds, tokens = self.bounds, self.tokens
        is_odd = [t.number is None and not self.lexicon.is_known(t.word) for t in tokens]
        for index, token in enumerate(tokens):
            if token.word.isdecimal():
                continue
            start, end = bounds[index], bounds[index + 1]
            if token.number is None or self.is_heard:
                yield start, end, 0 if token.number is None else 2
            for last in range(index + 1, min(len(tokens), index + 3)):
                if tokens[last].word.isdecimal() or not (
                    self.is_heard or token.word == "не" or any(is_odd[index : last + 1])
                ):
                    break
                yield start, bounds[last + 1], 1
            if not is_odd[index] or (not self.is_heard and end - start < 7):
                continue
            for middle in range(start + 1, end):
                yield start, middle, 1
                yield middle, end, 1
                if self.is_heard:
                    yield from ((before, middle, 2) for before in bounds[max(0, index - 1) : index])
                    yield from ((middle, after, 2) for after in bounds[index + 2 : index + 3])
                    yield from ((middle, inner, 2) for inner in range(middle + 4, end))


def _strongest(hits: list[Hit]) -> list[Hit]:
    """Of hits that mostly overlap, only the best two: a neighbour may need the letters that the best one takes."""
    kept: list[Hit] = []
    for hit in sorted(hits, key=lambda hit: -hit.likeness):
        rivals = [other for other in kept if min(hit.end, other.end) > max(hit.start, other.start)]
        if not rivals or (len(rivals) < 3 and all(other.likeness < 0.98 for other in rivals)):
            kept.append(hit)
    return kept


def spans_of(tokens: Sequence[Token]) -> list[tuple[int, int, int]]:
    """For each utterance among the tokens: its index, and where they start and end in its text."""
    spans: dict[int, tuple[int, int]] = {}
    for token in tokens:
        start, end = spans.get(token.utterance, (token.start, token.end))
        spans[token.utterance] = min(start, token.start), max(end, token.end)
    return [(index, start, end) for index, (start, end) in spans.items()]
