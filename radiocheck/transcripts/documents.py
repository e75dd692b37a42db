"""Reads the paragraphs and tables of Word, OpenDocument, RTF and spreadsheet files."""

import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from itertools import groupby
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.limits import LARGEST_TEXT_BYTES
from radiocheck.files.textfiles import check_size, normalised

Block = str | list[list[str]]
"""A paragraph, or a table's rows of cells."""
_ZIP, _OLE, _RTF, _PDF = b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", b"{\\rtf", b"%PDF-"
_UNSEEN = {"del", "moveFrom", "instrText", "Fallback", "pPr", "rPr", "rt", "annotation", "note", "tracked-changes"}
"""Deleted text, field codes, comments and the like. The names are Word's and OpenDocument's."""
_SIGNS = {"tab": "\t", "br": "\n", "cr": "\n", "line-break": "\n", "s": " ", "noBreakHyphen": "-"}
_TABLES, _ROWS, _CELLS = ("tbl", "table"), ("tr", "table-row"), ("tc", "table-cell", "covered-table-cell")


def is_document(head: bytes) -> bool:
    return head.startswith((_ZIP, _OLE, _RTF, _PDF))


def read_document(path: Path) -> list[Block]:
    check_size(path)
    with path.open("rb") as file:
        head = file.read(8)
    if head.startswith(_PDF):
        raise RadiocheckError(tr("a PDF cannot be read for certain; copy its text into a .docx or .txt file"))
    if head.startswith(_RTF):
        return list(_rich_text(path))
    if head.startswith(_OLE):
        return _sheets(path, tr("an old or password-protected Word file; save it as .docx without a password"))
    try:
        with zipfile.ZipFile(path) as archive:
            return _archived(path, archive)
    except (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ElementTree.ParseError) as error:
        raise RadiocheckError(tr("the document is damaged or cut")) from error


def _archived(path: Path, archive: zipfile.ZipFile) -> list[Block]:
    parts = {part.filename: part for part in archive.infolist()}
    if any(part.file_size > 2 * LARGEST_TEXT_BYTES for name, part in parts.items() if name.endswith(".xml")):
        raise RadiocheckError(tr("the document is too large once unpacked; split it"))
    is_text = "mimetype" in parts and archive.open("mimetype").read(100).endswith(b"opendocument.text")
    name = next((name for name in parts if re.fullmatch(r"word/document\d*\.xml", name)), "content.xml" * is_text)
    if name in parts:
        return list(_blocks(ElementTree.fromstring(archive.read(name))))
    return _sheets(path, tr("this is an archive; unpack it and name its files"))


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _within(element: Element, names: tuple[str, ...]) -> Iterator[Element]:
    """The nearest descendants of these names."""
    for child in element:
        if _name(child) in names:
            yield child
        elif _name(child) not in _UNSEEN:
            yield from _within(child, names)


def _holds(element: Element, names: tuple[str, ...]) -> bool:
    return next(_within(element, names), None) is not None


def _blocks(root: Element) -> Iterator[Block]:
    for element in _within(root, ("p", "h", *_TABLES)):
        if _name(element) not in _TABLES:
            yield _paragraph(element)
        elif _holds(element, _TABLES):  # A table that only lays out the page.
            yield from _blocks(element)
        else:
            yield list(_rows(element))


def _rows(table: Element) -> Iterator[list[str]]:
    above: list[str] = []
    for row in _within(table, _ROWS):
        cells: list[str] = []
        for cell in _within(row, _CELLS):
            text = "\n".join(map(_paragraph, _within(cell, ("p", "h"))))
            is_merged = _name(cell) == "covered-table-cell" or _holds(cell, ("vMerge",))
            # A speaker's cell that is merged down stands for each of its rows; words are said once.
            spanned = above[len(cells)] if is_merged and not text and len(cells) < len(above) else ""
            cells.append(text or spanned * (len(cells) < len(above) - 1))
        above = cells
        yield cells


def _paragraph(element: Element) -> str:
    is_word = "wordprocessingml" in element.tag or "ooxml" in element.tag
    return normalised("".join(_texts(element, is_word)))


def _texts(element: Element, is_word: bool) -> Iterator[str]:
    name = _name(element)
    if name in _UNSEEN or (name == "r" and _is_struck_out(element)):
        return
    yield _SIGNS.get(name, "") + ((element.text or "") if name == "t" or not is_word else "")
    for child in element:
        yield "\n" * (_name(child) == "p")  # A text box.
        yield from _texts(child, is_word)
        yield "" if is_word else child.tail or ""


def _is_struck_out(run: Element) -> bool:
    styles = [style for child in run if _name(child) == "rPr" for style in child]
    return any(
        _name(style) in ("strike", "dstrike", "vanish") and not {"0", "false", "off"} & set(style.attrib.values())
        for style in styles
    )


def _rich_text(path: Path) -> Iterator[Block]:
    from striprtf.striprtf import rtf_to_text

    source = path.read_bytes().decode("cp1251", "replace")
    # Word states the system's code page, and Cyrillic only in its fonts.
    source = re.sub(r"\\ansicpg1252", r"\\ansicpg1251", source) if r"\fcharset204" in source else source
    convert: Callable[..., str] = rtf_to_text
    lines = normalised(convert(source, encoding="cp1251", errors="replace")).split("\n")
    for is_row, run in groupby(lines, lambda line: line.endswith("|")):
        rows = list(run)
        yield from [[line[:-1].split("|") for line in rows]] if is_row else rows


def _sheets(path: Path, otherwise: str) -> list[Block]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        with path.open("rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        tables = [book.get_sheet_by_name(name).to_python() for name in book.sheet_names]
    except CalamineError as error:
        raise RadiocheckError(otherwise) from error
    return [[[normalised(str(cell).removesuffix(".0")) for cell in row] for row in table] for table in tables]
