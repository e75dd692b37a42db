"""What an audit reads and writes: which files are done, their reports, and the recogniser's answers."""

import hashlib
import json
import queue
import sqlite3
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import asdict, dataclass, fields, replace
from functools import partial
from pathlib import Path
from typing import Any

from radiocheck.audit import corrections, review
from radiocheck.audit.details import Details
from radiocheck.audit.fingerprints import fingerprints
from radiocheck.audit.notes import remember_version
from radiocheck.audit.paths import is_there, storable, stored_path, within
from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.options import Options
from radiocheck.core.results import Report
from radiocheck.speech.memo import Memo
from radiocheck.speech.store import model_identity


@dataclass(frozen=True)
class Job:
    path: Path
    size: int
    modified: int
    hash: str = ""
    error: str = ""
    """Why a file or a folder could not even be looked at."""


def content_hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def audited_file(row: Mapping[str, Any]) -> Path:
    """A recording's file, provided that it still holds what was audited."""
    path = Path(row["path"])
    if not is_there(path):
        raise RadiocheckError(tr("The recording has been moved or deleted. Run the audit again."))
    status = path.stat()
    if (status.st_size, status.st_mtime_ns) != (row["size"], row["modified"]) and content_hash(path) != row["hash"]:
        raise RadiocheckError(tr("The recording has changed since the audit. Run the audit again."))
    return path


def audited_options(row: Mapping[str, Any], otherwise: Options) -> Options:
    """The choices that a recording was audited with. Version 1 did not keep the model's or the profile's path."""
    if not row["options"]:
        _, hearing, _, lang, channels = json.loads(row["settings"])
        segmentation, whistles, raw = json.loads(hearing)[2:]
        return replace(
            otherwise, lang=lang, channels=tuple(channels), segmentation=segmentation, whistles=whistles, raw=raw
        )
    kept = json.loads(row["options"])
    kept |= {
        "phrasebooks": tuple(map(Path, kept["phrasebooks"])),
        "profile": kept["profile"] and Path(kept["profile"]),
        "channels": tuple(kept["channels"]),
    }
    return Options(**{one.name: kept[one.name] for one in fields(Options) if one.name in kept})


