"""Russian numerals in every case, both ways."""

from collections.abc import Sequence
from typing import NamedTuple

CASES = ("nominative", "genitive", "dative", "accusative", "instrumental", "prepositional")
NOMINATIVE, GENITIVE, DATIVE, ACCUSATIVE, INSTRUMENTAL, PREPOSITIONAL = range(6)


class Inflection(NamedTuple):
    case: int = NOMINATIVE
    ordinal: bool = False


def _soft(word: str) -> list[str]:
    return [word, word[:-1] + "и", word[:-1] + "и", word, word + "ю", word[:-1] + "и"]


def _two_forms(direct: str, oblique: str) -> list[str]:
    return [direct, oblique, oblique, direct, oblique, oblique]


def _compound(unit: list[str], endings: str, direct: str | None = None) -> list[str]:
    forms = [a + b for a, b in zip(unit, endings.split(), strict=True)]
    forms[NOMINATIVE] = forms[ACCUSATIVE] = direct or forms[NOMINATIVE]
    return forms


_CARDINALS: dict[int, list[str]] = {
    0: ["ноль", "ноля", "нолю", "ноль", "нолем", "ноле"],
    1: ["один", "одного", "одному", "один", "одним", "одном"],
    2: ["два", "двух", "двум", "два", "двумя", "двух"],
    3: ["три", "трех", "трем", "три", "тремя", "трех"],
    4: ["четыре", "четырех", "четырем", "четыре", "четырьмя", "четырех"],
    8: ["восемь", "восьми", "восьми", "восемь", "восемью", "восьми"],
    40: _two_forms("сорок", "сорока"),
    90: _two_forms("девяносто", "девяноста"),
    100: _two_forms("сто", "ста"),
    1000: ["тысяча", "тысячи", "тысяче", "тысячу", "тысячей", "тысяче"],
}
_TEENS = ["один", "две", "три", "четыр", "пят", "шест", "сем", "восем", "девят"]
_SOFT = {5: "пять", 6: "шесть", 7: "семь", 9: "девять", 10: "десять", 20: "двадцать", 30: "тридцать"}
_SOFT |= {11 + index: root + "надцать" for index, root in enumerate(_TEENS)}
_CARDINALS |= {value: _soft(word) for value, word in _SOFT.items()}
_CARDINALS |= {n * 10: _compound(_CARDINALS[n], "десят десяти десяти десят десятью десяти") for n in range(5, 9)}
_HUNDREDS = {2: "двести", 3: "триста", 4: "четыреста"}
_CARDINALS |= {n * 100: _compound(_CARDINALS[n], "сот сот стам сот стами стах", _HUNDREDS.get(n)) for n in range(2, 10)}

_ORDINAL_ROOTS = {value: word[:-1] for value, word in _SOFT.items()}
_ORDINAL_ROOTS |= {n * 10: _CARDINALS[n][GENITIVE] + "десят" for n in range(5, 9)}
_ORDINAL_ROOTS |= {n * 100: _CARDINALS[n][GENITIVE] + "сот" for n in range(2, 10)}
_ORDINAL_ROOTS |= {0: "нулев", 1: "перв", 2: "втор", 3: "треть", 4: "четверт", 7: "седьм", 8: "восьм"}
_ORDINAL_ROOTS |= {40: "сороков", 90: "девяност", 100: "сот", 1000: "тысячн"}
_ORDINAL_ROOTS |= {n * 1000: _CARDINALS[n][GENITIVE] + "тысячн" for n in range(2, 10)}
_STRESSED_ENDING = (0, 2, 6, 7, 8, 40)
_THOUSANDS = ["тысяч", "тысяч", "тысячам", "тысяч", "тысячами", "тысячах"]


