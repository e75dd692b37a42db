"""Makes up railway talk to train on: right, faulty and free, with random values and names.

A recogniser that met only right phrases would learn to write them whatever was said.
"""

import random
import re
from collections.abc import Iterable
from pathlib import Path

import yaml

from radiocheck.forms.render import say, say_value
from radiocheck.forms.schema import Phrasebook
from radiocheck.forms.template import Node, Parser, Slot, Word, path_through
from radiocheck.language.numbers import NUMERALS, Inflection, spell
from radiocheck.language.sounds import fold

_FAULTY_SHARE = 0.5
_MOST_WORDS = 16
_HIGHEST = {"small": 31, "track": 14, "picket": 10, "km": 2500}


class Talker:
    def __init__(self, book: Phrasebook, chance: random.Random) -> None:
        self._book, self._chance = book, chance
        self._stock = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
        parser = Parser(self._stock["phrases"], lambda text: [Word(word, word) for word in text.split()])
        self._lines = [parser.parse(line) for line in self._stock["lines"]]
        self._phrases = [parts for form in book.forms.values() for parts in (form.message, form.reply) if parts]

    def sentence(self, free_share: float) -> str:
        """One turn as it is written, with its numbers in words."""
        while True:
            text = self._free() if self._chance.random() < free_share else self._mandated()
            text = re.sub(r" ([,.?!])", r"\1", text.replace("ё", "е").replace(" - ", "-"))
            text = re.sub(r"([,.?!])[,.]+", r"\1", text).strip(" ,-")
            if re.fullmatch(r"[А-Яа-я ,.?!-]{2,}", text):
                text = re.sub(r"(^|[.?!] )(\w)", lambda start: start[0].upper(), text)
                return text if text[-1] in ".?!" else text + "."

    def _free(self) -> str:
        lines = self._chance.sample(self._lines, self._chance.choice((1, 1, 2)))
        return ". ".join(" ".join(self._words(line)) for line in lines)

    def _mandated(self) -> str:
        chance = self._chance
        parts = [part for part in chance.choice(self._phrases) if not part.is_optional or chance.random() < 0.5]
        said = [" ".join(self._words(part.node)) + "," * (chance.random() < 0.3) for part in parts]
        while len(said) > 1 and len(" ".join(said).split()) > _MOST_WORDS:
            said.pop(chance.choice((0, -1)))
        words = " ".join(said).split()
        return " ".join(self._spoil(words) if words and chance.random() < _FAULTY_SHARE else words)

    def _spoil(self, words: list[str]) -> list[str]:
        """Says the opposite, leaves something out, or puts something in."""
        chance = self._chance
        swaps = [
            (at, other)
            for at, word in enumerate(words)
            for group in self._stock["opposites"]
            if fold(word).strip(",.!") in group
            for other in group
        ]
        at = chance.randrange(len(words))
        if swaps and chance.random() < 0.6:
            at, other = chance.choice(swaps)
            return [*words[:at], other, *words[at + 1 :]]
        if chance.random() < 0.6:
            return words[:at] + words[at + chance.randint(1, 3) :]
        return [*words[:at], chance.choice(self._stock["fillers"]), *words[at:]]

    def _words(self, node: Node) -> Iterable[str]:
        for leaf in path_through(node, self._chance.choice):
            if isinstance(leaf, Slot):
                yield self._value(leaf)
            elif leaf.shown.startswith("км"):
                yield "километров в час" if "ч" in leaf.shown else "километре"
            else:
                yield say(self._book, leaf, {}) + leaf.shown[-1] * (leaf.shown[-1] in ",.!")

    def _value(self, slot: Slot) -> str:
        chance, known = self._chance, self._book.slots.get(slot.name)
        kind = known.type if known else "number"
        if slot.name in ("train", "loco"):
            return self._train()
        if kind == "number":
            return spell(self._number(slot.name), NUMERALS.get(fold(slot.example), (0, Inflection()))[1])
        if kind == "name":
            return self._name("surname-endings")
        if kind == "place":
            return "-".join(self._station() for _ in range(1 + (slot.name == "stretch")))
        if kind == "signal":
            return say_value(self._book, slot, f"{chance.choice('МНЧ')}{chance.randint(1, chance.choice((9, 60)))}")
        if kind == "time":
            hours, minutes = chance.randint(0, 23), chance.randint(0, 59)
            short = f"{spell(hours)} {_pair(minutes)}"
            return chance.choice((short, say_value(self._book, slot, f"{hours}:{minutes}")))
        assert known
        if kind == "choice":
            return " ".join(self._words(chance.choice(list(known.options.values()))))
        return chance.choice(known.examples or ("",))

    def _number(self, name: str) -> int:
        if name == "speed":
            return 5 * self._chance.randint(1, 20)
        known = self._book.slots.get(name)
        highest = _HIGHEST.get(name) or (known.highest if known else 99)
        return self._chance.randint(1, min(highest, self._chance.choice((12, 99, 999, highest))))

    def _train(self) -> str:
        """In full, or the short ways: «две триста пятый», «двадцать три ноль пять»."""
        chance = self._chance
        number = chance.randint(1001, 6999) if chance.random() < 0.8 else chance.randint(1, 999)
        inflection = Inflection(chance.choice((0, 0, 0, 1, 2)), ordinal=True) if chance.random() < 0.5 else Inflection()
        full, way = spell(number, inflection), chance.random()
        if number < 1000 or way < 0.4:
            return full
        if way < 0.65 and number > 2000 and number % 1000 >= 100:
            return re.sub(r" тысяч\w*", "", full)
        return f"{spell(number // 100)} {_pair(number % 100, inflection)}"

    def _station(self) -> str:
        is_real = self._chance.random() < 0.4
        return str(self._chance.choice(self._stock["stations"].split())) if is_real else self._name("station-endings")

    def _name(self, endings: str) -> str:
        name = self._chance.choice(self._stock["roots"].split()) + self._chance.choice(self._stock[endings])
        return re.sub("(?<=[гкх])ы", "и", name).title()


def _pair(number: int, inflection: Inflection = Inflection()) -> str:  # noqa: B008 - an immutable tuple
    """Two digits, with the leading zero said."""
    return "ноль " * (number < 10) + (spell(number, inflection) if number else "ноль")
