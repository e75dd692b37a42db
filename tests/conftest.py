import shutil
from pathlib import Path

import pytest

from radiocheck import Checker, Options
from radiocheck.checking.lint import check_lines
from radiocheck.core.options import DEFAULT_MODEL
from radiocheck.speech.store import ensure_model
from tests.support import FAULTY, GOOD, SAMPLES


@pytest.fixture(autouse=True)
def own_data(tmp_path, monkeypatch):
    monkeypatch.setenv("RADIOCHECK_DATA", str(tmp_path / "data"))
    monkeypatch.setenv("RADIOCHECK_LANG", "en")


@pytest.fixture(scope="session")
def checker():
    return Checker(Options(lang="en"))


@pytest.fixture(scope="session")
def listener(checker):
    """A checker whose model is on disk, so that commands run by a test need no download."""
    ensure_model(DEFAULT_MODEL)
    return checker


@pytest.fixture(scope="session")
def book(checker):
    return checker.book


@pytest.fixture
def talk(book):
    """Checks turns that are separated by ` / `."""
    return lambda text, book=book: check_lines(book, text.split(" / "))


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = Path(tmp_path, name)
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.replace(" / ", "\n").encode())
        return path

    return write


@pytest.fixture
def shift(write):
    """A folder of transcripts, named as a recorder names them."""
    write("shift/29к_874 КВ - 02.05.2024 01_08_44.txt", FAULTY)
    write("shift/night/12к - 03.05.2024 23_00_00.txt", GOOD)
    return write("shift/quiet.txt", "Внимание, впереди переезд").parent


@pytest.fixture
def recorded_shift(shift, listener):
    shutil.copy(SAMPLES / "faulty.ogg", shift / "кабина 1.ogg")
    return shift
