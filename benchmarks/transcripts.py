"""Time to check a short transcript and one of 10,000 lines, start-up included.

python -m benchmarks.transcripts CORPUS
"""

import statistics
import sys
import tempfile
from itertools import cycle, islice
from pathlib import Path

from benchmarks.common import RADIOCHECK, measure, scenes

if __name__ == "__main__":
    talk = [f"{turn['role']}: {turn['text']}" for scene in scenes(Path(sys.argv[1])) for turn in scene["turns"]]
    with tempfile.TemporaryDirectory() as folder:
        for lines, runs in ((6, 9), (10_000, 1)):
            path = Path(folder) / "talk.txt"
            path.write_text("\n".join(islice(cycle(talk), lines)), encoding="utf-8")
            seconds = statistics.median(measure(*RADIOCHECK, "check", path).seconds for _ in range(runs))
            print(f"{lines} lines: {seconds:.2f} s")
