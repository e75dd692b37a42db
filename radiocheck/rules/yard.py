"""Rules that span several exchanges: securing on each track, and moves at a prohibiting signal."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from radiocheck.forms.align import occurrences
from radiocheck.forms.passage import Passage
from radiocheck.forms.render import show_value
from radiocheck.forms.schema import Phrasebook, Value
from radiocheck.rules.dialogue import Dialogue, Fault
from radiocheck.rules.listening import weigh
from radiocheck.rules.values import Stated, number_of

_PROHIBITING = ("red", "blue", "dark")
_HUMPING = ("green", "yellow", "yellow-green")


@dataclass
class Track:
    """None means that the recording has not shown it: the step may have come before its start."""

    is_secured: bool | None = None
    is_coupled: bool | None = None
    order: dict[str, Value] = field(default_factory=dict)


class Yard:
    def __init__(self, book: Phrasebook) -> None:
        self._book = book
        self._tracks: dict[Value | None, Track] = {}
        self._last_track: Value | None = None
        self._permitted: set[int | None] = set()

    def forget(self) -> None:
        """After unheard talk, nothing is known to be undone."""
        for track in self._tracks.values():
            track.is_secured, track.is_coupled, track.order = track.is_secured or None, track.is_coupled or None, {}

    def check(self, dialogue: Dialogue) -> Iterator[Fault]:
        act, values = dialogue.form.act, dialogue.values
        if dialogue.message is None or not act:
            return
        if act in ("move", "permit", "pass-danger", "hump"):
            yield from self._check_move(dialogue, dialogue.message.passage)
            return
        self._last_track = values.get("track", self._last_track)
        track = self._tracks.setdefault(self._last_track, Track())
        role, passage = dialogue.form.speaker, dialogue.message.passage
        if act in ("secure-order", "unsecure-order"):
            track.order = {"act": act, **values}
        if act == "secure-order":
            track.is_secured = False
        elif act in ("secured", "unsecured"):
            yield from self._against_order(dialogue, track)
            track.is_secured = act == "secured" and {"shoes", "end"} <= values.keys()
        elif act == "coupled":
            track.is_coupled = True
        elif act == "uncouple":
            if not track.is_secured:
                yield Fault("uncoupled-unsecured", passage, role, is_sure=track.is_secured is False, source="")
            track.is_coupled = False
        elif act == "unsecure-order" and not track.is_coupled:
            yield Fault("unsecured-uncoupled", passage, role, is_sure=track.is_coupled is False, source="")

    def _against_order(self, dialogue: Dialogue, track: Track) -> Iterator[Fault]:
        assert dialogue.message
        order, track.order = track.order, {}
        if order.get("act") != {"secured": "secure-order", "unsecured": "unsecure-order"}[dialogue.form.act]:
            return
        for name in ("shoes", "end", "cars"):
            if name in order and name in dialogue.message.slots and dialogue.values[name] != order[name]:
                said = Stated(self._book, dialogue.message.passage, dialogue.message.slots[name])
                weight = weigh(said.margin_over([order[name]]))
                if weight.is_fault:
                    expected, role = show_value(self._book, name, order[name]), dialogue.form.speaker
                    yield Fault(
                        "report-mismatch", said.passage, role, expected, said.shown, said.tokens, *weight[1:], source=""
                    )

    def _check_move(self, dialogue: Dialogue, passage: Passage) -> Iterator[Fault]:
        assert dialogue.message
        act, values, role = dialogue.form.act, dialogue.values, dialogue.form.speaker
        signal = number_of(values.get("signal", ""))
        if act == "permit":
            self._permitted.add(signal)
            return
        is_permitted = signal in self._permitted and act != "hump"
        self._permitted.discard(signal)
        if act == "pass-danger":
            if not is_permitted:
                # The permission that the command cites may have come before the recording began.
                is_cited = any(occurrences(self._book, passage, self._book.phrases["by-permission"]))
                heard = show_value(self._book, "state", "closed")
                yield Fault(
                    "move-at-danger",
                    passage,
                    role,
                    "",
                    f"{values.get('signal', '')} {heard}",
                    is_sure=not is_cited,
                    source="",
                )
            return
        if "aspect" not in dialogue.message.slots:
            return
        aspect = Stated(self._book, passage, dialogue.message.slots["aspect"])
        is_target = "until" in values and number_of(values["until"]) == signal
        if values["aspect"] in _PROHIBITING and not is_permitted and not is_target:
            code, lawful = "move-at-danger", "white" if act == "move" else "green"
        elif act == "hump" and values["aspect"] != values.get("pace", values["aspect"]):
            code, lawful = "aspect-conflict", str(values["pace"])
        elif act == "hump" and values["aspect"] not in _HUMPING:
            code, lawful = "aspect-conflict", "green"
        else:
            return
        weight = weigh(aspect.margin_over([lawful]))
        if weight.is_fault:
            expected = show_value(self._book, "aspect", lawful)
            yield Fault(code, passage, role, expected, aspect.shown, aspect.tokens, *weight[1:], source="")


def check_explosives(book: Phrasebook, passage: Passage) -> Iterator[Fault]:
    """Only a person can tell whether another channel was at hand, so this is never confirmed."""
    for found in occurrences(book, passage, book.phrases["explosives"])[:1]:
        if found.items[0].likeness >= 0.85:
            tokens = passage.touching(found.start, found.end)
            yield Fault(
                "explosives-named", passage, passage.first.role, "", passage.quote(tokens), tokens, False, source=""
            )
