"""Talk kept as a table: which column holds the words, and which the speaker and the time."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import takewhile

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.transcripts.speakers import RoleLabels
from radiocheck.transcripts.turns import TIME, Turn, seconds_of

Row = tuple[int, Sequence[str]]
"""A line number and the cells."""
_HEADINGS = {
    "number": r"№|n$|#|п/п|номер|id$",
    "note": r"примечан|замечан|коммент|нарушен|оценк|должно\b|правильн|длительн|канал|дата$|note|comment",
    "end": r"конец|окончан|end|stop",
    "start": r"время|начало|тайм|дата|start|time|begin",
    "speaker": r"кто|роль|говорящ|участник|должност|абонент|спикер|собеседник|speaker|role|who",
    "text": r"текст|переговор|реплик|содержан|фраз|сообщен|слова|что |расшифровк|речь|text|speech|utterance",
}
_CLOCK = re.compile(rf"(?:[\d./-]{{8,10}}[ T])?\[?({TIME})(?:\s*[-–—]\s*({TIME}))?\]?")
_NUMBER = re.compile(r"\d+(?:[.,]\d*)?")


@dataclass
class _Columns:
    texts: dict[int, str | None] = field(default_factory=dict)
    """Each with the speaker whom its heading names."""
    speaker: int | None = None
    start: int | None = None
    end: int | None = None


def delimited_rows(lines: Sequence[str], labels: RoleLabels) -> list[Row] | None:
    """The cells of CSV or tab-separated lines. None where the commas or semicolons are those of speech."""
    filled = [line for line in lines if line.strip()]
    for delimiter in "\t;|,":
        if 10 * sum(delimiter in line for line in filled) < 7 * len(filled):
            continue
        reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        try:
            rows: list[Row] = [(reader.line_num, cells) for cells in reader if any(map(str.strip, cells))]
        except csv.Error:
            continue
        [(width, count)] = Counter(len(cells) for _, cells in rows).most_common(1) or [(0, 0)]
        if heading := _heading(rows, labels):
            columns, body = heading[1], [row for row in rows if row[1] != heading[0]]
            # «Сообщение принял, конец связи» looks like a heading too, so the cells under it must bear it out.
            if delimiter != "," or _is_borne_out(columns, _columns(body), labels):
                _check_width(body, len(heading[0]))
                return rows
        # A stray quote makes the reader swallow lines.
        if width > 1 and count == len(rows) == len(filled) > 1:
            lead = [*takewhile(lambda shape: shape != "words", (_shape(one, labels) for one in _columns(rows)))]
            is_quoted = any('"' in line for line in filled)
            if "time" in lead or (lead and (is_quoted if delimiter == "," else lead != ["role"])):
                return rows
    return None


def _heading(rows: Sequence[Row], labels: RoleLabels) -> tuple[Sequence[str], _Columns] | None:
    for place, (_, cells) in enumerate(rows[:5]):
        if columns := _by_headings(cells, labels):
            # «Машинист | Диспетчер» may be a driver's call, in a table that has a column of speakers.
            below = _columns([*rows[:place], *rows[place + 1 : 200]])
            if not any(at < len(below) and _shape(below[at], labels) == "role" for at in columns.texts):
                return cells, columns
    return None


def _is_borne_out(columns: _Columns, cells: Sequence[Sequence[str]], labels: RoleLabels) -> bool:
    under: dict[int | None, Sequence[str]] = dict(enumerate(cells))
    times, speakers = under.get(columns.start, ()), under.get(columns.speaker, ())
    return bool(times and _shape(times, labels) in ("time", "number")) or any(map(labels.is_likely, speakers))


def _check_width(rows: Sequence[Row], width: int) -> None:
    """A delimiter in unquoted speech would cut its last words off."""
    for number, cells in rows:
        if any(map(str.strip, cells[width:])):
            raise RadiocheckError(
                tr("line {number} has more cells than the heading; put its words in quotes", number=number)
            )


def table_turns(rows: Sequence[Row], labels: RoleLabels) -> Iterator[Turn]:
    rows = [(number, [" ".join(cell.split()) for cell in cells]) for number, cells in rows]
    rows = [row for row in rows if any(row[1]) and not all(re.fullmatch(r":?-*:?", cell) for cell in row[1])]
    heading, columns = _heading(rows, labels) or ((), _by_content(rows, labels))
    if not heading and columns.speaker is not None and _is_heading(rows[0][1], columns, labels):
        heading = rows[0][1]
    body = [row for row in rows if row[1] != heading and not _is_ruler(row[1])]
    unit = _unit(body, columns)
    for number, cells in body:
        cell: dict[int | None, str] = dict(enumerate(cells))
        if len(cells) == 1:
            yield Turn(number, cells[0], is_marked=True)
            continue
        start, end = _times(cell.get(columns.start, ""), cell.get(columns.end, ""), unit)
        speaker = cell.get(columns.speaker, "").rstrip(":") or None
        for place, named in columns.texts.items():
            if cell.get(place):
                yield Turn(number, cell[place], start, end, named or speaker, is_marked=True)


def _is_heading(cells: Sequence[str], columns: _Columns, labels: RoleLabels) -> bool:
    """In words of the author's own: nobody speaks in it, and it has no time or number."""
    cell: dict[int | None, str] = dict(enumerate(cells))
    is_odd = bool(
        cell.get(columns.start) or (cell.get(columns.speaker) and not labels.is_likely(cell[columns.speaker]))
    )
    return is_odd and all(re.fullmatch(r"\D{0,24}", text) for text in cells)


