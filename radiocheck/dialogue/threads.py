"""The state machine over acts. It keeps a thread for each pair of parties, and judges nothing."""

from collections.abc import Callable

from radiocheck.dialogue.belonging import PAUSE, Bearing, orders
from radiocheck.dialogue.checklists import as_item, is_item, with_item
from radiocheck.dialogue.contacts import CONTACT_SECONDS, Contacts
from radiocheck.dialogue.exchange import Contact, Dialogue
from radiocheck.dialogue.opening import Opener, as_reply, lone_reply, set_message
from radiocheck.dialogue.sides import difference, is_surely, sender_and_addressees, side_of
from radiocheck.forms.schema import Phrasebook
from radiocheck.meaning.acts import REPLY_OPENERS, is_substantial
from radiocheck.meaning.fitting import fit
from radiocheck.meaning.reader import LONGEST_TURN, Reader
from radiocheck.meaning.recognition import by_reply
from radiocheck.meaning.turn import Act, Turn

_CORRECTION, _AFTERTHOUGHT = 1.0, 2.0
"""How long a last turn waits for its speaker to correct it, and to finish it."""
_ENDS_TOO_SOON, _LOST_REACH = 3.0, 10.0
_PATIENCE = 8
"""The turns of other talk after which an exchange is over, where there are no times."""

Closed = Dialogue | Turn
"""A finished exchange, or a turn that belongs to none."""


