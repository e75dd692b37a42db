"""Examines a trainee who was led turn by turn."""

from collections.abc import Sequence

from radiocheck.checking.checker import Checker
from radiocheck.core.events import SoundSignal, Speech
from radiocheck.training.examiner import Examiner
from radiocheck.training.scenario import Situation

_SILENCE_AFTER = 30.0
"""The trainee had all the time they wanted, so no reply was cut off."""


class LedExaminer(Examiner):
    """Is told which situation each turn belongs to, and what the other side said. So one slip spoils no other step."""

    def __init__(self, checker: Checker, role: str) -> None:
        options = checker.options
        super().__init__(checker.book, options.language, (), role, whistles=options.whistles, plays_partner=False)
        self.recorded = 0.0

    def examine(self, situation: Situation, talk: Sequence[Speech | SoundSignal]) -> None:
        """`talk` holds both sides, with their roles. With none, the situation is missed."""
        self.add(situation)
        for event in talk:
            self.feed(event)
            self.recorded = max(self.recorded, event.end or 0)
        self.conclude(self.recorded + _SILENCE_AFTER)
