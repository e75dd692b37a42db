"""Keeps who has called whom."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from radiocheck.dialogue.exchange import Contact
from radiocheck.dialogue.sides import is_surely, may_be, merged, side_of
from radiocheck.meaning.acts import REPLY_OPENERS, is_substantial
from radiocheck.meaning.parties import Party
from radiocheck.meaning.turn import Act, Turn

CONTACT_SECONDS, _CONTACT_TURNS, _MOST_CONTACTS = 30.0, 24, 6


def _setting(party: Party | None) -> str:
    is_in_park = party is not None and (
        party.role == "shunter"
        or party.is_engine
        or (side_of(party.role) in ("driver", None) and not party.train and bool(party.surname))
    )
    return "park" if is_in_park else "radio"


class Contacts:
    def __init__(self) -> None:
        self.all: list[Contact] = []
        """The last used is last."""

    @property
    def waiting(self) -> Contact | None:
        return next(
            (contact for contact in reversed(self.all) if contact.call and contact.is_fresh and not contact.answer),
            None,
        )

    def call(self, turn: Turn) -> None:
        named = [party for party in turn.parties if not party.is_speaker]
        called = next(
            (party for party in named if not party.is_oblique and side_of(party.role) != side_of(turn.role)),
            next(iter(named), None),
        )
        caller = merged([party for party in turn.parties if party is not called and party.surname and party.role])
        if called and (called.train or called.station) and called.surname:
            # In «машинист 2318, Лесной вызывает» and «дежурный по станции Ростов» the name is a station's.
            called = replace(called, surname=None)
        contact = Contact(_setting(called), turn, turn, called, caller=caller)
        for earlier in [
            one for one in self.all if one.is_fresh and one.called and called and may_be(one.called, called)
        ]:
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
        if (
            contact is None
            or previous is not contact.call
            or contact.call is None
            or turn.is_by_same_speaker(contact.call)
        ):
            return False
        if turn.act is Act.CALL:
            is_named = (
                any(party.surname for party in turn.parties)
                and not (contact.called and contact.called.surname)
                and [t.word for t in turn.tokens] != [t.word for t in contact.call.tokens]
            )
            return (
                is_named
                or turn.is_by_same_speaker(contact.call) is False
                or any(token.is_garble for token in turn.tokens[-2:])
            )
        is_unsaid = (
            turn.act is Act.UNINTELLIGIBLE or "cue.yes" in turn.opening or not REPLY_OPENERS.isdisjoint(turn.opening)
        )
        is_named = any(
            party.surname and contact.called and side_of(party.role) == side_of(contact.called.role)
            for party in turn.leading
        )
        is_garbled = turn.act is not Act.QUESTION and 3 * sum(token.is_garble for token in turn.tokens) > len(
            turn.tokens
        )
        return (
            (is_unsaid and not is_substantial(turn))
            or is_named
            or (is_garbled and not any(claim.is_due and claim.concept for claim in turn.stated))
        )

    def use(self, contact: Contact, turn: Turn) -> None:
        contact.latest = turn
        self.all = [*(other for other in self.all if other is not contact), contact]

    def between(self, sender: Party | None, addressees: Sequence[Party]) -> Contact | None:
        """The contact that a message with these names belongs to."""
        made = [contact for contact in reversed(self.all) if contact.answer or not contact.call]
        named = [party for party in (*addressees, sender) if party]

        def sides(contact: Contact) -> list[Party]:
            return [party for party in (contact.answerer, contact.called, contact.caller) if party]

        def is_stranger(party: Party, contact: Contact) -> bool:
            alike = [one for one in sides(contact) if side_of(party.role) in (None, side_of(one.role))]
            is_third = not alike and contact.caller is not None
            return (
                party.role != "dispatcher"
                and side_of(party.role) != "station"
                and (is_third or (bool(alike) and not any(may_be(party, one) for one in alike)))
            )

        drivers = [party for party in named if side_of(party.role) != "station"]
        known = (
            contact
            for contact in made
            if any(
                is_surely(party, one) for party in drivers for one in sides(contact) if side_of(one.role) != "station"
            )
        )
        latest = (
            contact
            for contact in made[:1]
            if contact.is_fresh or not any(is_stranger(party, contact) for party in named)
        )
        return next(known, None) or next(latest, None)

    def expire(self, turn: Turn | None = None, now: float | None = None) -> Iterator[Contact]:
        """Drops the contacts that have lapsed, or all of them. Yields those that were answered and never used."""

        def is_live(contact: Contact) -> bool:
            end = contact.latest.last.end
            if turn and max(turn.speech) - max(contact.latest.speech) > _CONTACT_TURNS:
                return False
            return bool(turn or now) and (now is None or end is None or now - end <= CONTACT_SECONDS)

        lapsed = [
            contact
            for place, contact in enumerate(reversed(self.all))
            if place >= _MOST_CONTACTS or not is_live(contact)
        ]
        self.all = [contact for contact in self.all if contact not in lapsed]
        return (contact for contact in reversed(lapsed) if contact.is_fresh and contact.call and contact.answer)
