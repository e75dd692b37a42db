"""A value may be spread over garbled words. This finds their extent, and the values that they sound most like."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import product, takewhile

from rapidfuzz import fuzz, process

from radiocheck.forms.passage import Passage
from radiocheck.forms.render import say_value
from radiocheck.forms.schema import Phrasebook, Value
from radiocheck.forms.template import Slot
from radiocheck.language.numbers import CASES, NUMERALS, Inflection, spell
from radiocheck.language.repair import sounds_numeric
from radiocheck.language.sounds import fold, sound
from radiocheck.language.tokens import Token
from radiocheck.rules.listening import Edit, edited

_REACH = 6
_LARGEST_NUMBER = 9_999
_READINGS = 3
_INFLECTIONS = [Inflection(case, ordinal) for case in range(len(CASES)) for ordinal in (False, True)]


@cache
def _number_sounds(inflection: Inflection, lowest: int, highest: int) -> list[str]:
    return [sound(spell(number, inflection).replace(" ", "")) for number in range(lowest, highest + 1)]


def sound_of(tokens: Sequence[Token]) -> str:
    return sound(
        "".join(
            spell(t.number) if t.word.isdecimal() and t.number and t.number < 1e6 else t.word for t in tokens
        ).replace(" ", "")
    )


def is_doubtful(book: Phrasebook, token: Token) -> bool:
    """Whether the word may be a scrap of something else."""
    return token.repaired or (
        token.number is None and (len(token.word) <= 2 or not book.lexicon.is_surely_known(token.word))
    )


def gain(first: str, second: str) -> float:
    """Letters that agree less letters that do not, so that a longer explanation wins."""
    return (len(first) + len(second)) * (fuzz.ratio(first, second) / 50 - 1.2)


@dataclass(frozen=True)
class Zone:
    """The words of a heard passage that stand where a slot's value is due."""

    book: Phrasebook
    passage: Passage
    slot: Slot
    tokens: Sequence[Token]

    def widened(self, values: Sequence[Value]) -> "Zone":
        """Takes in those doubtful neighbours that sound like part of one of these values."""
        spoken = [sound(self._nearest_words(value).replace(" ", "")) for value in values]
        best = max(self._extents(), key=lambda tokens: max(gain(sound_of(tokens), one) for one in spoken))
        return replace(self, tokens=best)

    def widest(self) -> "Zone":
        """Takes in the numbers and short scraps on either side, whatever they sound like."""
        tokens = self.passage.tokens
        first, last = tokens.index(self.tokens[0]), tokens.index(self.tokens[-1]) + 1

        def scraps(side: Sequence[Token]) -> int:
            return len(list(takewhile(self._is_scrap, side)))

        return replace(self, tokens=tokens[first - scraps(tokens[:first][::-1][:4]) : last + scraps(tokens[last:][:4])])

    def _is_scrap(self, token: Token) -> bool:
        lexicon = self.book.lexicon
        if token.utterance != self.tokens[0].utterance or token.number is not None:
            return token.utterance == self.tokens[0].utterance
        is_word = lexicon.is_surely_known(token.word) and len(token.word) > 1
        return not is_word and (sounds_numeric(token.word) or len(token.word) < 7)

    def as_heard(self) -> float:
        """The log-probability of the utterance as it was recognised."""
        speech = self.passage.speech[Edit.over(self.tokens).utterance]
        assert speech.evidence
        return speech.evidence.score([speech.text])[0]

    def readings(self, like: Value | None = None) -> list[Value]:
        """The values that these words sound most like, the closest first. `like` gives a signal its letters."""
        kind, heard = self.book.slots[self.slot.name], sound_of(self.tokens)
        if kind.type == "choice":
            options: list[Value] = list(kind.options)
            options.sort(key=lambda value: -fuzz.ratio(heard, sound(self._nearest_words(value).replace(" ", ""))))
            return options[:_READINGS]
        if kind.type not in ("number", "signal"):
            return []
        lowest, highest = max(1, kind.lowest), min(kind.highest, _LARGEST_NUMBER if kind.type == "number" else 99)
        found = [
            (likeness, lowest + index)
            for inflection in self._inflections()
            for _, likeness, index in process.extract(
                heard, _number_sounds(inflection, lowest, highest), scorer=fuzz.ratio, limit=_READINGS
            )
        ]
        numbers = list(dict.fromkeys(number for _, number in sorted(found, key=lambda pair: -pair[0])))[:_READINGS]
        letters = str(like or "").rstrip("0123456789")
        return [f"{letters}{number}" if kind.type == "signal" else number for number in numbers]

    def score(self, value: Value) -> float:
        """The log-probability of the utterance with this value, well spelled, in place of these words."""
        edit = Edit.over(self.tokens)
        speech = self.passage.speech[edit.utterance]
        assert speech.evidence
        # Digits are weighed against digits: Whisper favours them over words, whatever was said.
        in_digits = (
            any(token.word.isdecimal() for token in self.tokens) and self.book.slots[self.slot.name].type != "choice"
        )
        words = str(value).strip("?") if in_digits else self._nearest_words(value)
        return speech.evidence.score([edited(speech.text, edit, words)])[0]

    def _inflections(self) -> list[Inflection]:
        usual = NUMERALS.get(fold(self.slot.example), (0, Inflection()))[1]
        return list(dict.fromkeys([usual, *(token.inflection for token in self.tokens if token.number is not None)]))

    def _nearest_words(self, value: Value) -> str:
        spoken = dict.fromkeys(
            say_value(self.book, self.slot, value, form) for form in (*self._inflections(), *_INFLECTIONS)
        )
        heard = sound_of(self.tokens)
        return max(spoken, key=lambda words: fuzz.ratio(heard, sound(words.replace(" ", ""))))

    def _extents(self) -> Iterator[Sequence[Token]]:
        tokens, words = self.passage.tokens, self.book.words
        first, last = tokens.index(self.tokens[0]), tokens.index(self.tokens[-1])
        units = {*words["hours"], *words["minutes"]} if self.book.slots[self.slot.name].type == "time" else set()

        def reach(place: int, step: int) -> list[int]:
            places = [place]
            while len(places) <= _REACH and 0 <= (place := place + step) < len(tokens):
                token = tokens[place]
                is_solid = token.number is None and not is_doubtful(self.book, token) and len(token.word) > 3
                if (is_solid and token.word not in units) or token.utterance != tokens[first].utterance:
                    break
                places.append(place)
            return places

        return (tokens[start : end + 1] for start, end in product(reach(first, -1), reach(last, 1)))
