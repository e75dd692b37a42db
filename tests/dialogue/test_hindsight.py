"""A doubtful turn is known by the one after it."""

import pytest

from radiocheck.checking.judge import Judge
from radiocheck.core.events import Speech, Tick
from tests.dialogue.talks import CONTACT, RIGHT, STATION_CONTACT, bare, cab, lines, order, outcome, park, reply

FORMS = pytest.mark.parametrize("form", [str, bare])
DRIVER = "Машинист: Машинист поезда № 1746 Рябов."


@FORMS
@pytest.mark.parametrize(("speed", "wanted"), [(25, "compliant"), (40, "readback-mismatch by driver")])
@pytest.mark.parametrize(
    ("first", "back"), [("Следуйте на шестой путь", "на шестой путь,"), ("Запишите предупреждение", "записал,")]
)
def test_one_read_back_shows_two_turns_to_be_one_message(talk, form, first, back, speed, wanted):
    text = lines(CONTACT, order(first), "ДСП: По мосту не более 25", reply(f"{back} по мосту не более {speed}"), RIGHT)
    assert outcome(talk(form(text))) == wanted


def test_a_confirmation_shows_that_a_request_was_read_back(talk):
    asked = f"{DRIVER} Стоим на 83 километре, прошу осмотрщика"
    text = lines(STATION_CONTACT, asked, "ДСП: Стоите на 38 километре. ДСП Седова", "Машинист: Верно")
    assert outcome(talk(text)) == "readback-mismatch by station"


@FORMS
def test_a_correction_may_open_with_the_wrong_value(talk, form):
    text = lines(park("вперёд до М19", "вперёд до М9"), "Составитель: Не М9, до М19", "Машинист: Вперёд до М19")
    assert outcome(talk(form(lines(text, "Составитель: Верно")))) == "compliant"


def test_a_call_out_that_is_repeated_is_no_part_of_the_reply_before(talk):
    text = lines(cab("Скоро опускать токоприёмник", "Вижу знак"), cab("Опустить токоприёмник", "Опускаю токоприёмник"))
    assert [one.utterances for one in talk(bare(text)).exchanges] == [(0, 1), (2, 3)]


@FORMS
@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("С 6 пути нас когда отправите?", "После пригородного"),
        ("Нам на 6 путь или на проход?", "Сейчас узнаю"),
        ("Не подскажете, осмотрщики пришли?", "Пришли, в хвосте работают"),
        ("На 83 километре ограничение ещё действует?", "На 83 километре ограничение действует"),
    ],
)
def test_a_question_with_no_mark_is_owed_no_read_back(talk, form, question, answer):
    assert outcome(talk(form(lines(STATION_CONTACT, f"{DRIVER} {question}", f"ДСП: {answer}")))) == "compliant"


def test_a_report_that_may_have_asked_is_only_suspected(talk):
    report = lines(STATION_CONTACT, f"{DRIVER} На 83 километре толчок в пути")
    assert outcome(talk(bare(lines(report, "ДСП: Поняла")))) == "no-readback by station"
    assert not any(one.is_confirmed for one in talk(bare(lines(report, "ДСП: Вызываю путейцев"))).findings)


@FORMS
def test_a_command_is_not_more_of_the_answer_before_it(talk, form):
    asked = lines(CONTACT, "ДСП: ДСП Седова. Почему стоите?", "Машинист: Компрессор отказал")
    text = lines(asked, "ДСП: Опустите токоприёмник, скорость не более 25", reply("опускаю токоприёмник"), RIGHT)
    assert outcome(talk(form(text))) == "missing-element by driver"


def test_a_turn_is_not_held_for_long(book):
    judge = Judge(book)
    for place, text in enumerate(
        ["Машинист Рябов, вперёд на шестой путь", "Машинист Зуев, назад, опустите токоприёмник"]
    ):
        judge.feed(Speech(text, 3.0 * place, 3.0 * place + 2))
    judge.feed(Tick(60.0))
    assert len(judge.report("").exchanges) == 2


@FORMS
@pytest.mark.parametrize(
    ("first", "prompt"),
    [
        ("на 83 километре", "А скорость?"),
        ("на 83 километре не более 40", "25, машинист, 25"),
        ("на 83 километре не более 40", "Нет, Рябов, 25"),
    ],
)
@pytest.mark.parametrize(("second", "wanted"), [(25, "compliant"), (60, "readback-mismatch by driver")])
def test_a_better_read_back_may_be_asked_for_in_any_words(talk, form, first, prompt, second, wanted):
    asked = lines(CONTACT, order("На 83 километре не более 25"), reply(first), f"ДСП: {prompt}")
    assert outcome(talk(form(lines(asked, f"Машинист: Скорость не более {second}", RIGHT)))) == wanted


def test_a_repetition_shows_that_a_scrap_was_a_call_out(talk):
    assert outcome(talk(bare(cab("Машин нет, свободен", "Вижу, переезд свободен")))) == "compliant"
