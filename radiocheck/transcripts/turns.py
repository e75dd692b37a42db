"""A turn as it is being put together from lines or cues, and the signs that one piece of text continues another."""

import re
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from radiocheck.core.limits import LONGEST_LINE
from radiocheck.language.sounds import fold, stem

TIME = r"(?:\d{1,2}:)?\d{1,3}:\d\d(?:[.,]\d{1,3})?"
UNHEARD = re.compile(r"[\[(<](?:неразб\w*\.?|нрзб\.?|не ?слышно|unintelligible|inaudible|…|\.\.\.|\?+)[\])>]", re.I)
_WORD = re.compile(r"[^\W_]+")
_ENDED = re.compile(r"(?<!\.\.)[.!?][»\"”)]*$")
_DANGLING = re.compile(r"(?:[,№]|\s(?:в|во|на|по|до|за|к|ко|с|со|от|из|у|о|об|при|для|через|и|не|более|менее))$")
_ODD_SURNAME = {"NOUN", "gent", "plur"}
"""How the dictionary reads a surname that it lacks, such as «Лапин»."""
_NAMES = {"Surn"}, {"Name"}, {"Geox"}, _ODD_SURNAME, {"ADJF", "femn", "nomn"}
"""The last is a station's: «Луговая»."""
_BROKEN_WORD = re.compile(r"[а-яё]{2}[-\u00ad]$")


@dataclass(frozen=True)
class Turn:
    line: int
    text: str
    start: float | None = None
    end: float | None = None
    speaker: str | None = None
    """The label as written."""
    is_marked: bool = False
    """Its source says that a turn starts here: by a dash, a time, a row or a blank line."""
    shares_cue: bool = False
    """It stands under the text before it, in one cue."""
    is_rest: bool = False
    """It ends a row that an earlier cue began."""

    def with_more(self, more: "Turn") -> "Turn":
        is_broken = _BROKEN_WORD.search(self.text[-3:]) and more.text[:1].islower()
        text = _rejoined(self.text[:-1], more.text) if is_broken else f"{self.text} {more.text}".strip()
        return replace(self, text=text, end=self.end if more.end is None else more.end)

    def has_room_for(self, more: "Turn") -> bool:
        return len(self.text) + len(more.text) < LONGEST_LINE


def _rejoined(before: str, after: str) -> str:
    """A hyphen at a line's end goes if the halves make a word: «ско-рость», but «лунно-белый»."""
    word = _WORD.findall(before)[-1] + _WORD.findall(after)[0]
    return before + ("" if _morphology().word_is_known(word.lower()) else "-") + after


def seconds_of(time: str) -> float:
    parts = reversed(time.replace(",", ".").split(":"))
    return round(sum(float(part) * 60**power for power, part in enumerate(parts)), 3)


def first_sign(text: str) -> str:
    """The first letter or digit."""
    found = _WORD.search(text)
    return found[0][0] if found else ""


def is_ended(text: str) -> bool:
    return bool(_ENDED.search(text[-8:]))


def is_only_unheard(text: str) -> bool:
    return bool(UNHEARD.search(text)) and not _WORD.search(UNHEARD.sub("", text))


def is_dangling(text: str) -> bool:
    """Whether it stops where no turn can: at a comma, a preposition or the middle of a word."""
    return bool(_DANGLING.search(text[-12:]) or _BROKEN_WORD.search(text[-3:]))


def is_echo(text: str, more: str) -> bool:
    """Whether `more` says `text` again, as a read-back does. It then is no continuation, whatever it looks like."""
    first, second = ({stem(fold(word)) for word in _WORD.findall(one) if len(word) > 2} for one in (text, more))
    shared = len(first & second)
    return shared > 0 and shared >= 0.5 * len(second) and shared >= 0.5 * len(first)


def opens_with_a_name(text: str) -> bool:
    """A surname, a station or a signal has its capital in the middle of a sentence too."""
    word = next(iter(_WORD.findall(text[:60])), "")
    if not word[:1].isupper():
        return False
    return word.isupper() if len(word) > 1 and not word[1:].islower() else any(_is_tagged(word, one) for one in _NAMES)


def may_be_inside(text: str) -> bool:
    """Whether text without a small first letter may still be the middle of a sentence. «3118, слушаю» is a call."""
    return bool(re.match(r"\W*\d+\b(?!,)", text)) or opens_with_a_name(text)


def is_dash_inside(before: str, after: str) -> bool:
    """A line may break before a sentence's own dash, as in «Сосновка — Каменка». Such a dash is no new speaker."""
    if not before or is_ended(before):
        return False
    *others, last = before.split()
    is_name = bool(others) and last[:1].isupper() and last[-1].isalpha()
    return not after or (after[0].islower() and before != before.lower()) or (is_name and opens_with_a_name(after))


def names_a_person(word: str) -> bool:
    is_surname = any("Surn" in one.tag for one in _morphology().parse(word)) or _is_tagged(word, _ODD_SURNAME)
    return is_surname or _is_tagged(word, {"anim", "nomn"}) or not _morphology().word_is_known(word.lower())


def _is_tagged(word: str, tags: set[str]) -> bool:
    return any(one.score >= 0.1 and tags <= one.tag.grammemes for one in _morphology().parse(word))


@cache
def _morphology() -> Any:
    """Loaded at the first need, which an ordinary transcript never has."""
    from pymorphy3 import MorphAnalyzer

    return MorphAnalyzer()
