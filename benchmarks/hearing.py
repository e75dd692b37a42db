"""How well a model hears real radio: character errors, transmissions found apart, and scrambled ones refused.

python -m benchmarks.hearing REAL MODEL...

REAL holds the recordings and labels.jsonl. A transmission is compared with all that was heard in the segments that
mostly lie nearest to it, intelligible or not.
"""

import json
import sys
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from radiocheck import Checker, Options
from radiocheck.audio.scanner import Scanner
from radiocheck.audio.segments import Segment
from radiocheck.audio.whole import read_mono
from radiocheck.tuning.texts import error_rate

Labelled = list[tuple[str, str | None, list[Segment]]]
"""Each transmission's recording, its text unless it is scrambled, and its segments."""


def overlap(segment: Segment, transmission: dict[str, Any]) -> float:
    return float(min(segment.end, transmission["end"]) - max(segment.start, transmission["start"]))


def transmissions(folder: Path) -> Labelled:
    found: Labelled = []
    for label in map(json.loads, (folder / "labels.jsonl").read_text(encoding="utf-8").splitlines()):
        scanner, known, nearest = Scanner(), label["transmissions"], defaultdict(list)
        for sound in (*scanner.feed(read_mono(folder / label["file"])[None]), *scanner.finish()):
            if isinstance(sound, Segment):
                overlaps = [overlap(sound, one) for one in known]
                nearest[overlaps.index(max(overlaps))].append(sound)
        found += [(label["file"], one["text"], nearest[index]) for index, one in enumerate(known)]
    return found


def measure(labelled: Labelled, model: str) -> None:
    checker = Checker(Options(model=model))
    with ThreadPoolExecutor(8) as pool:
        heard = list(pool.map(lambda one: [checker.hear(segment) for segment in one[2]], labelled))
    pairs, believed = defaultdict(list), 0
    for (file, said, _), speech in zip(labelled, heard, strict=True):
        text = " ".join(one.text for one in speech)
        marks = " ".join(f"{one.confidence:.2f}{'' if one.intelligible else ' unintelligible'}" for one in speech)
        print(f"{file} {f'{error_rate([(said, text)]):4.0%}' if said else '   -'} {text} ({marks})")
        if said:
            pairs[file].append((said, text))
        else:
            believed += any(one.intelligible for one in speech)
    print(*(f"{file} {error_rate(some):.0%}" for file, some in pairs.items()), sep=", ")
    errors = error_rate(pair for some in pairs.values() for pair in some)
    print(f"{model}: {errors:.1%} character errors; scrambled ones taken for speech: {believed}", flush=True)


if __name__ == "__main__":
    everything = transmissions(Path(sys.argv[1]))
    print(f"found apart: {sum(len(segments) == 1 for _, _, segments in everything)} of {len(everything)}")
    for name in sys.argv[2:]:
        measure(everything, name)
