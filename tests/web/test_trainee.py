import io
import re

import pytest

from radiocheck.audio.frames import RATE
from radiocheck.core.events import Speech
from radiocheck.training.progress import Progress, progress_file
from radiocheck.training.prompted import Rehearsal, aloud, untimed
from radiocheck.training.scenario import load_scenario, scenario_files
from radiocheck.training.script import script
from tests.support import codes, eventually, hiss
from tests.web.workbench import MESSAGE, REPLY, turn


def begin(bench, *words, role="driver"):
    bench.checker.expect(*words)
    return bench.post("/trainee/scenarios", name="Лапин", scenario="speeds", role=role).location


def test_a_scenario_ends_in_a_saved_mark_with_clips(bench):
    result = bench.rehearse("Лапин", 80, 80)
    score = bench.saved().score
    assert ([step.verdict for step in score.steps], score.result) == (["compliant", "violation"], "fail")
    bench.restart()
    assert score.reason and score.reason in bench.get(result).text
    clip = bench.get(f"{result}/steps/1.wav")
    assert (clip.data[:4], 3 < len(clip.data) / 2 / RATE < 5) == (b"RIFF", True)


def test_the_other_side_is_spoken_and_the_answer_is_not_given_away(bench):
    state = bench.state(begin(bench), "ask")
    assert state["speak"] == "Скорость по перегону 80 километров в час"
    assert state["html"].count("80") == 1
    state = bench.state(begin(bench, role="assistant"), "ask")
    assert (state["speak"], "80" in state["html"]) == ("", True)


def test_the_partner_replies_only_to_a_right_message(bench):
    address = begin(bench, MESSAGE.format(80), MESSAGE.format(25), role="assistant")
    replies = [bench.say(address) and bench.act(address, "tell", "next")["speak"] for _ in range(2)]
    assert ["80" in replies[0], replies[1]] == [True, ""]


def test_abbreviations_are_spoken_as_words(book):
    assert aloud(book, "ДСП: поезд № 12 за М22, 5 км/ч.") == "дэ эс пэ: поезд номер 12 за эм 22, 5 километров в час."


def test_an_unclear_step_is_asked_again(bench):
    address = begin(bench, "", REPLY.format(80), REPLY.format(60))
    bench.say(address)
    assert "once more" in bench.say(address)["html"]
    bench.act(address, "tell", "next")
    bench.say(address)
    bench.act(address, "tell", "next")
    bench.state(address)
    assert (bench.saved().score.total, bench.saved().score.result) == (100, "pass")


def test_a_silent_microphone_is_not_a_missing_reply(bench):
    address = begin(bench, REPLY.format(80))
    bench.say(address, hiss(1))
    bench.act(address, "unheard", "next")
    assert "Situation 1 of 2" in bench.say(address)["html"]


def test_a_pause_ends_the_turn(bench):
    address = begin(bench, REPLY.format(80))
    microphone = bench.post(f"{address}/microphone", number=bench.state(address, "ask")["number"], rate=RATE).json[
        "address"
    ]
    bench.send(microphone, turn())
    bench.send(microphone, hiss(2), at=len(turn()))
    assert REPLY.format(80) in bench.state(address, "tell")["html"]
    assert not bench.send(microphone, hiss(1))


def test_a_reload_in_the_middle_of_a_turn_asks_it_again(bench):
    address = begin(bench, "По перегону")
    number = bench.state(address, "ask")["number"]
    bench.send(bench.post(f"{address}/microphone", number=number, rate=RATE).json["address"], turn()[: 2 * RATE])
    bench.post(f"{address}/microphone", number=number, rate=RATE)
    assert "Situation 1 of 2" in bench.state(address, "unheard")["html"]


def test_a_double_click_passes_one_turn_only(bench):
    address = begin(bench)
    first = bench.act(address, "ask", "skip")
    second = bench.state(address, "ask")
    bench.post(f"{address}/actions", number=first["number"], action="skip")
    assert bench.state(address, "ask")["number"] == second["number"]


def test_leaving_early_misses_the_rest(bench):
    address = begin(bench, REPLY.format(80))
    bench.say(address)
    bench.act(address, "tell", "quit")
    bench.state(address)
    assert (codes(bench.saved().score.report), bench.saved().score.result) == (["missed-callout"], "fail")


def test_leaving_before_a_word_keeps_nothing(bench):
    address = begin(bench)
    bench.act(address, "ask", "quit")
    assert (bench.state(address)["go"], list(bench.runs.iterdir())) == ("/trainee", [])


def test_a_drill_saves_each_answer(bench):
    address = bench.post("/trainee/cards", name="Лапин", topic="cab-21", role="driver", rounds=2, way="typed").location
    assert "переезд" in bench.act(address, "type", "answer", "Вижу переезд")["speak"]
    bench.act(address, "review", "next")
    bench.act(address, "type", "skip")
    assert "Вижу переезд" in bench.state(address, "review")["html"]
    record = Progress(progress_file("лапин")).cards["cab-21/reply"]
    assert (record.right, record.wrong) == (1, 1)
    bench.act(address, "review", "next")
    assert "1 / 2" in bench.state(address, "tally")["html"]
    assert "1 / 2" in bench.get("/trainee/history?name=ЛАПИН").text


