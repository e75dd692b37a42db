"""A form's claims say which form a turn is, and its template says whether the wording is right."""

import pytest

from tests.dialogue.talks import cab, heard, outcome, radio


@pytest.mark.parametrize(
    ("text", "phrase"),
    [
        (cab("К переезду подъезжаем", "Вижу переезд"), "Внимание, впереди переезд"),
        (cab("На переезде никого нет", "Вижу, переезд свободен"), "Переезд свободен"),
        (cab("Переезд чистый", "Вижу, переезд свободен"), "Переезд свободен"),
        (cab("Опасное место закончилось", "Вижу, конец опасного места"), "Конец опасного места"),
        (cab("По перегону можно держать 75", "По перегону скорость 75"), "Скорость по перегону 75"),
        (cab("На входном горит жёлтый, держи не выше 50", "Вижу жёлтый входной, скорость не более 50"), "не более 50"),
        (
            cab("На 34 км тормоза пробуем, скорость 55", "На 34 км проба тормозов, скорость 55"),
            "На 34 км проба тормозов",
        ),
        ("Помощник: У встречного всё в порядке", "По встречному без замечаний"),
        ("Помощник: Состав осмотрел, всё нормально", "По поезду без замечаний"),
    ],
)
def test_a_call_out_in_other_words_gets_the_right_phrase(talk, text, phrase):
    report = talk(text)
    assert outcome(report) == "wrong-wording by assistant"
    assert phrase in report.findings[0].phrase


def test_a_reply_in_other_words_is_the_drivers_fault(talk):
    report = talk(cab("Переезд свободен", "Вижу, на переезде пусто"))
    assert outcome(report) == "wrong-wording by driver"
    assert "переезд свободен" in report.findings[0].phrase


def test_values_are_still_compared_under_the_wrong_wording(talk):
    report = talk(cab("По перегону можно держать 75", "По перегону скорость 85"))
    assert outcome(report) == "wrong-wording by assistant, readback-mismatch by driver"


@pytest.mark.parametrize(
    "text",
    [
        cab("Свободен переезд", "Вижу, свободен переезд"),
        cab("Внимание, переезд впереди", "Переезд вижу"),
        cab("Входной жёлтый, скорость не более 50", "Вижу, входной жёлтый, не более 50 скорость"),
        cab("Так, значит, по перегону скорость 75", "Ну, скорость по перегону, это, 75"),
        cab("Вот, конец опасного места", "Вижу, э-э, конец опасного места"),
        "Помощник: Без замечаний по поезду",
    ],
)
def test_word_order_and_fillers_are_no_fault(talk, text):
    assert outcome(talk(text)) == "compliant"


@pytest.mark.parametrize(
    ("text", "role", "word"),
    [
        (radio("Опустите токоприёмник, растяпа", "опускаю токоприёмник"), "station", "растяпа"),
        (radio("Опустите токоприёмник", "опускаю токоприёмник, чёрт возьми"), "driver", "чёрт"),
        (radio("Ты оглох? Опусти токоприёмник", "опускаю токоприёмник"), "station", "оглох"),
        (cab("Переезд свободен", "Вижу, переезд свободен, балбес"), "driver", "балбес"),
    ],
)
def test_an_insult_is_an_informal_word(talk, text, role, word):
    report = talk(text)
    assert outcome(report) == f"informal-word by {role}"
    assert word in report.findings[0].heard


@pytest.mark.parametrize(
    "text",
    [
        cab("Там вроде зелёный", "Ага"),
        cab("Кажется, входной жёлтый", "Похоже, жёлтый"),
        cab("Светофор какой-то горит", "Вижу, горит"),
        cab("Сигнал нормальный", "Вижу, нормальный"),
        cab("Нам открыто, поехали", "Открыто, едем"),
        cab("Наверное, жёлтый, скорость не более 50", "Вижу жёлтый, скорость не более 50"),
        "Помощник: По поезду скучаю, когда в отпуске",
        "Помощник: По поезду потом посмотрю",
        "Помощник: По поезду замечания",
        "Помощник: По встречному не без замечаний",
        cab("На переезде машина", "Вижу, переезд свободен"),
        "Помощник: По поезду проводница чай разносит",
    ],
)
def test_vague_talk_and_chatter_are_never_compliant(talk, text):
    assert talk(text).verdict != "compliant"


@pytest.mark.parametrize(
    "text",
    [
        cab("Чего там, переезд что ли", "Ну"),
        cab("Жёлтый", "Угу"),
        cab("Скорость по перегону какая-то такая", "Ладно"),
        cab("Проба тормозов", "Проба"),
    ],
)
def test_typed_talk_is_never_called_unheard(talk, text):
    report = talk(text)
    assert report.verdict != "compliant"
    assert not {finding.code for finding in report.findings} & {"not-heard", "unintelligible"}


NO_VALUES = [
    cab("Проба тормозов", "Проба тормозов"),
    cab("Жёлтый входной", "Вижу жёлтый входной"),
    cab("Впереди ограничение скорости", "Вижу ограничение"),
    cab("Начало опасного места", "Выполняю"),
    cab("Жёлтый диск", "Вижу жёлтый диск"),
    "ДСП: Перед отправлением опробуйте тормоза / Машинист: Понял",
    "ДСП: Закрепите состав башмаками / Составитель: Закреплю",
    "Машинист: Внимание, все! Тормоза отказали",
]


@pytest.mark.parametrize("is_heard", [False, True], ids=["typed", "heard"])
@pytest.mark.parametrize("text", NO_VALUES)
def test_a_finding_fills_in_no_value_that_nobody_said(talk, book, text, is_heard):
    findings = (heard(book, text) if is_heard else talk(text)).findings
    quoted = " ".join(f"{one.expected} {one.heard} {one.phrase} {one.message}" for one in findings)
    assert findings
    assert [token.word for token in book.lexicon.tokenize(quoted) if token.word.isdecimal()] == []
