"""Keeps who has called whom."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from radiocheck.dialogue.exchange import Contact
from radiocheck.dialogue.sides import is_surely, may_be, merged, side_of
from radiocheck.meaning.acts import REPLY_OPENERS, is_introduction, is_substantial
from radiocheck.meaning.parties import Party
from radiocheck.meaning.turn import Act, Turn

CONTACT_SECONDS, _CONTACT_TURNS, _MOST_CONTACTS = 30.0, 24, 6


def _setting(party: Party | None) -> str:
    """On train radio a driver goes by their train, and in the park by their surname or engine."""
    if party is None:
        return "radio"
    is_by_surname = side_of(party.role) in ("driver", None) and not party.train and party.surname
    return "park" if party.role == "shunter" or party.is_engine or is_by_surname else "radio"


def _is_stranger(party: Party, contact: Contact) -> bool:
    """There is one station on a channel, so only the others can be strangers."""
    if side_of(party.role) == "station":
        return False
    alike = [one for one in contact.sides if side_of(party.role) in (None, side_of(one.role))]
    return not any(may_be(party, one) for one in alike) if alike else contact.caller is not None


class Contacts:
    def __init__(self) -> None:
        self.all: list[Contact] = []
        """The last used is last."""

    @property
    def waiting(self) -> Contact | None:
        """The last call that has no answer yet."""
        return next((one for one in reversed(self.all) if one.call and one.is_fresh and not one.answer), None)

    @property
    def just_answered(self) -> Contact | None:
        return next((one for one in self.all[-1:] if one.is_fresh and one.answer), None)

    def call(self, turn: Turn) -> None:
        named = [party for party in turn.parties if not party.is_speaker]
        others = [party for party in named if not party.is_oblique and side_of(party.role) != side_of(turn.role)]
        called = next(iter(others + named), None)
        caller = merged([party for party in turn.parties if party is not called and party.surname and party.role])
        # «Ответьте поездному» shows who calls.
        caller = caller or next((one for one in named if one is not called and one.role == "dispatcher"), None)
        if called and (called.train or called.station) and called.surname:
            # In «машинист 2318, Лесной вызывает» and «дежурный по станции Ростов» the name is a station's.
            called = replace(called, surname=None)
        contact = Contact(_setting(called), turn, turn, called, caller=caller)
        for earlier in [one for one in self.all if one.is_fresh]:
            if called and earlier.called and may_be(earlier.called, called):
                # A call said again, perhaps because the wrong party answered.
                contact.asides += [*earlier.turns.values(), *earlier.asides]
                self.all.remove(earlier)
        self.all.append(contact)

    def answer(self, turn: Turn) -> None:
        party = merged([one for one in turn.parties if not one.is_oblique or one is turn.parties[0]])
        fresh = [contact for contact in reversed(self.all) if contact.is_fresh]
        meant = next((contact for contact in fresh if party and is_surely(party, contact.called)), None)
        contact = meant or self.waiting or Contact(_setting(party), turn)
        contact.asides += filter(None, [contact.answer])
        contact.answer, contact.answerer = turn, party
        if contact.called is None or not contact.called.role:
            contact.setting = _setting(party)
        self.use(contact, turn)

    def is_answer(self, turn: Turn, previous: Turn | None) -> bool:
        """Whether a turn with no «слушаю» answers the call before it."""
        contact = self.waiting
        if contact is None or previous is None or previous is not contact.call or turn.is_by_same_speaker(previous):
            return False
        called, is_other_voice = contact.called, turn.is_by_same_speaker(previous) is False
        if turn.act is Act.CALL:
            adds_surname = any(party.surname for party in turn.parties) and not (called and called.surname)
            ends_in_garble = any(token.is_garble for token in turn.tokens[-2:])
            return (adds_surname and turn.words != previous.words) or is_other_voice or ends_in_garble
        if called and any(party.surname and side_of(party.role) == side_of(called.role) for party in turn.leading):
            return True
        if is_introduction(turn) and turn.words != previous.words:
            return True
        is_assent = turn.act is Act.UNINTELLIGIBLE or not turn.opening.isdisjoint(REPLY_OPENERS | {"cue.yes"})
        is_garbled = turn.act is not Act.QUESTION and 3 * sum(t.is_garble for t in turn.tokens) > len(turn.tokens)
        has_message = any(claim.is_due and claim.concept for claim in turn.stated)
        return (is_assent and not is_substantial(turn)) or (is_garbled and not has_message)

    def use(self, contact: Contact, turn: Turn) -> None:
        contact.latest = turn
        self.all = [*(other for other in self.all if other is not contact), contact]

    def between(self, sender: Party | None, addressees: Sequence[Party]) -> Contact | None:
        """The contact that a message with these names belongs to."""
        made = [contact for contact in reversed(self.all) if contact.answer or not contact.call]
        named = [party for party in (*addressees, sender) if party]
        drivers = [party for party in named if side_of(party.role) != "station"]
        for contact in made:
            if any(is_surely(a, b) for a in drivers for b in contact.sides if side_of(b.role) != "station"):
                return contact
        return next((one for one in made[:1] if one.is_fresh or not any(_is_stranger(p, one) for p in named)), None)

    def expire(self, turn: Turn | None = None, now: float | None = None) -> Iterator[Contact]:
        """Drops the contacts that have lapsed, or all of them. Yields those that were answered and never used."""

        def is_live(contact: Contact) -> bool:
            end = contact.latest.last.end
            if now is not None and end is not None and now - end > CONTACT_SECONDS:
                return False
            return turn.turns_since(contact.latest) <= _CONTACT_TURNS if turn else now is not None

        lapsed = [one for place, one in enumerate(reversed(self.all)) if place >= _MOST_CONTACTS or not is_live(one)]
        self.all = [contact for contact in self.all if contact not in lapsed]
        return (contact for contact in reversed(lapsed) if contact.is_fresh and contact.call and contact.answer)
