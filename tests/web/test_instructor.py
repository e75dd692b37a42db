import json
import os
import re
import shutil
import threading
import wave
from pathlib import Path

import numpy as np
import pytest

from radiocheck.audio.frames import RATE
from radiocheck.core.errors import RadiocheckError
from radiocheck.training.examiner import Examiner
from radiocheck.training.history import people_in, weak_forms
from radiocheck.training.live import Monitor
from radiocheck.training.runs import Run
from radiocheck.web.app import create_app
from tests.support import SAMPLES, codes, eventually, hiss
from tests.web.workbench import MESSAGE, REPLY, turn

V1 = Path(__file__).parents[1] / "stored" / "v1" / "run"
CREW = {"person_assistant": "Орлов", "person_driver": "Лапин", "group": "ТМ-1"}


@pytest.fixture
def debrief(bench):
    """The driver reads 80 back as 25."""
    address, microphone = bench.open_cab(MESSAGE.format(80), REPLY.format(25), cab="Кабина 2", **CREW)
    bench.send(microphone, np.concatenate([turn(), turn(), hiss(3)]))
    return bench.close_cab(address)


def test_a_ruling_changes_the_mark_and_can_be_taken_back(bench, debrief):
    ruling = debrief.replace("debrief", "findings/0")
    assert (codes(bench.saved().score.report), bench.saved().standing.result) == (["readback-mismatch"], "fail")
    bench.post(ruling, who="Зуева", ruling="dismissed", comment="<b>шум</b>")
    bench.restart()
    run = bench.saved()
    assert (run.standing.total, run.standing.result, run.score.result) == (100, "pass", "fail")
    assert "&lt;b&gt;шум" in bench.get(debrief).text
    bench.post(ruling, who="Зуева", ruling="")
    assert (bench.saved().standing.result, len(bench.saved().decisions.log)) == ("fail", 2)


def test_nobody_fails_for_a_partner_s_fault(bench, debrief):
    assert list(map(bench.saved().result_of, ("assistant", "driver", ""))) == ["pass", "fail", "fail"]


def test_each_of_the_crew_gets_a_signed_verdict(bench, debrief):
    bench.post(
        debrief.replace("debrief", "verdict"), who="Зуева", result_assistant="fail", result_driver="pass", **CREW
    )
    bench.restart()
    people = people_in([bench.saved()])
    assert [(one.name, one.attempts[0].result) for one in people.values()] == [("Лапин", "pass"), ("Орлов", "fail")]
    assert [min(one.forms["cab-06"]) == 100 for one in people.values()] == [False, True]
    assert "Зуева" in bench.get("/live/runs").text
    assert "changed after" not in bench.get(debrief).text
    bench.post(debrief.replace("debrief", "findings/0"), who="Зуева", ruling="dismissed")
    assert "changed after" in bench.get(debrief).text


def test_bad_decisions_are_explained_and_not_kept(bench, debrief):
    tries = [
        ("findings/0", {"who": "", "ruling": "dismissed"}),
        ("findings/0", {"ruling": "maybe"}),
        ("findings/0", {"ruling": "upheld"}),
        ("findings/7", {"ruling": "dismissed"}),
        ("verdict", {}),
        ("verdict", {"result_driver": "pass"}),
        ("verdict", CREW | {"result_driver": "pass"}),
        ("verdict", {"person_driver": "Лапин", "result_driver": "maybe"}),
    ]
    answers = [bench.post(debrief.replace("debrief", tail), **{"who": "Зуева"} | fields) for tail, fields in tries]
    assert {(one.status_code, *one.json) for one in answers} == {(400, "error")}
    assert bench.saved().decisions.log == []


def test_a_decision_torn_by_a_kill_spoils_no_other(bench, debrief):
    ruling = debrief.replace("debrief", "findings/0")
    bench.post(ruling, who="Зуева", ruling="dismissed")
    with (bench.saved().folder / "decisions.jsonl").open("ab") as file:
        file.write('{"version": 1, "who": "Зу'.encode()[:-1])
    assert bench.saved().standing.result == "pass"
    bench.post(ruling, who="Зуева", ruling="")
    assert bench.saved().standing.result == "fail"


