import json
from datetime import date, datetime, time
from pathlib import Path

import openpyxl
import pytest

from radiocheck import RadiocheckError
from radiocheck.audit.details import Describer
from tests.audit.support import stored
from tests.support import GOOD, ROOT, run

DAY, NIGHT = Path("/in/29к - 02.05.2024 09_15_00.mp3"), Path("/in/29к - 03.05.2024 03_40_00.mp3")
HEAD = "Дата;С;До;Канал;Бригада / "
PLAIN = HEAD + "02.05.2024;08:00;20:00;29к;Лобов / 02.05.2024;20:00;08:00;29к;Носов"
SHARED = ROOT.parent / "shared" / "rosters"


def crews(roster, *paths):
    return [one.get("crew") for one in Describer(roster=roster).describe_all(list(map(Path, paths))).details.values()]


def remarks(roster, *paths, pattern=None):
    describer = Describer(pattern, roster)
    return " ".join(describer.remarks(describer.describe_all(list(map(Path, paths)))))


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        HEAD + "02.05.2024;08:00;14:00;29к;Лобов / ;14:00;20:00;29к;Орлов / ;20:00;08:00;29к;Носов",
        HEAD + "02.05.2024;08:00;20:00;29к;Лобов / ;20:00;02:00;29к;Орлов / ;02:00;08:00;29к;Носов",
        HEAD + "02.05.2024;08:00;20:00;12к;Орлов / ;;;29к;Лобов / ;20:00;08:00;12к;Седов / ;;;29к;Носов",
        HEAD + "02.05.2024;8:00 AM;8:00 PM;29к;Лобов / 02.05.2024;8:00 PM;8:00 AM;29к;Носов",
        HEAD + "02.05.2024;9:00 am;12:00 pm;29к;Лобов / 03.05.2024;12:00 a.m.;4 AM;29к;Носов",
        HEAD + "5/2/2024;8:00 AM;8:00 PM;29к;Лобов / 5/2/2024;8:00 PM;8:00 AM;29к;Носов",
        HEAD + "02/05/2024;08:00;20:00;29к;Лобов / 02/05/2024;20:00;08:00;29к;Носов",
        HEAD + "2 мая 2024 г.;8.00;20.00;29 К;Лобов / чт, 02-May-24;20-00;8;29k;Носов",
        HEAD + "45414;0,333333;0,833333;29к;Лобов / 2024-05-02 00:00:00;2000;0800;12к, 29к;Носов",
        PLAIN + " / Итого;;;;2 / ;;;; / Нарядчик;;;;Иванова / ;;;; / ;;;;Петрова",
        PLAIN.replace(" / 02.05.2024;20", " / 02.05.2024;выходной;;29к;Орлов / " + HEAD + "02.05.2024;20"),
        HEAD + "1;2;3;4;5 / 02.05.2024;08:00;20:00;29к;Лобов / 02.05.2024;20:00;08:00;29к;Носов",
        "С;До;Канал;Бригада / 08:00;20:00;29к;Лобов / 20:00;08:00;29к;Носов",
        "С;До;Бригада / 01.05.2024;; / 8;20;Орлов / 2 мая 2024;; / 8;20;Лобов / 20;8;Носов",
        "С;До;Бригада / 02.05.2024 08:00;02.05.2024 20:00;Лобов / 02.05.2024 20:00;03.05.2024 08:00;Носов",
        "С;До;Бригада / 01.05.2024;02.05.2024;Лобов / 03.05.2024;31.05.2024;Носов",
        "Дата;Время явки;Время сдачи;Помощник машиниста;Машинист / "
        "02.05.24;8:00;20:00;А;Лобов / 02.05.24;20:00;8:00;Б;Носов",
        "Дата явки;Время явки;Дата сдачи;Время сдачи;Ф.И.О. / "
        "02.05.24;8:00;02.05.24;20:00;Лобов / 02.05.24;20:00;03.05.24;8:00;Носов",
        "Дата;Время;;Бригада / ;явки;сдачи; / 02.05.24;8:00;20:00;Лобов / 02.05.24;20:00;8:00;Носов",
        "Дата;Смена;Бригада / 02.05.24;08:00-20:00;Лобов / 02.05.24;с 20.00 до 8.00;Носов",
        "Дата;Явка;Бригада / 02.05.24;08:00;Лобов / 02.05.24;20:00;Носов",
        "Бригада;Дата;С;До / Лобов;01.05.24;8;20 / ;02.05.24;8;20 / Носов;02.05.24;20;8",
        "Date,Start time,End time,Channel,Driver / 2024-05-02,08:00,19:59,29к,Лобов / 2024-05-02,20:00,07:59,29к,Носов",
    ],
)  # fmt: skip
def test_every_way_of_writing_two_shifts_gives_the_same_crews(write, text):
    assert crews(write("r.csv", text), DAY, NIGHT) == ["Лобов", "Носов"]


