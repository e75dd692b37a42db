"""Finds a roster's row of headings, and what each column holds."""

import re
from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from radiocheck.audit.rosters.grid import Rows

_WHEN = r"дат\w*|день|врем\w*|час\w*|мин\w*|смен\w*|работ\w*|поездк\w*|дежурств\w*|факт\w*|мск|date|day|time|shift|duty"
_NUMBER = r"номер|№|no|n|number"
_PERSON = r"фио|ф|и|о|фамили\w*|имя|отчество|инициалы|name|surname"
# A field, the words that name it, and the words that may stand beside them. Any other word makes it another column:
# «Место явки» is no time, and «Помощник машиниста» no driver. Where two columns name the crew, the earlier line wins.
_FIELDS = (
    ("file", r"файл\w*|(?:аудио)?запись|file(?:name)?|recording", r"имя|название|путь|к|запис\w*|name|path|audio"),
    ("from", r"с|c|от|явк\w*|начал\w*|заступ\w*|прием\w*|from|start\w*|begin\w*|on", rf"{_WHEN}|и|на|sign|at"),
    ("until", r"до|по|сдач\w*|оконч\w*|конец|конца|заверш\w*|until|till|to|ends?|finish|off", rf"{_WHEN}|и|sign|at"),
    ("time", r"врем\w*|период|time|period", rf"{_WHEN}|и|запис\w*"),
    ("day", r"дата|день|число|сутки|date|day", rf"{_WHEN}|запис\w*"),
    ("shift", r"смена|часы|shift|hours", _WHEN),
    ("channel", r"(?:радио)?канал\w*|channel", rf"{_NUMBER}|(?:радио)?связи|запис\w*|регистратор\w*|radio"),
    ("crew", r"бригад\w*|crew", rf"{_PERSON}|{_NUMBER}|локомотивн\w*|лок|состав"),
    ("crew", r"машинист\w*|тчм|driver", rf"{_PERSON}|локомотива|электровоза|тепловоза|поезда|train"),
    ("crew", r"фио|ф|фамилия|работник\w*|сотрудник\w*|дежурн\w*|дсп|днц|диспетчер\w*|surname|name", _PERSON),
    ("train", r"поезда?|train", _NUMBER),
)
_SPANS = re.compile(r"(?:\w+ )?(?:с|c|from) (?:до|по|to)|начало (?:и )?(?:конец|окончание)|явка (?:и )?сдача")
_SEARCHED_ROWS = 50


class Headings(NamedTuple):
    top: int
    """The index of their first row."""
    body: int
    """The index of the first row below them."""
    titles: list[str]
    fields: list[str | None]


def _meaning(title: str) -> int | None:
    """The line of `_FIELDS`."""
    plain = re.sub(r"\(.*?\)", " ", title.lower().replace("ё", "е"))
    words = re.findall(r"[^\W\d_]+|№", plain)
    if _SPANS.fullmatch(" ".join(words)):
        words = ["период"]
    for line, (_, names, beside) in enumerate(_FIELDS):
        others = [word for word in words if not re.fullmatch(names, word)]
        if len(others) < len(words) and all(re.fullmatch(beside, word) for word in others):
            return line
    return None


def _fields(titles: Sequence[str]) -> list[str | None]:
    lines = [_meaning(title) for title in titles]
    fields: list[str | None] = [None] * len(titles)
    for line, column in sorted((line, column) for column, line in enumerate(lines) if line is not None):
        name = _FIELDS[line][0]
        # «Дата явки» and «Время явки» are read together.
        if fields.count(name) < (2 if name in ("from", "until") else 1):
            fields[column] = name
    return fields


def _known(fields: Sequence[str | None]) -> int:
    return len(set(fields) - {None})


def _stacked(upper: Sequence[str], lower: Sequence[str]) -> list[str]:
    """«Время» merged over «явки» and «сдачи»."""
    titles, above = [], ""
    for top, bottom in zip_longest(upper, lower, fillvalue=""):
        above = top or (above if bottom else "")
        both = " ".join(dict.fromkeys(filter(None, (above, bottom))))
        titles.append(bottom if _meaning(both) is None and _meaning(bottom) is not None else both)
    return titles


def find_headings(rows: Rows) -> Headings | None:
    """A title may stand above them, and they may take two rows."""
    for index, row in enumerate(rows[:_SEARCHED_ROWS]):
        found = Headings(index, index + 1, row, _fields(row))
        lower = rows[index + 1] if index + 1 < len(rows) else []
        if _known(found.fields) and not any(re.search(r"\d", cell) for cell in lower):
            titles = _stacked(row, lower)
            if _known(_fields(titles)) > _known(found.fields) or _fields(titles).count(None) < found.fields.count(None):
                found = Headings(index, index + 2, titles, _fields(titles))
        if _known(found.fields) > 1:
            return found
    return None


def fit(rows: Rows) -> int:
    found = find_headings(rows)
    return _known(found.fields) if found else 0
