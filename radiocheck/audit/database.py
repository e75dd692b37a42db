"""Opens the audit database, and turns SQLite's failures into messages."""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from urllib.parse import quote

from radiocheck.audit.schema import APPLICATION_ID, SCHEMA_VERSION, migrate
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import N_, tr

__all__ = ["BUSY_SECONDS", "SCHEMA_VERSION", "connect"]

BUSY_SECONDS = 10.0
_CAUSES = {
    "SQLITE_BUSY": N_("the database is locked by another program; close it and run again"),
    "SQLITE_LOCKED": N_("the database is locked by another program; close it and run again"),
    "SQLITE_FULL": N_("the disk is full; free some space and run again. What was saved is kept"),
    "SQLITE_IOERR": N_("the disk failed or is full; check it and run again. What was saved is kept"),
    "SQLITE_READONLY": N_("the database or its folder is read-only"),
    "SQLITE_CANTOPEN": N_("cannot open the database; check that its folder exists and is writable"),
    "SQLITE_NOTADB": N_("not a radiocheck database"),
    "SQLITE_CORRUPT": N_("the database is damaged; restore it from a copy"),
}


def _kind(error: sqlite3.Error) -> str:
    return "_".join(getattr(error, "sqlite_errorname", "").split("_")[:2])


@contextmanager
def connect(path: Path, *, create: bool = False) -> Iterator[sqlite3.Connection]:
    """Migrates an older database. Without `create`, one that cannot be written opens for reading."""
    if not create and not path.is_file():
        raise RadiocheckError(
            tr("{path}: no such database; make one with `radiocheck audit DIR --db {path}`", path=path)
        )
    try:
        with ExitStack() as stack:
            try:
                connection = _open(stack, path)
                _prepare(connection, path, create)
            except sqlite3.OperationalError as error:
                if create or _kind(error) not in ("SQLITE_READONLY", "SQLITE_CANTOPEN"):
                    raise
                stack.close()
                connection = _open_read_only(stack, path)
            yield connection
    except sqlite3.DatabaseError as error:
        cause = _CAUSES.get(_kind(error))
        raise RadiocheckError(f"{path}: {tr(cause) if cause else error}") from error


def _open(stack: ExitStack, name: Path | str) -> sqlite3.Connection:
    connection = stack.enter_context(closing(sqlite3.connect(name, timeout=BUSY_SECONDS, uri=isinstance(name, str))))
    connection.row_factory = sqlite3.Row
    return connection


def _open_read_only(stack: ExitStack, path: Path) -> sqlite3.Connection:
    """SQLite wants to make files beside a database even to read it, unless it is told that nothing will change."""
    journal = Path(f"{path}-wal")
    # The host part stays empty, also for a Windows drive or network path.
    address = quote(path.resolve().as_posix(), errors="surrogateescape")
    connection = _open(stack, f"file://{'/' * (not address.startswith('/'))}{address}?mode=ro&immutable=1")
    has_journal = journal.is_file() and journal.stat().st_size
    if has_journal or _version(connection, path) < SCHEMA_VERSION:
        copy = Path(stack.enter_context(tempfile.TemporaryDirectory())) / "audit.db"
        shutil.copyfile(path, copy)
        if has_journal:
            shutil.copyfile(journal, f"{copy}-wal")
        connection = _open(stack, copy)
        _prepare(connection, path, create=False)
        connection.execute("PRAGMA query_only = ON")
    return connection


def _version(connection: sqlite3.Connection, path: Path) -> int:
    owner, version = (connection.execute(f"PRAGMA {name}").fetchone()[0] for name in ("application_id", "user_version"))
    if owner != APPLICATION_ID:
        raise RadiocheckError(f"{path}: {tr('not a radiocheck database')}")
    if version > SCHEMA_VERSION:
        message = tr("format version {version} comes from a newer radiocheck; upgrade to open it", version=version)
        raise RadiocheckError(f"{path}: {message}")
    return int(version)


def _prepare(connection: sqlite3.Connection, path: Path, create: bool) -> None:
    if create and not connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]:
        # The review page reads while an audit writes.
        connection.execute("PRAGMA journal_mode = WAL")
        migrate(connection)
    elif _version(connection, path) < SCHEMA_VERSION:
        migrate(connection)
