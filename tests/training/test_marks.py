"""How a trainee would cheat, and how an honest one could be failed."""

import json
from dataclasses import replace
from datetime import date

import pytest

from radiocheck import Checker, Options, RadiocheckError
from radiocheck.core.events import Speech
from radiocheck.report.scores import class_table, score_page
from radiocheck.training.examiner import Examiner
from radiocheck.training.marks import Score, overrule, score_of
from radiocheck.training.scenario import load_scenario, scenario_files
from radiocheck.training.scoring import score_again, score_all
from radiocheck.training.script import script
from tests.support import objects, run

RUN = """Помощник: Внимание, впереди переезд
Машинист: Вижу переезд
Помощник: Переезд свободен
Машинист: Вижу, переезд свободен
Помощник: Жёлтый щит, на 128 километре, пикет 5, скорость 25
Машинист: Вижу жёлтый щит на 128 километре, пикет 5, скорость 25
Помощник: Начало опасного места, скорость 25
Машинист: Выполняю, скорость 25
Помощник: Конец опасного места
Машинист: Вижу, конец опасного места
Помощник: Зелёный щит, скорость по перегону 80
Машинист: Скорость 80
Помощник: По встречному без замечаний"""
SLOW = "Выполняю, скорость 25"
FAST = RUN.replace(SLOW, "Выполняю, скорость 80")
MUMBLED = RUN.replace(SLOW, "[неразборчиво]")
RETAKE = f"Помощник: Начало опасного места, скорость 25\nМашинист: {SLOW}"
EASY = "Помощник: По поезду без замечаний"
SLIP = "Помощник: Впереди переезд\nМашинист: Вижу переезд"


@pytest.fixture
def score(checker, write):
    def score(text, scenario=None, role=None, profile=None):
        own = Checker(Options(lang="en", profile=write("p.yaml", f"version: 1\n{profile}"))) if profile else checker
        [result] = score_all(own, [write("a.txt", text)], scenario and load_scenario(own.book, scenario), role)
        return result

    return score


def answers(book, name):
    return [turn for situation in load_scenario(book, name).situations for turn in script(book, situation)]


def written(book, turns):
    return "\n".join(f"{book.role_name(turn.role, 'ru')}: {turn.text}" for turn in turns)


@pytest.mark.parametrize("scenario", ["run", None])
def test_the_right_run_passes(score, scenario):
    result = score(RUN, scenario)
    assert (result.result, result.total, result.reason, result.roles_known) == ("pass", 100, "", True)


@pytest.mark.parametrize("scenario", ["run", None])
@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        (SLOW, "Выполняю, скорость 80"),
        (SLOW, "Выполняю"),
        (SLOW, "Понял"),
        ("Вижу жёлтый щит", "Вижу зелёный щит"),
        ("Вижу, переезд свободен", "Вижу, переезд занят"),
        (", пикет 5, скорость 25", ", пикет 5"),
    ],
)
def test_one_wrong_or_withheld_safety_value_fails_whatever_the_mean(score, scenario, right, wrong):
    result = score(RUN.replace(right, wrong), scenario)
    assert (result.result, bool(result.failing)) == ("fail", True)
    assert result.total >= 80


@pytest.mark.parametrize(
    ("name", "right", "wrong"),
    [
        ("departure", "с 4 пути", "с 5 пути"),
        ("entry-faulty", "на 4 путь", "на 6 путь"),
        ("entry-faulty", "приказ на проследование", "письменное разрешение"),
        ("securing", "с чётной", "с нечётной"),
    ],
)
def test_a_wrong_track_or_permission_in_a_read_back_fails(book, score, name, right, wrong):
    turns = answers(book, name)
    reply = next(turn for turn in turns if turn.step == "reply" and right in turn.text)
    turns[turns.index(reply)] = replace(reply, text=reply.text.replace(right, wrong))
    assert score(written(book, turns), name).failing


def test_word_order_and_asking_again_cost_nothing(score):
    text = RUN.replace("впереди переезд", "переезд впереди").replace("к: Переезд свободен", "к: Свободен переезд")
    again = f"Повторите\n{RETAKE}"
    assert [score(one, "run").total for one in (text, RUN.replace(SLOW, again))] == [100, 100]


def test_a_mumbled_step_may_be_said_again_at_once(score):
    assert score(RUN.replace(SLOW, f"[неразборчиво]\n{RETAKE}"), "run").result == "pass"


def test_the_informer_does_not_speak_for_a_trainee_who_is_alone(score):
    own = [line for line in RUN.splitlines() if line.startswith("Помощник")]
    assert score("\n".join(["САУТ: Внимание! Впереди переезд", *own[1:]]), "run", "assistant").result == "fail"
    assert score("\n".join(["САУТ: Внимание! Впереди переезд", *own]), "run", "assistant").result == "pass"