@pytest.mark.skipif(not SHARED.is_dir(), reason="needs the shared rosters")
def test_the_shared_rosters():
    for row in map(json.loads, (SHARED / "expected.jsonl").read_text(encoding="utf-8").splitlines()):
        paths = [f"/in/{name}" for name in row["crews"]]
        assert crews(SHARED / row["roster"], *paths) == list(row["crews"].values()), row["why"]


def test_a_workbook_with_merged_cells_and_a_sheet_a_day(tmp_path):
    book = openpyxl.Workbook()
    for row in (
        [None, "Наряд бригад"],
        [None, "Дата", "Время", None, "Канал", "Бригада"],
        [None, None, "явки", "сдачи"],
        [None, date(2024, 5, 2), time(8), time(20), "12к", "Лобов"],
        [None, None, None, None, "29к"],
        [None, None, time(20), datetime(2024, 5, 3, 8), "29к", "Носов"],
        [None, None, time(20), time(8), "12к"],
        [None, "Нарядчик Иванова, тел. 2-34"],
    ):
        book.active.append(row)
    for cells in ("B1:F1", "B2:B3", "C2:D2", "E2:E3", "F2:F3", "B4:B7", "C4:C5", "D4:D5", "F4:F5", "B8:F8"):
        book.active.merge_cells(cells)
    for name, crew, state in (("04.05.2024", "Орлов", "visible"), ("04.05.24", "Черновик", "hidden")):
        sheet = book.create_sheet(name)
        sheet.sheet_state = state
        sheet.append(["С", "До", "Бригада"])
        sheet.append([8.3, 20, crew])
    book.save(tmp_path / "r.xlsx")
    others = [f"{channel} - 0{day}.05.2024 {clock}.mp3" for channel, day, clock in
              (("12к", 2, "21_00"), ("29к", 4, "08_31"), ("29к", 4, "08_29"), ("29к", 5, "09_00"))]  # fmt: skip
    assert crews(tmp_path / "r.xlsx", DAY, NIGHT, *others) == ["Лобов", "Носов", None, "Орлов", None, None]


def test_a_workbook_that_cannot_be_read_says_why(write, tmp_path):
    with pytest.raises(RadiocheckError, match="not a workbook"):
        Describer(roster=write("cut.xlsx", b"PK\x03\x04 and no more"))
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1048576"] = "Дата", "stray"
    book.save(tmp_path / "far.xlsx")
    with pytest.raises(RadiocheckError, match="too large"):
        Describer(roster=tmp_path / "far.xlsx")


@pytest.mark.parametrize(
    ("rows", "paths", "expected"),
    [
        (r"день\1.txt;Лобов / ночь\1.txt;Носов", "день/1.txt ночь/1.txt утро/1.txt", ["Лобов", "Носов", None]),
        (r"D:\май\день\1.wav;Лобов / D:\май\ночь\1.wav;Носов", "ночь/1.wav день/1.wav 1.wav", ["Носов", "Лобов", None]),
        (r"D:\май\день\1.wav;Лобов", "день/1.wav ночь/1.wav", ["Лобов", None]),
        ("1.wav;Лобов", "день/1.wav ночь/1.wav", [None, None]),
        ("1;Лобов / 2.WAV;Носов", "1.wav 1.txt 2.wav", ["Лобов", "Лобов", "Носов"]),
        ("1.wav;Лобов / 1.wav;Носов", "1.wav", [None]),
    ],
)
def test_rows_that_name_files(write, rows, paths, expected):
    assert crews(write("r.csv", f"Файл;Бригада / {rows}"), *(f"/in/{one}" for one in paths.split())) == expected


