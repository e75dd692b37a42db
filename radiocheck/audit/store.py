"""What an audit reads and writes: which files are done, their reports, and the recogniser's answers."""

import hashlib
import json
import queue
import sqlite3
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

from radiocheck.audit.review import refresh
from radiocheck.checking.checker import Checker
from radiocheck.core.results import Report
from radiocheck.speech.store import model_identity

_HEARING_VERSION = 1
"""Raised when the recogniser would answer the same question otherwise."""


@dataclass(frozen=True)
class Job:
    path: Path
    size: int
    modified: int
    hash: str = ""


def content_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def stored_path(path: Path) -> str:
    """A name in a foreign encoding is not valid text, so its odd bytes are written out."""
    return str(path).encode("utf-8", "backslashreplace").decode()


class Store:
    """Only `remember` may be called from other threads."""

    def __init__(self, connection: sqlite3.Connection, checker: Checker) -> None:
        self._connection, options = connection, checker.options
        self._model, self._phrasebook, self._raw = model_identity(options.model), checker.book.digest, options.raw
        self._hearing = json.dumps([_HEARING_VERSION, self._model, options.segmentation, options.whistles, options.raw])
        self._settings = json.dumps(
            [version("radiocheck"), self._hearing, self._phrasebook, options.language, options.channels]
        )
        self._answers: queue.SimpleQueue[tuple[str, str, str, str]] = queue.SimpleQueue()

    def is_current(self, job: Job) -> bool:
        """An error is always tried again: its cause may have passed."""
        query = (
            "SELECT 1 FROM recordings WHERE path = ? AND size = ? AND modified = ? AND settings = ? AND error IS NULL"
        )
        return bool(
            self._connection.execute(query, (stored_path(job.path), job.size, job.modified, self._settings)).fetchone()
        )

    def adopt(self, job: Job) -> Report | None:
        """Follows a rename, and returns the report if this content has already been judged in this way."""
        rows = self._connection.execute("SELECT * FROM recordings WHERE hash = ?", (job.hash,)).fetchall()
        for moved in [row for row in rows if not Path(row["path"]).exists()][:1]:
            with self._connection:
                self._connection.execute(
                    "UPDATE OR IGNORE recordings SET path = ? WHERE id = ?", (stored_path(job.path), moved["id"])
                )
        same = next((row for row in rows if row["settings"] == self._settings and row["error"] is None), None)
        if same is None:
            return None
        [stored] = self._connection.execute("SELECT report FROM reports WHERE recording = ?", (same["id"],)).fetchone()
        return Report.from_json(json.loads(stored))

    def known_answers(self, job: Job) -> dict[str, Any]:
        rows = self._connection.execute(
            "SELECT question, answer FROM heard WHERE hash = ? AND hearing = ?", (job.hash, self._hearing)
        )
        return {question: json.loads(answer) for question, answer in rows}

    def remember(self, content: str, question: str, answer: Any) -> None:
        self._answers.put((content, self._hearing, question, json.dumps(answer)))

    def flush(self) -> None:
        if not self._answers.empty():
            with self._connection:
                answers = [self._answers.get() for _ in range(self._answers.qsize())]
                self._connection.executemany("INSERT OR IGNORE INTO heard VALUES (?, ?, ?, ?)", answers)

    def save(self, job: Job, report: Report, details: Mapping[str, str]) -> None:
        """One transaction, so that a kill leaves the old result or the new one."""
        self.flush()
        path, checked = stored_path(job.path), datetime.now().astimezone().isoformat(timespec="seconds")
        row = {"hash": job.hash, "size": job.size, "modified": job.modified, "checked": checked, "raw": self._raw}
        row |= {"model": self._model, "phrasebook": self._phrasebook, "settings": self._settings, **details}
        with self._connection:
            self._connection.execute("INSERT OR IGNORE INTO recordings (path, hash) VALUES (?, '')", (path,))
            self._update(path, row)
            [recording] = self._connection.execute("SELECT id FROM recordings WHERE path = ?", (path,)).fetchone()
            stored = json.dumps(replace(report, file=path).as_json(), ensure_ascii=False)
            self._connection.execute("INSERT OR REPLACE INTO reports VALUES (?, ?)", (recording, stored))
            refresh(self._connection, recording)

    def describe(self, details: Mapping[Path, Mapping[str, str]]) -> None:
        with self._connection:
            for path, own in details.items():
                if own:
                    self._update(stored_path(path), own)

    def _update(self, path: str, row: Mapping[str, Any]) -> None:
        columns = ", ".join(f"{name} = ?" for name in row)
        self._connection.execute(f"UPDATE recordings SET {columns} WHERE path = ?", (*row.values(), path))
