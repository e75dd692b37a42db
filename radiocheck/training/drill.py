"""Drill questions: one turn of a form with random values, or the meaning of a signal."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, replace

from radiocheck.checking.judge import Judge
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Speech
from radiocheck.core.labels import current_language, label, tr
from radiocheck.core.results import Finding, verdict_of
from radiocheck.files.yamlfiles import suggest
from radiocheck.forms.schema import Phrasebook, Signal
from radiocheck.forms.signals import describe
from radiocheck.language.sounds import stem
from radiocheck.training.cases import drill_data
from radiocheck.training.examiner import Examiner
from radiocheck.training.names import named, role_named
from radiocheck.training.scenario import Situation
from radiocheck.training.script import Turn, made_up_values, script

_SIGNALS = "signals"
_USUAL_TOPICS = ("cab", "emergency", _SIGNALS)
_CHOICES = 4


@dataclass(frozen=True)
class Outcome:
    verdict: str
    findings: tuple[Finding, ...] = ()
    explanation: tuple[str, ...] = ()
    """Why it is not right, in lines for the trainee."""


def _topic_names(book: Phrasebook) -> dict[str, dict[str, tuple[str, ...]]]:
    """A depot's own kind of form goes by its id."""
    kinds = dict.fromkeys(form.kind.name for form in book.forms.values() if form.is_practised)
    known = {name: entry.mapping() for name, entry in drill_data("topics").items()}
    return {
        name: {lang: known[name][lang].texts() if name in known else (name,) for lang in ("ru", "en")}
        for name in (*(one for one in known if one in kinds), *kinds, _SIGNALS)
    }


def topics(book: Phrasebook, lang: str) -> dict[str, str]:
    return {name: names[lang][0] for name, names in _topic_names(book).items()}


def _topics_named(book: Phrasebook, text: str) -> list[str]:
    """A whole topic if one has that name, else every form or signal with those words in its title."""
    wide = {name: [*names["ru"], *names["en"]] for name, names in _topic_names(book).items()}
    narrow = {name: list(signal.meaning.values()) for name, signal in book.signals.items()}
    narrow |= {name: list(form.title.values()) for name, form in book.forms.items() if form.is_practised}
    found = [text] if text in narrow else named(text, wide) or named(text, narrow)
    if not found:
        known = [name.lower() for name in topics(book, "ru").values()] if current_language() == "ru" else list(wide)
        hint = suggest(text.lower(), [*known, *narrow] if "-" in text else known)
        raise RadiocheckError(tr("unknown topic «{topic}»; {hint}", topic=text, hint=hint))
    return found


def cards_for(book: Phrasebook, topics: Sequence[str], role: str | None) -> list[str]:
    """A card is `FORM/message`, `FORM/reply` or `SIGNAL/signal`. A topic is a kind, a form, a signal or `signals`."""
    own = None if role is None else role_named(book, role)
    chosen = [name for text in topics for name in _topics_named(book, text)]
    chosen = chosen or list(_USUAL_TOPICS if own is None else book.kinds)
    cards = [
        f"{form.id}/{step}"
        for form in book.forms.values()
        if form.is_practised and (form.id in chosen or form.kind.name in chosen)
        for step, speaker in zip(("message", "reply"), Situation(form).roles, strict=False)
        if own in (None, speaker)
    ]
    cards += [
        f"{name}/signal" for name in book.signals if _SIGNALS in chosen or (name in chosen and name not in book.forms)
    ]
    if not cards:
        raise RadiocheckError(
            tr(
                "the role «{role}» says nothing in {topics}; choose another role or topic",
                role=role,
                topics=", ".join(topics or chosen),
            )
        )
    return cards


class FormQuestion:
    def __init__(self, book: Phrasebook, lang: str, situation: Situation, step: str) -> None:
        self._book, self._lang, self._situation = book, lang, situation
        self._turns = script(book, situation)
        self._own = next(turn for turn in self._turns if turn.step == step)
        self.answer = self._own.text
        self.before = self._turns[: self._turns.index(self._own)]
        self.briefing = situation.briefing(book, lang) if step == "message" else situation.title(lang)
        self.lines = [self.briefing, *(f"{book.role_name(turn.role, lang)}: {turn.text}" for turn in self.before)]
        self.prompt = book.role_name(self._own.role, lang)
        self.source = book.cite(situation.form.source, lang) if situation.form else ""

    def judge(self, said: Sequence[Speech]) -> Outcome:
        if not said or not all(speech.intelligible for speech in said):
            return Outcome("unclear", (), (label("The answer could not be made out.", self._lang),))
        findings = self._findings(said)
        if findings is None:
            return self._something_else(said)
        # A turn taken alone lacks its history, so the right answer itself may raise a doubt.
        unavoidable = {finding.code for finding in self._findings([self._own.speech]) or () if not finding.is_confirmed}
        findings = tuple(finding for finding in findings if finding.is_confirmed or finding.code not in unavoidable)
        verdict = verdict_of(findings)
        told = [one.message for one in findings if one.is_confirmed or verdict == "unclear"]
        return Outcome(verdict, findings, tuple(dict.fromkeys(told)))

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
        if set(examiner.steps[0].utterances).isdisjoint(range(len(self.before), len(self.before) + len(said))):
            return None
        return tuple(finding for finding in report.findings if finding.role == role)

    def _something_else(self, said: Sequence[Speech]) -> Outcome:
        exchanges = Judge(self._book, self._lang).run(said, "").exchanges
        forms = [self._book.forms.get(one.form) for one in exchanges if "message" in one.steps]
        if other := next(
            (form for form in forms if form and form.is_practised and form is not self._situation.form), None
        ):
            line = label("These are the words for another case: «{title}».", self._lang, title=other.title[self._lang])
            return Outcome("violation", (), (line,))
        # Words that fit nothing may be the recogniser's, so only typed ones are held against the trainee.
        verdict = "unclear" if any(one.evidence for one in said) else "violation"
        return Outcome(verdict, (), (label("The answer has none of the form's words.", self._lang),))


