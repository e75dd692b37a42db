"""Opens an exchange from a message: its parties, its setting and its form."""

from dataclasses import dataclass, replace

from radiocheck.dialogue.exchange import Contact, Dialogue, Reply
from radiocheck.dialogue.sides import is_surely, replier, side_of
from radiocheck.forms.schema import Form, Phrasebook
from radiocheck.meaning.claims import NAME, NUMBER, Claim
from radiocheck.meaning.comparison import Comparison, agrees, compare
from radiocheck.meaning.duties import due_claims
from radiocheck.meaning.fitting import Fit, fit
from radiocheck.meaning.parties import STATION_SIDE, Party
from radiocheck.meaning.recognition import Reading, recognise
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Act, Turn

_URGENT = frozenset(["cue.attention-all", "cue.vigilance"])
_SHUNTING = frozenset(
    ["shunting-case", "aspect.white", "aspect.blue", "place.headshunt", "coupling.uncouple", "securing", "travel.hump"]
)
_EVERYDAY_NUMBERS = (NUMBER, "time", "duration", "channel", "weight", "temperature")


def railway_claims(turn: Turn) -> list[Claim]:
    """Those that only railway talk would hold."""
    return [
        claim
        for claim in turn.stated
        if (claim.kind == NUMBER and claim.family not in _EVERYDAY_NUMBERS)
        or (
            claim.concept
            and not claim.concept.set.is_everyday
            and claim.kind != "relation"
            and (claim.kind == "thing" or claim.concept.is_safety)
        )
        if claim.likeness > 0.85
    ]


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
        setting, is_certain = self._setting()
        reading = None if self.turn.act in (Act.QUESTION, Act.UNINTELLIGIBLE) else self._reading(setting, is_certain)
        if reading:
            setting = reading.form.setting
        elif self.turn.act is Act.CHATTER and not (self.contact and self.contact.is_fresh):
            return None
        contact = self.contact if setting != "cab" else None
        speaker = self._speaker(contact) or (reading.form.speaker if reading else None)
        reading = reading or self._free(setting, speaker)
        if reading is None:
            return None
        form, speaker = reading.form, speaker or reading.form.speaker
        partner = contact and (contact.caller if self._is_answerer(contact) else contact.answerer or contact.called)
        roles = (party.role for party in (*self.addressees, partner) if party and party.role)
        listener = next(
            roles,
            form.listener if side_of(form.listener) != side_of(speaker) or form.speaker == speaker else form.speaker,
        )
        dialogue = Dialogue(form, None, setting, speaker, listener, self.sender, self.addressees, partner, contact)
        set_message(dialogue, reading.fit)
        railway = railway_claims(self.turn)
        is_plain = len(railway) > (self.turn.role != "assistant") and any(claim.kind != "action" for claim in railway)
        is_plain |= bool(contact) or (is_certain and setting != "cab" and bool(dialogue.due))
        is_answerable = bool(dialogue.due) or setting != "cab"
        dialogue.is_guess = form.is_fallback and not (
            is_plain and is_answerable and (is_certain or self.turn.first.evidence is None)
        )
        return (
            dialogue
            if form.is_practised or contact or railway_claims(self.turn) or (is_certain and setting != "cab")
            else None
        )

    def _is_answerer(self, contact: Contact) -> bool:
        if contact.answer and (is_same := self.turn.is_by_same_speaker(contact.answer)) is not None:
            return is_same
        answerer = contact.answerer or contact.called
        if answerer and self.sender and self.sender.role:
            return is_surely(self.sender, answerer) or (
                side_of(self.sender.role) == side_of(answerer.role) and not contact.is_fresh
            )
        if contact.is_fresh or answerer is None:
            return False
        return (side_of(answerer.role) == "station") == self.turn.is_command

    def _speaker(self, contact: Contact | None) -> str | None:
        if self.turn.role or (self.sender and self.sender.role):
            return self.turn.role or (self.sender and self.sender.role)
        if contact is None:
            return None
        answerer = contact.answerer or contact.called
        own = answerer if self._is_answerer(contact) else contact.caller
        return own.role if own else "driver" if answerer and answerer.role in (*STATION_SIDE, "chief") else None

    def _setting(self) -> tuple[str, bool]:
        """`cab`, `radio` or `park`, and whether the turn shows it."""
        turn, contact = self.turn, self.contact
        named = [party for party in (*self.addressees, self.sender) if party and (party.role or party.surname)]
        named = [party for party in named if party.role != "assistant" or turn.role is None]
        if not _URGENT.isdisjoint(turn.names) and (turn.role != "assistant" or named):
            return "radio", True
        if (turn.role == "assistant" and not any(p.train or side_of(p.role) == "station" for p in named)) or any(
            p.role == "assistant" for p in self.addressees
        ):
            return "cab", True
        is_brake_test = not contact and (
            turn.role == "inspector"
            or any(party.role == "inspector" for party in named)
            or (
                "braking" in turn.names
                and not self.sender
                and turn.role is None
                and len(turn.content) < 6
                and bool(self.addressees)
            )
        )
        if (
            turn.role == "shunter"
            or is_brake_test
            or any(party.role == "shunter" or party.is_engine for party in named)
        ):
            return "park", True
        if contact and (contact.is_fresh or named or turn.role not in (None, "driver")):
            return contact.setting, True
        if any(party.train and not party.is_subject for party in named):
            # A locomotive goes by a short number too, and then only the words tell.
            is_short = all(party.last - party.first < 4 for party in named if party.train) and "поезд" not in turn.names
            is_small = all(int(party.train.value) < 1000 for party in named if party.train)
            is_shunting = not turn.names.isdisjoint(_SHUNTING) or (
                is_small and not turn.names.isdisjoint(("direction", "#cars"))
            )
            return "park" if is_short and not contact and is_shunting else "radio", True
        if any(party.role or not turn.role for party in self.addressees if not party.is_subject) or (
            self.addressees and turn.role != "driver" and not self.addressees[0].is_subject
        ):
            return "park", all(party.role for party in self.addressees) or turn.role is not None
        last = self.before.setting if self.before else None
        if (self.sender and self.sender.role) or turn.role not in (None, "driver"):
            return "park" if last == "park" or turn.role == "inspector" else "radio", True
        is_polite = (
            turn.role is None
            and any({"2per", "plur"} <= grammar(token).grammemes for token in turn.tokens)
            and "cue.seeing" not in turn.names
        )
        return last or ("radio" if turn.first.on_radio or is_polite else "cab"), False

    def _reading(self, setting: str, is_certain: bool) -> Reading | None:
        turn = self.turn
        is_called = self.contact is not None and (self.contact.call is not None or self.contact.is_fresh)
        speaker = self._speaker(self.contact if is_certain else None)

        def admits(form: Form) -> bool:
            is_other_speaker = (
                speaker is not None
                and form.setting == "radio"
                and (speaker in STATION_SIDE) != (form.speaker in STATION_SIDE)
            )
            if form.setting == "park" and form.reply_mode == "none" and speaker == form.listener:
                return False
            if form.kind.name == "emergency":
                is_urgent = not _URGENT.isdisjoint(turn.names) or (
                    setting == "radio" and is_certain and not is_other_speaker
                )
                return (
                    is_urgent
                    and setting != "park"
                    and (not is_other_speaker or not any(part.is_key or part.is_any_key for part in form.message))
                )
            return (
                (form.setting == setting or not is_certain or form.kind.name == "alert")
                and not is_other_speaker
                and "cue.attention-all" not in turn.names
            )

        reading = recognise(self.book, turn, turn.names | {"@called"} if is_called else turn.names, admits)
        if reading and reading.form.setting == "park" != setting:
            # With no address, only a whole shunting phrase shows that this is the park.
            is_whole = not reading.fit.flawed and not reading.fit.unexplained
            if not (
                is_whole
                and (turn.is_command or any(claim.family in ("cars", "signal-name", "shoes") for claim in turn.claims))
            ):
                return recognise(self.book, turn, turn.names, lambda form: form.setting != "park" and admits(form))
        return reading

    def _free(self, setting: str, speaker: str | None) -> Reading | None:
        is_report = side_of(speaker) == "driver"
        name = {"cab": "free-cab", "park": "free-shunting"}.get(setting, "free-report" if is_report else "free-command")
        form = self.book.forms.get("free-question" if self.turn.act is Act.QUESTION else name)
        return Reading(form, fit(self.book, self.turn, form.message)) if form else None


