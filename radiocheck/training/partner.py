"""Plays the other side for a trainee who is alone."""

from collections.abc import Iterator

from radiocheck.core.events import Speech
from radiocheck.forms.schema import Phrasebook
from radiocheck.meaning.comparison import compare
from radiocheck.meaning.leftovers import overlap
from radiocheck.meaning.reader import read_alone
from radiocheck.meaning.turn import Act
from radiocheck.meaning.turn import Turn as Said
from radiocheck.training.scenario import Situation
from radiocheck.training.script import Turn, script

_LEAST_LIKENESS, _SKIP_COST = 0.3, 0.08
_STEP_OF = {Act.CALL: "call", Act.ANSWER: "answer", Act.CONFIRMATION: "confirmation"}


class Partner:
    """Finds which of the role's turns each utterance is, and supplies the other side's turns around it."""

    def __init__(self, book: Phrasebook, role: str) -> None:
        self._book, self._role = book, role
        self._turns: list[Turn] = []
        self._meanings: dict[Turn, Said] = {}
        self._next = 0

    def add(self, situation: Situation) -> None:
        turns = script(self._book, situation)
        self._turns += turns
        self._meanings |= {turn: read_alone(self._book, turn.speech) for turn in turns if turn.role == self._role}

    def before(self, speech: Speech) -> Iterator[Speech]:
        place = self._place_of(read_alone(self._book, speech))
        if place is not None and place >= self._next:
            situation = self._turns[place].situation
            if self._next and self._turns[self._next - 1].situation is not situation:
                yield from self.rest()
            skipped = self._turns[self._next : place]
            yield from (turn.speech for turn in skipped if turn.situation is situation and turn.role != self._role)
            self._next = place + 1

    def rest(self) -> Iterator[Speech]:
        """What the other side says after the trainee's last turn."""
        while 0 < self._next < len(self._turns):
            turn = self._turns[self._next]
            if turn.role == self._role or turn.situation is not self._turns[self._next - 1].situation:
                return
            self._next += 1
            yield turn.speech

    def _place_of(self, said: Said) -> int | None:
        # The turn just taken competes too: the trainee may be going on after a pause.
        own = [i for i in range(max(0, self._next - 1), len(self._turns)) if self._turns[i].role == self._role]
        coming = [place for place in own if place >= self._next]
        scores = {
            place: likeness - _SKIP_COST * (coming.index(place) if place in coming else 1)
            for place in own
            if (likeness := _likeness(self._turns[place], self._meanings[self._turns[place]], said)) >= _LEAST_LIKENESS
        }
        if scores:
            return max(scores, key=lambda place: scores[place])
        is_stand_in = said.act in (Act.UNINTELLIGIBLE, Act.ACKNOWLEDGEMENT)
        return coming[0] if coming and is_stand_in and self._turns[coming[0]].step == "reply" else None


def _likeness(turn: Turn, due: Said, said: Said) -> float:
    if turn.step in _STEP_OF.values() or said.act in _STEP_OF:
        return float(_STEP_OF.get(said.act) == turn.step)
    if not due.content or not said.content:
        return float(not due.content and not said.content and bool(due.opening & said.opening))
    comparison = compare(due.claims, said.claims)
    of_due, of_said = overlap(due, said, comparison)
    return (of_due + of_said) / 2 - _SKIP_COST / 2 * len(comparison.differing) if of_said >= _LEAST_LIKENESS else 0.0
