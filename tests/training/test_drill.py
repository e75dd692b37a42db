import random

import pytest

from radiocheck import RadiocheckError
from radiocheck.core.events import Speech
from radiocheck.report.difference import word_difference
from radiocheck.training.drill import cards_for, question_for
from radiocheck.training.progress import Progress, progress_file
from tests.support import run


def test_each_card_takes_its_own_answer_and_no_other(book):
    for card in cards_for(book, [*(book.kinds.keys() - {"call"}), "signals"], None):
        question = question_for(book, "en", card, random.Random(card))
        answer = question.answer.split(".")[0] if card.endswith("/signal") else question.answer
        verdicts = [question.judge([Speech(words)]).verdict for words in (answer, "чай остыл")]
        assert verdicts == ["compliant", "violation"], (card, answer)


def test_a_missed_card_comes_back_sooner():
    progress, cards, chance = Progress(progress_file("Иванов")), list("abcdefghijkl"), random.Random(0)
    progress.record("a", is_right=True)
    progress.record("b", is_right=False)
    asked = []
    for _ in range(12):
        asked.append(progress.pick(cards, chance))
        progress.record(asked[-1], is_right=True)
    assert asked.index("b") == 2 < asked.index("a")


def test_progress_is_kept_for_each_trainee():
    done = run(
        "drill",
        "--typed",
        "--trainee",
        "Пётр",
        "--topic",
        "cab-22",
        "--role",
        "driver",
        input="Вижу, переезд занят\nВижу переезд свободен\n",
    )
    assert "[-занят-]" in done.stdout
    assert "Right answers: 1/2" in done.stdout
    assert (Progress(progress_file("петр")).asked, Progress(progress_file("Анна")).asked) == (2, 0)


@pytest.mark.parametrize(("content", "cause"), [("{", "damaged"), ('{"version": 2}', "newer")])
def test_progress_that_cannot_be_read_is_left_alone(write, content, cause):
    path = write("progress.json", content)
    with pytest.raises(RadiocheckError, match=cause):
        Progress(path)
    assert path.read_text() == content


def test_the_difference_ignores_endings_and_the_spelling_of_numbers(book):
    assert (
        word_difference(book, "жёлтой скорость сорок", "Вижу жёлтый, скорость 40").plain
        == "[+Вижу+] жёлтой скорость сорок"
    )
