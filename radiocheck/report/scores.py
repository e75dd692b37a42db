"""Scores as they read in a terminal and on a sheet."""

import base64
from collections.abc import Iterator, Sequence
from datetime import date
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
    for number, (step, mark) in enumerate(zip(score.steps, score.marks, strict=True), 1):
        points = say("not assessed") if mark is None else mark
        yield Text(f"{MARKS[step.verdict]} {number}. {step.title}: {points}", STYLES[step.verdict])
        for index in step.utterances if with_turns else ():
            yield printer.utterance(report.utterances[index], [f for f in step.findings if f.utterance == index])
        for finding in step.findings if with_turns else ():
            yield from printer.finding(finding)
    total = "" if score.total is None else f"{score.total}/100, "
    yield Text(f"{say('Score')}: {total}{say(score.result)}", _RESULT_STYLES[score.result])
    if score.reason:
        yield Text(score.reason)
    if score.total is not None and score.roles:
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
    """In the language that the run was judged in."""
    return score.reason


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
    rows = [[*head, *(book.role_name(role, lang) for role in roles), label("Why, or what to practise", lang)]]
    for score in scores:
        weak = "; ".join(step.title for step in score.practise[:3])
        note = score.reason if score.failing or not weak or score.again else weak
        rows.append(
            [Path(score.report.file).name, score.total, label(score.result, lang), *map(score.roles.get, roles), note]
        )
    return rows


def score_page(
    book: Phrasebook,
    lang: str,
    scores: Sequence[Score],
    raw: str | None = None,
    *,
    trainee: str = "",
    day: date | None = None,
    instructor: str = "",
) -> str:
    """One file that holds its own clips, with a sheet to sign for each score. A name not given is left to fill in."""
    from radiocheck.audio.decode import read_clip
    from radiocheck.audio.wav import playable
    from radiocheck.report.pages import render

    def clip(score: Score, step: Step, place: int) -> str | None:
        heard = [one for index in step.utterances if (one := score.report.utterances[index]).start is not None]
        start, end = (heard[0].start, heard[-1].end) if heard else (step.start, step.end)
        if not (heard or score.report.duration) or start is None or end is None:
            return None
        file = score.files[place] if score.files else score.report.file
        talk = heard[0].talk if heard else None
        return base64.b64encode(playable(read_clip(Path(file), start, end, raw, talk))).decode()

    names = [trainee or (Path(one.report.file).stem if len(scores) > 1 else "") for one in scores]
    day = day or date.today()
    return render(
        "score.html",
        book,
        lang,
        scores=scores,
        clip=clip,
        table=class_table(book, lang, scores),
        topics=drill_topics,
        names=names,
        day=f"{day:%d.%m.%Y}" if lang == "ru" else day.isoformat(),
        instructor=instructor,
    )
