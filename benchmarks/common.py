"""What the benchmarks share: the corpus, long recordings, and timing a command."""

import json
import os
import subprocess
import sys
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from radiocheck.audio.decode import read_clip
from radiocheck.audio.frames import Samples, to_mono
from radiocheck.audio.wav import GrowingWav

RADIOCHECK = (sys.executable, str(Path(__file__).parents[1] / "cli.py"))


class Cost(NamedTuple):
    seconds: float
    megabytes: float
    output: str
    cpu_seconds: float


def scenes(corpus: Path, channels: Sequence[str] = ("cab", "radio", "park")) -> list[dict[str, Any]]:
    rows = map(json.loads, (corpus / "scenes.jsonl").read_text(encoding="utf-8").splitlines())
    return [row | {"path": next(corpus.glob(f"audio/{row['id']}.*"))} for row in rows if row["channel"] in channels]


def samples_of(path: Path) -> Samples:
    return to_mono(read_clip(path, 0, 3600))


def write_wav(path: Path, pieces: Iterable[Samples]) -> Path:
    wav = GrowingWav(path, 1)
    for piece in pieces:
        wav.write(np.asarray(piece)[None])
    wav.close()
    return path


def measure(*command: str | Path) -> Cost:
    """Wall time and peak memory of a whole process, start-up included. Needs Linux."""
    began = time.monotonic()
    process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
    assert process.stdout
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in (0, 1, 3) or not output:
        sys.exit(f"{command[:3]} failed with status {process.returncode}")
    return Cost(time.monotonic() - began, usage.ru_maxrss / 1024, output, usage.ru_utime + usage.ru_stime)
