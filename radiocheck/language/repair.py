"""Finds the numerals that a recogniser misspelled, split or ran together with a neighbour."""

from collections.abc import Callable, Sequence
from functools import lru_cache

from rapidfuzz import fuzz, process

from radiocheck.language.morphology import analyse
from radiocheck.language.numbers import NUMERALS
from radiocheck.language.sounds import sound
from radiocheck.language.tokens import Token

_BY_SOUND = {sound(word): word for word in reversed(NUMERALS)}
_SURNAME_ENDINGS = ("ов", "ев", "ин", "ова", "ева", "ина", "ко")
_REJOINED = 0.95
_PREPOSITIONS = ("на", "по", "с", "со", "до", "за", "в", "во", "к", "м", "эм", "ч", "че", "н", "эн")


@lru_cache(maxsize=20_000)
def _nearest(word: str, cutoff: int) -> str | None:
    key = sound(word)
    if word in NUMERALS or len(key) < 5:
        return word if word in NUMERALS else _BY_SOUND.get(key) if len(key) == 4 else None
    found = process.extractOne(key, list(_BY_SOUND), scorer=fuzz.ratio, score_cutoff=cutoff)
    return _BY_SOUND[found[0]] if found else None


def repair_numerals(tokens: Sequence[Token], is_known: Callable[[str], bool]) -> list[Token]:
    result: list[Token] = []
    for token in tokens:
        previous = result[-1] if result else None
        joined = previous and _BY_SOUND.get(sound(previous.word + token.word))
        # «шести десяти» is one number, and «пять десять» two.
        is_pair = (
            previous and {previous.word, token.word} <= NUMERALS.keys() and previous.word + token.word not in NUMERALS
        )
        if previous and joined and not is_pair and len(token.word) > 1 < len(previous.word) and not token.after_break:
            result[-1] = previous._replace(word=joined, end=token.end, likeness=_REJOINED)
        elif token.word in NUMERALS or is_known(token.word) or _stands_as_written(token, previous):
            result.append(token)
        else:
            result += _reread(token, is_known)
    return result


def _stands_as_written(token: Token, previous: Token | None) -> bool:
    """A real word or a name is no numeral, however like one it sounds."""
    is_name = token.is_capitalised and previous is not None and not token.after_break
    return is_name or token.word.endswith(_SURNAME_ENDINGS) or analyse(token.word).is_in_dictionary


def _reread(token: Token, is_known: Callable[[str], bool]) -> list[Token]:
    if whole := _nearest(token.word, 88):
        return [_as(token, whole)]
    for cutoff in (100, 86):
        for cut in range(1, len(token.word) - 2):
            halves = token.word[:cut], token.word[cut:]
            left, right = (_nearest(half, cutoff) for half in halves)
            fits_left = left or halves[0] in _PREPOSITIONS or (cut > 3 and is_known(halves[0]))
            if (left or right) and fits_left and (right or is_known(halves[1])):
                middle = min(token.start + cut, token.end - 1)
                return [
                    _as(token._replace(word=halves[0], end=middle), left or halves[0]),
                    _as(token._replace(word=halves[1], start=middle, after_break=0), right or halves[1]),
                ]
    whole = _nearest(token.word, 80)
    return [_as(token, whole) if whole else token]


def _as(token: Token, word: str) -> Token:
    return token._replace(word=word, likeness=min(_REJOINED, fuzz.ratio(sound(token.word), sound(word)) / 100))
