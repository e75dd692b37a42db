"""Scores practice recordings."""

import os
from collections import deque
from collections.abc import Iterable, Iterator

from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError
from radiocheck.training.examiner import Examiner
from radiocheck.training.marks import Score, score_of
from radiocheck.training.scenario import Scenario


def new_examiner(checker: Checker, scenario: Scenario | None, role: str | None) -> Examiner:
    options, situations = checker.options, scenario.situations if scenario else ()
    examiner = Examiner(checker.book, options.language, situations, role, whistles=options.whistles)
    if scenario and not examiner.situations:
        raise RadiocheckError(f"the scenario {scenario.name} has no part for the role «{role}»")
    return examiner


def score_all(
    checker: Checker, paths: Iterable[str | os.PathLike[str]], scenario: Scenario | None = None, role: str | None = None
) -> Iterator[Score]:
    examiners: deque[Examiner] = deque(maxlen=1)

    def new_judge() -> Examiner:
        examiners.append(new_examiner(checker, scenario, role))
        return examiners[0]

    for report in checker.check_all(paths, new_judge=new_judge):
        yield score_of(checker.book, report, examiners[0].steps, scenario.name if scenario else None)
