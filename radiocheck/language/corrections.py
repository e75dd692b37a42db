"""Applies a speaker's own corrections: «не более 40, отставить, не более 60»."""

from collections.abc import Callable, Sequence

from radiocheck.language.sounds import stem
from radiocheck.language.tokens import Token

MARKER = "отставить"
"""The vocabulary maps every other way of taking words back to this one."""
_REACH = 10


def apply_corrections(tokens: Sequence[Token], are_rivals: Callable[[str, str], bool]) -> list[Token]:
    result: list[Token] = []
    is_correcting = False
    for token in tokens:
        if token.word == MARKER:
            is_correcting = True
            continue
        for index in range(len(result) - 1, max(-1, len(result) - 1 - _REACH), -1) if is_correcting else ():
            earlier = result[index]
            if (token.number is not None and earlier.number is not None) or are_rivals(earlier.word, token.word):
                result[index] = token
                break
            if stem(earlier.word) == stem(token.word):
                result[index:] = [token]
                break
        else:
            result.append(token)
        is_correcting = False
    return result
