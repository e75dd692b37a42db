"""From steps to a mark. docs/instructor.md gives the formula; its numbers are phrasebook limits."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from radiocheck.core.results import Finding, Report, verdict_of
from radiocheck.forms.schema import Phrasebook

_NOT_ATTEMPTED = ("missed-callout", "no-signal")
EXIT_STATUS = {"error": 2, "fail": 1, "no-mark": 3, "pass": 0}


@dataclass(frozen=True)
class Step:
    """A situation of the scenario, or an exchange."""

    title: str
    form: str
    roles: tuple[str, ...]
    findings: tuple[Finding, ...]
    start: float | None
    end: float | None
    utterances: tuple[int, ...]
    expected: str = ""

    @property
    def verdict(self) -> str:
        return verdict_of(self.findings)

    def mark(self, book: Phrasebook, role: str | None = None) -> int | None:
        """None when the step could not be assessed."""
        own = [finding for finding in self.findings if role is None or finding.role in (role, None)]
        if verdict_of(own) == "unclear":
            return None
        costs = [
            100 if f.code in _NOT_ATTEMPTED else book.limits[f"cost-degree-{f.degree}"] for f in own if f.is_confirmed
        ]
        return round(max(0, 100 - sum(costs)))


@dataclass(frozen=True)
class Score:
    report: Report
    scenario: str | None
    steps: tuple[Step, ...]
    marks: tuple[int | None, ...]
    total: int | None
    result: str
    """`pass`, `fail`, `no-mark` or `error`."""
    roles: Mapping[str, int | None]
    practise: tuple[Step, ...]
    """One step for each form that lost points, the costliest first."""

    def as_json(self) -> dict[str, Any]:
        places = {id(finding): index for index, finding in enumerate(self.report.findings)}
        steps = [
            vars(step) | {"verdict": step.verdict, "mark": mark, "findings": [places[id(f)] for f in step.findings]}
            for step, mark in zip(self.steps, self.marks, strict=True)
        ]
        return self.report.as_json() | {
            "scenario": self.scenario,
            "score": self.total,
            "result": self.result,
            "passed": {"pass": True, "fail": False}.get(self.result),
            "roles": dict(self.roles),
            "steps": steps,
            "practise": [step.form for step in self.practise],
        }


def overall(book: Phrasebook, marks: Sequence[int | None]) -> int | None:
    given = [mark for mark in marks if mark is not None]
    is_mostly_heard = 100 * (len(marks) - len(given)) <= book.limits["most-unclear-percent"] * len(marks)
    return round(sum(given) / len(given)) if given and is_mostly_heard else None


def score_of(book: Phrasebook, report: Report, steps: Sequence[Step], scenario: str | None = None) -> Score:
    steps = () if report.error else tuple(steps)
    marks = tuple(step.mark(book) for step in steps)
    total = overall(book, marks)
    confirmed = [finding for step in steps for finding in step.findings if finding.is_confirmed]
    is_grave = any(f.degree >= book.limits["failing-degree"] or f.code in _NOT_ATTEMPTED for f in confirmed)
    result = "no-mark" if total is None else "pass" if total >= book.limits["pass-mark"] and not is_grave else "fail"
    roles = {
        role: overall(book, [step.mark(book, role) for step in steps if role in step.roles])
        for role in dict.fromkeys(role for step in steps for role in step.roles)
    }
    lost: Counter[str] = Counter()
    for step, mark in zip(steps, marks, strict=True):
        lost[step.form] += 0 if mark is None else 100 - mark
    by_form = {step.form: step for step in steps}
    practise = tuple(by_form[form] for form, points in lost.most_common() if points)
    return Score(report, scenario, steps, marks, total, "error" if report.error else result, roles, practise)
