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
from radiocheck.core.limits import LONGEST_LINE

if TYPE_CHECKING:
    from radiocheck.report.terminal import Printer
    from radiocheck.training.drill import Question


def drill(
    context: typer.Context,
    trainee: Annotated[str, typer.Option(metavar="NAME", help="Whose progress to keep.")] = "trainee",
    topic: Annotated[
        list[str] | None, typer.Option(help="cab, radio, emergency, shunting, securing, signals or a form.")
    ] = None,
    role: Annotated[str | None, typer.Option(help="Ask only this role's turns.")] = None,
    rounds: Annotated[int, typer.Option(min=1, help="How many questions to ask.")] = 10,
    typed: Annotated[bool, typer.Option("--typed", help="Type the answers instead of saying them.")] = False,
    seed: Annotated[int | None, typer.Option(help="Ask the same questions each time.")] = None,
    device: shared.Device = None,
    model: shared.Model = "small",
    phrasebook: shared.Phrasebooks = None,
    profile: shared.Profile = None,
    lang: shared.Lang = None,
) -> None:
    """Practise forms and signals with random values. Missed ones come back sooner."""
    from radiocheck.training.drill import cards_for, question_for
    from radiocheck.training.progress import Progress, progress_file

    checker = Checker(shared.options_from(context), workers=1)
    book, lang, chance = checker.book, checker.options.language, random.Random(seed)
    cards, progress = cards_for(book, topic or (), role), Progress(progress_file(trainee))
    printer = shared.printer_for(book, lang)
    answer = _typed_answer if typed else _listener(checker, device, printer)
    verdicts: Counter[str] = Counter()
    with suppress(KeyboardInterrupt, EOFError):
        for number in range(1, rounds + 1):
            card = progress.pick(cards, chance)
            question = question_for(book, lang, card, chance)
            print(f"\n[{number}/{rounds}] " + "\n  ".join(question.lines))
            verdict = _review(printer, question, answer(f"  {question.prompt}> "))
            verdicts[verdict] += 1
            if verdict != "unclear":
                progress.record(card, is_right=verdict == "compliant")
    learnt = sum(progress.cards[card].box > 1 for card in cards if card in progress.cards)
    right = f"{verdicts['compliant']}/{verdicts['compliant'] + verdicts['violation']}"
    print(f"\n{printer.say('Right answers')}: {right}. {printer.say('Learnt')}: {learnt}/{len(cards)}.")


def _typed_answer(prompt: str) -> list[Speech]:
    return [Speech(input(prompt)[:LONGEST_LINE])]


def _listener(checker: Checker, device: str | None, printer: "Printer") -> Callable[[str], list[Speech]]:
    from radiocheck.audio.devices import Microphone
    from radiocheck.training.answers import hear_answer

    try:
        microphone = Microphone(device)
    except RadiocheckError as error:
        raise RadiocheckError(f"{error}. Or type your answers, with --typed") from error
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
    words = {"compliant": "Right", "violation": "Wrong", "unclear": "Not heard well enough; it does not count"}
    lines = [Text(f"  {MARKS[outcome.verdict]} {printer.say(words[outcome.verdict])}", STYLES[outcome.verdict])]
    if outcome.verdict != "compliant" and isinstance(question, FormQuestion) and all(s.intelligible for s in said):
        lines.append(
            Text("  ") + word_difference(printer.book, " ".join(speech.text for speech in said), question.answer)
        )
    lines += [Text(f"  {finding.message}") for finding in outcome.findings if finding.code != "missed-callout"]
    if outcome.verdict != "compliant":
        lines.append(Text.assemble(f"  {printer.say('Right answer')}: ", (question.answer, "green")))
    printer.show(*lines)
    return outcome.verdict
