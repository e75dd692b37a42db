"""Replays busy cab talk at real speed: the delay of verdicts, the backlog, memory, and agreement with `check`.

python -m benchmarks.live CORPUS [MINUTES [SCENES]]

Each delay is set against the time that stock faster-whisper then takes to transcribe the same turn on the same cores.
SCENES is how many are also replayed one by one and compared with `check`.
"""

import json
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

from benchmarks.common import RADIOCHECK, measure, samples_of, scenes, write_wav
from radiocheck.audio.frames import RATE, Samples
from radiocheck.speech.engine import core_count
from radiocheck.speech.store import ensure_model

_AGREEMENT_SCENES = 20
_BY_TIME_OUT = ("no-readback", "not-heard")


def confirmed(findings: list[dict[str, object]]) -> list[tuple[object, ...]]:
    return [(f["code"], f["start"], f["expected"]) for f in findings if f["certainty"] == "confirmed"]


def agreement(corpus: Path, folder: str, count: int) -> None:
    files = [scene["path"] for scene in scenes(corpus)[:count]]
    reports = map(json.loads, measure(*RADIOCHECK, "check", "--json", *files).output.splitlines())
    same = 0
    for file, report in zip(files, reports, strict=True):
        output = measure(*RADIOCHECK, "live", "--json", "--runs", folder, "--speed", "20", "--replay", file).output
        events = [event for event in map(json.loads, output.splitlines()) if event["event"] == "finding"]
        same += confirmed(events) == confirmed(report["findings"])
    print(f"{same} of {len(files)} replays give the confirmed findings of check", flush=True)


def stock_seconds(turns: list[Samples]) -> list[float]:
    from faster_whisper import WhisperModel

    model = WhisperModel(str(ensure_model("small")), compute_type="int8", cpu_threads=core_count())
    taken = []
    for turn in (turns[0], *turns):
        began = time.monotonic()
        list(model.transcribe(turn, language="ru")[0])
        taken.append(time.monotonic() - began)
    return taken[1:]  # The first call warms up.


def busy_talk(corpus: Path, folder: str, minutes: float) -> None:
    pieces, turns, length = [], {}, 0.0
    for scene in scenes(corpus, ("cab",)):
        if length < minutes * 60:
            pieces.append(samples_of(scene["path"]))
            for turn in scene["turns"]:
                turns[length + turn["end"]] = pieces[-1][round(turn["start"] * RATE) : round(turn["end"] * RATE)]
            length += len(pieces[-1]) / RATE
    path = write_wav(Path(folder) / "busy.wav", pieces)
    delays, last_turns, memory, faulty, warnings, timed_out = [], [], [], 0, 0, False
    with subprocess.Popen(
        [*RADIOCHECK, "live", "--json", "--runs", folder, "--replay", path], stdout=subprocess.PIPE
    ) as live:
        for event in map(json.loads, live.stdout or ()):
            warnings += event["event"] == "warning"
            timed_out |= event["event"] == "finding" and event["code"] in _BY_TIME_OUT
            if event["event"] == "exchange":
                # A missing reply is flagged when its time runs out, which is no delay.
                if not timed_out:
                    last_word = min(turns, key=lambda end: abs(end - event["end"]))
                    delays.append(event["time"] - last_word)
                    last_turns.append(turns[last_word])
                    faulty += event["verdict"] != "compliant"
                timed_out = False
                memory.append(
                    int(re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{live.pid}/status").read_text())[0]) / 1024
                )
    median, high = np.percentile(delays, [50, 95])
    print(f"{length / 60:.0f} min, {len(delays)} verdicts, {faulty} of them not compliant")
    print(f"delay: median {median:.2f} s, 95th percentile {high:.2f} s", flush=True)
    stock = stock_seconds(last_turns)
    median, high = np.percentile(np.divide(delays, stock), [50, 95])
    print(f"stock takes a median of {np.median(stock):.2f} s; as a share of it: median {median:.2f}, 95th {high:.2f}")
    print("median delay by third:", *(f"{np.median(third):.2f} s" for third in np.array_split(delays, 3)))
    print("peak memory by third:", *(f"{third.max():.0f} MB" for third in np.array_split(memory, 3)))
    print(f"backlog warnings: {warnings}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as runs:
        if count := int(sys.argv[3]) if sys.argv[3:] else _AGREEMENT_SCENES:
            agreement(Path(sys.argv[1]), runs, count)
        busy_talk(Path(sys.argv[1]), runs, float(sys.argv[2]) if sys.argv[2:] else 30)
