"""Clearings by sound. A recogniser moves word breaks, so a stretch of one turn may be the other turn's words."""

from itertools import product

from rapidfuzz import fuzz

from radiocheck.forms.schema import Phrasebook
from radiocheck.language.rewording import Rewording
from radiocheck.language.sounds import sound, sound_of_text
from radiocheck.meaning.senses import is_preposition
from radiocheck.meaning.turn import Turn
from radiocheck.rules.clearings import reworded, spoken

_CONTEXT, _LONGEST = 2, 4
"""In words."""
_LEAST_SOUNDS, _ALIKE, _LIKE_A_CORRECTION = 4, 66, 85


def misheard(book: Phrasebook, turn: Turn, span: range, other: Turn) -> list[Rewording]:
    """The stretch around `span` and its likest in the other turn, each put in the other's place."""
    ways: list[Rewording] = []
    for here, there in _sound_alikes(book, turn, span, other)[:1]:
        ways += reworded(other, there.start, there.stop, _said(book, turn, here))
        ways += reworded(turn, here.start, here.stop, _said(book, other, there))
    return ways


def garbled_into(turn: Turn, words: str) -> list[Rewording]:
    """These words in place of the garble that sounds most like them, wherever in the turn it stands."""
    due, places = sound_of_text(words), range(len(turn.tokens))

    def likeness(span: range) -> float:
        first, last = turn.tokens[span[0]], turn.tokens[span[-1]]
        return fuzz.ratio(due, sound_of_text(turn.speech[first.utterance].text[first.start : last.end]))

    garble = {index for index, token in enumerate(turn.tokens) if token.is_garble or token.is_guessed}
    spans = (places[first : first + length] for first in places for length in range(1, _LONGEST + 1))
    best = max((span for span in spans if not garble.isdisjoint(span)), key=likeness, default=None)
    is_alike = best and len(due) >= _LEAST_SOUNDS and likeness(best) >= _ALIKE
    return reworded(turn, best.start, best.stop, words) if best and is_alike else []


def has_stray_denial(turn: Turn, span: range, other: Turn) -> bool:
    """Its «не» may be the end of the word before, which the other turn has whole: «вагоны не» for «вагонами».

    A recogniser scores its own words highest, so the audio cannot settle this.
    """
    if not (turn.is_unmarked and span.start and turn.words[span.start] == "не"):
        return False
    before = turn.words[span.start - 1]
    wholes = (word for word in other.words if word not in turn.words and len(word) >= len(before) + len("не"))
    is_scrap = len(before) == 1 and any(map(is_preposition, turn.tokens[span.start + 1 : span.stop]))
    return is_scrap or any(_are_alike(sound(before + "не"), sound(word)) for word in wholes)


def is_misheard_correction(book: Phrasebook, turn: Turn, index: int) -> bool:
    """«Оставить» between two values was «отставить», which takes the first back."""
    before, after = turn.tokens[max(0, index - 2) : index], turn.tokens[index + 1 : index + 3]
    is_said_anew = len(after) == 2 and after[0].word == before[0].word and after[1].number is not None
    if not (turn.is_unmarked and is_said_anew):
        return False
    heard = sound(turn.words[index])
    return any(fuzz.ratio(heard, sound(word)) >= _LIKE_A_CORRECTION for word in book.words["corrections"])


def _sound_alikes(book: Phrasebook, turn: Turn, span: range, other: Turn) -> list[tuple[range, range]]:
    """A stretch that takes in `span`, with one of the other turn that sounds like it. The likest come first."""
    if not (turn.is_unmarked or other.is_unmarked):
        return []
    starts = range(max(0, span.start - _CONTEXT), span.start + 1)
    ends = range(span.stop, min(len(turn.tokens), span.stop + _CONTEXT) + 1)
    ours = [range(start, end) for start, end in product(starts, ends) if end - start <= _LONGEST]
    places = range(len(other.tokens))
    theirs = {(there := places[a : a + n]): _sound(book, other, there) for a in places for n in range(1, _LONGEST + 1)}
    found = []
    for here in ours:
        own = _sound(book, turn, here)
        for there, sounds in theirs.items() if len(own) >= _LEAST_SOUNDS else ():
            likeness = fuzz.ratio(own, sounds)
            if likeness >= _ALIKE and (cores := _cores(turn, here, other, there)):
                core, rival = cores
                is_at_fault = core.start < span.stop and span.start < core.stop
                words = {other.words[i] for i in rival}
                # Words that both turns have were heard rightly.
                is_new = words.isdisjoint(turn.words[i] for i in core) and not words.issubset(turn.words)
                if is_at_fault and is_new and _are_alike(_sound(book, turn, core), theirs[rival]):
                    found.append((len(own) * (likeness - _ALIKE), cores))
    return [cores for _, cores in sorted(found, key=lambda one: -one[0])]


def _are_alike(first: str, second: str) -> bool:
    return abs(len(first) - len(second)) <= 1 + len(first) // 8 and fuzz.ratio(first, second) >= _ALIKE


def _cores(turn: Turn, here: range, other: Turn, there: range) -> tuple[range, range] | None:
    """Without the words that both have at either end, which show the place but would blur the test."""
    while here and there and turn.words[here[0]] == other.words[there[0]]:
        here, there = here[1:], there[1:]
    while here and there and turn.words[here[-1]] == other.words[there[-1]]:
        here, there = here[:-1], there[:-1]
    return (here, there) if here and there else None


def _said(book: Phrasebook, turn: Turn, span: range) -> str:
    return spoken(book, turn, turn.tokens[span.start : span.stop])


def _sound(book: Phrasebook, turn: Turn, span: range) -> str:
    return sound_of_text(_said(book, turn, span))
