"""A whole check against plain transcription by faster-whisper, on the same files, model and cores.

python -m benchmarks.peers CORPUS
"""

import sys
import tempfile
from pathlib import Path

from benchmarks.common import RADIOCHECK, measure, samples_of, scenes, write_wav
from radiocheck.speech.engine import core_count
from radiocheck.speech.store import ensure_model

_FILES = 24


def transcribe(peer: str, files: list[str]) -> None:
    from faster_whisper import BatchedInferencePipeline, WhisperModel

    model = WhisperModel(str(ensure_model("small")), compute_type="int8", cpu_threads=core_count())
    engine = BatchedInferencePipeline(model) if peer == "--batched" else model
    for file in files:
        print(*(segment.text for segment in engine.transcribe(samples_of(Path(file)), language="ru")[0]))


def compare(corpus: Path) -> None:
    files = [scene["path"] for scene in scenes(corpus)[:_FILES]]
    with tempfile.TemporaryDirectory() as folder:
        joined = write_wav(Path(folder) / "joined.wav", map(samples_of, files))
        for name, inputs, peers in (
            ("separate", files, ("--stock", "--batched")),
            ("joined", [joined], ("--batched",)),
        ):
            ours = measure(*RADIOCHECK, "check", "--json", *inputs).seconds
            print(f"{name}: radiocheck {ours:.1f} s", flush=True)
            for peer in peers:
                theirs = measure(sys.executable, "-m", "benchmarks.peers", peer, *inputs).seconds
                print(f"{name}: {peer[2:]} {theirs:.1f} s, {theirs / ours:.2f} times as long", flush=True)


if __name__ == "__main__":
    if sys.argv[1].startswith("--"):
        transcribe(sys.argv[1], sys.argv[2:])
    else:
        compare(Path(sys.argv[1]))
