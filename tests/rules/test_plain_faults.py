"""Faults of procedure in free talk that holds no value, and may have no marks."""

import pytest

from tests.dialogue.talks import CONTACT, STATION_CONTACT, bare, cab, lines, order, outcome

FIRE = "Машинист: Внимание, все! Я, машинист Рябов поезда № 1746, на 83 километре пожар в вагоне. Будьте бдительны!"
FAULTS = [
    (
        lines(CONTACT, order("В Выселках смена бригады"), "Машинист: Смена в Выселках. Рябов"),
        "no-confirmation by station",
    ),
    (
        lines(
            STATION_CONTACT, "Машинист: Машинист Рябов. У переезда пасутся коровы / ДСП: Коровы у переезда. ДСП Седова"
        ),
        "no-confirmation by driver",
    ),
    (
        "ДНЦ: 174-й, нагоняйте опоздание. ДНЦ Седова / Машинист: Нагоняю опоздание. Рябов / ДНЦ: Верно",
        "no-call by dispatcher",
    ),
    (
        "ЛНП: Машинист, это начальник поезда Гусева, включите отопление / Машинист: Включаю отопление / ЛНП: Верно",
        "no-call by chief",
    ),
    ("Составитель: Машинист Рябов, захожу между вагонами / Машинист: Давай", "no-readback by driver"),
    (
        "ДСП: Всем машинистам! Дежурная Седова. На перегон ушли вагоны / Машинист: Машинист Рябов, понял, ушли вагоны",
        "missing-attention by station",
    ),
    (
        lines(FIRE, "ДСП: Составитель Гусев, с 5 на 8 путь 3 вагона / Составитель: С 5 на 8 путь 3 вагона"),
        "no-acknowledgement by station",
    ),
]


@pytest.mark.parametrize("form", [str, bare])
@pytest.mark.parametrize(("text", "wanted"), FAULTS, ids=[wanted for _, wanted in FAULTS])
def test_the_fault_is_confirmed(talk, form, text, wanted):
    assert wanted in outcome(talk(form(text))).split(", ")


def test_a_lost_aspect_is_reported_beside_a_dropped_word(talk):
    text = cab("Выходной с 3 пути жёлтый, скорость по съезду 40", "Выходной с 3 пути, скорость по съезду 40")
    assert "missing-element by driver" in outcome(talk(text))
