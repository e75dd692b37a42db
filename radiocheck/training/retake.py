"""Steps that could not be assessed are said again, and take the place of the first try."""

from collections.abc import Sequence
from dataclasses import replace

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import current_language, tr
from radiocheck.core.results import Finding, Report, verdict_of
from radiocheck.forms.schema import Phrasebook
from radiocheck.training.marks import Score, Step, marked
from radiocheck.training.scenario import Scenario, Situation


def scenario_for(book: Phrasebook, score: Score, scenario: Scenario | None = None) -> Scenario:
    """The steps to say again, without the time windows of the first recording."""
    if not score.again:
        raise RadiocheckError(tr("no step was asked for again; a mark that was given cannot be improved by parts"))
    situations = []
    for index in score.again:
        step = score.steps[index]
        planned = [
            one
            for one in (scenario.situations if scenario else ())
            if one.name == step.form and one.answer(book) == step.expected
        ]
        form = book.forms.get(step.form)
        if not planned and not (form and form.is_practised):
            raise RadiocheckError(tr("«{title}» has no fixed form; record the whole run again", title=step.title))
        situations.append(replace(planned[0], start=None, end=None) if planned else Situation(form))
    return Scenario(score.scenario or "", dict.fromkeys(("ru", "en"), score.title), tuple(situations))


def merged(book: Phrasebook, first: Score, second: Score, *, lang: str | None = None) -> Score:
    """`second` was scored against `scenario_for(first)`. A fault that was confirmed the first time stays."""
    if second.report.error:
        return second
    shift = len(first.report.utterances)
    moved = {
        id(one): replace(one, utterance=None if one.utterance is None else one.utterance + shift)
        for one in second.report.findings
    }

    def later(step: Step) -> Step:
        findings, said = tuple(moved[id(one)] for one in step.findings), tuple(i + shift for i in step.utterances)
        return replace(step, findings=findings, utterances=said)

    steps, files = list(first.steps), list(first.files)
    settled: set[int] = set()
    for index, step in zip(first.again, map(later, second.steps), strict=False):
        old = steps[index]
        settled |= {id(one) for one in old.findings if not one.is_confirmed}
        stands = tuple(one for one in old.findings if one.is_confirmed)
        fresh = tuple(f for f in step.findings if not any((f.code, f.expected) == (s.code, s.expected) for s in stands))
        steps[index] = replace(step, findings=stands + fresh, expected=old.expected)
        files[index] = second.report.file
    extra = list(map(later, second.steps[len(first.again) :]))
    report = _joined(first.report, second.report, settled, moved)
    files += [second.report.file] * len(extra)
    return marked(book, lang or current_language(), report, steps + extra, first.scenario, first.title, files)


def _joined(first: Report, second: Report, settled: set[int], moved: dict[int, Finding]) -> Report:
    def standing(findings: Sequence[Finding]) -> tuple[Finding, ...]:
        return tuple(one for one in findings if id(one) not in settled)

    shift = len(first.utterances)
    earlier = [
        replace(one, findings=standing(one.findings))
        for one in first.exchanges
        if standing(one.findings) or verdict_of(one.findings) != "unclear"
    ]
    later = [
        replace(
            one,
            utterances=tuple(index + shift for index in one.utterances),
            findings=tuple(moved[id(finding)] for finding in one.findings),
        )
        for one in second.exchanges
    ]
    findings = (*standing(first.findings), *moved.values())
    return replace(
        first, utterances=first.utterances + second.utterances, exchanges=(*earlier, *later), findings=findings
    )
