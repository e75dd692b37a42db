import json
import signal
import subprocess
import threading
from pathlib import Path
from types import SimpleNamespace
from unittest.mock import patch

import numpy as np
import pytest

from radiocheck.audio.devices import Loss
from radiocheck.audio.frames import RATE
from radiocheck.audio.scanner import Scanner
from radiocheck.audio.segments import Segment
from radiocheck.core.events import Speech
from radiocheck.training.examiner import Examiner
from radiocheck.training.live import Monitor
from radiocheck.training.runs import Run
from tests.support import COMMAND, SAMPLES, codes, hiss, objects, run, sample


class Scripted:
    """A microphone that delivers what it is given, as fast as it is taken."""

    name, is_microphone = "scripted", True

    def __init__(self, *pieces):
        self.pieces = pieces

    def blocks(self, stop):
        for piece in self.pieces:
            yield from [piece] if isinstance(piece, Loss) else np.array_split(piece[None], len(piece) // 1024, axis=1)


@pytest.fixture
def watch(listener, tmp_path):
    def watch(*pieces):
        events = []
        monitor = Monitor(listener, Scripted(*pieces), Examiner(listener.book), Run(tmp_path, "cab", "scripted"))
        score = monitor.watch(lambda happening: events.append(happening.event))
        return score.report, events

    return watch


def causes(events):
    return [event["cause"] for event in events if event["event"] == "warning"]


def test_a_replay_gives_the_findings_of_check(listener):
    done = run("live", "--replay", SAMPLES / "faulty.ogg", "--speed", 10, "--json")
    events = objects(done)
    assert [event["event"] for event in events] == ["utterance", "utterance", "finding", "exchange", "summary"]
    [finding] = listener.check(SAMPLES / "faulty.ogg").findings
    assert (events[2]["code"], events[2]["start"], events[-1]["score"], done.returncode) == (
        finding.code,
        finding.start,
        50,
        1,
    )


@pytest.mark.parametrize(
    ("instead", "cause"),
    [
        ((Loss("overflow", 4), hiss(9)), "overflow"),
        ((np.zeros(8 * RATE, np.float32), hiss(5)), "silent"),
        ((hiss(1), Loss("unplugged")), "unplugged"),
    ],
)
def test_lost_audio_is_unclear_now_and_when_checked_later(listener, watch, instead, cause):
    report, events = watch(sample("callout")[: round(4.5 * RATE)], *instead)
    assert (causes(events), report.verdict, listener.check(report.file).verdict) == ([cause], "unclear", "unclear")


def test_silence_where_a_reply_is_due_is_a_violation(watch):
    report, events = watch(sample("callout")[: round(4.5 * RATE)], hiss(9))
    assert (codes(report), causes(events)) == (["no-readback"], [])


def test_an_emergency_stands_out_from_its_first_words(watch):
    _, events = watch(sample("emergency"))
    assert (events[0]["event"], events[0]["emergency"]) == ("utterance", True)


def test_clipping_is_reported_once(watch):
    assert causes(watch(np.clip(hiss(3, 2.0), -1, 1))[1]) == ["clipping"]


def test_a_backlog_is_reported_and_then_shed(watch, monkeypatch):
    monkeypatch.setattr("radiocheck.training.capture.Capture.backlog", 100.0)
    report, events = watch(sample("faulty"))
    assert (set(causes(events)), report.verdict) == ({"backlog"}, "unclear")


def test_a_simulator_sends_situations(listener):
    lines = '{"form": "cab-06", "values": {"speed": 60}}\nnot json\n'
    events = objects(
        run("live", "--replay", SAMPLES / "callout.ogg", "--speed", 4, "--situations", "-", "--json", input=lines)
    )
    assert causes(events) == ["bad-situation"]
    assert {event["code"] for event in events if event["event"] == "finding"} == {"wrong-value"}
    audio = Path(events[-1]["file"])
    assert objects(run("score", audio, "--scenario", audio.with_name("scenario.yaml"), "--json"))[0]["result"] == "fail"


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_a_stopped_run_keeps_what_was_said(listener, tmp_path, stop):
    command = [
        *COMMAND,
        "live",
        "--replay",
        SAMPLES / "compliant.ogg",
        "--speed",
        "2",
        "--json",
        "--runs",
        tmp_path / "runs",
    ]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as live:
        next(line for line in live.stdout if json.loads(line)["event"] == "exchange")
        live.send_signal(stop)
        rest = [json.loads(line)["event"] for line in live.stdout]
    assert ("summary" in rest) == (stop == signal.SIGINT)
    [folder] = (tmp_path / "runs").iterdir()
    assert '"utterance"' in (folder / "events.jsonl").read_text(encoding="utf-8")
    assert listener.check(folder / "audio.wav").exchanges[0].form == "cab-21"


def test_a_turn_is_heard_before_its_closing_pause_ends_and_only_once(checker, tmp_path):
    audio, asked = sample("faulty"), []

    class Patient(Scripted):
        def blocks(self, stop):
            for block in super().blocks(stop):
                yield block
                # As in real time, where the recogniser gets its turn between two blocks.
                monitor.capture._pool.submit(int).result()

    def hear(segment):
        asked.append((segment.start, segment.end, monitor.capture.now))
        return Speech(f"{len(segment.samples)}", segment.start, segment.end)

    ear = SimpleNamespace(book=checker.book, options=checker.options, engine=SimpleNamespace(workers=1), hear=hear)
    monitor = Monitor(ear, Patient(audio), Examiner(checker.book), Run(tmp_path, "cab", "scripted"))
    said = monitor.watch(lambda _: None).report.utterances
    whole = [one for one in Scanner().feed(audio[None]) if isinstance(one, Segment)]
    assert [(one.start, one.end, one.text) for one in said] == [(s.start, s.end, f"{len(s.samples)}") for s in whole]
    for one in said:
        [when] = [now for start, end, now in asked if (start, end) == (one.start, one.end)]
        assert when - one.end < 0.15


def test_a_faulty_reply_is_listened_to_again_during_the_wait_for_a_correction(listener, tmp_path):
    asked, has_replied = [], threading.Event()

    class Noting(Examiner):
        def feed(self, event):
            self.stage = type(event).__name__
            return super().feed(event)

        def anticipate(self):
            self.stage = "wait"
            super().anticipate()
            if len(self.report("").utterances) == 2:
                has_replied.set()

    class Pausing(Scripted):
        def blocks(self, stop):
            yield from super().blocks(stop)
            assert has_replied.wait(120)
            yield hiss(4)[None]

    def note(*arguments):
        asked.append(examiner.stage)
        return score(*arguments)

    examiner, score = Noting(listener.book), listener.engine.score
    monitor = Monitor(listener, Pausing(sample("faulty")[: round(11.4 * RATE)]), examiner, Run(tmp_path, "cab", ""))
    with patch.object(listener.engine, "score", note):
        report = monitor.watch(lambda _: None).report
    assert (codes(report), "wait" in asked, "Tick" in asked) == (["readback-mismatch"], True, False)
