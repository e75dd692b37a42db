import pytest

from radiocheck import RadiocheckError
from radiocheck.core.events import SoundSignal, Speech, Tick
from radiocheck.training.examiner import Examiner
from radiocheck.training.scenario import load_scenario, scenario_files
from radiocheck.training.scoring import score_all
from radiocheck.training.script import script
from tests.support import FAULTY, GOOD, SAMPLES, codes

AHEAD, CLEAR = "Внимание, впереди переезд / Вижу переезд", "Переезд свободен / Вижу, переезд свободен"
GREEN = "Зелёный входной. Скорость по станции 60 / Вижу зелёный входной. Скорость по станции 60"
UNHEARD = "Переезд свободен / [неразборчиво]"


@pytest.fixture
def score(checker, write):
    def score(text, scenario=None, role=None):
        [result] = score_all(
            checker, [write("a.txt", text)], scenario and load_scenario(checker.book, str(scenario)), role
        )
        return result

    return score


@pytest.mark.parametrize("name", scenario_files())
def test_each_scenario_passes_with_its_own_answers_whole_and_role_by_role(book, score, name):
    turns = [turn for situation in load_scenario(book, name).situations for turn in script(book, situation)]
    assert score("\n".join(turn.text for turn in turns), name).total == 100
    for role in {turn.role for turn in turns}:
        own = [turn.text for turn in turns if turn.role == role]
        assert score("\n".join(own), name, role).roles == {role: 100}
        assert score("\n".join(["Готов", *own[:-1]]), name, role).total < 100


def test_a_crew_that_agrees_on_the_wrong_colour_fails(score):
    result = score(f"{AHEAD} / {CLEAR} / {GREEN}", "entry-yellow")
    assert (result.result, result.marks, codes(result.report)) == ("fail", (100, 100, 0), ["wrong-value"] * 2)
    assert [step.form for step in result.practise] == ["cab-24"]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (f"{AHEAD} / {GOOD}", "missed-callout"),
        (f"{CLEAR} / {AHEAD} / {GOOD}", "out-of-order"),
        (f"Вижу переезд / {CLEAR} / {GOOD}", "missed-callout"),
    ],
)
def test_the_scenario_catches_what_check_cannot(score, text, code):
    assert codes(score(text, "entry-yellow").report) == [code]


def test_extra_talk_does_not_pad_the_mark(score):
    assert score(f"{AHEAD} / {AHEAD} / {AHEAD} / {GOOD}", "entry-yellow").marks == (100, 0, 100)


def test_marks_follow_the_degree_and_the_role(score):
    result = score(f"Впереди переезд / Вижу переезд / {CLEAR} / {FAULTY}")
    assert (result.marks, result.total, result.result) == ((75, 100, 50), 75, "fail")
    assert result.roles == {"assistant": 92, "driver": 83}


def test_an_unclear_step_costs_nothing_and_gives_no_mark(score):
    result = score(f"{AHEAD} / {UNHEARD} / {GOOD}")
    assert (result.marks, result.total, result.result) == ((100, None, 100), None, "no-mark")


def test_one_role_is_not_blamed_for_the_other(score):
    assert score("Переезд свободен / Скорость по перегону 80", role="assistant").total == 100
    assert codes(
        score(
            "Вижу переезд / Понял / Вижу жёлтый входной по 2 пути, скорость не более 60", "entry-yellow", "driver"
        ).report
    ) == ["no-readback"]


def examine(book, write, situation, events):
    scenario = load_scenario(book, str(write("s.yaml", f"version: 1\nsituations:\n  - {situation}")))
    return Examiner(book, "en", scenario.situations, whistles=True).run(events, "")


@pytest.mark.parametrize(("time", "found"), [(12, []), (2, ["mistimed-callout"]), (23, ["mistimed-callout"])])
def test_time_windows(book, write, time, found):
    events = [Tick(time), Speech("По поезду без замечаний", time, time + 2), Tick(60)]
    assert codes(examine(book, write, "{form: cab-20, from: 10, until: '0:20'}", events)) == found


def test_unintelligible_talk_may_have_been_the_call_out(book, write):
    report = examine(book, write, "{form: cab-20}", [Speech("", 1, 3, intelligible=False), Tick(60)])
    assert codes(report, "suspected") == ["missed-callout"]


@pytest.mark.parametrize(("pattern", "found"), [("...", []), ("-", ["signal-mismatch"]), (None, ["no-signal"])])
def test_a_shown_signal_expects_its_whistle(book, write, pattern, found):
    events = [*([SoundSignal(1, 3, pattern, "locomotive")] if pattern else []), Tick(30)]
    assert codes(examine(book, write, "{signal: stop, expect: whistle}", events)) == found


@pytest.mark.parametrize(
    ("situation", "message"),
    [
        ("{form: cab-99}", "did you mean"),
        ("{form: cab-24, values: {aspect: red}}", "unknown"),
        ("{form: cab-06, values: {sped: 4}}", "«speed»"),
        ("{note: x}", "either"),
    ],
)
def test_scenario_errors_name_the_line(book, write, situation, message):
    with pytest.raises(RadiocheckError, match=rf"s.yaml:3: .*{message}"):
        examine(book, write, situation, [])


def test_a_recording_is_weighed_against_the_truth(listener, write):
    truth = write("s.yaml", "version: 1\nsituations: [{form: cab-06, values: {speed: 40}}]".encode("utf-16"))
    [result] = score_all(listener, [SAMPLES / "callout.ogg"], load_scenario(listener.book, str(truth)))
    assert (result.result, codes(result.report)) == ("fail", ["wrong-value"] * 2)


def test_the_partner_is_still_found_where_it_was_released():
    from radiocheck.training import partner, script

    assert script.Partner is partner.Partner
