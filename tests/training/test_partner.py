"""A trainee who is alone: a slip costs its own step, and no other."""

import pytest

from radiocheck.core.events import Speech, Tick
from radiocheck.training.examiner import Examiner
from radiocheck.training.led import LedExaminer
from radiocheck.training.marks import score_of
from radiocheck.training.partner import Partner
from radiocheck.training.scenario import Situation, load_scenario, scenario_files
from radiocheck.training.script import script
from tests.support import codes

JUNK = "Ну да, поехали дальше"


def parts(book, name):
    situations = load_scenario(book, name).situations
    turns = [turn for situation in situations for turn in script(book, situation)]
    return situations, {role: [t for t in turns if t.role == role] for role in {turn.role for turn in turns}}


def alone(book, situations, role, lines):
    examiner = Examiner(book, "en", situations, role)
    report = examiner.run([Speech(line, intelligible=bool(line)) for line in lines], "")
    return score_of(book, report, examiner.steps), examiner.situations


def swapped(own, turn, instead):
    return [line for one in own for line in (instead if one is turn else [one.text])]


@pytest.mark.parametrize("instead", [[], [JUNK]], ids=["left out", "junk"])
@pytest.mark.parametrize("name", scenario_files())
def test_a_lost_turn_costs_its_own_step_and_no_other(book, name, instead):
    situations, roles = parts(book, name)
    for role, own in roles.items():
        for turn in own:
            lines, case = swapped(own, turn, instead), (role, turn.text)
            score, planned = alone(book, situations, role, lines)
            blamed = [one for one, step in zip(planned, score.steps, strict=False) if step.findings]
            # Of two turns with the same words, nothing shows which was left out.
            assert blamed in [[one.situation] for one in own if swapped(own, one, instead) == lines], case
            assert score.total is None or score.total < 100, case
            assert turn.step != "reply" or score.result == "fail", case
            for beside in score.steps[len(planned) :]:
                assert JUNK in [score.report.utterances[index].text for index in beside.utterances], case


@pytest.mark.parametrize("name", scenario_files())
def test_an_aside_takes_no_turn_s_place(book, name):
    situations, roles = parts(book, name)
    for role, own in roles.items():
        for turn in own:
            score, _ = alone(book, situations, role, swapped(own, turn, ["Чай остыл", turn.text]))
            assert score.total == 100, (role, turn.text)


@pytest.mark.parametrize(("role", "step"), [("station", "call"), ("driver", "answer")])
@pytest.mark.parametrize(("instead", "certainty"), [(JUNK, "confirmed"), ("", "suspected")])
def test_a_call_and_its_answer_are_due_alone_and_when_led(checker, book, role, step, instead, certainty):
    order = load_scenario(book, "entry-faulty").situations[1]
    turns = script(book, order)
    other = Speech(instead, role=role, role_source="label", intelligible=bool(instead))
    led = LedExaminer(checker, role)
    led.examine(order, [other if turn.step == step else turn.speech for turn in turns])
    score, _ = alone(book, [order], role, [instead if t.step == step else t.text for t in turns if t.role == role])
    for found in (led.steps[0].findings, score.steps[0].findings):
        assert [one.certainty for one in found] == [certainty]
        assert step == "answer" or found[0].code == "no-call"


@pytest.mark.parametrize(("role", "code"), [("assistant", "out-of-order"), ("driver", "no-readback")])
def test_turns_in_the_wrong_order_are_noticed(book, role, code):
    situations, roles = parts(book, "entry-yellow")
    first, second, third = (turn.text for turn in roles[role])
    assert codes(alone(book, situations, role, [second, first, third])[0].report) == [code]


def test_held_words_come_out_when_a_window_closes(book):
    examiner = Examiner(book, "en", [Situation(book.forms["cab-20"], start=0, end=10)], "assistant")
    examiner.feed(Speech("Чай остыл", 1, 2))
    examiner.feed(Tick(60))
    report = examiner.report("")
    assert ([one.text for one in report.utterances], codes(report)) == (["Чай остыл"], ["missed-callout"])


def test_the_partner_still_speaks_before_each_turn(book):
    partner = Partner(book, "driver")
    partner.add(Situation(book.forms["cab-21"]))
    assert [one.text for one in partner.before(Speech("Вижу переезд"))] == ["Внимание, впереди переезд"]
