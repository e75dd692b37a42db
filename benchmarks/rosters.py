"""Time and memory at the usual roster and folder, and at ten times both. Needs Linux.

python -m benchmarks.rosters
"""

import resource
import tempfile
import time
import tracemalloc
from datetime import datetime, timedelta
from pathlib import Path

from benchmarks.common import RADIOCHECK, measure
from radiocheck.audit.details import Describer

_USUAL, _CHANNELS = 500, 8
"""A month of two shifts a day on eight channels."""
_TALK = "Скорость по перегону 80 км/ч\nПо перегону скорость 70 км/ч\n"


def lay_out(folder: Path, count: int) -> list[Path]:
    """A transcript for each shift, a roster by shift, and a roster by file in which every file is `1.txt`."""
    paths, shifts, files = [], ["Дата;С;До;Канал;Бригада"], ["Файл;Бригада"]
    for number in range(count):
        start, channel = datetime(2024, 5, 1, 8) + timedelta(hours=12 * (number // _CHANNELS)), number % _CHANNELS
        path = folder / "in" / f"{start:%d.%m.%Y} {start:%H_%M}" / f"{channel}к" / "1.txt"
        path.parent.mkdir(parents=True)
        path.write_text(f"{_TALK}# {number}\n", encoding="utf-8")
        paths.append(path)
        shifts.append(f"{start:%d.%m.%Y;%H:%M};{start + timedelta(hours=12):%H:%M};{channel}к;бригада {number}")
        files.append(f"D:\\{path.relative_to(folder)};бригада {number}")
    for name, rows in (("shift", shifts), ("file", files)):
        (folder / f"{name}.csv").write_text("\n".join(rows), encoding="utf-8")
    return paths


def match(roster: Path, pattern: str, paths: list[Path]) -> None:
    details = Describer(pattern, roster).describe_all(paths).details
    assert [one["crew"] for one in details.values()] == [f"бригада {number}" for number in range(len(paths))]


def child_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def report(count: int, folder: Path) -> None:
    paths, pattern = lay_out(folder, count), "{date} {time}/{channel}/*"
    for kind in ("shift", "file"):
        began = time.process_time()
        match(folder / f"{kind}.csv", pattern, paths)
        seconds = time.process_time() - began
        tracemalloc.start()
        match(folder / f"{kind}.csv", pattern, paths)
        print(f"{count}: a roster by {kind}: {seconds:.2f} s of CPU, {tracemalloc.get_traced_memory()[1] / 1e6:.1f} MB")
        tracemalloc.stop()
    options = "--db", folder / "audit.db", "--roster", folder / "shift.csv", "--pattern", pattern
    for name in ("audit", "second run"):
        began = child_seconds()
        cost = measure("sh", "-c", 'exec "$@" 2>/dev/null', "sh", *RADIOCHECK, "audit", folder / "in", *options)
        print(f"{count}: {name}: {child_seconds() - began:.1f} s of CPU, peak {cost.megabytes:.0f} MB")


if __name__ == "__main__":
    for size in (_USUAL, 10 * _USUAL):
        with tempfile.TemporaryDirectory() as scratch:
            report(size, Path(scratch))
