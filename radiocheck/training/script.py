"""Writes out every turn of a situation."""

import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from radiocheck.core.events import Speech
from radiocheck.forms.render import fixed_values, show_phrase
from radiocheck.forms.schema import Form, Part, Phrasebook, Value
from radiocheck.training.cases import case_values, needed_slots, plausible_values
from radiocheck.training.scenario import Situation

_PLACE, _SENDER = {"km", "picket"}, {"name", "train"}


@dataclass(frozen=True, eq=False)
class Turn:
    situation: Situation
    step: str
    role: str
    parts: tuple[Part, ...]
    text: str

    @property
    def speech(self) -> Speech:
        return Speech(self.text, role=self.role, role_source="script")


def made_up_values(book: Phrasebook, form: Form, chance: random.Random) -> dict[str, Value]:
    """Random values for what the message must state."""
    fixed = fixed_values(form)
    needed = _stated(form) - fixed.keys()
    # A message to a crew names the driver first, and then the one who answers, in a slot named after their role.
    first = "driver" if form.listener in form.slots else form.listener
    roles = {"name": form.speaker, "addressee": first, form.listener: form.listener}
    people = {slot: _surname(book, role) for slot, role in roles.items()}
    values = {name: value for name, value in (plausible_values(book, form, chance) | people).items() if name in needed}
    return values | {name: value for name, value in case_values(book, form, chance).items() if name not in fixed}


def _stated(form: Form) -> set[str]:
    """A message that needs no value of its own, as «запах газа», is of no use without its place."""
    needed = needed_slots(form.message)
    place = _PLACE & form.slots if form.reply_mode == "facts" and needed <= _SENDER else set()
    return needed | place | ({form.listener} & form.slots)


def _surname(book: Phrasebook, role: str) -> Value:
    names = (*book.slots["name"].examples, *book.slots["addressee"].examples)
    return names[list(book.roles).index(role) % len(names)]


def script(book: Phrasebook, situation: Situation) -> list[Turn]:
    """Values that the situation leaves open are made up, the same each time."""
    form = situation.form
    if form is None:
        return (
            [Turn(situation, "message", "driver", (situation.signal.words,), situation.answer(book))]
            if situation.signal and situation.signal.words
            else []
        )
    chance = random.Random(form.id)
    needed = _stated(form)
    values = {name: value for name, value in made_up_values(book, form, chance).items() if name in needed}
    values |= fixed_values(form) | dict(situation.values)
    spare = plausible_values(book, form, chance)
    listener = {"name": values.get(form.listener) or values.get("addressee") or _surname(book, form.listener)}
    turns = []

    def add(step: str, role: str, parts: Sequence[Part], known: Mapping[str, Value]) -> None:
        turns.append(Turn(situation, step, role, tuple(parts), show_phrase(book, parts, known)))

    call = next((f for f in book.forms.values() if f.kind.name == "call" and f.listener == form.listener), None)
    if call and form.kind.needs_call:
        called = plausible_values(book, call, chance) | values
        called = {name: called[name] for name in needed_slots([*call.message, *call.reply])} | listener
        add("call", form.speaker, [part for part in call.message if not part.is_optional], called)
        add("answer", form.listener, call.reply, called)
    add("message", form.speaker, form.message, values)
    if form.reply_mode != "none":
        unsaid = form.slots - values.keys() - {"name"}
        due = [part for part in form.reply if not needed_slots([part]) & unsaid]
        known = {name: spare[name] for name in needed_slots(due)} | values | listener
        # A free read-back gives the message's values back, then signs.
        understood = replace(book.phrases["understood"], text="<understood>", is_optional=True)
        given_back = [understood, *form.facts] if form.facts else []
        add("reply", form.listener, [*given_back, *due], known)
        if form.kind.needs_confirmation:
            add("confirmation", form.speaker, [book.phrases["confirmation"]], {})
    return turns


def __getattr__(name: str) -> Any:
    """`Partner` was released here, and its own module imports this one."""
    if name != "Partner":
        raise AttributeError(name)
    from radiocheck.training.partner import Partner

    return Partner
