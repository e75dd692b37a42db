"""The state machine over acts. It keeps a thread for each pair of parties, and judges nothing."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from radiocheck.dialogue.amending import (
    add_confirmation,
    add_rejection,
    add_reply,
    add_request_to_repeat,
    confirm_in_passing,
    restate,
)
from radiocheck.dialogue.asides import is_afterword, may_confirm, set_aside
from radiocheck.dialogue.beginning import begin
from radiocheck.dialogue.belonging import Bearing
from radiocheck.dialogue.calling import calls_again, puts_on_hold, take_answer, whole_answer
from radiocheck.dialogue.channel import PATIENCE, Channel, Closed
from radiocheck.dialogue.contacts import CONTACT_SECONDS
from radiocheck.dialogue.endings import is_finished, seconds_to_wait
from radiocheck.dialogue.exchange import Contact, Dialogue
from radiocheck.dialogue.hindsight import is_in_doubt, settle
from radiocheck.dialogue.joining import join_to_last_turn
from radiocheck.dialogue.preambles import take_preamble
from radiocheck.dialogue.questions import answer_question
from radiocheck.dialogue.replies import as_reply, is_acknowledgement_enough
from radiocheck.dialogue.responding import (
    add_answer,
    add_reply_and_command,
    answer_question_in_reply,
    find_command_in_reply,
)
from radiocheck.dialogue.sides import is_surely
from radiocheck.forms.schema import Phrasebook
from radiocheck.meaning.acts import REPLY_OPENERS, is_obscure
from radiocheck.meaning.ordering import orders
from radiocheck.meaning.reader import Reader
from radiocheck.meaning.turn import Act, Turn

_ENDS_TOO_SOON, _LOST_REACH, _LONGEST_HOLD = 3.0, 10.0, 5.0


class Threads:
    def __init__(self, book: Phrasebook, reader: Reader) -> None:
        self._channel = Channel(book, reader)
        self._before_previous: Turn | None = None
        self._held: Turn | None = None
        """It waits for the next turn to show what it is."""

    @property
    def open(self) -> Sequence[Dialogue]:
        """The last to speak is last."""
        return self._channel.open

    def feed(self, turn: Turn) -> list[Closed]:
        channel = self._channel
        self._release(turn)
        self._close_calls(channel.contacts.expire(turn, turn.first.start))
        channel.close_if(lambda dialogue: turn.turns_since(dialogue.latest) > PATIENCE)
        if is_in_doubt(channel, turn):
            self._held = turn
        else:
            self._place(whole_answer(channel, turn, self._before_previous))
        return self._flush()

    def _release(self, following: Turn | None = None) -> None:
        held, self._held = self._held, None
        if held:
            self._place(held, following)

    def _place(self, turn: Turn, following: Turn | None = None) -> None:
        channel = self._channel
        if channel.latest and channel.latest.message is channel.previous:
            channel.latest.next_turn = turn
        if not (following and settle(channel, turn, following)):
            self._take(turn)
        channel.obscure = turn if is_obscure(turn) else channel.obscure
        self._before_previous, channel.previous = channel.previous, turn
        channel.close_if(is_finished)

    def tick(self, now: float) -> list[Closed]:
        def has_lapsed(dialogue: Dialogue, wait: float) -> bool:
            end = dialogue.latest.last.end
            return end is not None and now - end > wait

        channel = self._channel
        if self._held and self._held.last.end is not None and now - self._held.last.end <= _LONGEST_HOLD:
            return []
        self._release()
        channel.close_if(lambda dialogue: has_lapsed(dialogue, seconds_to_wait(dialogue)))
        if channel.checklist and not channel.open and has_lapsed(channel.checklist, CONTACT_SECONDS / 2):
            channel.end_checklist()
        self._close_calls(channel.contacts.expire(now=now))
        return self._flush()

    def lose(self, until: float) -> None:
        self._release()
        self._channel.lost_until = until + _LOST_REACH
        for dialogue in self.open:
            dialogue.is_lost = True

    def finish(self, now: float | None) -> list[Closed]:
        self._release()
        for dialogue in self.open:
            end = dialogue.latest.last.end
            dialogue.is_cut_short = now is not None and end is not None and now - end < _ENDS_TOO_SOON
        self._channel.close_if(lambda _: True)
        self._channel.end_checklist()
        self._close_calls(self._channel.contacts.expire())
        return self._flush()

    def _flush(self) -> list[Closed]:
        closed, self._channel.closed = self._channel.closed, []
        return closed

    def _close_calls(self, contacts: Iterable[Contact]) -> None:
        """A call and answer that no message followed are an exchange by themselves."""
        for contact in contacts:
            called = contact.called or contact.answerer
            role = called.role if called and called.role else "driver"
            forms = [form for form in self._channel.book.forms.values() if form.kind.name == "call"]
            if form := next((form for form in forms if form.listener == role), next(iter(forms), None)):
                call = Dialogue(form, None, contact.setting, form.speaker, role, contact=contact, opening=contact)
                self._channel.closed.append(call)

    def _take(self, turn: Turn) -> None:
        channel = self._channel
        if puts_on_hold(channel, turn):
            channel.closed.append(turn)
        elif any(step(channel, turn) for step in (take_answer, calls_again, confirm_in_passing, take_preamble)):
            return
        elif turn.act is Act.CONFIRMATION:
            if not add_confirmation(channel, turn):
                set_aside(channel, turn)
        elif is_afterword(channel, turn) or may_confirm(channel, turn):
            set_aside(channel, turn)
        elif not self._continues(turn):
            if turn.act is Act.CALL:
                channel.contacts.call(turn)
            elif not begin(channel, turn):
                set_aside(channel, turn)

    def _continues(self, turn: Turn) -> bool:
        """Gives the turn to an open exchange, if it belongs to one."""
        channel = self._channel
        if answer_question_in_reply(channel, turn):
            return True
        find_command_in_reply(channel, turn)
        threads = [one for one in reversed(self.open) if one.message]
        if not threads:
            return self._follows_up(turn)
        latest, message = threads[0], threads[0].message
        assert message
        is_next = channel.previous is None or channel.previous.act not in (Act.CALL, Act.ANSWER)
        is_asked_anew = turn.act is Act.QUESTION and bool(latest.asides)
        if latest.is_question and is_next and (is_asked_anew or not turn.is_by_same_speaker(message)):
            return answer_question(channel, latest, turn)
        if not turn.tokens:
            return False
        own = channel.opened_by(turn) if turn.act is not Act.ACKNOWLEDGEMENT else None
        bearings = [Bearing(dialogue, turn, own) for dialogue in threads if not dialogue.is_question]
        nearest = bearings[0] if bearings and is_next else None
        last = channel.last_closed
        is_passed_over = last is not None and last.latest.turns_since(latest.latest) > 0
        is_latest_next = is_next and not (is_passed_over and latest.form.is_emergency)
        steps = add_request_to_repeat, add_rejection, add_answer, join_to_last_turn, add_reply_and_command
        if nearest and any(step(channel, nearest) for step in steps):
            return True
        if replied := [one for one in bearings if self._is_reply(one, one.dialogue is latest, is_latest_next)]:
            return self._reply_to_best(replied)
        if nearest and nearest.is_restatement():
            restate(channel, nearest.dialogue, turn)
            return True
        if nearest and nearest.is_unshared_reply:
            add_reply(channel, nearest)
            return True
        is_open_request = "cue.request" in message.names and not latest.replies
        if nearest and is_open_request and not nearest.is_by_sender and turn.content:
            return answer_question(channel, latest, turn)
        return self._follows_up(turn)

    def _is_reply(self, bearing: Bearing, is_latest: bool, is_next: bool) -> bool:
        if bearing.is_reply(is_next=is_next and is_latest):
            return True
        is_near = is_next or not bearing.dialogue.form.is_emergency
        return is_latest and is_near and is_acknowledgement_enough(self._channel.book, bearing.dialogue, bearing.turn)

    def _reply_to_best(self, replied: Sequence[Bearing]) -> bool:
        def rank(one: Bearing) -> tuple[bool, float]:
            is_signed_so = any(is_surely(party, one.dialogue.partner) for party in one.turn.parties)
            return is_signed_so, one.of_message + one.of_turn + 0.3 * (one.dialogue.awaited == "reply")

        best = max(replied, key=rank)
        if best.dialogue.message and "cue.request" in best.dialogue.message.names and orders(best.turn):
            return answer_question(self._channel, best.dialogue, best.turn)
        add_reply(self._channel, best)
        for other in replied:
            # One read-back may cover two call-outs.
            if other.dialogue.setting == "cab" and not other.dialogue.replies and other.of_message > 0.7:
                add_reply(self._channel, other)
        return True

    def _follows_up(self, turn: Turn) -> bool:
        """A second acknowledgement or read-back, or the echo of a report that needs none."""
        channel, last = self._channel, self._channel.last_closed
        if last is None or last.message is None or last.confirmation or self.open or not turn.content:
            return False
        if (
            turn.act is Act.QUESTION
            or turn.is_private
            or (last.is_sequel and last.replies and last.form.reply_mode == "none")
        ):
            return False
        needs_none = last.form.reply_mode == "none" and last.setting != "radio"
        is_shared = last.form.is_emergency or len(last.addressees) > len(last.replies) or needs_none
        # In the park nothing closes a read-back, and it may be given once more.
        is_shared |= last.setting == "park" and last.latest is channel.previous and not turn.leading and last.is_mended
        if not is_shared or not last.is_just_before(turn) or (last.replies and orders(turn)):
            return False
        bearing = Bearing(last, turn, channel.opened_by(turn))
        is_echo = bearing.of_turn > 0.6 or (bearing.of_turn >= 0.4 and bearing.is_reply(is_next=False))
        is_echo |= last.form.is_emergency and not REPLY_OPENERS.isdisjoint(turn.opening)
        is_echo |= needs_none and last.setting == "park" and bool(bearing.comparison.differing) and not turn.leading
        if bearing.is_by_sender or not is_echo:
            return False
        same = Dialogue(last.form, last.fit, last.setting, last.speaker, last.listener, last.sender, last.addressees)
        sequel = replace(same, due=last.due, is_sequel=True, is_optional=True)
        reply = as_reply(channel.book, sequel, turn, bearing.comparison)
        sequel.replies = [reply]
        channel.note_signature(turn, reply.party.role if reply.party else None)
        channel.closed.append(sequel)
        channel.last_closed = sequel
        return True
