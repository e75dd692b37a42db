"""Finds the speakers' labels in a transcript's lines, and the roles that they name."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache

from radiocheck.forms.schema import Phrasebook
from radiocheck.language.sounds import fold
from radiocheck.transcripts.turns import TIME, Turn, first_sign, names_a_person, seconds_of

_LABEL = re.compile(
    rf"[\s–—•\"-]*(?:\d+[.)]\s*)?[\[(]?(?P<name>(?:\d-?[йя] )?[^\W\d][^:;\t\]]{{0,59}}?)\"?"
    rf"(?:\s+[\[(]?(?P<time>{TIME})[\])]?)?"
    r"\s*(?P<mark>:(?!\d\d\b(?<=\d:\d\d))|[;\t]|[\])]:|\]|\s[–—-]\s|$)\s*"
)
_NEXT_LABEL = re.compile(r"(?<=\S)\s+(?=((?:[А-ЯЁ][\w-]*)(?: [\w-]+){0,2}):\s)")
_ANONYMOUS = re.compile(r"(?:[А-ЯЁA-Z]\.?|голос|говорящ\w+|неизвестн\w+|(?:мужской|женский) голос)[\s№_]*\d*", re.I)
_INITIALS = re.compile(r"\b[А-ЯЁ]\. ?[А-ЯЁ]\.")
_SPEECH = re.compile(r"[,!?]")
_MOST_WORDS = 6


@lru_cache(maxsize=1024)
def _words(label: str) -> tuple[str, ...]:
    return tuple(fold(word) for word in re.findall(r"[^\W\d_]+", label))


class RoleLabels:
    def __init__(self, book: Phrasebook) -> None:
        self._roles = {_words(label): role for role, names in book.roles.items() for label in (role, *names)}

    def exact(self, label: str) -> str | None:
        return self._roles.get(_words(label))

    def role(self, label: str) -> str | None:
        """By the first and longest name of a role in it: «Второй машинист», «ДСП соседней станции»."""
        words = _words(label)
        spans = (words[start:end] for start in range(len(words)) for end in range(len(words), start, -1))
        return next((self._roles[span] for span in spans if span in self._roles), None)

    def is_certain(self, label: str, mark: str = ":") -> bool:
        """A surname may follow the role, but only before a colon: «Машинист Белов — остановка» is speech."""
        words = _words(label)
        return words in self._roles or (":" in mark and words[:-1] in self._roles)

    def is_likely(self, label: str) -> bool:
        """Whether it names someone, as «Иванов» and «Спикер 2» do and «Внимание» does not."""
        words = label.replace("_", " ").split()
        if not 0 < len(words) <= _MOST_WORDS or _SPEECH.search(label) or first_sign(label).islower():
            return False
        return bool(
            self.role(label)
            or _ANONYMOUS.fullmatch(label)
            or _INITIALS.search(label)
            or names_a_person(words[0].strip("()."))
        )

    def separate(self, turns: Sequence[Turn]) -> list[Turn]:
        """Moves each label from the text to `speaker`. One that stands alone leaves an empty text.

        A label that is not plainly a role's counts only where most turns have one, because speech has colons too.
        """
        found = [None if turn.speaker else _LABEL.match(turn.text) for turn in turns]
        headings = self._headings(turns)
        grades = [3 if turn.speaker else self._grade(one, headings) for turn, one in zip(turns, found, strict=True)]
        # The first line under a lone label, and a line in lower case, need no label of their own.
        openers = sum(
            bool(grade) or (turn.text[:1].isupper() and not (above and above.end() == len(above.string)))
            for turn, grade, above in zip(turns, grades, [None, *found], strict=False)
        )
        is_labelled = 2 * sum(grade >= 2 for grade in grades) > openers
        result: list[Turn] = []
        for turn, label, grade in zip(turns, found, grades, strict=True):
            if label and grade >= (1 if is_labelled else 3):
                result += self._run_together(_labelled(turn, label))
            else:
                result.append(turn)
        return result

    def _headings(self, turns: Sequence[Turn]) -> set[str]:
        """Roles that stand on lines of their own above their words. A single one is a call: «Диспетчер»."""
        lines = (turn.text for turn in turns[:-1] if turn.end is None)  # A cue may hold any one word.
        alone = {text for text in lines if re.fullmatch(r"[А-ЯЁ][А-ЯЁа-яё -]{1,40}", text)}
        roles = {text: role for text in alone if (role := self.exact(text))}
        return set(roles) if len(set(roles.values())) > 1 else set()

    def _grade(self, label: re.Match[str] | None, headings: set[str]) -> int:
        """3 for a role's name, 2 for a person's, 1 for anything else that is shaped like a label."""
        if not label:
            return 0
        name, mark = label["name"], label["mark"]
        if not mark and not label["time"]:
            return 2 * (name in headings)
        if self.is_certain(name, mark or ":"):
            # «Машинист поезда 2318: следуйте…» may as well address him.
            return 2 if re.search(r"\d\d", name) and label.string[label.end() :][:1].islower() else 3
        if mark.strip() in ("-", "–", "—", ";"):
            return 0
        if self.is_likely(name):
            return 2
        return int(":" in mark and name[0].isupper() and len(name.split()) <= 2 and not _SPEECH.search(name))

    def _run_together(self, turn: Turn) -> Iterator[Turn]:
        """A paragraph may hold several labelled turns."""
        cuts = [gap for gap in _NEXT_LABEL.finditer(turn.text) if self.exact(gap[1])] if ":" in turn.text else []
        yield replace(turn, text=turn.text[: cuts[0].start()], end=None) if cuts else turn
        for cut, following in zip(cuts, [*cuts[1:], None], strict=False):
            text = turn.text[cut.end(1) + 1 : following.start() if following else None].strip()
            yield replace(turn, text=text, speaker=cut[1], end=None if following else turn.end)


def _labelled(turn: Turn, label: re.Match[str]) -> Turn:
    name = label["name"].strip()
    name += ")" * (name.count("(") > name.count(")"))
    start = seconds_of(label["time"]) if label["time"] and turn.start is None else turn.start
    return replace(turn, text=turn.text[label.end() :].strip().strip('"'), speaker=name, start=start)
