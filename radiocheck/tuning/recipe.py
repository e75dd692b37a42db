"""Rebuilds the shipped adapter: `python -m radiocheck.tuning.recipe SHARED WORK [SHARE]`. docs/model.md is its card.

SHARE, such as 0.01, makes a trial run with that share of the clips and the steps.
"""

import shutil
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from radiocheck.audio.whole import read_mono
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.places import write_atomically
from radiocheck.speech.adapter import Adapter
from radiocheck.speech.store import ADAPTER_FILE
from radiocheck.tuning import voices
from radiocheck.tuning.clips import Clip, find_clips
from radiocheck.tuning.gathering import sources
from radiocheck.tuning.job import Job, check_torch
from radiocheck.tuning.plan import Plan


@dataclass(frozen=True)
class Round:
    steps: int
    rates: tuple[float, float]
    passes: dict[str, int]
    """The sets of clips, each with how often it is drawn."""
    kept: dict[str, float] = field(default_factory=dict)
    """The share of each side's whole change that goes on. All of it fits the few synthetic voices too closely."""


_FIRST = {"human": 1, "speech": 1, "calm": 1}
_FREE = {"human": 1, "free": 1, "spontaneous": 1}
ROUNDS = (
    Round(144, (1e-3, 9e-4), _FIRST),
    Round(369, (8e-4, 6e-4), _FIRST | {"hurried": 2}),
    Round(150, (6e-4, 1.4e-4), _FIRST | {"hurried": 2}, {"encoder": 0.85, "decoder": 0.45}),
    Round(330, (3e-4, 3e-4), _FREE),
    Round(330, (3e-4, 2e-4), _FREE),
    Round(240, (2e-4, 0), _FREE),
    Round(240, (2.5e-4, 0), _FREE | {"forms": 5, "free-calm": 3}, {"encoder": 0.7}),
)
_AS_RECORDED = 0.07


def rebuild(shared: Path, work: Path, share: float = 1, rounds: Sequence[Round] = ROUNDS) -> Path:
    """Run again after an interruption, it keeps what is done. Returns the adapter's file."""
    check_torch()
    voices.check_installed()
    noises = [read_mono(path) for path in sorted((shared / "noise").glob("running-*"))]
    model, fills = "small", sources(shared, share)
    for number, one in enumerate(rounds, 1):
        folder = work / f"round-{number}"
        if not (folder / ADAPTER_FILE).is_file():
            clips = [clip for name, count in one.passes.items() for clip in _clips(work / name, fills[name]) * count]
            plan = Plan(steps=max(1, round(one.steps * share)), rates=one.rates, as_recorded=_AS_RECORDED, seed=number)
            job = Job(model, clips, plan, noises)
            adapter = job.train(folder, lambda progress: print(progress.step, f"{progress.loss:.3f}", flush=True))
            write_atomically(folder / ADAPTER_FILE, damped(adapter, one.kept).to_bytes())
        model = str(folder)
    return Path(model) / ADAPTER_FILE


def damped(adapter: Adapter, kept: dict[str, float]) -> Adapter:
    factors = adapter.factors
    ups = {name: factors[name] * kept.get(name.partition(".")[0], 1) for name in factors if name.endswith(".up")}
    return replace(adapter, factors=factors | ups)


def _clips(folder: Path, fill: Callable[[Path], None]) -> list[Clip]:
    if not folder.is_dir():
        draft = folder.with_suffix(".draft")
        shutil.rmtree(draft, ignore_errors=True)
        draft.mkdir(parents=True)
        fill(draft)
        draft.rename(folder)
    return find_clips(folder, print)


if __name__ == "__main__":
    if len(sys.argv) not in (3, 4):
        sys.exit(__doc__)
    try:
        print(rebuild(Path(sys.argv[1]), Path(sys.argv[2]), *map(float, sys.argv[3:4])))  # type: ignore[arg-type]
    except (RadiocheckError, OSError, ValueError) as error:
        sys.exit(str(error))
