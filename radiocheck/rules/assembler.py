"""Groups passages into exchanges as they arrive. It judges nothing."""

from collections.abc import Iterator

from radiocheck.forms.matcher import match
from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Phrasebook
from radiocheck.rules.dialogue import Dialogue
from radiocheck.rules.informal import courtesies
from radiocheck.rules.reading import Reading, best_reading, free_reading, lone_reply, nearest_reading
from radiocheck.rules.speeds import says
from radiocheck.rules.turns import GAIN, continues, demote_stand_in, is_finished, joined_up, split_off

_AFTERTHOUGHT = 2.0
"""How long a last turn that seems faulty waits for its speaker to go on."""
_CONTACT = 30.0
_ENDS_TOO_SOON = 3.0
_LOST_REACH = 10.0
_SHORTEST_REST = 6
_MOST_CHATTER = 3

Closed = Dialogue | Passage
"""A finished exchange, or a passage that belongs to none."""


class Assembler:
    def __init__(self, book: Phrasebook) -> None:
        self._book = book
        self.open: Dialogue | None = None
        self._closed: Dialogue | None = None
        """The exchange that came last, while nothing else has been said since."""
        self._stray: Passage | None = None
        self._chatter = 0
        self._lost_until = -1.0

    def feed(self, passage: Passage) -> Iterator[Closed]:
        if passage.first.start is not None:
            yield from self.tick(passage.first.start)
        pending = [passage]
        while pending:
            rest: list[Passage] = []
            yield from self._take(pending.pop(0), rest)
            pending[:0] = rest
        if self.open and is_finished(self.open):
            yield from self._close()

    def tick(self, now: float) -> Iterator[Closed]:
        dialogue = self.open
        if dialogue and (end := dialogue.latest.last.end) is not None:
            is_waiting = dialogue.awaited or dialogue.is_call
            if now - end > (dialogue.form.kind.wait if is_waiting else _AFTERTHOUGHT):
                yield from self._close()

    def lose(self, until: float) -> None:
        self._lost_until = until + _LOST_REACH
        if self.open:
            self.open.is_lost = True

    def finish(self, now: float | None) -> Iterator[Closed]:
        if self.open and now is not None and (end := self.open.latest.last.end) is not None:
            self.open.is_cut_short = now - end < _ENDS_TOO_SOON
        yield from self._close()

    def _close(self) -> Iterator[Closed]:
        if self.open:
            self._closed, self.open = self.open, None
            yield self._closed

    def _take(self, passage: Passage, rest: list[Passage]) -> Iterator[Closed]:
        dialogue = self.open
        if dialogue and continues(self._book, dialogue, passage, rest):
            return
        is_called = dialogue is not None and dialogue.is_call and bool(dialogue.reply or dialogue.stand_in)
        reading = best_reading(self._book, passage, after_call=is_called)
        if self._stray and (joined := joined_up(self._stray, passage)):
            whole = best_reading(self._book, joined)
            if (
                whole
                and whole.match.score > (reading.match.score if reading else 0) + GAIN
                and whole.match.end > self._stray.length
            ):
                passage, reading = joined, whole
        if not is_called:
            reading = lone_reply(self._book, passage, reading) or reading
        before = passage.cut(0, reading.match.start) if reading and not is_called else passage
        if reading and _SHORTEST_REST <= before.length < passage.length:
            earlier = best_reading(self._book, before)
            if earlier and earlier.form.kind.name in ("cab", "shunting"):
                rest += [before, passage.cut(reading.match.start, passage.length)]
                return
        if reading is None and not self._is_echo(passage):
            called = dialogue.form.listener if dialogue and is_called else None
            is_waiting = dialogue is not None and dialogue.awaited is not None and not dialogue.is_call
            if called or not (is_waiting and (passage.is_heard or says(self._book, passage, "understood"))):
                nearest = None if called else nearest_reading(self._book, passage)
                reading = nearest or free_reading(self._book, passage, called)
        if reading:
            yield from self._begin(reading, rest)
        else:
            yield from self._set_aside(passage)

    def _is_echo(self, passage: Passage) -> bool:
        """A second person repeats the reply that has just been given."""
        last = self.open or self._closed
        return bool(
            last and last.reply and not last.is_call and match(self._book, passage, last.form.reply).share > 0.8
        )

    def _begin(self, reading: Reading, rest: list[Passage]) -> Iterator[Closed]:
        form, found = reading.form, reading.match
        own = (
            found.passage
            if form.reply_mode == "facts" or not found.found
            else split_off(self._book, found.passage, found.end, rest)
        )
        found = found if own is found.passage else match(self._book, own, found.parts)
        dialogue = Dialogue(form, None, found) if reading.is_reply else Dialogue(form, found, is_guess=reading.is_guess)
        stray, self._stray, self._chatter = self._stray, None, 0
        if reading.is_reply and stray and stray.is_heard and self._is_near(stray, own, form.kind.wait):
            dialogue.message, dialogue.is_guess = match(self._book, stray, form.message), True
        dialogue.follows_unheard = bool(stray and stray.is_heard and self._is_near(stray, own, _CONTACT))
        dialogue.is_lost = own.first.start is not None and own.first.start < self._lost_until
        current = self.open
        if (
            current
            and current.awaited == "reply"
            and form.reply_mode == "none"
            and form.speaker == current.form.listener
        ):
            yield dialogue
            return
        if current and current.is_call and form.kind.name not in ("cab", "call"):
            dialogue.call, self.open = current, None
            dialogue.is_lost |= current.is_lost
        yield from self._close()
        last = self._closed
        if last and (last.call or last.has_contact or last.form.kind.name == "emergency"):
            dialogue.has_contact = self._is_near(last.latest, own, _CONTACT)
        self.open = dialogue

    def _is_near(self, first: Passage, second: Passage, seconds: float) -> bool:
        end, start = first.last.end, second.first.start
        return end is None or start is None or start - end <= seconds

    def _set_aside(self, passage: Passage) -> Iterator[Closed]:
        book, dialogue = self._book, self.open
        is_courtesy = (
            sum(len(token.word) for tokens in courtesies(book, passage) for token in tokens) > 0.4 * passage.length
        )
        if dialogue and dialogue.awaited:
            *_, asked = dialogue.turns.values()
            is_other_side = not passage.first.role or passage.first.role != asked.first.role
            # Of two stand-ins, the unintelligible one may be the reply.
            if is_other_side and (dialogue.stand_in is None or not passage.is_intelligible):
                demote_stand_in(dialogue)
                dialogue.stand_in = passage
                return
            self._chatter += 1
            if is_courtesy:
                dialogue.asides.append(passage)
                return
            if self._chatter < _MOST_CHATTER:
                yield passage
                return
        last = dialogue or self._closed
        if is_courtesy and last and self._is_near(last.latest, passage, last.form.kind.wait):
            if dialogue:
                dialogue.asides.append(passage)
            else:
                yield Dialogue(last.form, None, asides=[passage])
            return
        yield from self._close()
        if not (last and last.confirmation and passage.length < 20):
            self._closed = None
        self._stray = passage
        yield passage
