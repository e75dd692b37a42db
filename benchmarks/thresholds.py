"""The margins of true and false faults, and the trade-off in the bounds that clear and confirm one.

python -m benchmarks.thresholds CORPUS

A true fault has a code that its scene expects, and a false one is any in a good scene. The audio is heard once.
"""

import sys
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from pathlib import Path
from typing import Any
from unittest.mock import patch

from benchmarks.common import scenes
from radiocheck import Checker, Report
from radiocheck.evidence import doubt
from radiocheck.speech.memo import Memo

_NO_BOUNDS = (0.0, 0.0)
_BOUNDS = (_NO_BOUNDS, (doubt.CLEARS, doubt.CONFIRMS), (2.5, 10.0), (6.0, 15.0))
_EDGES = sorted({*(bound for pair in _BOUNDS for bound in pair), 30.0})

Judged = Sequence[tuple[Sequence[str], Report]]
"""Each scene's expected codes, with its report."""


def judged_under_each_bound(corpus: Path) -> Iterator[tuple[tuple[float, float], Judged]]:
    checker, labelled = Checker(), scenes(corpus)
    answers: defaultdict[Path, dict[str, Any]] = defaultdict(dict)

    def memo_for(path: Path) -> Memo:
        return Memo(dict(answers[path]), answers[path].__setitem__)

    for clears, confirms in _BOUNDS:
        with patch.multiple(doubt, CLEARS=clears, CONFIRMS=confirms):
            reports = list(checker.check_all([scene["path"] for scene in labelled], memo_for))
        if failed := next((report for report in reports if report.error), None):
            sys.exit(f"{failed.file}: {failed.error}")
        yield (clears, confirms), list(zip((scene["expect"] for scene in labelled), reports, strict=True))


def print_margins(judged: Judged) -> None:
    """A fault with no margin, such as a reply that never came, was not put to the audio."""
    tally = Counter(
        (bool(expected), bisect_left(_EDGES, finding.margin))
        for expected, report in judged
        for finding in report.findings
        if finding.margin is not None and (finding.code in expected or not expected)
    )
    bands = [
        f"up to {_EDGES[0]:g}",
        *(f"{low:g} to {high:g}" for low, high in pairwise(_EDGES)),
        f"over {_EDGES[-1]:g}",
    ]
    print(f"{'margin, nats':<14}{'true':>6}{'false':>7}")
    for place, band in enumerate(bands):
        print(f"{band:<14}{tally[True, place]:>6}{tally[False, place]:>7}")


def print_verdicts(clears: float, confirms: float, judged: Judged) -> None:
    tally = Counter((bool(expected), report.verdict) for expected, report in judged)
    counts = f"{tally[False, 'violation']} false accusations, {tally[True, 'compliant']} false passes"
    undecided = tally[True, "unclear"] + tally[False, "unclear"]
    print(f"clear {clears:g}, confirm {confirms:g}: {counts}, {undecided} unclear", flush=True)


def main(corpus: Path) -> None:
    for bounds, judged in judged_under_each_bound(corpus):
        # Only without bounds do the faults that the product clears reach a report.
        if bounds == _NO_BOUNDS:
            print_margins(judged)
        print_verdicts(*bounds, judged)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
