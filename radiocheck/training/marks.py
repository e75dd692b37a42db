"""From steps to a mark. docs/instructor.md gives the formula; its numbers are phrasebook limits."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from radiocheck.core.labels import current_language, label
from radiocheck.core.results import Exchange, Finding, Report, verdict_of
from radiocheck.forms.schema import Phrasebook
from radiocheck.training.failing import is_failing, is_routine
from radiocheck.training.speakers import known_role, with_finding, wrong_speaker

_NOT_ATTEMPTED = ("missed-callout", "no-signal")
_NOT_HEARD = ("not-heard", "unintelligible", "audio-lost")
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
    """What the scenario asked for; empty for other talk."""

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
    failing: tuple[Finding, ...] = ()
    """The faults that fail the run whatever the mean, the gravest first."""
    again: tuple[int, ...] = ()
    """The steps to say again before there can be a mark."""
    reason: str = ""
    """Why it is not a pass, in one line."""
    title: str = ""
    """The scenario's."""
    files: tuple[str, ...] = ()
    """Each step's recording. They differ only after a retake."""

    @property
    def roles_known(self) -> bool:
        """False when it was not checked who spoke, because the roles were guessed from the words."""
        said = [self.report.utterances[index] for step in self.steps for index in step.utterances]
        return all(known_role(one) or one.role_source == "script" for one in said)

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
            "failing": [places[id(finding)] for finding in self.failing],
            "again": list(self.again),
            "reason": self.reason,
            "title": self.title,
            "files": list(self.files),
        }

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Score":
        report = Report.from_json(data)
        steps = tuple(
            Step(
                one["title"],
                one["form"],
                tuple(one["roles"]),
                tuple(report.findings[index] for index in one["findings"]),
                one["start"],
                one["end"],
                tuple(one["utterances"]),
                one["expected"],
            )
            for one in data["steps"]
        )
        marks, by_form = tuple(one["mark"] for one in data["steps"]), {step.form: step for step in steps}
        practise = tuple(by_form[form] for form in data["practise"])
        return replace(
            cls(report, data["scenario"], steps, marks, data["score"], data["result"], data["roles"], practise),
            failing=tuple(report.findings[index] for index in data.get("failing", ())),
            again=tuple(data.get("again", ())),
            reason=data.get("reason", ""),
            title=data.get("title", ""),
            files=tuple(data.get("files", [report.file] * len(steps))),
        )


def overall(book: Phrasebook, marks: Sequence[int | None]) -> int | None:
    given = [mark for mark in marks if mark is not None]
    is_mostly_heard = 100 * (len(marks) - len(given)) <= book.limits["most-unclear-percent"] * len(marks)
    return round(sum(given) / len(given)) if given and is_mostly_heard else None


def running_total(book: Phrasebook, steps: Sequence[Step], role: str | None = None) -> int | None:
    return overall(book, _counted(book, steps, [step.mark(book, role) for step in steps]))


def _counted(book: Phrasebook, steps: Sequence[Step], marks: Sequence[int | None]) -> list[int | None]:
    """The marks that make the mean. Whatever a trainee adds to the task can only lower it."""
    planned = [mark for step, mark in zip(steps, marks, strict=True) if step.expected]
    worst: dict[str, int | None] = {}
    for step, mark in zip(steps, marks, strict=True):
        if not step.expected:
            worst[step.form] = min((one for one in (mark, worst.get(step.form)) if one is not None), default=None)
    main = set() if planned else {form for form in worst if not is_routine(book, form)} or set(worst)
    counted = planned + [mark for form, mark in worst.items() if form in main]
    for mark in sorted(mark for form, mark in worst.items() if form not in main and mark is not None):
        given = [one for one in counted if one is not None]
        if mark * len(given) < sum(given):
            counted.append(mark)
    return counted


def score_of(
    book: Phrasebook,
    report: Report,
    steps: Sequence[Step],
    scenario: str | None = None,
    *,
    lang: str | None = None,
    title: str = "",
) -> Score:
    """Marks what an examiner found. To mark it again with other findings, use `overrule`."""
    lang = lang or current_language()
    report, steps = _with_wrong_speakers(book, lang, report, () if report.error else steps)
    return marked(book, lang, report, steps, scenario, title, [report.file] * len(steps))


def _with_wrong_speakers(
    book: Phrasebook, lang: str, report: Report, steps: Sequence[Step]
) -> tuple[Report, list[Step]]:
    people = {known_role(one) for one in report.utterances} - {None, "informer"}
    # With `role` every line is labelled as the trainee's, whichever turn it was taken for.
    is_alone = len(people) == 1 and all(set(step.roles) <= people for step in steps)
    exchanges, checked = _exchanges(report), []
    for step in steps:
        exchange = None if is_alone else exchanges.get(step.utterances)
        if exchange and (finding := wrong_speaker(book, lang, report, exchange)):
            report = with_finding(report, exchange, finding)
            roles = tuple(dict.fromkeys(filter(None, (finding.role, *step.roles))))
            step = replace(step, roles=roles, findings=(*step.findings, finding))
        checked.append(step)
    return report, checked


