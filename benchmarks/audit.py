"""What an audit costs over `check`, and what a second run costs.

The two run side by side, each on half of the cores, so that both meet the same load.

python -m benchmarks.audit FOLDER [FILE FOR THE OUTPUT OF CHECK]
"""

import os
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.common import RADIOCHECK, measure

if __name__ == "__main__":
    recordings, cores = Path(sys.argv[1]), sorted(os.sched_getaffinity(0))
    left, right = (
        ("taskset", "-c", ",".join(map(str, cores[side::2][: len(cores) // 2])), *RADIOCHECK) for side in (0, 1)
    )
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor() as pool:
        checking = pool.submit(measure, *left, "check", "--json", *sorted(recordings.iterdir()))
        audits = [measure(*right, "audit", recordings, "--db", Path(folder) / "audit.db") for _ in range(2)]
        check = checking.result()
    print(f"check: {check.seconds:.0f} s, peak {check.megabytes:.0f} MB")
    for name, cost in zip(("audit", "second run"), audits, strict=True):
        print(f"{name}: {cost.seconds:.1f} s, {100 * cost.seconds / check.seconds:.1f}% of check")
    for target in sys.argv[2:]:
        Path(target).write_text(check.output, encoding="utf-8")
