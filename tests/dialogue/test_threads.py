"""Who speaks to whom, and which turn answers which."""

import pytest

from tests.dialogue.talks import (
    ANSWER,
    CALL,
    CONTACT,
    RIGHT,
    STATION_CONTACT,
    cab,
    heard,
    lines,
    order,
    outcome,
    reply,
    unlabelled,
)

ORDER = order("Следуйте на 6 путь, скорость не более 25")
READ_BACK = reply("следую на 6 путь, скорость не более 25")
MISREAD = reply("следую на 6 путь, скорость не более 40")
BODY = f"{ORDER} / {READ_BACK} / {RIGHT}"
OTHER_CALL = "ДНЦ: Машинист поезда № 2950"
OTHER_ANSWER = "ТЧМ: Машинист поезда № 2950 Зуев, слушаю"
OTHER_ORDER = "ДНЦ: Машинист поезда № 2950, опустите токоприёмник. ДНЦ Уваров"
OTHER_READ_BACK = "ТЧМ: Понятно, опускаю токоприёмник. Машинист поезда № 2950 Зуев"


@pytest.mark.parametrize(
    "contact",
    [
        "ДСП: 1746 на втором Ольховка / Машинист: 1746 Рябов, слушаю",
        "ДСП: Семнадцать сорок шесть, ответьте Ольховке / Машинист: Семнадцать сорок шестой, Рябов, на связи",
        "ДСП: Тысяча семьсот сорок шестой / Машинист: Машинист поезда 1746 Рябов слушает",
        "ДСП: Машинист 1746 на подходе к Ольховке / Машинист: Слушаю, машинист Рябов, поезд 1746",
    ],
)
@pytest.mark.parametrize("form", [str, unlabelled])
def test_a_short_call_is_a_call(talk, contact, form):
    report = talk(form(lines(contact, BODY)))
    assert outcome(report) == "compliant"
    assert [one.steps for one in report.exchanges] == [("call", "answer", "message", "reply", "confirmation")]


@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (lines(ORDER, READ_BACK, RIGHT), "no-call by station"),
        (lines(CONTACT, ORDER), "no-readback by driver"),
        (lines(CONTACT, ORDER, "Машинист: Вас понял"), "no-readback by driver"),
        (lines(CONTACT, ORDER, READ_BACK), "no-confirmation by station"),
        (lines(CONTACT, ORDER, READ_BACK, "ДСП: Ага"), "no-confirmation by station"),
        (lines(CONTACT, ORDER, MISREAD, RIGHT), "readback-mismatch by driver"),
        (lines(CONTACT, "ДСП: ДСП Седова. Где находитесь?", "Машинист: Понял"), "no-answer by driver"),
    ],
)
@pytest.mark.parametrize("form", [str, unlabelled])
def test_one_slip_is_one_finding_against_its_maker(talk, text, wanted, form):
    assert outcome(talk(form(text))) == wanted


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("Где находитесь?", "На 83 километре"),
        ("Какой у вас вес поезда?", "5200 тонн"),
        ("Тормоза опробовали?", "Да, опробовали"),
        ("К отправлению готовы?", "Нет, не готовы"),
        ("Вы на 6 пути стоите?", "Нет, на 4 пути"),
        ("Сообщите причину остановки", "Падение давления в тормозной магистрали"),
    ],
)
def test_a_question_needs_an_answer_and_no_read_back(talk, question, answer):
    asked = lines(CONTACT, f"ДСП: ДСП Седова. {question}")
    assert outcome(talk(lines(asked, f"Машинист: {answer}"))) == "compliant"
    assert outcome(talk(asked)) == "no-answer by driver"


def test_the_station_owes_an_answer_too(talk):
    asked = lines(STATION_CONTACT, "Машинист: Машинист поезда № 1746 Рябов. Долго нам стоять?")
    assert outcome(talk(lines(asked, "ДСП: Минут двадцать"))) == "compliant"
    assert outcome(talk(asked)) == "no-answer by station"


