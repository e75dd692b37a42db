"""Opens the audit database, and turns SQLite's failures into messages."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from radiocheck.core.errors import RadiocheckError

SCHEMA_VERSION = 1
_APPLICATION_ID = 0x5243484B
BUSY_SECONDS = 10.0
_SCHEMA = f"""
BEGIN IMMEDIATE;
-- `report` is what `check --json` gave. `verdict` and the counts also reflect the auditors' decisions.
CREATE TABLE IF NOT EXISTS recordings (
    id INTEGER PRIMARY KEY AUTOINCREMENT, path TEXT NOT NULL UNIQUE, hash TEXT NOT NULL, size INTEGER, modified INTEGER,
    model TEXT, phrasebook TEXT, settings TEXT, raw TEXT, checked TEXT,
    day TEXT NOT NULL DEFAULT '', time TEXT NOT NULL DEFAULT '', channel TEXT NOT NULL DEFAULT '',
    crew TEXT NOT NULL DEFAULT '', train TEXT NOT NULL DEFAULT '',
    verdict TEXT, error TEXT, duration REAL, exchanges INTEGER, violations INTEGER, unclear INTEGER);
CREATE INDEX IF NOT EXISTS recordings_by_hash ON recordings (hash);
CREATE TABLE IF NOT EXISTS reports (recording INTEGER PRIMARY KEY REFERENCES recordings, report TEXT NOT NULL);
CREATE TABLE IF NOT EXISTS findings (
    recording INTEGER NOT NULL REFERENCES recordings, place INTEGER NOT NULL, key TEXT NOT NULL,
    code TEXT, degree INTEGER, certainty TEXT, decision TEXT, start REAL, end REAL, line INTEGER, role TEXT,
    expected TEXT, heard TEXT, message TEXT, source TEXT, words TEXT, PRIMARY KEY (recording, place));
-- Holds every column that rates and the queue read, so that they skip the texts.
CREATE INDEX IF NOT EXISTS findings_in_brief ON findings (recording, place, code, degree, certainty, decision);
-- Rows are only added. They name content and a finding's key, so they outlive a new audit and a rename.
CREATE TABLE IF NOT EXISTS decisions (
    id INTEGER PRIMARY KEY, hash TEXT NOT NULL, key TEXT NOT NULL, decision TEXT, comment TEXT, who TEXT, at TEXT);
CREATE INDEX IF NOT EXISTS decisions_by_hash ON decisions (hash, key);
-- The recogniser's answers, so that neither a resumed run nor a new phrasebook asks for them again.
CREATE TABLE IF NOT EXISTS heard (
    hash TEXT, hearing TEXT, question TEXT, answer TEXT, PRIMARY KEY (hash, hearing, question)) WITHOUT ROWID;
PRAGMA application_id = {_APPLICATION_ID};
PRAGMA user_version = {SCHEMA_VERSION};
COMMIT;
"""
_CAUSES = {
    "SQLITE_BUSY": "the database is locked by another program; close it and run again",
    "SQLITE_LOCKED": "the database is locked by another program; close it and run again",
    "SQLITE_FULL": "the disk is full; free some space and run again. What was saved is kept",
    "SQLITE_IOERR": "the disk failed or is full; check it and run again. What was saved is kept",
    "SQLITE_READONLY": "the database or its folder is read-only",
    "SQLITE_CANTOPEN": "cannot open the database; check that its folder exists and is writable",
    "SQLITE_NOTADB": "not a radiocheck database",
    "SQLITE_CORRUPT": "the database is damaged; restore it from a copy",
}


@contextmanager
def connect(path: Path, *, create: bool = False) -> Iterator[sqlite3.Connection]:
    if not create and not path.is_file():
        raise RadiocheckError(f"{path}: no such database; make one with `radiocheck audit DIR --db {path}`")
    try:
        with closing(sqlite3.connect(path, timeout=BUSY_SECONDS)) as connection:
            connection.row_factory = sqlite3.Row
            _prepare(connection, path, create)
            yield connection
    except sqlite3.DatabaseError as error:
        name = "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])
        raise RadiocheckError(f"{path}: {_CAUSES.get(name, error)}") from error


def _prepare(connection: sqlite3.Connection, path: Path, create: bool) -> None:
    owner, version, tables = (
        connection.execute(query).fetchone()[0]
        for query in ("PRAGMA application_id", "PRAGMA user_version", "SELECT count(*) FROM sqlite_master")
    )
    if create and not tables:
        # The review page reads while an audit writes.
        connection.execute("PRAGMA journal_mode = WAL")
        connection.executescript(_SCHEMA)
    elif owner != _APPLICATION_ID:
        raise RadiocheckError(f"{path}: not a radiocheck database")
    elif version > SCHEMA_VERSION:
        raise RadiocheckError(f"{path}: format version {version} comes from a newer radiocheck; upgrade to open it")
