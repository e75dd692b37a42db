"""Rebuilds the shipped adapter: `python -m radiocheck.tuning.recipe SHARED WORK`. docs/model.md is its card."""

import json
import random
import re
import shutil
import sys
from collections.abc import Iterable
from functools import partial
from pathlib import Path

from radiocheck.audio.decode import stated_duration
from radiocheck.audio.whole import read_mono
from radiocheck.core.places import write_atomically
from radiocheck.forms.loader import load_phrasebook
from radiocheck.speech.adapter import Adapter
from radiocheck.speech.store import ADAPTER_FILE
from radiocheck.tuning import voices
from radiocheck.tuning.clips import find_clips
from radiocheck.tuning.job import Job, check_torch
from radiocheck.tuning.plan import Plan
from radiocheck.tuning.talk import Talker

_ROUNDS = (
    (Plan(steps=144, rates=(1e-3, 9e-4), as_recorded=0.07, seed=1), 0),
    (Plan(steps=369, rates=(8e-4, 6e-4), as_recorded=0.07, seed=2), 2),
    (Plan(steps=150, rates=(6e-4, 1.4e-4), as_recorded=0.07, seed=3), 2),
)
"""Each with the weight of the hurried clips."""
_KEPT = {"encoder": 0.85, "decoder": 0.45}
"""The share of the trained change that ships. The whole of it fits the few synthetic voices too closely."""
_CALM, _HURRIED = (300, 0.45), (170, 0.85)
"""Sentences for each voice, and the share of them that follow no form."""
_SHORTEST_PROMPT, _LONGEST_CLIP = 1.2, 11
_SAID = {"ДСП": "дэ эс пэ", "ДНЦ": "дэ эн цэ", "АЛС": "а эл эс", "ВМ": "вэ эм"}


def gather(shared: Path, folder: Path) -> None:
    """Fills the folder with clips and their texts, about two fifths of it human speech."""
    chance = random.Random(1)
    kept_for_measuring = {path.stem for path in (shared / "offtopic").iterdir()}
    prompts = [(path, text) for path, text in voices.read_prompts() if path.stem not in kept_for_measuring]
    manifest = map(json.loads, (shared / "speech/manifest.jsonl").read_text(encoding="utf-8").splitlines())
    turns = [(shared / "speech" / entry["file"], entry["text"]) for entry in manifest]
    recorded = {
        "prompt": _usable(prompts, _SHORTEST_PROMPT),
        "book": _usable(voices.read_book()),
        "turn": _usable(turns),
    }
    for name, clips in recorded.items():
        for number, (path, text) in enumerate(clips):
            copy = shutil.copyfile(path, folder / f"{name}-{number}{path.suffix}")
            for written, said in _SAID.items():
                text = re.sub(rf"\b{said}\b", written, text, flags=re.I)
            copy.with_suffix(".txt").write_text(text, encoding="utf-8")
    for voice in (*voices.RHVOICES, voices.FESTIVAL):
        _speak(folder, voice, chance, is_hurried=False)


def gather_hurried(folder: Path) -> None:
    """Fast and mostly free talk, full of names and train numbers."""
    chance = random.Random(2)
    for voice in voices.RHVOICES:
        _speak(folder, voice, chance, is_hurried=True)


def _speak(folder: Path, voice: str, chance: random.Random, *, is_hurried: bool) -> None:
    talker, (count, free_share) = Talker(load_phrasebook(), chance), _HURRIED if is_hurried else _CALM
    texts = {folder / f"{voice}-{number}.wav": talker.sentence(free_share) for number in range(count)}
    voices.synthesise(voice, {path: _as_said(text) for path, text in texts.items()}, chance if is_hurried else None)
    for path, text in texts.items():
        path.with_suffix(".txt").write_text(text, encoding="utf-8")


def _usable(clips: Iterable[tuple[Path, str]], shortest: float = 0) -> list[tuple[Path, str]]:
    """Digits and Latin letters do not tell what was said."""
    plain = (clip for clip in clips if not re.search(r"[\dA-Za-z\[(]", clip[1]))
    return [(path, text) for path, text in plain if shortest <= stated_duration(path) <= _LONGEST_CLIP]


def _as_said(text: str) -> str:
    return re.sub(r"\w+", lambda word: _SAID.get(word[0].upper(), word[0]), text).replace("-", " ")


def rebuild(shared: Path, work: Path) -> Path:
    """Run again after an interruption, it keeps what is done. Returns the adapter's file."""
    check_torch()
    voices.check_installed()
    clips = []
    for name, fill in (("calm", partial(gather, shared)), ("hurried", gather_hurried)):
        if not (work / name).is_dir():
            (draft := work / "draft").mkdir(parents=True, exist_ok=True)
            fill(draft)
            draft.rename(work / name)
        clips.append(find_clips(work / name, print))
    noises = [read_mono(path) for path in sorted((shared / "noise").glob("running-*"))]
    model = "small"
    for number, (plan, hurried_passes) in enumerate(_ROUNDS, 1):
        folder = work / f"round-{number}"
        if not (folder / ADAPTER_FILE).is_file():
            job = Job(model, clips[0] + clips[1] * hurried_passes, plan, noises)
            adapter = job.train(folder, lambda progress: print(progress.step, f"{progress.loss:.3f}", flush=True))
            write_atomically(folder / ADAPTER_FILE, adapter.to_bytes())
        model = str(folder)
    trained = Adapter.read(Path(model) / ADAPTER_FILE)
    ups = {name: up * _KEPT[name.partition(".")[0]] for name, up in trained.factors.items() if name.endswith(".up")}
    write_atomically(work / ADAPTER_FILE, Adapter(trained.base, trained.factors | ups).to_bytes())
    return work / ADAPTER_FILE


if __name__ == "__main__":
    print(rebuild(Path(sys.argv[1]), Path(sys.argv[2])))
