"""Writes a form out: the right phrase for a reader, or its spoken words for the recogniser to score."""

import random
import re
from collections.abc import Iterable, Mapping, Sequence

from radiocheck.forms.schema import Form, Part, Phrasebook, Value
from radiocheck.forms.template import Choice, Node, Slot, Word, leaves, path_through
from radiocheck.language.numbers import NUMERALS, Inflection, spell
from radiocheck.language.sounds import fold

UNKNOWN = "…"
_MARKS = ",.!"


def plainest(node: Node, values: Mapping[str, Value]) -> list[Word | Slot]:
    """The first wording, with those optional stretches whose values are known."""

    def pick(options: tuple[Node, ...]) -> Node:
        if not list(leaves(options[0])):
            slots = {leaf.name for leaf in leaves(options[-1]) if isinstance(leaf, Slot)}
            return options[-1] if slots and slots <= values.keys() else options[0]
        return options[0]

    return list(path_through(node, pick))


def show_value(book: Phrasebook, name: str, value: Value | None, example: str = "") -> str:
    """A choice takes the wording that starts with `example`, or else its ending: `{light:входного}`."""
    slot = book.slots[name]
    if value is None:
        return UNKNOWN
    if slot.type != "choice":
        return str(value).title() if slot.type in ("name", "place") else str(value).replace("?", UNKNOWN)
    node = slot.options[str(value)]
    wordings = [show(book, plainest(one, {}), {}) for one in (node.options if isinstance(node, Choice) else [node])]
    words = next((one for one in wordings if one.startswith(example)), wordings[0])
    if example.startswith(words):
        return example
    ending = re.search(r"(ого|ому|ом)$", example)
    return re.sub(r"(ой|ый)$", ending[0], words) if ending else words


def show(book: Phrasebook, path: Iterable[Word | Slot], values: Mapping[str, Value]) -> str:
    """One part by itself. If it is only a value that nobody said, the slot's title stands for it."""
    match path := list(path):
        case [Slot(name)] if name not in values:
            return book.slots[name].title["ru"]
    return _written(book, path, values)


def _written(book: Phrasebook, path: Iterable[Word | Slot], values: Mapping[str, Value]) -> str:
    text, counter, before = "", None, None
    for leaf in path:
        if isinstance(leaf, Slot):
            is_number = book.slots[leaf.name].type == "number"
            # Two numbers in a row are a range.
            text += "-" if is_number and counter and counter is before else " "
            text += show_value(book, leaf.name, values.get(leaf.name), leaf.example)
            counter = leaf if is_number else None
        else:
            counted = counter and _counted(book, leaf, counter, values.get(counter.name))
            text += " " + (counted or leaf.shown)
            counter = counter if counted else None
        before = leaf
    return re.sub(r"(?<=\w-) ", "", text.strip())


def _counted(book: Phrasebook, word: Word, counter: Slot, count: Value | None) -> str:
    """The word as it agrees with the number before it; empty for a word that does not agree."""
    forms = next((forms for forms in map(str.split, book.words["counted"]) if word.word in forms), ())
    # An example puts the number in another case, where 2 and 5 take the same word.
    if len(forms) != 3 or not isinstance(count, int) or (counter.example and forms[1] != forms[2]):
        return ""
    units = 0 if count // 10 % 10 == 1 else count % 10
    return forms[0 if units == 1 else 1 if 2 <= units <= 4 else 2] + word.shown[len(word.word) :]


def show_phrase(book: Phrasebook, parts: Sequence[Part], values: Mapping[str, Value]) -> str:
    """The mandatory parts, and the optional ones whose values are known."""
    said = [part for part in parts if _is_said(part, values)]
    if all(part.is_understood for part in said):
        said = [part for part in parts if not part.slots]
    text = ""
    for part in said:
        is_signature = part is said[-1] and "name" in part.slots and not part.text.startswith("{")
        text = _marked(text, "." if is_signature else part.text[0])
        words = _written(book, plainest(part.node, values), values)
        is_new_sentence = not text or text.endswith(("!", "."))
        text += " " + (words[:1].upper() + words[1:] if is_new_sentence else words)
        text = _marked(text, "," if part.is_understood else part.text[-1])
    return text.strip(" ,.")


def _is_said(part: Part, values: Mapping[str, Value]) -> bool:
    if not part.is_optional or part.is_understood or part.is_shown:
        return True
    slots = {leaf.name for leaf in plainest(part.node, values) if isinstance(leaf, Slot)}
    return bool(slots) and slots <= values.keys()


def _marked(text: str, mark: str) -> str:
    """Where two marks meet, the stronger stays."""
    if not text or mark not in _MARKS:
        return text
    return text.rstrip(_MARKS) + max(text[-1], mark, key=_MARKS.find)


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
