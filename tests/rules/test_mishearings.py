"""Faults that rest on words which the recogniser broke or joined wrongly."""

import pytest

from radiocheck.checking.judge import Judge
from radiocheck.core.events import Speech
from tests.dialogue.talks import outcome
from tests.rules.test_listening import Audio


def judged(book, *turns):
    """A turn is its text, or a pair: what was recognised and what was said."""
    pairs = [(turn, turn) if isinstance(turn, str) else turn for turn in turns]
    return outcome(Judge(book).run([Speech(heard, evidence=Audio(said, heard, 6)) for heard, said in pairs], ""))


@pytest.mark.parametrize(
    ("reply", "wanted"),
    [
        ("С цистерны не протягиваю на пятый путь", "readback-mismatch? by driver"),
        ("С цистернами не протягиваю на пятый путь", "readback-mismatch by driver"),
    ],
)
def test_a_denial_that_may_be_the_end_of_the_word_before_is_only_suspected(book, reply, wanted):
    assert judged(book, "Машинист Рябов, с цистернами протяните на пятый путь", reply) == wanted


def test_a_correction_heard_as_a_like_word_still_takes_the_value_back(book):
    command = "Машинист Рябов, вперед на восьмой, оставить, на девятый путь"
    assert judged(book, command, "Вперед на девятый путь") == "compliant"


def test_a_word_heard_as_a_numeral_hides_no_speed(book):
    command = "Машинист Рябов, вперед на прицепку к составу, {} десять"
    heard = command.format("сорок"), command.format("скорость")
    assert judged(book, heard, "Вперед на прицепку, скорость десять") == "limit-exceeded by shunter"


@pytest.mark.parametrize(
    ("said", "wanted"),
    [("путь", "compliant"), ("пять", "missing-element? by driver")],
)
def test_a_value_is_not_owed_if_the_message_had_the_replys_word_there(book, said, wanted):
    command = "Машинист Рябов, с вагонами вперед на шестой {}"
    heard, truth = command.format("пять"), command.format(said)
    assert judged(book, (heard, truth), "С вагонами вперед на шестой путь") == wanted
