"""Decisions against findings that move. The reports are written out, so that they do not change with the rules."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from radiocheck import Exchange, Finding, RadiocheckError, Report, Utterance
from radiocheck.audit import queries, review, schema
from radiocheck.audit.database import connect
from radiocheck.audit.store import Job, Store, content_hash
from tests.audit.support import stored
from tests.support import FAULTY, GOOD, ROOT, SAMPLES

MESSAGE, REPLY = "Жёлтый входной, скорость сорок", "Спасибо, вижу жёлтый, скорость шестьдесят, спасибо"
MISMATCH = {"code": "readback-mismatch", "expected": "40", "heard": "60", "at": 8.0}
UNANSWERED = {"code": "no-readback", "expected": "Вижу жёлтый входной", "heard": ""}
THANKS = [{"code": "informal-word", "expected": "", "heard": "спасибо", "at": at} for at in (5.5, 9.5)]
STORED = ROOT / "tests" / "stored"


def heard(*findings, shift=0.0, reply=REPLY, talk=None):
    turns = [(0.4, 4.7, "assistant", MESSAGE), (5.45, 10.9, "driver", reply)]
    said = tuple(Utterance(start + shift, end + shift, role, text, True, talk=talk) for start, end, role, text in turns)

    def finding(code, expected, heard, at=None, turn=1):
        start, end = (at + shift, at + shift + 0.6) if at else (said[turn].start, said[turn].end)
        span = (int(at * 4), int(at * 4) + 7) if at else None
        return Finding(code, "confirmed", 2, start, end, expected, heard, "", "", None, turn, span, talk=talk)

    found = tuple(finding(**one) for one in findings)
    return Report("a.wav", said, (Exchange("cab-24", "violation", (0, 1), findings=found),), found, duration=12)


@pytest.fixture
def audited(checker, db):
    """Saves a report of the same recording, and returns each finding's decision and the decisions left over."""
    with connect(db, create=True) as connection:
        store = Store(connection, checker)

        def audited(report, *decisions):
            store.save(Job(Path("a.wav"), 1, 1, "content"), report, {})
            for key, decision in zip(review.load(connection, 1).keys, decisions, strict=False):
                review.decide(connection, 1, key, decision, "", "Орлова")
            reviewed = review.load(connection, 1)
            return list(map(reviewed.decision, reviewed.report.findings)), [one.decision for one in reviewed.strays]

        yield audited


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (MISMATCH, heard(MISMATCH, shift=0.1)),
        (MISMATCH, heard(MISMATCH, shift=-0.4, reply="Виш, у желтой скорость шестьдесят")),
        (MISMATCH, heard(MISMATCH | {"expected": "скорость сорок км/ч", "heard": "шестидесяти", "at": None})),
        (MISMATCH, heard(MISMATCH, talk="channel 1")),
        (UNANSWERED, heard(UNANSWERED | {"expected": "совсем другие слова", "heard": "понял"}, shift=0.3)),
        (UNANSWERED, heard(UNANSWERED | {"turn": 0})),
        (MISMATCH | {"heard": "зелёный"}, heard(MISMATCH | {"expected": "сорока", "heard": "Зеленого"})),
    ],
)
def test_a_decision_follows_its_claim(audited, before, after):
    audited(heard(before), "dismissed")
    assert audited(after) == (["dismissed"], [])


@pytest.mark.parametrize(
    ("before", "after"),
    [
        (MISMATCH, heard(MISMATCH | {"heard": "70"})),
        (MISMATCH, heard(MISMATCH | {"expected": "путь 2", "heard": "путь 3"})),
        (MISMATCH, heard(MISMATCH | {"code": "limit-exceeded"})),
        (MISMATCH, heard(MISMATCH, shift=30)),
        (MISMATCH, heard(MISMATCH, talk="channel 2", reply="Путь шестьдесят, понял")),
        (UNANSWERED, heard(UNANSWERED, shift=9)),
        (THANKS[0], heard(THANKS[1])),
        (MISMATCH | {"heard": "свободен"}, heard(MISMATCH | {"heard": "не свободен"})),
        (MISMATCH | {"heard": "включить тормоз"}, heard(MISMATCH | {"heard": "выключить тормоз"})),
        (MISMATCH | {"heard": "исправен"}, heard(MISMATCH | {"heard": "неисправен"})),
    ],
)
def test_a_decision_does_not_pass_to_another_claim_and_is_kept(audited, before, after):
    audited(heard(before), "dismissed")
    assert audited(after) == ([None], ["dismissed"])
    assert audited(heard(before)) == (["dismissed"], [])


