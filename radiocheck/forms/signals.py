"""The reference of hand, light and sound signals."""

import re

from radiocheck.forms.schema import Phrasebook, Signal
from radiocheck.language.sounds import stem


def draw(pattern: str) -> str:
    return " ".join("—" if blast == "-" else "•" for blast in pattern)


def describe(signal: Signal) -> dict[str, str]:
    """Each way in which the signal is given, and the whistle that answers it."""
    ways = {"day": signal.day, "night": signal.night, "light": signal.light}
    ways |= {"sound": draw(signal.sound), "answer": draw(signal.answer)}
    return {way: text for way, text in ways.items() if text}


def _stems(text: str) -> list[str]:
    return [stem(word) for word in re.findall(r"\w+", text.lower().replace("ё", "е"))]


def find_signals(book: Phrasebook, query: str) -> list[Signal]:
    """The signals that hold every word of the query, in any inflection."""
    if query and not query.strip(".- "):
        return [signal for signal in book.signals.values() if query.replace(" ", "") in (signal.sound, signal.answer)]

    def fits(signal: Signal) -> bool:
        own = _stems(" ".join([signal.id, signal.group, *signal.meaning.values(), *describe(signal).values()]))
        return all(any(word.startswith(wanted) for word in own) for wanted in _stems(query))

    return list(filter(fits, book.signals.values()))
