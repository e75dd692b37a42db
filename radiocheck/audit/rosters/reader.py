"""Reads a roster's rows as duties: who worked when, or who is heard in which file."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from itertools import pairwise
from pathlib import Path

from radiocheck.audit.dates import days_in, is_month_first, parse_moment, split_period
from radiocheck.audit.rosters.grid import Sheet, read_sheets
from radiocheck.audit.rosters.headings import Headings, find_headings, fit
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr

ANY_DAY = date(1900, 1, 1)
"""Stands for the date in a roster that has none."""
_TIMES = ("from", "until", "time", "shift")
_TOTAL = re.compile(r"(?i)(?:итог|всего|(?:sub|grand )?total\b)")
_LONGEST_SHIFT, _LONGEST_DUTY = timedelta(hours=12), timedelta(days=366)
_NAMED = 5
_Cells = dict[str, str]


@dataclass(frozen=True, slots=True)
class Duty:
    crew: str = ""
    train: str = ""
    channel: str = ""
    file: str = ""
    start: datetime | None = None
    end: datetime | None = None
    has_time: bool = False


@dataclass
class Roster:
    name: str
    duties: list[Duty] = field(default_factory=list)
    remarks: list[str] = field(default_factory=list)
    """What was left out or assumed, for the user to check."""


def listed(names: Iterable[object]) -> str:
    first = list(names)
    return ", ".join(map(str, first[:_NAMED])) + ", …" * (len(first) > _NAMED)


def read_roster(path: Path) -> Roster:
    roster, sheets = Roster(path.name), read_sheets(path, fit)
    failures = []
    for sheet in (sheet for sheet in sheets if any(map(any, sheet.rows))):
        where = f"{path} «{sheet.name}»" if sheet.name and len(sheets) > 1 else str(path)
        headings = find_headings(sheet.rows)
        if headings is None or not {"crew", "train", "file"} & set(headings.fields):
            failures.append(_no_table(where, sheet, headings))
            continue
        table = _Table(where, sheet, headings)
        roster.duties += table.duties()
        roster.remarks += table.remarks()
    if not roster.duties:
        raise RadiocheckError(failures[0] if failures else tr("{path}: the roster has no rows", path=path))
    roster.remarks = [*dict.fromkeys(roster.remarks), *(one.replace(str(path), path.name) for one in failures)]
    return roster


def _no_table(where: str, sheet: Sheet, headings: Headings | None) -> str:
    if headings:
        unknown = _quoted(_unknown(headings)) or "–"
        return tr(
            "{path}: no column names the crew; head it «Crew». Not understood: {columns}", path=where, columns=unknown
        )
    widest = max(sheet.rows[:10] or [[]], key=lambda row: len(set(row) - {""}))
    return tr(
        "{path}: no row of headings among {columns}; head the columns Date, From, Until, Channel, Crew, Train or File",
        path=where,
        columns=_quoted(filter(None, widest)),
    )


def _unknown(headings: Headings) -> list[str]:
    return [title for title, name in zip(headings.titles, headings.fields, strict=True) if title and not name]


def _quoted(titles: Iterable[str]) -> str:
    return ", ".join(f"«{title[:40]}»" for title in list(dict.fromkeys(titles))[:30])


class _Table:
    def __init__(self, where: str, sheet: Sheet, headings: Headings) -> None:
        self._where, self._sheet = where, sheet
        self._body = sheet.rows[headings.body :]
        self._headings = headings._replace(fields=self._usable(headings.fields))
        self._month_first = is_month_first(cell for row in sheet.rows for cell in row)
        self._skipped: list[int] = []
        self._said: list[str] = []
        self._is_dated = False

    def _usable(self, fields: Sequence[str | None]) -> list[str | None]:
        """«Смена» may hold hours, or only a number or «ночь». Beside a start, «Время работы» is a length."""
        usable = list(fields)
        for column, name in enumerate(fields):
            cells = (row[column] for row in self._body if column < len(row))
            is_spare = name in ("time", "shift") and ("from" in fields or (name == "shift" and "time" in fields))
            if is_spare or (name == "shift" and not any(map(split_period, cells))):
                usable[column] = None
        return usable

    def remarks(self) -> list[str]:
        remarks = list(self._said)
        if unknown := _unknown(self._headings):
            remarks.append(tr("Roster columns that were not understood: {columns}.", columns=_quoted(unknown)))
        if self._month_first:
            remarks.append(tr("The roster's dates are read month first: 5/2/2024 is 2 May."))
        if self._skipped:
            rows = listed(sorted(self._skipped))
            remarks.append(
                tr("Roster rows that name no crew or no time, and were left out: {rows}.", rows=rows)
                + f" ({self._sheet.name})" * bool(self._sheet.name)
            )
        return remarks

    def duties(self) -> list[Duty]:
        rows = list(self._rows())
        self._is_dated = any(self._days(" ".join(cells.values())) or "day" in cells for _, cells in rows)
        title_day = None if self._is_dated else self._title_day()
        duties: list[Duty] = []
        failure = None
        for number, cells in rows:
            try:
                duty = self._duty(cells, title_day)
            except ValueError as error:
                failure = RadiocheckError(
                    tr(
                        "{path}:{row}: cannot read «{cells}»; write dates as 02.05.2024 and times as 08:00",
                        path=self._where,
                        row=number,
                        cells="; ".join(cells[name][:40] for name in cells if name in ("day", *_TIMES)),
                    )
                )
                # Words there are a signature or a day off; digits are a slip that must be mended.
                if re.search(r"\d", str(error.args[0])):
                    raise failure from error
                duty = None
            if duty is None:
                self._skipped.append(number)
            else:
                duties.append(_after_midnight(duty, duties[-1]) if duties else duty)
        if failure and not duties:
            raise failure
        return _closed(duties)

    def _days(self, text: str) -> list[date]:
        with suppress(ValueError):
            return days_in(text, self._month_first)
        return []

    def _title_day(self) -> date | None:
        """«Наряд на 02.05.2024» above the table, or as the sheet's name."""
        above = " | ".join(cell for row in self._sheet.rows[: self._headings.top] for cell in row)
        days = set(self._days(self._sheet.name) or self._days(above))
        if len(days) != 1 or "file" in self._headings.fields:
            return None
        self._said.append(tr("The roster's date is taken from its title or the sheet's name."))
        return days.pop()

    def _rows(self) -> Iterator[tuple[int, _Cells]]:
        """Saved as CSV, a merged cell leaves its text in the first row and nothing in the others."""
        fields, headings = self._headings.fields, self._sheet.rows[self._headings.top : self._headings.body]
        above, day = [""] * len(fields), ""
        for number, given in enumerate(self._body, self._headings.body + 1):
            row, texts = [*given, *[""] * len(fields)][: len(fields)], list(dict.fromkeys(filter(None, given)))
            own = [column for column, cell in enumerate(row) if cell and fields[column]]
            is_section = len(texts) == 1 and "file" not in fields and len(self._days(texts[0])) == 1
            if is_section:
                day = self._days(texts[0])[0].isoformat()
            is_numbering = len(texts) > 2 and texts == [str(column + 1) for column in range(len(texts))]
            is_caption = len(texts) == 1 and len(own) > 1
            self._skipped += [number] * (is_caption and not is_section and not _TOTAL.match(texts[0]))
            if is_section or is_caption or is_numbering or not own or given in headings or _TOTAL.match(texts[0]):
                above = [""] * len(fields)
                continue
            if not self._sheet.knows_merges:
                row[: own[0]] = ("" if fields[column] == "file" else above[column] for column in range(own[0]))
            above, cells = row, _joined(fields, row)
            day = cells.get("day", day)
            yield number, cells | ({"day": day} if day and ("file" not in fields or "day" in fields) else {})

    def _duty(self, cells: _Cells, title_day: date | None) -> Duty | None:
        # Excel may write a train's number as «2 318» or «2318,0».
        train = re.sub(r"(?<=\d) (?=\d{3}\b)|(?<=\d)[.,]0$", "", cells.get("train", ""))
        crew, file = cells.get("crew", "").strip("-–—_ "), cells.get("file", "")
        if not (crew or train or file):
            return None
        period = cells.get("time") or cells.get("shift", "")
        ends = (split_period(period) if not file else None) or (cells.get("from", period), cells.get("until", ""))
        (day, noted), (first_day, opens), (last_day, closes) = map(self._moment, (cells.get("day", ""), *ends))
        if noted and not day:  # «02.05» has no year, and would pass for a time.
            raise ValueError(cells["day"])
        day, opens = first_day or day or title_day, opens or (noted if noted and noted != time() else None)
        # Excel shows a start at midnight as a bare date.
        has_time = bool(opens or closes or first_day)
        duty = Duty(crew, train, cells.get("channel", ""), file, has_time=has_time)
        if file:
            return replace(duty, start=datetime.combine(day, opens or time()) if day else None)
        if (day is None and self._is_dated) or not (day or has_time or duty.channel):
            return None
        if not has_time and set(_TIMES) & set(self._headings.fields) and not duty.channel:
            return None
        start = datetime.combine(day or ANY_DAY, opens or time())
        if opens and not (closes or last_day):
            return replace(duty, start=start)
        end = datetime.combine(last_day or start.date(), closes or time())
        # A night shift ends on the next day, and «по 31.05» includes that day.
        end += timedelta(days=(end <= start and not last_day) or bool(last_day and not (opens or closes)))
        # Nobody leaves the minute after «19:59» to no crew.
        end += timedelta(seconds=60 - end.second if end.minute == 59 else 0)
        if not timedelta() < end - start <= _LONGEST_DUTY:
            raise ValueError(str(end))
        return replace(duty, start=start, end=end)

    def _moment(self, text: str) -> tuple[date | None, time | None]:
        try:
            return parse_moment(text.strip("-–— "), self._month_first)
        except ValueError as error:
            raise ValueError(text) from error


