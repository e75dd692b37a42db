"""Values that make sense together on a railway, and how a trainee is told them: phrasebook/training/drills.yaml."""

import random
from collections.abc import Mapping, Sequence
from functools import cache

from radiocheck.core.places import phrasebook_folder
from radiocheck.files.yamlfiles import Entry, read_yaml
from radiocheck.forms.render import plainest, random_values, show_value
from radiocheck.forms.schema import Form, Part, Phrasebook, Value
from radiocheck.forms.template import Slot, leaves


@cache
def drill_data(section: str) -> Mapping[str, Entry]:
    return read_yaml(phrasebook_folder() / "training" / "drills.yaml", "topics told cases")[section].mapping()


def needed_slots(parts: Sequence[Part]) -> set[str]:
    return {x.name for part in parts if not part.is_optional for x in plainest(part.node, {}) if isinstance(x, Slot)}


def case_values(book: Phrasebook, form: Form, chance: random.Random) -> dict[str, Value]:
    """One of the form's cases. A value that a depot's own form or limit does not allow is left out."""
    cases = drill_data("cases").get(form.id)
    values: dict[str, Value] = {}
    for name, entry in chance.choice(cases.items()).mapping().items() if cases else ():
        allowed = [value for text in entry.texts() if (value := _allowed(book, form, name, text)) is not None]
        if allowed:
            values[name] = chance.choice(allowed)
    return values


def _allowed(book: Phrasebook, form: Form, name: str, text: str) -> Value | None:
    if name not in form.slots:
        return None
    slot = book.slots[name]
    if slot.type == "number":
        highest = book.limit(form.limits[name]) if name in form.limits else slot.highest
        return int(text) if text.isdecimal() and slot.lowest <= int(text) <= highest else None
    return None if slot.type == "choice" and text not in (form.values.get(name) or slot.options) else text


def plausible_values(book: Phrasebook, form: Form, chance: random.Random) -> dict[str, Value]:
    """A value for every slot. A speed that the regulation fixes is that speed, so that the trainee learns it."""
    limits = {name: int(book.limit(limit)) for name, limit in form.limits.items()}
    return random_values(book, form, chance) | limits


def told(book: Phrasebook, lang: str, form: Form, values: Mapping[str, Value]) -> list[str]:
    """Each value as a fact, in the order that the message states them. Surnames come last."""
    order = [leaf.name for part in form.message for leaf in leaves(part.node) if isinstance(leaf, Slot)]
    names = sorted(dict.fromkeys([*order, *values]), key=lambda name: book.slots[name].type == "name")
    return [_fact(book, lang, form, name, values[name]) for name in names if name in values]


def _fact(book: Phrasebook, lang: str, form: Form, name: str, value: Value) -> str:
    shown = show_value(book, name, value)
    wordings = drill_data("told") if lang == "ru" else {}
    wording = wordings.get(f"{form.id}/{name}") or wordings.get(f"{form.kind.name}/{name}") or wordings.get(name)
    if wording and isinstance(wording.value, dict):
        wording = wording.value.get(str(value))
    return wording.text().replace("{}", shown) if wording else f"{book.slots[name].title[lang]} {shown}"
