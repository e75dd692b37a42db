"""Decides what a turn is to an open exchange: its reply, its message said again, or more of its last turn."""

from functools import cached_property

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.opening import compared
from radiocheck.dialogue.sides import is_surely, may_be, replier, sender_and_addressees, side_of
from radiocheck.language.tokens import SENTENCE
from radiocheck.meaning.acts import REPLY_OPENERS
from radiocheck.meaning.leftovers import overlap
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Act, Turn

PAUSE = 2.6
"""The longest silence within one phrase, in seconds."""
_SOME, _HALF, _MOST = 0.2, 0.5, 0.8


def orders(turn: Turn) -> bool:
    """Whether it holds an imperative, or gives leave."""
    return any(_is_order(turn, index) for index in turn.content)


def _is_order(turn: Turn, index: int) -> bool:
    token = turn.tokens[index]
    word = grammar(token)
    is_imperative = {"impr", "excl"} <= word.grammemes and "indc" not in word.grammemes and word.word_class == "verb"
    gives_leave = {"1per", "sing"} <= word.grammemes and any(
        c.first == index and c.family == "leave" for c in turn.claims
    )
    is_imperative &= word.is_in_dictionary and (
        token.word.endswith(("те", "тесь")) or any(c.first <= index < c.last and c.concept for c in turn.claims)
    )
    return (is_imperative or gives_leave) and not token.is_guessed and not token.is_garble


