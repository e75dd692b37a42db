"""Decides what a turn is to an open exchange: its reply, its message said again, or a command in return."""

from functools import cached_property

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.replies import compared
from radiocheck.dialogue.sides import is_surely, may_be, replier, sender_and_addressees, side_of
from radiocheck.language.tokens import SENTENCE
from radiocheck.meaning.acts import REPLY_OPENERS, URGENT
from radiocheck.meaning.claims import NUMBER, Claim
from radiocheck.meaning.leftovers import echo_of, overlap
from radiocheck.meaning.ordering import DIRECTING, directs, is_order, orders
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Act, Turn

PAUSE = 2.6
"""The longest silence within one phrase, in seconds."""
_SOME, _HALF, _MUCH, _MOST = 0.3, 0.5, 0.6, 0.8


class Bearing:
    """How one turn bears on one exchange. `own` is the exchange that the turn would open by itself."""

    def __init__(self, dialogue: Dialogue, turn: Turn, own: Dialogue | None) -> None:
        assert dialogue.message
        self.dialogue, self.turn, self.own, self._message = dialogue, turn, own, dialogue.message
        self.comparison = compared(dialogue, turn)
        self.of_message, self.of_turn = overlap(self._message, turn, self.comparison)
        self._opens_as_reply = not REPLY_OPENERS.isdisjoint(turn.opening)

    @cached_property
    def is_by_sender(self) -> bool | None:
        """None when nothing shows who speaks."""
        dialogue, turn, sender = self.dialogue, self.turn, self.dialogue.sender
        is_same = turn.is_by_same_speaker(self._message)
        if is_same is not None:
            return is_same
        if self._opens_as_reply:
            return False
        signed, addressees = sender_and_addressees(turn, None)
        if signed and (signed.role or sender):
            if (other := replier(turn, dialogue)) and other.surname:
                return False
            is_same_side = side_of(signed.role) == side_of(dialogue.speaker)
            return is_surely(signed, sender) if sender and sender.surname else is_same_side
        is_addressed_alike = any(a.surname and may_be(a, b) for a in addressees for b in dialogue.addressees)
        if (is_addressed_alike and dialogue.speaker == "shunter") or self._is_said_again:
            return True
        return True if orders(turn) and (self.of_turn < _MOST or bool(addressees)) else None

    @property
    def _is_said_again(self) -> bool:
        return self.dialogue.is_asked_again or ("cue.repeating" in self.turn.names and not self.is_about_repeating)

    @property
    def is_about_repeating(self) -> bool:
        """The order is to do something again, so its read-back has such words too."""
        is_again = self._message.act is Act.REPEAT_REQUEST or "cue.again" in self._message.names & self.turn.names
        return is_again and self.of_message >= _SOME

    @property
    def _is_another_form(self) -> bool:
        """It stands whole as the message of another form, as the next call-out or the report after an order does."""
        own, dialogue = self.own, self.dialogue
        if own is None or own.fit is None or own.form is dialogue.form or own.form.is_fallback or self._opens_as_reply:
            return False
        if own.form.is_emergency:
            return not URGENT.isdisjoint(self.turn.names)
        if own.form.reply_mode == "none" and any(party.role and party.surname for party in own.addressees[:1]):
            return True
        if dialogue.setting == "cab":
            says_more = self.of_turn < 1 or all(said.is_weak for said, _ in self.comparison.returned)
            return self.is_by_sender is None and not own.fit.flawed and not dialogue.form.is_fallback and says_more
        return self.is_next_step

    @property
    def is_next_step(self) -> bool:
        """It is the report that comes after an order, and not its read-back."""
        own, dialogue = self.own, self.dialogue
        if own is None or own.form is dialogue.form or own.form.is_fallback or self._opens_as_reply:
            return False
        follows = bool(own.form.act and dialogue.form.act) and own.form.speaker == dialogue.listener
        return follows and bool(own.addressees or (dialogue.replies and not dialogue.is_reopened))

    def is_reply(self, *, is_next: bool) -> bool:
        """`is_next` says that no other exchange has spoken since."""
        dialogue, turn = self.dialogue, self.turn
        if self.is_by_sender or self._is_another_form or dialogue.is_enquiry:
            return False
        if self._message.act is Act.UNINTELLIGIBLE:
            return is_next and not dialogue.replies
        if dialogue.form.is_emergency:
            is_about_it = any(said.kind == NUMBER or not said.is_weak for said, _ in self.comparison.returned)
            if self._opens_as_reply:
                return is_next or is_about_it
            if self.own and any(party.role == "shunter" for party in self.own.addressees):
                return False
            is_about_it &= len(self.comparison.returned) > 1 or is_next
            is_taken_up = self.of_turn >= _HALF or (len(self.comparison.returned) > 1 and not turn.is_command)
            return is_about_it and is_taken_up and turn.act is not Act.CALL
        if orders(turn) and not self._opens_as_reply and (self.of_turn < _MOST or dialogue.is_answer):
            return False
        is_new = self.of_turn < _MUCH and (not self._echoes or directs(turn))
        is_new |= dialogue.setting == "cab" and self.own is not None and self.own.is_whole_form
        if dialogue.is_answer and dialogue.is_optional and is_new:
            # Nobody owes an answer a read-back, so other values here are new ones.
            return False
        if dialogue.replies and not dialogue.is_reopened and not dialogue.is_asked_again:
            return self.of_turn >= _MUCH and (self.is_by_sender is False or self._mends_reply)
        if turn.act in (Act.QUESTION, Act.CALL) and self.of_message < _HALF:
            return False
        if (is_next and self.is_by_sender is False) or self.of_turn >= _HALF:
            return self.of_message > 0
        has_value = any(said.is_due and said.kind == NUMBER for said, _ in self.comparison.returned)
        is_akin = self.of_turn > _SOME and (self.of_message > _SOME or has_value)
        return self.of_message >= _HALF or (is_next and is_akin)

    @property
    def is_unshared_reply(self) -> bool:
        """«Понятно» and more from the other side is the reply, even with no word in common."""
        is_awaited = self.dialogue.awaited == "reply" and not (self.dialogue.is_guess or self.dialogue.is_optional)
        is_plain = self.turn.act is Act.STATEMENT and not orders(self.turn) and not self.dialogue.form.is_emergency
        is_signalled = self._opens_as_reply and self.is_by_sender is False
        return is_awaited and is_plain and (is_signalled or self._tells_own_deed or self._retells)

    @property
    def _retells(self) -> bool:
        """It stands in the reply's place, speaks to nobody else, and takes up a value or several things."""
        if self.dialogue.next_turn is not self.turn or self.is_by_sender or self._is_another_form:
            return False
        shared = [said for said, _ in self.comparison.returned if not said.is_weak and said.kind != "relation"]
        has_value = any(said.kind == NUMBER and said.is_due for said in shared)
        words = {echo_of(self._message.tokens[index], self.turn) for index in self._message.content} - {None}
        is_retold = len(shared) > 1 or len(words) > max(1, _SOME * len(self.turn.content))
        return (has_value or is_retold) and not (self.own and self.own.addressees)

    @property
    def _tells_own_deed(self) -> bool:
        """«Поджимаю» straight after an order."""
        is_own = any("1per" in grammar(self.turn.tokens[index]).grammemes for index in self.turn.content)
        is_next = self.dialogue.next_turn is self.turn and not self.is_by_sender and not self.turn.leading
        return is_own and is_next and orders(self._message) and not self._is_another_form

    @property
    def _echoes(self) -> bool:
        return self._opens_as_reply or any(not said.is_weak for said, _ in self.comparison.returned)

    @property
    def _mends_reply(self) -> bool:
        """After a faulty reply, an unknown speaker gives a better one rather than the message again."""
        reply = self.dialogue.reply
        if reply is not None and reply.words == self._message.words:
            return True
        return not (self.own and self.own.is_whole_form) and not self.comparison.differing and self.of_message < 1

    @cached_property
    def own_command(self) -> int | None:
        """Where a read-back goes on to a command of the replier's own: «Понятно, стоите у входного. Ждите»."""
        dialogue, turn = self.dialogue, self.turn
        is_new = dialogue.is_answer and not self._opens_as_reply
        if is_new and turn.leading and orders(turn):
            return None
        pairs = self.comparison.returned if is_new else self.comparison.answered
        echoed = [back for _, back in pairs if back.kind != "relation" and not back.is_weak]
        is_other_side = self.is_by_sender is False or (self.is_by_sender is None and self._opens_as_reply)
        may_command = dialogue.is_answer or (is_other_side and side_of(dialogue.listener) != "driver")
        if not echoed or dialogue.replies or not may_command:
            return None
        if dialogue.is_answer and (place := self._after_echo_of_answer(echoed)):
            return place
        start = min(claim.last for claim in echoed)
        free = (i for i in turn.content if i >= start and not any(c.first <= i < c.last for c in echoed))
        verb = next((index for index in free if is_order(turn, index)), None)
        if verb is None:
            return None
        last = max(claim.last for claim in echoed if claim.last <= verb)
        return next((index for index in range(last, verb + 1) if turn.tokens[index].after_break == SENTENCE), last)

    def _after_echo_of_answer(self, echoed: list[Claim]) -> int | None:
        """Whoever asked may echo the answer first, and then say what the question was for."""
        added, opener = self.comparison.added, min(echoed, key=lambda claim: claim.first)
        is_much = sum(not claim.is_weak for claim in added) > 1 or any(claim.family in DIRECTING for claim in added)
        is_much |= self.turn.is_command and any(claim.kind == "action" and not claim.is_weak for claim in added)
        if not is_much or not (self.turn.is_command or any(claim.is_due for claim in added)):
            return None
        if any(claim.first <= opener.first for claim in added):
            return None
        end = opener.last
        for claim in sorted((*echoed, *self.turn.cues), key=lambda claim: claim.first):
            is_next = claim.first == end and claim.tokens[0].after_break < SENTENCE
            end = claim.last if is_next and claim.family != "post" else end
        return end

    def is_restatement(self) -> bool:
        if self.is_by_sender is False or self._is_another_form:
            return False
        if self._is_said_again:
            return self.of_turn > 0 or not (self.own and self.own.addressees)
        is_same_again = self.of_turn >= _MOST and not self.comparison.differing
        return is_same_again and bool(self.is_by_sender or self.dialogue.replies)