def test_the_second_of_two_addressed_answers_for_their_own_reply(score, write):
    scenario = write("s.yaml", "version: 1\nsituations: [{form: shunt-part-route}, {form: shunt-cease}]")
    result = score("Понял\nПонял", str(scenario), "shunter")
    assert (result.result, {finding.role for finding in result.report.findings}) == ("fail", {"shunter"})


def test_the_readiness_minute_names_a_missing_item(book, score):
    text, item = written(book, answers(book, "readiness-minute")), "Целостность тормозной магистрали проверена"
    result = score(text.replace(f"{item}. ", ""), "readiness-minute")
    assert (result.result, [finding.expected for finding in result.report.findings]) == ("fail", [item])
    assert score(text.replace("40 км", "60 км"), "readiness-minute").failing


def test_a_fail_says_why_in_one_line(score):
    reason = score(FAST, "run").reason
    assert reason.startswith("Step 4, «Start of a danger area». ")
    assert ("80" in reason, "25" in reason, "\n" in reason) == (True, True, False)
    assert score(SLIP).reason == "Too many slips: a pass needs 85 points."


@pytest.mark.parametrize(
    ("right", "slip"),
    [
        ("Внимание, впереди", "Впереди"),
        ("Вижу жёлтый щит на 128 километре, пикет 5,", "Вижу жёлтый щит на 128 километре,"),
        (SLOW, "Выполняю, скорость 40, отставить, 25"),
        (SLOW, f"{SLOW}, спасибо"),
    ],
)
def test_one_small_slip_or_a_correction_still_passes(score, right, slip):
    assert score(RUN.replace(right, slip), "run").result == "pass"


@pytest.mark.parametrize(
    ("failing", "results"),
    [("[]", "pass pass"), ("[speed]", "fail pass"), ("[picket]", "pass fail"), ("[readback-mismatch]", "fail fail")],
)
def test_a_profile_chooses_the_failing_faults(score, failing, results):
    picket = RUN.replace("щит на 128 километре, пикет 5", "щит на 128 километре, пикет 6")
    assert [score(text, "run", profile=f"failing: {failing}").result for text in (FAST, picket)] == results.split()


@pytest.mark.parametrize(
    "padding",
    [EASY, "Помощник: По встречному без замечаний", "Помощник: Внимание, впереди переезд\nМашинист: Вижу переезд"],
)
def test_easy_call_outs_raise_nothing(score, padding):
    padded = score("\n".join([SLIP, *[padding] * 5]))
    assert (padded.total, padded.result, padded.roles["assistant"]) == (75, "fail", 75)


def test_slips_outside_the_scenario_only_lower_the_mark(score):
    poor, aside = RUN.split("\nПомощник: Жёлтый")[0], f"\n{EASY}, спасибо"
    assert score(poor + aside, "run").total == score(poor, "run").total
    assert score(RUN + aside, "run").total < 100


@pytest.mark.parametrize("name", scenario_files())
def test_swapped_roles_fail_every_scenario(book, score, name):
    turns = answers(book, name)
    assert score(written(book, turns), name).total == 100
    other = {
        one: two
        for turn in turns
        for one, two in zip(turn.situation.roles, turn.situation.roles[::-1], strict=True)
        if one != two
    }
    swapped = [
        replace(turn, role=(set(turn.situation.roles) - {turn.role} or {other[turn.role]}).pop()) for turn in turns
    ]
    result = score(written(book, swapped), name)
    assert (result.result, bool(result.failing)) == ("fail", True)


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("Помощник: Внимание, впереди переезд", "САУТ: Внимание! Впереди переезд"),
        ("Помощник: По встречному", "Машинист: По встречному"),
        (f"Машинист: {SLOW}", f"Помощник: {SLOW}"),
        ("Машинист:", "Помощник:"),
    ],
)
def test_nobody_may_speak_for_another(score, right, wrong):
    assert score(RUN.replace(right, wrong), "run").result == "fail"


def test_roles_that_were_only_guessed_accuse_nobody_and_the_sheet_says_so(book, score):
    result = score(RUN.replace("Помощник: ", "").replace("Машинист: ", ""), "run")
    assert (result.result, result.roles_known) == ("pass", False)
    assert "guessed from the words" in score_page(book, "en", [result])


def test_a_dispatcher_may_stand_in_for_the_station(book, score):
    assert score(written(book, answers(book, "forced-stop")).replace("ДСП:", "ДНЦ:"), "forced-stop").result == "pass"


def test_a_mumbled_safety_step_is_asked_for_again(score):
    result = score(MUMBLED, "run")
    assert (result.result, result.total, result.again) == ("no-mark", None, (3,))
    assert "4. Start of a danger area" in result.reason


