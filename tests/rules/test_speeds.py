"""A speed limit holds however its situation is worded."""

import pytest

from tests.dialogue.talks import outcome, park, radio


@pytest.mark.parametrize(
    ("frame", "words", "limit"),
    [
        (radio, "Проходной красный, после остановки скорость {}", 20),
        (radio, "Проходной погас, после остановки скорость {}", 20),
        (radio, "Отправление при красном выходном, скорость {}", 20),
        (radio, "С выключенной АЛСН грузовому скорость {}", 70),
        (park, "тянем цистерны вперёд, путь свободен, скорость {}", 40),
    ],
)
def test_a_speed_just_above_the_limit_is_a_fault(talk, frame, words, limit):
    found = [outcome(talk(frame(words.format(speed), words.format(speed)))) for speed in (limit, limit + 5)]
    assert ["limit-exceeded" in one for one in found] == [False, True]