@pytest.mark.parametrize(
    "text",
    [
        lines(CALL, CALL, ANSWER, BODY),
        lines(CONTACT, ORDER, ORDER, READ_BACK, RIGHT),
        lines(CONTACT, ORDER, READ_BACK, READ_BACK, RIGHT),
        lines(CONTACT, BODY, RIGHT),
        lines(CONTACT, ORDER, "Машинист: Не разобрал, повторите", BODY),
        lines(CONTACT, ORDER, "Машинист: На какой путь?", "ДСП: На 6 путь", READ_BACK, RIGHT),
        lines(CONTACT, ORDER, READ_BACK, "ДСП: Вас плохо слышно, повторите", READ_BACK, RIGHT),
        lines(CONTACT, ORDER, MISREAD, "ДСП: Неверно, скорость не более 25", READ_BACK, RIGHT),
        lines(CONTACT, order("Следуйте на 8 путь, отставить, на 6 путь, скорость не более 25"), READ_BACK, RIGHT),
        lines(CONTACT, order("Следуйте на 6 путь, повторяю, на 6 путь, скорость не более 25"), READ_BACK, RIGHT),
        lines(CALL, "Машинист: Кого вызываете? Повторите", CONTACT, BODY),
        lines(CONTACT, ORDER, MISREAD, "ДСП: Нет, 25", "Машинист: Понятно, 25", RIGHT),
        lines(CONTACT, ORDER, "Машинист: Повторите скорость", "ДСП: Не более 25", READ_BACK, RIGHT),
        lines(CONTACT, ORDER, "Машинист: Понял", "ДСП: Повторите команду", READ_BACK, RIGHT),
        lines(CONTACT, ORDER, reply("на 6 путь, скорость не более 40, виноват, не более 25"), RIGHT),
        lines(CONTACT, "ДСП: ДСП Седова. Где вы?", "Машинист: Повторите", "ДСП: Где вы?", "Машинист: На 83 километре"),
        cab("Переезд свободен, переезд свободен", "Вижу, переезд свободен"),
        lines(cab("Скорость по перегону 75", "Сколько?"), cab("Скорость по перегону 75", "По перегону скорость 75")),
    ],
)
def test_asking_again_and_repeating_continue_the_exchange(talk, text):
    report = talk(text)
    assert outcome(report) == "compliant"
    assert len(report.exchanges) == 1


@pytest.mark.parametrize(
    "text",
    [
        lines(CONTACT, ORDER, "Машинист: Повторите", ORDER, MISREAD, RIGHT),
        lines(CONTACT, ORDER, MISREAD, "ДСП: Нет, 25", "Машинист: Понятно, 35", RIGHT),
        lines(CONTACT, ORDER, READ_BACK, "ДСП: Отставить, на 8 путь", READ_BACK, RIGHT),
        lines(CONTACT, ORDER, reply("на 6 путь, скорость не более 25, то есть 40"), RIGHT),
        lines(CONTACT, ORDER, READ_BACK, "ДСП: Повторите", MISREAD, RIGHT),
        lines(CONTACT, ORDER, MISREAD, "ДСП: Неверно, скорость не более 25", MISREAD, RIGHT),
        lines(CONTACT, order("Следуйте на 6 путь, скорость не более 40, отставить, не более 25"), MISREAD, RIGHT),
    ],
)
def test_the_last_version_counts(talk, text):
    assert outcome(talk(text)) == "readback-mismatch by driver"


@pytest.mark.parametrize(
    ("answer", "wanted"),
    [("опускаю токоприёмник", "compliant"), ("поднимаю токоприёмник", "readback-mismatch by driver")],
)
@pytest.mark.parametrize(
    "before",
    [
        lines(CONTACT, ORDER, READ_BACK, order("Верно. Опустите токоприёмник")),
        lines(
            CONTACT, "ДСП: ДСП Седова. Где находитесь?", "Машинист: У входного", order("Поняла. Опустите токоприёмник")
        ),
        lines(
            "Машинист: Дежурный по станции Ольховка, ответьте машинисту поезда № 1746",
            "ДСП: Дежурная по станции Ольховка Седова, слушаю. Опустите токоприёмник",
        ),
    ],
)
def test_one_turn_may_close_a_step_and_give_a_command(talk, before, answer, wanted):
    assert outcome(talk(lines(before, reply(answer), RIGHT))) == wanted


def test_one_turn_may_confirm_and_call_another_train(talk):
    text = lines(CONTACT, ORDER, READ_BACK, f"{RIGHT}. Машинист поезда № 2950", OTHER_ANSWER)
    report = talk(lines(text, order("Опустите токоприёмник"), OTHER_READ_BACK, RIGHT))
    assert (outcome(report), len(report.exchanges)) == ("compliant", 2)


def test_one_turn_may_read_back_and_ask(talk):
    asked = lines(CONTACT, ORDER, f"{READ_BACK}. Долго там стоять?")
    assert outcome(talk(lines(asked, f"{RIGHT}. Стоять минут десять"))) == "compliant"


OWN_ORDER = order("Машинист поезда № 1746, следуйте на 6 путь, скорость не более 25")


