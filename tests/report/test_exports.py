import csv
import re
import sys

import openpyxl
import pytest

from radiocheck.report.sheets import to_csv
from radiocheck.report.tables import Moment
from tests.support import FAULTY, run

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


@pytest.mark.parametrize(
    "text",
    [
        "1-2", "1/2", "1.2.3", "02.05.2024", "2024-05-02", "12:30:15", "март-24", "5 мая", "May 5", "2 мая 2024 г.",
        "8:30 AM", "02.05.2024 8:30", "1E5", "1,5", "5%", "(5)", "1 1/2", "2 318", "007", "123456789012", "ИСТИНА",
        "#Н/Д", "＝1",
    ],
)  # fmt: skip
def test_text_that_excel_would_change_is_guarded(text):
    assert to_csv([[text]]).decode("utf-8-sig") == f"'{text}\r\n"


def test_plain_words_numbers_and_real_dates_are_left_alone():
    cells = ["40", "29к", "Майоров", "3 путь", "табл. 1", Moment("2024-05-02"), Moment("01:08:44")]
    assert to_csv([cells]).decode("utf-8-sig") == ";".join(cells) + "\r\n"


def test_a_failed_export_names_the_file_that_was_asked_for(db, tmp_path):
    (tmp_path / "r.csv").mkdir()
    done = run("report", "--db", db, "--csv", tmp_path / "r.csv")
    assert (done.returncode, done.stderr.startswith(f"radiocheck: {tmp_path / 'r.csv'}: ")) == (2, True)


@pytest.mark.skipif(sys.platform == "win32", reason="Windows allows no such name")
def test_control_codes_in_names_do_not_reach_the_terminal(write, tmp_path):
    folder = write("in/\x1b[2J\x07\u202e - 02.05.2024 01_08_44.txt", FAULTY).parent
    roster = write("r.csv", "канал;бригада;\x9b1m / 1;Лапин")
    for arguments in (["audit", folder, "--roster", roster], ["report"]):
        done = run(*arguments, "--db", tmp_path / "a.db")
        assert "?[2J?? - 02.05" in done.stdout
        assert not re.search("[\x1b\x07\x9b\u202e]", done.stdout + done.stderr)


def test_a_report_never_replaces_its_database(db):
    assert "one of the inputs" in run("report", "--db", db, "--csv", db).stderr
    assert run("report", "--db", db).returncode == 0