class Threads:
    def __init__(self, book: Phrasebook, reader: Reader) -> None:
        self._book, self._reader, self._contacts = book, reader, Contacts()
        self.open: list[Dialogue] = []
        """The last to speak is last."""
        self._checklist: Dialogue | None = None
        self._last: Dialogue | None = None
        self._previous: Turn | None = None
        self._stray: Turn | None = None
        self._station_signed = -2 * _PATIENCE
        self._lost_until = -1.0
        self._closed: list[Closed] = []

    def feed(self, turn: Turn) -> list[Closed]:
        for contact in self._contacts.expire(turn, turn.first.start):
            self._closed += self._call_alone(contact)
        self._close_if(lambda dialogue: max(turn.speech) - max(dialogue.latest.speech) > _PATIENCE)
        self._take(turn)
        self._previous = turn
        self._close_if(_is_finished)
        return self._flush()

    def tick(self, now: float) -> list[Closed]:
        def has_lapsed(dialogue: Dialogue, wait: float) -> bool:
            end = dialogue.latest.last.end
            return end is not None and now - end > wait

        self._close_if(lambda dialogue: has_lapsed(dialogue, _wait(dialogue)))
        if self._checklist and not self.open and has_lapsed(self._checklist, CONTACT_SECONDS / 2):
            self._end_checklist()
        for contact in self._contacts.expire(now=now or 0.001):
            self._closed += self._call_alone(contact)
        return self._flush()

    def lose(self, until: float) -> None:
        self._lost_until = until + _LOST_REACH
        for dialogue in self.open:
            dialogue.is_lost = True

    def finish(self, now: float | None) -> list[Closed]:
        for dialogue in self.open:
            end = dialogue.latest.last.end
            dialogue.is_cut_short = now is not None and end is not None and now - end < _ENDS_TOO_SOON
        self._close_if(lambda _: True)
        self._end_checklist()
        for contact in self._contacts.expire():
            self._closed += self._call_alone(contact)
        return self._flush()

    def _flush(self) -> list[Closed]:
        closed, self._closed = self._closed, []
        return closed

    def _close_if(self, is_over: Callable[[Dialogue], bool]) -> None:
        for dialogue in [one for one in self.open if is_over(one)]:
            self.open.remove(dialogue)
            if dialogue.form.is_checklist and dialogue.fit:
                self._checklist = with_item(self._book, self._reader, self._checklist, dialogue)
                if self._checklist.fit and not self._checklist.fit.flawed and not self.open:
                    self._end_checklist()
            elif (
                dialogue.replies
                or not dialogue.is_guess
                or (dialogue.stand_in and dialogue.stand_in.act is Act.ACKNOWLEDGEMENT and dialogue.due)
            ):
                self._closed.append(dialogue)
            else:
                self._closed += dialogue.all_turns
                continue
            self._last = dialogue

    def _end_checklist(self) -> None:
        self._closed += filter(None, [self._checklist])
        self._checklist = None

    def _call_alone(self, contact: Contact) -> list[Dialogue]:
        called = contact.called or contact.answerer
        role = called.role if called and called.role else "driver"
        forms = [form for form in self._book.forms.values() if form.kind.name == "call"]
        form = next((form for form in forms if form.listener == role), next(iter(forms), None))
        return (
            [Dialogue(form, None, contact.setting, form.speaker, role, contact=contact, opening=contact)]
            if form
            else []
        )

    def _take(self, turn: Turn) -> None:
        act = turn.act
        if act is Act.ANSWER or self._contacts.is_answer(turn, self._previous):
            self._take_back_call()
            self._contacts.answer(turn)
        elif act is Act.CONFIRMATION:
            self._confirm(turn)
        elif not self._continues(turn):
            if act is Act.CALL:
                self._contacts.call(turn)
            elif not self._begin(turn):
                self._set_aside(turn)

    def _take_back_call(self) -> None:
        """An answer shows that the turn before it was a call, however much else it seemed to say."""
        latest, call = self.open[-1] if self.open else None, self._previous
        if latest is None or call is None or latest.message is not call or latest.opening or self._contacts.waiting:
            return
        is_like_call = bool(latest.addressees) or any(token.is_garble for token in call.tokens)
        if is_like_call and latest.form.is_fallback and not orders(call):
            self.open.remove(latest)
            self._contacts.all = [one for one in self._contacts.all if latest.has_call or one is not latest.contact]
            self._contacts.call(call)

    def _touch(self, dialogue: Dialogue, turn: Turn) -> None:
        self.open = [*(other for other in self.open if other is not dialogue), dialogue]
        if dialogue.contact:
            self._contacts.use(dialogue.contact, turn)

    def _confirm(self, turn: Turn) -> None:
        waiting = [one for one in reversed(self.open) if one.replies or one.stand_in]
        named = [one for one in waiting if any(is_surely(party, one.partner) for party in turn.parties)]
        dialogue = next(iter(named + waiting), None)
        last = self._last
        if last and last.reply is self._previous and not named and not (dialogue and dialogue.latest is self._previous):
            # It confirms a read-back that needed no confirmation.
            dialogue = None
        if dialogue is None or (dialogue.reply and turn.is_by_same_speaker(dialogue.reply)):
            self._set_aside(turn)
        elif dialogue.message and turn.is_by_same_speaker(dialogue.message) is False and len(dialogue.addressees) > 1:
            dialogue.asides.append(turn)
        else:
            dialogue.confirmation = turn
            if dialogue.awaited != "reply":
                _demote_stand_in(dialogue)
            self._touch(dialogue, turn)

    def _opened_by(self, turn: Turn) -> Dialogue | None:
        waiting = self._contacts.waiting
        latest = self._contacts.all[-1] if self._contacts.all else None
        sender, addressees = sender_and_addressees(
            turn, latest.answerer or latest.called if latest and latest.is_fresh and latest.answer else None
        )
        if waiting and waiting.called and waiting.call is self._previous and not addressees:
            addressees = [waiting.called]
        contact = self._contacts.between(sender, addressees)
        before = self.open[-1] if self.open and not self.open[-1].is_guess else self._last
        before = before if before and before.latest.is_near(turn, CONTACT_SECONDS) else None
        if contact and not contact.is_fresh and before and before.contact is not contact and not (sender or addressees):
            contact = None
        return Opener(self._book, turn, sender, addressees, contact, before).open()

    def _continues(self, turn: Turn) -> bool:
        """Gives the turn to an open exchange, if it belongs to one."""
        threads = [one for one in reversed(self.open) if one.message]
        if not threads:
            return self._follows_up(turn)
        latest = threads[0]
        is_next = self._previous is None or self._previous.act not in (Act.CALL, Act.ANSWER)
        if latest.is_question and is_next and not (latest.message and turn.is_by_same_speaker(latest.message)):
            return self._answer_question(latest, turn)
        if not turn.tokens:
            return False
        own = self._opened_by(turn) if turn.act is not Act.ACKNOWLEDGEMENT else None
        bearings = [Bearing(dialogue, turn, own) for dialogue in threads if not dialogue.is_question]
        if bearings and is_next and (self._objects(bearings[0]) or self._goes_on(bearings[0], own)):
            return True
        if bearings and is_next and (place := bearings[0].own_command):
            echo, command = self._reader.cut(turn, place)
            self._reply(Bearing(latest, echo, None))
            # Whoever gets a command in reply reads that back first.
            latest.is_confirmation_waived = True
            if begun := self._begin(command):
                begun.is_optional = latest.form.kind.name == "emergency"
            return True
        replied = [
            one
            for one in bearings
            if one.is_reply(is_next and one.dialogue is latest)
            or (turn.act is Act.ACKNOWLEDGEMENT and one.dialogue is latest and self._is_enough(latest, turn))
        ]
        if replied:
            best = max(
                replied,
                key=lambda one: (
                    any(is_surely(p, one.dialogue.partner) for p in turn.parties),
                    one.of_message + one.of_turn + 0.3 * (one.dialogue.awaited == "reply"),
                ),
            )
            if best.dialogue.message and "cue.request" in best.dialogue.message.names and orders(turn):
                return self._answer_question(best.dialogue, turn)
            self._reply(best)
            for other in replied:
                # One read-back may cover two call-outs.
                if (
                    other is not best
                    and other.dialogue.setting == "cab"
                    and not other.dialogue.replies
                    and other.of_message > 0.7
                ):
                    self._reply(other)
            return True
        if bearings and is_next and bearings[0].is_restatement():
            self._restate(latest, turn)
            return True
        if (
            is_next
            and latest.message
            and "cue.request" in latest.message.names
            and not latest.replies
            and bearings
            and not bearings[0].is_by_sender
            and turn.content
        ):
            return self._answer_question(latest, turn)
        return self._follows_up(turn)

    def _is_enough(self, dialogue: Dialogue, turn: Turn) -> bool:
        """Whether a bare «понял» or «выполняю» is all the reply that is due."""
        if dialogue.replies or (dialogue.message and turn.is_by_same_speaker(dialogue.message)):
            return False
        reply = fit(self._book, turn, dialogue.form.reply)
        return dialogue.is_optional or (
            dialogue.form.reply_mode == "parts"
            and dialogue.form.is_word_for_word
            and "cue.complying" in turn.names
            and reply.found > 0
        )

    def _reply(self, bearing: Bearing) -> None:
        dialogue, turn = bearing.dialogue, bearing.turn
        if (
            dialogue.setting == "cab"
            and dialogue.form.is_fallback
            and dialogue.message
            and not dialogue.is_answer
            and (reading := by_reply(self._book, dialogue.message, turn))
        ):
            dialogue.form = reading.form
            set_message(dialogue, reading.fit)
        reply = as_reply(self._book, dialogue, turn, bearing.comparison)
        for place, earlier in enumerate(dialogue.replies):
            is_same = turn.is_by_same_speaker(earlier.turn)
            is_other = (
                earlier.party
                and reply.party
                and (
                    difference(earlier.party, reply.party)
                    or side_of(earlier.party.role) != side_of(reply.party.role or earlier.party.role)
                )
            )
            if is_same or (is_same is None and not is_other and (len(dialogue.addressees) < 2 or dialogue.is_reopened)):
                joined = (
                    self._reader.join(earlier.turn, turn, is_new_version=True)
                    if len(earlier.turn.tokens) < LONGEST_TURN
                    else turn
                )
                dialogue.replies[place] = as_reply(self._book, dialogue, joined)
                break
        else:
            dialogue.replies.append(reply)
        dialogue.is_reopened = dialogue.is_asked_again = False
        _demote_stand_in(dialogue)
        self._touch(dialogue, turn)
        self._note_signature(turn, reply.party.role if reply.party and reply.party.surname else None)
        if dialogue.contact and not dialogue.contact.call and not dialogue.contact.answerer:
            dialogue.contact.answer, dialogue.contact.answerer = dialogue.contact.answer or turn, reply.party

    def _objects(self, bearing: Bearing) -> bool:
        """A request to repeat, a rejection, or a question about the message."""
        dialogue, turn = bearing.dialogue, bearing.turn
        is_query = (
            turn.act is Act.QUESTION
            and dialogue.awaited == "reply"
            and not bearing.is_by_sender
            and not bearing.is_reply(True)
            and not turn.leading
        )
        if turn.act is Act.REPEAT_REQUEST or is_query:
            if bearing.is_by_sender is not False and is_substantial(turn) and bearing.of_turn > 0.5 and not is_query:
                self._restate(dialogue, turn)
            elif bearing.is_by_sender is False and bearing.of_message > 0.5:
                return False
            else:
                _demote_stand_in(dialogue)
                dialogue.asides.append(turn)
                dialogue.is_asked_again = not bearing.is_by_sender and not (
                    dialogue.replies and bearing.is_by_sender is None
                )
                dialogue.is_reopened |= bool(dialogue.replies) and not dialogue.is_asked_again
                self._touch(dialogue, turn)
            return True
        if turn.act is not Act.REJECTION or (dialogue.is_reopened and bearing.is_by_sender is not True):
            return False
        is_own_slip = "cue.correction" in turn.opening and dialogue.replies and not bearing.comparison.differing
        if bearing.is_by_sender is False or (bearing.is_by_sender is None and is_own_slip and turn.content):
            if dialogue.replies:
                self._reply(bearing)
            return bool(dialogue.replies)
        self._restate(dialogue, turn)
        dialogue.is_reopened = bool(dialogue.replies)
        return True

    def _restate(self, dialogue: Dialogue, turn: Turn) -> None:
        assert dialogue.message
        if len(dialogue.message.tokens) < LONGEST_TURN and turn.content:
            self._replace_message(dialogue, self._reader.join(dialogue.message, turn, is_new_version=True))
        else:
            dialogue.asides.append(turn)
        dialogue.is_asked_again, dialogue.is_reopened = False, bool(dialogue.replies) and dialogue.is_reopened
        _demote_stand_in(dialogue)
        self._touch(dialogue, turn)

    def _replace_message(self, dialogue: Dialogue, message: Turn, whole: Dialogue | None = None) -> None:
        if whole and whole.fit and not dialogue.form.is_checklist:
            dialogue.form, dialogue.setting, dialogue.is_guess = whole.form, whole.setting, whole.is_guess
            dialogue.speaker, dialogue.listener, dialogue.addressees = (
                whole.speaker,
                whole.listener,
                whole.addressees or dialogue.addressees,
            )
        sender, _ = sender_and_addressees(message, None)
        dialogue.sender = dialogue.sender if dialogue.sender and dialogue.sender.surname else sender or dialogue.sender
        set_message(dialogue, fit(self._book, message, dialogue.form.message))
        if dialogue.form.is_checklist:
            as_item(self._book, dialogue.form, dialogue)
        dialogue.replies = [as_reply(self._book, dialogue, reply.turn) for reply in dialogue.replies]
        self._sign(dialogue)

    def _goes_on(self, bearing: Bearing, own: Dialogue | None) -> bool:
        """Joins a phrase across a pause, when the whole is understood better than its pieces."""
        dialogue, turn = bearing.dialogue, bearing.turn
        last = dialogue.replies[-1].turn if dialogue.replies else dialogue.message
        is_fresh_turn = not REPLY_OPENERS.isdisjoint(turn.opening) or turn.act in (Act.QUESTION, Act.ACKNOWLEDGEMENT)
        if (
            last is None
            or last is not dialogue.latest
            or turn.is_by_same_speaker(last) is False
            or is_fresh_turn
            or not last.tokens
        ):
            return False
        if not last.is_near(turn, PAUSE) or len(last.tokens) + len(turn.tokens) > LONGEST_TURN:
            return False
        is_signature = not turn.content and any(party.surname for party in turn.parties)
        if dialogue.replies:
            before = dialogue.replies[-1]
            lacking = [claim for claim in before.comparison.missing if claim in dialogue.due]
            completes = (
                bearing.of_turn >= 0.5
                and not bearing.is_by_sender
                and any(ours in lacking for ours, _ in (*bearing.comparison.returned, *bearing.comparison.differing))
            )
            if not (
                (completes and not (own and own.form.is_practised and own.fit and not own.fit.flawed))
                or (is_signature and not (before.party and before.party.surname))
            ):
                return False
            dialogue.replies[-1] = as_reply(self._book, dialogue, self._reader.join(last, turn))
            return True
        assert dialogue.fit
        if dialogue.form.is_checklist:
            is_more = (
                bearing.is_by_sender is not False and bearing.of_turn < 0.5 and is_item(self._book, dialogue, turn)
            )
            if is_more:
                self._replace_message(dialogue, self._reader.join(last, turn))
            return is_more
        is_unsigned = (
            dialogue.setting != "cab"
            and not (dialogue.sender and dialogue.sender.surname)
            and any("name" in part.slots for part in dialogue.form.message)
        )
        if (
            bearing.is_by_sender is False
            or bearing.of_turn >= 0.6
            or not (dialogue.fit.flawed or is_unsigned or dialogue.form.is_fallback or len(dialogue.form.message) < 4)
        ):
            return False
        joined = self._reader.join(last, turn)
        whole = self._opened_by(joined)
        if whole is None or whole.fit is None:
            return False
        alone = own.fit.found if own and own.fit and own.form.is_practised and not own.fit.flawed else 0
        is_better = (
            whole.form.is_practised
            and whole.fit.found - dialogue.fit.found > max(alone, 0.5)
            and whole.fit.lacking <= dialogue.fit.lacking + 0.5 * (whole.fit.found - dialogue.fit.found)
        )
        is_rest = (
            is_unsigned
            and dialogue.setting == "radio"
            and not (own and own.addressees)
            and turn.act is not Act.CHATTER
            and (is_signature or (turn.act is not Act.CALL and (bearing.is_by_sender or bearing.of_turn < 0.3)))
        )
        if is_better or is_rest or (is_signature and is_unsigned):
            self._replace_message(
                dialogue, joined, whole if not (whole.form.is_fallback and dialogue.form.is_fallback) else None
            )
            return True
        return False

    def _answer_question(self, question: Dialogue, turn: Turn) -> bool:
        """An answer needs no read-back, unless it is a command."""
        if turn.act in (Act.CALL, Act.REPEAT_REQUEST) and not any(party.surname for party in turn.parties):
            question.asides += [turn] * (turn.act is Act.REPEAT_REQUEST)
            return turn.act is Act.REPEAT_REQUEST
        if question.asides and turn.act is Act.QUESTION:
            question.asides.append(turn)
            return True
        question.form = self._book.forms.get("free-question", question.form)
        question.replies = [as_reply(self._book, question, turn)]
        contact, party = question.contact, question.replies[0].party
        if contact is None and question.setting != "cab":
            contact = Contact(
                question.setting,
                turn,
                answer=turn,
                called=next(iter(question.addressees), None),
                answerer=party,
                caller=question.sender,
                is_fresh=False,
            )
        if contact:
            self._contacts.use(contact, turn)
        self._close_if(lambda dialogue: dialogue is question)
        if turn.act in (Act.STATEMENT, Act.REJECTION, Act.QUESTION) and (answer := self._begin(turn)):
            answer.speaker, answer.listener, answer.is_signed = turn.role or question.listener, question.speaker, True
            answer.partner = question.sender or (
                contact.caller if contact and question.partner is not contact.caller else contact and contact.answerer
            )
            answer.is_optional = not (orders(turn) and question.setting != "cab") and not answer.is_question
            answer.is_answer, answer.is_guess = True, answer.is_guess or answer.is_optional
            if (
                answer.is_optional
                and answer.form.is_practised
                and (
                    free := self._book.forms.get(
                        {"cab": "free-cab", "park": "free-shunting"}.get(answer.setting, "free-report")
                    )
                )
            ):
                answer.form = free
                set_message(answer, fit(self._book, turn, free.message))
        return True

    def _follows_up(self, turn: Turn) -> bool:
        """A second acknowledgement or read-back, or the echo of a report that needs none."""
        last = self._last
        if (
            last is None
            or last.message is None
            or last.confirmation
            or self.open
            or not turn.content
            or not last.latest.is_near(turn, last.form.kind.wait)
        ):
            return False
        is_shared = (
            last.form.kind.name == "emergency"
            or len(last.addressees) > len(last.replies)
            or (last.form.reply_mode == "none" and last.setting != "radio")
        )
        if not is_shared or max(turn.speech) - max(last.latest.speech) > 2:
            return False
        bearing = Bearing(last, turn, self._opened_by(turn))
        if (
            bearing.is_by_sender
            or bearing.of_turn < 0.4
            or not (bearing.is_reply(False) or bearing.of_turn > 0.6)
            or (last.replies and orders(turn))
        ):
            return False
        sequel = Dialogue(
            last.form,
            last.fit,
            last.setting,
            last.speaker,
            last.listener,
            last.sender,
            last.addressees,
            due=last.due,
            is_sequel=True,
            is_optional=True,
        )
        sequel.replies = [as_reply(self._book, sequel, turn, bearing.comparison)]
        self._note_signature(turn, sequel.replies[0].party.role if sequel.replies[0].party else None)
        self._closed.append(sequel)
        self._last = sequel
        return True

    def _begin(self, turn: Turn) -> Dialogue | None:
        latest = self.open[-1] if self.open else None
        is_awaited = latest is not None and latest.awaited is not None and not latest.is_guess
        is_response = not REPLY_OPENERS.isdisjoint(turn.opening) or turn.act in (
            Act.UNINTELLIGIBLE,
            Act.REPEAT_REQUEST,
            Act.ACKNOWLEDGEMENT,
            Act.CHATTER,
        )
        is_called = (
            bool(self._contacts.all)
            and self._contacts.all[-1].is_fresh
            and self._contacts.all[-1].answer is self._previous
        )
        if (
            (is_awaited and is_response and not is_called)
            or (turn.act is Act.ACKNOWLEDGEMENT or turn.act is Act.REPEAT_REQUEST)
            or (turn.act is Act.UNINTELLIGIBLE and not is_called)
        ):
            return None
        dialogue = lone_reply(self._book, turn) or self._opened_by(turn)
        if (
            self._stray
            and self._stray is self._previous
            and self._stray.tokens
            and self._stray.is_near(turn, PAUSE)
            and turn.is_by_same_speaker(self._stray) is not False
            and not (dialogue and dialogue.fit and dialogue.form.is_practised and not dialogue.fit.flawed)
        ):
            whole = self._opened_by(self._reader.join(self._stray, turn))
            if (
                whole
                and whole.fit
                and whole.form.is_practised
                and whole.fit.found > (dialogue.fit.found if dialogue and dialogue.fit else 0) + 0.5
            ):
                dialogue = whole
        if dialogue is None or (dialogue.is_guess and is_awaited and any(token.is_garble for token in turn.tokens)):
            return None
        is_interjection = (
            is_awaited
            and latest
            and dialogue.form.reply_mode == "none"
            and dialogue.speaker in (latest.listener, *(party.role for party in latest.addressees))
            and dialogue.setting == "park"
        )
        if not is_interjection:
            self._close_if(lambda other: not _may_interleave(other, dialogue))
        checklist = self._checklist
        if (
            checklist
            and dialogue.setting == "cab"
            and dialogue.fit
            and not dialogue.form.is_checklist
            and is_item(self._book, checklist, turn)
        ):
            dialogue.form = checklist.form
        elif not dialogue.is_guess:
            self._end_checklist()
        if dialogue.form.is_checklist:
            as_item(self._book, dialogue.form, dialogue)
        if (
            self._stray
            and self._stray.is_near(turn, CONTACT_SECONDS)
            and max(turn.speech) - max(self._stray.speech) <= 2
        ):
            dialogue.stray = self._stray
        dialogue.is_lost = turn.first.start is not None and turn.first.start < self._lost_until
        self._connect(dialogue, turn)
        self._sign(dialogue)
        self._touch(dialogue, turn)
        return dialogue

    def _connect(self, dialogue: Dialogue, turn: Turn) -> None:
        contact, waiting = dialogue.contact, self._contacts.waiting
        if contact and contact.is_fresh:
            dialogue.opening, contact.is_fresh = contact, False
        elif waiting and waiting.call is self._previous and waiting.call:
            dialogue.asides += [waiting.call, *waiting.asides]
            self._contacts.all.remove(waiting)
        if contact is None and dialogue.setting == "radio":
            # Once the two have spoken, even with no call, the next message needs none.
            addressee = next(iter(dialogue.addressees), None)
            dialogue.has_call, dialogue.contact = (
                False,
                Contact("radio", turn, called=addressee, caller=dialogue.sender, is_fresh=False),
            )

    def _sign(self, dialogue: Dialogue) -> None:
        contact, sender, message = dialogue.contact, dialogue.sender, dialogue.message
        if message is None:
            return
        is_named = bool(sender and sender.surname)
        self._note_signature(message, dialogue.speaker if is_named else None)
        if (contact and sender and dialogue.partner is not contact.caller) or (
            contact and sender and contact.caller is None and dialogue.partner
        ):
            contact.caller = sender if is_named or contact.caller is None else contact.caller
        if contact and not is_named:
            is_caller = dialogue.partner is not contact.caller
            first = min(min(turn.speech) for turn in (message, *contact.turns.values()))
            is_named = bool(contact.caller and contact.caller.surname) if is_caller else contact.answer is not None
            is_named |= side_of(dialogue.speaker) == "station" and self._station_signed >= first - _PATIENCE
        dialogue.is_signed = is_named

    def _note_signature(self, turn: Turn, role: str | None) -> None:
        """The whole channel hears a station's name."""
        if side_of(role) == "station":
            self._station_signed = max(turn.speech)

    def _set_aside(self, turn: Turn) -> None:
        latest = self.open[-1] if self.open else None
        if latest and latest.awaited and latest.message:
            asked = latest.message if latest.awaited == "reply" else latest.replies[-1].turn
            # Of two stand-ins, the unintelligible one may be the reply.
            if not turn.is_by_same_speaker(asked) and (latest.stand_in is None or not turn.tokens):
                _demote_stand_in(latest)
                latest.stand_in = turn
                return
        is_brief = len(turn.content) <= 2 and bool(turn.tokens) and "private.life" not in turn.names
        last = latest or self._last
        if (
            last
            and (is_brief or (last.setting != "cab" and turn.tokens))
            and last.latest.is_near(turn, last.form.kind.wait)
            and max(turn.speech) - max(last.latest.speech) <= 2
        ):
            if latest:
                latest.asides.append(turn)
            else:
                self._closed.append(
                    Dialogue(last.form, None, last.setting, last.speaker, last.listener, asides=[turn], is_sequel=True)
                )
            if not turn.content:
                return
        else:
            self._closed.append(turn)
        self._stray = turn


