"""Free talk in which the recogniser got a word or two wrong."""

import pytest

from radiocheck.checking.judge import Judge
from radiocheck.core.events import Speech
from tests.dialogue.talks import outcome
from tests.rules.test_listening import Audio

CALL = "Машинист поезда сто семь.", "Машинист поезда сто семь Лапин, слушаю."


@pytest.fixture
def hear(book):
    def hear(*turns, clarity=3.0):
        return outcome(Judge(book).run([Speech(turn, evidence=Audio(turn, turn, clarity)) for turn in turns], ""))

    return hear


def radio(order, reply):
    return *CALL, f"{order}. ДСП Серова.", f"{reply}. Машинист Лапин.", "Верно."


def test_a_signal_that_is_called_out_freely_is_owed_a_reply(hear):
    assert hear("Выходной с девятого пути красный.", "Переезд свободен.", "Вижу, переезд свободен.") != "compliant"


def test_a_state_that_only_the_reply_has_does_not_pass_over_garble(hear):
    assert hear(*radio("Путь приема хмурдыкчен, заезжайте осторожно", "Путь приема свободен, заезжаю осторожно")) == (
        "not-heard? by None"
    )


def test_garble_in_place_of_a_free_word_confirms_nothing(hear):
    assert hear(*radio("Отцепите три вагона с хвоста", "Отцепляю три вагона бурлымка")) == "not-heard? by driver"


def test_a_new_track_after_an_objection_is_a_new_order(hear):
    objection = "Не сможем потом тронуться у входного, подъем."
    anew = "Понятно, у входного не сможете. Тогда принимаю на пятый путь с остановкой."
    order, reply = "Остановитесь у входного. ДСП Серова.", "На пятый путь с остановкой. Лапин."
    assert hear(*CALL, order, objection, anew, reply, "Верно.") == "compliant"


def test_the_manner_of_an_order_is_owed(hear):
    order = "Скорость сорок, мост пройдите с опущенными токоприемниками"
    assert hear(*radio(order, "По мосту скорость сорок")) == "missing-element by driver"


@pytest.mark.parametrize(("clarity", "wanted"), [(0.5, "compliant"), (3.0, "readback-mismatch? by driver")])
def test_a_weak_suspicion_needs_the_audio_behind_it(hear, clarity, wanted):
    assert hear(*radio("Отпустите ручной тормоз", "Спускаю ручной тормоз"), clarity=clarity) == wanted


def test_an_operator_of_no_post_is_not_a_railway_worker(hear):
    assert hear("Этот оператор сейчас занят, введите другой код и нажмите звездочку.") == "no-exchange"
