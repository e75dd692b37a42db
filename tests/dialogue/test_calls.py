"""Calls and answers in any words, and when a call can be said to be missing."""

import pytest

from radiocheck.checking.judge import Judge
from radiocheck.core.events import Speech
from tests.dialogue.talks import CALL, RIGHT, heard, order, outcome, reply

REST = f"{order('Следуйте на шестой путь')} / {reply('на шестой путь')} / {RIGHT}"


def recorded(book, text, start):
    texts = [line.partition(": ")[2] for line in text.split(" / ")]
    return Judge(book).run([Speech(one, start + 4 * i, start + 4 * i + 3) for i, one in enumerate(texts)], "")


def test_an_answer_shows_that_the_turn_before_was_a_call(talk):
    call = "ДСП: Машинист поезда 1746, подходите к Ольховке, ответьте"
    assert outcome(talk(f"{call} / Машинист: Машинист поезда 1746 Рябов / {REST}")) == "compliant"


@pytest.mark.parametrize(("start", "found"), [(0.2, "no-call? by station"), (9.0, "no-call by station")])
def test_a_recording_may_begin_after_the_call(book, start, found):
    assert outcome(recorded(book, REST, start)) == found


def test_a_message_that_names_its_train_begins_a_talk(book):
    assert outcome(recorded(book, REST.replace("ДСП:", f"{CALL},", 1), 0.2)) == "no-call by station"


def test_a_talk_that_opens_with_a_response_began_earlier(talk):
    assert outcome(talk(f"Машинист: Верно / {REST}")) == "no-call? by station"
    assert outcome(talk(REST)) == "no-call by station"


def test_garble_before_a_message_may_have_been_its_call(book):
    assert not any(one.is_confirmed for one in heard(book, f"шыст поза тыщ / мыст рябу слуш ва / {REST}").findings)
    assert outcome(heard(book, REST)) == "no-call by station"
