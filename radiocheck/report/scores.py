"""Scores as they read in a terminal and on a page."""

import base64
from collections.abc import Iterator, Sequence
from pathlib import Path

from rich.text import Text

from radiocheck.core.labels import label
from radiocheck.forms.schema import Phrasebook
from radiocheck.report.tables import Cell
from radiocheck.report.terminal import MARKS, STYLES, Printer
from radiocheck.training.marks import Score, Step

_RESULT_STYLES = {"pass": "bold green", "fail": "bold red", "no-mark": "bold yellow", "error": "bold red"}


def score_lines(printer: Printer, score: Score, *, with_turns: bool = True) -> Iterator[Text]:
    say, book, report = printer.say, printer.book, score.report
    for step, mark in zip(score.steps, score.marks, strict=True):
        yield Text(
            f"{MARKS[step.verdict]} {step.title}: {say('not assessed') if mark is None else mark}", STYLES[step.verdict]
        )
        for index in step.utterances if with_turns else ():
            yield printer.utterance(report.utterances[index], [f for f in step.findings if f.utterance == index])
        for finding in step.findings if with_turns else ():
            yield from printer.finding(finding)
    total = "" if score.total is None else f"{score.total}/100, "
    yield Text(f"{say('Score')}: {total}{say(score.result)}", _RESULT_STYLES[score.result])
    if score.total is None:
        yield Text(report.error or say(no_mark_reason(score)))
    elif score.roles:
        yield Text(
            ", ".join(
                f"{book.role_name(role, printer.lang)}: {'-' if m is None else m}" for role, m in score.roles.items()
            )
        )
    if score.practise:
        yield Text(f"{say('Practise')}: {'; '.join(step.title for step in score.practise)}")
        if topics := drill_topics(book, score):
            yield Text(f"  radiocheck drill {topics}", "dim")


def no_mark_reason(score: Score) -> str:
    return (
        "Too much could not be heard. Record again, closer to the microphone."
        if score.steps
        else "No service talk was found."
    )


def drill_topics(book: Phrasebook, score: Score) -> str:
    names = [
        s.form
        for s in score.practise
        if s.form in book.signals or (s.form in book.forms and book.forms[s.form].is_practised)
    ]
    return " ".join(f"--topic {name}" for name in names)


def class_table(book: Phrasebook, lang: str, scores: Sequence[Score]) -> list[list[Cell]]:
    roles = list(dict.fromkeys(role for score in scores for role in score.roles))
    head: list[Cell] = [label(name, lang) for name in ("File", "Score", "Result")]
    rows = [[*head, *(book.role_name(role, lang) for role in roles), label("Practise", lang)]]
    for score in scores:
        note = score.report.error or "; ".join(step.title for step in score.practise[:3])
        rows.append(
            [Path(score.report.file).name, score.total, label(score.result, lang), *map(score.roles.get, roles), note]
        )
    return rows


def score_page(book: Phrasebook, lang: str, scores: Sequence[Score], raw: str | None = None) -> str:
    """One file that holds its own clips."""
    from radiocheck.audio.decode import read_clip
    from radiocheck.audio.wav import playable
    from radiocheck.report.pages import render

    def clip(score: Score, step: Step) -> str | None:
        heard = [one for index in step.utterances if (one := score.report.utterances[index]).start is not None]
        start, end = (heard[0].start, heard[-1].end) if heard else (step.start, step.end)
        if score.report.duration is None or start is None or end is None:
            return None
        return base64.b64encode(playable(read_clip(Path(score.report.file), start, end, raw))).decode()

    table = class_table(book, lang, scores)
    return render(
        "score.html", book, lang, scores=scores, clip=clip, table=table, reason=no_mark_reason, topics=drill_topics
    )