def test_one_word_twice_in_a_turn_takes_two_decisions(audited):
    assert audited(heard(*THANKS), "dismissed") == (["dismissed", None], [])
    audited(heard(*THANKS), "dismissed", "confirmed")
    assert audited(heard(*reversed(THANKS), shift=0.2, reply="Спасибо спасибо")) == (["confirmed", "dismissed"], [])


def test_an_upheld_finding_that_is_gone_can_be_kept(audited, db):
    audited(heard(MISMATCH), "confirmed")
    audited(heard())
    [report] = stored(db)
    assert (report["verdict"], report["decisions"][0]["gone"]["heard"]) == ("compliant", "60")
    with connect(db) as connection:
        assert queries.count_strays(connection) == (1, 1)
        review.decide(connection, 1, review.load(connection, 1).strays[0].handle, "confirmed", "", "Орлова")
    assert stored(db)[0]["verdict"] == "violation"
    # When the rules find it again, it is one finding and not two.
    assert audited(heard(MISMATCH, shift=0.1)) == (["confirmed"], [])


def test_a_page_that_shows_another_claim_decides_nothing(audited, db):
    audited(heard(MISMATCH | {"heard": "70"}))
    with connect(db) as connection, pytest.raises(RadiocheckError, match="reload"):
        review.decide(connection, 1, "readback-mismatch|5 s|40", "confirmed", "", "Орлова", heard="60")


def test_decisions_outlive_an_edit_of_the_file(audit, db, write):
    def state(text):
        audit(write("in/a.txt", text).parent)
        [report] = stored(db)
        return len(report["findings"]), ["gone" in one for one in report.get("decisions", [])]

    crossing = "Внимание, впереди переезд / Вижу переезд"
    assert state(f"{crossing} / {FAULTY}") == (1, [])
    with connect(db) as connection:
        review.decide(connection, 1, review.load(connection, 1).keys[0], "dismissed", "шум", "Орлова")
    assert state(f"{GOOD} / {crossing} / {FAULTY}") == (0, [False])
    assert state(f"{crossing} / {FAULTY.replace('60', '70')}") == (1, [True])
    assert state("") == (0, [True])
    assert state("Переезд свободен / Вижу, переезд свободен") == (0, [True])
    assert state(f"{crossing} / {FAULTY}") == (0, [False])


def test_transcripts_reviewed_under_version_1_and_judged_again(audit, db, tmp_path):
    """Two of the findings shared a key, and one decision was about a file that has been edited since."""
    shutil.copytree(STORED / "v1-reviewed", tmp_path, dirs_exist_ok=True)
    assert sum(len(one.get("decisions", [])) for one in stored(db)) == 6
    assert audit(tmp_path / "recordings").keys() == {"violation", "compliant"}
    with connect(db) as connection:
        rows = queries.worst_first(connection, queries.Filter(status="all"))
        assert {(row["code"], row["decision"], row["comment"]) for row in rows} == {
            *((code, "confirmed", code) for code in ("missing-attention", "readback-mismatch", "no-readback")),
            *((code, "dismissed", code) for code in ("no-acknowledgement", "informal-word")),
        }
        assert [one.claim.finding.expected for one in queries.homeless_notes(connection)] == ["80"]
    assert sum(len(one.get("decisions", [])) for one in stored(db)) == 6


def test_a_recording_reviewed_under_version_1_and_heard_again(listener, audit, db, write):
    shutil.copy(STORED / "v1" / "audit.db", db)
    # The sample has been encoded again since, so the same sound has another hash.
    with closing(sqlite3.connect(db)) as connection, connection:
        for table in ("recordings", "decisions", "heard"):
            connection.execute(
                f"UPDATE {table} SET hash = ? WHERE hash LIKE 'a66b%'", [content_hash(SAMPLES / "faulty.ogg")]
            )
    before = stored(db)[0]
    audit(write("in/a.ogg", (SAMPLES / "faulty.ogg").read_bytes()).parent)
    after = next(one for one in stored(db) if one["file"].endswith("a.ogg") and Path(one["file"]).is_absolute())
    assert (after["verdict"], after["details"]) == ("compliant", before["details"])
    assert [(one["decision"], "gone" in one) for one in after["decisions"]] == [("dismissed", False)]


def test_a_migration_that_fails_leaves_version_1_whole(db, monkeypatch):
    shutil.copy(STORED / "v1" / "audit.db", db)
    with closing(sqlite3.connect(db)) as connection:
        before = list(connection.iterdump())
    with monkeypatch.context() as patch:
        patch.setattr(schema.review, "refresh", None)
        with pytest.raises(TypeError):
            stored(db)
    with closing(sqlite3.connect(db)) as connection:
        assert list(connection.iterdump()) == before
    assert len(stored(db)) == 2
