"""Words with their endings and the spelling of numbers taken away, for searching and for comparing claims."""

import re
from itertools import pairwise
from typing import NamedTuple

from radiocheck.language.sounds import stem
from radiocheck.language.tokens import compose_numbers, split

_SAME_ROOT = 5
_PLURAL = re.compile(r"(?<=\w{4})[аи]ф$")
"""How «-ов» and «-ев» sound, which `stem` leaves on."""


class Term(NamedTuple):
    key: str
    start: int
    end: int
    word: str


def terms(text: str) -> list[Term]:
    """«Сорока» and «40» have one key, and so have «жёлтый» and «желтой»."""
    return [
        Term(_PLURAL.sub("", stem(one.word)) if one.number is None else str(one.number), one.start, one.end, one.word)
        for one in compose_numbers(split(text))
    ]


def _claimed(text: str) -> set[str]:
    """«Не» stays with the word that it denies."""
    found = terms(text)
    denied = {after for before, after in pairwise(found) if before.word == "не"}
    return {"-" * (one in denied) + one.key for one in found if one.word != "не"}


def say_the_same(first: str, second: str) -> bool:
    """One may quote more of the turn than the other, and a long quotation may be heard a little otherwise."""
    fewer, more = sorted((_claimed(first), _claimed(second)), key=len)
    if not fewer:
        return first.strip() == second.strip()
    roots = {key[:_SAME_ROOT] for key in more}
    lacking = [key for key in fewer - more if key[:_SAME_ROOT] not in roots]
    numbers = [key for key in fewer - more if key.lstrip("-").isdecimal()]
    return not numbers and len(lacking) <= len(fewer) // 4
