"""From subtitle cues to turns. Cues are cut for the screen: they repeat words, share speakers and break sentences."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from radiocheck.transcripts.subtitles import Cue, Row
from radiocheck.transcripts.turns import Turn, first_sign, is_dangling, is_dash_inside, is_echo, is_ended, may_be_inside

_AT_ONCE, _BREATH, _FLASH = 0.25, 2.0, 0.1
"""Seconds: no real pause; the longest pause inside a sentence; too brief to read a cue or to start a reply."""
_DASH = re.compile(r"(?:[–—-]|>>)\s*")
_NEXT_DASH = re.compile(r"(?<=[.!?…])\s+(?=[–—-]\s*[А-ЯЁ])|\s+(?=>>)")
_ELLIPSIS = re.compile(r"^(?:\.\.\.|…)\s*")


def fragments(cues: Sequence[Cue]) -> list[Turn]:
    """Each row's new words, with its share of the cue's time."""
    result: list[Turn] = []
    said = ""
    for cue in _without_repeats([cue for cue in cues if cue.rows]):
        rows = [
            replace(row, text=part, voice=None if place else row.voice)
            for row in cue.rows
            for place, part in enumerate(_NEXT_DASH.split(row.text))
        ]
        rate, start = (cue.end - cue.start) / max(1, sum(len(row.text) for row in rows)), cue.start
        is_dialogue = bool(rows[1:] and _DASH.match(rows[0].text) and _DASH.match(rows[-1].text))
        for place, row in enumerate(rows):
            dash, end = _DASH.match(row.text), start + rate * len(row.text)
            is_close = not is_dialogue and result and start - (result[-1].end or 0) <= _FLASH
            if dash and is_close and is_dash_inside(said, row.text[dash.end() :]):
                dash = None
            text, times = row.text[dash.end() :] if dash else row.text, (round(start, 3), round(end, 3))
            result.append(Turn(row.line, text, *times, row.voice, bool(dash), place > 0, row.is_rest))
            start, said = end, f"{said[-40:]} {text}".strip()
    return result


def _words(rows: Iterable[Row]) -> list[str]:
    """Case is kept: it shows where a reply starts with the words that the report ended on."""
    return [word.rstrip(".,!?…") for row in rows for word in row.text.split()]


def _repeated(before: Cue, cue: Cue) -> int:
    """How many of a cue's first words are still on the screen from the one before."""
    old, new = _words(before.rows), _words(cue.rows)
    is_at_once = cue.start - before.end <= _AT_ONCE
    if old == new:
        is_lit = before.highlight != cue.highlight and not 0 <= cue.highlight < before.highlight
        return len(new) * (is_lit or cue.end - cue.start < _FLASH) * (cue.start - before.end <= _BREATH)
    for count in range(min(len(before.rows), len(cue.rows)), 0, -1):
        kept = _words(cue.rows[:count])
        is_scrolled = count < len(cue.rows) or (is_at_once and count < len(before.rows))
        if is_scrolled and kept == _words(before.rows[-count:]):
            return max(len(kept), _overlap(old, new))
    is_lit_anew = 0 <= cue.highlight <= before.highlight
    return _overlap(old, new) if is_at_once and not is_lit_anew else 0


def _overlap(old: list[str], new: list[str]) -> int:
    counts = range(min(len(old), len(new), 100), min(2, len(old)) - 1, -1)
    return next((count for count in counts if count and old[-count:] == new[:count]), 0)


def _has_moved_up(before: Cue, cue: Cue) -> bool:
    """A row is shown again to the letter, above the rest of its sentence."""
    return len(cue.rows) > 1 and cue.rows[0].text == before.rows[-1].text and not cue.rows[1].text[:1].isupper()


def _without_repeats(cues: Sequence[Cue]) -> Iterator[Cue]:
    counts = [_repeated(before, cue) for before, cue in pairwise(cues)]
    touching = sum(cue.start - before.end <= _AT_ONCE for before, cue in pairwise(cues))
    # A read-back repeats words too, so repeats are the screen's only where they are the file's habit.
    is_sure = touching < len(counts) or any(_has_moved_up(before, cue) for before, cue in pairwise(cues))
    is_rolling = sum(map(bool, counts)) >= max(1 if is_sure else 2, 0.6 * touching)
    kept: Cue | None = None
    for cue, count in zip(cues, [0, *counts], strict=False):
        fresh = replace(cue, rows=tuple(_after(cue.rows, count))) if is_rolling and count else cue
        if (
            kept
            and fresh is not cue
            and count == len(_words(kept.rows))
            and _words(kept.rows) == _words(cue.rows)[:count]
        ):
            kept = replace(cue, start=kept.start)  # The same caption, grown.
            continue
        if kept and not fresh.rows:
            kept = replace(kept, end=cue.end)
            continue
        yield from [kept] if kept else []
        kept = fresh
    yield from [kept] if kept else []


