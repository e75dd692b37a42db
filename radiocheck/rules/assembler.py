"""Groups passages into exchanges as they arrive. It judges nothing."""

from collections.abc import Iterator

from radiocheck.forms.align import occurrences
from radiocheck.forms.matcher import Match, match
from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Phrasebook
from radiocheck.rules.dialogue import Dialogue
from radiocheck.rules.facts import facts_of, repeats
from radiocheck.rules.informal import courtesies
from radiocheck.rules.listening import BARELY_HEARD
from radiocheck.rules.reading import Reading, best_reading, free_reading, lone_reply, nearest_reading
from radiocheck.rules.speeds import says

_PAUSE = 2.6
"""The longest silence within one phrase, in seconds."""
_AFTERTHOUGHT = 2.0
"""How long a last turn that seems faulty waits for its speaker to go on."""
_CONTACT = 30.0
_ENDS_TOO_SOON = 3.0
_LOST_REACH = 10.0
_GAIN = 4.0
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
        if self.open and self._is_finished(self.open):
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

    def _is_finished(self, dialogue: Dialogue) -> bool:
        """A turn that lacks something or differs stays open for a moment, since the speaker may go on."""
        if dialogue.awaited or dialogue.is_call:
            return dialogue.confirmation is not None
        message, reply = dialogue.message, dialogue.reply
        if dialogue.confirmation or reply is None:
            return bool(dialogue.confirmation) or message is None or message.is_complete
        said = message.values if message else {}
        due = [part for part in reply.parts if not part.is_optional and (not part.slots or part.slots & said.keys())]
        is_whole = all(part in reply.found for part in due) and dialogue.form.reply_mode != "facts"
        slots = {name for part in due for name in part.slots} & said.keys() - {"name"}
        return is_whole and all(reply.values.get(name) == said[name] for name in slots)

    def _take(self, passage: Passage, rest: list[Passage]) -> Iterator[Closed]:
        dialogue = self.open
        if dialogue and self._continues(dialogue, passage, rest):
            return
        is_called = dialogue is not None and dialogue.is_call and bool(dialogue.reply or dialogue.stand_in)
        reading = best_reading(self._book, passage, after_call=is_called)
        if self._stray and (joined := self._joined(self._stray, passage)):
            whole = best_reading(self._book, joined)
            if whole and whole.match.score > (reading.match.score if reading else 0) + _GAIN and whole.match.end > self._stray.length:
                passage, reading = joined, whole
        if not is_called:
            reading = lone_reply(self._book, passage, reading) or reading
        if reading and (before := passage.cut(0, reading.match.start)).length >= _SHORTEST_REST and before is not passage:
            if not is_called and (earlier := best_reading(self._book, before)) and earlier.form.kind.name in ("cab", "shunting"):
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

    def _continues(self, dialogue: Dialogue, passage: Passage, rest: list[Passage]) -> bool:
        """Gives the passage to the open exchange if it is its next turn, or more of its last one."""
        if not passage.tokens:
            return False
        book, awaited = self._book, dialogue.awaited
        if awaited == "confirmation" and says(book, passage, "rejection"):
            assert dialogue.reply
            dialogue.asides += [dialogue.reply.passage, passage]
            dialogue.reply = dialogue.stand_in = None
            return True
        if awaited == "reply" and dialogue.stand_in and dialogue.form.kind.needs_confirmation and not dialogue.confirmation:
            found = occurrences(book, passage, book.phrases["confirmation"])
            if found and found[0].start == 0:
                dialogue.confirmation = passage
                return True
        if awaited == "confirmation":
            found = occurrences(book, passage, book.phrases["confirmation"])
            if found and found[0].start <= 12 and not best_reading(book, passage.cut(0, found[0].end)):
                dialogue.confirmation = self._split(passage, found[0].end, rest)
                self._demote_stand_in(dialogue)
                return True
        reply = self._as_reply(dialogue, passage) if awaited == "reply" else None
        if not (reply and reply.is_complete) and self._extends(dialogue, passage, reply.score if reply else None):
            return True
        if reply:
            own = passage if dialogue.form.reply_mode == "facts" else self._split(passage, reply.end, rest, dialogue)
            dialogue.reply = reply if own is passage else match(book, own, dialogue.form.reply)
            self._demote_stand_in(dialogue)
            return True
        reading = best_reading(book, passage) if awaited == "reply" else None
        is_repeated = dialogue.form.kind.name in ("call", "emergency") and reading and reading.form is dialogue.form
        if is_repeated and reading and dialogue.message and reading.match.values == dialogue.message.values:
            dialogue.asides.append(passage)
            return True
        return False

    def _demote_stand_in(self, dialogue: Dialogue) -> None:
        if dialogue.stand_in and dialogue.stand_in.length < 25:
            dialogue.asides.append(dialogue.stand_in)
        dialogue.stand_in = None

    def _as_reply(self, dialogue: Dialogue, passage: Passage) -> Match | None:
        book, form, message = self._book, dialogue.form, dialogue.message
        assert message
        role = passage.first.role
        if role and role == message.passage.first.role:
            return None
        reply = match(book, passage, form.reply)
        if form.reply_mode == "facts":
            own = passage.cut(0, reply.start) if reply.found and reply.start > passage.length - reply.end else passage
            return reply if not message.passage.is_intelligible or repeats(book, message.passage, own) else None
        if form.kind.name == "emergency":
            other = best_reading(book, passage) if reply.has_keys else None
            return reply if reply.has_keys and not (other and other.match.score > reply.score) else None
        if dialogue.is_call:
            has_name = "name" in reply.values and reply.share > (0.4 if passage.is_heard else 0.7) and len(reply.found) > 1
            return reply if reply.has_keys or has_name else None
        substance = [found for part, found in reply.found.items() if not part.is_optional and "name" not in part.slots]
        if not substance or sum(found.score for found in substance) < _GAIN:
            return None
        if reply.is_complete and reply.share > 0.8:
            return reply
        rival = best_reading(book, passage)
        if rival and rival.form is not form and rival.match.start < reply.end and not (role and rival.form.speaker != role):
            is_opened = passage.tokens[0].word in book.words["reply-openers"]
            if not is_opened and rival.match.score > reply.score + _GAIN and rival.match.covered > reply.covered:
                return None
        return reply if reply.share >= 0.4 or reply.score >= 15 else None

    def _extends(self, dialogue: Dialogue, passage: Passage, rival: float | None) -> bool:
        """Joins a phrase across a pause when it explains the new words better than they stand alone."""
        last = dialogue.reply or dialogue.message
        joined = last and dialogue.latest is last.passage and self._joined(last.passage, passage)
        if not last or not joined:
            return False
        book, form = self._book, dialogue.form
        if dialogue.reply or form.is_fallback:
            whole = Reading(form, match(book, joined, last.parts))
        else:
            whole = best_reading(book, joined, after_call=bool(dialogue.call and dialogue.call.reply)) or Reading(form, last)
        alone = best_reading(book, passage)
        to_beat = max(rival or 0, alone.match.score - _GAIN if alone else 0, _GAIN)
        is_unsigned = form.reply_mode == "facts" and not last.is_complete and rival is None and not alone
        goes_on = is_unsigned and not says(book, passage, "understood") and bool(facts_of(book, passage))
        is_better = whole.match.score - last.score > to_beat and whole.match.end > last.passage.length
        # A finished turn takes more words only if its form explains most of them.
        is_explained = not last.is_complete or whole.match.covered - last.covered >= 0.6 * passage.length
        if not (passage.is_correction or goes_on or (is_better and is_explained)):
            return False
        if dialogue.reply:
            dialogue.reply = whole.match
        else:
            dialogue.form, dialogue.message = whole.form, whole.match
            dialogue.is_guess = dialogue.is_guess if whole.match.parts is last.parts and form.is_fallback else whole.is_guess
        return True

    def _joined(self, first: Passage, second: Passage) -> Passage | None:
        before, after = first.last, second.first
        is_close = before.end is None or after.start is None or after.start - before.end <= _PAUSE
        is_same = before.role == after.role and first.is_intelligible and second.is_intelligible
        is_same &= min(before.confidence, after.confidence) > BARELY_HEARD
        return first.joined(second) if is_close and is_same and first.length + second.length < 600 else None

    def _split(self, passage: Passage, end: int, rest: list[Passage], dialogue: Dialogue | None = None) -> Passage:
        """Cuts off what follows `end`, if that is another form or the next turn."""
        after = passage.cut(end, passage.length)
        if after.length < 5 or after is passage:
            return passage
        book = self._book
        is_next = bool(best_reading(book, after)) or (after.tokens[0].word in book.words["reply-openers"] and not (dialogue and dialogue.reply))
        if dialogue and not is_next:
            is_unlabelled = passage.first.role is None
            is_next = is_unlabelled and dialogue.form.kind.needs_confirmation and says(book, after, "confirmation")
        if not is_next:
            return passage
        rest.append(after)
        return passage.cut(0, end)

    def _is_echo(self, passage: Passage) -> bool:
        """A second person repeats the reply that has just been given."""
        last = self.open or self._closed
        return bool(last and last.reply and not last.is_call and match(self._book, passage, last.form.reply).share > 0.8)

    def _begin(self, reading: Reading, rest: list[Passage]) -> Iterator[Closed]:
        form, found = reading.form, reading.match
        own = found.passage if form.reply_mode == "facts" or not found.found else self._split(found.passage, found.end, rest)
        found = found if own is found.passage else match(self._book, own, found.parts)
        dialogue = Dialogue(form, None, found) if reading.is_reply else Dialogue(form, found, is_guess=reading.is_guess)
        stray, self._stray, self._chatter = self._stray, None, 0
        if reading.is_reply and stray and stray.is_heard and self._is_near(stray, own, form.kind.wait):
            dialogue.message, dialogue.is_guess = match(self._book, stray, form.message), True
        dialogue.follows_unheard = bool(stray and stray.is_heard and self._is_near(stray, own, _CONTACT))
        dialogue.is_lost = own.first.start is not None and own.first.start < self._lost_until
        current = self.open
        if current and current.awaited == "reply" and form.reply_mode == "none" and form.speaker == current.form.listener:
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
        is_courtesy = sum(len(token.word) for tokens in courtesies(book, passage) for token in tokens) > 0.4 * passage.length
        if dialogue and dialogue.awaited:
            asked = dialogue.reply.passage if dialogue.reply else dialogue.passages[0] if not dialogue.message else dialogue.message.passage
            is_other_side = not passage.first.role or passage.first.role != asked.first.role
            # Of two stand-ins, the unintelligible one may be the reply.
            if is_other_side and (dialogue.stand_in is None or not passage.is_intelligible):
                self._demote_stand_in(dialogue)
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
