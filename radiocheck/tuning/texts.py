"""Writes a clip's text as the recogniser should, and counts the recogniser's errors against it."""

import re
from collections.abc import Iterable

from rapidfuzz.distance import Levenshtein

from radiocheck.language.numbers import GENITIVE, NUMERALS, PREPOSITIONAL, Inflection, spell
from radiocheck.speech.vocabulary import GARBLE

_UNHEARD = re.compile(r"[\[(<](?:неразборчиво|нрзб\.?|unintelligible|…|\.\.\.)[\])>]", re.I)
_SPELT_OUT = {
    r"№": "номер ",
    r"\bкм(/ч| в час)": "километров в час",
    r"\bкм\b": "километр",
    r"\bН-?(?=\d)": "эн ",
    r"\bЧ-?(?=\d)": "че ",
    r"\bМ-?(?=\d)": "эм ",
    r"(?<=\d)[:.,](?=\d)": " ",
    r"[:;]| [-–—]+ ?": ", ",
    r"\.{2,}|…": ".",
}
_NUMBER = re.compile(r"(\d{1,6})(?:-?([а-я]{1,3})\b)?")
_LIMIT = re.compile(r"\b(более|менее|больше|меньше|выше|свыше|ниже|около) $", re.I)
_PLACE = re.compile(r" (\w+(ый|ой|ом|ого|ому) )?(путь|пути|километре|пикете)\b")
_CASES = {"с": GENITIVE, "со": GENITIVE, "до": GENITIVE, "по": 2, "к": 2}


def as_spoken(text: str) -> str:
    """Russian letters and plain punctuation only. How digits were said is a guess, so words are better."""
    return f" {GARBLE} ".join(map(_plain, _UNHEARD.split(text))).strip()


def error_rate(pairs: Iterable[tuple[str, str]]) -> float:
    """Wrong characters in what was heard, as a share of what was said. Case and punctuation do not count."""
    compared = [(_letters(said), _letters(heard)) for said, heard in pairs]
    return sum(Levenshtein.distance(*pair) for pair in compared) / max(1, sum(len(said) for said, _ in compared))


def _letters(text: str) -> str:
    return " ".join(re.findall(r"\w+", as_spoken(text).lower()))


def _plain(text: str) -> str:
    text = " ".join(text.replace("ё", "е").replace("Ё", "Е").split())
    for written, said in _SPELT_OUT.items():
        text = re.sub(written, said, text)
    text = " ".join(re.sub(r"[^А-Яа-я .,?!-]", " ", _NUMBER.sub(_in_words, text)).split())
    return re.sub(r" ([,.?!])", r"\1", text).lstrip(" ,.-").rstrip(" ,-")


def _in_words(found: re.Match[str]) -> str:
    digits, ending = found.groups()
    before, after = found.string[: found.start()], found.string[found.end() :]
    inflection = Inflection(GENITIVE) if _LIMIT.search(before) else Inflection()
    if place := _PLACE.match(after):
        preposition = "".join(before.lower().split()[-1:])
        inflection = Inflection(0 if place[3] == "путь" else _CASES.get(preposition, PREPOSITIONAL), ordinal=True)
    zeros = ["ноль"] * (len(digits) - len(str(int(digits))))
    words = spell(int(digits), inflection).split()
    if ending:
        *start, last = spell(int(digits), Inflection(ordinal=True)).split()
        forms = [word for word, (value, _) in NUMERALS.items() if last in NUMERALS and value == NUMERALS[last][0]]
        forms.sort(key=lambda form: not NUMERALS[form][1].ordinal)
        words = next(([*start, form] for form in forms if form.endswith(ending)), [*words, ending])
    return f" {' '.join([*zeros, *words])} "