def test_a_signal_is_a_choice_of_buttons(bench):
    address = bench.post("/trainee/cards", name="Лапин", topic="signals", rounds=1).location
    assert bench.act(address, "type", "answer", "1")["html"].count('data-action="answer"') == 4
    assert bench.state(address, "review")


def test_history_shows_a_form_s_marks_in_order(bench):
    bench.rehearse("Семёнов А.", 25, 25)
    bench.rehearse("семенов а", 80, 60)
    marks = list(map(int, re.findall(r'class="chip \w+">(\d+)', bench.get("/trainee/history?name=Семенов А").text)))
    assert [mark == 100 for mark in marks] == [False, False, True, True]
    assert "no results" in bench.get("/trainee/history?name=Лапин").text


def upload(bench, text, **fields):
    return bench.post("/practice", file=(io.BytesIO(text.encode()), "../мой ответ.txt"), **fields)


def test_an_upload_is_kept_only_under_a_name(bench):
    talk = f"Помощник: {MESSAGE.format(80)}\nМашинист: {REPLY.format(80)}"
    assert ("100/100" in upload(bench, talk).text, bench.runs.exists()) == (True, False)
    result = upload(bench, talk, name="Лапин").location
    eventually(lambda: "100/100" in bench.get(result).text)
    assert (bench.saved().people, bench.saved().recording.name) == ({"": "Лапин"}, "мой ответ.txt")


def test_an_unreadable_upload_says_why(bench):
    result = upload(bench, "", name="Лапин").location
    eventually(lambda: "мой ответ.txt: the file is empty" in bench.get(result).text)


@pytest.mark.parametrize(
    ("address", "fields", "cause"),
    [
        ("/trainee/scenarios", {"name": " …"}, "name"),
        ("/trainee/scenarios", {"name": "я" * 81}, "too long"),
        ("/trainee/scenarios", {"scenario": ""}, "Choose a scenario"),
        ("/trainee/scenarios", {"scenario": "phrasebook/scenarios/run.yaml"}, "No such scenario"),
        ("/trainee/scenarios", {"role": "shunter"}, "no part"),
        ("/trainee/cards", {"topic": "nothing"}, "nothing"),
        ("/trainee/cards", {"rounds": 0}, "1 to 100"),
    ],
)
def test_a_bad_choice_is_explained_and_saves_nothing(bench, address, fields, cause):
    response = bench.post(address, **{"name": "Лапин", "scenario": "speeds", "role": "driver"} | fields)
    assert (response.status_code, cause in response.json["error"], bench.runs.exists()) == (400, True, False)


def test_exercises_are_limited(bench, monkeypatch):
    monkeypatch.setattr("radiocheck.web.jobs.MOST_AT_ONCE", 1)
    begin(bench)
    assert bench.post("/trainee/cards", name="Лапин").status_code == 503


def test_a_deserted_exercise_ends(bench, monkeypatch):
    monkeypatch.setattr("radiocheck.web.prompter.GIVE_UP_SECONDS", 0.01)
    address = bench.post("/trainee/cards", name="Лапин", way="typed").location
    assert "left for too long" in bench.state(address, "failed")["html"]


class Perfect:
    """Says each turn as the script has it, but signs with their own surname."""

    def __init__(self, book, situations, role):
        self.turns = [turn for one in situations for turn in script(book, one) if turn.role == role]

    def ask(self, cue):
        assert (cue.is_repeat, cue.step) == (False, self.turns[0].step)
        return [Speech(re.sub(r"(?<=\d )Лапин", "Воронин", self.turns.pop(0).text))]

    def tell(self, cue, review=None):
        return True


@pytest.mark.parametrize("name", scenario_files())
def test_right_answers_pass_every_scenario_in_every_role(checker, book, name):
    scenario = untimed(load_scenario(book, name))
    for role in {role for situation in scenario.situations for role in situation.roles}:
        rehearsal = Rehearsal(checker, scenario, role, "")
        score = rehearsal.lead(Perfect(book, rehearsal.situations, role))
        assert (role, score.total, score.result) == (role, 100, "pass")


@pytest.mark.parametrize("instead", [[], [Speech("Ну да, поехали дальше")]])
@pytest.mark.parametrize(("name", "number"), [("entry-faulty", 2), ("shunting", 2), ("shunting", 3)])
def test_a_reply_that_is_not_given_costs_its_own_step_only(checker, book, name, number, instead):
    situations = load_scenario(book, name).situations

    class Forgetful(Perfect):
        def ask(self, cue):
            due = next(turn for turn in script(book, situations[cue.number - 1]) if turn.step == cue.step)
            return instead if (cue.number, cue.step) == (number, "reply") else [Speech(due.text)]

    score = Rehearsal(checker, load_scenario(book, name), "driver", "").lead(Forgetful(book, (), "driver"))
    assert [place for place, step in enumerate(score.steps, 1) if step.findings] == [number]
    assert score.marks[number - 1] <= (50 if instead else 0)
