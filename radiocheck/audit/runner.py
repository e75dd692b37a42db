"""Runs an audit: finds the files that need judging, has them judged, and saves each result."""

import sqlite3
import time
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Protocol

from filelock import FileLock, Timeout

from radiocheck.audit.database import connect
from radiocheck.audit.details import Described, Describer
from radiocheck.audit.paths import is_there, stored_path
from radiocheck.audit.store import Job, Store, content_hash
from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.labels import tr
from radiocheck.core.results import Report
from radiocheck.files.folders import walk

_SAVE_EVERY_SECONDS = 1.0


class Workers(Protocol):
    def __call__(
        self, jobs: Iterable[Job], store: Store, on_progress: Callable[[Job, float], None]
    ) -> Iterator[tuple[Job, Report]]:
        """Each job's report, in any order. `on_progress` gets the seconds of a recording that are done."""


def cause_of(error: Exception) -> str:
    """For a file's own row, which already names the file."""
    if isinstance(error, OSError):
        error.filename = None
        return explain(error)
    return tr("internal error ({cause}); `radiocheck check` on this file gives a log to send", cause=repr(error)[:200])


def local_workers(
    checker: Checker, jobs: Iterable[Job], store: Store, on_progress: Callable[[Job, float], None]
) -> Iterator[tuple[Job, Report]]:
    waiting, begun = iter(jobs), deque[Job]()

    def paths() -> Iterator[Path]:
        for job in waiting:
            begun.append(job)
            yield job.path

    def progress(_: str, seconds: float) -> None:
        on_progress(begun[0], seconds)

    while True:
        try:
            for report in checker.check_all(paths(), lambda _: store.memo(begun[-1]), progress):
                yield begun.popleft(), report
            return
        except (RadiocheckError, sqlite3.Error):
            raise
        except Exception:
            if not begun:
                raise
        # Several files were in hand, so each is tried alone to find the one at fault.
        while begun:
            try:
                [report] = checker.check_all([begun[0].path], lambda _: store.memo(begun[0]), progress)
            except (RadiocheckError, sqlite3.Error):
                raise
            except Exception as error:
                report = Report(str(begun[0].path), error=cause_of(error))
            yield begun.popleft(), report


class Observer:
    """Hears how an audit is going. By default nobody listens. To stop the audit, it raises KeyboardInterrupt."""

    def planned(self, jobs: Sequence[Job]) -> None: ...

    def advanced(self, job: Job, seconds: float) -> None: ...

    def skipped(self, job: Job) -> None:
        """Comes before `finished` for a file that took no work."""

    def finished(self, job: Job, report: Report) -> None: ...

    def remarked(self, remarks: Sequence[str]) -> None:
        """What the pattern and the roster made of the files."""


@dataclass
class Audit:
    store: Store
    workers: Workers
    describer: Describer = field(default_factory=Describer)
    observer: Observer = field(default_factory=Observer)
    counts: Counter[str] = field(default_factory=Counter)
    """Files by verdict, with `unchanged` and `recognised` for those that needed no judging."""
    refusal: Callable[[Path], str] = lambda _: ""
    """Why a file may not be read, if it may not."""
    _saved_at: float = 0.0
    _described: Described = field(default_factory=Described)

    def run(self, folders: Sequence[Path]) -> None:
        found = self._survey(folders)
        self._take(folders, found, found)

    def watch(self, folders: Sequence[Path], settle: float, should_stop: Callable[[], bool] = lambda: False) -> None:
        """Takes each file once its size and time have stood still for `settle` seconds."""
        first_seen: dict[Job, float] = {}
        taken: set[Job] = set()
        while not should_stop():
            now = time.monotonic()
            # A network disk may be away for a while.
            present = [folder for folder in folders if is_there(folder)]
            first_seen = {job: first_seen.get(job, now) for job in self._survey(present)}
            still = {job for job, since in first_seen.items() if now - since >= settle}
            if still - taken:
                self._take(present, list(first_seen), sorted(still - taken, key=lambda job: job.path))
            taken = still
            time.sleep(settle / 2)

    def _survey(self, folders: Sequence[Path]) -> list[Job]:
        return [
            Job(path, 0, 0, error=cause_of(status))
            if isinstance(status, OSError)
            else Job(path, status.st_size, status.st_mtime_ns)
            for path, status in dict(walk([folder.resolve() for folder in folders])).items()
        ]

    def _take(self, folders: Sequence[Path], found: Sequence[Job], ready: Sequence[Job]) -> None:
        folders = [folder.resolve() for folder in folders]
        due = [job for job in ready if not self.store.is_current(job)]
        self.counts["unchanged"] += len(ready) - len(due)
        self.store.forget_errors(folders, found)
        self._describe(folders, found)
        self.observer.planned(due)
        try:
            for job, report in self.workers(self._unjudged(due), self.store, self._advance):
                self._save(job, report, report.verdict)
            awaiting = self.store.awaiting_corrections()
            for job in (job for job in ready if stored_path(job.path) in awaiting):
                self.store.apply_corrections(job.path)
        except KeyboardInterrupt:
            self.store.flush()
            raise

    def _describe(self, folders: Sequence[Path], found: Sequence[Job]) -> None:
        self._described = self.describer.describe_all([job.path for job in found if not job.error])
        self.observer.remarked(self.describer.remarks(self._described))
        # A corrected roster also reaches the results of files that have since been deleted.
        present = {Path(stored_path(job.path)) for job in found}
        gone = [path for path in self.store.paths_under(folders) if path not in present]
        self._store_details(self.describer.describe_all(gone).details | self._described.details)

    def _store_details(self, details: dict[Path, dict[str, str]]) -> None:
        self.store.describe(details, self.describer.roster_name, self.describer.overrules)

    def _unjudged(self, jobs: Iterable[Job]) -> Iterator[Job]:
        for job in jobs:
            try:
                cause = job.error or self.refusal(job.path)
                hashed = job if cause else replace(job, hash=content_hash(job.path))
            except OSError as error:
                cause, hashed = cause_of(error), job
            report = Report(str(job.path), error=cause) if cause else self.store.adopt(hashed)
            if report:
                self.observer.skipped(hashed)
                self._save(hashed, report, "error" if cause else "recognised")
            else:
                yield hashed

    def _advance(self, job: Job, seconds: float) -> None:
        if time.monotonic() - self._saved_at >= _SAVE_EVERY_SECONDS:
            self._saved_at = time.monotonic()
            self.store.flush()
            self.observer.advanced(job, seconds)

    def _save(self, job: Job, report: Report, outcome: str) -> None:
        details = self._described.details.get(job.path, {})
        self.store.save(job, report, details | ({"roster": self.describer.roster_name} if "crew" in details else {}))
        if self.describer.roster and "crew" not in details:  # A renamed file brings the crew of its old name.
            self._store_details({job.path: details})
        self.store.apply_corrections(job.path)
        self.counts[outcome] += 1
        self.observer.finished(job, report)


@contextmanager
def open_store(database: Path, checker: Checker) -> Iterator[Store]:
    """One audit at a time writes a database."""
    with connect(database, create=True) as connection:
        try:
            with FileLock(f"{database}.lock", timeout=0):
                yield Store(connection, checker)
        except Timeout as error:
            message = tr("{path}: another audit is writing it; wait for that one to end", path=database)
            raise RadiocheckError(message) from error