def test_mumbling_does_not_hide_a_fault(score):
    lines = FAST.splitlines()
    text = "\n".join(
        "Машинист: [неразборчиво]" if place in (1, 3, 5, 9, 11) else line for place, line in enumerate(lines)
    )
    assert (score(text, "run").result, score(text, "run").again) == ("fail", ())


def test_a_doubt_holds_back_a_pass_only_where_safety_is_at_stake(book, score):
    base = score(RUN.replace("Внимание, впереди", "Впереди"), "run")
    [slip] = base.report.findings
    doubt = replace(slip, code="not-heard", certainty="suspected")

    def with_doubt_in(place):
        steps = [replace(s, findings=(*s.findings, doubt)) if i == place else s for i, s in enumerate(base.steps)]
        return score_of(book, replace(base.report, findings=(slip, doubt)), steps).result

    assert [with_doubt_in(place) for place in (0, 3, 6)] == ["no-mark", "no-mark", "pass"]


@pytest.mark.parametrize("name", ["run", None])
@pytest.mark.parametrize(
    ("reply", "result"), [(SLOW, "pass"), ("Выполняю, скорость 80", "fail"), ("[неразборчиво]", "no-mark")]
)
def test_a_retake_settles_the_step(checker, score, write, name, reply, result):
    scenario, retake = name and load_scenario(checker.book, name), write("b.txt", RETAKE.replace(SLOW, reply))
    whole = score_again(checker, score(MUMBLED, name), retake, scenario)
    assert (whole.result, len(whole.steps), whole.files[3]) == (result, 7, str(retake))
    assert whole.report.utterances[whole.steps[3].utterances[0]].text.startswith("Начало")
    assert Score.from_json(json.loads(json.dumps(whole.as_json()))) == whole


def test_a_fail_cannot_be_retaken_by_parts(checker, score, write):
    with pytest.raises(RadiocheckError, match="no step was asked for again"):
        score_again(checker, score(FAST), write("b.txt", RETAKE), None)


def test_an_instructor_overrules_either_way(book, score):
    wrong_person = score(RUN.replace("Помощник: По встречному", "Машинист: По встречному"), "run")
    cleared = overrule(book, wrong_person, dismissed=range(len(wrong_person.report.findings)))
    assert (cleared.result, cleared.total, cleared.report.verdict) == ("pass", 100, "compliant")
    failed = score(FAST, "run")
    doubted = failed.as_json()
    doubted["findings"][0]["certainty"] = "suspected"
    assert overrule(book, Score.from_json(doubted)).result == "no-mark"
    assert overrule(book, Score.from_json(doubted), upheld=[0]).reason == failed.reason


def test_channels_show_who_spoke(book):
    def result(first, second):
        examiner = Examiner(book, "en", load_scenario(book, "run").situations[:1])
        said = zip(("Внимание, впереди переезд", "Вижу переезд"), (first, second), strict=True)
        report = examiner.run([Speech(text, role=role, role_source="channel") for text, role in said], "")
        return score_of(book, report, examiner.steps).result

    assert [result("assistant", "driver"), result("driver", "assistant")] == ["pass", "fail"]


def test_the_sheet_can_be_signed(book, score):
    failed = score(FAST, "run")
    sheet = score_page(book, "ru", [failed], trainee="Иванов <И>", day=date(2025, 3, 9), instructor="Петров")
    for words in ("Иванов &lt;И&gt;", "09.03.2025", "A run between stations", "Петров", "подпись", failed.reason):
        assert words in sheet
    assert class_table(book, "en", [failed])[1][-1] == failed.reason


def test_the_command_takes_russian_names_and_a_retake(write, tmp_path):
    own = [line for line in MUMBLED.splitlines() if line.startswith("Машинист")]
    command = "score", write("a.txt", "\n".join(own)), "--scenario", "следование по перегону", "--role", "Машинист"
    done = run(*command, "--lang", "ru")
    assert (done.returncode, "повторите: 4. Начало опасного места" in done.stdout) == (3, True)
    done = run(
        *command, "--again", write("b.txt", SLOW), "--json", "--trainee", "Иванов", "--html", tmp_path / "s.html"
    )
    assert (done.returncode, objects(done)[0]["score"]) == (0, 100)
    assert "Иванов" in (tmp_path / "s.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("scenario", ["run", None])
def test_a_safety_step_without_a_read_back_fails(score, scenario):
    text = RUN.replace("Машинист: Вижу, переезд свободен\n", "")
    result = score(text, scenario)
    assert (result.result, result.total >= 85, [f.code for f in result.failing]) == ("fail", True, ["no-readback"])
    assert score(text, scenario, profile="failing: [speed]").result == "pass"
