"""What a listener remembers of a channel: the open exchanges, who is in contact, and what came last."""

from collections.abc import Callable
from dataclasses import replace

from radiocheck.dialogue.checklists import with_item
from radiocheck.dialogue.contacts import CONTACT_SECONDS, Contacts
from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.opening import Opener
from radiocheck.dialogue.sides import sender_and_addressees, side_of
from radiocheck.forms.schema import Phrasebook
from radiocheck.meaning.reader import Reader
from radiocheck.meaning.turn import Turn

PATIENCE = 8
"""The turns of other talk after which an exchange is over, where there are no times."""

Closed = Dialogue | Turn
"""A finished exchange, or a turn that belongs to none."""


class Channel:
    def __init__(self, book: Phrasebook, reader: Reader) -> None:
        self.book, self.reader, self.contacts = book, reader, Contacts()
        self.open: list[Dialogue] = []
        """The last to speak is last."""
        self.closed: list[Closed] = []
        """Not yet handed on."""
        self.checklist: Dialogue | None = None
        self.last_closed: Dialogue | None = None
        self.previous: Turn | None = None
        self.stray: Turn | None = None
        """The last turn that belonged to nothing."""
        self.obscure: Turn | None = None
        """The last turn that was not made out well enough to say that it was no call or answer."""
        self.lost_until = -1.0
        self._station_signed = -2 * PATIENCE

    @property
    def latest(self) -> Dialogue | None:
        return self.open[-1] if self.open else None

    def touch(self, dialogue: Dialogue, turn: Turn) -> None:
        self.open = [*(other for other in self.open if other is not dialogue), dialogue]
        if dialogue.contact:
            self.contacts.use(dialogue.contact, turn)

    def close_if(self, is_over: Callable[[Dialogue], bool]) -> None:
        for dialogue in [one for one in self.open if is_over(one)]:
            self.open.remove(dialogue)
            is_acknowledged = bool(dialogue.stand_in and dialogue.stand_in.tokens and not dialogue.stand_in.content)
            if dialogue.form.is_checklist and dialogue.fit:
                self.checklist = with_item(self.book, self.reader, self.checklist, dialogue)
                if self.checklist.fit and not self.checklist.fit.flawed and not self.open:
                    self.end_checklist()
            elif dialogue.replies or not dialogue.is_guess or (is_acknowledged and dialogue.is_report):
                self.closed.append(dialogue)
            elif dialogue.is_answer:
                # The answer has been judged with its question, and what followed it is still service talk.
                after = [turn for turn in dialogue.all_turns if turn is not dialogue.message]
                self.closed += (
                    [replace(dialogue, fit=None, stand_in=None, asides=after, is_sequel=True)] if after else []
                )
                continue
            else:
                self.closed += dialogue.all_turns
                continue
            self.last_closed = dialogue

    def end_checklist(self) -> None:
        self.closed += filter(None, [self.checklist])
        self.checklist = None

    def opened_by(self, turn: Turn) -> Dialogue | None:
        """The exchange that this turn would begin. Nothing is changed."""
        waiting, answered = self.contacts.waiting, self.contacts.just_answered
        sender, addressees = sender_and_addressees(turn, answered.answerer or answered.called if answered else None)
        if waiting and waiting.called and waiting.call is self.previous and not addressees:
            addressees = [waiting.called]
        contact = self.contacts.between(sender, addressees)
        before = self.latest if self.latest and not self.latest.is_guess else self.last_closed
        before = before if before and before.latest.is_near(turn, CONTACT_SECONDS) else None
        if contact and not contact.is_fresh and before and before.contact is not contact and not (sender or addressees):
            contact = None
        return Opener(self.book, turn, sender, addressees, contact, before).open()

    def sign(self, dialogue: Dialogue) -> None:
        """Settles whether the sender has given their name, here or earlier in the contact."""
        contact, sender, message = dialogue.contact, dialogue.sender, dialogue.message
        if message is None:
            return
        is_named = bool(sender and sender.surname)
        self.note_signature(message, dialogue.speaker if is_named else None)
        if contact and sender and dialogue.partner is not contact.caller and (is_named or contact.caller is None):
            contact.caller = sender
        if contact and not is_named:
            is_caller = dialogue.partner is not contact.caller
            first = min(min(turn.speech) for turn in (message, *contact.turns.values()))
            is_named = bool(contact.caller and contact.caller.surname) if is_caller else contact.answer is not None
            is_named |= side_of(dialogue.speaker) == "station" and self._station_signed >= first - PATIENCE
            earlier = contact.first_message if is_caller else None
            is_named |= earlier is not None and earlier.speech.keys().isdisjoint(message.speech)
            if is_caller and earlier is None and not (dialogue.is_question or dialogue.is_light or dialogue.is_guess):
                contact.first_message = message
        dialogue.is_signed = is_named

    def note_signature(self, turn: Turn, role: str | None) -> None:
        """The whole channel hears a station's name."""
        if side_of(role) == "station":
            self._station_signed = max(turn.speech)
