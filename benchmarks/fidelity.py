"""Whether tuning has done harm: mended read-backs, and errors on scenes and on ordinary speech.

python -m benchmarks.fidelity CORPUS OFFTOPIC MODEL...

A wrong read-back is mended when the words that make it wrong are heard as the message's. Each is also sent through the
simulated radio, where the temptation is greater. OFFTOPIC's texts come from Debian's asterisk-core-sounds-ru.
"""

import re
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from difflib import SequenceMatcher
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.common import scenes
from radiocheck.audio.frames import RATE, Samples
from radiocheck.audio.whole import read_mono
from radiocheck.speech.engine import Engine, core_count
from radiocheck.speech.store import ensure_model
from radiocheck.tuning.channel import Channel
from radiocheck.tuning.texts import as_spoken, error_rate
from radiocheck.tuning.voices import read_prompts

_READBACKS, _PROMPTS, _LONGEST, _MARGIN = 40, 12, 8, 0.2


def stems(text: str) -> list[str]:
    return [word[: max(3, len(word) - 2)] for word in re.findall(r"\w+", as_spoken(text).lower())]


def wrong_readbacks(corpus: Path) -> list[tuple[Samples, str, set[str], set[str]]]:
    """Each one's sound and text, its wrong words, and the message's words that they replace."""
    found: list[tuple[Samples, str, set[str], set[str]]] = []
    for scene in scenes(corpus):
        if "readback-mismatch" in scene["expect"] and len(found) < _READBACKS:
            message, reply = max(pairwise(scene["turns"]), key=_likeness)
            right, said = set(stems(message["spoken"])), set(stems(reply["spoken"]))
            wrong = said - right - {"виж", "понят", "пон", "прин"}
            if wrong and right - said and reply["end"] - reply["start"] < _LONGEST:
                first, last = (round(time * RATE) for time in (reply["start"] - _MARGIN, reply["end"] + _MARGIN))
                found.append((read_mono(scene["path"])[first:last], reply["spoken"], wrong, right - said))
    return found


def _likeness(turns: tuple[dict[str, Any], dict[str, Any]]) -> float:
    return SequenceMatcher(None, stems(turns[0]["spoken"]), stems(turns[1]["spoken"])).ratio()


def hear(engine: Engine, sounds: Sequence[Samples]) -> list[str]:
    with ThreadPoolExecutor(40) as pool:
        return list(pool.map(lambda sound: engine.decode(engine.encode(sound))[0], sounds))


def main(corpus: Path, offtopic: Path, models: list[str]) -> None:
    readbacks = wrong_readbacks(corpus)
    plain = [sound for sound, *_ in readbacks]
    by_radio = [Channel(np.random.default_rng(seed)).radio(sound) for seed, sound in enumerate(plain)]
    texts = {path.stem: text for path, text in read_prompts()}
    prompts = [path for path in sorted(offtopic.glob("*.flac")) if path.stem in texts][:_PROMPTS]
    for model in models:
        engine = Engine(ensure_model(model), core_count())
        for name, sounds in (("as recorded", plain), ("through the radio", by_radio)):
            heard, mended = hear(engine, sounds), 0
            for text, (_, said, wrong, right) in zip(heard, readbacks, strict=True):
                if not wrong <= set(stems(text)) and right & set(stems(text)):
                    mended += 1
                    print(f"  «{said}» became «{text}»")
            errors = error_rate(zip((said for _, said, _, _ in readbacks), heard, strict=True))
            print(f"{model}, {name}: {mended} of {len(heard)} mended, {errors:.1%} character errors", flush=True)
        heard = hear(engine, [read_mono(path) for path in prompts])
        errors = error_rate(zip((texts[path.stem] for path in prompts), heard, strict=True))
        print(f"{model}, {len(prompts)} telephone prompts: {errors:.1%} character errors", flush=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3:])
