"""The wordings of the 2022 instruction and of order 2580р, and a profile that holds a depot to one edition."""

import pytest

from radiocheck.forms.loader import load_phrasebook
from tests.support import CALL, codes

STOPPING = "Понятно, срабатывание УКСПС, останавливаюсь. Машинист Лапин"
TRIPPED = "Вашим поездом вызвано срабатывание УКСПС!"
ITEMS = {
    "Приборы безопасности": "Устройства безопасности включены",
    "Радиостанция": "Радиостанция включена",
    "Плотность": "Плотность тормозной магистрали 140 секунд",
    "Целостность": "Целостность тормозной магистрали проверена",
    "Давление": "Давление в тормозной магистрали 5,2",
    "выходной": "Выходной зелёный",
    "на локомотивном": "На локомотивном зелёный",
    "скорость": "Установленная скорость 40 км/ч",
}


def twice(words):
    return f"{words} / {words}"


@pytest.fixture(scope="module")
def editions(tmp_path_factory):
    def held_to(edition):
        path = tmp_path_factory.mktemp(edition) / "profile.yaml"
        path.write_text(f"version: 1\nedition: {edition}")
        return load_phrasebook(profile=path)

    return {edition: held_to(edition) for edition in ("earlier", "2022")}


@pytest.mark.parametrize(
    ("form", "words"),
    [
        ("route-set", "Маршрут приготовлен правильно с 1 пути на 5 путь / Вижу, маршрут приготовлен правильно"),
        ("exit-signal", "Выходной светофор с 3 пути два жёлтых / Вижу, выходной с 3 пути два жёлтых"),
        ("exit-signal", "Маршрутный светофор с 3 пути зелёный / Вижу, маршрутный с 3 пути зелёный"),
        ("exit-signal-speed", twice("Выходной светофор с 1 пути зелёный, скорость 70 км/ч")),
        ("yellow-pressure", twice("Входной жёлтый, скорость 60 км/ч, давление в тормозной магистрали 5,2")),
        ("free-cab", twice("Сигналов остановки нет, поезд в порядке")),
        (
            "detector-stop",
            f"Внимание! Машинист поезда N 2318! {TRIPPED} Немедленно остановитесь! ДСП станции Дубрава Ершова / "
            + STOPPING,
        ),
        (
            "detector-stop-wrong-line",
            "Внимание! Машинист поезда, следующего по 2 пути в неправильном направлении на перегоне Ключи - Липки, "
            f"немедленно остановитесь! {TRIPPED} ДСП станции Ключи / {STOPPING}",
        ),
        (
            "emergency-stop",
            "Внимание, все! Я, машинист Лапин поезда N 2318 остановился на 64 километре, 2 пикете четного пути "
            "перегона Ключи - Липки вследствие обрыва провода. Будьте бдительны! / Я, машинист поезда N 3041, Котов, "
            "понял, поезд N 2318 остановился на 64 км 2 пикете, четного пути, перегона Ключи - Липки",
        ),
        (
            "emergency-brakes",
            "Внимание, все! Машинист Лапин поезда N 2318, следую по перегону Ключи - Липки, километру 64, "
            "вышли из строя тормоза. Примите меры / Понятно, ДСП Ершова",
        ),
    ],
)
def test_official_wording_passes(talk, book, editions, form, words):
    for one in (book, editions["2022"]):
        report = talk(words, one)
        assert (report.findings, [exchange.form for exchange in report.exchanges]) == ((), [form])


@pytest.mark.parametrize(
    ("words", "unset", "earlier", "later"),
    [
        (
            "Проходной жёлтый, скорость не более 60 / Вижу проходной жёлтый, скорость не более 60",
            [],
            [],
            ["missing-element"],
        ),
        ("Впереди переезд / Вижу переезд", ["missing-element"], ["missing-element"], []),
        (
            f"{CALL} / Принимаю на 5 путь по открытому входному. ДСП Ершова / "
            "Понятно, на 5 путь по открытому входному. Машинист Лапин / Верно",
            [],
            ["missing-element"],
            [],
        ),
    ],
)
def test_a_profile_holds_talk_to_its_edition(talk, editions, words, unset, earlier, later):
    assert codes(talk(words)) == unset
    assert codes(talk(words, editions["earlier"])) == earlier
    assert codes(talk(words, editions["2022"])) == later


@pytest.mark.parametrize("left_out", [None, *ITEMS])
def test_the_readiness_minute_names_each_missing_item(talk, left_out):
    said = [words for name, words in ITEMS.items() if name != left_out]
    back = [words for words in said if "зелёный" in words or "скорость" in words]
    report = talk(f"Минута готовности. {'. '.join(said)} / {'. '.join(back)}")
    found = [(finding.code, finding.expected[: len(left_out or "")]) for finding in report.findings]
    assert found == ([("missing-element", left_out)] if left_out else [])


def test_a_radio_check_needs_no_parroting(talk):
    check = "Начальник поезда № 74 / Гусева, слушаю / Вызывает машинист вашего поезда Лапин. Проверка радиосвязи"
    assert talk(f"{check} / Понятно, слышу вас хорошо / Верно").verdict == "compliant"
    assert codes(talk(check)) == ["no-readback"]
