"""Which of the parties that a turn names is its speaker, and which are spoken to."""

from dataclasses import replace

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.language.tokens import Token
from radiocheck.meaning.ordering import is_order, orders
from radiocheck.meaning.parties import STATION_SIDE, Party, is_same_name, is_same_train
from radiocheck.meaning.turn import Turn

_GIVES_OWN_NAME = (*STATION_SIDE, "chief", "inspector", "worker")
"""Nobody addresses these by their surname."""


def side_of(role: str | None) -> str | None:
    """Roles that may stand in for each other share a side."""
    return {"dispatcher": "station", "assistant": "driver"}.get(role or "", role)


def difference(first: Party, second: Party) -> str | None:
    """What shows that these are two parties: `train`, `station` or `surname`."""
    if first.train and second.train and not is_same_train(first.train, second.train):
        return "train"
    if _is_station_of(first, second) or _is_station_of(second, first):
        return None
    if (
        first.station
        and second.station
        and not any(_is_same_place(a, b) for a in first.station for b in second.station)
    ):
        return "station"
    is_named = first.surname and second.surname
    return (
        "surname"
        if is_named and first.surname and second.surname and not is_same_name(first.surname.word, second.surname.word)
        else None
    )


def _is_station_of(first: Party, second: Party) -> bool:
    """What was read as the one's surname is the other's station, as «Ростов» may be."""
    name = first.surname
    return name is not None and not first.station and any(_is_same_place(name, word) for word in second.station)


def _is_same_place(first: Token, second: Token) -> bool:
    """A crossing goes by its kilometre."""
    return first.number == second.number if first.number and second.number else is_same_name(first.word, second.word)


def may_be(first: Party, second: Party) -> bool:
    is_same_side = not first.role or not second.role or side_of(first.role) == side_of(second.role)
    return is_same_side and difference(first, second) is None


def is_surely(first: Party, second: Party | None) -> bool:
    if second is None or not may_be(first, second):
        return False
    return bool(
        (first.train and second.train) or (first.surname and second.surname) or (first.station and second.station)
    )


def merged(parties: list[Party]) -> Party | None:
    """«2318-й, слушаю, Лапин» names one party in two places."""
    if len(parties) < 2:
        return next(iter(parties), None)
    first = parties[0]
    whole = Party(first.first, parties[-1].last, is_engine=any(party.is_engine for party in parties))
    for party in parties:
        whole.role, whole.train = whole.role or party.role, whole.train or party.train
        whole.station, whole.surname = (
            whole.station or party.station,
            party.surname if party.role and party.surname else whole.surname or party.surname,
        )
    return whole


def replier(turn: Turn, dialogue: Dialogue) -> Party | None:
    """As whom a reply is signed. A read-back may repeat the sender's signature too."""
    roles = [turn.role] if turn.role else [dialogue.listener, *(party.role for party in dialogue.addressees)]
    sides, sender = {None, *map(side_of, roles)}, dialogue.sender
    own = [
        party
        for party in turn.parties
        if side_of(party.role) in sides and not party.is_subject and not is_surely(party, sender)
        if not party.is_oblique or party.last == len(turn.tokens)
    ]
    return merged(own[-1:] if len(own) > 1 and not may_be(own[0], own[-1]) else own)


def sender_and_addressees(turn: Turn, called: Party | None) -> tuple[Party | None, list[Party]]:
    """`called` has just answered a call, so a party of another side that opens the turn is the caller."""
    told = [party for party in turn.parties if party not in turn.leading and _is_told_something(turn, party)]
    later = [party for party in turn.parties if party not in (*turn.leading, *told)]
    signed = [party for party in later if party.surname and (not party.is_oblique or party.last == len(turn.tokens))]
    own = [
        party
        for party in (*signed, *(p for p in turn.parties if p.is_speaker))
        if not party.role or side_of(turn.role) in (None, side_of(party.role))
    ]
    own = own[-1:] if len(own) < 2 or not may_be(own[-2], own[-1]) else own[-2:]
    own = own or [party for party in turn.leading if _introduces(turn, party, called)][-1:]
    spoken_to = [
        party
        for party in (*turn.leading, *told, *(p for p in later if p.is_oblique and p.train))
        if party not in own and not party.is_speaker
    ]
    sender = merged(own)
    if sender and not sender.role:
        sender = replace(sender, role=turn.role)
    return sender, [
        party
        for party in spoken_to
        if not is_surely(party, sender) and not (party.is_subject and turn.role == "driver")
    ]


def _is_told_something(turn: Turn, party: Party) -> bool:
    """An order straight after a name is for its bearer. A driver, though, may sign and then ask for help."""
    is_other = party.role == "shunter" != turn.role or (party.role == "driver" and side_of(turn.role) == "station")
    is_named = party.surname is not None and not (party.is_speaker or party.is_oblique or turn.leading)
    return is_other and is_named and party.last in turn.content and is_order(turn, party.last)


def _introduces(turn: Turn, party: Party, called: Party | None) -> bool:
    if party.is_oblique or (party.is_subject and not (party.surname and called)):
        return False
    if not party.role:
        return called is not None and difference(party, called) == "surname" and called.role != "shunter"
    if party.surname and "cue.attention-all" in turn.names:
        return True
    if (
        not turn.role
        and orders(turn)
        and ((party.role == "worker" and not called) or (party.role == "driver" and not party.surname))
    ):
        return False
    if turn.role:
        return side_of(turn.role) == side_of(party.role) and (
            bool(party.surname) or not (called and may_be(party, called))
        )
    if called:
        return not may_be(party, called)
    if party.surname and party is not turn.leading[0] and turn.leading[0].role in STATION_SIDE and not orders(turn):
        # «Дежурная, составитель Зуев, прошу маршрут».
        return not turn.leading[0].surname
    is_full_name = bool(party.train) and not party.is_engine
    return bool(party.surname) and (party.role in _GIVES_OWN_NAME or is_full_name)