class Bearing:
    """How one turn bears on one exchange. `own` is the exchange that the turn would open by itself."""

    def __init__(self, dialogue: Dialogue, turn: Turn, own: Dialogue | None) -> None:
        assert dialogue.message
        self.dialogue, self.turn, self._own, self._message = dialogue, turn, own, dialogue.message
        self.comparison = compared(dialogue, turn)
        self.of_message, self.of_turn = overlap(self._message, turn, self.comparison)
        self._is_opened = not REPLY_OPENERS.isdisjoint(turn.opening)

    @cached_property
    def is_by_sender(self) -> bool | None:
        """None when nothing shows who speaks."""
        dialogue, turn = self.dialogue, self.turn
        is_same = turn.is_by_same_speaker(self._message)
        if is_same is not None:
            return is_same
        if self._is_opened:
            return False
        signed, addressees = sender_and_addressees(turn, None)
        if signed and (signed.role or dialogue.sender):
            is_sender = (
                is_surely(signed, dialogue.sender)
                if dialogue.sender and dialogue.sender.surname
                else side_of(signed.role) == side_of(dialogue.speaker)
            )
            return is_sender and not ((other := replier(turn, dialogue)) and other.surname)
        is_addressed_alike = any(
            one.surname and any(may_be(one, other) for other in dialogue.addressees) for one in addressees
        )
        if (is_addressed_alike and dialogue.speaker == "shunter") or "cue.repeating" in turn.names:
            return True
        if dialogue.is_asked_again:
            return True
        return True if orders(turn) and (self.of_turn < _MOST or bool(addressees)) else None

    @property
    def _is_another_form(self) -> bool:
        """It stands whole as the message of another form, as the next call-out or the report after an order does."""
        own, dialogue = self._own, self.dialogue
        if own is None or own.fit is None or own.form is dialogue.form or own.form.is_fallback or self._is_opened:
            return False
        if own.form.kind.name == "emergency":
            return not self.turn.names.isdisjoint(("cue.attention-all", "cue.vigilance"))
        if own.form.reply_mode == "none" and own.addressees and own.addressees[0].role and own.addressees[0].surname:
            return True
        if dialogue.setting == "cab":
            return (
                self.is_by_sender is None
                and not own.fit.flawed
                and not dialogue.form.is_fallback
                and (self.of_turn < 1 or all(said.is_weak for said, _ in self.comparison.returned))
            )
        return bool(
            own.form.act
            and dialogue.form.act
            and own.form.speaker == dialogue.listener
            and (own.addressees or (dialogue.replies and not dialogue.is_reopened))
        )

    def is_reply(self, is_next: bool) -> bool:
        """`is_next` says that no other exchange has spoken since."""
        dialogue, turn = self.dialogue, self.turn
        if self.is_by_sender or self._is_another_form:
            return False
        if self._message.act is Act.UNINTELLIGIBLE:
            return is_next and not dialogue.replies
        if dialogue.form.kind.name == "emergency":
            is_about_it = any(said.kind == "number" or not said.is_weak for said, _ in self.comparison.returned)
            return (self._is_opened and (is_next or is_about_it)) or (
                is_about_it and self.of_turn >= _HALF and turn.act is not Act.CALL
            )
        if orders(turn) and not self._is_opened and (self.of_turn < _MOST or dialogue.is_answer):
            return False
        if dialogue.replies and not dialogue.is_reopened and not dialogue.is_asked_again:
            return self.of_turn >= 0.6 and (self.is_by_sender is False or self._mends_reply)
        if turn.act in (Act.QUESTION, Act.CALL) and self.of_message < _HALF:
            return False
        if is_next and self.is_by_sender is False:
            return self.of_message > 0
        return (
            (self.of_turn >= _HALF and self.of_message > 0)
            or self.of_message >= _HALF
            or (is_next and min(self.of_turn, self.of_message) > _SOME + 0.1)
        )

    @property
    def _mends_reply(self) -> bool:
        """After a faulty reply, an unknown speaker gives a better one rather than the message again."""
        fits = self._own and self._own.fit and not self._own.fit.flawed and self._own.form.is_practised
        is_parroted = self.dialogue.reply is not None and [t.word for t in self.dialogue.reply.tokens] == [
            t.word for t in self._message.tokens
        ]
        return is_parroted or (not fits and not self.comparison.differing and self.of_message < 1)

    @cached_property
    def own_command(self) -> int | None:
        """Where a read-back goes on to a command of the replier's own: «Понятно, стоите у входного. Ждите»."""
        turn, echoed = (
            self.turn,
            [
                back
                for _, back in (*self.comparison.returned, *self.comparison.differing)
                if back.kind != "relation" and not back.is_weak
            ],
        )
        is_other_side = (
            self.is_by_sender is False or (self.is_by_sender is None and self._is_opened) or self.dialogue.is_answer
        )
        if (
            not echoed
            or not is_other_side
            or self.dialogue.replies
            or (side_of(self.dialogue.listener) == "driver" and not self.dialogue.is_answer)
        ):
            return None
        if (
            self.dialogue.is_answer
            and len([claim for claim in self.comparison.added if not claim.is_weak]) > 1
            and (turn.is_command or any(c.is_due for c in self.comparison.added))
        ):
            end = (
                max(
                    claim.last
                    for claim in echoed
                    if claim.first <= min(c.first for c in (*echoed, *self.comparison.added))
                )
                if min(c.first for c in echoed) < min(c.first for c in self.comparison.added)
                else 0
            )
            if end:
                return next((cue.last for cue in turn.cues if cue.first == end and cue.family == "cue"), end)
        last = min(max(claim.last for claim in echoed), len(turn.tokens))
        verb = next(
            (
                index
                for index in turn.content
                if index >= min(c.last for c in echoed)
                and _is_order(turn, index)
                and not any(c.first <= index < c.last for c in echoed)
            ),
            None,
        )
        if verb is None:
            return None
        last = max((claim.last for claim in echoed if claim.last <= verb), default=last)
        return next((index for index in range(last, verb + 1) if turn.tokens[index].after_break == SENTENCE), last)

    def is_restatement(self) -> bool:
        dialogue = self.dialogue
        if self.is_by_sender is False or self._is_another_form:
            return False
        if dialogue.is_asked_again or "cue.repeating" in self.turn.names:
            return self.of_turn > 0 or not (self._own and self._own.addressees)
        return (
            self.of_turn >= _MOST
            and not self.comparison.differing
            and (bool(self.is_by_sender) or bool(dialogue.replies))
        )
