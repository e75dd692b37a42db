"""`radiocheck drill`."""

import random
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from typing import TYPE_CHECKING, Annotated

import typer

from radiocheck.checking.checker import Checker
from radiocheck.cli import shared
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Speech
from radiocheck.core.labels import tr
from radiocheck.core.limits import LONGEST_LINE
from radiocheck.core.options import DEFAULT_MODEL
from radiocheck.core.printable import printable

if TYPE_CHECKING:
    from radiocheck.report.terminal import Printer
    from radiocheck.training.drill import Question
    from radiocheck.training.progress import Progress


def drill(
    context: typer.Context,
    trainee: Annotated[str, typer.Option(metavar="NAME", help="Whose progress to keep.")] = "trainee",
    topic: Annotated[
        list[str] | None, typer.Option("--topic", metavar="TOPIC", help="A topic, a form or a signal; see --topics.")
    ] = None,
    role: Annotated[str | None, typer.Option("--role", metavar="ROLE", help="Ask only this role's turns.")] = None,
    rounds: Annotated[int, typer.Option(min=1, help="How many questions to ask.")] = 10,
    typed: Annotated[bool, typer.Option("--typed", help="Type the answers instead of saying them.")] = False,
    seed: Annotated[int | None, typer.Option(help="Ask the same questions each time.")] = None,
    device: shared.Device = None,
    model: shared.Model = DEFAULT_MODEL,
    phrasebook: shared.Phrasebooks = None,
    profile: shared.Profile = None,
    lang: shared.Lang = None,
    list_topics: Annotated[bool, typer.Option("--topics", help="List the topics with the trainee's progress.")] = False,
) -> None:
    """Practise forms and signals with random values. Missed ones come back sooner."""
    from radiocheck.training.drill import cards_for, question_for
    from radiocheck.training.progress import Progress, progress_file

    checker = Checker(shared.options_from(context), workers=1)
    book, lang, chance = checker.book, checker.options.language, random.Random(seed)
    cards, progress = cards_for(book, topic or (), role), Progress(progress_file(trainee))
    printer = shared.printer_for(book, lang)
    if list_topics:
        _show_topics(printer, progress, role)
        return
    answer = _typed_answer if typed else _listener(checker, device, printer)
    verdicts: Counter[str] = Counter()
    with suppress(KeyboardInterrupt, EOFError):
        for number in range(1, rounds + 1):
            card = progress.pick(cards, chance)
            question = question_for(book, lang, card, chance)
            print(f"\n[{number}/{rounds}] " + "\n  ".join(map(printable, question.lines)))
            verdict = _review(printer, question, answer(f"  {question.prompt}> "))
            verdicts[verdict] += 1
            if verdict != "unclear":
                progress.record(card, is_right=verdict == "compliant")
    right = f"{verdicts['compliant']}/{verdicts['compliant'] + verdicts['violation']}"
    print(f"\n{printer.say('Right answers')}: {right}. {printer.say('Learnt')}: {progress.learnt(cards)}/{len(cards)}.")


def _show_topics(printer: "Printer", progress: "Progress", role: str | None) -> None:
    from radiocheck.training.drill import cards_for, topics

    rows: list[list[str | int]] = [[tr("Topic"), "--topic", tr("Cards"), tr("Seen"), tr("Learnt")]]
    for name, title in topics(printer.book, printer.lang).items():
        # The role may say nothing in this topic.
        with suppress(RadiocheckError):
            cards = cards_for(printer.book, [name], role)
            rows.append([title, name, len(cards), progress.seen(cards), progress.learnt(cards)])
    printer.table(rows)


def _typed_answer(prompt: str) -> list[Speech]:
    return [Speech(input(prompt)[:LONGEST_LINE])]


def _listener(checker: Checker, device: str | None, printer: "Printer") -> Callable[[str], list[Speech]]:
    from radiocheck.audio.devices import Microphone
    from radiocheck.training.answers import hear_answer

    try:
        microphone = Microphone(device)
    except RadiocheckError as error:
        raise RadiocheckError(tr("{cause}. Or type your answers, with --typed", cause=error)) from error
    checker.engine.decode(checker.engine.noise)

    def listen(prompt: str) -> list[Speech]:
        print(f"{prompt}({printer.say('speak now')}) ", end="", flush=True)
        said = hear_answer(checker, microphone) or [Speech("", intelligible=False)]
        print(" ".join(speech.text for speech in said if speech.intelligible))
        return said

    return listen


def _review(printer: "Printer", question: "Question", said: list[Speech]) -> str:
    from rich.text import Text

    from radiocheck.report.difference import word_difference
    from radiocheck.report.terminal import MARKS, STYLES
    from radiocheck.training.drill import FormQuestion

    outcome = question.judge(said)
    words = {"compliant": tr("Right"), "violation": tr("Wrong"), "unclear": tr("Not counted either way")}
    lines = [Text(f"  {MARKS[outcome.verdict]} {words[outcome.verdict]}", STYLES[outcome.verdict])]
    if outcome.verdict != "compliant":
        is_attempt = isinstance(question, FormQuestion) and outcome.findings
        # A finding that quotes the whole phrase leaves nothing to compare or to add.
        is_quoted = any(question.answer in line for line in outcome.explanation)
        if is_attempt and not is_quoted:
            lines.append(
                Text("  ") + word_difference(printer.book, " ".join(one.text for one in said), question.answer)
            )
        lines += [Text(f"  {line}") for line in outcome.explanation]
        if not is_quoted:
            lines.append(Text.assemble(f"  {printer.say('Right answer')}: ", (question.answer, "green")))
        lines.append(Text(f"  {question.source}", "dim"))
    printer.show(*lines)
    return outcome.verdict
