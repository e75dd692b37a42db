"""Speaks written scenes through the simulated channel, to set bounds on speech that no figure is reported on.

python -m benchmarks.speak SCENES NOISE TARGET VOICE...

SCENES and TARGET are corpus folders, NOISE holds running-*.flac, and each VOICE is one of RHVoice's.
"""

import json
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path
from random import Random
from typing import Any

import numpy as np

from benchmarks.common import write_wav
from radiocheck.audio.frames import RATE, Samples
from radiocheck.audio.whole import read_mono
from radiocheck.tuning.channel import Channel, loudness
from radiocheck.tuning.voices import synthesise

_PACE, _PAUSE, _LAST_PAUSE = (95, 135), (0.8, 1.5), 4
_LEVEL, _IDLE_LEVEL = 0.08, 0.001


def spoken(scene: dict[str, Any], voices: Sequence[str], noises: Sequence[Samples]) -> Samples:
    """Also gives each turn its times."""
    chance = Random(scene["id"])
    roles = list(dict.fromkeys(turn["role"] for turn in scene["turns"]))
    cast = dict(zip(roles, chance.sample(voices, len(roles)), strict=True))
    is_cab, seed = scene["channel"] == "cab", chance.getrandbits(32)
    sound = np.zeros(RATE, np.float32)
    for turn in scene["turns"]:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "turn.wav"
            synthesise(cast[turn["role"]], {path: turn["spoken"]}, _PACE, Random(f"{seed} {turn['role']}"))
            speech = read_mono(path)
        if not is_cab:
            speech = Channel(np.random.default_rng([seed, roles.index(turn["role"])]), noises).radio(speech)
        turn["start"], turn["end"] = len(sound) / RATE, (len(sound) + len(speech)) / RATE
        pause = np.zeros(round(RATE * chance.uniform(*_PAUSE)), np.float32)
        sound = np.concatenate([sound, speech * (_LEVEL / loudness(speech)), pause])
    sound, noise = np.pad(sound, (0, RATE * _LAST_PAUSE)), np.random.default_rng(seed)
    if is_cab:
        return Channel(noise, noises).cab(sound)
    return sound + noise.standard_normal(len(sound), np.float32) * _IDLE_LEVEL


def main(source: Path, noise: Path, target: Path, voices: Sequence[str]) -> None:
    noises = [read_mono(path) for path in sorted(noise.glob("running-*"))]
    (target / "audio").mkdir(parents=True, exist_ok=True)
    with (target / "scenes.jsonl").open("w", encoding="utf-8") as labels:
        for scene in map(json.loads, (source / "scenes.jsonl").read_text(encoding="utf-8").splitlines()):
            write_wav(target / "audio" / f"{scene['id']}.wav", [spoken(scene, voices, noises)])
            print(json.dumps(scene | {"condition": scene["channel"]}, ensure_ascii=False), file=labels)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3]), sys.argv[4:])
