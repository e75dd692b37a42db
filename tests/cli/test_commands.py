import subprocess
import sys

import pytest

from tests.support import FAULTY, GOOD, ROOT, SAMPLES, objects, run


@pytest.fixture
def files(write):
    texts = {"good": GOOD, "faulty": FAULTY, "chatter": "Чай будешь?"}
    return {name: write(f"{name}.txt", text) for name, text in texts.items()} | {"missing": "nowhere.wav"}


@pytest.mark.parametrize(
    ("names", "status"), [("good", 0), ("good chatter", 3), ("chatter faulty", 1), ("missing faulty", 2)]
)
def test_exit_status_and_one_object_a_file(files, names, status):
    done = run("check", "--json", *map(files.get, names.split()))
    assert (done.returncode, len(objects(done))) == (status, len(names.split()))


def test_the_json_contract(files):
    report, error = objects(run("check", "--json", files["faulty"], files["missing"]))
    assert report.keys() >= {"schema", "file", "verdict", "utterances", "exchanges", "findings"}
    assert report["utterances"][0].keys() >= {"start", "end", "role", "text", "intelligible", "line"}
    assert report["exchanges"][0].items() >= {"form": "cab-24", "verdict": "violation", "utterances": [0, 1]}.items()
    assert report["findings"][0].keys() >= {
        "code",
        "certainty",
        "degree",
        "start",
        "end",
        "expected",
        "heard",
        "message",
        "source",
    }
    assert (error["verdict"], error["error"]) == ("error", "no such file or folder")


def test_the_terminal_report_marks_the_fault_in_either_language(files):
    english = run("check", files["faulty"]).stdout
    assert all(
        words in english
        for words in (">>60<<", "Right phrase: Вижу жёлтый", "table 1, row 24", "Roles from: words, order")
    )
    assert (
        "Повторено «60» вместо «40»" in run("check", files["faulty"], RADIOCHECK_LANG="", LC_ALL="ru_RU.UTF-8").stdout
    )


@pytest.mark.parametrize(
    "env",
    [
        {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"},
        {"PYTHONIOENCODING": "cp866"},
        {"PYTHONIOENCODING": "ascii"},
    ],
)
def test_output_survives_a_narrow_console(write, env):
    path = write("смена 1.txt", FAULTY)
    assert "readback-mismatch" in run("check", path, **env).stdout
    [report] = objects(run("check", path, "--json", **env))
    assert (report["file"], report["utterances"][0]["text"][:6]) == (str(path), "Жёлтый")


def test_a_transcript_loads_no_model_library(files):
    script = f"import sys, radiocheck.cli; radiocheck.check({str(files['good'])!r}); print(*sys.modules)"
    loaded = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, cwd=ROOT, check=True
    ).stdout.split()
    assert {"ctranslate2", "faster_whisper", "numpy", "av", "flask"}.isdisjoint(loaded)


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ("phrasebook list", "cab-27"),
        ("phrasebook show cab-02", "<= 3"),
        ("phrasebook lint", "0 problems"),
        ("signals тише", "• •"),
        ("scenarios securing --answers", "закрепите"),
    ],
)
def test_reference_commands(arguments, words):
    assert words in run(*arguments.split()).stdout


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("check a --lang de", "unknown language"),
        ("check a --profile nowhere", "no such file"),
        ("score a --scenario entry-yellw", "entry-yellow"),
        ("score a --role pilot", "unknown role"),
        ("live --replay nowhere", "no such file"),
        ("drill --typed --topic x", "unknown topic"),
        ("audit nowhere --db a.db", "no such file"),
        ("report --db nowhere", "no such database"),
        ("serve --host 0.0.0.0", "--token"),
    ],
)
def test_bad_arguments_get_one_message(arguments, cause):
    done = run(*arguments.split())
    assert (done.returncode, cause in done.stderr, len(done.stderr.splitlines())) == (2, True, 1)


def test_a_folder_gives_a_class_table_and_a_page(recorded_shift, tmp_path):
    done = run("score", recorded_shift, "--html", tmp_path / "class.html")
    assert (done.returncode, done.stdout.count(" fail "), done.stdout.count(" pass ")) == (1, 3, 1)
    assert (tmp_path / "class.html").read_text(encoding="utf-8").count("data:audio/wav;base64,UklGR") == 1


def test_doctor(listener, tmp_path):
    assert "ok       model" in run("doctor").stdout
    done = run("doctor", RADIOCHECK_CACHE=str(SAMPLES / "faulty.txt" / "cache"))
    assert (done.returncode, "PROBLEM  cache" in done.stdout, "--download" in done.stdout) == (1, True, True)
