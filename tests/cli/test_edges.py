"""Crashes, control codes, the version, and writing a file safely."""

import errno
import json
import os
import re
import stat
import sys
from importlib.metadata import version
from pathlib import Path

import pytest

from radiocheck import Checker
from radiocheck.cli import expanded, main
from radiocheck.core.errors import explain
from radiocheck.core.places import write_atomically
from tests.support import FAULTY

CODES = "\x1b[2J\x1b]0;title\x07\x08\x9b\u202e"


@pytest.fixture
def command(monkeypatch, capsys):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["radiocheck", *map(str, arguments)])
        monkeypatch.setattr("gc.set_threshold", lambda _: None)
        with pytest.raises(SystemExit) as ending:
            main()
        return ending.value.code, *capsys.readouterr()

    return run


@pytest.fixture
def crashing(monkeypatch):
    def fail(*_, **__):
        raise KeyError("no such\nslot")

    monkeypatch.setattr(Checker, "check_all", fail)


def test_a_crash_is_an_error_with_one_line_and_a_log(command, crashing, tmp_path):
    status, out, err = command("check", "a.txt", "--json", "--lang", "ru")
    [log] = (tmp_path / "data" / "logs").iterdir()
    assert (status, out, len(err.splitlines()), "внутренняя ошибка" in err, str(log) in err) == (2, "", 1, True, True)
    assert all(words in log.read_text(encoding="utf-8") for words in ("Traceback", "a.txt", "numpy"))


def test_a_crash_is_logged_elsewhere_when_the_data_folder_is_unusable(command, crashing, write, monkeypatch, tmp_path):
    monkeypatch.setenv("RADIOCHECK_DATA", str(write("file", "x")))
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    assert command("check", "a.txt")[0] == 2
    assert len(list(tmp_path.glob("*.log"))) == 1


def test_a_log_holds_no_token(command, monkeypatch, tmp_path):
    monkeypatch.setattr(Checker, "__init__", None)
    for arguments in (["--token", "a-long-enough-secret"], ["--token=a-long-enough-secret"]):
        assert command("serve", *arguments)[0] == 2
    logs = [log.read_text(encoding="utf-8") for log in (tmp_path / "data" / "logs").iterdir()]
    assert [("--token" in log, "enough-secret" in log) for log in logs] == [(True, False)] * 2


def test_a_closed_pipe_is_no_violation(command, monkeypatch, write):
    def fail(_):
        raise BrokenPipeError(errno.EPIPE, "Broken pipe")

    monkeypatch.setattr("radiocheck.cli.shared.print_json", fail)
    monkeypatch.setattr(sys, "stdout", sys.stdout)
    monkeypatch.setattr(sys, "stderr", sys.stderr)
    assert command("check", write("a.txt", FAULTY), "--json")[0] == 2


@pytest.mark.skipif(os.name == "nt", reason="Windows allows no control codes in a name")
@pytest.mark.parametrize("arguments", ["check", "check --json", "score", "check --profile"])
def test_control_codes_never_reach_the_terminal(command, write, arguments):
    path = write(f"a{CODES}.txt", f"{CODES}{FAULTY}".replace("входной", f"\x1b[31mвходной{CODES}"))
    status, out, err = command(*arguments.split(), path, path)
    assert (status, re.findall("[\x00-\x09\x0b-\x1f\x7f-\x9f]", out + err)) == (2 if "profile" in arguments else 1, [])
    if "json" in arguments:
        assert json.loads(out.splitlines()[0])["file"] == str(path)


def test_a_finding_leads_with_plain_words(command, write):
    line = next(
        line for line in command("check", write("a.txt", FAULTY), "--lang", "ru")[1].splitlines() if "[" in line
    )
    assert re.fullmatch(r"\s+✗ [А-Я][^a-z]+ \[readback-mismatch\]", line)


def test_wildcards_on_windows(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("a1.wav", "a[1].wav", "b.txt"):
        write(name, b"")
    given = ["a[1].wav", "a[1].*", "*.txt", "*.mp3", "--pattern", "*"]
    assert expanded(given) == ["a[1].wav", "a[1].wav", "b.txt", "*.mp3", "--pattern", "*"]


def test_the_version(command):
    assert command("--version")[:2] == (0, f"radiocheck {version('radiocheck')}\n")


def test_a_written_file_is_as_open_as_any_other(tmp_path, write):
    write_atomically(tmp_path / "new" / "a", b"1")
    modes = [stat.S_IMODE(path.stat().st_mode) for path in (tmp_path / "new" / "a", write("b", b"1"))]
    assert (modes[0], os.listdir(tmp_path / "new")) == (modes[1], ["a"])  # noqa: PTH208


def test_a_file_that_windows_holds_is_waited_for_and_then_named(write, monkeypatch):
    path, replace, refusals = write("a", b"old"), Path.replace, [1, 2]

    def busy(self, target):
        if refusals and refusals.pop():
            raise PermissionError(errno.EACCES, "Access is denied", str(self))
        return replace(self, target)

    monkeypatch.setattr(Path, "replace", busy)
    monkeypatch.setattr("time.sleep", lambda _: None)
    write_atomically(path, b"new")
    refusals += [1] * 100
    with pytest.raises(PermissionError) as failure:
        write_atomically(path, b"newer")
    assert (path.read_bytes(), [one.name for one in path.parent.iterdir()]) == (b"new", ["a"])
    monkeypatch.setattr(sys, "platform", "win32")
    assert explain(failure.value) == f"{path}: permission denied, or another program has the file open"
