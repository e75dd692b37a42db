"""What a turn does, by its own words."""

import pytest

from radiocheck.core.events import Speech
from radiocheck.meaning.reader import Reader

ACTS = {
    "call": [
        "Машинист поезда № 1746",
        "Дежурный по станции Ольховка, ответьте",
        "1746 на втором Ольховка",
        "Поездной диспетчер!",
    ],
    "answer": ["Машинист поезда № 1746 Рябов, слушаю", "Ольховка слушает", "Диспетчер Уваров на связи", "Слушаю вас"],
    "statement": [
        "Опустите токоприёмник",
        "Стоим у входного",
        "Понятно, следую на 6 путь",
        "Переезд свободен",
        "проверьте свободен ли шестой путь",
        "осади на метр и ещё раз",
    ],
    "question": ["Где находитесь?", "сколько у вас вагонов", "Тормоза опробовали?", "какая причина остановки"],
    "acknowledgement": ["Понял", "Вас поняла", "Принято"],
    "confirmation": ["Верно", "Верно, выполняйте", "Поняли правильно"],
    "rejection": ["Неверно", "Нет, неправильно"],
    "repeat_request": ["Повторите", "Не расслышал, ещё раз", "Вас плохо слышно, повторите", "Не понял вас"],
    "chatter": ["Тёща опять на дачу зовёт", "Бутерброд с сыром возьми", "Вчера наши в хоккей проиграли"],
}


def acts(book, text):
    return [turn.act.name.lower() for turn in Reader(book).read(0, Speech(text))]


@pytest.mark.parametrize(("text", "act"), [(text, act) for act, texts in ACTS.items() for text in texts])
def test_each_act(book, text, act):
    assert acts(book, text) == [act]


@pytest.mark.parametrize(
    ("text", "is_command"),
    [
        ("Опустите токоприёмник", True),
        ("Следуйте на 6 путь", True),
        ("Опустил токоприёмник", False),
        ("Стоим на 6 пути", False),
    ],
)
def test_a_command_is_told_from_a_report(book, text, is_command):
    [turn] = Reader(book).read(0, Speech(text))
    assert turn.is_command == is_command


def test_speech_that_nobody_made_out_claims_nothing(book):
    [turn] = Reader(book).read(0, Speech("выходной закрыт", intelligible=False))
    assert (turn.act.name, list(turn.claims)) == ("UNINTELLIGIBLE", [])
