import random

import pytest

from radiocheck.core.events import Speech
from radiocheck.language.numbers import CASES, Inflection, read_number, spell
from radiocheck.meaning.reader import read_alone
from tests.support import Indifferent


@pytest.mark.parametrize("ordinal", [False, True])
@pytest.mark.parametrize("case", range(len(CASES)), ids=CASES)
def test_numbers_survive_words_and_back(case, ordinal):
    for number in [*range(1100), *random.Random(case).sample(range(10_000), 500)]:
        words = spell(number, Inflection(case, ordinal)).split()
        assert read_number(words)[:2] == (number, len(words)), words


@pytest.mark.parametrize(
    ("number", "inflection", "words"),
    [
        (2105, Inflection(), "две тысячи сто пять"),
        (48, Inflection(1), "сорока восьми"),
        (343, Inflection(5, ordinal=True), "триста сорок третьем"),
        (200, Inflection(2, ordinal=True), "двухсотому"),
    ],
)
def test_spelling(number, inflection, words):
    assert spell(number, inflection) == words


def test_any_text_gives_tokens_within_it(book):
    chance = random.Random(1)
    pieces = [
        "сто",
        "тысяч",
        "двадцать",
        "ноль",
        "первом",
        "9" * 30,
        "№",
        "-",
        "Ч",
        "h4",
        ",",
        "\u0301",
        "²",
        "٣",
        "э",
        " ",
        " ",
    ]
    for _ in range(1500):
        text = "".join(chance.choices(pieces, k=chance.randrange(14)))
        for evidence in (None, Indifferent()):
            turn = read_alone(book, Speech(text, evidence=evidence))
            assert all(0 <= t.start < t.end <= len(text) for t in turn.tokens), text


@pytest.mark.parametrize(
    ("heard", "numbers"),
    [("шесть сот сорок", [640]), ("за пять-десять метров", [5, 10]), ("напятый путь", [5]), ("шести десяти", [60])],
)
def test_a_recognisers_word_breaks_are_mended(book, heard, numbers):
    assert [t.number for t in read_alone(book, Speech(heard, evidence=Indifferent())).tokens if t.number] == numbers
