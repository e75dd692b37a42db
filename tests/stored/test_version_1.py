"""Files as version 1 stored them. Never regenerate them: every later release must open them as they are."""

import shutil
from pathlib import Path

from radiocheck.core.results import Report
from radiocheck.forms.loader import load_phrasebook
from radiocheck.training.progress import Progress, Record
from radiocheck.training.runs import last_events
from radiocheck.training.scenario import load_scenario
from tests.support import codes, objects, run

V1 = Path(__file__).with_name("v1")


def test_phrasebook(talk):
    assert codes(talk("Впереди мост, скорость 50 / Вижу мост, скорость 50", load_phrasebook([V1 / "phrasebook"]))) == [
        "limit-exceeded"
    ]


def test_profile():
    book = load_phrasebook(profile=V1 / "profile.yaml")
    assert (book.limits["at-danger"], book.kinds["cab"].wait, book.rules["no-call"].degree) == (15, 8, 2)
    assert (book.is_multi_track, book.rules["informal-word"].is_on, "cab-19" in book.forms) == (True, False, False)


def test_scenario(book):
    first, second = load_scenario(book, str(V1 / "scenario.yaml")).situations
    assert (first.form.id, first.values, first.start, first.end) == (
        "cab-24",
        {"aspect": "yellow", "track": 2, "speed": 60},
        10,
        40,
    )
    assert (second.signal.id, second.needs_whistle) == ("stop", True)


def test_drill_progress():
    assert Progress(V1 / "drill.json").cards == {"cab-22/reply": Record(box=1, due=10, right=1, wrong=1)}


def test_audit_database(tmp_path):
    reports = objects(run("report", "--db", shutil.copy(V1 / "audit.db", tmp_path), "--json"))
    assert [Report.from_json(report).verdict for report in reports] == ["compliant", "violation"]
    assert (reports[0]["details"]["crew"], reports[0]["decisions"][0]["decision"]) == ("Лапин", "dismissed")


def test_live_run(listener):
    assert [event["event"] for event in last_events(V1 / "run")][:: len(last_events(V1 / "run")) - 1] == [
        "start",
        "summary",
    ]
    [score] = objects(run("score", V1 / "run" / "audio.wav", "--scenario", V1 / "run" / "scenario.yaml", "--json"))
    assert (score["steps"][0]["form"], score["verdict"]) == ("cab-21", "unclear")
    assert "audio-lost" in [finding["code"] for finding in score["findings"]]
