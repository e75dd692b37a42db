from pathlib import Path

import pytest

from radiocheck import RadiocheckError
from radiocheck.audit.details import Describer

NIGHT = Path("29к - 03.05.2024 01_08_44.mp3")


def test_a_pattern_reads_folders_and_names():
    found = Describer("{crew}/rec*_{train}_{date}-{time}").describe(Path("/x/Лапин/rec07_2318_20240502-0108.wav"))
    assert found == {"crew": "Лапин", "train": "2318", "day": "2024-05-02", "time": "01:08:00"}


def test_digits_that_are_no_date_give_nothing():
    assert Describer().describe(Path("29к - 45.13.2024 01_08_44.mp3")) == {}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
@pytest.mark.parametrize("separator", [";", ",", "\t"])
def test_a_roster_as_excel_saves_it(write, encoding, separator):
    text = f"Наряд на май\r\n\r\nФАЙЛ;Бригада;Поезд\r\n;;\r\nD:\\записи\\{NIGHT.name.upper()}; Лапин ;2\u00a0318\r\n"
    found = Describer(roster=write("r.csv", text.replace(";", separator).encode(encoding))).describe(NIGHT)
    assert (found["crew"], found["train"], found["channel"]) == ("Лапин", "2318", "29к")


def test_a_night_shift_runs_into_the_next_day(write):
    roster = write(
        "r.csv",
        "дата;с;до;канал;бригада\n02.05.24;8:00;20:00;29к;День\n02.05.24;20:00;8:00;12к;Чужая\n02.05.24;20:00;8:00;29к;Ночь",
    )
    assert Describer(roster=roster).describe(NIGHT)["crew"] == "Ночь"


@pytest.mark.parametrize(
    ("text", "cause"), [("дата;бригада\nвчера;Лапин", r"r.csv:2: .*write dates"), ("a;b\n1;2", "no row of headings")]
)
def test_roster_errors(write, text, cause):
    with pytest.raises(RadiocheckError, match=cause):
        Describer(roster=write("r.csv", text))
