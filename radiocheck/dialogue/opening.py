"""Opens an exchange from a message: its parties, its setting and its form."""

from dataclasses import dataclass

from radiocheck.dialogue.exchange import Contact, Dialogue
from radiocheck.dialogue.replies import set_message
from radiocheck.dialogue.settings import Setting, is_for_all, setting_of
from radiocheck.dialogue.sides import is_surely, side_of
from radiocheck.forms.schema import Form, Phrasebook
from radiocheck.meaning.acts import URGENT
from radiocheck.meaning.claims import NUMBER, Claim
from radiocheck.meaning.duties import is_vital
from radiocheck.meaning.fitting import fit
from radiocheck.meaning.parties import STATION_SIDE, Party
from radiocheck.meaning.recognition import Reading, recognise
from radiocheck.meaning.turn import Act, Turn

_EVERYDAY_NUMBERS = (NUMBER, "time", "duration", "channel", "weight", "temperature")
_PLAINLY = 0.85


def _is_of_railway(claim: Claim) -> bool:
    """Whether only railway talk would hold it."""
    if claim.likeness <= _PLAINLY:
        return False
    if claim.concept is None:
        return claim.kind == NUMBER and claim.family not in _EVERYDAY_NUMBERS
    is_telling = claim.kind == "thing" or (claim.concept.is_safety and claim.kind != "relation")
    return is_telling and not claim.concept.set.is_everyday


def free_form(book: Phrasebook, setting: str, *, is_report: bool) -> Form | None:
    """The form for talk that follows none."""
    on_radio = "free-report" if is_report else "free-command"
    return book.forms.get({"cab": "free-cab", "park": "free-shunting"}.get(setting, on_radio))


