"""The locomotive must repeat a sound signal, and answer a spoken command with the right one."""

from collections.abc import Iterator
from dataclasses import dataclass

from radiocheck.core.events import SoundSignal
from radiocheck.core.results import Exchange, Finding, verdict_of
from radiocheck.forms.signals import draw
from radiocheck.rules.findings import Clerk

_WAIT = 8.0
_ENDS_TOO_SOON = 3.0


@dataclass(frozen=True)
class Demand:
    pattern: str
    start: float
    end: float
    due: float
    is_clear: bool = True
    utterances: tuple[int, ...] = ()


@dataclass(frozen=True)
class Outcome:
    demand: Demand
    answer: SoundSignal | None
    is_sure: bool

    def findings(self, clerk: Clerk) -> list[Finding]:
        demand, answer = self.demand, self.answer
        is_right = answer is not None and answer.pattern == demand.pattern
        if is_right and self.is_sure:
            return []
        code = "not-heard" if is_right else "signal-mismatch" if answer else "no-signal"
        place, patterns = answer or demand, (draw(demand.pattern), draw(answer.pattern) if answer else "")
        return [clerk.plain(code, place.start, place.end, *patterns, is_sure=self.is_sure, role="driver")]

    def exchange(self, clerk: Clerk, findings: list[Finding]) -> Exchange:
        demand, answer = self.demand, self.answer
        titles = (
            signal.meaning[clerk.lang] for signal in clerk.book.signals.values() if demand.pattern == signal.answer
        )
        place = demand.utterances, next(titles, draw(demand.pattern)), demand.start, (answer or demand).end
        values = {"whistle": demand.pattern}, {"whistle": answer.pattern} if answer else {}
        return Exchange("sound-signal", verdict_of(findings), *place, tuple(findings), *values)


class Whistles:
    def __init__(self, commands: set[str]) -> None:
        self._commands = commands
        self._demand: Demand | None = None
        self._unclaimed: SoundSignal | None = None

    def hear(self, signal: SoundSignal) -> Iterator[Outcome]:
        yield from self.tick(signal.start)
        # Whatever answers a demand is taken as the locomotive, unless it is the same signal given again.
        is_repeated = self._demand and signal.source == "hand" and not self._demand.utterances
        if self._demand and not is_repeated:
            yield self._settle(signal, signal.is_clear)
        elif signal.source == "locomotive":
            first, self._unclaimed = self._unclaimed, signal
            if first and self._is_horn_command(first, signal):
                self._demand, self._unclaimed = Demand(first.pattern, first.start, first.end, signal.end), None
                yield self._settle(signal, signal.is_clear and first.is_clear and first.pattern == signal.pattern)
        elif signal.pattern in self._commands:
            if self._demand and self._demand.pattern != signal.pattern:
                yield self._settle(None, is_sure=False)
            self._demand = Demand(signal.pattern, signal.start, signal.end, signal.end + _WAIT, signal.is_clear)

    def _is_horn_command(self, first: SoundSignal, second: SoundSignal) -> bool:
        """A hand horn sounds like a locomotive, so only an answer in another voice shows it to be a command."""
        is_other_voice = abs(first.hertz - second.hertz) > 0.1 * first.hertz
        return first.pattern in self._commands and second.start - first.end <= _WAIT and is_other_voice

    def expect(self, pattern: str, start: float, end: float, utterances: tuple[int, ...]) -> Iterator[Outcome]:
        """A spoken command. Its whistle may have sounded already, during the read-back."""
        if self._demand:
            yield self._settle(None, is_sure=start - self._demand.end > _ENDS_TOO_SOON)
        self._demand = Demand(pattern, start, end, end + _WAIT, utterances=utterances)
        early, self._unclaimed = self._unclaimed, None
        if early and early.start >= start:
            yield self._settle(early, early.is_clear)

    def tick(self, now: float) -> Iterator[Outcome]:
        if self._demand and now > self._demand.due:
            yield self._settle(None, is_sure=True)

    def finish(self, now: float, *, is_lost: bool = False) -> Iterator[Outcome]:
        if self._demand:
            yield self._settle(None, is_sure=not is_lost and now - self._demand.end >= _ENDS_TOO_SOON)

    def _settle(self, answer: SoundSignal | None, is_sure: bool) -> Outcome:
        demand, self._demand = self._demand, None
        assert demand
        return Outcome(demand, answer, is_sure and demand.is_clear)