def _after(rows: Iterable[Row], count: int) -> Iterator[Row]:
    for row in rows:
        words = row.text.split()
        if len(words) > count:
            yield Row(row.line, " ".join(words[count:]), is_rest=True) if count else row
        count = max(0, count - len(words))


def joined(rows: Sequence[Turn]) -> Iterator[Turn]:
    """Joins the fragments of each turn."""
    style = _Style(rows)
    turn: Turn | None = None
    above: Turn | None = None
    for row in rows:
        if turn and not turn.text and not row.speaker:
            turn = replace(row, speaker=turn.speaker, start=turn.start)
        elif turn and above and turn.has_room_for(row) and style.continues(turn, above, row):
            turn = replace(turn, text=re.sub(r"(?:\.\.\.|…)$", "", turn.text))
            turn = turn.with_more(replace(row, text=_ELLIPSIS.sub("", row.text)))
        else:
            yield from [turn] if turn and turn.text else []
            turn = row
        above = row
    yield from [turn] if turn and turn.text else []


def _pause(above: Turn, row: Turn) -> float:
    return (row.start or 0.0) - (above.end or 0.0)


class _Style:
    """What the file as a whole shows about where its turns begin."""

    def __init__(self, rows: Sequence[Turn]) -> None:
        text = " ".join(row.text for row in rows)
        self._has_case = bool(re.search(r"\b[А-ЯЁA-Z][а-яёa-z]", text))
        self._has_pauses = any(_pause(above, row) > _AT_ONCE for above, row in pairwise(rows))
        after_pauses = [row for above, row in pairwise(rows) if _pause(above, row) > _AT_ONCE]
        self._names_speakers = len({row.speaker for row in rows} - {None}) > 1 and (
            2 * sum(bool(row.speaker) for row in after_pauses) >= len(after_pauses)
        )
        touching = [first_sign(row.text) for above, row in pairwise(rows) if _pause(above, row) <= _FLASH]
        # Cues are cut inside sentences, and so not only where the speaker changes.
        self._is_cut = sum(map(str.islower, touching)) >= max(1, sum(map(str.isupper, touching)))
        ends = [above for above, row in pairwise(rows) if first_sign(row.text).isupper()] + list(rows[-1:])
        self._has_stops = 4 * sum(is_ended(row.text) for row in ends) >= 3 * len(ends)

    def continues(self, turn: Turn, above: Turn, row: Turn) -> bool:
        pause, sign = _pause(above, row), first_sign(row.text)
        if row.is_marked or pause > _BREATH or pause < -_BREATH or row.speaker not in (None, turn.speaker):
            return False
        if row.is_rest:
            return not (sign.isupper() and _is_whole_echo(turn, row))
        is_same_cue = row.shares_cue
        if is_dangling(above.text) or (self._has_case and sign.islower() and not is_ended(above.text)):
            return is_same_cue or is_dangling(above.text) or not _is_whole_echo(turn, row)
        if is_same_cue:
            if not self._has_case or not sign.isupper():
                return True
            # A capital with no full stop before it is another speaker's, if it is not a name's.
            is_explained = is_ended(above.text) or may_be_inside(row.text)
            return is_explained and not _is_whole_echo(turn, row)
        if is_echo(turn.text, row.text):
            return False
        if row.speaker or (turn.speaker and self._names_speakers):
            return pause <= _AT_ONCE or not is_ended(above.text)
        if self._is_cut and self._has_pauses and pause <= _FLASH:
            return True
        if is_ended(above.text) or not self._has_case:
            return False
        return self._has_stops or (pause <= _AT_ONCE and (self._is_cut or self._has_pauses) and may_be_inside(row.text))


def _is_whole_echo(turn: Turn, row: Turn) -> bool:
    """A recogniser may start a reply in lower case."""
    return " " in row.text and is_echo(turn.text, row.text)
