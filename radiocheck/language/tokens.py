"""Splits text into words and numbers, each with its place in the text."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from radiocheck.language.numbers import NUMERALS, Inflection, read_number
from radiocheck.language.sounds import fold

_PIECE = re.compile(
    r"(\d{1,9})(?:[-‐-―−]?(?:[ыиое]?й|[ое]?го|[ое]?му|[оеыи]м|ти|мя|[уе]?х)\b|[-‐-―−][а-я]{1,2}\b)?|[^\W\d_]+|№|\[(?:…|\.\.\.)\]",
    re.I,
)
_PAUSE = re.compile(r"[,;:(]")
_FULL_STOP = re.compile(r"[.!?…]")
COMMA, SENTENCE = 1, 2
UNHEARD = "…"
"""The word for «[…]», which marks speech that nobody made out."""
_DETACHED_ENDINGS = {"й", "ий", "ый", "ой", "го", "ого", "его", "му", "ому", "ом", "ем", "ти"}
_INVISIBLE = str.maketrans("\u0301\u00ad\u200b", "___")
_LONGEST_NUMBER = 8


class Token(NamedTuple):
    word: str
    start: int
    end: int
    utterance: int = 0
    number: int | None = None
    inflection: Inflection = Inflection()
    after_break: int = 0
    """The punctuation before it: none, COMMA or SENTENCE."""
    likeness: float = 1.0
    """Below 1 when the text has other letters here, and `word` is a guess at them."""
    is_garble: bool = False
    """Recognised as no word that was to be expected."""
    is_capitalised: bool = False

    @property
    def is_guessed(self) -> bool:
        return self.likeness < 1


@dataclass(frozen=True)
class Replacements:
    """Phrases that stand for one word, such as «дэ эс пэ» for «ДСП», or for none, as fillers do."""

    by_first_word: Mapping[str, Sequence[tuple[tuple[str, ...], str]]]

    @classmethod
    def of(cls, phrases: Mapping[str, str]) -> "Replacements":
        table: dict[str, list[tuple[tuple[str, ...], str]]] = {}
        for phrase in sorted(phrases, key=len, reverse=True):
            words = tuple(token.word for token in split(phrase))
            if words:
                table.setdefault(words[0], []).append((words, fold(phrases[phrase])))
        return cls(table)

    def apply(self, tokens: Sequence[Token]) -> list[Token]:
        result = []
        index = pause = 0
        while index < len(tokens):
            token, length = tokens[index], 1
            for words, word in self.by_first_word.get(token.word, ()):
                if tuple(t.word for t in tokens[index : index + len(words)]) == words:
                    length = len(words)
                    token = token._replace(word=word, end=tokens[index + length - 1].end)
                    break
            if token.word:
                result.append(token._replace(after_break=pause) if pause > token.after_break else token)
            pause = 0 if token.word else max(pause, token.after_break)
            index += length
        return result


def split(text: str, utterance: int = 0) -> list[Token]:
    tokens: list[Token] = []
    for found in _PIECE.finditer(text):
        previous = tokens[-1] if tokens else None
        between = text[previous.end if previous else 0 : found.start()]
        word = found[1] or fold(found[0])
        if word == "№" or (found[0] in ("N", "n", "No") and not text[found.end() : found.end() + 1].isdecimal()):
            word = "номер"
        elif word[0] == "[":
            word = UNHEARD
        elif word == "n":
            word = "н"
        if previous and between != " " and between.translate(_INVISIBLE) == "_" != between:
            tokens[-1] = previous._replace(word=previous.word + word, end=found.end())
        elif word in _DETACHED_ENDINGS and previous and previous.word.isdecimal() and between == " ":
            tokens[-1] = previous._replace(end=found.end())
        else:
            pause = (
                0 if between == " " else SENTENCE if _FULL_STOP.search(between) else int(bool(_PAUSE.search(between)))
            )
            tokens.append(
                Token(
                    word,
                    *found.span(),
                    utterance,
                    after_break=pause,
                    is_garble=word == UNHEARD,
                    is_capitalised=found[0].istitle(),
                )
            )
    return tokens


def compose_numbers(tokens: Sequence[Token], *, trust_breaks: bool = True) -> Iterator[Token]:
    """Joins numerals into numbers. A recogniser's commas are guesses, so they need not part one."""
    index = 0
    while index < len(tokens):
        token, length = tokens[index], 1
        if token.word.isdecimal():
            token = token._replace(number=int(token.word))
        elif token.word in NUMERALS:
            run = [token]
            for following in tokens[index + 1 : index + _LONGEST_NUMBER]:
                if following.word not in NUMERALS or (following.after_break and trust_breaks):
                    break
                run.append(following)
            value, length, inflection = read_number([t.word for t in run])
            run = run[:length]
            word, likeness = " ".join(t.word for t in run), min(t.likeness for t in run)
            token = token._replace(word=word, end=run[-1].end, number=value, inflection=inflection, likeness=likeness)
        yield token
        index += length


def spans_of(tokens: Sequence[Token]) -> list[tuple[int, int, int]]:
    """For each utterance among the tokens: its index, and where they start and end in its text."""
    spans: dict[int, tuple[int, int]] = {}
    for token in tokens:
        start, end = spans.get(token.utterance, (token.start, token.end))
        spans[token.utterance] = min(start, token.start), max(end, token.end)
    return [(index, start, end) for index, (start, end) in spans.items()]
