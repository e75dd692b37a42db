"""Rules that span several exchanges: securing on each track, and moves at a prohibiting signal."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.forms.render import say_value, show_value
from radiocheck.forms.schema import Phrasebook, Value
from radiocheck.forms.template import Slot
from radiocheck.language.rewording import Rewording
from radiocheck.meaning.claims import Claim
from radiocheck.meaning.turn import Turn
from radiocheck.rules.clearings import reworded, with_number
from radiocheck.rules.fault import Fault

_PROHIBITING = ("red", "blue", "dark")
_HUMPING = ("green", "yellow", "yellow-green")


@dataclass
class Track:
    """None means that the recording has not shown it: the step may have come before its start."""

    is_secured: bool | None = None
    is_coupled: bool | None = None
    order: dict[str, Value] = field(default_factory=dict)


def said_as(book: Phrasebook, turn: Turn, claim: Claim, slot: str, value: Value) -> list[Rewording]:
    """The turn with another value of this slot."""
    if isinstance(value, int):
        return with_number(turn, claim.first, claim.last, value)
    return reworded(turn, claim.first, claim.last, say_value(book, Slot(slot), value))


def _signal_number(value: Value) -> str:
    return "".join(filter(str.isdecimal, str(value)))


class Yard:
    def __init__(self, book: Phrasebook) -> None:
        self._book = book
        self._tracks: dict[Value | None, Track] = {}
        self._last_track: Value | None = None
        self._permitted: set[str] = set()

    def forget(self) -> None:
        """After unheard talk, nothing is known to be undone."""
        for track in self._tracks.values():
            track.is_secured, track.is_coupled, track.order = track.is_secured or None, track.is_coupled or None, {}

    def check(self, dialogue: Dialogue) -> Iterator[Fault]:
        act, values, message = dialogue.form.act, dialogue.values, dialogue.message
        if message is None or not act or dialogue.is_sequel:
            return
        if act in ("move", "permit", "pass-danger", "hump"):
            yield from self._check_move(dialogue, message)
            return
        self._last_track = values.get("track", self._last_track)
        track, role = self._tracks.setdefault(self._last_track, Track()), dialogue.speaker
        if act in ("secure-order", "unsecure-order"):
            is_single = sum(claim.family == "shoes" for claim in message.claims) == 1 and not (
                track.order and act == track.order["act"]
            )
            track.order = {"act": act, **(values if is_single else {})}
        if act == "secure-order":
            track.is_secured = False
        elif act in ("secured", "unsecured"):
            yield from self._against_order(dialogue, message, track)
            track.is_secured = act == "secured" and "shoes" in values
        elif act == "coupled":
            track.is_coupled = True
        elif act == "uncouple":
            # The permission may itself give the report.
            if not track.is_secured and not (track.is_secured is None and "securing.secure" in message.names):
                yield Fault("uncoupled-unsecured", message, role, is_sure=track.is_secured is False, source="")
            track.is_coupled = False
        elif act == "unsecure-order" and not track.is_coupled and "coupling.couple" not in message.names:
            yield Fault("unsecured-uncoupled", message, role, is_sure=track.is_coupled is False, source="")

    def _against_order(self, dialogue: Dialogue, message: Turn, track: Track) -> Iterator[Fault]:
        assert dialogue.fit
        order, track.order, book = track.order, {}, self._book
        if order.get("act") != {"secured": "secure-order", "unsecured": "unsecure-order"}[dialogue.form.act]:
            return
        for name in ("shoes", "end", "cars"):
            claim = dialogue.fit.claims.get(name)
            if name in order and claim and dialogue.values[name] != order[name]:
                expected, heard = (show_value(book, name, value) for value in (order[name], dialogue.values[name]))
                clearings = said_as(book, message, claim, name, order[name])
                yield Fault(
                    "report-mismatch", message, dialogue.speaker, expected, heard, claim.tokens, clearings, source=""
                )

    def _check_move(self, dialogue: Dialogue, message: Turn) -> Iterator[Fault]:
        assert dialogue.fit
        act, values, role, book = dialogue.form.act, dialogue.values, dialogue.speaker, self._book
        signal = _signal_number(values.get("signal", ""))
        if act == "permit":
            self._permitted.add(signal)
            return
        is_permitted = signal in self._permitted and act != "hump"
        self._permitted.discard(signal)
        if act == "pass-danger":
            if not is_permitted:
                # The permission that the command cites may have come before the recording began.
                heard = f"{values.get('signal', '')} {show_value(book, 'state', 'closed')}"
                yield Fault(
                    "move-at-danger",
                    message,
                    role,
                    "",
                    heard,
                    is_sure="shunting-case.by-permission" not in message.names,
                    source="",
                )
            return
        aspect = dialogue.fit.claims.get("aspect")
        if aspect is None:
            return
        is_target = "motion.stop" in message.names or any(
            claim.value == "relation.short-of" and not claim.about.isdisjoint(aspect.about) for claim in message.claims
        )
        if values["aspect"] in _PROHIBITING and not is_permitted and not is_target:
            code, lawful = "move-at-danger", "white" if act == "move" else "green"
        elif act == "hump" and values["aspect"] != values.get("pace", values["aspect"]):
            code, lawful = "aspect-conflict", str(values["pace"])
        elif act == "hump" and values["aspect"] not in _HUMPING:
            code, lawful = "aspect-conflict", "green"
        else:
            return
        expected, heard = (show_value(book, "aspect", value) for value in (lawful, values["aspect"]))
        yield Fault(
            code,
            message,
            role,
            expected,
            heard,
            aspect.tokens,
            said_as(book, message, aspect, "aspect", lawful),
            source="",
        )


def explosives_named(turn: Turn) -> Iterator[Fault]:
    """Only a person can tell whether another channel was at hand, so this is never confirmed."""
    for claim in [claim for claim in turn.claims if claim.value == "stock.explosives"][:1]:
        yield Fault(
            "explosives-named", turn, turn.role, "", turn.quote(claim.tokens), claim.tokens, is_sure=False, source=""
        )