def _exchanges(report: Report) -> dict[tuple[int, ...], Exchange]:
    return {one.utterances: one for one in reversed(report.exchanges) if one.utterances}


def overrule(
    book: Phrasebook,
    score: Score,
    dismissed: Collection[int] = (),
    upheld: Collection[int] = (),
    *,
    lang: str | None = None,
) -> Score:
    """The mark after an instructor has listened. The numbers are places in `score.report.findings`."""
    ruled = {
        id(finding): replace(finding, certainty="confirmed") if index in upheld else finding
        for index, finding in enumerate(score.report.findings)
        if index not in dismissed
    }

    def kept(findings: Sequence[Finding]) -> tuple[Finding, ...]:
        return tuple(ruled[id(finding)] for finding in findings if id(finding) in ruled)

    exchanges = tuple(
        replace(one, findings=kept(one.findings), verdict=verdict_of(kept(one.findings)))
        for one in score.report.exchanges
    )
    report = replace(score.report, exchanges=exchanges, findings=tuple(ruled.values()))
    steps = [replace(step, findings=kept(step.findings)) for step in score.steps]
    return marked(book, lang or current_language(), report, steps, score.scenario, score.title, score.files)


def marked(
    book: Phrasebook,
    lang: str,
    report: Report,
    steps: Sequence[Step],
    scenario: str | None,
    title: str,
    files: Sequence[str],
) -> Score:
    """The formula alone, on steps whose findings are final."""
    marks, exchanges = tuple(step.mark(book) for step in steps), _exchanges(report)
    grave = [[f for f in step.findings if is_failing(book, f, exchanges.get(step.utterances))] for step in steps]
    failing = sorted((f for findings in grave for f in findings if f.is_confirmed), key=lambda f: -f.degree)
    total = running_total(book, steps)
    again = tuple(
        index
        for index, step in enumerate(steps)
        if grave[index] or _is_unassessed(book, step) or (marks[index] is None and total is None)
    )
    hoped = [100 if mark is None else mark for mark in marks]
    best = overall(book, _counted(book, steps, hoped)) if again else total
    if report.error:
        result = "error"
    elif failing or (best is not None and best < book.limits["pass-mark"]):
        result = "fail"
    else:
        result = "no-mark" if again or total is None else "pass"
    roles = {
        role: running_total(book, [step for step in steps if role in step.roles], role)
        for role in dict.fromkeys(role for step in steps for role in step.roles)
        if role != "informer"
    }
    is_open = result == "no-mark"
    score = Score(report, scenario, tuple(steps), marks, None if is_open else total, result, roles, ())
    score = replace(score, practise=_practise(steps, marks), failing=tuple(failing), again=again if is_open else ())
    return replace(score, reason=reason(book, lang, score), title=title, files=tuple(files))


def _is_unassessed(book: Phrasebook, step: Step) -> bool:
    """A small slip that was heard does not vouch for the rest of a safety step."""
    is_unheard = step.verdict == "unclear" or any(f.code in _NOT_HEARD and not f.is_confirmed for f in step.findings)
    return is_unheard and not is_routine(book, step.form)


def _practise(steps: Sequence[Step], marks: Sequence[int | None]) -> tuple[Step, ...]:
    lost: Counter[str] = Counter()
    for step, mark in zip(steps, marks, strict=True):
        lost[step.form] += 0 if mark is None else 100 - mark
    by_form = {step.form: step for step in steps}
    return tuple(by_form[form] for form, points in lost.most_common() if points)


def reason(book: Phrasebook, lang: str, score: Score) -> str:
    """Why it is not a pass, in one line. Titles and findings stay in the language they were judged in."""
    if score.result in ("pass", "error"):
        return score.report.error or ""
    if score.failing:
        worst, others = score.failing[0], len(score.failing) - 1
        number, step = next(
            (n, step) for n, step in enumerate(score.steps, 1) if any(f is worst for f in step.findings)
        )
        line = label("Step {number}, «{title}». {fault}", lang, number=number, title=step.title, fault=worst.message)
        more = label("{n} more fault fails the run.", lang, plural="{n} more faults fail the run.", n=others)
        return f"{line} {more}" if others else line
    if score.result == "fail":
        return label("Too many slips: a pass needs {least:g} points.", lang, least=book.limits["pass-mark"])
    if not score.again:
        return label("No service talk was found.", lang)
    titles = "; ".join(f"{index + 1}. {score.steps[index].title}" for index in score.again)
    return label("Could not be assessed; say again: {steps}.", lang, steps=titles)
