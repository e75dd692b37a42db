"""Who is named, who is only spoken of, and when a name is missing or another's."""

import pytest

from tests.dialogue.talks import ANSWER, CALL, CONTACT, RIGHT, STATION_CONTACT, bare, lines, order, outcome, reply

pytestmark = pytest.mark.parametrize("form", [str, bare])
KEEPER = "Дежурная по переезду: Дежурная по переезду {} км Власова, слушаю"
CLOSING = lines(order("Закройте переезд"), "Дежурная по переезду: Закрываю переезд. Власова", RIGHT)
EMERGENCY = "Машинист: Внимание, все! Я, машинист Рябов поезда № 1746, пожар в третьем вагоне на 83 километре"


@pytest.mark.parametrize(("km", "wanted"), [(83, "compliant"), (97, "wrong-party by worker")])
def test_a_crossing_goes_by_its_kilometre(talk, form, km, wanted):
    assert outcome(talk(form(lines("ДСП: Дежурная по переезду 83 км", KEEPER.format(km), CLOSING)))) == wanted


def test_other_staff_give_their_own_post(talk, form):
    called = lines("Бригадир: Дежурный по станции Ольховка", STATION_CONTACT.split(" / ")[1])
    report = "Бригадир: Бригадир пути Власов. На 6 пути излом рельса"
    text = lines(called, report, order("Понятно, на 6 пути излом рельса"), "Бригадир: Верно")
    assert outcome(talk(form(text))) == "compliant"


def test_a_post_that_is_spoken_of_is_not_the_speaker(talk, form):
    report = "Машинист: Машинист поезда № 1746 Рябов. Помощник заменил рукав"
    assert (
        outcome(talk(form(lines(STATION_CONTACT, report, order("Понятно, заменил рукав"), "Машинист: Верно"))))
        == "compliant"
    )


def test_a_counted_word_is_no_surname(talk, form):
    assert outcome(talk(form(lines(CONTACT, "ДСП: ДСП Седова. Сколько цистерн?", "Машинист: 18 штук")))) == "compliant"


def test_either_side_of_a_contact_may_give_the_next_message(talk, form):
    first = lines(CONTACT, order("Следуйте на 6 путь"), reply("на 6 путь"), RIGHT)
    second = lines("Машинист: На 83 километре толчок", "ДСП: На 83 километре толчок. Седова", "Машинист: Верно")
    assert outcome(talk(form(lines(first, second)))) == "compliant"


def test_a_caller_may_turn_away_the_wrong_train_and_call_again(talk, form):
    other = lines(CALL, "ТЧМ: Машинист поезда № 2950 Зуев, слушаю", "ДСП: Не вас. Машинист поезда № 1746")
    assert (
        outcome(talk(form(lines(other, ANSWER, order("Следуйте на 6 путь"), reply("на 6 путь"), RIGHT)))) == "compliant"
    )


def test_a_confirmation_does_not_stand_for_the_next_trains_call(talk, form):
    first = lines(CONTACT, order("Остановитесь у входного"), reply("останавливаюсь у входного"))
    second = order("Верно. Машинист поезда № 2950, остановитесь у входного")
    text = lines(first, second, "ТЧМ: Останавливаюсь у входного. Машинист поезда № 2950 Зуев", RIGHT)
    assert outcome(talk(form(text))) == "no-call by station"


def test_a_train_that_does_not_answer_is_no_answer(talk, form):
    text = lines(CONTACT, order("Встречный не отвечает, снизьте скорость до 25"), reply("снижаю до 25"), RIGHT)
    assert outcome(talk(form(text))) == "compliant"


def test_an_emergency_is_not_acknowledged_from_within_other_talk(talk, form):
    other = lines("ДСП: Машинист поезда № 2950", "ТЧМ: Машинист поезда № 2950 Зуев, слушаю", "ДСП: Какой вес?")
    text = lines(EMERGENCY, other, "ТЧМ: 4000 тонн", "ДСП: Понятно")
    assert outcome(talk(form(text))) == "no-acknowledgement by station"


def test_an_emergency_is_acknowledged_by_taking_it_up(talk, form):
    taken_up = "ДСП: ДСП Седова. Слышу вас, пожар, 83 километр, вызываю пожарный поезд, встречный задерживаю"
    assert outcome(talk(form(lines(EMERGENCY, taken_up)))) == "compliant"
