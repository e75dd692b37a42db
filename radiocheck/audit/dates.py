"""Dates and times as people and Excel write them. What cannot be read raises ValueError."""

import re
from collections.abc import Iterable
from datetime import date, time, timedelta

_MONTHS = (
    "янв|jan", "фев|feb", "мар|mar", "апр|apr", "ма[йя]|may", "июн|jun",
    "июл|jul", "авг|aug", "сен|sep", "окт|oct", "ноя|nov", "дек|dec",
)  # fmt: skip
MONTH = rf"(?:{'|'.join(_MONTHS)})[^\W\d]*\.?"
_YEAR = r"(?:\d{4}|\d\d)(?![\d:])"
_DATE = re.compile(
    r"(?<![\d:.])(?:\d{4}([-./])\d\d?\1\d\d?(?!\d)"
    rf"|\d\d?([-./])\d\d?\2{_YEAR}"
    rf"|\d\d?»?[-. ]*{MONTH}[-, ]*{_YEAR}"
    rf"|{MONTH} \d\d?, \d{{4}})(?: ?г(?:ода|\.)?(?!\w))?",
    re.I,
)
_SLASHED = re.compile(r"(?<![\d/])(\d\d?)/(\d\d?)/\d\d")
_HALF_DAY = re.compile(r"(?<![^\W\d])([ap])\.? ?m\b\.?", re.I)
_WEEKDAY = re.compile(
    r"\(?\b(?:пн|вт|ср|чт|пт|сб|вс|понедельник|вторник|среда|четверг|пятница|суббота|воскресенье"
    r"|(?:mon|tues?|wed(?:nes)?|thu(?:rs)?|fri|sat(?:ur)?|sun)(?:day)?)\b\.?\)?",
    re.I,
)
_CLOCK = re.compile(r"(\d\d?)(?:(?:[-:._,]| ?ч\w*\.? ?| )?(\d\d)(?:[-:._]?(\d\d))?)?(?: ?(?:ч|м|мин|час\w*|мск|h)\.?)?")
_EXCEL_EPOCH = date(1899, 12, 30)


def parse_day(text: str) -> str:
    """Day first, as in Russia, or year first."""
    parts = re.findall(r"\d+", text)
    if len(parts) == 1 and len(text) == 8:
        is_year_first = text[:2] in ("19", "20") and int(text[4:6]) <= 12
        parts = [text[:4], text[4:6], text[6:]] if is_year_first else [text[:2], text[2:4], text[4:]]
    year, month, day = map(int, parts if parts and len(parts[0]) == 4 else reversed(parts))
    return _date(year, month, day).isoformat()


def _date(year: int, month: int, day: int) -> date:
    if not (0 <= year < 100 or 1900 < year < 2200) or max(month, day) > 31:
        raise ValueError(year, month, day)
    return date(year + 2000 * (year < 100), month, day)


def parse_time(text: str) -> time:
    """«24:00» is midnight."""
    half = _HALF_DAY.search(text)
    found = _CLOCK.fullmatch(_HALF_DAY.sub("", text).strip().lower())
    if not found:
        raise ValueError(text)
    hours, minutes, seconds = (int(part or 0) for part in found.groups())
    if half and hours <= 12:
        hours = hours % 12 + 12 * (half[1].lower() == "p")
    return time(0 if (hours, minutes) == (24, 0) else hours, minutes, seconds)


def is_month_first(cells: Iterable[str]) -> bool:
    """Whether a table's «5/2/2024» is 2 May. An American Excel drops leading zeros and writes AM and PM."""
    texts = list(cells)
    pairs = [pair for text in texts for pair in _SLASHED.findall(text)]
    if not pairs or any(int(first) > 12 for first, _ in pairs):
        return False
    return any(int(second) > 12 or len(first) == 1 for first, second in pairs) or any(map(_HALF_DAY.search, texts))


def days_in(text: str, month_first: bool = False) -> list[date]:
    return [_day(found[0], month_first) for found in _DATE.finditer(text)]


def _day(text: str, month_first: bool) -> date:
    numbers = [int(number) for number in re.findall(r"\d+", text)]
    if len(numbers) == 2:
        month = next(number for number, name in enumerate(_MONTHS, 1) if re.search(name, text, re.I))
        return _date(numbers[1], month, numbers[0])
    if month_first and _SLASHED.match(text):
        return _date(numbers[2], numbers[0], numbers[1])
    return date.fromisoformat(parse_day(text))


def parse_moment(text: str, month_first: bool = False) -> tuple[date | None, time | None]:
    """A date, a time or both."""
    text = _WEEKDAY.sub("", text).strip(" ,")
    # A cell that lost its format holds days since 1899, and a time as a part of the day.
    if re.fullmatch(r"[3-6]\d{4}(?:[.,]\d+)?|0[.,]\d{3,}|0[.,]5|0,[27]5", text):
        days, seconds = divmod(round(float(text.replace(",", ".")) * 1440) * 60, 86400)
        clock = time(seconds // 3600, seconds // 60 % 60) if not text.isdecimal() else None
        return _EXCEL_EPOCH + timedelta(days) if days else None, clock
    if re.fullmatch(r"\d{8}", text):
        return date.fromisoformat(parse_day(text)), None
    found = _DATE.search(text)
    rest = _DATE.sub("", text, count=1).strip(" ,T").removeprefix("в ")
    return _day(found[0], month_first) if found else None, parse_time(rest) if rest else None


def split_period(text: str) -> tuple[str, str] | None:
    """The two ends of «08:00-20:00», «8-20» or «с 8.00 до 20.00». «08-30» is one time, and «08-20» might be."""
    text = re.sub(r"(?i)^(?:с|c|from) ", "", text.strip())
    for separator in (r"(?i) (?:до|по|to|until) ", r"\s*[–—]\s*| - ", r"(?<=[:.]\d\d)-(?=\d\d?[:.]\d\d)|(?<=[Mm])-"):
        if len(ends := re.split(separator, text)) == 2 and all(ends):
            return ends[0], ends[1]
    hours = re.fullmatch(r"([1-9]\d?)-([1-9]|1\d|2[0-4]|0[1-9])", text)
    return (hours[1], hours[2]) if hours else None
