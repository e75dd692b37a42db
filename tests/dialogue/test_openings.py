"""What comes before a message: a call by a station's name, a second call, and a word to get ready."""

import pytest

from tests.dialogue.talks import ANSWER, CALL, CONTACT, RIGHT, bare, lines, order, outcome, reply

FORMS = pytest.mark.parametrize("form", [str, bare])
BODY = lines(order("По мосту не более 25"), reply("по мосту не более 25"), RIGHT)
REPORT = "Машинист: Машинист Рябов. Стоим на 3 пути / ДСП: Стоите на 3 пути. Седова / Машинист: Верно"


@FORMS
@pytest.mark.parametrize("call", ["Ольховка!", "Станция Ольховка", "Ольховка, Ольховка, ответьте машинисту"])
@pytest.mark.parametrize("answer", ["Ольховка, Седова, слушаю", "Ольховка, дежурная Седова", "Дежурная Седова"])
def test_a_station_may_go_by_its_name_alone(talk, form, call, answer):
    assert outcome(talk(form(lines(f"Машинист: {call}", f"ДСП: {answer}", REPORT)))) == "compliant"


@FORMS
@pytest.mark.parametrize("answer", ["Выселки, Седова, слушаю", "Дежурная по станции Выселки Седова, слушаю"])
def test_another_station_answers(talk, form, answer):
    text = lines("Машинист: Дежурный по станции Усады", f"ДСП: {answer}", REPORT)
    assert outcome(talk(form(text))) == "wrong-party by station"


@FORMS
def test_whoever_answers_for_another_is_sent_away(talk, form):
    wrong = "ТЧМ: Машинист поезда № 2950 Зуев, слушаю / ДСП: Не вас, мне нужен 1746-й"
    assert outcome(talk(form(lines(CALL, wrong, ANSWER, BODY)))) == "compliant"


@FORMS
def test_a_caller_may_give_a_bare_surname_first(talk, form):
    text = lines(CONTACT, "ДСП: Седова. По мосту не более 25", reply("по мосту не более 25"), RIGHT)
    assert outcome(talk(form(text))) == "compliant"


@FORMS
@pytest.mark.parametrize(
    "text",
    [
        lines(CONTACT, "ДСП: Примите предупреждение", "Машинист: Диктуйте", BODY),
        lines(CONTACT, "ДСП: Приготовьтесь записать приказ", "Машинист: Готов", BODY),
        lines(f"{CALL}, примите предупреждение", ANSWER, BODY),
        lines(CONTACT, BODY.replace(" / ", " / Машинист: Минуту, записываю / ", 1)),
    ],
)
def test_a_word_to_get_ready_is_owed_no_read_back(talk, form, text):
    assert outcome(talk(form(text))) == "compliant"


@FORMS
def test_writing_an_order_down_is_no_read_back(talk, form):
    text = lines(CONTACT, order("По мосту не более 25"), "Машинист: Записал")
    assert outcome(talk(form(text))) == "no-readback by driver"
