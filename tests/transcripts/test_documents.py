import io
import zipfile

import pytest
from xlsxwriter import Workbook

from tests.transcripts.talk import LABELLED, ROLES, TEXTS, TURNS, read

_WORD = 'xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main"'
_OPEN = " ".join(
    f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"' for name in ("office", "text", "table")
)


def archive(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as file:
        for name, content in parts.items():
            file.writestr(name, content)
    return buffer.getvalue()


def docx(*blocks):
    return archive({"word/document.xml": f"<w:document {_WORD}><w:body>{''.join(blocks)}</w:body></w:document>"})


def odt(body):
    content = f"<office:document-content {_OPEN}><office:text>{body}</office:text></office:document-content>"
    return archive({"mimetype": "application/vnd.oasis.opendocument.text", "content.xml": content})


def run(text, style=""):
    return f"<w:r><w:rPr>{style}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(text):
    """Word breaks a paragraph into runs anywhere."""
    tabs = '<w:pPr><w:tabs><w:tab w:pos="720"/></w:tabs></w:pPr>'
    return text if text.startswith("<") else f"<w:p>{tabs}{run(text[:5], '<w:b/>')}{run(text[5:])}</w:p>"


def table(*rows):
    cells = ("".join(f"<w:tc>{paragraph(cell)}</w:tc>" for cell in row) for row in rows)
    return "<w:tbl>" + "".join(f"<w:tr>{row}</w:tr>" for row in cells) + "</w:tbl>"


def rtf(body):
    escaped = "".join(letter if letter.isascii() else f"\\'{letter.encode('cp1251')[0]:02x}" for letter in body)
    return ("{\\rtf1\\ansi\\ansicpg1251{\\fonttbl{\\f0\\fcharset204 Times;}}\\f0 " + escaped + "}").encode()


def xlsx(rows):
    buffer = io.BytesIO()
    with Workbook(buffer) as book:
        sheet = book.add_worksheet()
        for number, row in enumerate(rows):
            sheet.write_row(number + 1, 0, row)
    return buffer.getvalue()


TITLE = paragraph("Расшифровка переговоров")
NUMBERED = [(f"{n}", f"01:08:{n}0", who, text) for n, (who, text) in enumerate(TURNS, 1)]
EDITED = (
    f"<w:p>{run('ДСП: ')}<w:del><w:r><w:delText>Не </w:delText></w:r></w:del>{run('Спасибо', '<w:strike/>')}"
    f"<w:r><w:instrText>PAGE</w:instrText></w:r><w:ins>{run('Верно')}</w:ins></w:p>"
)
DOCUMENTS = {
    "paragraphs": docx(TITLE, *map(paragraph, LABELLED), "<w:p/>", paragraph("Расшифровку выполнил: Орлов")),
    "line breaks": docx("<w:p>" + "<w:r><w:br/></w:r>".join(map(run, LABELLED)) + "</w:p>"),
    "tabs": docx(*(f"<w:p>{run(who)}<w:r><w:tab/></w:r>{run(text)}</w:p>" for who, text in TURNS)),
    "tracked changes": docx(*map(paragraph, LABELLED[:-1]), EDITED),
    "a table": docx(TITLE, table(("Кто", "Переговоры"), *TURNS)),
    "a table with no heading": docx(table(*NUMBERED)),
    "a table with its own headings": docx(table(("Момент", "Лицо", "Сказано"), *(row[1:] for row in NUMBERED))),
    "an official table": docx(
        table(
            ("№ п/п", "Время", "Должность", "Содержание переговоров", "Замечания"),
            tuple("12345"),
            *((*row, "Спасибо") for row in NUMBERED),
        )
    ),
    "a column for each party": docx(table(("Дежурный по станции", "Машинист"), TEXTS[:2], TEXTS[2:4], (TEXTS[4], ""))),
    "labels inside cells": docx(table(*((row[1], line) for row, line in zip(NUMBERED, LABELLED, strict=True)))),
    "a table in a table": docx(table([table(*TURNS)])),
    "OpenDocument": odt(
        "".join(f"<text:p><text:span>{who}:</text:span><text:s/>{text}</text:p>" for who, text in TURNS)
    ),
    "an OpenDocument table": odt(
        "<table:table>"
        + "".join(
            "<table:table-row>"
            + "".join(f"<table:table-cell><text:p>{cell}</text:p></table:table-cell>" for cell in row)
            + "</table:table-row>"
            for row in TURNS
        )
        + "</table:table>"
    ),
    "RTF": rtf("\\par\n".join(LABELLED)),
    "an RTF table": rtf("".join(f"\\trowd {who}\\cell {text}\\cell\\row\n" for who, text in TURNS)),
    "Excel": xlsx([("№", "Роль", "Текст"), *((n, *turn) for n, turn in enumerate(TURNS))]),
}


@pytest.mark.parametrize("kind", DOCUMENTS)
def test_each_document_gives_the_same_turns(book, write, kind):
    assert read(book, write("a.doc", DOCUMENTS[kind])) == (TEXTS, ROLES)


def test_a_call_by_a_roles_name_is_no_heading(book, write):
    path = write("a.docx", docx(table(("Машинист", "Диспетчер"), ("Диспетчер", "Слушаю"), TURNS[1])))
    assert read(book, path) == (["Диспетчер", "Слушаю", TEXTS[1]], ["driver", "dispatcher", "driver"])


def test_a_speakers_merged_cell_stands_for_each_of_its_rows(book, write):
    merged = "<w:tcPr><w:vMerge/></w:tcPr><w:p/>"
    path = write("a.docx", docx(table(TURNS[0], (merged, TEXTS[2]), TURNS[3])))
    assert read(book, path)[1] == ["station", "station", "driver"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (DOCUMENTS["a table"][:200], "damaged or cut"),
        (docx("<w:p>"), "damaged or cut"),
        (docx("<w:p/>"), "no text"),
        (archive({"a.wav": "RIFF"}), "archive"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(2000), "save it as .docx"),
        (b"%PDF-1.7\n", "PDF"),
    ],
    ids=["cut", "broken", "empty", "archive", "old Word", "PDF"],
)
def test_an_unreadable_document_names_its_cause(checker, write, content, cause):
    assert cause in checker.check(write("a.docx", content)).error
