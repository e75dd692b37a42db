"""Time and memory on long recordings that are mostly silence: one scene every 12 minutes.

python -m benchmarks.shift CORPUS
"""

import json
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from benchmarks.common import RADIOCHECK, measure, samples_of, scenes, write_wav
from radiocheck.audio.frames import RATE, Samples

_SCENES, _GAP_MINUTES = 4, 12


def shift(corpus: Path, minutes: int) -> Iterator[Samples]:
    """Every 48 minutes hold the same talk, so that the work is in proportion to the length."""
    talks = [samples_of(scene["path"]) for scene in scenes(corpus)[:_SCENES]]
    hiss = np.random.default_rng(0).normal(0, 3e-4, _GAP_MINUTES * 60 * RATE).astype(np.float32)
    for place in range(minutes // _GAP_MINUTES):
        talk = talks[place % _SCENES]
        yield from (talk, hiss[len(talk) :])


if __name__ == "__main__":
    for minutes in (48, 480):
        with tempfile.TemporaryDirectory() as folder:
            path = write_wav(Path(folder) / "shift.wav", shift(Path(sys.argv[1]), minutes))
            cost = measure(*RADIOCHECK, "check", "--json", path)
        exchanges = len(json.loads(cost.output)["exchanges"])
        print(f"{minutes} min: {cost.seconds:.0f} s, peak {cost.megabytes:.0f} MB, {exchanges} exchanges", flush=True)
