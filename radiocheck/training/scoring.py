"""Scores practice recordings."""

import os
from collections import deque
from collections.abc import Iterable, Iterator

from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.training.examiner import Examiner
from radiocheck.training.marks import Score, score_of
from radiocheck.training.names import role_named
from radiocheck.training.retake import merged, scenario_for
from radiocheck.training.scenario import Scenario


def new_examiner(checker: Checker, scenario: Scenario | None, role: str | None) -> Examiner:
    options, situations = checker.options, scenario.situations if scenario else ()
    own = None if role is None else role_named(checker.book, role)
    examiner = Examiner(checker.book, options.language, situations, own, whistles=options.whistles)
    if scenario and not examiner.situations:
        raise RadiocheckError(
            tr("the scenario {name} has no part for the role «{role}»", name=scenario.name, role=role)
        )
    return examiner


def score_all(
    checker: Checker, paths: Iterable[str | os.PathLike[str]], scenario: Scenario | None = None, role: str | None = None
) -> Iterator[Score]:
    examiners: deque[Examiner] = deque(maxlen=1)
    lang = checker.options.language
    name, title = (scenario.name, scenario.title[lang]) if scenario else (None, "")

    def new_judge() -> Examiner:
        examiners.append(new_examiner(checker, scenario, role))
        return examiners[0]

    for report in checker.check_all(paths, new_judge=new_judge):
        steps = () if report.error else examiners[0].steps
        yield score_of(checker.book, report, steps, name, lang=lang, title=title)


def score_again(
    checker: Checker, first: Score, path: str | os.PathLike[str], scenario: Scenario | None, role: str | None = None
) -> Score:
    """`first`, completed by a recording of the steps that it asked for again."""
    [second] = score_all(checker, [path], scenario_for(checker.book, first, scenario), role)
    return merged(checker.book, first, second, lang=checker.options.language)
