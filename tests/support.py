"""Samples and helpers that tests share."""

import json
import os
import subprocess
import sys
import time
from pathlib import Path

import av
import numpy as np

from radiocheck.audio.decode import read_clip
from radiocheck.audio.frames import RATE

ROOT = Path(__file__).parents[1]
SAMPLES = ROOT / "audio_samples"
COMMAND = [sys.executable, str(ROOT / "cli.py")]
GOOD = "Жёлтый входной. Скорость не более 60 км/ч / Вижу жёлтый входной, скорость не более 60 км/ч"
FAULTY = "Жёлтый входной. Скорость не более 40 км/ч / Вижу жёлтый входной, скорость не более 60 км/ч"
CALL = "Машинист поезда № 2318 / Машинист поезда № 2318 Лапин, слушаю"


class Indifferent:
    """Audio that fits any text equally."""

    def score(self, texts):
        return [0.0] * len(texts)

    score_on_noise = score


def run(*arguments, input="", **env):
    done = subprocess.run(
        [*COMMAND, *map(str, arguments)], input=input.encode(), capture_output=True, env=os.environ | env, timeout=300
    )
    done.stdout, done.stderr = done.stdout.decode(errors="replace"), done.stderr.decode(errors="replace")
    assert "Traceback" not in done.stderr, done.stderr
    return done


def objects(done):
    return [json.loads(line) for line in done.stdout.splitlines()]


def codes(report, certainty="confirmed"):
    return [finding.code for finding in report.findings if finding.certainty == certainty]


def sample(name):
    return read_clip(SAMPLES / f"{name}.ogg", 0, 600)[0]


def encode(path, samples, codec="pcm_s16le", rate=RATE, format=None):
    """Writes 16 kHz samples, shaped (samples,) or (channels, samples), in any format."""
    samples = np.ascontiguousarray(np.atleast_2d(samples), np.float32)
    layout = "mono" if len(samples) == 1 else "stereo"
    frame = av.AudioFrame.from_ndarray(samples, format="fltp", layout=layout)
    frame.sample_rate, frame.pts = RATE, 0
    with av.open(str(path), "w", format=format) as container:
        stream = container.add_stream(codec, rate, layout=layout)
        if codec in ("wmav2", "libopencore_amrnb"):
            stream.bit_rate = 64_000 if codec == "wmav2" else 12_200
        container.mux([*stream.encode(frame), *stream.encode(None)])
    return path


def hiss(seconds, level=0.002, seed=0):
    return np.random.default_rng(seed).normal(0, level, round(seconds * RATE)).astype(np.float32)


def tone(seconds, *hertz, level=0.2):
    time = np.arange(round(seconds * RATE)) / RATE
    return (level * np.mean([np.sin(2 * np.pi * one * time) for one in hertz], axis=0)).astype(np.float32)


def eventually(condition, seconds=120):
    """Waits for another process or thread. The limit only stops a hang."""
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, "the condition never came true"
        time.sleep(0.03)
    return result
