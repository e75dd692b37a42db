"""Runs the rules over a stream of events, and keeps the report of what it has seen."""

import gc
from collections.abc import Iterable
from dataclasses import replace

from radiocheck.core.events import Event, Gap, SoundSignal, Speech, Tick
from radiocheck.core.results import Exchange, Finding, Report, Utterance, clock, verdict_of
from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Form, Phrasebook
from radiocheck.rules.assembler import Assembler, Closed
from radiocheck.rules.dialogue import Dialogue, Fault
from radiocheck.rules.faults import faults_of
from radiocheck.rules.findings import Clerk
from radiocheck.rules.roles import roles_in
from radiocheck.rules.whistles import Outcome, Whistles
from radiocheck.rules.yard import Yard, check_explosives

Result = Utterance | SoundSignal | Finding | Exchange
_LONG_TRANSMISSION = 2.0
_TURNS_A_COLLECTION = 8


class Judge:
    def __init__(self, book: Phrasebook, lang: str = "en", *, whistles: bool = False) -> None:
        self._book, self._clerk = book, Clerk(book, lang)
        self._assembler, self._yard = Assembler(book), Yard(book)
        commands = {signal.sound for signal in book.signals.values() if signal.sound}
        self._whistles = Whistles(commands) if whistles else None
        self._now: float | None = None
        self._has_pips = False
        self._utterances: list[Utterance] = []
        self._exchanges: list[Exchange] = []
        self._findings: list[Finding] = []
        self._signals: list[SoundSignal] = []

    @property
    def open_form(self) -> Form | None:
        return self._assembler.open.form if self._assembler.open else None

    def report(self, file: str) -> Report:
        parts = tuple(self._utterances), tuple(self._exchanges), tuple(self._findings), tuple(self._signals)
        return Report(file, *parts, duration=self._now and round(self._now, 2))

    def run(self, events: Iterable[Event], file: str) -> Report:
        for event in events:
            self.feed(event)
        self.finish()
        return self.report(file)

    def feed(self, event: Event) -> list[Result]:
        if isinstance(event, Speech):
            return self._hear(event)
        results: list[Result] = []
        if isinstance(event, Tick):
            self._now = event.time
            results += self._judge_all(self._assembler.tick(event.time))
            results += self._whistled(self._whistles.tick(event.time) if self._whistles else ())
        elif isinstance(event, Gap):
            self._assembler.lose(event.end)
            self._yard.forget()
            results += self._whistled(self._whistles.finish(event.start, is_lost=True) if self._whistles else ())
            results += self._keep(
                [self._clerk.plain("audio-lost", event.start, event.end, "", clock(event.start), is_sure=False)]
            )
        elif self._whistles:
            self._signals.append(event)
            results += [event, *self._whistled(self._whistles.hear(event))]
        return results

    def finish(self) -> list[Result]:
        results = self._judge_all(self._assembler.finish(self._now))
        return results + self._whistled(self._whistles.finish(self._now or 0) if self._whistles else ())

    def _hear(self, speech: Speech) -> list[Result]:
        index = len(self._utterances)
        if speech.evidence and index % _TURNS_A_COLLECTION == 0:
            # A passage and its matches refer to each other, and would keep megabytes of audio for a long time.
            gc.collect()
        self._has_pips |= speech.has_pip
        role, source = speech.role, speech.role_source
        if role is None and self._has_pips:
            role, source = "dispatcher" if speech.has_pip else "driver", "pips"
        self._utterances.append(
            Utterance(speech.start, speech.end, role, speech.text, speech.intelligible, speech.line, source)
        )
        earlier = self._judge_all(self._assembler.tick(speech.start)) if speech.start is not None else []
        passage = Passage.of(self._book.lexicon, index, speech)
        results = self._judge_all(self._assembler.feed(passage))
        if self._assembler.open:
            self._name_roles(self._assembler.open)
        if self._book.is_loudspeaker:
            results += self._keep(self._clerk.of(fault, None) for fault in check_explosives(self._book, passage))
        return [*earlier, self._utterances[index], *results]

    def _judge_all(self, closed: Iterable[Closed]) -> list[Result]:
        results: list[Result] = []
        for one in closed:
            results += self._judge(one) if isinstance(one, Dialogue) else self._unheard(one)
        return results

    def _unheard(self, passage: Passage) -> list[Finding]:
        """On the radio, a transmission that nobody could make out may have been a command."""
        speech = passage.first
        if passage.is_intelligible:
            return []
        self._yard.forget()
        if not speech.on_radio or (speech.end or 0) - (speech.start or 0) < _LONG_TRANSMISSION:
            return []
        return self._keep([self._clerk.of(Fault("unintelligible", passage, None, is_sure=False), None)])

    def _judge(self, dialogue: Dialogue) -> list[Result]:
        if dialogue.is_call and not (dialogue.reply or dialogue.stand_in):
            return []
        self._name_roles(dialogue)
        faults = faults_of(
            self._book, dialogue, self._yard.check, self._more_faults, lambda index: self._utterances[index].role
        )
        findings = [self._clerk.of(replace(f, is_sure=f.is_sure and not dialogue.is_lost), form) for f, form in faults]
        passages, form = dialogue.passages, dialogue.form
        start, end = passages[0].first.start, passages[-1].last.end
        if dialogue.is_lost and not findings:
            findings = [self._clerk.plain("audio-lost", start, end, "", clock(start or 0), is_sure=False)]
        kept = self._keep(findings)
        if not dialogue.turns and not kept:
            return []
        indices = tuple(sorted({index for passage in passages for index in passage.speech}))
        reply_values = dialogue.reply.values if dialogue.reply else {}
        title, steps = form.title[self._clerk.lang], tuple(dialogue.turns)
        exchange = Exchange(
            form.id, verdict_of(kept), indices, title, start, end, tuple(kept), dialogue.values, reply_values, steps
        )
        results: list[Result] = [*kept, *self._record(exchange)]
        if self._whistles and form.whistle and dialogue.message and start is not None and end is not None:
            results += self._whistled(self._whistles.expect(form.whistle, start, end, indices))
        return results

    def _more_faults(self, dialogue: Dialogue) -> Iterable[Fault]:
        """For a judge that knows more than was said."""
        return ()

    def _record(self, exchange: Exchange) -> list[Result]:
        self._exchanges.append(exchange)
        return [exchange]

    def _keep(self, findings: Iterable[Finding]) -> list[Finding]:
        kept = list(
            {(f.code, f.utterance, f.span, f.expected): f for f in findings if self._clerk.is_on(f.code)}.values()
        )
        self._findings += kept
        return kept

    def _name_roles(self, dialogue: Dialogue) -> None:
        for index, role, source in roles_in(self._book, dialogue):
            if self._utterances[index].role_source in (None, "words", "order"):
                self._utterances[index] = replace(self._utterances[index], role=role, role_source=source)

    def _whistled(self, outcomes: Iterable[Outcome]) -> list[Result]:
        results: list[Result] = []
        for outcome in outcomes:
            kept = self._keep(outcome.findings(self._clerk))
            results += [*kept, *self._record(outcome.exchange(self._clerk, kept))]
        return results
