"""The trade-off in the margins that clear and confirm a finding. The audio is heard once.

python -m benchmarks.thresholds CORPUS
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

from benchmarks.common import scenes
from radiocheck import Checker
from radiocheck.rules import listening
from radiocheck.speech.memo import Memo

_MARGINS = ((0, 0), (listening.CLEARS, listening.CONFIRMS), (2.5, 10), (6, 15))


def sweep(corpus: Path, memo_for: Callable[[Path], Memo]) -> None:
    checker, labelled = Checker(), scenes(corpus)
    for listening.CLEARS, listening.CONFIRMS in _MARGINS:
        reports = checker.check_all([scene["path"] for scene in labelled], memo_for)
        tally = Counter(
            (bool(scene["expect"]), report.verdict) for scene, report in zip(labelled, reports, strict=True)
        )
        counts = f"{tally[False, 'violation']} false accusations, {tally[True, 'compliant']} false passes"
        undecided = tally[True, "unclear"] + tally[False, "unclear"]
        print(f"clear {listening.CLEARS}, confirm {listening.CONFIRMS}: {counts}, {undecided} unclear", flush=True)


if __name__ == "__main__":
    answers: defaultdict[Path, dict[str, Any]] = defaultdict(dict)
    sweep(Path(sys.argv[1]), lambda path: Memo(dict(answers[path]), answers[path].__setitem__))
