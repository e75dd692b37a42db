"""Plays the other side for a trainee who is alone."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from radiocheck.core.events import Speech
from radiocheck.forms.schema import Phrasebook
from radiocheck.meaning.comparison import compare
from radiocheck.meaning.leftovers import overlap
from radiocheck.meaning.reader import read_alone
from radiocheck.meaning.turn import Act
from radiocheck.meaning.turn import Turn as Said
from radiocheck.training.scenario import Situation
from radiocheck.training.script import Turn, script

_LEAST_LIKENESS, _SKIP_COST, _REPLY_AS_MESSAGE_COST = 0.3, 0.08, 0.3
_MOST_HELD, _MOST_READINGS = 20, 8
_STEP_OF = {Act.CALL: "call", Act.ANSWER: "answer", Act.CONFIRMATION: "confirmation"}

_Places = tuple[int | None, ...]
"""Where each held utterance is in the script; None for one that resembles no turn."""


class Placed(NamedTuple):
    speech: Speech
    situation: Situation | None
    """None for talk beside the scenario."""


class Partner:
    """Finds which of the role's turns each utterance is, and supplies the other side's turns around it.

    Whatever is not the turn due is held back: only what follows shows whether it was an aside, took that turn's place
    or skipped it.
    """

    def __init__(self, book: Phrasebook, role: str) -> None:
        self._book, self._role = book, role
        self._turns: list[Turn] = []
        self._meanings: dict[Turn, Said] = {}
        self._next = 0
        self._held: list[Speech] = []
        self._readings: dict[_Places, float] = {(): 0.0}
        """The ways to place the held utterances with their scores, the best first."""
        self._unopened: set[Situation] = set()
        """Those whose message the trainee did not give, so that there is nothing to reply to."""

    def add(self, situation: Situation) -> None:
        turns = script(self._book, situation)
        self._turns += turns
        self._meanings |= {turn: read_alone(self._book, turn.speech) for turn in turns if turn.role == self._role}

    def hear(self, speech: Speech) -> list[Placed]:
        """The talk of both sides that is settled by now, in order."""
        said = read_alone(self._book, speech)
        scores = {
            (*places, place): round(so_far + score, 6)
            for places, so_far in self._readings.items()
            for place, score in self._scores(said, places).items()
        }
        ranked = sorted(scores, key=lambda places: -scores[places])[:_MOST_READINGS]
        self._held.append(speech)
        self._readings = {places: scores[places] for places in ranked}
        is_tied = len(ranked) > 1 and scores[ranked[0]] == scores[ranked[1]]
        is_settled = not is_tied and self._ends_as_due(ranked[0])
        return self.release() if is_settled or len(self._held) >= _MOST_HELD or not self._turns else []

    def release(self) -> list[Placed]:
        """What is held, where it cannot wait for more."""
        return list(self._play(next(iter(self._readings)), self._next))

    def finish(self) -> list[Placed]:
        """The trainee has said all, so the turns still unsaid count against a reading."""

        def score(places: _Places) -> float:
            return self._readings[places] - _SKIP_COST * len(self._skipped(places, len(self._turns)))

        places = max(self._readings, key=score)
        unsaid = self._own(self._after(places), len(self._turns))[: _unplaced_at_end(places)]
        talk = list(self._play(places, unsaid[-1] + 1 if unsaid else 0))
        return talk + [Placed(speech, self._turns[self._next - 1].situation) for speech in self.rest()]

    def before(self, speech: Speech) -> Iterator[Speech]:
        """The other side's turns that come before this utterance, for a caller that cannot wait."""
        talk = self.hear(speech) + self.release()
        return (one.speech for one in talk if one.speech is not speech)

    def rest(self) -> Iterator[Speech]:
        """What the other side says after the trainee's last turn."""
        while 0 < self._next < len(self._turns):
            turn = self._turns[self._next]
            if turn.role == self._role or turn.situation is not self._turns[self._next - 1].situation:
                return
            self._next += 1
            if turn.situation not in self._unopened:
                yield turn.speech

    def _play(self, places: _Places, end: int) -> Iterator[Placed]:
        held, self._held, self._readings = self._held, [], {(): 0.0}
        unplaced: list[Speech] = []
        for speech, place in zip(held, places, strict=True):
            if place is None:
                unplaced.append(speech)
                continue
            yield from self._pass_over(place, unplaced)
            yield Placed(speech, self._turns[place].situation)
            self._next, unplaced = place + 1, []
        yield from self._pass_over(end, unplaced)

    def _pass_over(self, end: int, unplaced: Sequence[Speech]) -> Iterator[Placed]:
        """Plays the script up to `end`. The last of the unplaced utterances stand in for the trainee's turns."""
        skipped = self._own(self._next, end)
        asides = max(0, len(unplaced) - len(skipped))
        yield from (Placed(speech, None) for speech in unplaced[:asides])
        stand_ins = dict(zip(skipped, unplaced[asides:], strict=False))
        begun = {
            self._turns[place].situation for place in (self._next - 1, *stand_ins, end) if 0 <= place < len(self._turns)
        }
        for place, turn in enumerate(self._turns[self._next : end], self._next):
            # One with a time window may yet come, in any order.
            is_played = turn.situation in begun or turn.situation.end is None
            if place in stand_ins:
                yield Placed(stand_ins[place], turn.situation)
            if turn.role == self._role and turn.step == "message":
                self._unopened.add(turn.situation)
            elif turn.role != self._role and is_played and turn.situation not in self._unopened:
                yield Placed(turn.speech, turn.situation)
        self._next = max(self._next, end)

    def _own(self, start: int, end: int) -> list[int]:
        return [place for place in range(start, end) if self._turns[place].role == self._role]

    def _after(self, places: _Places) -> int:
        return max((place + 1 for place in places if place is not None), default=self._next)

    def _skipped(self, earlier: _Places, place: int) -> list[int]:
        """The trainee's turns up to this place that nothing stands in for."""
        return self._own(self._after(earlier), place)[_unplaced_at_end(earlier) :]

    def _ends_as_due(self, places: _Places) -> bool:
        earlier, last = places[:-1], places[-1]
        if last is None or last < self._after(earlier):
            return False
        # Time windows may pass unused, and a simulator is waiting for the verdict.
        return all(self._turns[place].situation.end is not None for place in self._skipped(earlier, last))

    def _scores(self, said: Said, earlier: _Places) -> dict[int | None, float]:
        start = self._after(earlier)
        coming = self._own(start, len(self._turns))
        skips = {place: max(0, count - _unplaced_at_end(earlier)) for count, place in enumerate(coming)}
        # The turn just taken competes too: the trainee may be going on after a pause.
        skips |= dict.fromkeys(self._own(max(0, start - 1), start), 1)
        scores: dict[int | None, float] = {
            place: max(_SKIP_COST, likeness - _SKIP_COST * count)
            for place, count in skips.items()
            if (likeness := _likeness(self._turns[place], self._meanings[self._turns[place]], said)) >= _LEAST_LIKENESS
        }
        is_stand_in = said.act in (Act.UNINTELLIGIBLE, Act.ACKNOWLEDGEMENT)
        if not scores and coming and is_stand_in and self._turns[coming[0]].step == "reply":
            return {coming[0]: 0.0}
        return scores | {None: 0.0}


def _unplaced_at_end(places: _Places) -> int:
    return next((count for count, place in enumerate(reversed(places)) if place is not None), len(places))


def _likeness(turn: Turn, due: Said, said: Said) -> float:
    if turn.step in _STEP_OF.values() or said.act in _STEP_OF:
        return float(_STEP_OF.get(said.act) == turn.step)
    if not due.content or not said.content:
        return float(not due.content and not said.content and bool(due.opening & said.opening))
    comparison = compare(due.claims, said.claims)
    of_due, of_said = overlap(due, said, comparison)
    if of_said < _LEAST_LIKENESS:
        return 0.0
    likeness = (of_due + of_said) / 2 - _SKIP_COST / 2 * len(comparison.differing)
    # An order and the read-back of its report have the same words, but for «Понятно».
    if turn.step == "message" and "cue.understood" in said.opening and likeness > _LEAST_LIKENESS:
        return max(_LEAST_LIKENESS, likeness - _REPLY_AS_MESSAGE_COST)
    return likeness
