"""Writes out every turn of a situation."""

import random
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from radiocheck.core.events import Speech
from radiocheck.forms.render import fixed_values, show_phrase
from radiocheck.forms.schema import Form, Part, Phrasebook, Value
from radiocheck.training.cases import case_values, needed_slots, plausible_values
from radiocheck.training.scenario import Situation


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
    needed = needed_slots(form.message) - fixed.keys()
    people = {"name": _surname(book, form.speaker), "addressee": _surname(book, form.listener)}
    values = {name: value for name, value in (plausible_values(book, form, chance) | people).items() if name in needed}
    return values | {name: value for name, value in case_values(book, form, chance).items() if name not in fixed}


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
    needed = needed_slots(form.message)
    values = {name: value for name, value in made_up_values(book, form, chance).items() if name in needed}
    values |= fixed_values(form) | dict(situation.values)
    spare = plausible_values(book, form, chance)
    listener = {"name": values.get(form.listener) or values.get("addressee") or _surname(book, form.listener)}
    turns = []

    def add(step: str, role: str, parts: Sequence[Part], known: Mapping[str, Value], lead: str = "") -> None:
        turns.append(Turn(situation, step, role, tuple(parts), f"{lead} {show_phrase(book, parts, known)}".strip()))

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
        is_free = form.reply_mode == "facts"
        # A free read-back gives the message's values back, then signs.
        add("reply", form.listener, due, known, turns[-1].text + "." if is_free else "")
        if is_free:
            turns[-1] = replace(turns[-1], parts=(*form.message, *due))
        if form.kind.needs_confirmation:
            add("confirmation", form.speaker, [book.phrases["confirmation"]], {})
    return turns
