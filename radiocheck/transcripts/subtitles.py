"""Reads the cues of SRT, WebVTT, SBV and ASS subtitles."""

import html
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from radiocheck.transcripts.turns import TIME, seconds_of

_TIMES = re.compile(rf"({TIME})(?:\s*--?>\s*|,(?=\d+:))({TIME})(?:\s+[\w-]+:\S+)*")
_DIALOGUE = re.compile(rf"Dialogue:[^,]*,({TIME}),({TIME}),[^,]*,([^,]*),(?:[^,]*,){{4}}(.*)")
_VOICE = re.compile(r"<v(?:\.[\w.-]+)?\s+([^>]+)>")
_TAG = re.compile(r"</?[A-Za-z\d][^<>]*>|\{\\[^{}]*\}")


@dataclass(frozen=True)
class Row:
    line: int
    text: str
    voice: str | None = None
    is_rest: bool = False
    """The row's first words were shown by the cue before."""


@dataclass(frozen=True)
class Cue:
    start: float
    end: float
    rows: tuple[Row, ...]
    highlight: int = -1
    """How much text stands before its last tag, or -1. In a line that is shown again, this moves on."""


def read_cues(lines: Sequence[str]) -> list[Cue] | None:
    """None where these are not subtitles."""
    if any(line.lower() == "[events]" for line in lines):
        events = ((number, found) for number, line in enumerate(lines, 1) if (found := _DIALOGUE.match(line)))
        return sorted((_event(number, found) for number, found in events), key=lambda cue: cue.start)
    times = {index: found for index, line in enumerate(lines) if (found := _TIMES.fullmatch(line))}
    if not times:
        return [] if lines and lines[0].startswith("WEBVTT") else None
    # Subtitles that are numbered at all have a number before their first cue.
    is_numbered = "".join([line for line in lines[: next(iter(times))] if line][-1:]).isdecimal()
    return [
        _cue(seconds_of(found[1]), seconds_of(found[2]), list(_body(lines, index + 1, following, is_numbered)))
        for (index, found), following in zip(times.items(), [*list(times)[1:], len(lines)], strict=True)
    ]


def _body(lines: Sequence[str], first: int, last: int, is_numbered: bool) -> Iterator[tuple[int, str]]:
    """Up to the next cue's number or name. Editors leave blank lines inside a cue, and leave out those after it."""
    filled = [index for index in range(first, last) if lines[index]]
    if filled and last < len(lines):
        is_name = filled[-1] == last - 1 > first and not lines[last - 2]
        if is_name or (is_numbered and lines[filled[-1]].isdecimal()):
            filled.pop()
    for index in filled:
        if not lines[index - 1] and re.match(r"(?:NOTE|STYLE|REGION)\b", lines[index]):
            return
        yield index + 1, lines[index]


def _event(number: int, found: re.Match[str]) -> Cue:
    rows = re.split(r"\\[Nn]", found[4].replace(r"\h", " "))
    rows[0] = f"<v {found[3]}>" * bool(found[3].strip()) + rows[0]
    return _cue(seconds_of(found[1]), seconds_of(found[2]), [(number, row) for row in rows])


def _cue(start: float, end: float, body: Sequence[tuple[int, str]]) -> Cue:
    rows: list[Row] = []
    for number, line in body:
        pieces = _VOICE.split(line)
        for voice, piece in zip([None, *pieces[1::2]], pieces[::2], strict=True):
            for part in re.split(r"<br\s*/?>", piece):
                text = " ".join(html.unescape(_TAG.sub("", part)).split())
                rows += [Row(number, text, voice and voice.strip())] * bool(text or voice)
    *before, _ = _TAG.split(_VOICE.sub("", " ".join(line for _, line in body)))
    return Cue(start, end, tuple(rows), len("".join(before)) if before else -1)
