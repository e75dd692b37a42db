"""Splits text into words and numbers, each with its place in the text."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from radiocheck.language.numbers import NUMERALS, Inflection, read_number
from radiocheck.language.sounds import fold, sound

_PIECE = re.compile(
    r"(\d{1,9})(?:[-‐-―−]?(?:[ыиое]?й|[ое]?го|[ое]?му|[оеыи]м|ти|мя|[уе]?х)\b|[-‐-―−][а-я]{1,2}\b)?|[^\W\d_]+|№", re.I
)
_BREAK = re.compile(r"[,.;:!?]")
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
    after_break: bool = False
    """Punctuation stands before it."""
    repaired: bool = False
    """Read as a numeral although it was not spelled as one."""

    @property
    def key(self) -> str:
        return "####" if self.word.isdecimal() else sound(self.word.replace(" ", "")) or "#"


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
        index = 0
        while index < len(tokens):
            token, length = tokens[index], 1
            for words, word in self.by_first_word.get(token.word, ()):
                if tuple(t.word for t in tokens[index : index + len(words)]) == words:
                    length = len(words)
                    token = token._replace(word=word, end=tokens[index + length - 1].end)
                    break
            if token.word:
                result.append(token)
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
        elif word == "n":
            word = "н"
        if previous and between.translate(_INVISIBLE) == "_" != between:
            tokens[-1] = previous._replace(word=previous.word + word, end=found.end())
        elif previous and previous.word.isdecimal() and word in _DETACHED_ENDINGS and between == " ":
            tokens[-1] = previous._replace(end=found.end())
        else:
            tokens.append(Token(word, *found.span(), utterance, after_break=bool(_BREAK.search(between))))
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
            word, repaired = " ".join(t.word for t in run), any(t.repaired for t in run)
            token = token._replace(word=word, end=run[-1].end, number=value, inflection=inflection, repaired=repaired)
        yield token
        index += length