def test_a_reload_is_lost_audio_and_not_a_missing_reply(bench):
    address, first = bench.open_cab(MESSAGE.format(80))
    bench.send(first, turn())
    second = bench.post(f"{address}/microphone", rate=RATE).json["address"]
    assert (bench.send(first, hiss(1), at=len(turn())), bench.send(second, hiss(9))) == (False, True)
    bench.close_cab(address)
    report = bench.saved().score.report
    assert (codes(report), "audio-lost" in codes(report, "suspected")) == ([], True)


def test_what_follows_a_closed_page_is_not_missed(bench, monkeypatch):
    monkeypatch.setattr("radiocheck.web.microphone._QUIET_AFTER_SECONDS", 0)
    address, microphone = bench.open_cab(scenario="speeds")
    bench.send(microphone, hiss(1))
    bench.close_cab(address)
    assert (codes(bench.saved().score.report), bench.saved().score.result) == ([], "no-mark")


def test_a_repeated_piece_is_heard_once_and_a_dropped_one_is_noted(bench):
    address, _ = bench.open_cab()
    microphone = bench.post(f"{address}/microphone", rate=48_000).json["address"]
    for at in (0, 0, 24_000, 144_000):
        bench.send(microphone, hiss(3), at=at)
    bench.close_cab(address)
    with wave.open(str(bench.saved().recording)) as audio:
        assert audio.getnframes() / RATE == pytest.approx(4, abs=0.05)
    [lost] = bench.saved().score.report.findings
    assert (lost.code, lost.end - lost.start) == ("audio-lost", pytest.approx(1.5, abs=0.05))


def test_bad_audio_is_refused(bench):
    address, microphone = bench.open_cab()
    answers = [
        bench.post(f"{address}/microphone", rate=1),
        bench.client.post(f"{microphone}?at=-1", data=b"00"),
        bench.client.post(f"{microphone}?at=0", data=b"0"),
        bench.client.post(f"{microphone}?at=0", data=bytes(1_000_002)),
    ]
    assert [answer.status_code for answer in answers] == [400] * 4
    assert not bench.send("/microphone/unknown", hiss(1))
    assert (bench.close_cab(address), list(bench.runs.iterdir())) == ("/live", [])


def test_the_server_s_microphone_runs_a_cab(bench, monkeypatch):
    class Plugged:
        name, is_microphone = "USB", True

        def __init__(self, device, channels):
            if device != "3":
                raise RadiocheckError("no such input")

        def blocks(self, stop):
            yield from (turn()[None], turn()[None])
            stop.wait()

    monkeypatch.setattr("radiocheck.web.instructor.Microphone", Plugged)
    assert bench.post("/live/cabs", microphone="4").json == {"error": "no such input"}
    bench.checker.expect(MESSAGE.format(80), REPLY.format(80))
    address = bench.post("/live/cabs", microphone="3").location
    eventually(lambda: REPLY.format(80) in bench.get("/live/cabs").text)
    assert "100/100" in bench.get(bench.close_cab(address)).text


def test_an_emergency_stands_out_on_the_console(bench):
    _, microphone = bench.open_cab((SAMPLES / "emergency.txt").read_text(encoding="utf-8").partition(": ")[2])
    bench.send(microphone, turn())
    assert "Внимание, все" in eventually(lambda: bench.get("/live/cabs").text.partition("turn emergency")[2])


def test_the_page_stops_a_cab_of_another_program(bench):
    class Waiting:
        name, is_microphone = "waiting", True

        def blocks(self, stop):
            yield hiss(1)[None]
            stop.wait()

    run = Run(bench.runs, "Кабина 7", "waiting")
    monitor = Monitor(bench.checker, Waiting(), Examiner(bench.checker.book), run)
    threading.Thread(target=monitor.watch, args=[lambda _: None], daemon=True).start()
    eventually(lambda: "Кабина 7" in bench.get("/live/cabs").text)
    assert bench.post(f"/runs/{run.folder.name}/score").json == {"is_busy": True}
    assert bench.close_cab(f"/live/cabs/{run.folder.name}").endswith("/debrief")
    assert bench.saved().score.result == "no-mark"


