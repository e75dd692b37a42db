"""Every place in a passage where a slot's value could stand."""

from collections.abc import Iterator
from typing import NamedTuple

from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Phrasebook, SlotType, Value
from radiocheck.language.sounds import stem

VALUE_WEIGHT = 5.0
_LONGEST_TEXT = 14


class Filler(NamedTuple):
    start: int
    end: int
    value: Value
    gain: float


def fillers(book: Phrasebook, passage: Passage, slot: SlotType) -> list[Filler]:
    key = (slot.type, slot.lowest, slot.highest)
    if key not in passage.found:
        finder = {"number": _numbers, "signal": _signals, "time": _times, "name": _names}.get(slot.type, _stretches)
        bounds = passage.bounds
        passage.found[key] = [
            Filler(bounds[first], bounds[last], value, gain) for first, last, value, gain in finder(book, passage, slot)
        ]
    found: list[Filler] = passage.found[key]
    return found


_Found = Iterator[tuple[int, int, Value, float]]


def digit_runs(passage: Passage, first: int) -> Iterator[tuple[int, int]]:
    """The number at a token, then longer ones said in groups or digit by digit: where each ends, and its value."""
    digits = ""
    for index, token in enumerate(passage.tokens[first : first + 5], first):
        is_parted = index > first and (
            (token.after_break and not passage.is_heard) or token.utterance != passage.tokens[first].utterance
        )
        if token.number is None or is_parted:
            return
        digits += token.word if token.word.isdecimal() else str(token.number)
        yield index + 1, int(digits)
        if token.inflection.ordinal:
            return


def _numbers(_: Phrasebook, passage: Passage, slot: SlotType) -> _Found:
    for first, token in enumerate(passage.tokens):
        if token.number is not None:
            for last, value in digit_runs(passage, first):
                if slot.lowest <= value <= slot.highest:
                    yield first, last, value, VALUE_WEIGHT + 0.6 * (last - first - 1)
                elif last == first + 1:
                    yield first, last, value, VALUE_WEIGHT / 2


def _signals(book: Phrasebook, passage: Passage, _: SlotType) -> _Found:
    """«Ч2», «Н-4», «эм двадцать два», «ЧМ1», or a bare letter for an entry signal."""
    letters = set(book.words["signal-letters"])
    tokens = passage.tokens
    for first, token in enumerate(tokens):
        name, last = "", first
        while last < min(len(tokens), first + 2) and len(tokens[last].word) <= 2 and set(tokens[last].word) <= letters:
            name, last = name + tokens[last].word.upper(), last + 1
            if tokens[last:] and tokens[last].number is not None:
                for end, value in digit_runs(passage, last):
                    if value < 1000:
                        yield first, end, f"{name}{value}", VALUE_WEIGHT + 2 + 0.6 * (end - last - 1)
            elif name[0] != "М":
                yield first, last, name, 2.0 + len(name)
        # A recogniser seldom spells the letter; the rules then ask the audio for it.
        if passage.is_heard and token.number is not None and token.number < 1000 and not token.inflection.ordinal:
            local = [name for name in book.signal_names if name.lstrip("".join(letters).upper()) == str(token.number)]
            yield first, first + 1, local[0] if len(local) == 1 else f"?{token.number}", VALUE_WEIGHT - 1


def _times(book: Phrasebook, passage: Passage, _: SlotType) -> _Found:
    tokens = passage.tokens
    hour_words, minute_words = ({stem(word) for word in book.words[name]} for name in ("hours", "minutes"))
    for first, token in enumerate(tokens):
        for after, hours in digit_runs(passage, first) if token.number is not None else ():
            has_unit = after < len(tokens) and stem(tokens[after].word) in hour_words
            if hours > 24 or (after > first + 1 and token.number):
                break
            if has_unit:
                yield first, after + 1, f"{hours}:00", VALUE_WEIGHT
            # A recogniser may garble «часов» into any one word.
            is_odd = passage.is_heard and after < len(tokens) and tokens[after].number is None
            for last, minutes in digit_runs(passage, after + (has_unit or is_odd)):
                has_minutes = last < len(tokens) and stem(tokens[last].word) in minute_words
                if minutes < 60 and (has_unit or has_minutes or not is_odd):
                    gain = VALUE_WEIGHT + 2 + 4 * has_unit + 4 * has_minutes + 0.3 * (last - first)
                    yield first, last + has_minutes, f"{hours}:{minutes:02}", gain


def _names(book: Phrasebook, passage: Passage, _: SlotType) -> _Found:
    for index, token in enumerate(passage.tokens):
        text = passage.speech[token.utterance].text
        is_plain_word = not passage.is_heard and text[token.start].islower() and not text.islower()
        if token.number is None and book.lexicon.can_be_name(token.word, is_plain_word=is_plain_word):
            yield index, index + 1, book.lexicon.nearest_name(token.word), 3.5


def _stretches(book: Phrasebook, passage: Passage, slot: SlotType) -> _Found:
    """A place is up to four words, one of them a name; text is anything."""
    tokens, lexicon = passage.tokens, book.lexicon
    is_place = slot.type == "place"
    is_name = [token.number is None and lexicon.can_be_name(token.word) for token in tokens]
    for first in range(len(tokens)):
        words: list[str] = []
        for last in range(first, min(len(tokens), first + (4 if is_place else _LONGEST_TEXT))):
            token = tokens[last]
            if is_place and (
                token.number is not None
                or len(token.word) < 2
                or (words and token.after_break and not passage.is_heard)
            ):
                break
            words.append(lexicon.nearest_name(token.word) if is_place and is_name[last] else token.word)
            named = sum(is_name[first : last + 1])
            if not is_place:
                yield first, last + 1, " ".join(words), 2 + 0.5 * len(words)
            elif named or len(words) == 1:
                yield first, last + 1, " ".join(words), 2.5 + named * 0.8 - (len(words) - named) * 1.5
