"""Runs the rules over a stream of events, and keeps the report of what it has seen."""

from collections.abc import Iterable
from dataclasses import replace

from radiocheck.checking.weighing import is_last_clearing_said, weighed
from radiocheck.core.events import Event, Gap, SoundSignal, Speech, Tick
from radiocheck.core.results import Exchange, Finding, Report, Utterance, clock, verdict_of
from radiocheck.dialogue.channel import Closed
from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.roles import roles_in
from radiocheck.dialogue.threads import Threads
from radiocheck.forms.schema import Form, Phrasebook
from radiocheck.meaning.informer import INFORMER, is_detector_alarm, is_informer_prompt
from radiocheck.meaning.reader import Reader
from radiocheck.meaning.turn import Turn
from radiocheck.rules.fault import Fault
from radiocheck.rules.faults import faults_of, one_a_slip
from radiocheck.rules.findings import Clerk
from radiocheck.rules.informal import informal_in
from radiocheck.rules.whistles import Outcome, Whistles
from radiocheck.rules.yard import Yard, explosives_named

Result = Utterance | SoundSignal | Finding | Exchange
_LONG_TRANSMISSION = 2.0


class Judge:
    def __init__(self, book: Phrasebook, lang: str = "en", *, whistles: bool = False) -> None:
        self._book, self._clerk = book, Clerk(book, lang)
        self._reader = Reader(book)
        self._threads, self._yard = Threads(book, self._reader), Yard(book)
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
        return next((one.form for one in reversed(self._threads.open) if not one.is_guess), None)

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
            results += self._judge_all(self._threads.tick(event.time))
            results += self._whistled(self._whistles.tick(event.time) if self._whistles else ())
        elif isinstance(event, Gap):
            self._threads.lose(event.end)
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
        results = self._judge_all(self._threads.finish(self._now))
        return results + self._whistled(self._whistles.finish(self._now or 0) if self._whistles else ())

    def anticipate(self) -> None:
        """Asks the audio about the open exchanges now, so that judging them later takes no time."""
        for dialogue in self._threads.open:
            if dialogue.replies:
                self._weighed(dialogue, faults_of(self._book, dialogue))

    def _hear(self, speech: Speech) -> list[Result]:
        index = len(self._utterances)
        self._has_pips |= speech.has_pip
        role, source = speech.role, speech.role_source
        is_prompt = source != "label" and role != INFORMER and is_informer_prompt(self._book, speech.text)
        turns = [] if is_prompt or role == INFORMER else self._reader.read(index, speech)
        if is_prompt or any(map(is_detector_alarm, turns)):
            role, source, turns = INFORMER, "words", []
        elif role is None and self._has_pips:
            role, source = "dispatcher" if speech.has_pip else "driver", "pips"
        self._utterances.append(
            Utterance(speech.start, speech.end, role, speech.text, speech.intelligible, speech.line, source)
        )
        earlier = self._judge_all(self._threads.tick(speech.start)) if speech.start is not None else []
        results: list[Result] = []
        for turn in turns:
            results += self._judge_all(self._threads.feed(turn))
            if self._book.is_loudspeaker:
                results += self._keep(self._clerk.of(fault, None) for fault in explosives_named(turn))
        for dialogue in self._threads.open[-1:]:
            if not dialogue.is_guess:
                self._name_roles(dialogue)
        return [*earlier, self._utterances[index], *results]

    def _judge_all(self, closed: Iterable[Closed]) -> list[Result]:
        results: list[Result] = []
        for one in closed:
            results += self._judge(one) if isinstance(one, Dialogue) else self._stray(one)
        return results

    def _stray(self, turn: Turn) -> list[Finding]:
        """All talk on a radio channel is service talk, and a transmission that nobody made out may be a command."""
        speech = turn.first
        if not speech.intelligible:
            self._yard.forget()
        if not speech.on_radio:
            return []
        faults = [weighed(fault) for fault in informal_in(self._book, turn)] if turn.stated or turn.parties else []
        if not speech.intelligible and (speech.end or 0) - (speech.start or 0) >= _LONG_TRANSMISSION:
            faults.append(Fault("unintelligible", turn, None, is_sure=False))
        return self._keep(self._clerk.of(self._charged(fault), None) for fault in faults if fault)

    def _weighed(self, dialogue: Dialogue, faults: Iterable[Fault]) -> list[Fault]:
        standing = []
        for fault in faults:
            if self._clerk.is_on(fault.code) and (result := weighed(fault)):
                standing.append(replace(self._charged(result), is_sure=result.is_sure and not dialogue.is_lost))
            elif fault.settles and dialogue.fit and is_last_clearing_said(fault):
                dialogue.fit.values.update([fault.settles])
        return standing

    def _charged(self, fault: Fault) -> Fault:
        if fault.code != "informal-word":
            return fault
        return replace(fault, role=self._utterances[fault.tokens[0].utterance].role)

    def _judge(self, dialogue: Dialogue) -> list[Result]:
        self._name_roles(dialogue)
        faults = self._weighed(dialogue, faults_of(self._book, dialogue))
        # The message's values are settled by now, and the rules that remember or know more may use them.
        faults += self._weighed(dialogue, (*self._yard.check(dialogue), *self._more_faults(dialogue)))
        findings = [self._clerk.of(fault, dialogue.form) for fault in one_a_slip(faults)]
        turns, form = dialogue.all_turns, dialogue.form
        start, end = turns[0].first.start, dialogue.latest.last.end
        if dialogue.is_lost and not findings:
            findings = [self._clerk.plain("audio-lost", start, end, "", clock(start or 0), is_sure=False)]
        kept = self._keep(findings)
        if dialogue.is_sequel and not kept:
            return []
        indices = tuple(sorted({index for turn in turns for index in turn.speech}))
        title, steps = form.title[self._clerk.lang], tuple(dialogue.turns)
        values = dialogue.values, dialogue.reply_values
        exchange = Exchange(form.id, verdict_of(kept), indices, title, start, end, tuple(kept), *values, steps)
        results: list[Result] = [*kept, *self._record(exchange)]
        if self._whistles and form.whistle and "message" in steps and start is not None and end is not None:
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
        for index, role, source in roles_in(dialogue):
            if (
                self._utterances[index].role_source in (None, "words", "order")
                and self._utterances[index].role != INFORMER
            ):
                self._utterances[index] = replace(self._utterances[index], role=role, role_source=source)

    def _whistled(self, outcomes: Iterable[Outcome]) -> list[Result]:
        results: list[Result] = []
        for outcome in outcomes:
            kept = self._keep(outcome.findings(self._clerk))
            results += [*kept, *self._record(outcome.exchange(self._clerk, kept))]
        return results
