"""The audit database's tables. A new database is made as version 1 and migrated, so the two never differ."""

import json
import re
import sqlite3
from collections.abc import Callable, Iterator

from radiocheck.audit import review
from radiocheck.audit.claims import Claim, claims_of
from radiocheck.audit.places import Place
from radiocheck.core.results import Finding, Report

APPLICATION_ID = 0x5243484B
_VERSION_1 = f"""
-- `report` is what `check --json` gave. `verdict` and the counts also reflect the review.
CREATE TABLE recordings (
    id INTEGER PRIMARY KEY AUTOINCREMENT, path TEXT NOT NULL UNIQUE, hash TEXT NOT NULL, size INTEGER, modified INTEGER,
    model TEXT, phrasebook TEXT, settings TEXT, raw TEXT, checked TEXT,
    day TEXT NOT NULL DEFAULT '', time TEXT NOT NULL DEFAULT '', channel TEXT NOT NULL DEFAULT '',
    crew TEXT NOT NULL DEFAULT '', train TEXT NOT NULL DEFAULT '',
    verdict TEXT, error TEXT, duration REAL, exchanges INTEGER, violations INTEGER, unclear INTEGER);
CREATE INDEX recordings_by_hash ON recordings (hash);
CREATE TABLE reports (recording INTEGER PRIMARY KEY REFERENCES recordings, report TEXT NOT NULL);
CREATE TABLE findings (
    recording INTEGER NOT NULL REFERENCES recordings, place INTEGER NOT NULL, key TEXT NOT NULL,
    code TEXT, degree INTEGER, certainty TEXT, decision TEXT, start REAL, end REAL, line INTEGER, role TEXT,
    expected TEXT, heard TEXT, message TEXT, source TEXT, words TEXT, PRIMARY KEY (recording, place));
-- Holds every column that rates and the queue read, so that they skip the texts.
CREATE INDEX findings_in_brief ON findings (recording, place, code, degree, certainty, decision);
-- Rows are only added.
CREATE TABLE decisions (
    id INTEGER PRIMARY KEY, hash TEXT NOT NULL, key TEXT NOT NULL, decision TEXT, comment TEXT, who TEXT, at TEXT);
CREATE INDEX decisions_by_hash ON decisions (hash, key);
-- The recogniser's answers, so that neither a resumed run nor a new phrasebook asks for them again.
CREATE TABLE heard (
    hash TEXT, hearing TEXT, question TEXT, answer TEXT, PRIMARY KEY (hash, hearing, question)) WITHOUT ROWID;
PRAGMA application_id = {APPLICATION_ID};
"""
_VERSION_2 = """
-- What a reviewer looked at: a `finding`, one that they `added`, or a `turn` that they corrected.
CREATE TABLE notes (id INTEGER PRIMARY KEY, hash TEXT NOT NULL, kind TEXT NOT NULL, subject TEXT NOT NULL);
CREATE INDEX notes_by_hash ON notes (hash);
ALTER TABLE decisions ADD COLUMN note INTEGER REFERENCES notes;
CREATE INDEX decisions_by_note ON decisions (note);
-- Rows are only added.
CREATE TABLE corrections (
    id INTEGER PRIMARY KEY, note INTEGER NOT NULL REFERENCES notes, text TEXT, role TEXT, who TEXT, at TEXT);
CREATE INDEX corrections_by_note ON corrections (note);
-- The turns of reviewed content that a file once had.
CREATE TABLE versions (
    recording INTEGER NOT NULL REFERENCES recordings, hash TEXT NOT NULL, turns TEXT, PRIMARY KEY (recording, hash));
CREATE INDEX versions_by_hash ON versions (hash);
-- The report with the corrections, whether it is out of date, and why it could not be brought up to date.
ALTER TABLE reports ADD COLUMN corrected TEXT;
ALTER TABLE reports ADD COLUMN is_due INTEGER NOT NULL DEFAULT 0;
ALTER TABLE reports ADD COLUMN failure TEXT;
CREATE INDEX reports_due ON reports (recording) WHERE is_due;
ALTER TABLE recordings ADD COLUMN options TEXT;
ALTER TABLE recordings ADD COLUMN roster TEXT NOT NULL DEFAULT '';
-- Like `findings`, these two are rebuilt from the reports and the notes.
ALTER TABLE findings ADD COLUMN talk TEXT;
ALTER TABLE findings ADD COLUMN note INTEGER;
ALTER TABLE findings ADD COLUMN is_added INTEGER NOT NULL DEFAULT 0;
ALTER TABLE findings ADD COLUMN said TEXT;
ALTER TABLE findings ADD COLUMN clip_start REAL;
ALTER TABLE findings ADD COLUMN clip_end REAL;
CREATE TABLE strays (recording INTEGER NOT NULL, note INTEGER NOT NULL, decision TEXT, PRIMARY KEY (recording, note));
CREATE TABLE turns (
    recording INTEGER NOT NULL, place INTEGER NOT NULL, start REAL, end REAL, line INTEGER, talk TEXT, role TEXT,
    text TEXT, words TEXT, PRIMARY KEY (recording, place));
-- Audits that were started in the browser.
CREATE TABLE batches (
    id INTEGER PRIMARY KEY AUTOINCREMENT, folder TEXT NOT NULL, is_upload INTEGER NOT NULL, choices TEXT NOT NULL,
    roster TEXT, made TEXT NOT NULL, state TEXT NOT NULL, outcome TEXT NOT NULL DEFAULT '{}');
"""


