"""Responses that are more than a read-back, or other than one."""

import pytest

from tests.dialogue.talks import CALL, CONTACT, RIGHT, STATION_CONTACT, bare, lines, order, outcome, reply

REPORT = "Машинист: Машинист поезда № 1746 Рябов. Стоим у входного"
ORDER = order("Следуйте на шестой путь")
REST = lines(ORDER, reply("на шестой путь"), RIGHT)
FORMS = pytest.mark.parametrize("form", [str, bare])


@FORMS
@pytest.mark.parametrize(("back", "wanted"), [("опускаю", "compliant"), ("поднимаю", "readback-mismatch by driver")])
def test_a_read_back_may_go_on_to_a_command(talk, form, back, wanted):
    command = order("Понятно, стоите у входного. Опустите токоприёмник")
    assert outcome(talk(form(lines(STATION_CONTACT, REPORT, command, reply(f"{back} токоприёмник"), RIGHT)))) == wanted


@FORMS
def test_a_command_in_a_reply_is_known_by_its_read_back(talk, form):
    command = order("Понятно, стоите у входного. Приём на шестой путь, скорость 25")
    text = lines(STATION_CONTACT, REPORT, command, reply("на шестой путь, скорость 40"), RIGHT)
    assert outcome(talk(form(text))) == "readback-mismatch by driver"


@FORMS
def test_a_question_in_a_read_back_is_answered_in_place_of_the_confirmation(talk, form):
    asked = "ДСП: Понятно, стоите у входного. Сколько у вас вагонов?"
    assert outcome(talk(form(lines(STATION_CONTACT, REPORT, asked, "Машинист: 54 вагона")))) == "compliant"


@FORMS
def test_a_yes_shows_that_the_turn_before_asked(talk, form):
    assert outcome(talk(form(lines(CONTACT, "ДСП: ДСП Седова. Бригада в сборе?", "Машинист: Да")))) == "compliant"


@FORMS
def test_offering_a_choice_asks_again(talk, form):
    text = lines(CONTACT, ORDER, "Машинист: На шестой или на восьмой?", "ДСП: На шестой", reply("на шестой"), RIGHT)
    assert outcome(talk(form(text))) == "compliant"


@FORMS
def test_a_confirmation_counts_among_other_words(talk, form):
    assert outcome(talk(form(lines(CONTACT, ORDER, reply("на шестой путь"), "ДСП: На шестой, верно")))) == "compliant"


@FORMS
def test_a_caller_who_is_put_on_hold_owes_nothing(talk, form):
    text = lines(CONTACT, ORDER, "ТЧМ: Дежурный по станции Ольховка", "ДСП: Подождите", reply("на шестой путь"), RIGHT)
    assert outcome(talk(form(text))) == "compliant"


@FORMS
def test_a_pause_may_part_a_name_from_its_answer(talk, form):
    text = lines(CALL, "Машинист: Машинист поезда № 1746 Рябов", "Машинист: Слушаю", REST)
    assert outcome(talk(form(text))) == "compliant"
