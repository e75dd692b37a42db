"""Tells where a message is said: in the cab, on train radio or in the park."""

from collections.abc import Sequence
from typing import NamedTuple

from radiocheck.dialogue.exchange import Contact
from radiocheck.dialogue.sides import side_of
from radiocheck.meaning.parties import Party
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Turn

_SHUNTING = frozenset(
    ["shunting-case", "aspect.white", "aspect.blue", "place.headshunt", "coupling.uncouple", "securing", "travel.hump"]
)
_TRAIN_DISPATCHER = "днц"
"""A yard has a dispatcher too, who signs otherwise."""
_ON_THE_GROUND = ("inspector", "worker")


class Setting(NamedTuple):
    name: str
    is_certain: bool = True
    """The turn itself shows it."""


def setting_of(
    turn: Turn, sender: Party | None, addressees: Sequence[Party], contact: Contact | None, last: str | None
) -> Setting:
    """`last` is the setting of the exchange before. The surest signs come first."""
    named = [party for party in (*addressees, sender) if party and (party.role or party.surname)]
    named = [party for party in named if party.role != "assistant" or turn.role is None]
    roles = {turn.role, *(party.role for party in named)}
    is_outsider = turn.role not in (None, "driver")
    if is_for_all(turn, addressees, contact) and (turn.role != "assistant" or named):
        return Setting("radio")
    is_within_crew = turn.role == "assistant" and not any(p.train or side_of(p.role) == "station" for p in named)
    if is_within_crew or any(party.role == "assistant" and not party.is_oblique for party in addressees):
        return Setting("cab")
    is_brake_command = "braking" in turn.names and len(turn.content) < 6 and addressees and not (sender or turn.role)
    is_on_ground = contact is None and (not roles.isdisjoint(_ON_THE_GROUND) or is_brake_command)
    if "shunter" in roles or is_on_ground or any(party.is_engine for party in named):
        return Setting("park")
    if contact and (contact.is_fresh or named or is_outsider):
        return Setting(contact.setting)
    if "chief" in roles:
        return Setting("radio")
    if any(party.train and not party.is_subject for party in named):
        return Setting("park" if contact is None and _numbers_an_engine(turn, named) else "radio")
    spoken_to = [party for party in addressees if not party.is_subject]
    is_led_by_address = bool(addressees) and not addressees[0].is_subject and turn.role != "driver"
    if is_led_by_address or any(party.role or not turn.role for party in spoken_to):
        return Setting("park", all(party.role for party in addressees) or turn.role is not None)
    if is_outsider or (sender and sender.role):
        return Setting("park" if last == "park" or turn.role == "inspector" else "radio")
    return Setting(last or ("radio" if turn.first.on_radio or _is_polite(turn) else "cab"), is_certain=False)


def is_for_all(turn: Turn, addressees: Sequence[Party], contact: Contact | None) -> bool:
    """«Будьте бдительны» ends an emergency message, but to one driver or shunter it is only a caution."""
    if "cue.attention-all" in turn.names or "cue.vigilance" not in turn.names:
        return "cue.attention-all" in turn.names
    is_driver_called = contact is not None and contact.called is not None and contact.called.role == "driver"
    is_signed = any(party.role == "driver" and party.surname and party.train for party in turn.parties)
    is_to_crew = any(party.role in ("driver", "shunter") and party.first == 0 for party in addressees)
    return is_signed or turn.role == "driver" or not (is_driver_called or is_to_crew)


def _numbers_an_engine(turn: Turn, named: Sequence[Party]) -> bool:
    """A locomotive goes by a short number too, and then only the words tell."""
    numbered = [(party, party.train) for party in named if party.train]
    is_short = all(party.last - party.first < 4 for party, _ in numbered) and "поезд" not in turn.names
    is_small = all(int(train.value) < 1000 for _, train in numbered)
    is_small &= _TRAIN_DISPATCHER not in turn.words
    return is_short and (is_small or not turn.names.isdisjoint(_SHUNTING))


def _is_polite(turn: Turn) -> bool:
    """A crew in its cab does not say «вы»."""
    is_plural = any({"2per", "plur"} <= grammar(token).grammemes for token in turn.tokens)
    return is_plural and turn.role is None and "cue.seeing" not in turn.names