def _run(connection: sqlite3.Connection, script: str) -> None:
    """`executescript` would commit half of a migration."""
    for statement in re.sub("--.*", "", script).split(";"):
        connection.execute(statement)


def _to_version_1(connection: sqlite3.Connection) -> None:
    _run(connection, _VERSION_1)


def _to_version_2(connection: sqlite3.Connection) -> None:
    _run(connection, _VERSION_2)
    for [content] in connection.execute("SELECT DISTINCT hash FROM decisions").fetchall():
        for key, claims in _decided_claims(connection, content):
            # Findings that shared a key shared its decisions. Each keeps them, and is decided apart from now on.
            first, *others = (review.new_note(connection, content, "finding", one.as_json()) for one in claims)
            connection.execute("UPDATE decisions SET note = ? WHERE hash = ? AND key = ?", (first, content, key))
            copy = "INSERT INTO decisions SELECT NULL, hash, key, decision, comment, who, at, ? FROM decisions"
            connection.executemany(f"{copy} WHERE note = ? ORDER BY id", [(other, first) for other in others])


def _decided_claims(connection: sqlite3.Connection, content: str) -> Iterator[tuple[str, list[Claim]]]:
    by_key: dict[str, list[Claim]] = {}
    query = "SELECT id, report FROM recordings JOIN reports ON recording = id WHERE hash = ?"
    for recording, report in connection.execute(query, (content,)).fetchall():
        claims, own = claims_of(Report.from_json(json.loads(report))), dict[str, list[Claim]]()
        for key, place in connection.execute("SELECT key, place FROM findings WHERE recording = ?", (recording,)):
            own.setdefault(key, []).append(claims[place])
        by_key = own | by_key
    for [key] in connection.execute("SELECT DISTINCT key FROM decisions WHERE hash = ?", (content,)).fetchall():
        yield key, by_key.get(key) or [_claim_in_key(key)]


def _claim_in_key(key: str) -> Claim:
    """All that is left of a finding that version 1 had lost: its code, its turn's line or first second, some words."""
    code, place, words = key.split("|", 2)
    number = int(re.sub(r"\D", "", place))
    turn = Place(line=number) if place.startswith("line") else Place(number + 0.5, number + 1.0)
    expected, heard = ("", words) if code == "informal-word" else (words, "")
    return Claim(Finding(code, "confirmed", 1, turn.start, turn.end, expected, heard, "", "", turn.line), turn)


_STEPS: tuple[Callable[[sqlite3.Connection], None], ...] = (_to_version_1, _to_version_2)
SCHEMA_VERSION = len(_STEPS)


def migrate(connection: sqlite3.Connection) -> None:
    """One transaction, so that a kill or a full disk leaves the old version whole."""
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        [version] = connection.execute("PRAGMA user_version").fetchone()
        if version >= SCHEMA_VERSION:  # Another process was quicker.
            return
        for step in _STEPS[version:]:
            step(connection)
        for [recording] in connection.execute("SELECT recording FROM reports").fetchall():
            review.refresh(connection, recording)
        connection.execute(f"PRAGMA user_version = {SCHEMA_VERSION}")
