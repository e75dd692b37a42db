"""Whatever lies in the folder, and whatever happens to it, the audit ends and says what it met."""

import os
import shutil
import sqlite3
from contextlib import closing
from functools import partial
from pathlib import Path

import pytest

from radiocheck import Checker, RadiocheckError, Report
from radiocheck.audit import cluster, store
from radiocheck.audit.estimate import Estimate
from radiocheck.audit.fingerprints import fingerprints
from radiocheck.audit.runner import Audit, Observer, local_workers, open_store
from radiocheck.audit.store import Job
from radiocheck.checking.judge import Judge
from tests.audit.support import needs_permissions, run_as_a_user, stored
from tests.support import FAULTY, GOOD, ROOT, objects


def errors(db):
    return {Path(one["file"]).name: one["error"] for one in stored(db) if "error" in one}


@needs_permissions
def test_what_cannot_be_opened_is_a_row_until_it_can(shift, audit, db, write):
    closed, secret = write("shift/closed/a.txt", GOOD + "\n").parent, write("shift/secret.txt", GOOD + "\n\n")
    for path in (closed, secret):
        path.chmod(0)
    done = run_as_a_user("audit", shift, "--db", db)
    assert (done.returncode, errors(db)) == (0, dict.fromkeys(["closed", "secret.txt"], "permission denied"))
    assert len(stored(db)) == 5
    for path in (closed, secret):
        path.chmod(0o700)
    assert (audit(shift), errors(db)) == ({"unchanged": 3, "compliant": 2}, {})


@needs_permissions
def test_odd_names(audit, db, write, monkeypatch):
    folder = write(f"in/{'a' * 251}.txt", GOOD).parent
    write(os.fsdecode(b"in/\xe1\xe2 - 02.05.2024 01_08_44.txt"), FAULTY)
    (folder / "broken.wav").symlink_to("nowhere")
    (folder / "circle").symlink_to(folder)
    os.mkfifo(folder / "pipe.wav")
    for hidden in ("$RECYCLE.BIN/S-1-5/$R1.txt", "System Volume Information/x.txt", "@eaDir/x.txt", "~$open.docx"):
        write(f"in/{hidden}", FAULTY)
    monkeypatch.chdir(folder)
    for _ in range(18):
        Path("b" * 250).mkdir()
        os.chdir("b" * 250)
    assert audit(folder) == {"compliant": 1, "violation": 1, "error": 2}
    assert sorted(errors(db).values()) == ["no such file or folder", "the name is too long"]


class Deleting(Observer):
    def planned(self, jobs):
        jobs[1].path.unlink()


def test_a_file_deleted_while_it_waits(shift, checker, db):
    with open_store(db, checker) as opened:
        Audit(opened, partial(local_workers, checker), observer=Deleting()).run([shift])
    assert (errors(db), len(stored(db))) == ({"quiet.txt": "no such file or folder"}, 3)


def test_a_deleted_file_keeps_the_result_that_it_had(shift, audit, checker, db, monkeypatch):
    audit(shift)
    before = stored(db)
    monkeypatch.setattr(store, "fingerprints", lambda: fingerprints()._replace(judging="new rules"))
    with open_store(db, checker) as opened:
        one = Audit(opened, partial(local_workers, checker), observer=Deleting())
        one.run([shift])
    assert (one.counts["error"], one.counts["unchanged"], stored(db)) == (1, 0, before)


def test_a_file_that_breaks_the_rules_code_is_a_row(shift, audit, db, monkeypatch):
    feed = Judge.feed
    monkeypatch.setattr(Judge, "feed", lambda self, one: 1 / 0 if "переезд" in repr(one) else feed(self, one))
    assert audit(shift) == {"violation": 1, "compliant": 1, "error": 1}
    assert "ZeroDivisionError" in errors(db)["quiet.txt"]


@pytest.fixture
def scheduler():
    distributed = pytest.importorskip("distributed")
    settings = {"processes": False, "protocol": "tcp://", "host": "127.0.0.1", "dashboard_address": None}
    with distributed.LocalCluster(n_workers=0, threads_per_worker=1, **settings) as local:
        yield local


