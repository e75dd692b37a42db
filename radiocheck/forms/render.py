"""Writes a form out: the right phrase for a reader, or its spoken words for the recogniser to score."""

import random
import re
from collections.abc import Iterable, Mapping, Sequence

from radiocheck.forms.schema import Form, Part, Phrasebook, Value
from radiocheck.forms.template import Node, Slot, Word, leaves, path_through
from radiocheck.language.numbers import NUMERALS, Inflection, spell
from radiocheck.language.sounds import fold

UNKNOWN = "…"


def plainest(node: Node, values: Mapping[str, Value]) -> list[Word | Slot]:
    """The first wording, with those optional stretches whose values are known."""

    def pick(options: tuple[Node, ...]) -> Node:
        if not list(leaves(options[0])):
            slots = {leaf.name for leaf in leaves(options[-1]) if isinstance(leaf, Slot)}
            return options[-1] if slots and slots <= values.keys() else options[0]
        return options[0]

    return list(path_through(node, pick))


def show_value(book: Phrasebook, name: str, value: Value | None) -> str:
    slot = book.slots[name]
    if value is None:
        return UNKNOWN
    if slot.type == "choice":
        return show(book, plainest(slot.options[str(value)], {}), {})
    return str(value).title() if slot.type in ("name", "place") else str(value).replace("?", UNKNOWN)


def show(book: Phrasebook, path: Iterable[Word | Slot], values: Mapping[str, Value]) -> str:
    words = (
        x.shown if isinstance(x, Word) else _inflected(show_value(book, x.name, values.get(x.name)), x) for x in path
    )
    return re.sub(r"(?<=\w-) ", "", " ".join(words))


def _inflected(words: str, slot: Slot) -> str:
    """An adjective takes the ending of the slot's example: `{light:входного}`."""
    if slot.example.startswith(words):
        return slot.example
    ending = re.search(r"(ого|ому|ом)$", slot.example)
    return re.sub(r"(ой|ый)$", ending[0], words) if ending else words


def show_phrase(book: Phrasebook, parts: Sequence[Part], values: Mapping[str, Value]) -> str:
    """The mandatory parts, and the optional ones whose values are known."""
    said = [p for p in parts if not p.is_optional or p.is_understood or (p.slots and p.slots <= values.keys())]
    if all(part.is_understood for part in said):
        said = [part for part in parts if not part.slots]
    text = ""
    for part in said:
        words = show(book, plainest(part.node, values), values)
        mark = part.text[-1] if part.text[-1] in ",.!" else "," * part.is_understood
        words = words.rstrip(",.!") + mark if mark else words
        if part.is_optional and not part.is_understood and text.endswith((",", ".")) and mark == text[-1]:
            # An optional part that was said takes over the mark of the part before it.
            text = text[:-1]
        # A signature stands apart from the message.
        text += "." * (bool(text) and part is parts[-1] and part.text.endswith("-sign>") and text[-1] not in ",.!")
        is_new_sentence = not text or text.endswith(("!", "."))
        text += " " + (words[:1].upper() + words[1:] if is_new_sentence else words)
    return text.strip(" ,.")


def fixed_values(form: Form) -> dict[str, Value]:
    return {name: options[0] for name, options in form.values.items() if len(options) == 1}


def say_value(book: Phrasebook, slot: Slot, value: Value, inflection: Inflection | None = None) -> str:
    """A value in words, since the recogniser is not allowed digits."""
    kind = book.slots[slot.name].type
    if isinstance(value, int):
        return spell(value, inflection or NUMERALS.get(fold(slot.example), (0, Inflection()))[1])
    if kind == "signal":
        letters, digits = re.findall(r"^(\D*)(\d*)", value)[0]
        names = [book.lexicon.spoken.get(letter.lower(), letter) for letter in letters.strip("?")]
        return " ".join([*names, *([spell(int(digits))] if digits else [])])
    if kind == "time":
        hours, minutes = map(int, value.split(":"))
        return f"{spell(hours)} {book.words['hours'][0]} {spell(minutes)} {book.words['minutes'][0]}"
    return show_value(book, slot.name, value)


def say(book: Phrasebook, leaf: Word | Slot, values: Mapping[str, Value]) -> str:
    if isinstance(leaf, Slot):
        return say_value(book, leaf, values[leaf.name]) if leaf.name in values else leaf.example or UNKNOWN
    if leaf.word[0] == "#" and leaf.shown[0].isdecimal():
        return spell(int(leaf.word[1:]))
    return "номер" if leaf.shown == "№" else leaf.shown.strip(",.!-")


def say_phrase(book: Phrasebook, parts: Sequence[Part], values: Mapping[str, Value]) -> str:
    words = (say(book, leaf, values) for part in parts for leaf in plainest(part.node, values))
    return " ".join(word for word in words if word != UNKNOWN)


def random_values(book: Phrasebook, form: Form, chance: random.Random) -> dict[str, Value]:
    """Plausible values for each slot of the form, within its limits."""
    values: dict[str, Value] = {}
    for name in sorted(form.slots | {name for part in form.reply for name in part.slots}):
        slot = book.slots[name]
        if slot.type == "choice":
            values[name] = chance.choice(form.values.get(name) or slot.examples or list(slot.options))
        elif slot.type == "number":
            highest = int(book.limit(form.limits[name])) if name in form.limits else slot.highest
            usual = [int(example) for example in slot.examples if int(example) <= highest]
            values[name] = (
                chance.choice(usual)
                if usual
                else highest
                if name in form.limits
                else chance.randint(max(1, slot.lowest), highest)
            )
        else:
            values[name] = chance.choice(slot.examples or (UNKNOWN,))
    return values