class Store:
    """Only `remember` may be called from other threads."""

    def __init__(self, connection: sqlite3.Connection, checker: Checker) -> None:
        self._connection, self._checker, options, code = connection, checker, checker.options, fingerprints()
        self._model, self._phrasebook, self._raw = model_identity(options.model), checker.book.digest, options.raw
        choices = asdict(options.portable())
        self._options = json.dumps(choices, default=str)
        heard_with = options.segmentation, options.whistles, options.raw, options.channels
        self._hearing = json.dumps([code.hearing, self._model, *heard_with])
        # Files count by their content, and every other option by its value, so a new option is covered too.
        others = {name: value for name, value in choices.items() if name not in ("model", "phrasebooks", "profile")}
        self._settings = json.dumps([code.judging, self._hearing, self._phrasebook, others], default=str)
        self._answers: queue.SimpleQueue[tuple[str, str, str, str]] = queue.SimpleQueue()

    def _row(self, path: Path) -> sqlite3.Row | None:
        query = "SELECT * FROM recordings WHERE path = ?"
        return self._connection.execute(query, (stored_path(path),)).fetchone()  # type: ignore[no-any-return]

    def is_current(self, job: Job) -> bool:
        """An error is always tried again: its cause may have passed."""
        row = self._row(job.path)
        state = row and (row["size"], row["modified"], row["settings"], row["error"])
        return state == (job.size, job.modified, self._settings, None)

    def adopt(self, job: Job) -> Report | None:
        """Follows a rename, and returns the report if this content has already been judged in this way."""
        # A recorder may leave thousands of identical files, so only those unchecked for longest are looked for.
        query = "SELECT id, path FROM recordings WHERE hash = ? ORDER BY checked, id LIMIT 20"
        rows = [] if self._row(job.path) else self._connection.execute(query, (job.hash,)).fetchall()
        for moved in [row for row in rows if not is_there(row["path"])][:1]:
            with self._connection:
                self._connection.execute(
                    "UPDATE recordings SET path = ? WHERE id = ?", (stored_path(job.path), moved["id"])
                )
        query = """SELECT report FROM recordings JOIN reports ON recording = id
                   WHERE hash = ? AND settings = ? AND error IS NULL LIMIT 1"""
        same = self._connection.execute(query, (job.hash, self._settings)).fetchone()
        return same and Report.from_json(json.loads(same["report"]))

    def known_answers(self, job: Job) -> dict[str, Any]:
        rows = self._connection.execute(
            "SELECT question, answer FROM heard WHERE hash = ? AND hearing = ?", (job.hash, self._hearing)
        )
        return {question: json.loads(answer) for question, answer in rows}

    def memo(self, job: Job) -> Memo:
        return Memo(self.known_answers(job), partial(self.remember, job.hash))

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
        path, earlier = stored_path(job.path), self._row(job.path)
        if report.error and earlier and not earlier["error"] and not (job.hash and is_there(job.path)):
            return  # A file that is gone or locked keeps the result that it had, and stays due.
        row = {"hash": job.hash, "size": job.size, "modified": job.modified, "checked": review.now(), "raw": self._raw}
        row |= {"model": self._model, "phrasebook": self._phrasebook, "settings": self._settings, **details}
        stored = json.dumps(replace(report, file=path).as_json(), ensure_ascii=False)
        with self._connection:
            self._connection.execute("INSERT OR IGNORE INTO recordings (path, hash) VALUES (?, '')", (path,))
            [recording] = self._connection.execute("SELECT id FROM recordings WHERE path = ?", (path,)).fetchone()
            if earlier and earlier["hash"] != job.hash:
                remember_version(self._connection, recording)
            self._update(path, row | {"options": self._options})
            self._connection.execute(
                """INSERT OR REPLACE INTO reports (recording, report, is_due) VALUES (?1, ?2, EXISTS (
                       SELECT 1 FROM notes WHERE kind = 'turn'
                       AND hash IN (SELECT ?3 UNION SELECT hash FROM versions WHERE recording = ?1)))""",
                (recording, stored.encode("utf-8", "replace").decode(), job.hash),
            )
            review.refresh(self._connection, recording)

    def apply_corrections(self, path: Path, on_progress: Callable[[str, float], None] | None = None) -> None:
        """Judges a recording again with its corrected turns, if that is due. The stored answers make it quick."""
        row = self._row(path)
        if row is None or row["settings"] != self._settings:
            return

        def check(amend: corrections.Amend) -> Report:
            try:
                audited_file(dict(row))
            except RadiocheckError as error:
                return Report(str(path), error=str(error))
            self.flush()
            memo = self.memo(Job(path, row["size"], row["modified"], row["hash"]))
            [report] = self._checker.check_all([path], lambda _: memo, on_progress, amend=amend)
            self.flush()
            return report

        if self._connection.execute("SELECT 1 FROM reports WHERE recording = ? AND is_due", (row["id"],)).fetchone():
            corrections.judge_again(self._connection, row["id"], check)

    def awaiting_corrections(self) -> set[str]:
        return {
            row[0]
            for row in self._connection.execute(
                "SELECT path FROM reports JOIN recordings ON recording = id WHERE is_due"
            )
        }

    def paths_under(self, folders: Iterable[Path]) -> list[Path]:
        queries = (within(folder) for folder in folders)
        return [
            Path(row[0])
            for test, values in queries
            for row in self._connection.execute(f"SELECT path FROM recordings WHERE {test} AND hash != ''", values)
        ]

    def forget_errors(self, folders: Sequence[Path], found: Iterable[Job]) -> None:
        """Drops the rows of what could not be opened and is no longer there to fail, such as a folder now readable."""
        present = {stored_path(job.path) for job in found}
        with self._connection:
            for test, values in map(within, folders):
                query = f"""SELECT id, path FROM recordings WHERE {test} AND hash = ''
                            AND id NOT IN (SELECT recording FROM versions)"""
                rows = self._connection.execute(query, values).fetchall()
                forget(self._connection, [row["id"] for row in rows if row["path"] not in present])

    def describe(
        self,
        details: Mapping[Path, Mapping[str, str]],
        roster: str = "",
        overrules: Callable[[Details, str], bool] = lambda *_: False,
    ) -> None:
        """`overrules` says whether a stored crew and train give way even where the details have none."""
        with self._connection:
            for path, own in details.items():
                row, new = self._row(path), dict(own)
                if row and overrules({"day": row["day"]} | new, row["roster"]):
                    new = {"crew": "", "train": "", "roster": roster} | new
                if row and any(row[name] != value for name, value in new.items()):
                    self._update(stored_path(path), new)

    def _update(self, path: str, row: Mapping[str, Any]) -> None:
        columns = ", ".join(f"{name} = ?" for name in row)
        values = (storable(one) if isinstance(one, str) else one for one in row.values())
        self._connection.execute(f"UPDATE recordings SET {columns} WHERE path = ?", (*values, path))


def forget(connection: sqlite3.Connection, recordings: Sequence[int]) -> None:
    rows = [(one,) for one in recordings]
    for table in ("findings", "strays", "turns", "versions", "reports"):
        connection.executemany(f"DELETE FROM {table} WHERE recording = ?", rows)
    connection.executemany("DELETE FROM recordings WHERE id = ?", rows)
