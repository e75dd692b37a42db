"""What an audit costs over `check`, and what a second run costs.

python -m benchmarks.audit FOLDER
"""

import sys
import tempfile
from pathlib import Path

from benchmarks.common import RADIOCHECK, measure

if __name__ == "__main__":
    recordings = Path(sys.argv[1])
    check = measure(*RADIOCHECK, "check", "--json", *sorted(recordings.iterdir())).seconds
    print(f"check: {check:.0f} s", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        for name in ("audit", "second run"):
            seconds = measure(*RADIOCHECK, "audit", recordings, "--db", Path(folder) / "audit.db").seconds
            print(f"{name}: {seconds:.1f} s, {100 * seconds / check:.1f}% of check", flush=True)
