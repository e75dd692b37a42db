"""CSV and XLSX. Heard words never become formulas or dates."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from typing import Any

import xlsxwriter

from radiocheck.audit.dates import MONTH
from radiocheck.audit.queries import Summary
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.report.tables import GROUP_TITLES, Cell, Moment, Tables

_FORMULA = re.compile(r"\s*[=+\-@＝＋－＠]|[\t\r]")
_WHOLE_NUMBER = re.compile(r"0|[1-9]\d{0,10}")
# Excel reads far more than dates: «5 мая», «1-2-3», «8:30 AM», «1E5», «(5)», «1 1/2», «40 р.».
_EXCEL_WORDS = re.compile(rf"{MONTH}|(?<![^\W\d])(?:[ap]m?|[eеt]|г|р|руб)(?![^\W\d])", re.I)
_FIGURES = re.compile(r"[\s.,:/+%()$€₽-]*\d[\d\s.,:/+%()$€₽-]*")
_CONSTANT = re.compile(r"(?i)\s*(?:true|false|истина|ложь|#[\w/]+[!?]?)\s*")
_MOST_BARS, _CHART_ROWS, _MOST_ROWS = 31, 17, 1_048_576


def _would_change(text: str) -> bool:
    """Whether Excel would take this text for something else."""
    if isinstance(text, Moment) or _WHOLE_NUMBER.fullmatch(text):
        return False
    return bool(_FORMULA.match(text) or _CONSTANT.fullmatch(text) or _FIGURES.fullmatch(_EXCEL_WORDS.sub("", text)))


def to_csv(rows: Iterable[Sequence[Cell]]) -> bytes:
    """Russian Excel expects a byte-order mark, semicolons and decimal commas."""

    def written(cell: Cell) -> Cell:
        if isinstance(cell, float):
            return f"{cell:.2f}".replace(".", ",")
        return f"'{cell}" if isinstance(cell, str) and _would_change(cell) else cell

    text = io.StringIO()
    csv.writer(text, delimiter=";").writerows(map(written, row) for row in rows)
    return text.getvalue().encode("utf-8-sig")


def to_xlsx(
    tables: Tables, summary: Summary, findings: Iterable[Sequence[Cell]], recordings: Iterable[Sequence[Cell]]
) -> bytes:
    buffer = io.BytesIO()
    with xlsxwriter.Workbook(
        buffer, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    ) as book:
        bold = book.add_format({"bold": True})
        _summary_sheet(book, tables, summary, bold)
        for name, rows in (("Findings", findings), ("Recordings", recordings)):
            sheet = book.add_worksheet(tables.say(name))
            sheet.autofilter(0, 0, *_write(sheet, 0, rows, bold))
            sheet.freeze_panes(1, 0)
            sheet.set_column(0, 0, 40)
            sheet.set_column(1, 20, 16)
    return buffer.getvalue()


def _write(sheet: Any, top: int, rows: Iterable[Sequence[Cell]], bold: Any) -> tuple[int, int]:
    """Returns the last row and column."""
    place, row = top, tuple[Cell, ...]()
    for place, row in enumerate(map(tuple, rows), top):
        if place >= _MOST_ROWS:
            raise RadiocheckError(tr("too many rows for Excel; narrow the report to fewer days"))
        for column, cell in enumerate(row):
            # `write` would take «{=…}» for an array formula.
            write = sheet.write_string if isinstance(cell, str) else sheet.write
            write(place, column, cell, bold if place == top else None)
    return place, len(row) - 1


def _summary_sheet(book: Any, tables: Tables, summary: Summary, bold: Any) -> None:
    sheet = book.add_worksheet(tables.say("Summary"))
    sheet.set_column(0, 0, 36)
    sheet.set_column(1, 6, 17)
    headline = tables.headline(summary)
    _write(sheet, 0, [list(headline), list(headline.values())], bold)
    top = 3
    for group, rates in tables.groups(summary).items():
        last, _ = _write(sheet, top, tables.rates(group, rates), bold)
        shown = min(last, top + _MOST_BARS)
        chart = book.add_chart({"type": "column"})
        chart.add_series(
            {"categories": [sheet.name, top + 1, 0, shown, 0], "values": [sheet.name, top + 1, 3, shown, 3]}
        )
        chart.set_title({"name": f"{tables.say(GROUP_TITLES[group])}: {tables.say('Per 100 exchanges').lower()}"})
        chart.set_legend({"none": True})
        sheet.insert_chart(top, 7, chart)
        top = max(last + 2, top + _CHART_ROWS)