def _joined(fields: Sequence[str | None], row: Sequence[str]) -> _Cells:
    cells: _Cells = {}
    for name, cell in zip(fields, row, strict=True):
        if name and cell and cells.get(name) != cell:
            cells[name] = f"{cells.get(name, '')} {cell}".strip()
    return cells


def _after_midnight(duty: Duty, previous: Duty) -> Duty:
    """Under one date, «02:00-08:00» after «20:00-02:00» is the rest of that night."""
    if not (duty.start and duty.end and previous.start and previous.end) or duty.channel != previous.channel:
        return duty
    start, end = duty.start + timedelta(days=1), duty.end + timedelta(days=1)
    is_night = end <= datetime.combine(start.date(), time(12))
    return replace(duty, start=start, end=end) if start == previous.end and is_night else duty


def _closed(duties: list[Duty]) -> list[Duty]:
    """A shift with no end lasts until the next one on its channel, and at most 12 hours or until midnight."""
    starts = defaultdict(set)
    for duty in duties:
        if duty.start:
            starts[duty.channel].add(duty.start)
    following = {
        (channel, start): later
        for channel, own in starts.items()
        for start, later in pairwise([*sorted(own), datetime.max])
    }

    def closed(duty: Duty) -> Duty:
        if duty.end or duty.file or not duty.start:
            return duty
        midnight = datetime.combine(duty.start.date() + timedelta(days=1), time())
        return replace(duty, end=min(following[duty.channel, duty.start], max(midnight, duty.start + _LONGEST_SHIFT)))

    return list(map(closed, duties))
