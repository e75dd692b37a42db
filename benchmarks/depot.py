"""What a depot gains from a few of its own recordings: tunes on all the real ones but one, and measures on that one.

python -m benchmarks.depot REAL [STEPS]

Needs PyTorch. The adapters are thrown away, since nothing that ships may be trained on these recordings.
"""

import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from benchmarks.common import write_wav
from benchmarks.hearing import transmissions
from radiocheck import Options
from radiocheck.audio.frames import RATE
from radiocheck.tuning.clips import Clip
from radiocheck.tuning.job import Job, check_torch, tune
from radiocheck.tuning.plan import Plan, steps_for
from radiocheck.tuning.texts import as_spoken


def clips_by_recording(real: Path, folder: Path) -> dict[str, list[Clip]]:
    clips = defaultdict(list)
    for number, (recording, text, segments) in enumerate(transmissions(real)):
        if text and segments:
            pieces = [segment.samples for segment in segments]
            path = write_wav(folder / f"{number}.wav", pieces)
            clips[recording].append(Clip(path, as_spoken(text), sum(map(len, pieces)) / RATE))
    return clips


def main(real: Path, steps: int | None) -> None:
    check_torch()
    before = after = letters = 0.0
    with tempfile.TemporaryDirectory() as folder:
        clips = clips_by_recording(real, Path(folder))
        for recording, held_out in clips.items():
            others = [clip for name, some in clips.items() if name != recording for clip in some]
            plan = Plan(steps=steps or steps_for(sum(clip.seconds for clip in others)))
            outcome = tune(Job(Options().model, others, plan), held_out, Path(folder) / recording, lambda _: None)
            print(f"{recording}: {outcome.before:.1%} before, {outcome.after:.1%} after", flush=True)
            length = sum(len(clip.text) for clip in held_out)
            before, after, letters = before + outcome.before * length, after + outcome.after * length, letters + length
    print(f"all, by length: {before / letters:.1%} before, {after / letters:.1%} after")


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else None)
