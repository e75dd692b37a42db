"""The state machine over acts. It keeps a thread for each pair of parties, and judges nothing."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from radiocheck.dialogue.amending import add_confirmation, add_rejection, add_reply, add_request_to_repeat, restate
from radiocheck.dialogue.beginning import answer_question, begin, set_aside
from radiocheck.dialogue.belonging import PAUSE, Bearing, orders
from radiocheck.dialogue.channel import PATIENCE, Channel, Closed
from radiocheck.dialogue.contacts import CONTACT_SECONDS
from radiocheck.dialogue.endings import is_finished, seconds_to_wait
from radiocheck.dialogue.exchange import Contact, Dialogue
from radiocheck.dialogue.joining import join_to_last_turn
from radiocheck.dialogue.replies import as_reply, is_acknowledgement_enough
from radiocheck.dialogue.sides import is_surely
from radiocheck.forms.schema import Phrasebook
from radiocheck.meaning.reader import Reader
from radiocheck.meaning.turn import Act, Turn

_ENDS_TOO_SOON, _LOST_REACH = 3.0, 10.0


class Threads:
    def __init__(self, book: Phrasebook, reader: Reader) -> None:
        self._channel = Channel(book, reader)
        self._before_previous: Turn | None = None

    @property
    def open(self) -> Sequence[Dialogue]:
        """The last to speak is last."""
        return self._channel.open

    def feed(self, turn: Turn) -> list[Closed]:
        channel = self._channel
        self._close_calls(channel.contacts.expire(turn, turn.first.start))
        channel.close_if(lambda dialogue: turn.turns_since(dialogue.latest) > PATIENCE)
        turn = self._whole_answer(turn)
        self._take(turn)
        self._before_previous, channel.previous = channel.previous, turn
        channel.close_if(is_finished)
        return self._flush()

    def tick(self, now: float) -> list[Closed]:
        def has_lapsed(dialogue: Dialogue, wait: float) -> bool:
            end = dialogue.latest.last.end
            return end is not None and now - end > wait

        channel = self._channel
        channel.close_if(lambda dialogue: has_lapsed(dialogue, seconds_to_wait(dialogue)))
        if channel.checklist and not channel.open and has_lapsed(channel.checklist, CONTACT_SECONDS / 2):
            channel.end_checklist()
        self._close_calls(channel.contacts.expire(now=now))
        return self._flush()

    def lose(self, until: float) -> None:
        self._channel.lost_until = until + _LOST_REACH
        for dialogue in self.open:
            dialogue.is_lost = True

    def finish(self, now: float | None) -> list[Closed]:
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
        if self._puts_on_hold(turn):
            channel.closed.append(turn)
        elif turn.act is Act.ANSWER or channel.contacts.is_answer(turn, channel.previous):
            self._take_back_call()
            channel.contacts.answer(turn)
        elif turn.act is Act.CONFIRMATION:
            if not add_confirmation(channel, turn):
                set_aside(channel, turn)
        elif not self._continues(turn):
            if turn.act is Act.CALL:
                channel.contacts.call(turn)
            elif not begin(channel, turn):
                set_aside(channel, turn)

    def _whole_answer(self, turn: Turn) -> Turn:
        """A pause may part «слушаю» from the name before it. That name is then taken back, and the two are joined."""
        channel, name = self._channel, self._channel.previous
        if turn.act is not Act.ANSWER or turn.parties or name is None or name.act is not Act.CALL:
            return turn
        is_timed = name.last.end is not None and name.is_near(turn, PAUSE)
        contact = channel.contacts.all[-1] if channel.contacts.all else None
        if contact is None or turn.is_by_same_speaker(name) is False or not any(one.surname for one in name.parties):
            return turn
        if contact.answer is name:
            contact.answer = None
        elif contact.call is name and is_timed and any(party.train for party in name.parties):
            channel.contacts.all.pop()
        else:
            return turn
        channel.previous = self._before_previous
        return channel.reader.join(name, turn)

    def _puts_on_hold(self, turn: Turn) -> bool:
        """«Подождите» to somebody who has just called is neither an answer nor a command."""
        previous, answered = self._channel.previous, self._channel.contacts.just_answered
        has_broken_in = previous is not None and (previous.act is Act.CALL or bool(answered and not answered.call))
        is_brief = len(turn.content) <= 4 and not any(claim.is_due and claim.concept for claim in turn.stated)
        return has_broken_in and is_brief and "travel.wait" in turn.names and turn.act is not Act.ANSWER

    def _take_back_call(self) -> None:
        """An answer shows that the turn before it was a call, however much else it seemed to say."""
        latest, call, contacts = self._channel.latest, self._channel.previous, self._channel.contacts
        if latest is None or call is None or latest.message is not call or latest.opening or contacts.waiting:
            return
        if (latest.addressees or call.is_garbled) and latest.form.is_fallback and not orders(call):
            self._channel.open.remove(latest)
            contacts.all = [one for one in contacts.all if latest.has_call or one is not latest.contact]
            contacts.call(call)

    def _continues(self, turn: Turn) -> bool:
        """Gives the turn to an open exchange, if it belongs to one."""
        channel = self._channel
        threads = [one for one in reversed(self.open) if one.message]
        if not threads:
            return self._follows_up(turn)
        latest, message = threads[0], threads[0].message
        assert message
        is_next = channel.previous is None or channel.previous.act not in (Act.CALL, Act.ANSWER)
        is_asked_anew = turn.act is Act.QUESTION and bool(latest.asides)
        if latest.is_question and is_next and (is_asked_anew or not turn.is_by_same_speaker(message)):
            return answer_question(channel, latest, turn)
        is_yes_or_no = not turn.opening.isdisjoint(("cue.yes", "cue.no")) and not turn.is_by_same_speaker(message)
        is_yes_or_no &= len(turn.content) < 2 and not turn.stated and latest.setting != "cab"
        if is_next and is_yes_or_no and latest.may_be_question and not latest.replies:
            return answer_question(channel, latest, turn)
        if not turn.tokens:
            return False
        own = channel.opened_by(turn) if turn.act is not Act.ACKNOWLEDGEMENT else None
        bearings = [Bearing(dialogue, turn, own) for dialogue in threads if not dialogue.is_question]
        nearest = bearings[0] if bearings and is_next else None
        steps = add_request_to_repeat, add_rejection, join_to_last_turn, _add_reply_and_command
        if nearest and any(step(channel, nearest) for step in steps):
            return True
        if replied := [one for one in bearings if self._is_reply(one, one.dialogue is latest, is_next)]:
            return self._reply_to_best(replied)
        if nearest and nearest.is_restatement():
            restate(channel, nearest.dialogue, turn)
            return True
        is_open_request = "cue.request" in message.names and not latest.replies
        if nearest and is_open_request and not nearest.is_by_sender and turn.content:
            return answer_question(channel, latest, turn)
        return self._follows_up(turn)

    def _is_reply(self, bearing: Bearing, is_latest: bool, is_next: bool) -> bool:
        if bearing.is_reply(is_next=is_next and is_latest):
            return True
        return is_latest and is_acknowledgement_enough(self._channel.book, bearing.dialogue, bearing.turn)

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
        needs_none = last.form.reply_mode == "none" and last.setting != "radio"
        is_shared = last.form.is_emergency or len(last.addressees) > len(last.replies) or needs_none
        if not is_shared or not last.is_just_before(turn) or (last.replies and orders(turn)):
            return False
        bearing = Bearing(last, turn, channel.opened_by(turn))
        is_echo = bearing.of_turn > 0.6 or (bearing.of_turn >= 0.4 and bearing.is_reply(is_next=False))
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


def _add_reply_and_command(channel: Channel, bearing: Bearing) -> bool:
    """A read-back that goes on to a command of the replier's own."""
    dialogue, place = bearing.dialogue, bearing.own_command
    if not place:
        return False
    echo, command = channel.reader.cut(bearing.turn, place)
    add_reply(channel, Bearing(dialogue, echo, None))
    # Whoever gets a command in reply reads that back first.
    dialogue.is_confirmation_waived = True
    if begun := begin(channel, command):
        begun.is_optional = dialogue.form.is_emergency
    return True
