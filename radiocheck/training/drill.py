"""Drill questions: one turn of a form with random values, or the meaning of a signal."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, replace

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Speech
from radiocheck.core.labels import label
from radiocheck.core.results import Finding, verdict_of
from radiocheck.files.yamlfiles import suggest
from radiocheck.forms.align import occurrences
from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Phrasebook, Signal
from radiocheck.forms.signals import describe
from radiocheck.training.examiner import Examiner
from radiocheck.training.scenario import Situation
from radiocheck.training.script import Turn, made_up_values, script

_SIGNALS = "signals"
_CHOICES = 4


@dataclass(frozen=True)
class Outcome:
    verdict: str
    findings: tuple[Finding, ...] = ()


def cards_for(book: Phrasebook, topics: Sequence[str], role: str | None) -> list[str]:
    """A card is `FORM/message`, `FORM/reply` or `SIGNAL/signal`. A topic is a kind, a form, a signal or `signals`."""
    forms = [form for form in book.forms.values() if form.is_practised]
    known = [*dict.fromkeys(form.kind.name for form in forms), _SIGNALS, *(form.id for form in forms), *book.signals]
    topics = (
        topics or ("cab", "emergency", _SIGNALS)
        if role is None
        else topics or [name for name in known if name in book.kinds]
    )
    for topic in topics:
        if topic not in known:
            raise RadiocheckError(f"unknown topic «{topic}»; {suggest(topic, known)}")
    cards = [
        f"{form.id}/{step}"
        for form in forms
        if form.id in topics or form.kind.name in topics
        for step, speaker in zip(("message", "reply"), Situation(form).roles, strict=False)
        if role in (None, speaker)
    ]
    cards += [
        f"{name}/signal" for name in book.signals if _SIGNALS in topics or (name in topics and name not in book.forms)
    ]
    if not cards:
        raise RadiocheckError(
            f"the role «{role}» says nothing in {', '.join(topics)}; choose another --role or --topic"
        )
    return cards


class FormQuestion:
    def __init__(self, book: Phrasebook, lang: str, situation: Situation, step: str) -> None:
        self._book, self._lang, self._situation = book, lang, situation
        self._turns = script(book, situation)
        self._own = next(turn for turn in self._turns if turn.step == step)
        self.answer = self._own.text
        before = self._turns[: self._turns.index(self._own)]
        self.lines = [
            situation.briefing(book, lang) if step == "message" else situation.title(lang),
            *(f"{book.role_name(turn.role, lang)}: {turn.text}" for turn in before),
        ]
        self.prompt = book.role_name(self._own.role, lang)

    def judge(self, said: Sequence[Speech]) -> Outcome:
        if not all(speech.intelligible for speech in said):
            return Outcome("unclear")
        findings = self._findings(said)
        if findings is None:
            return Outcome("violation")
        # A turn taken alone lacks its history, so the right answer itself may raise a doubt.
        unavoidable = {finding.code for finding in self._findings([self._own.speech]) or () if not finding.is_confirmed}
        findings = tuple(finding for finding in findings if finding.is_confirmed or finding.code not in unavoidable)
        return Outcome(verdict_of(findings), findings)

    def _findings(self, said: Sequence[Speech]) -> tuple[Finding, ...] | None:
        """None when the words are not this turn at all."""
        role = self._own.role

        def spoken(turn: Turn) -> list[Speech]:
            return (
                [replace(one, role=role, role_source="label") for one in said] if turn is self._own else [turn.speech]
            )

        events = [speech for turn in self._turns for speech in spoken(turn)]
        examiner = Examiner(self._book, self._lang, [self._situation])
        report = examiner.run(events, "")
        first = self._turns.index(self._own)
        if set(examiner.steps[0].utterances).isdisjoint(range(first, first + len(said))):
            return None
        return tuple(finding for finding in report.findings if finding.role == role)


class SignalQuestion:
    def __init__(self, book: Phrasebook, lang: str, signal: Signal, chance: random.Random) -> None:
        self._book, self._signal = book, signal
        way, shown = chance.choice([item for item in describe(signal).items() if item[0] != "answer"])

        def is_distinct(other: Signal) -> bool:
            """One gesture or one set of words may stand for several signals."""
            is_said_alike = (
                signal.words and other.words and set(signal.words.text.split("|")) & set(other.words.text.split("|"))
            )
            return (
                not is_said_alike
                and shown not in describe(other).values()
                and other.meaning[lang] != signal.meaning[lang]
            )

        others = sorted({other.meaning[lang] for other in book.signals.values() if is_distinct(other)})
        choices = [signal.meaning[lang], *chance.sample(others, min(len(others), _CHOICES - 1))]
        chance.shuffle(choices)
        self._number = choices.index(signal.meaning[lang]) + 1
        self.answer = f"{self._number}. {signal.meaning[lang]}"
        self.lines = [f"{label('What does this signal mean?', lang)} {label(way, lang)}: {shown}"]
        self.lines += [f"{number}. {choice}" for number, choice in enumerate(choices, 1)]
        self.prompt = label("Number", lang)

    def judge(self, said: Sequence[Speech]) -> Outcome:
        passages = [Passage.of(self._book.lexicon, 0, speech) for speech in said]
        numbers = {token.number for passage in passages for token in passage.tokens} - {None}
        words = self._signal.words
        if numbers == {self._number} or (
            not numbers and words and any(occurrences(self._book, p, words) for p in passages)
        ):
            return Outcome("compliant")
        return Outcome("unclear" if not numbers and any(passage.is_heard for passage in passages) else "violation")


Question = FormQuestion | SignalQuestion


def question_for(book: Phrasebook, lang: str, card: str, chance: random.Random) -> Question:
    name, step = card.rsplit("/", 1)
    if step == "signal":
        return SignalQuestion(book, lang, book.signals[name], chance)
    form = book.forms[name]
    return FormQuestion(book, lang, Situation(form, made_up_values(book, form, chance)), step)