def _is_ruler(cells: Sequence[str]) -> bool:
    """Official tables number their columns under the headings."""
    return len(cells) > 1 and list(cells) == [str(number + 1) for number in range(len(cells))]


def _by_headings(cells: Sequence[str], labels: RoleLabels) -> _Columns | None:
    kinds = [
        next((kind for kind, words in _HEADINGS.items() if re.match(words, cell.strip(), re.I)), None)
        if len(cell.split()) <= 4 and not re.search(r"\d", cell)
        else None
        for cell in cells
    ]
    if "text" in kinds and sum(map(bool, kinds)) > 1:
        places = [kinds.index(kind) if kind in kinds else None for kind in ("speaker", "start", "end")]
        return _Columns({kinds.index("text"): None}, *places)
    # The regulation's own layout: a column for each party.
    parties: dict[int, str | None] = {place: cell for place, cell in enumerate(cells) if labels.exact(cell)}
    others = [kind for place, kind in enumerate(kinds) if place not in parties and cells[place].strip()]
    if len(parties) > 1 and all(others):
        return _Columns(parties, None, *(kinds.index(kind) if kind in kinds else None for kind in ("start", "end")))
    return None


def _columns(rows: Sequence[Row]) -> list[list[str]]:
    width = max((len(cells) for _, cells in rows), default=0)
    sample = [cells for _, cells in rows[:200] if len(cells) > 1 or width == 1]
    return [[cells[at].strip() for cells in sample if at < len(cells) and cells[at].strip()] for at in range(width)]


def _shape(column: Sequence[str], labels: RoleLabels) -> str:
    def is_usual(found: int) -> bool:
        return 2 * found > len(column)

    if is_usual(sum(bool(_CLOCK.fullmatch(cell) or re.fullmatch(r"\d+[.,]\d+", cell)) for cell in column)):
        return "time"
    if not column or is_usual(sum(not re.search(r"[^\W\d]", cell) for cell in column)):
        return "number"
    return "role" if is_usual(sum(labels.is_certain(cell) for cell in column)) else "words"


def _by_content(rows: Sequence[Row], labels: RoleLabels) -> _Columns:
    columns = _columns(rows)
    shapes = [_shape(column, labels) for column in columns]
    times = [place for place, shape in enumerate(shapes) if shape == "time"]
    words = [place for place, shape in enumerate(shapes) if shape in ("role", "words")]
    speaker = shapes.index("role") if "role" in shapes and len(words) > 1 else None
    if speaker is None and len(words) > 1 and all(map(labels.is_likely, columns[words[0]][1:] or columns[words[0]])):
        speaker = words[0]
    texts = [place for place in words if place != speaker]
    if speaker is not None:  # The others are notes.
        texts = [max(texts, key=lambda place: sum(map(len, columns[place])))]
    return _Columns(dict.fromkeys(texts), speaker, *times[:2])


def _unit(rows: Sequence[Row], columns: _Columns) -> float:
    """Whisper's tables count in milliseconds: no turn lasts a hundred seconds."""
    if columns.start is None or columns.end is None:
        return 1.0
    last = max(columns.start, columns.end)
    spans = [_times(cells[columns.start], cells[columns.end]) for _, cells in rows[:20] if len(cells) > last]
    return 0.001 if any(start is not None and end is not None and end - start > 100 for start, end in spans) else 1.0


def _times(start: str, end: str = "", unit: float = 1.0) -> tuple[float | None, float | None]:
    if (clock := _CLOCK.fullmatch(start)) and clock[2]:
        return seconds_of(clock[1]), seconds_of(clock[2])
    return _time(start, unit), _time(end, unit)


def _time(cell: str, unit: float) -> float | None:
    if clock := _CLOCK.fullmatch(cell):
        return seconds_of(clock[1])
    return round(float(cell.replace(",", ".")) * unit, 3) if _NUMBER.fullmatch(cell) else None
