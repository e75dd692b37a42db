import random
import re

import pytest

from radiocheck.forms.render import fixed_values, random_values, show_phrase

MOVE = {"addressee": "Лапин", "direction": "back", "beyond": "М22", "signal": "Н5", "aspect": "white", "side": "left"}
SHOES = {"track": 3, "end": "even", "name": "Гусев"}


@pytest.mark.parametrize(
    ("name", "side", "values", "phrase"),
    [
        ("shunt-back", "message", MOVE, "Машинист Лапин, поехали назад за М22, Н5 белый, я на подножке слева"),
        (
            "shunt-back",
            "reply",
            MOVE | {"track": 3, "until": "М8", "speed": 5},
            "Понятно, еду назад на 3 путь за М22 до М8, Н5 белый, скорость 5 км/ч",
        ),
        ("shunt-slow", "message", {"addressee": "Лапин", "cars": 2}, "Машинист Лапин, места на 2 вагона, тише"),
        ("shunt-distance", "reply", {"cars": 21}, "Понятно, места на 21 вагон"),
        ("shunt-distance", "reply", {"cars": 12}, "Понятно, места на 12 вагонов"),
        (
            "unsecured",
            "message",
            SHOES | {"shoes": 6},
            "Дежурный, на 3 пути 6 тормозных башмаков с чётной стороны сняты. Составитель Гусев",
        ),
        (
            "secured",
            "message",
            SHOES | {"shoes": 1},
            "Дежурный, на 3 пути состав закрепил 1 тормозным башмаком с чётной стороны. Составитель Гусев",
        ),
        (
            "shunt-cease",
            "message",
            {"addressee": "Лапин", "track": 5, "name": "Ершова"},
            "Машинист Лапин, на 5 пути прекратите манёвры. ДСП Ершова",
        ),
        (
            "cab-02",
            "message",
            {"near": 5, "far": 10, "speed": 3},
            "Остановка за 5-10 м, скорость прицепки не более 3 км/ч",
        ),
        ("cab-24", "message", {"aspect": "yellow", "speed": 60}, "Жёлтый входной. Скорость не более 60 км/ч"),
        ("cab-24", "message", {"aspect": "yellow", "track": 2}, "Жёлтый входной по 2 пути. Скорость не более … км/ч"),
        ("cab-15", "reply", {"speed": 20}, "Вижу красный, скорость не более 20 км/ч"),
        ("stop-at-red", "facts", {"km": 64, "picket": 2}, "Остановились у запрещающего на 64 километре, пикет 2"),
        ("readiness-multiple-unit", "facts", {"aspect": "green"}, "Выходной зелёный, двери закрыты"),
    ],
)
def test_a_right_phrase_reads_as_it_is_spoken(book, name, side, values, phrase):
    form = book.forms[name]
    assert show_phrase(book, getattr(form, side), fixed_values(form) | values) == phrase


def test_no_phrase_has_a_stray_or_a_lost_mark(book):
    stray = r"[,.!] ?[,.!]| [,.!]|  |^[^А-ЯЁ\d…]|[.!] [а-я]"
    # A speed, a signature and the reply's «Понятно» each stand apart.
    lost = r"(км/ч|Понятно) [А-я]{3}|(км/ч|белый|жёлтый|входной) скорость|[^.!] Д(СП|НЦ) [А-Я]"
    for form in book.forms.values():
        for values in (fixed_values(form), random_values(book, form, random.Random(form.id))):
            for parts in (form.message, form.reply):
                phrase = show_phrase(book, parts, values)
                assert not re.search(f"{stray}|{lost}", phrase), (form.id, phrase)


def test_a_missing_part_that_is_only_a_value_is_named(talk):
    report = talk("Жёлтый, скорость 60, давление в тормозной магистрали 5 / Жёлтый, скорость 60, давление 5")
    assert [finding.expected for finding in report.findings] == ["вид светофора"]
