"""When, on which channel and by whom a recording was made: from its name, a pattern or a roster."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from datetime import date, datetime, time, timedelta
from pathlib import Path

from radiocheck.core.errors import RadiocheckError
from radiocheck.files.textfiles import read_text
from radiocheck.language.sounds import fold

DETAILS = ("day", "time", "channel", "crew", "train")
Details = dict[str, str]
_PLACEHOLDERS = {
    "date": r"\d{4}[-._]?\d\d[-._]?\d\d|\d\d?[-._]\d\d[-._](?:\d{4}|\d\d)",
    "time": r"\d\d?[-._:]\d\d(?:[-._:]\d\d)?|\d{6}|\d{4}",
    **dict.fromkeys(("channel", "crew", "train"), "[^/]+?"),
}
_USUAL_NAMES = (
    "{channel} - {date} {time}",
    "{channel}_{date}_{time}",
    "{date}_{time}_{channel}",
    "{date}_{time}",
    "{date} {time}",
)
_COLUMNS = {
    "file": ("file", "файл", "запись", "имя файла"),
    "day": ("date", "day", "дата", "день"),
    "time": ("time", "время"),
    "from": ("from", "start", "с", "начало"),
    "until": ("until", "to", "end", "до", "по", "конец", "окончание"),
    "channel": ("channel", "канал"),
    "crew": ("crew", "бригада", "машинист"),
    "train": ("train", "поезд", "номер поезда", "№ поезда"),
}


def parse_day(text: str) -> str:
    """Day first, as in Russia, or year first. Raises ValueError."""
    parts = re.findall(r"\d+", text)
    if len(parts) == 1 and len(text) == 8:
        parts = (
            [text[:4], text[4:6], text[6:]]
            if text[:2] in ("19", "20") and int(text[4:6]) <= 12
            else [text[:2], text[2:4], text[4:]]
        )
    year, month, day = map(int, parts if parts and len(parts[0]) == 4 else reversed(parts))
    return date(year + 2000 * (year < 100), month, day).isoformat()


def _parse_time(text: str) -> str:
    hours, minutes, *seconds = map(int, re.findall(r"\d\d?", text))
    return time(0 if (hours, minutes) == (24, 0) else hours, minutes, seconds[0] if seconds else 0).isoformat()


def _compile(pattern: str) -> re.Pattern[str]:
    pieces = re.split(r"\{(\w*)\}", pattern)
    names = pieces[1::2]
    if not names or len(set(names)) < len(names) or not set(names) <= _PLACEHOLDERS.keys():
        known = ", ".join(f"{{{name}}}" for name in _PLACEHOLDERS)
        raise RadiocheckError(f"--pattern {pattern}: use each of {known} at most once, and * for anything else")
    parts = [
        f"(?P<{p}>{_PLACEHOLDERS[p]})" if i % 2 else re.escape(p).replace(r"\*", "[^/]*?") for i, p in enumerate(pieces)
    ]
    return re.compile(rf"(?:^|/){''.join(parts)}(?:\.\w{{2,4}})?$", re.I)


class Describer:
    def __init__(self, pattern: str | None = None, roster: Path | None = None) -> None:
        self._patterns = [_compile(one) for one in (*filter(None, [pattern]), *_USUAL_NAMES)]
        rows = list(_read_roster(roster)) if roster else []
        self._by_file = {fold(re.split(r"[\\/]", row["file"])[-1]): row for row in rows if "file" in row}
        self._shifts = [row for row in rows if "file" not in row]

    def describe(self, path: Path) -> Details:
        details = self._from_name(path)
        row = self._by_file.get(fold(path.name)) or self._by_file.get(fold(path.stem))
        if row:
            details |= {name: row[name] for name in DETAILS if name in row}
        shift = next((shift for shift in self._shifts if _covers(shift, details)), {})
        return {name: shift[name] for name in ("crew", "train") if name in shift} | details

    def _from_name(self, path: Path) -> Details:
        for found in filter(None, (pattern.search(path.as_posix()) for pattern in self._patterns)):
            with suppress(ValueError):  # Digits that only look like a date.
                return _parsed(
                    {"day" if name == "date" else name: text.strip() for name, text in found.groupdict().items()}
                )
        return {}


def _parsed(row: Details) -> Details:
    parsers: dict[str, Callable[[str], str]] = {
        "day": parse_day,
        "time": _parse_time,
        "from": _parse_time,
        "until": _parse_time,
    }
    # Excel may write a train's number as «2 318» or «2318,0».
    parsers["train"] = lambda text: re.sub(r"(?<=\d) (?=\d{3}\b)|(?<=\d)[.,]0$", "", text)
    return {name: parsers[name](text) if name in parsers else text for name, text in row.items() if text}


def _covers(shift: Details, details: Details) -> bool:
    if "channel" in shift and fold(shift["channel"]) != fold(details.get("channel", "")):
        return False
    if "day" not in shift or "day" not in details:
        return "day" not in shift
    start, end = (datetime.fromisoformat(f"{shift['day']} {shift.get(edge, '00:00')}") for edge in ("from", "until"))
    # A night shift ends on the next day.
    return (
        start
        <= datetime.fromisoformat(f"{details['day']} {details.get('time', '00:00')}")
        < end + timedelta(end <= start)
    )


def _read_roster(path: Path) -> Iterator[Details]:
    text = read_text(path)
    names = {fold(alias): name for name, aliases in _COLUMNS.items() for alias in aliases}
    # A title may stand above the headings, so they are searched for, and they show the separator.
    for separator in ";,\t":
        reader = csv.reader(io.StringIO(text), delimiter=separator)
        try:
            columns = next(
                (c for row in reader if len(set(c := [names.get(fold(cell.strip())) for cell in row]) - {None}) > 1), []
            )
            for row in reader:
                cells = _parsed(
                    {name: " ".join(cell.split()) for name, cell in zip(columns, row, strict=False) if name}
                )
                if cells.keys() & {"file", "day", "channel"}:
                    yield cells
        except (ValueError, csv.Error) as error:
            raise RadiocheckError(
                f"{path}:{reader.line_num}: cannot read this row; write dates as 02.05.2024 and times as 08:00"
            ) from error
        if columns:
            return
    raise RadiocheckError(f"{path}: no row of headings; name at least two of the columns {', '.join(_COLUMNS)}")
