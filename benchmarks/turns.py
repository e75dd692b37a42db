"""Fits the model in radiocheck/audio/voices.py, which tells two speakers with no pause between them from one.

python -m benchmarks.turns CLIPS NOISE

CLIPS holds the WAV files of the sets `human` and `calm`, which `radiocheck.tuning.recipe` gathers. Two thirds of the
runs fit the model; the rest measure it.
"""

import sys
from collections import defaultdict
from pathlib import Path

import numpy as np

from radiocheck.audio.frames import FRAME, RATE, Framer, Samples
from radiocheck.audio.voices import Voices
from radiocheck.audio.whole import read_mono
from radiocheck.tuning.channel import Channel, loudness, revoice

_RUNS, _NEAR_FRAMES = 900, 4


def speech(chance: np.random.Generator, paths: list[Path], pitch: float) -> Samples:
    samples = read_mono(paths[chance.integers(len(paths))])
    sounding = np.flatnonzero(np.abs(samples) > 0.02 * np.abs(samples).max())
    samples = revoice(samples[sounding[0] : sounding[-1]][: 6 * RATE], chance.uniform(1, 1.4), pitch)
    return samples / loudness(samples)


def run(seed: int, speakers: list[list[Path]], noises: list[Samples]) -> tuple[bool, Samples, Samples]:
    """Whether two people speak, the differences at each dip, and which dips lie between the two."""
    chance = np.random.default_rng(seed)
    channel, is_pair, pitch = Channel(chance, noises), seed % 4 < 2, chance.uniform(0.9, 1.1)
    one, other = chance.choice(len(speakers), 2, replace=False)
    first = speech(chance, speakers[one], pitch)
    second = speech(chance, speakers[other if is_pair else one], pitch)
    if is_pair:
        second = second * 10 ** (chance.uniform(-1, 1) * chance.choice((4, 4, 10, 28)) / 20)
    gap = np.zeros(int(RATE * chance.uniform(0.03, 0.4)), np.float32)
    sound = np.concatenate([first, gap, second])
    sound = channel.cab(sound) if chance.random() < 0.7 else sound + 1e-3 * channel.noise(len(sound))
    frames = Framer().feed(sound[None].astype(np.float32))
    voices = Voices(frames)
    found = {at: voices.differences(0, at, len(frames)) for at in voices.dips(0, len(frames))}
    rows = {at: row for at, row in found.items() if row is not None}
    is_between = [
        is_pair and len(first) / FRAME - _NEAR_FRAMES <= at <= len(frames) - len(second) / FRAME + _NEAR_FRAMES
        for at in rows
    ]
    return is_pair, np.array(list(rows.values())), np.array(is_between)


def fit(rows: Samples, truths: Samples) -> Samples:
    weights = np.zeros(rows.shape[1])
    for _ in range(30):
        odds = 1 / (1 + np.exp(-rows @ weights))
        curvature = rows.T * odds * (1 - odds) @ rows + 0.05 * np.eye(len(weights))
        weights += np.linalg.solve(curvature, rows.T @ (truths - odds) - 0.05 * weights)
    return weights.astype(np.float32)


def main(clips: Path, noise: Path) -> None:
    by_name = defaultdict(list)
    for path in sorted(clips.glob("*.wav")):
        # aleksandr and aleksandr-hq are one man, and so are the book's reader and Festival's voice.
        by_name[path.name.partition("-")[0].replace("msu_ru_nsh_clunits", "book")].append(path)
    noises = [read_mono(path) for path in sorted(noise.glob("running-*"))]
    report([run(seed, list(by_name.values()), noises) for seed in range(_RUNS)])


def report(runs: list[tuple[bool, Samples, Samples]]) -> None:
    known, unseen = ([one for one in part if len(one[1])] for part in (runs[: _RUNS * 2 // 3], runs[_RUNS * 2 // 3 :]))
    weights = fit(np.concatenate([rows for _, rows, _ in known]), np.concatenate([truths for _, _, truths in known]))
    print("weights:", [round(float(weight), 2) for weight in weights])
    for bound in (-3, -2, -1, 0):
        best = [(pair, (rows @ weights).max() > bound, at[(rows @ weights).argmax()]) for pair, rows, at in unseen]
        parted = np.mean([is_cut and is_right for is_pair, is_cut, is_right in best if is_pair])
        misplaced = np.mean([is_cut and not is_right for is_pair, is_cut, is_right in best if is_pair])
        torn = np.mean([is_cut for is_pair, is_cut, _ in best if not is_pair])
        print(f"above {bound:2}: pairs parted {parted:.0%}, cut elsewhere {misplaced:.0%}; one voice cut {torn:.1%}")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