def _ordinals(value: int) -> list[str]:
    """The six masculine cases, then the other genders and the plural."""
    root = _ORDINAL_ROOTS[value]
    if value == 3:
        endings = ["его", "ему", "", "им", "ем", "я", "ю", "ей", "е", "и", "их"]
        direct = "третий"
    else:
        endings = ["ого", "ому", "", "ым", "ом", "ая", "ую", "ой", "ое", "ые", "ых"]
        direct = root + ("ой" if value in _STRESSED_ENDING else "ый")
    return [direct, *(root + ending if ending else direct for ending in endings)]


def _numerals() -> dict[str, tuple[int, Inflection]]:
    table: dict[str, tuple[int, Inflection]] = {}
    for value, forms in _CARDINALS.items():
        for case, word in enumerate(forms):
            table.setdefault(word, (value, Inflection(case)))
    for value in _ORDINAL_ROOTS:
        for case, word in enumerate(_ordinals(value)):
            table.setdefault(word, (value, Inflection(case if case < len(CASES) else NOMINATIVE, ordinal=True)))
    others = {0: "нуль нуля", 1: "одна одну одно одной", 8: "восьмью", 1000: "тыща тыщи тысячью"}
    others |= {2: "две двое двоих", 3: "трое троих", 4: "четверо четверых", 5: "пятеро пятерых"}
    for value, words in (others | {1000: " ".join([others[1000], *_THOUSANDS])}).items():
        for word in words.split():
            table.setdefault(word, (value, Inflection()))
    return table


NUMERALS = _numerals()


def spell(number: int, inflection: Inflection = Inflection()) -> str:  # noqa: B008 - an immutable tuple
    """The number in words, for 0 to 999 999."""
    thousands, rest = divmod(number, 1000)
    if inflection.ordinal and number in _ORDINAL_ROOTS:
        return _ordinals(number)[inflection.case]
    case = NOMINATIVE if inflection.ordinal else inflection.case
    words = _spell_thousands(thousands, case) if thousands else []
    terms = _terms(rest) or ([] if thousands else [0])
    words += [_CARDINALS[term][case] for term in terms]
    if inflection.ordinal and terms:
        words[-1] = _ordinals(terms[-1])[inflection.case]
    return " ".join(words)


def _terms(number: int) -> list[int]:
    hundreds, rest = divmod(number, 100)
    small = [rest] if rest < 20 else [rest - rest % 10, rest % 10]
    return [term for term in (hundreds * 100, *small) if term]


def _spell_thousands(count: int, case: int) -> list[str]:
    terms = _terms(count % 1000) or [1]
    words = [_CARDINALS[term][case] for term in terms]
    is_direct = case in (NOMINATIVE, ACCUSATIVE)
    if terms[-1] == 1:
        one = {NOMINATIVE: "одна", ACCUSATIVE: "одну"}.get(case, "одной")
        return [*words[:-1], *[one] * (count > 1), _CARDINALS[1000][case]]
    if terms[-1] == 2 and is_direct:
        words[-1] = "две"
    return [*words, "тысячи" if is_direct and terms[-1] < 5 else _THOUSANDS[case]]


def read_number(words: Sequence[str]) -> tuple[int, int, Inflection]:
    """The longest number at the start of these numerals: its value, its length in words, and its inflection."""
    total, room, count = 0, 1_000_000, 0
    inflection = Inflection()
    for word in words:
        value, form = NUMERALS[word]
        if value == 1000 and total < 1000 and (total or not count):
            total, room = (total or 1) * 1000, 1000
        elif not count or 0 < value < min(room, 1000):
            total += value
            room = 100 if value >= 100 else 10 if value >= 20 else 0
        else:
            break
        count += 1
        inflection = form if form != Inflection() or count == 1 else inflection
        if form.ordinal:
            break
    return total, count, inflection


def neighbours(number: int) -> set[int]:
    """The numbers that this one is most easily taken for: one digit apart, or a teen for a ten."""
    digits = str(number)
    near = {int(digits[:place] + digit + digits[place + 1 :]) for place in range(len(digits)) for digit in "0123456789"}
    near |= {number + 10, number * 10, number // 10, number // 10 + 10, number % 10 * 10}
    return {one for one in near if 0 < one < 10_000 and one != number}