@pytest.mark.parametrize(
    "turns",
    [
        (
            CALL,
            OTHER_CALL,
            ANSWER,
            OTHER_ANSWER,
            OWN_ORDER,
            READ_BACK,
            RIGHT,
            OTHER_ORDER,
            OTHER_READ_BACK,
            "ДНЦ: Верно",
        ),
        (
            CALL,
            ANSWER,
            OWN_ORDER,
            OTHER_CALL,
            OTHER_ANSWER,
            OTHER_ORDER,
            OTHER_READ_BACK,
            "ДНЦ: Верно",
            READ_BACK,
            RIGHT,
        ),
        (
            CALL,
            ANSWER,
            OTHER_CALL,
            OTHER_ANSWER,
            OWN_ORDER,
            OTHER_ORDER,
            READ_BACK,
            OTHER_READ_BACK,
            RIGHT,
            "ДНЦ: Верно",
        ),
    ],
    ids=["the calls cross", "one inside the other", "turn about"],
)
def test_two_talks_interleave(talk, turns):
    report = talk(lines(*turns))
    assert outcome(report) == "compliant"
    assert len(report.exchanges) == 2
    faulty = talk(lines(*turns).replace(READ_BACK, MISREAD))
    assert outcome(faulty) == "readback-mismatch by driver"
    assert faulty.findings[0].utterance == turns.index(READ_BACK)


@pytest.mark.parametrize(
    ("text", "role"),
    [
        (lines(CONTACT, OWN_ORDER.replace("1746", "2950"), f"{READ_BACK}, поезд № 1746", RIGHT), "driver"),
        (lines(CONTACT, ORDER, READ_BACK.replace("Рябов", "Зуев"), RIGHT), "driver"),
        (lines(CONTACT, ORDER, READ_BACK.replace("Рябов", "поезда № 2950 Рябов"), RIGHT), "driver"),
        ("Составитель: Машинист Рябов, сожми состав / Машинист: Понятно, сжимаю состав. Машинист Зуев", "driver"),
        (
            "Машинист: Дежурный по станции Ольховка / ДСП: Дежурная по станции Каменка Седова, слушаю / "
            "Машинист: Машинист поезда № 1746 Рябов. Стоим на 6 пути / ДСП: Понятно, стоите на 6 пути. ДСП Седова / "
            "Машинист: Верно",
            "station",
        ),
    ],
)
def test_another_party_answers(talk, text, role):
    assert outcome(talk(text)) == f"wrong-party by {role}"


def test_chatter_inside_an_exchange_is_passed_over(talk):
    report = talk(lines(CONTACT, ORDER, "Помощник: Термос подай", READ_BACK, RIGHT))
    assert (outcome(report), len(report.exchanges)) == ("compliant", 1)


@pytest.mark.parametrize(
    "prompt",
    [
        "САУТ: Впереди переезд",
        "КЛУБ: Внимание! Впереди жёлтый",
        "Внимание! Отключи тягу",
        "Внимание, впереди газопровод",
    ],
)
def test_the_informer_needs_no_reply_and_breaks_no_exchange(talk, prompt):
    assert outcome(talk(prompt)) == "no-exchange"
    report = talk(lines("Переезд свободен", prompt, "Вижу, переезд свободен"))
    assert outcome(report) == "compliant"
    assert [one.role for one in report.utterances] == ["assistant", "informer", "driver"]


def test_the_informer_is_known_by_its_words_when_heard(book):
    report = heard(book, "Внимание! Впереди место пробы тормозов")
    assert (outcome(report), report.utterances[0].role) == ("no-exchange", "informer")


def test_the_informer_stands_in_for_nobody(talk):
    assert outcome(talk("Помощник: Переезд свободен / САУТ: Переезд свободен")) == "no-readback by driver"
    assert talk("САУТ: Внимание, впереди переезд / Машинист: Вижу переезд").verdict != "compliant"


def test_a_private_question_is_owed_no_answer(talk):
    assert outcome(talk("Машинист: Бутерброд с сыром будешь?")) == "no-exchange"


def test_a_call_out_after_a_checklist_stands_alone(talk):
    report = talk(
        "Минута готовности. Документы на месте, приборы безопасности и радиостанция включены, справка есть, "
        "хвостовой вагон сверен с натурным листом, тормоза опробованы, давление в тормозной 5, в напорной 7, "
        "целостность проверена / Принято / "
        "Выходной зелёный, на локомотивном зелёный, скорость 25, сигналов остановки нет / "
        "Вижу зелёный выходной, на локомотивном зелёный, скорость 25 / "
        + cab("Жёлтый, скорость не более 40 км/ч", "Вижу жёлтый, скорость не более 40 км/ч")
    )
    assert ("cab-14", "compliant") in [(one.form, one.verdict) for one in report.exchanges]
