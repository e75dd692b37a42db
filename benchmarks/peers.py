"""A whole check against plain transcription by faster-whisper, on the same files and cores.

python -m benchmarks.peers CORPUS [FILES [separate|joined]]
"""

import sys
import tempfile
from pathlib import Path

from benchmarks.common import RADIOCHECK, measure, samples_of, scenes, write_wav
from radiocheck.speech.engine import core_count
from radiocheck.speech.store import ensure_model

_FILES = 24


def transcribe(files: list[str]) -> None:
    from faster_whisper import BatchedInferencePipeline, WhisperModel

    model = WhisperModel(str(ensure_model("small")), compute_type="int8", cpu_threads=core_count())
    engine = BatchedInferencePipeline(model)
    for file in files:
        print(*(segment.text for segment in engine.transcribe(samples_of(Path(file)), language="ru")[0]))


def compare(corpus: Path, count: int, ways: list[str]) -> None:
    files = [scene["path"] for scene in scenes(corpus)[:count]]
    with tempfile.TemporaryDirectory() as folder:
        joined = write_wav(Path(folder) / "joined.wav", map(samples_of, files))
        for name in ways:
            inputs = [joined] if name == "joined" else files
            ours = measure(*RADIOCHECK, "check", "--json", *inputs)
            theirs = measure(sys.executable, "-m", "benchmarks.peers", "--batched", *inputs)
            for who, cost in (("radiocheck", ours), ("batched", theirs)):
                print(f"{name}: {who} {cost.seconds:.1f} s, {cost.cpu_seconds:.1f} s of CPU, {cost.megabytes:.0f} MB")
            by_clock, by_cpu = theirs.seconds / ours.seconds, theirs.cpu_seconds / ours.cpu_seconds
            print(f"{name}: {by_clock:.2f} times as fast, {by_cpu:.2f} by CPU time", flush=True)


if __name__ == "__main__":
    if sys.argv[1] == "--batched":
        transcribe(sys.argv[2:])
    else:
        compare(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else _FILES, sys.argv[3:] or ["separate", "joined"])
