"""What the mender makes of heard words, given the turn before."""

import pytest

from radiocheck.core.events import Speech
from radiocheck.meaning.reader import Reader
from tests.rules.test_listening import Audio


def mended(book, before, text):
    reader = Reader(book)
    reader.read(0, Speech(before, evidence=Audio(before, before, 3)))
    return " ".join(word for turn in reader.read(1, Speech(text, evidence=Audio(text, text, 3))) for word in turn.words)


@pytest.mark.parametrize(
    ("before", "text", "wanted"),
    [
        ("Впереди красный", "Вижу кразный", "вижу красный"),
        ("Башмаки с четной стороны", "Башмаки с чедной стороны", "башмаки с четной стороны"),
        ("Осмотрите состав", "Задымленя нет", "задымления нет"),
    ],
)
def test_a_misspelled_word_is_mended_in_its_own_form(book, before, text, wanted):
    assert mended(book, before, text) == wanted


@pytest.mark.parametrize(
    ("before", "text"),
    [
        ("Напряжение в сети снято", "Напряжение в контактной сети подано"),
        ("Проследование красного", "Следую до станции Кравцова"),
        ("Тормоза опробованы", "Стоим в Шарапово"),
        ("Тормоза опробованы", "Тормоза опробовали"),
    ],
)
def test_a_real_word_or_a_name_is_not_taken_for_an_expected_one(book, before, text):
    assert mended(book, before, text) == text.lower()


def test_garble_nearer_to_the_opposite_is_not_mended_into_the_expected_word(book):
    assert mended(book, "Будем закрывать люки", "Будете открывть люки").startswith("будете откры")