def _ways(signal: Signal) -> dict[str, str]:
    return {way: how for way, how in describe(signal).items() if way != "answer"}


class SignalQuestion:
    def __init__(self, book: Phrasebook, lang: str, signal: Signal, chance: random.Random) -> None:
        self._book, self._lang, self._signal = book, lang, signal
        way, self._shown = chance.choice(list(_ways(signal).items()))

        def is_distinct(other: Signal) -> bool:
            """One gesture or one set of words may stand for several signals."""
            is_said_alike = (
                signal.words and other.words and set(signal.words.text.split("|")) & set(other.words.text.split("|"))
            )
            is_shown_alike = any(
                self._are_alike(one, two) for one in _ways(signal).values() for two in _ways(other).values()
            )
            return not is_said_alike and not is_shown_alike and other.meaning[lang] != signal.meaning[lang]

        others = list({other.meaning[lang]: other for other in book.signals.values() if is_distinct(other)}.values())
        self._offered = [signal, *chance.sample(others, min(len(others), _CHOICES - 1))]
        chance.shuffle(self._offered)
        self.choices = [one.meaning[lang] for one in self._offered]
        self.answer = f"{self._offered.index(signal) + 1}. {signal.meaning[lang]}"
        self.briefing = f"{label('What does this signal mean?', lang)} {label(way, lang).capitalize()}: {self._shown}"
        self.lines = [self.briefing, *(f"{number}. {choice}" for number, choice in enumerate(self.choices, 1))]
        self.prompt = label("Number", lang)
        self.source = book.cite(signal.source, lang)

    def judge(self, said: Sequence[Speech]) -> Outcome:
        chosen = self._chosen(said) if all(one.intelligible for one in said) else []
        if chosen == [self._signal]:
            return Outcome("compliant")
        if len(chosen) == 1:
            ways = "; ".join(f"{label(way, self._lang)}: {how}" for way, how in _ways(chosen[0]).items())
            line = label(
                "«{meaning}» is shown otherwise ({ways}).", self._lang, meaning=chosen[0].meaning[self._lang], ways=ways
            )
            return Outcome("violation", (), (line,))
        is_heard = not said or any(one.evidence or not one.intelligible for one in said)
        return Outcome(
            "unclear" if is_heard and not chosen else "violation",
            (),
            (label("Answer with the number of one choice.", self._lang),),
        )

    def _are_alike(self, first: str, second: str) -> bool:
        """«Жёлтый флаг» is also true of «жёлтый флаг на стрелочном посту». A whistle has no words."""
        own, other = self._keys(first), self._keys(second)
        return own <= other or other <= own if own and other else first == second

    def _chosen(self, said: Sequence[Speech]) -> list[Signal]:
        """By a choice's own text, by its number, or by what a crew says on seeing it."""
        text = " ".join(one.text for one in said)
        keys = self._keys(text)
        if quoted := [one for one in self._offered if self._keys(one.meaning[self._lang]) == keys]:
            return quoted
        if numbered := [one for number, one in enumerate(self._offered, 1) if number in keys]:
            return numbered
        # «Белый» only repeats the question, and «не стой» is the opposite of «стой».
        if keys <= self._keys(self._shown) or self._keys("не") <= keys:
            return []
        return [one for one in self._offered if one.words and self._is_called_out(one, said)]

    def _keys(self, text: str) -> set[str | int]:
        return {stem(one.word) if one.number is None else one.number for one in self._book.lexicon.tokenize(text)}

    def _is_called_out(self, signal: Signal, said: Sequence[Speech]) -> bool:
        examiner = Examiner(self._book, self._lang, [Situation(signal=signal)])
        examiner.run(said, "")
        return bool(examiner.steps[0].utterances)


Question = FormQuestion | SignalQuestion


def question_for(book: Phrasebook, lang: str, card: str, chance: random.Random) -> Question:
    name, step = card.rsplit("/", 1)
    if step == "signal":
        return SignalQuestion(book, lang, book.signals[name], chance)
    form = book.forms[name]
    return FormQuestion(book, lang, Situation(form, made_up_values(book, form, chance)), step)
