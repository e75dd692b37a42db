"""A judge who knows the scenario: it pairs each situation with what was said, and notices what never was."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from rapidfuzz import fuzz

from radiocheck.checking.judge import Judge, Result
from radiocheck.core.events import Event, SoundSignal, Speech, Tick
from radiocheck.core.results import Exchange, Finding, clock
from radiocheck.dialogue.exchange import Dialogue
from radiocheck.forms.schema import Phrasebook
from radiocheck.forms.signals import draw
from radiocheck.language.sounds import fold
from radiocheck.meaning.fitting import says
from radiocheck.meaning.reader import read_alone
from radiocheck.rules.fault import Fault
from radiocheck.training.marks import Step
from radiocheck.training.partner import Partner, Placed
from radiocheck.training.scenario import Situation
from radiocheck.training.truth import are_siblings, check_truth, differences, is_heard, values_of

_PATIENCE = 2
"""A situation counts as missed once this many later ones have been called out."""
_GRACE = 1.0
_OF_A_REPLY = ("no-readback", "readback-mismatch", "missing-element", "wrong-wording")
_RESEMBLES = 55
_MOST_UTTERANCES_WEIGHED = 200


class Examiner(Judge):
    """`role` says that the recording holds only that role's turns.

    The examiner then plays the other side, unless `plays_partner` is off because the caller feeds those turns too.
    """

    def __init__(
        self,
        book: Phrasebook,
        lang: str = "en",
        situations: Sequence[Situation] = (),
        role: str | None = None,
        *,
        whistles: bool = False,
        plays_partner: bool = True,
    ) -> None:
        super().__init__(book, lang, whistles=whistles)
        if role is not None:
            book.check_role(role)
        self._role = role
        self._partner = Partner(book, role) if role and plays_partner else None
        self._playing: Situation | None = None
        self._playing_since = 0
        self.situations: list[Situation] = []
        self._done: dict[Situation, Step] = {}
        self._said_at: dict[Situation, int] = {}
        self._extra: list[Step] = []
        self._claim: tuple[Situation, list[Finding]] | None = None
        for situation in situations:
            self.add(situation)

    def add(self, situation: Situation) -> None:
        if self._role is None or self._role in situation.roles:
            self.situations.append(situation)
            if self._partner:
                self._partner.add(situation)

    @property
    def steps(self) -> list[Step]:
        """Beside a scenario, other talk counts only when it is faulty, so that it cannot pad the mark."""
        planned = [self._done[situation] for situation in self.situations if situation in self._done]
        return planned + [step for step in self._extra if not self.situations or step.verdict == "violation"]

    @property
    def waiting(self) -> list[Situation]:
        return [situation for situation in self.situations if situation not in self._done]

    def feed(self, event: Event) -> list[Result]:
        if self._partner is None:
            return self._take(event)
        if isinstance(event, Speech) and event.role in (None, self._role):
            return self._play(self._partner.hear(replace(event, role=self._role, role_source="label")))
        if isinstance(event, Tick) and self.situations:
            # The partner speaks only once the trainee goes on, so no reply may time out.
            self._now = event.time
            if not any(map(self._is_overdue, self.waiting)):
                return []
            return self._play(self._partner.release()) + self._give_up(filter(self._is_overdue, self.waiting))
        return self._play(self._partner.release()) + self._take(event)

    def finish(self) -> list[Result]:
        results = self._play(self._partner.finish()) if self._partner else []
        return results + super().finish() + self._give_up(self.waiting)

    def conclude(self, silent_until: float) -> list[Result]:
        """Settles every situation so far, as after a silence up to that time. More may be added afterwards."""
        self._now = silent_until
        results = self.finish()
        self._playing_since = len(self._utterances)
        return results

    def _play(self, talk: Iterable[Placed]) -> list[Result]:
        results: list[Result] = []
        for speech, situation in talk:
            if situation and situation is not self._playing:
                # Or an exchange that lacks a turn would take one from the next situation.
                results += self._judge_all(self._threads.finish(None))
                self._playing, self._playing_since = situation, len(self._utterances)
            if speech.role == self._role:
                results += self._take(speech)
            elif situation not in self._done:
                results += super().feed(speech)
        return results

    def _take(self, event: Event) -> list[Result]:
        if isinstance(event, Speech) and event.role is None and self._is_call_out_of_signal(event):
            # Left to its words, «Стой» would be a shunter's command.
            event = replace(event, role="driver", role_source="order")
        results = super().feed(event)
        if isinstance(event, Speech | SoundSignal):
            results += self._answer_signal(event)
        return results + self._give_up(situation for situation in self.waiting if self._is_overdue(situation))

    def _keep(self, findings: Iterable[Finding]) -> list[Finding]:
        charged = map(self._charged_to_listener, findings)
        return super()._keep(f for f in charged if self._role is None or f.role in (None, self._role))

    def _charged_to_listener(self, finding: Finding) -> Finding:
        """Of two people addressed, the rules blame the first; the scenario knows which of them answers."""
        roles = self._claim[0].roles if self._claim else ()
        if finding.code == "no-call" and self._role in roles[1:] and self._claim and self._needs_call(self._claim[0]):
            # The script made the call, so it is the answer that is missing.
            return replace(finding, role=self._role)
        if finding.code in _OF_A_REPLY and finding.role not in roles and finding.utterance is not None:
            speaker = self._utterances[finding.utterance].role
            if speaker in roles[1:]:
                return replace(finding, role=speaker)
        return finding

    def _more_faults(self, dialogue: Dialogue) -> Iterable[Fault]:
        situation = self._situation_of(dialogue)
        if situation is None:
            return ()
        first = next(iter(dialogue.turns.values()))
        self._said_at[situation] = min(first.speech)
        self._claim = situation, self._timing(situation, first.first.start)
        faults = [*check_truth(self._book, dialogue, situation), *self._missing_contact(dialogue, situation)]
        # In audio, a reply alone may only mean that the other voice was too weak to find.
        if dialogue.message is None and not is_heard(dialogue):
            faults.append(
                Fault("missed-callout", first, situation.roles[0], situation.answer(self._book), source="", slip=first)
            )
        return faults

    def _missing_contact(self, dialogue: Dialogue, situation: Situation) -> Iterator[Fault]:
        """The rules take an answer as proof of a call. Here it may be only the script's."""
        message, is_caller = dialogue.message, self._role == situation.roles[0]
        if message and dialogue.has_call and is_caller and self._needs_call(situation) and "call" not in dialogue.turns:
            instead = [
                one for one in self._utterances[self._playing_since : min(message.speech)] if one.role == self._role
            ]
            is_sure = all(one.intelligible for one in instead) and not (instead and is_heard(dialogue))
            yield Fault("no-call", message, self._role, is_sure=is_sure, source="")

    def _needs_call(self, situation: Situation) -> bool:
        """Not where the same two have just been talking."""
        place = self.situations.index(situation)
        before = self.situations[place - 1].form if place else None
        is_in_contact = before and before.kind.needs_call and {before.speaker, before.listener} == set(situation.roles)
        return bool(situation.form and situation.form.kind.needs_call and not is_in_contact)

    def _situation_of(self, dialogue: Dialogue) -> Situation | None:
        if dialogue.is_sequel or not (dialogue.message or dialogue.reply):
            return None
        form, said = dialogue.form, values_of(dialogue)
        is_scripted = dialogue.message and dialogue.message.first.role_source == "script"
        if is_scripted and self._playing in self.waiting:
            return self._playing

        def is_true(situation: Situation) -> bool:
            return situation.form is form and not differences(self._book, situation, said, is_heard=is_heard(dialogue))

        # A step that could not be made out stays open to an immediate repeat.
        again = list(self._said_at)[-1:]
        if again and again[0] in self._done and self._done[again[0]].verdict == "unclear" and is_true(again[0]):
            return again[0]
        waiting = self.waiting
        latest = max(self._said_at, key=self.situations.index, default=None)
        ahead = [s for s in waiting if latest is None or self.situations.index(s) > self.situations.index(latest)]
        if not any(map(is_true, ahead[:1])) and latest and is_true(latest):
            return None
        # A bare «выполняю» fits several forms, so the next situation has the first claim to it.
        alike = [s for s in ahead[:1] if s.form and dialogue.message is None and s.form.reply == form.reply]
        same = [s for s in (*ahead[:1], *waiting) if s.form is form]
        siblings = [s for s in waiting if s.form and are_siblings(s.form, form)]
        return next(iter([*filter(is_true, waiting), *alike, *same, *siblings]), None)

    def _record(self, exchange: Exchange) -> list[Result]:
        claim, self._claim = self._claim, None
        if claim:
            late = self._keep(claim[1])
            self._settle(claim[0], (*exchange.findings, *late), exchange.start, exchange.end, exchange.utterances)
            return [*late, *super()._record(exchange)]
        roles = tuple(dict.fromkeys(role for index in exchange.utterances if (role := self._utterances[index].role)))
        place = exchange.start, exchange.end, exchange.utterances
        self._extra.append(
            Step(exchange.title, exchange.form, self._assessed(roles or ("driver",)), exchange.findings, *place)
        )
        return super()._record(exchange)

    def _assessed(self, roles: tuple[str, ...]) -> tuple[str, ...]:
        return (self._role,) if self._role else roles

    def _settle(
        self,
        situation: Situation,
        findings: Sequence[Finding],
        start: float | None,
        end: float | None,
        said: tuple[int, ...],
    ) -> None:
        name = situation.form.id if situation.form else situation.signal.id if situation.signal else ""
        roles = self._assessed(situation.roles if said else situation.roles[:1])
        title, answer = situation.title(self._clerk.lang), situation.answer(self._book)
        self._done[situation] = Step(title, name, roles, tuple(findings), start, end, said, answer)

    def _timing(self, situation: Situation, time: float | None) -> list[Finding]:
        role = situation.roles[0]
        if time is not None and not (situation.start or 0) - _GRACE <= time <= (situation.end or time) + _GRACE:
            window = f"{clock(situation.start or 0)}–{clock(situation.end) if situation.end else ''}"
            return [self._clerk.plain("mistimed-callout", time, time, window, clock(time), is_sure=True, role=role)]
        later = self.situations[self.situations.index(situation) + 1 :]
        # Where windows are given they alone decide: two of them may overlap.
        ahead = [s for s in later if situation.end is None and self._said_at.get(s, 1e9) < self._said_at[situation]]
        return [
            self._clerk.plain("out-of-order", time, time, s.title(self._clerk.lang), "", is_sure=True, role=role)
            for s in ahead[:1]
        ]

    def _is_call_out_of_signal(self, speech: Speech) -> bool:
        shown = [one.signal for one in self.waiting[:_PATIENCE] if one.signal and not one.needs_whistle]
        if not shown:
            return False
        turn = read_alone(self._book, speech)
        return not turn.parties and any(one.words and says(self._book, turn, one.words) for one in shown)

    def _answer_signal(self, event: Speech | SoundSignal) -> list[Finding]:
        for situation in self.waiting[:_PATIENCE]:
            signal = situation.signal
            if signal is None or situation.needs_whistle != isinstance(event, SoundSignal):
                continue
            faults = []
            if isinstance(event, Speech):
                if not (signal.words and says(self._book, read_alone(self._book, event), signal.words)):
                    continue
            elif event.source != "locomotive" or (event.pattern != signal.answer and situation is not self.waiting[0]):
                continue
            elif event.pattern != signal.answer:
                patterns = draw(signal.answer), draw(event.pattern)
                faults = [
                    self._clerk.plain(
                        "signal-mismatch", event.start, event.end, *patterns, is_sure=event.is_clear, role="driver"
                    )
                ]
            said = (len(self._utterances) - 1,) if isinstance(event, Speech) else ()
            self._said_at[situation] = len(self._utterances) - len(said)
            findings = self._keep([*faults, *self._timing(situation, event.start)])
            self._settle(situation, findings, event.start, event.end, said)
            return findings
        return []

    def _is_overdue(self, situation: Situation) -> bool:
        if situation.end is None:
            return (
                sum(later in self._said_at for later in self.situations[self.situations.index(situation) :])
                >= _PATIENCE
            )
        # A late call-out is worth more than none, so there is a short wait past the window.
        wait = situation.form.kind.wait if situation.form else 0
        return self.open_form is None and (self._now or 0) > situation.end + _GRACE + wait

    def _give_up(self, situations: Iterable[Situation]) -> list[Result]:
        results: list[Result] = []
        for situation in list(situations):
            code, expected = "no-signal" if situation.needs_whistle else "missed-callout", situation.answer(self._book)
            is_sure, role = self._is_surely_missed(situation), self._role or situation.roles[0]
            found = self._keep(
                [self._clerk.plain(code, situation.start, situation.end, expected, "", is_sure=is_sure, role=role)]
            )
            self._settle(situation, found, situation.start, situation.end, ())
            results += found
        return results

    def _is_surely_missed(self, situation: Situation) -> bool:
        """Not if audio was lost, the recording ended first, or something unrecognised may have been the call-out."""
        if any(
            finding.code == "audio-lost" and (finding.end or 0) >= (situation.start or 0) for finding in self._findings
        ):
            return False
        is_audio = self._now is not None
        if (situation.needs_whistle and not (is_audio and self._whistles)) or (
            is_audio and (self._now or 0) < (situation.end or 0)
        ):
            return False
        place = self.situations.index(situation)
        first = max((self._said_at[s] for s in self.situations[:place] if s in self._said_at), default=0)
        last = min(
            (self._said_at[s] for s in self.situations[place:] if s in self._said_at), default=len(self._utterances)
        )
        steps = [*self._done.values(), *(step for step in self._extra if step.verdict != "unclear")]
        understood = {index for step in steps for index in step.utterances}
        due = fold(situation.answer(self._book))
        return not any(
            not one.intelligible or (is_audio and fuzz.ratio(fold(one.text), due) >= _RESEMBLES)
            for index in range(max(first, last - _MOST_UTTERANCES_WEIGHED), last)
            if index not in understood and (one := self._utterances[index])
        )
