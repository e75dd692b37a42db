import csv
import re

import openpyxl
import pytest

from radiocheck.core.labels import label
from radiocheck.report.sheets import to_csv
from radiocheck.training.live import TROUBLES
from tests.support import ROOT, run

HOSTILE = "=1+1 <script>alert(1)</script>"


@pytest.fixture
def db(shift, write, tmp_path):
    write("shift/markup.txt", f"Переезд свободен\nПонял, {HOSTILE[5:]}".encode())
    roster = write("roster.csv", f"file;crew\nmarkup.txt;{HOSTILE}".encode())
    run("audit", shift, "--db", tmp_path / "a.db", "--roster", roster)
    return tmp_path / "a.db"


def test_the_summary_gives_rates_and_filters(db):
    assert re.search(r"No read-back +4 +2 +50.0", run("report", "--db", db).stdout)
    assert "Exchanges: 1, Confirmed: 1" in run("report", "--db", db, "--until", "02.05.2024").stdout


def test_exports_keep_text_as_text(db, tmp_path):
    files = {kind: tmp_path / f"r.{kind}" for kind in ("csv", "xlsx", "html")}
    run("report", "--db", db, "--lang", "ru", *(word for kind, path in files.items() for word in (f"--{kind}", path)))
    assert files["csv"].read_bytes().startswith(b"\xef\xbb\xbf")
    rows = list(csv.DictReader(files["csv"].read_text(encoding="utf-8-sig").splitlines(), delimiter=";"))
    assert (rows[0]["Замечание"], rows[0]["Пункт"]) == (
        "Повторено «60» вместо «40».",
        "Регламент переговоров, табл. 1, строка 24",
    )
    assert f"'{HOSTILE}" in [row["Бригада"] for row in rows]
    cells = [cell for sheet in openpyxl.load_workbook(files["xlsx"]) for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == HOSTILE} == {"s"}
    page = files["html"].read_text(encoding="utf-8")
    assert ("<script>alert" in page, "&lt;script&gt;alert" in page, "http" in page) == (False, True, False)


def test_csv_suits_russian_excel():
    assert to_csv([["8:34", "-да", 1.5, "a;b"]]).decode("utf-8-sig") == "'8:34;'-да;1,50;\"a;b\"\r\n"


def test_a_report_never_replaces_its_database(db):
    assert "one of the inputs" in run("report", "--db", db, "--csv", db).stderr
    assert run("report", "--db", db).returncode == 0


def test_every_label_has_its_russian():
    files = [path for path in (ROOT / "radiocheck").rglob("*") if path.suffix in (".py", ".html")]
    texts = {
        text
        for path in files
        for _, text in re.findall(r"""\b(?:t|say|label)\((["'])(.+?)\1""", path.read_text(encoding="utf-8"))
    }
    assert len(texts) > 50
    assert [text for text in (*texts, *TROUBLES.values()) if label(text, "ru") == text] == []