def set_message(dialogue: Dialogue, message: Fit) -> None:
    dialogue.fit, dialogue.due = message, due_claims(dialogue.form, message)


def as_reply(book: Phrasebook, dialogue: Dialogue, turn: Turn, comparison: Comparison | None = None) -> Reply:
    comparison, reply = comparison or compared(dialogue, turn), fit(book, turn, dialogue.form.reply)
    for name, said in dialogue.fit.claims.items() if dialogue.fit else ():
        # In the form's own words, a value's place shows what it answers, even if the same value stands elsewhere.
        back = reply.claims.get(name)
        is_open = said in comparison.missing or back in comparison.added
        if (
            back
            and is_open
            and back.family == said.family != NAME
            and not agrees(said, back)
            and len(reply.unexplained) < 2
            and all(said is not one for one, _ in comparison.differing)
        ):
            comparison.differing.append((said, back))
            comparison.missing = [claim for claim in comparison.missing if claim is not said]
    return Reply(reply, comparison, replier(turn, dialogue))


def compared(dialogue: Dialogue, turn: Turn) -> Comparison:
    """When a station replies to a driver, the train that it names is the driver's, and so a repeated value."""
    is_quoted = side_of(dialogue.speaker) == "driver" and (
        side_of(turn.role) == "station" or any(side_of(p.role) == "station" for p in turn.parties)
    )
    claims = [
        replace(claim, is_identity=False) if is_quoted and claim.family == "train" else claim for claim in turn.claims
    ]
    return compare(dialogue.message.claims if dialogue.message else (), claims)


def lone_reply(book: Phrasebook, turn: Turn) -> Dialogue | None:
    """A driver's repetition whose report was not found."""
    if turn.opening.isdisjoint(("cue.seeing", "cue.complying")) or not turn.content:
        return None
    fits = (
        (form, fit(book, turn, form.reply))
        for form in book.forms.values()
        if form.setting == "cab" and form.reply_mode == "parts"
    )
    fitting = [
        Reading(form, one)
        for form, one in fits
        if len(one.unexplained) <= 0.3 * len(turn.content)
        and all(value in form.values.get(name, [value]) for name, value in one.values.items())
    ]
    if not fitting:
        return None
    form, best = max(fitting, key=lambda reading: reading.score)
    return Dialogue(form, None, "cab", form.speaker, form.listener, replies=[Reply(best, Comparison(), None)])
