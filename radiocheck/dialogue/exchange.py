"""An exchange while it is being put together."""

from dataclasses import dataclass, field

from radiocheck.forms.schema import Form, Value
from radiocheck.meaning.claims import Claim
from radiocheck.meaning.comparison import Comparison
from radiocheck.meaning.fitting import Fit
from radiocheck.meaning.ordering import orders
from radiocheck.meaning.parties import STATION_SIDE, Party
from radiocheck.meaning.turn import Turn


@dataclass(eq=False)
class Contact:
    """Two parties that have called and answered each other, so that no new call is due."""

    setting: str
    latest: Turn
    call: Turn | None = None
    called: Party | None = None
    answer: Turn | None = None
    answerer: Party | None = None
    caller: Party | None = None
    asides: list[Turn] = field(default_factory=list)
    """The call said again, and answers by others."""
    is_fresh: bool = True
    """No message has followed the call yet."""
    first_message: Turn | None = None
    """The caller's first, which is where their name is due."""

    @property
    def turns(self) -> dict[str, Turn]:
        return {step: turn for step, turn in (("call", self.call), ("answer", self.answer)) if turn}

    @property
    def sides(self) -> list[Party]:
        return [party for party in (self.answerer, self.called, self.caller) if party]


@dataclass(eq=False)
class Reply:
    fit: Fit
    comparison: Comparison
    party: Party | None
    """As whom it is signed."""

    @property
    def turn(self) -> Turn:
        return self.fit.turn


