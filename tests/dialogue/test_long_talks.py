"""Talk that goes on past one exchange."""

import pytest

from radiocheck.checking.judge import Judge
from radiocheck.core.events import Speech
from tests.dialogue.talks import ANSWER, CALL, CONTACT, RIGHT, radio
from tests.dialogue.test_threads import ORDER, READ_BACK, lines
from tests.support import codes


def test_a_third_party_is_told_to_wait(talk):
    hold = "Машинист 2: Дежурный по станции Ольховка, ответьте", "ДСП: Кто вызывает, подождите"
    assert talk(lines(CONTACT, ORDER, *hold, READ_BACK, RIGHT)).findings == ()


@pytest.mark.parametrize("signature", ["Дежурная по станции Яр Зима", "дежурная по станции яр белых"])
def test_any_word_is_a_name_in_a_signature(talk, signature):
    order = f"ДСП: {'следуйте' if signature.islower() else 'Следуйте'} на 6 путь, скорость не более 25. {signature}"
    assert talk(lines(CONTACT, order, READ_BACK, RIGHT)).verdict == "compliant"
    assert codes(talk(lines(CONTACT, order.removesuffix(signature), READ_BACK, RIGHT))) == ["missing-element"]


def test_a_pause_before_listening_does_not_part_the_answer(book):
    texts = [line.partition(": ")[2] for line in (CALL, ANSWER, ORDER, READ_BACK, RIGHT)]
    texts[1:2] = texts[1].removesuffix(", слушаю"), "Слушаю"
    report = Judge(book).run([Speech(text, 3 * place, 3 * place + 2) for place, text in enumerate(texts)], "")
    assert (report.verdict, len(report.exchanges)) == ("compliant", 1)


def test_a_reply_to_what_nobody_made_out_is_owed_nothing(talk):
    assert codes(talk("[неразборчиво] / Понятно, закрываю выходной с 4 пути / Прибытие в 9:15")) == []


@pytest.mark.parametrize(("reply", "found"), [("скорость 25", []), ("скорость 25, скорость 80", ["readback-mismatch"])])
def test_the_last_value_of_a_reply_counts(talk, reply, found):
    assert codes(talk(f"Начало опасного места, скорость 25 / Выполняю, {reply}")) == found


def test_a_detector_is_an_informer(talk):
    report = talk("Внимание! Машинист чётного поезда к станции Яр КТСМ. Тревога-1. Предупреждение")
    assert (report.findings, report.utterances[0].role) == ((), "informer")


def test_a_hold_may_share_a_turn_with_a_command(talk):
    both = ORDER.replace("ДСП: ", "ДСП: 2950, подождите. 1746, ", 1)
    assert talk(lines(CONTACT, "Машинист 2: Ольховка, ответьте 2950", both, READ_BACK, RIGHT)).findings == ()


@pytest.mark.parametrize(("place", "found"), [("Ольховка", []), ("Дубки", ["readback-mismatch"])])
def test_a_change_of_plan_drops_what_it_denies(talk, place, found):
    said = radio("Остановитесь не на станции Дубки, а на станции Ольховка", f"остановка на станции {place}")
    assert codes(talk(said)) == found


def test_a_no_after_the_confirmation_answers_a_question(talk):
    asked = lines(CONTACT, ORDER, f"{READ_BACK}. Встречный будет?")
    assert talk(lines(asked, "ДСП: Верно. Нет, не будет", "Машинист: Ясно")).verdict == "compliant"


def test_a_signature_that_is_left_out_is_one_finding_for_the_contact(talk):
    unsigned = ORDER.removesuffix(". ДСП Седова")
    more = "ДСП: Верно. По стрелкам не более 15", "Машинист: По стрелкам не более 15"
    assert codes(talk(lines(CONTACT, unsigned, READ_BACK, *more, RIGHT))) == ["missing-element"]


def test_a_command_after_an_answer_is_no_read_back_of_it(talk):
    asked = "ДСП: ДСП Седова. Сколько у вас условных вагонов?", "Машинист: 63"
    told = "ДСП: Тогда остановка на 6 пути", "Машинист: Остановка на 6 пути"
    assert talk(lines(CONTACT, *asked, *told, RIGHT)).verdict == "compliant"


def test_an_answer_that_nobody_made_out_is_no_pass(talk):
    assert talk(lines(CONTACT, "ДСП: ДСП Седова. Где находитесь?", "Машинист: [неразборчиво]")).verdict == "unclear"
