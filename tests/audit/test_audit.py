import os
import re
import shutil
import signal
import sqlite3
import subprocess
from contextlib import closing, suppress
from functools import partial

import pytest

from radiocheck import Checker, Options, RadiocheckError
from radiocheck.audit import database, queries, review
from radiocheck.audit.database import connect
from radiocheck.audit.runner import Audit, local_workers, open_store
from radiocheck.speech.engine import Engine
from tests.audit.support import stored
from tests.support import COMMAND, FAULTY, GOOD, SAMPLES, eventually, objects, run


def count(db, table):
    with suppress(sqlite3.Error), closing(sqlite3.connect(f"file:{db}?mode=ro", uri=True)) as connection:
        return connection.execute(f"SELECT count(*) FROM {table}").fetchone()[0]
    return 0


def test_a_bad_file_is_a_row_and_recordings_are_untouched(shift, audit, db, write):
    write("shift/broken.wav", b"\0\1" * 99)
    before = {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in shift.rglob("*.*")}
    assert audit(shift) == {"violation": 2, "compliant": 1, "error": 1}
    assert {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in shift.rglob("*.*")} == before
    assert stored(db)[0]["details"] == {"day": "2024-05-02", "time": "01:08:44", "channel": "29к_874 КВ"}


def test_report_prints_the_objects_of_check(shift, db):
    assert run("audit", shift, "--db", db).returncode == 0
    assert objects(run("report", "--db", db, "--json"))[-1] == objects(run("check", shift / "quiet.txt", "--json"))[0]


def test_only_what_changed_is_judged_again(shift, audit, db, write):
    audit(shift)
    assert audit(shift) == {"unchanged": 3}
    (shift / "quiet.txt").rename(shift / "renamed.txt")
    write("shift/night/12к - 03.05.2024 23_00_00.txt", FAULTY + "\n")
    assert audit(shift) == {"unchanged": 1, "recognised": 1, "violation": 1}
    assert len(stored(db)) == 3


def test_a_new_phrasebook_does_not_transcribe_again(recorded_shift, audit, write, monkeypatch):
    audit(recorded_shift)
    monkeypatch.setattr(Engine, "decode", None)
    lenient = Checker(Options(profile=write("p.yaml", "version: 1\nrules: {readback-mismatch: off}")))
    assert audit(recorded_shift, lenient) == {"compliant": 3, "violation": 1}


def test_a_decision_changes_reports_and_outlives_a_new_audit(shift, audit, db, write):
    audit(shift)
    with connect(db) as connection:
        [finding] = queries.worst_first(connection, queries.Filter(code="readback-mismatch"))
        review.decide(connection, finding["recording"], finding["key"], "dismissed", "шум", "Орлова")
    next(shift.glob("29к*")).rename(shift / "0.txt")
    audit(shift, Checker(Options(lang="ru", profile=write("p.yaml", "version: 1"))))
    first = stored(db)[0]
    assert (first["verdict"], first["findings"], first["decisions"][0]["who"]) == ("compliant", [], "Орлова")
    with connect(db) as connection:
        assert [rate.name for rate in queries.summarise(connection, queries.Filter()).by["rule"]] == ["no-readback"]


def test_a_killed_audit_resumes_to_the_same_result(recorded_shift, audit, db, tmp_path):
    shutil.copy(SAMPLES / "compliant.ogg", recorded_shift / "long.ogg")
    audit(recorded_shift)
    moments = {
        "opened": lambda killed: killed.exists(),
        "within a recording": partial(count, table="heard"),
        "between files": lambda killed: count(killed, "recordings") > 1,
    }
    for name, has_come in moments.items():
        killed = tmp_path / f"{name}.db"
        with subprocess.Popen(
            [*COMMAND, "audit", recorded_shift, "--db", killed], stderr=subprocess.DEVNULL
        ) as process:
            eventually(partial(has_come, killed))
            process.kill()
        assert count(killed, "recordings") < 5
        assert run("audit", recorded_shift, "--db", killed).returncode == 0
        assert stored(killed) == stored(db)
        assert count(killed, "findings") == count(db, "findings")