def test_a_killed_run_is_scored_from_its_recording_with_nothing_missed(bench, tmp_path):
    words = MESSAGE.format(80), REPLY.format(80)
    address, microphone = bench.open_cab(*words, scenario="speeds", **CREW)
    bench.send(microphone, np.concatenate([turn(), turn(), hiss(4)]))
    eventually(lambda: '"time": 14.' in next(bench.runs.glob("*/status.json")).read_text())
    # What a kill leaves is the folder as it is at this moment.
    left = shutil.copytree(bench.saved().folder, tmp_path / "after" / "killed", ignore=shutil.ignore_patterns(".*"))
    os.utime(left / "status.json", (0, 0))
    bench.close_cab(address)
    assert bench.saved().score.result == "fail"
    bench.runs = left.parent
    bench.restart()
    bench.checker.expect(*words)
    assert "Score what was recorded" in bench.get("/runs/killed/debrief").text
    bench.post("/runs/killed/score")
    score = eventually(lambda: bench.saved().score)
    assert ([step.verdict for step in score.steps], score.result) == (["compliant", "unclear"], "no-mark")


def test_the_class_table_counts_people_before_tries(bench):
    bench.rehearse("Лапин", 80, 25, group="ТМ-1")
    bench.rehearse("Орлов", 80, 60, group="ТМ-1")
    bench.rehearse("Тихонов", 25, 25, group="ТМ-2")
    people = list(people_in(bench.site.archive.everything()[0]).values())
    assert [tuple(one) for one in weak_forms(people)] == [("cab-06", 3, 6, 2)]
    page = bench.get("/live/class?group=ТМ-1").text
    assert ("1 / 2" in page, "1 / 4" in page, "Тихонов" in page) == (True, True, False)
    assert "Лапин" not in bench.get("/live/class?since=2999-01-01").text
    assert "Лапин" not in bench.get("/live/runs?group=ТМ-2").text
    assert bench.get("/live/class?since=soon").status_code == 400


def test_a_run_of_version_1_opens_and_takes_decisions(bench):
    folder = shutil.copytree(V1, bench.runs / "old")
    run = bench.saved()
    [step] = run.score.steps
    assert (run.name, run.score.result, step.form, [f.code for f in step.findings]) == (
        "cab",
        "no-mark",
        "cab-21",
        ["no-readback"],
    )
    assert "Внимание, впереди переезд!" in bench.get("/runs/old/debrief").text
    assert bench.get("/runs/old/steps/0.wav").data[:4] == b"RIFF"
    bench.post("/runs/old/findings/1", who="Зуева", ruling="upheld")
    bench.post("/runs/old/verdict", who="Зуева", person_driver="Лапин", result_driver="fail")
    assert (bench.saved().standing.result, bench.saved().people) == ("fail", {"driver": "Лапин"})
    assert all((folder / path.name).read_bytes() == path.read_bytes() for path in V1.iterdir())


def test_a_damaged_or_newer_run_is_named_and_hides_no_other(bench):
    for name in ("old", "damaged", "newer"):
        shutil.copytree(V1, bench.runs / name)
    (bench.runs / "damaged" / "result.json").write_text("{")
    (bench.runs / "newer" / "events.jsonl").write_text(json.dumps({"event": "start", "version": 99}) + "\n")
    page = bench.get("/live/runs").text
    assert all(text in page for text in ("/runs/old/debrief", "damaged are damaged", "newer was saved by a newer"))
    assert bench.get("/runs/newer").status_code == 400


def test_only_a_run_s_own_recording_is_served(bench, tmp_path):
    folder, outside = shutil.copytree(V1, bench.runs / "old"), shutil.copytree(V1, tmp_path, dirs_exist_ok=True)
    assert bench.get("/runs/old/audio.wav").status_code == 200
    (folder / "audio.wav").unlink()
    (folder / "audio.wav").symlink_to(outside / "audio.wav")
    addresses = ("old/audio.wav", "old/steps/0.wav", "old/steps/9.wav", "%2E%2E/audio.wav", "%00", "x" * 300)
    assert {bench.get(f"/runs/{address}").status_code for address in addresses} == {404}


def test_every_write_refuses_another_site_and_every_route_needs_the_token(bench):
    app = create_app(bench.site, token="a-long-enough-secret")
    rules = [
        (re.sub(r"<any\((\w+).*?>|<.*?>", lambda m: m[1] or "1", rule.rule), rule.methods)
        for rule in app.url_map.iter_rules()
    ]
    writes = [address for address, methods in rules if "POST" in methods]
    assert {"/live/cabs", "/runs/1/verdict", "/microphone/1", "/trainee/scenarios"} <= set(writes)
    assert {bench.client.post(one, headers={"Origin": "http://other.example"}).status_code for one in writes} == {403}
    assert {
        app.test_client().open(one, method=min(methods - {"HEAD", "OPTIONS"})).status_code for one, methods in rules
    } == {401}