def test_doubt_gives_no_crew_and_is_counted(write):
    roster = write("r.csv", PLAIN.replace("Бригада", "Бригада;Место явки") + " / 02.05.2024;09:00;10:00;29к;Орлов")
    paths = DAY, NIGHT, "/in/12к - 02.05.2024 09_15_00.mp3", "/in/a.mp3"
    assert crews(roster, *paths) == [None, "Носов", None, None]
    said = remarks(roster, *paths)
    for words in ("«Место явки»", "roster: 1 of 4", "no row: 2 of 4", "1 have no date", "no crew: 1 of 4 (29к - 02.05"):
        assert words in said


def test_a_roster_without_dates_says_so_and_a_title_dates_it(write):
    rows, later = "С;До;Бригада / 08:00;20:00;Лобов", "/in/29к - 09.05.2024 09_15_00.mp3"
    assert "applied to every day" in remarks(write("r.csv", rows), DAY, later)
    assert crews(write("r.csv", f"Наряд на 02.05.2024 / {rows}"), DAY, later) == ["Лобов", None]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (PLAIN + " / 32.05.2024;08:00;20:00;29к;Орлов", "r.csv:4: cannot read «32.05.2024"),
        (PLAIN + " / 03.05.2024;08:00;25:00;29к;Орлов", "r.csv:4: .*25:00"),
        ("С;До;Бригада / 03.05.2024 08:00;02.05.2024 20:00;Лобов", "r.csv:2"),
        ("Дата;С;До;Экипаж / 02.05.2024;8;20;Лобов", "no column names the crew.*«Экипаж»"),
        ("Когда;Кто / 02.05.2024;Лобов", "no row of headings among «Когда», «Кто»"),
        (HEAD + "02.05;08:00;20:00;29к;Лобов", "r.csv:2: cannot read «02.05;"),
        (HEAD, "no rows"),
    ],
)
def test_what_cannot_be_read_for_certain_is_refused(write, text, cause):
    with pytest.raises(RadiocheckError, match=cause):
        Describer(roster=write("r.csv", text))


def test_a_corrected_roster_corrects_the_stored_crews(write, audit, db):
    def stored_crews():
        return [one["details"].get("crew") for one in stored(db)]

    folder = write(f"in/{DAY.stem}.txt", GOOD).parent
    night = write(f"in/{NIGHT.stem}.txt", GOOD + "\n")
    audit(folder, roster=write("май.csv", PLAIN))
    night.unlink()
    audit(folder)
    audit(folder, roster=write("июнь.csv", PLAIN.replace(".05.", ".06.")))
    assert stored_crews() == ["Лобов", "Носов"]
    audit(folder, roster=write("май 2.csv", HEAD + "02.05.2024;20:00;08:00;29к;Орлов"))
    assert stored_crews() == [None, "Орлов"]


@pytest.mark.parametrize("pattern", [r"{crew}\rec_{date}", r"'{crew}\rec_{date}'", '"{Бригада}/rec_{дата}"'])
def test_a_pattern_as_windows_passes_it(pattern):
    assert Describer(pattern).describe(Path("/in/Лапин/rec_20240502.wav")) == {"crew": "Лапин", "day": "2024-05-02"}


def test_the_command_says_what_matched_nothing(shift, db, write):
    done = run("audit", shift, "--db", db, "--pattern", "{crew}=x", "--roster", write("r.csv", PLAIN), "--lang", "ru")
    assert "Шаблон {crew}=x не подходит ни к одному файлу" in done.stdout
    assert "Не подошли ни к одной строке: 3 из 3" in done.stdout
