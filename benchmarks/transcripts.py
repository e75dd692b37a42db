"""Time to check typed talk: six lines, 10,000 lines, and one line that grows.

python -m benchmarks.transcripts [CORPUS]

The talk is the phrasebook's examples and the corpus's scenes, shuffled, with new numbers each time. Processor time
stands beside wall time, which a busy machine inflates.
"""

import os
import random
import re
import resource
import statistics
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from benchmarks.common import RADIOCHECK, measure, scenes
from radiocheck import Checker
from radiocheck.checking.judge import Judge
from radiocheck.core.events import Speech
from radiocheck.forms.schema import Phrasebook

PHRASES = (
    "Жёлтый входной, скорость не более 60.",
    "машинист поезда 2318",
    "на 3 путь не закрыт",
    "двадцать два ноль восемь",
    "верно выполняйте повторите",
)
LENGTHS = (500, 2_000, 8_000, 32_000)


def varied(talks: Sequence[Sequence[str]]) -> Iterator[str]:
    """Lines without end. A talk's numbers change together, so that a right read-back stays right."""
    chance = random.Random(0)
    while True:
        text = "\n".join(chance.choice(talks))
        numbers = {old: str(chance.randint(int(old) // 2 + 1, int(old))) for old in re.findall(r"[1-9]\d*", text)}
        yield from "".join(numbers.get(piece, piece) for piece in re.split(r"(\d+)", text)).splitlines()


def _children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def time_command(lines: Sequence[str], runs: int) -> None:
    walls, works = [], []
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "talk.txt"
        path.write_text("\n".join(lines), encoding="utf-8")
        for _ in range(runs):
            before = _children_seconds()
            walls.append(measure(*RADIOCHECK, "check", path).seconds)
            works.append(_children_seconds() - before)
    print(
        f"{len(lines)} lines, {len(set(lines))} different, start-up included: "
        f"{statistics.median(walls):.2f} s, processor {statistics.median(works):.2f} s",
        flush=True,
    )


def time_long_line(book: Phrasebook, phrase: str) -> None:
    """Straight to the judge, since a transcript's reader refuses the longer ones."""
    Judge(book).run([Speech(phrase)], "")
    cells = []
    for length in LENGTHS:
        line = (f"{phrase} " * length)[:length]
        wall, work = time.monotonic(), time.process_time()
        Judge(book).run([Speech(line)], "")
        cells.append(f"{length}: {time.monotonic() - wall:.2f} s ({time.process_time() - work:.2f})")
    print(f"  {'  '.join(cells)}  «{phrase}»", flush=True)


def main(corpora: Sequence[str]) -> None:
    book = Checker().book
    talks = [example.lines for form in book.forms.values() for example in form.examples]
    for corpus in corpora:
        talks += [tuple(f"{one['role']}: {one['text']}" for one in scene["turns"]) for scene in scenes(Path(corpus))]
    with tempfile.TemporaryDirectory() as bytecode:
        # An installed program is compiled once. The first run does that here, and the median leaves it out.
        os.environ.update(PYTHONDONTWRITEBYTECODE="", PYTHONPYCACHEPREFIX=bytecode)
        time_command(list(islice(varied(talks), 6)), runs=9)
        time_command(list(islice(varied(talks), 10_000)), runs=1)
    print("One line that repeats a phrase, by its length in characters (processor time in brackets):")
    for phrase in PHRASES:
        time_long_line(book, phrase)


if __name__ == "__main__":
    main(sys.argv[1:])