@dataclass(eq=False)
class Dialogue:
    form: Form
    fit: Fit | None
    """The message under its form. None when only a call, a reply or an aside was found."""
    setting: str
    speaker: str
    listener: str
    """Their roles."""
    sender: Party | None = None
    addressees: list[Party] = field(default_factory=list)
    partner: Party | None = None
    """The other side of the contact."""
    contact: Contact | None = None
    opening: Contact | None = None
    """The call and answer that belong to this exchange, not to an earlier one."""
    due: list[Claim] = field(default_factory=list)
    replies: list[Reply] = field(default_factory=list)
    """The last version from each who replied."""
    confirmation: Turn | None = None
    stand_in: Turn | None = None
    """What came where the awaited turn was due, without being it."""
    asides: list[Turn] = field(default_factory=list)
    items: list["Dialogue"] = field(default_factory=list)
    """The exchanges of a checklist."""
    next_turn: Turn | None = None
    """What came straight after the message, whatever it was taken for."""
    stray: Turn | None = None
    """Talk just before the message that was not understood, and may have been the call."""
    has_call: bool = True
    may_have_had_call: bool = False
    """None was found, but the talk before the message was not recorded or not made out."""
    is_signed: bool = False
    """The sender has given their name, here or earlier in the contact."""
    is_reopened: bool = False
    """The sender has rejected the read-back or changed the message, so another is due."""
    is_asked_again: bool = False
    is_confirmation_waived: bool = False
    is_optional: bool = False
    """It needs no read-back, but one that is given must be right."""
    is_answer: bool = False
    """Its message answers a question, and has been judged as that."""
    may_be_response: bool = False
    """Its message stood where the reply to another was due, and may have been that reply."""
    is_guess: bool = False
    """It only resembles service talk, until a reply takes it up."""
    is_sequel: bool = False
    """Its message has been judged before, and only what came after it is new."""
    is_lost: bool = False
    is_cut_short: bool = False
    """The recording ends too soon to show that a reply is missing."""

    @property
    def message(self) -> Turn | None:
        return self.fit.turn if self.fit else None

    @property
    def reply(self) -> Turn | None:
        return self.replies[0].turn if self.replies else None

    @property
    def is_question(self) -> bool:
        return self.form.kind.name == "question"

    @property
    def is_enquiry(self) -> bool:
        """A form on the radio that asks, and so has no read-back."""
        return self.setting == "radio" and self.form.reply_mode == "none"

    @property
    def is_whole_form(self) -> bool:
        """Its message is a form of the phrasebook, with nothing amiss."""
        return self.form.is_practised and self.fit is not None and not self.fit.flawed

    @property
    def is_mended(self) -> bool:
        """Its read-back took more than one turn."""
        return any(len(reply.turn.speech) > 1 for reply in self.replies)

    @property
    def may_be_question(self) -> bool:
        """With no marks, «тормоза в норме» may ask as well as tell."""
        message = self.message
        if message is None or not self.form.is_fallback or not message.is_unmarked or orders(message):
            return False
        # From a station «проследуете» is an order, but from a driver «отправите» only asks.
        return not message.is_command or self.speaker == "driver" or self._is_to_station

    @property
    def _is_to_station(self) -> bool:
        return self.listener in STATION_SIDE and self.speaker not in STATION_SIDE

    @property
    def is_light(self) -> bool:
        """It may be a question, and nothing in it bears on safety."""
        is_slight = self.may_be_question and not any(claim.is_due for claim in self.due) and self.has_call
        return is_slight and not self._is_read_back_in_form

    @property
    def _is_read_back_in_form(self) -> bool:
        """An answer to a question is not confirmed, and is no echo with a formal signature."""
        is_signed = (
            self.sender is not None and self.message is not None and self.sender.last == len(self.message.tokens)
        )
        return self.confirmation is not None or any(
            "cue.understood" in reply.turn.opening or is_signed or (reply.party.role and reply.comparison.returned)
            for reply in self.replies
            if reply.party and reply.party.surname
        )

    @property
    def is_report(self) -> bool:
        """It has something that must come back, or is addressed in the park, or in a cab names several things."""
        things = [claim for claim in self.message.stated if claim.kind == "thing"] if self.message else []
        is_addressed = self.setting == "park" and any(party.role for party in self.addressees)
        return bool(self.due) or (
            not self.is_optional and (is_addressed or (self.setting == "cab" and len(things) > 1))
        )

    @property
    def is_heading(self) -> bool:
        """An order dictated in parts begins with its number and time, and is signed and confirmed at its end."""
        families = {claim.family for claim in self.message.stated} if self.message else set()
        return "order" in families and families <= {"order", "time", "authority"}

    @property
    def needs_confirmation(self) -> bool:
        is_waived = self.is_optional or self.is_confirmation_waived or self.is_light or self.is_heading
        return self.form.kind.needs_confirmation and not is_waived

    @property
    def awaited(self) -> str | None:
        if self.form.reply_mode == "none" or self.fit is None:
            return None
        if not self.replies or self.is_reopened:
            return "reply"
        return "confirmation" if self.needs_confirmation and self.confirmation is None else None

    @property
    def values(self) -> dict[str, Value]:
        people = {"name": self.sender, "addressee": next(iter(self.addressees), None)}
        names = {
            slot: party.surname.word
            for slot, party in people.items()
            if party and party.surname and slot in self.form.slots
        }
        return {**self.fit.values, **names} if self.fit else {}

    @property
    def reply_values(self) -> dict[str, Value]:
        if not self.replies:
            return {}
        party, is_signed = self.replies[0].party, any("name" in part.slots for part in self.form.reply)
        return self.replies[0].fit.values | (
            {"name": party.surname.word} if is_signed and party and party.surname else {}
        )

    @property
    def turns(self) -> dict[str, Turn]:
        reply = self.reply or next((item.reply for item in self.items if item.reply), None)
        own = {"message": None if self.is_sequel else self.message, "reply": reply, "confirmation": self.confirmation}
        return (self.opening.turns if self.opening else {}) | {step: turn for step, turn in own.items() if turn}

    @property
    def all_turns(self) -> list[Turn]:
        others = [*self.asides, *(reply.turn for reply in self.replies), *filter(None, [self.stand_in])]
        others += [
            *(self.opening.asides if self.opening else ()),
            *(turn for item in self.items for turn in item.all_turns),
        ]
        return sorted(dict.fromkeys((*self.turns.values(), *others)), key=lambda turn: min(turn.speech))

    @property
    def latest(self) -> Turn:
        return max(reversed(self.all_turns), key=lambda turn: max(turn.speech))

    def is_just_before(self, turn: Turn) -> bool:
        return self.latest.is_near(turn, self.form.kind.wait) and turn.turns_since(self.latest) <= 2

    def drop_stand_in(self) -> None:
        """The awaited turn has come after all. In a cab, longer talk that stood in its place was private."""
        if self.stand_in and (len(self.stand_in.content) <= 2 or self.setting != "cab"):
            self.asides.append(self.stand_in)
        self.stand_in = None