@dataclass
class Opener:
    book: Phrasebook
    turn: Turn
    sender: Party | None
    addressees: list[Party]
    contact: Contact | None
    before: Dialogue | None
    """The exchange that came last, if it was near."""

    def open(self) -> Dialogue | None:
        turn = self.turn
        shown = setting_of(
            turn, self.sender, self.addressees, self.contact, self.before.setting if self.before else None
        )
        if self.before and self.before.confirmation and self.before.confirmation.speech.keys() == turn.speech.keys():
            # Nobody leaves the air in mid-breath.
            shown = shown if shown.is_certain else Setting(self.before.setting)
        reading = None if turn.act in (Act.QUESTION, Act.UNINTELLIGIBLE) else self._reading(shown)
        if reading is None and turn.act is Act.CHATTER and not (self.contact and self.contact.is_fresh):
            return None
        setting = reading.form.setting if reading else shown.name
        contact = self.contact if setting != "cab" else None
        speaker = self._speaker(contact)
        reading = reading or self._free(setting, speaker)
        if reading is None:
            return None
        form, speaker = reading.form, speaker or reading.form.speaker
        partner = (
            (contact.caller if self._is_answerer(contact) else contact.answerer or contact.called) if contact else None
        )
        is_reversed = side_of(form.listener) == side_of(speaker) and form.speaker != speaker
        roles = (party.role for party in (*self.addressees, partner) if party and party.role)
        listener = next(roles, form.speaker if is_reversed else form.listener)
        dialogue = Dialogue(form, None, setting, speaker, listener, self.sender, self.addressees, partner, contact)
        set_message(dialogue, reading.fit)
        railway = list(filter(_is_of_railway, turn.stated))
        dialogue.is_guess = form.is_fallback and not self._is_plainly_service(dialogue, railway, shown.is_certain)
        is_on_air = contact is not None or (shown.is_certain and setting != "cab")
        return dialogue if form.is_practised or railway or is_on_air else None

    def _is_plainly_service(self, dialogue: Dialogue, railway: list[Claim], is_certain: bool) -> bool:
        """Whether free talk is owed a reply, even if none comes."""
        in_cab = dialogue.setting == "cab"
        is_signal = any(claim.family == "aspect" and is_vital(claim) and claim.likeness == 1 for claim in dialogue.due)
        if (in_cab and not dialogue.due) or not (is_certain or is_signal or self.turn.first.evidence is None):
            return False
        if len(self.turn.content) <= 2 and not railway and not any(claim.is_due for claim in self.turn.stated):
            return bool(dialogue.contact and dialogue.contact.is_fresh)
        is_enough = len(railway) > (0 if self.turn.role == "assistant" else 1)
        is_addressed = dialogue.contact is not None or (is_certain and not in_cab and bool(dialogue.due))
        return is_addressed or (is_enough and any(claim.kind != "action" for claim in railway))

    def _is_answerer(self, contact: Contact) -> bool:
        if contact.answer and (is_same := self.turn.is_by_same_speaker(contact.answer)) is not None:
            return is_same
        if contact.answer and contact.answer.speech.keys() == self.turn.speech.keys():
            return True
        answerer = contact.answerer or contact.called
        if self.sender and self.sender.surname and is_surely(self.sender, answerer):
            return True
        if answerer and self.sender and self.sender.role:
            is_same_side = side_of(self.sender.role) == side_of(answerer.role)
            return is_surely(self.sender, answerer) or (is_same_side and not contact.is_fresh)
        if contact.is_fresh or answerer is None:
            return False
        return (side_of(answerer.role) == "station") == self.turn.is_command

    def _speaker(self, contact: Contact | None) -> str | None:
        role = self.turn.role or (self.sender.role if self.sender else None)
        if role or contact is None:
            return role
        answerer = contact.answerer or contact.called
        own = answerer if self._is_answerer(contact) else contact.caller
        return own.role if own else "driver" if answerer and answerer.role in (*STATION_SIDE, "chief") else None

    def _reading(self, setting: Setting) -> Reading | None:
        turn, contact = self.turn, self.contact
        speaker = self._speaker(contact if setting.is_certain else None)

        def admits(form: Form) -> bool:
            return self._admits(form, setting, speaker)

        is_called = contact is not None and (contact.call is not None or contact.is_fresh)
        reading = recognise(self.book, turn, turn.names | {"@called"} if is_called else turn.names, admits)
        if reading and reading.form.setting == "park" != setting.name:
            # With no address, only a whole shunting phrase shows that this is the park.
            is_whole = not reading.fit.flawed and not reading.fit.unexplained
            is_telling = turn.is_command or any(c.family in ("cars", "signal-name", "shoes") for c in turn.claims)
            if not (is_whole and is_telling):
                return recognise(self.book, turn, turn.names, lambda form: form.setting != "park" and admits(form))
        return reading

    def _admits(self, form: Form, setting: Setting, speaker: str | None) -> bool:
        """Whether this speaker, in this setting, can have meant the form."""
        if form.setting == "park" and form.reply_mode == "none" and speaker == form.listener:
            return False
        if form.setting == "cab" and setting.name == "park" and self.before and self.before.setting == "park":
            return False
        if form.speaker == "shunter" and any(party.role == "shunter" for party in self.addressees):
            return False
        if form.speaker == "shunter" and form.act == "move" and speaker in STATION_SIDE:
            return False
        is_in_cab = self.before is not None and self.before.setting == "cab" and not setting.is_certain
        if form.kind.needs_call and is_in_cab and not (self.contact or self.turn.parties):
            return False
        is_other_side = (speaker in STATION_SIDE) != (form.speaker in STATION_SIDE)
        is_other_speaker = speaker is not None and form.setting == "radio" and is_other_side
        if form.is_emergency:
            is_on_radio = setting == ("radio", True) and not is_other_speaker
            is_for_anyone = not any(part.is_key or part.is_any_key for part in form.message)
            is_broadcast = is_for_all(self.turn, self.addressees, self.contact)
            is_urgent = is_broadcast or (is_on_radio and URGENT.isdisjoint(self.turn.names))
            return is_urgent and setting.name != "park" and (not is_other_speaker or is_for_anyone)
        is_in_place = form.setting == setting.name or not setting.is_certain or form.kind.name == "alert"
        return is_in_place and not is_other_speaker and "cue.attention-all" not in self.turn.names

    def _free(self, setting: str, speaker: str | None) -> Reading | None:
        form = free_form(self.book, setting, is_report=side_of(speaker) == "driver")
        form = self.book.forms.get("free-question") if self.turn.act is Act.QUESTION else form
        return Reading(form, fit(self.book, self.turn, form.message)) if form else None
