import random
import re
import shutil

import pytest

from radiocheck import RadiocheckError
from radiocheck.checking.lint import check_lines
from radiocheck.core.events import Speech
from radiocheck.forms.loader import load_phrasebook
from radiocheck.report.difference import word_difference
from radiocheck.training.cases import drill_data
from radiocheck.training.drill import cards_for, question_for
from radiocheck.training.progress import Progress, progress_file
from radiocheck.training.scenario import Situation
from radiocheck.training.script import made_up_values, script
from tests.support import ROOT, run


def test_each_card_takes_its_own_answer_and_no_other(book):
    for card in cards_for(book, [*(book.kinds.keys() - {"call", "question"}), "signals"], None):
        question = question_for(book, "en", card, random.Random(card))
        answer = question.answer.split(".")[0] if card.endswith("/signal") else question.answer
        right, wrong = (question.judge([Speech(words)]) for words in (answer, "чай остыл"))
        assert (right.verdict, wrong.verdict, bool(wrong.explanation)) == ("compliant", "violation", True), card
        assert "…" not in " ".join([*question.lines, question.answer]), card


def ask(book, card, seed=0):
    return question_for(book, "ru", card, random.Random(seed))


@pytest.mark.parametrize("form", ["cab-09", "cab-24", "entry-order", "emergency-stop", "secure", "shunt-back"])
def test_a_drill_and_check_agree(book, form):
    """On each turn with fillers, and with each of its words left out."""
    turns = script(book, Situation(book.forms[form], made_up_values(book, book.forms[form], random.Random(0))))
    for own in (turn for turn in turns if turn.step in ("message", "reply")):
        question, words = ask(book, f"{form}/{own.step}"), own.text.split()
        gaps = [" ".join(words[:gap] + words[gap + 1 :]) for gap in range(0, len(words), 1 + len(words) // 6)]
        for text in (f"Так, {own.text}", own.text.lower().replace(",", ""), *gaps):
            lines = [f"{book.role_name(turn.role, 'ru')}: {text if turn is own else turn.text}" for turn in turns]
            report = check_lines(book, lines)
            # With its key word gone it may be good talk of another kind, and still no answer to this card.
            if report.verdict == "compliant" and [one.form for one in report.exchanges] == [form]:
                assert question.judge([Speech(text)]).verdict == "compliant", text


def test_a_trainee_may_sign_with_their_own_name(book):
    question = ask(book, "emergency-stop/message")
    assert "Лапин" in question.answer
    assert question.judge([Speech(question.answer.replace("Лапин", "Сидоров"))]).verdict == "compliant"


def test_a_question_tells_every_number_that_its_answer_needs(book):
    for card in cards_for(book, list(book.kinds.keys() - {"call", "question"}), None):
        question = ask(book, card)
        told = set(re.findall(r"\d+", " ".join(question.lines)))
        assert set(re.findall(r"\d+", question.answer)) <= told, card


def test_a_wrong_answer_is_explained(book):
    question = ask(book, "cab-06/reply")
    [why] = question.judge([Speech("По перегону скорость 35")]).explanation
    assert "35" in why
    assert "строка 6" in question.source
    other = ask(book, "cab-21/message").judge([Speech("По встречному без замечаний")])
    assert (other.verdict, "Встречный поезд" in other.explanation[0]) == ("violation", True)


def test_a_signal_is_answered_by_number_meaning_or_call_out(book):
    question = ask(book, "shunt-blue/signal")
    right = question.choices.index("Маневровому составу проезд запрещён") + 1
    for answer in (str(right), question.answer, question.choices[right - 1], "проезд запрещён"):
        assert question.judge([Speech(answer)]).verdict == "compliant", answer
    for answer in ("синий", "1 2 3 4", "не запрещён", ""):
        assert question.judge([Speech(answer)]).verdict == "violation", answer
    assert question.choices[right % 4] in question.judge([Speech(str(right % 4 + 1))]).explanation[0]


def test_the_cases_fit_the_forms(book):
    for name, cases in drill_data("cases").items():
        form = book.forms[name]
        for slot, entry in (item for case in cases.items() for item in case.mapping().items()):
            assert slot in form.slots, (name, slot)
            if book.slots[slot].type == "choice":
                assert set(entry.texts()) <= set(form.values.get(slot) or book.slots[slot].options), (name, slot)
    for key in drill_data("told"):
        use, _, slot = key.rpartition("/")
        assert slot in book.slots, key
        assert use in ("", *book.kinds) or slot in book.forms[use].slots, key


def test_no_other_choice_fits_the_signal_shown(book):
    for seed in range(40):
        choices = ask(book, "side-track/signal", seed).choices
        assert book.signals["yellow-flag"].meaning["ru"] not in choices


def test_a_drill_teaches_the_local_limit(book, write):
    local = load_phrasebook(profile=write("p.yaml", "version: 1\ntrack: non-public"))
    for own, limit in ((book, "20"), (local, "15")):
        assert all(f"не более {limit}" in ask(own, "cab-27/message", seed).answer for seed in range(4))


def drilled(progress, cards, rounds, missed=()):
    chance = random.Random(0)
    for _ in range(rounds):
        card = progress.pick(cards, chance)
        progress.record(card, is_right=card not in missed)
        yield card


def test_the_whole_deck_comes_before_a_known_card_returns(tmp_path):
    cards = [f"card-{number}" for number in range(30)]
    # Each question is a sitting of its own, so the order must survive saving.
    asked = [next(drilled(Progress(tmp_path / "p.json"), cards, 1)) for _ in range(60)]
    assert sorted(asked[:30]) == sorted(asked[30:]) == sorted(cards)
    assert Progress(tmp_path / "p.json").learnt(cards) == 30


def test_cards_that_are_always_missed_do_not_hide_the_deck(tmp_path):
    cards = list("abcdefghijkl")
    assert set(drilled(Progress(tmp_path / "p.json"), cards, 2 * len(cards), missed=cards)) == set(cards)


def test_progress_of_version_1_goes_on(tmp_path):
    path = tmp_path / "p.json"
    shutil.copy(ROOT / "tests/stored/v1/drill.json", path)
    assert list(drilled(Progress(path), ["cab-22/reply", "cab-21/reply"], 2)) == ["cab-21/reply", "cab-22/reply"]
    assert (Progress(path).cards["cab-22/reply"].right, Progress(path).asked) == (2, 4)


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


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("{", "damaged"),
        ('{"version": 1, "asked": 1, "cards": {"a": {"box": 9}}}', "damaged"),
        ('{"version": 2}', "newer"),
    ],
)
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


@pytest.mark.parametrize("form", ["gas-or-oil", "damage-seen"])
@pytest.mark.parametrize("step", ["message", "reply"])
def test_a_report_from_the_line_names_its_place(book, form, step):
    assert re.search(r"\d+ километре, .*\d", ask(book, f"{form}/{step}").answer)


def test_a_free_read_back_does_not_parrot_the_caller(book):
    question = ask(book, "gas-or-oil/reply")
    assert "Лапин" in question.before[-1].text
    assert (question.answer.startswith("Понятно, "), "Лапин" in question.answer) == (True, False)