def test_a_cluster_without_workers_says_so_and_gives_up(scheduler, shift, checker, db, monkeypatch):
    monkeypatch.setattr(cluster, "PATIENCE_SECONDS", 0)
    said = []
    with (
        pytest.raises(RadiocheckError, match="no worker joined"),
        cluster.cluster_workers(scheduler.scheduler_address, checker, said.append) as workers,
        open_store(db, checker) as opened,
    ):
        Audit(opened, workers).run([shift])
    assert "has no workers" in said[0]


def test_a_file_deleted_while_it_waits_for_a_worker(scheduler, shift, checker, db):
    def delete_then_join(_):
        (shift / "quiet.txt").unlink()
        scheduler.scale(1)

    with (
        cluster.cluster_workers(scheduler.scheduler_address, checker, delete_then_join) as workers,
        open_store(db, checker) as opened,
    ):
        Audit(opened, workers).run([shift])
    assert (errors(db), len(stored(db))) == ({"quiet.txt": "no such file or folder"}, 3)


@needs_permissions
@pytest.mark.parametrize("kind", ["current", "version 1", "with a journal"])
def test_report_opens_a_database_in_a_read_only_folder(kind, shift, audit, db, tmp_path):
    folder = tmp_path / "архив #1 100%"
    folder.mkdir()
    audit(shift)
    with closing(sqlite3.connect(db)) as connection:
        if kind == "with a journal":
            with connection:
                connection.execute("UPDATE recordings SET crew = 'Лапин'")
            shutil.copy(f"{db}-wal", folder)
        shutil.copy(ROOT / "tests/stored/v1/audit.db" if kind == "version 1" else db, folder)
    before = {path: path.read_bytes() for path in folder.iterdir()}
    for path in (*before, folder):
        path.chmod(0o555)
    done = run_as_a_user("report", "--db", folder / "audit.db", "--json")
    assert (done.stderr, objects(done)[0]["details"].get("crew")) == ("", None if kind == "current" else "Лапин")
    assert {path: path.read_bytes() for path in folder.iterdir()} == before


@pytest.mark.parametrize(
    ("name", "changed"),
    [
        ("speech/engine.py", {"hearing"}),
        ("audio/segments.py", {"hearing"}),
        ("rules/wording.py", {"judging"}),
        ("a_new_layer/code.py", {"judging"}),
        ("web/audit.py", set()),
    ],
)
def test_changed_code_is_noticed_without_a_new_version(write, name, changed):
    old, new = (write(f"{edition}/{name}", edition).parents[1] for edition in ("old", "new"))
    assert {
        kind for kind, value in fingerprints(old)._asdict().items() if getattr(fingerprints(new), kind) != value
    } == changed


def test_only_a_new_recogniser_drops_the_stored_answers(db, monkeypatch):
    def answers(**changes):
        monkeypatch.setattr(store, "fingerprints", lambda: fingerprints()._replace(**changes))
        with open_store(db, Checker()) as opened:
            known = opened.known_answers(Job(Path("a.wav"), 1, 1, "content"))
            opened.remember("content", "question", "answer")
            opened.flush()
            return len(known)

    assert [answers(), answers(judging="new"), answers(hearing="new")] == [0, 1, 0]


def test_the_time_left_is_honest_from_the_first_files():
    """A minute of sound takes 6 s. Transcripts, known files and loading the model come first and tell nothing."""
    texts = [Job(Path(f"{n}.txt"), 2_000, 0) for n in range(50)]
    known = [Job(Path(f"known {n}.wav"), 1_920_000, 0) for n in range(40)]
    sounds = [
        Job(Path(f"{n}.{kind}"), size, 0) for kind, size in (("wav", 1_920_000), ("mp3", 120_000)) for n in range(30)
    ]
    now = [0.0]
    estimate, errors = Estimate(lambda: now[0], lambda _: 60.0), []
    estimate.planned(texts + known + sounds)
    for job in texts + known:
        if job in known:
            estimate.skipped(job)
        estimate.finished(job, Report(""))
    now[0] += 90
    for done, job in enumerate(sounds[:-1], 1):
        now[0] += 6
        estimate.finished(job, Report(""))
        if estimate.seconds_left is not None:
            errors.append(abs(estimate.seconds_left / (6 * (len(sounds) - done)) - 1))
    assert (len(errors) >= len(sounds) - 3, max(errors) < 0.05) == (True, True)