def test_watch_waits_for_a_file_to_stop_growing(checker, db, write, monkeypatch):
    growing, rounds = write("in/a.txt", GOOD.split(" / ")[0]), iter(range(1, 7))
    clock = [0.0]

    def pass_time(seconds):
        clock[0] += seconds
        if clock[0] == 5:
            write("in/a.txt", GOOD)

    monkeypatch.setattr(
        "radiocheck.audit.runner.time", type("Clock", (), {"monotonic": lambda: clock[0], "sleep": pass_time})
    )
    with open_store(db, checker) as store:
        one = Audit(store, partial(local_workers, checker))
        one.watch([growing.parent], 10, lambda: next(rounds) == 6)
    assert +one.counts == {"compliant": 1}


def test_a_missing_model_stops_the_audit_and_blames_no_file(recorded_shift, db):
    done = run("audit", recorded_shift, "--db", db, "--model", "nowhere")
    assert (done.returncode, "unknown model" in done.stderr, count(db, "recordings")) == (2, True, 0)


def test_a_locked_database(shift, audit, db, write, monkeypatch):
    audit(shift)
    write("shift/new.txt", GOOD + "\n")
    monkeypatch.setattr(database, "BUSY_SECONDS", 0.05)
    with closing(sqlite3.connect(db)) as other:
        other.execute("BEGIN IMMEDIATE")
        with pytest.raises(RadiocheckError, match="locked by another program"):
            audit(shift)
    assert audit(shift) == {"unchanged": 3, "compliant": 1}


def test_two_audits_do_not_share_a_database(shift, checker, db):
    with open_store(db, checker):
        assert "another audit" in run("audit", shift, "--db", db).stderr


def test_a_full_disk_loses_nothing(shift, audit, checker, db, write):
    audit(shift)
    write("shift/long.txt", " / ".join([FAULTY] * 300))
    with pytest.raises(RadiocheckError, match="disk is full"), open_store(db, checker) as store:
        store._connection.execute("PRAGMA max_page_count = 1")
        Audit(store, partial(local_workers, checker)).run([shift])
    assert audit(shift) == {"unchanged": 3, "violation": 1}


@pytest.mark.parametrize(
    ("pragma", "cause"), [("user_version = 99", "newer radiocheck"), ("application_id = 1", "not a radiocheck")]
)
def test_a_foreign_database_is_left_alone(shift, audit, db, pragma, cause):
    audit(shift)
    with closing(sqlite3.connect(db)) as connection:
        connection.execute(f"PRAGMA {pragma}")
    before = db.read_bytes()
    with pytest.raises(RadiocheckError, match=cause):
        audit(shift)
    assert db.read_bytes() == before


def substance(db):
    """Punctuation and margins may differ with a machine's arithmetic."""
    return [
        (
            one["file"],
            one["verdict"],
            [re.findall(r"\w+", said["text"].lower()) for said in one["utterances"]],
            [(found["code"], found["certainty"], found["utterance"]) for found in one["findings"]],
        )
        for one in stored(db)
    ]


def test_a_cluster_survives_a_killed_worker(recorded_shift, audit, db, tmp_path):
    distributed = pytest.importorskip("distributed")
    shutil.copy(SAMPLES / "compliant.ogg", recorded_shift / "long.ogg")
    audit(recorded_shift)
    settings = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(**settings) as cluster, distributed.Client(cluster) as client:
        shared = tmp_path / "cluster.db"
        with subprocess.Popen(
            [*COMMAND, "audit", recorded_shift, "--db", shared, "--scheduler", cluster.scheduler_address]
        ) as process:
            eventually(lambda: count(shared, "heard"))
            busy = next(address for address, tasks in client.processing().items() if tasks)
            os.kill(client.run(os.getpid, workers=[busy])[busy], signal.SIGKILL)
    assert (process.returncode, substance(shared)) == (0, substance(db))