def _demote_stand_in(dialogue: Dialogue) -> None:
    if dialogue.stand_in and (len(dialogue.stand_in.content) <= 2 or dialogue.setting != "cab"):
        dialogue.asides.append(dialogue.stand_in)
    dialogue.stand_in = None


def _lacks_something(dialogue: Dialogue) -> bool:
    if not dialogue.replies:
        return bool(dialogue.fit and dialogue.fit.flawed)
    reply = dialogue.replies[-1]
    is_reworded = dialogue.form.is_word_for_word and any(not reply.fit.lacks_value(part) for part in reply.fit.flawed)
    return is_reworded or any(claim in dialogue.due for claim in reply.comparison.missing)


def _is_finished(dialogue: Dialogue) -> bool:
    """A turn that lacks something or differs stays open for a moment, since the speaker may go on."""
    if dialogue.confirmation or dialogue.fit is None:
        return True
    if dialogue.awaited or len(dialogue.addressees) > max(1, len(dialogue.replies)):
        return False
    if dialogue.form.kind.name == "emergency":
        return True
    return not _lacks_something(dialogue) and not any(reply.comparison.differing for reply in dialogue.replies)


def _wait(dialogue: Dialogue) -> float:
    if dialogue.awaited:
        return dialogue.form.kind.wait
    return _AFTERTHOUGHT if _lacks_something(dialogue) or len(dialogue.addressees) > 1 else _CORRECTION


def _may_interleave(earlier: Dialogue, later: Dialogue) -> bool:
    """Whether an exchange can stay open while another begins."""
    if earlier.awaited is None or earlier.is_optional:
        return False
    if later.is_guess or earlier.form.kind.name == "emergency":
        return not (earlier.is_guess and earlier.stand_in) and later.form.kind.name != "emergency"
    if earlier.setting == "cab" or later.setting == "cab":
        is_unanswered = not earlier.replies and not earlier.stand_in and not earlier.form.is_checklist
        return earlier.setting != later.setting or (is_unanswered and earlier.form.is_fallback)
    if earlier.contact and later.contact:
        return earlier.contact is not later.contact
    return any(difference(ours, theirs) for ours in earlier.addressees[:1] for theirs in later.addressees[:1])
