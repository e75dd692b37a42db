"""Talk that only resembles a fault, each beside the fault that it resembles."""

import pytest

from tests.dialogue.talks import bare, cab, lines, outcome, radio

FORMS = pytest.mark.parametrize("form", [str, bare])
STOP = (
    "Машинист: Внимание, все! Я, машинист Рябов поезда № 1746, остановился на 83 километре, 2 пикете {} перегона "
    "Ольховка - Выселки вследствие обрыва провода. Будьте бдительны!"
)
HEARD = "ДСП: Дежурная Седова, поняла, поезд № {} остановился на 83 километре"


@FORMS
@pytest.mark.parametrize(
    ("track", "wanted"),
    [("главного пути", "compliant"), ("чётного пути", "compliant"), ("", "missing-element by driver")],
)
def test_a_single_line_has_no_parity(talk, form, track, wanted):
    assert outcome(talk(form(lines(STOP.format(track), HEARD.format(1746))))) == wanted


@FORMS
def test_an_acknowledgement_must_name_the_train_that_stopped(talk, form):
    assert outcome(talk(form(lines(STOP.format("чётного пути"), HEARD.format(1790))))) == "readback-mismatch by station"


@FORMS
def test_a_second_acknowledgement_may_add_anything(talk, form):
    second = "ТЧМ: Машинист поезда № 2950 Зуев, принял, снижаю скорость"
    assert outcome(talk(form(lines(STOP.format("чётного пути"), HEARD.format(1746), second)))) == "compliant"


@FORMS
def test_a_caution_to_one_driver_is_no_emergency_message(talk, form):
    assert outcome(talk(form(radio("У моста работают люди, будьте бдительны", "у моста работают люди")))) == "compliant"


@FORMS
@pytest.mark.parametrize(
    ("words", "wanted"),
    [
        ("На станции Дорогая остановитесь", "compliant"),
        ("Сигнал просматривается хорошо, остановитесь", "compliant"),
        ("Хорошо, остановитесь", "informal-word by station"),
        ("Остановитесь, дорогой", "informal-word by station"),
    ],
)
def test_a_courtesy_may_have_a_plain_sense(talk, form, words, wanted):
    assert outcome(talk(form(radio(words, "останавливаюсь")))) == wanted


@FORMS
@pytest.mark.parametrize(
    ("call_out", "answer", "wanted"),
    [
        ("Выходной с 3 пути зелёный, по съезду 40", "Вижу выходной с 3 пути зелёный, по съезду 40", "compliant"),
        ("Проверяем вспомогательный тормоз до полной остановки", "Выполняю", "compliant"),
        ("Впереди ограничение 40", "Впереди ограничение 40", "compliant"),
        ("До остановки 300 метров, скорость 30", "До остановки 300 метров, скорость 30", "compliant"),
        ("По перегону можно 80", "По перегону скорость 80", "wrong-wording by assistant"),
    ],
)
def test_a_shortened_call_out_is_in_the_form_s_words(talk, form, call_out, answer, wanted):
    assert outcome(talk(form(cab(call_out, answer)))) == wanted
