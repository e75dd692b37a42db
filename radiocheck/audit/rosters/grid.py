"""A CSV file or a workbook as sheets of text."""

import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterator
from datetime import date, datetime, time, timedelta
from pathlib import Path
from typing import NamedTuple

from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.labels import tr
from radiocheck.core.limits import LARGEST_TEXT_BYTES
from radiocheck.files.textfiles import read_text

Rows = list[list[str]]
_ZIP, _OLD_EXCEL = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_MOST_CELLS = 20_000_000
_LARGEST_UNPACKED = 6 * LARGEST_TEXT_BYTES


class Sheet(NamedTuple):
    name: str
    """Empty for a CSV file."""
    rows: Rows
    knows_merges: bool = False
    """Every cell of a merged range holds its text, so an empty cell is truly empty."""


def read_sheets(path: Path, fit: Callable[[Rows], int]) -> list[Sheet]:
    """`fit` rates a reading of a CSV file, which picks its separator."""
    try:
        with path.open("rb") as file:
            mark = file.read(4)
        if mark in (_ZIP, _OLD_EXCEL):
            return list(_workbook(path, is_zip=mark == _ZIP))
    except OSError as error:
        raise RadiocheckError(explain(error)) from error
    text = read_text(path)
    try:
        separator = max(";,\t|", key=lambda one: fit(_csv_rows(text[:100_000], one)))
        return [Sheet("", _csv_rows(text, separator))]
    except csv.Error as error:
        raise RadiocheckError(tr("{path}: a quotation mark is never closed", path=path)) from error


def _csv_rows(text: str, separator: str) -> Rows:
    return [[_text(cell) for cell in row] for row in csv.reader(io.StringIO(text), delimiter=separator)]


def _workbook(path: Path, is_zip: bool) -> Iterator[Sheet]:
    from python_calamine import CalamineError, CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    try:
        if path.stat().st_size > LARGEST_TEXT_BYTES or (is_zip and _is_too_large(path)):
            raise RadiocheckError(tr("{path}: the workbook is too large; copy the roster into a new one", path=path))
        book = CalamineWorkbook.from_filelike(io.BytesIO(path.read_bytes()))
        for about in book.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet and about.visible == SheetVisibleEnum.Visible:
                sheet = book.get_sheet_by_name(about.name)
                rows = [[_text(cell) for cell in row] for row in sheet.to_python(skip_empty_area=False)]
                merged = sheet.merged_cell_ranges
                for (top, left), (bottom, right) in merged or ():
                    if top < len(rows) and left < len(rows[top]):
                        text = rows[top][left]
                        for row in rows[top : bottom + 1]:
                            row[left : right + 1] = [text] * len(row[left : right + 1])
                yield Sheet(about.name, rows, knows_merges=bool(merged))
    except (CalamineError, zipfile.BadZipFile) as error:
        message = tr("{path}: not a workbook, or one with a password; save it as .xlsx or CSV", path=path)
        raise RadiocheckError(message) from error


def _is_too_large(path: Path) -> bool:
    """The reader lays out every cell up to the last one, so one stray cell far away would take all the memory."""
    with zipfile.ZipFile(path) as archive:
        if sum(part.file_size for part in archive.infolist()) > _LARGEST_UNPACKED:
            return True
        for name in archive.namelist():
            columns = rows = 0
            sheet = archive.read(name) if name.startswith("xl/worksheets/") else b""
            for cell in re.finditer(rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d{1,9})"[^>]*(?<!/)>', sheet):
                column = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(cell[1])))
                columns, rows = max(columns, column), max(rows, int(cell[2]))
            if columns * rows > _MOST_CELLS:
                return True
    return False


def _text(cell: object) -> str:
    # Excel keeps a time as a fraction, so 20:00 may come back a moment short.
    if isinstance(cell, time):
        cell = timedelta(hours=cell.hour, minutes=cell.minute, seconds=cell.second, microseconds=cell.microsecond)
    if isinstance(cell, timedelta):
        return (datetime.min + timedelta(seconds=round(cell.total_seconds()) % 86400)).strftime("%H:%M:%S")
    if isinstance(cell, datetime):
        cell += timedelta(seconds=0.5)
        return cell.strftime("%H:%M:%S" if cell.year <= 1904 else "%d.%m.%Y %H:%M:%S")
    if isinstance(cell, date):
        return "00:00:00" if cell.year <= 1904 else cell.strftime("%d.%m.%Y")
    if isinstance(cell, float):
        # «8.30» typed for a time becomes the number 8.3.
        return str(int(cell)) if cell.is_integer() else f"{cell:.2f}" if 1 < cell < 24 else f"{cell:.6f}"
    return " ".join(str(cell).split())
