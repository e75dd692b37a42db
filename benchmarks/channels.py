"""Time and memory against a logger's channel count.

python -m benchmarks.channels [--counts 8 80] [--seconds 60] [--recognise]

Each channel holds a talk of its own. The recogniser's work is the same for every turn, so by default a stand-in answers
for it, and what is timed is what could grow faster than the channels: decoding, sorting them, finding turns, judging.
"""

import argparse
import resource
import tempfile
import time
import wave
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path
from types import SimpleNamespace
from typing import Any

import numpy as np

from radiocheck import Checker
from radiocheck.audio.decode import read_clip
from radiocheck.audio.frames import RATE
from radiocheck.audio.segments import Segment
from radiocheck.core.events import Speech
from radiocheck.speech.memo import Memo

SAMPLES = Path(__file__).parents[1] / "audio_samples"


class _WithoutRecogniser(Checker):
    @property
    def engine(self) -> Any:
        return SimpleNamespace(workers=1)

    def hear(self, segment: Segment, memo: Memo | None = None) -> Speech:
        is_reply = segment.start % 10 >= 5
        return Speech("Вижу " * is_reply + "жёлтый входной, скорость не более 60 км/ч", segment.start, segment.end)


def write_logger(path: Path, channels: int, seconds: int) -> None:
    """The sample at another speed and moment on each channel, over each line's own hiss."""
    talk, chance = read_clip(SAMPLES / "compliant.ogg", 0, 600)[0], np.random.default_rng(0)
    speeds = chance.uniform(0.85, 1.15, (channels, 1))
    starts = chance.permutation(channels)[:, None] * len(talk) / channels
    with wave.open(str(path), "wb") as file:
        file.setparams((channels, 2, RATE, 0, "NONE", ""))
        for second in range(seconds):
            places = (starts + speeds * np.arange(second * RATE, (second + 1) * RATE)) % len(talk)
            block = np.interp(places, np.arange(len(talk)), talk) + chance.normal(0, 0.002, places.shape)
            file.writeframes((np.clip(block.T, -1, 1) * 32767).astype("<i2").tobytes())


def measure(path: Path, recognises: bool) -> tuple[int, float, float]:
    checker = (Checker if recognises else _WithoutRecogniser)()
    checker.check(SAMPLES / "callout.ogg")
    began = time.process_time()
    report = checker.check(path)
    return len(report.talks), time.process_time() - began, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--counts", type=int, nargs="+", default=[8, 80])
    parser.add_argument("--seconds", type=int, default=60)
    parser.add_argument("--recognise", action="store_true")
    arguments = parser.parse_args()
    print("channels  talks  CPU s  CPU s a channel  peak MB")
    for count in arguments.counts:
        with (
            tempfile.TemporaryDirectory() as folder,
            ProcessPoolExecutor(1, get_context("spawn"), max_tasks_per_child=1) as pool,
        ):
            pool.submit(write_logger, path := Path(folder, "logger.wav"), count, arguments.seconds).result()
            talks, seconds, memory = pool.submit(measure, path, arguments.recognise).result()
        print(f"{count:8}  {talks:5}  {seconds:5.1f}  {seconds / count:15.2f}  {memory:7.0f}", flush=True)


if __name__ == "__main__":
    main()
