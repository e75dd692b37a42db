"""Talks that leave the straight path of message, read-back and confirmation."""

import pytest

from tests.dialogue.talks import CALL, CONTACT, RIGHT, STATION_CONTACT, bare, cab, lines, order, outcome, radio, reply

FORMS = pytest.mark.parametrize("form", [str, bare])
BODY = lines(order("По мосту не более 25"), reply("по мосту не более 25"), RIGHT)
DRIVER = "Машинист: Машинист поезда № 1746 Рябов."
STOPPED = (
    "Машинист: Внимание, все! Я, машинист Рябов поезда № 1746, остановился на 83 километре, 2 пикете чётного пути "
    "перегона Ольховка - Выселки вследствие обрыва провода. Будьте бдительны!"
)
COMPLIANT = {
    "an assistant is only spoken of": radio("Помощника отправьте в хвост", "помощника отправляю в хвост"),
    "a call-out is known by its echo": cab("Начинается подъём", "Подъём, песок подаю"),
    "a helper is called off": lines(
        STATION_CONTACT,
        f"{DRIVER} Вспомогательный не нужен, компрессор заработал",
        "ДСП: Вспомогательный не нужен, компрессор заработал. Седова / Машинист: Верно",
    ),
    "an objection brings a new order": lines(
        CONTACT,
        order("Выходной открыт, отправляйтесь"),
        "Машинист: Не могу, давления нет / ДСП: Тогда отправляйтесь по готовности",
        reply("отправлюсь по готовности"),
        RIGHT,
    ),
    "an answer is echoed before an order": lines(
        CONTACT,
        "ДСП: ДСП Седова. Какая плотность? / Машинист: Плотность 150 секунд / ДСП: 150, записала. Тормозите",
        reply("торможу"),
        RIGHT,
    ),
    "an acknowledgement asks something": lines(
        STOPPED, "ДСП: Дежурная Седова, поняла, 83 километр. Помощь нужна? / Машинист: Пока нет, осматриваем крышу"
    ),
    "an urgent stop has no call": lines(
        order("Внимание! Машинист поезда № 1746, немедленно остановитесь"), reply("останавливаюсь"), RIGHT
    ),
    "an order is dictated in parts": lines(CONTACT, "ДСП: Приказ № 7, время 9:40 / Машинист: Приказ № 7, 9:40", BODY),
    "a test is to be repeated": radio("Повторите пробу тормозов", "повторяю пробу тормозов"),
    "a wagon is to be seen once more": lines(
        CONTACT, order("Ещё раз осмотрите 7 вагон"), "Машинист: 7 вагон осмотрю ещё раз. Рябов", RIGHT
    ),
    "a read-back sounds like a call": lines(
        CONTACT, order("Вызовите начальника поезда"), "Машинист: Вызываю начальника поезда. Рябов", RIGHT
    ),
    "a train gets a new number": lines(
        CONTACT, order("Пойдёте номером 1750"), "Машинист: Иду номером 1750. Машинист поезда № 1750 Рябов", RIGHT
    ),
    "a signature follows a place": lines(
        CONTACT, "ДСП: Не задерживайтесь на перегоне. Седова", reply("на перегоне не задерживаюсь"), RIGHT
    ),
    "an address follows a warning": lines(
        "ДСП: По 2 пути идёт поезд. Составитель Гусев, отойдите от вагонов",
        "Составитель: По 2 поезд, отхожу от вагонов",
    ),
    "an enquiry is repeated before its answer": lines(
        STATION_CONTACT,
        f"{DRIVER} Предупредительный литер 1 перекрылся с зелёного на жёлтый, объясните причину",
        order("Понятно, предупредительный литер 1 перекрылся на жёлтый. Принимаю на 6 путь"),
        reply("на 6 путь"),
        RIGHT,
    ),
    "an acknowledgement is put right": lines(
        STOPPED,
        "ДСП: Дежурная Седова, поняла, 38 километр, 2 пикет / Машинист: Неверно, 83 километр",
        "ДСП: 83 километр, 2 пикет, поняла / Машинист: Верно",
    ),
    "a name is asked for": lines(CALL, "Машинист: Слушаю / ДСП: Назовите себя", DRIVER, BODY),
}


@FORMS
@pytest.mark.parametrize("text", COMPLIANT.values(), ids=COMPLIANT)
def test_a_detour_is_no_fault(talk, form, text):
    assert outcome(talk(form(text))) == "compliant"


@FORMS
def test_an_objection_that_nobody_takes_up_is_no_read_back(talk, form):
    text = lines(CONTACT, order("Выходной открыт, отправляйтесь"), "Машинист: Понял, не могу, давления нет")
    assert "no-readback by driver" in outcome(talk(form(text)))


@FORMS
@pytest.mark.parametrize(
    ("deed", "wanted"), [("Стою", "compliant"), ("Понял, еду потише", "readback-mismatch by driver")]
)
def test_a_stop_needs_no_reply_but_not_a_wrong_one(talk, form, deed, wanted):
    assert outcome(talk(form(f"Составитель: Машинист Рябов, остановка / Машинист: {deed}"))) == wanted


@FORMS
def test_a_report_with_no_value_is_still_repeated_in_the_cab(talk, form):
    assert outcome(talk(form(cab("У платформы человек с краю", "Понял")))) == "no-readback by driver"


def test_a_promise_to_pass_a_report_on_is_no_read_back(talk):
    text = lines(STATION_CONTACT, f"{DRIVER} У моста горит трава / ДСП: Приняла, передам / Машинист: Верно")
    assert outcome(talk(text)) == "no-readback by station"


@pytest.mark.parametrize(("last", "wanted"), [(83, "compliant"), (38, "readback-mismatch by station")])
def test_an_emergency_read_back_may_be_put_right(talk, last, wanted):
    def read_back(kilometre):
        return f"ДСП: Дежурная по станции Ольховка Седова, поняла, поезд 1746 стоит на {kilometre} километре"

    text = lines(STOPPED, read_back(38), "Машинист: Неверно, на 83 километре", read_back(last))
    assert outcome(talk(text)) == wanted
