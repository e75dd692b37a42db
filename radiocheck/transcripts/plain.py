"""Plain lines: one turn each, with or without a time and a label, unless a turn is wrapped over several."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from radiocheck.transcripts.asides import is_title
from radiocheck.transcripts.turns import (
    TIME,
    Turn,
    first_sign,
    is_dangling,
    is_dash_inside,
    is_echo,
    is_ended,
    is_only_unheard,
    may_be_inside,
    opens_with_a_name,
    seconds_of,
)

_DATE = r"(?:\d{1,2}[./]\d{1,2}[./]\d{2,4}|\d{4}-\d\d-\d\d)[,T\s]\s*"
_STAMP = re.compile(
    rf"(?:\d+[.)]\s+)?[\[(]?(?:{_DATE})?({TIME})(?:\s*(?:-->|[-–—])\s*({TIME}))?(?:[\])]:?[\s;,|–—-]*|[\s;,|–—-]+|$)"
)
_NUMBERED = re.compile(r"(\d{1,4})[.)]\s+")
_DASH = re.compile(r"[–—•-]\s*(?=\D|\d+\b)")
_LONGEST_PIECE = 10
_NARROWEST, _FULL = 24, 0.85
"""No text is wrapped at fewer characters; and the share of the widest line that a wrapped one reaches."""


def plain_lines(lines: Iterable[tuple[int, str]]) -> list[Turn]:
    """Each line without its time, number or dash."""
    rows: list[Turn] = []
    is_apart = True
    for number, line in lines:
        line = line.replace("**", "").strip()
        if not line or line.startswith("#") or is_title(line):
            is_apart = True
        else:
            rows.append(Turn(number, line, is_marked=is_apart))
            is_apart = False
    return _without_dashes(_without_numbers(_without_stamps(rows)))


def _without_stamps(rows: list[Turn]) -> list[Turn]:
    stamps = [_STAMP.match(row.text) for row in rows]
    # «8:34 прибытие» is speech; times are stamps only where most turns have one, or in brackets.
    is_stamped = 2 * sum(map(bool, stamps)) >= sum(
        bool(stamp) or not row.text[0].islower() for row, stamp in zip(rows, stamps, strict=True)
    )
    for index, (row, stamp) in enumerate(zip(rows, stamps, strict=True)):
        if stamp and (is_stamped or row.text[0] in "[(" or stamp[1].count(":") == 2):
            end = seconds_of(stamp[2]) if stamp[2] else None
            rows[index] = Turn(row.line, row.text[stamp.end() :], seconds_of(stamp[1]), end, is_marked=True)
    return rows


def _without_numbers(rows: list[Turn]) -> list[Turn]:
    """A list's numbers count up; a train's number at the start of a turn does not."""
    found = {index: one for index, row in enumerate(rows) if (one := _NUMBERED.match(row.text))}
    numbers = [int(one[1]) for one in found.values()]
    if len(numbers) > 1 and all(later in (earlier + 1, 1) for earlier, later in pairwise(numbers)):
        for index, one in found.items():
            rows[index] = replace(rows[index], text=rows[index].text[one.end() :], is_marked=True)
    return rows


def _without_dashes(rows: list[Turn]) -> list[Turn]:
    is_dialogue = bool(rows and _DASH.match(rows[0].text))
    for index, row in enumerate(rows):
        if dash := _DASH.match(row.text):
            text = row.text[dash.end() :]
            if is_dialogue or row.is_marked or not is_dash_inside(rows[index - 1].text, text):
                rows[index] = replace(row, text=text, is_marked=True)
    return rows


def unwrapped(rows: Sequence[Turn], widths: dict[int, int]) -> Iterator[Turn]:
    """Joins the lines of each turn. `widths` holds the length of each line as it was written."""
    rows = list(_with_heads(rows))
    layout = _Layout(rows, widths)
    turn = rows[0] if rows else None
    for above, row in pairwise(rows):
        if turn and turn.has_room_for(row) and layout.continues(turn, above, row):
            turn = turn.with_more(row)
        else:
            yield from [turn] if turn else []
            turn = row
    yield from [turn] if turn else []


def _with_heads(rows: Iterable[Turn]) -> Iterator[Turn]:
    """A label or a time on a line of its own belongs to what follows."""
    head: Turn | None = None
    for row in rows:
        if head and not (head.speaker and row.speaker) and None in (head.start, row.start):
            start, end = (head.start, head.end) if row.start is None else (row.start, row.end)
            row = replace(row, speaker=head.speaker or row.speaker, start=start, end=end, is_marked=True)
        head = None if row.text else row
        yield from [row] * bool(row.text)


class _Layout:
    """What the file as a whole shows about where its turns begin."""

    def __init__(self, rows: Sequence[Turn], widths: dict[int, int]) -> None:
        self._widths = widths
        self._widest = max((widths.get(row.line, 0) for row in rows), default=0)
        self._has_capitals = any(first_sign(row.text).isupper() for row in rows)
        plain = [(above, row) for above, row in pairwise(rows) if not row.is_marked and not _is_headed(row)]
        self._is_wrapped = self._has_capitals and any(
            row.text[:1].islower() and self._is_full(above, row) and not is_ended(above.text) for above, row in plain
        )
        # Lines that start like a turn, with nothing to explain them.
        bare = sum(
            first_sign(row.text).isupper() and not (self._is_wrapped and self._is_full(above, row))
            for above, row in plain
        )
        headed = [row for row in rows if _is_headed(row)]
        has_two_sides = len({row.speaker or row.line for row in headed}) > 1
        self._heads_every_turn = len(headed) > bare and (has_two_sides or self._is_wrapped)
        self._marks_every_turn = self._is_wrapped and not bare and sum(row.is_marked for row in rows) > 1

    def _is_full(self, above: Turn, row: Turn) -> bool:
        """Whether the row's first word would not have fitted on the line above."""
        needed = self._widths.get(above.line, 0) + 1 + len(row.text.partition(" ")[0])
        return self._widest >= _NARROWEST and needed > _FULL * self._widest

    def continues(self, turn: Turn, above: Turn, row: Turn) -> bool:
        if _is_headed(row):
            return _is_one_sentence(turn, above, row)
        sign, is_headed = first_sign(row.text), self._heads_every_turn and _is_headed(turn)
        if is_only_unheard(row.text) or is_only_unheard(turn.text):
            # It has no case to go by. Only a sentence that plainly runs on makes it part of a longer turn.
            is_resumed = is_only_unheard(turn.text) and is_headed and sign.islower()
            return not row.is_marked and (is_dangling(above.text) or is_resumed)
        if row.is_marked:  # Text copied from a page may have a blank line after every line.
            return is_headed and self._has_capitals and sign.islower() and not is_echo(turn.text, row.text)
        if is_dangling(above.text) and (is_headed or not sign.isupper() or opens_with_a_name(row.text)):
            return self._has_capitals or is_headed or above.text[-1] != ","
        if is_headed or self._marks_every_turn:
            return not (sign.isupper() and is_echo(turn.text, row.text))
        if (
            not self._has_capitals
            or is_ended(above.text)
            or not self._is_full(above, row)
            or is_echo(turn.text, row.text)
        ):
            return False
        is_capitalised = not first_sign(turn.text).islower()
        return is_capitalised if sign.islower() else self._is_wrapped and may_be_inside(row.text)


def _is_one_sentence(turn: Turn, above: Turn, row: Turn) -> bool:
    """Recognisers put the time and the speaker before each piece of a sentence."""
    is_soon = abs((row.start or 0) - (above.start or 0)) <= _LONGEST_PIECE and row.speaker in (None, turn.speaker)
    is_inside = first_sign(turn.text).isupper() and row.text[0].islower() and not is_ended(above.text)
    return is_soon and is_inside and not is_echo(turn.text, row.text) and bool(row.speaker or not turn.speaker)


def _is_headed(row: Turn) -> bool:
    return bool(row.speaker) or row.start is not None
