"""Runs an audit: finds the files that need judging, has them judged, and saves each result."""

import time
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Protocol

from filelock import FileLock, Timeout

from radiocheck.audit.database import connect
from radiocheck.audit.details import Describer
from radiocheck.audit.store import Job, Store, content_hash
from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.results import Report
from radiocheck.files.folders import find_recordings
from radiocheck.speech.memo import Memo

_SAVE_EVERY_SECONDS = 1.0


class Workers(Protocol):
    def __call__(
        self, jobs: Iterable[Job], store: Store, on_progress: Callable[[Job, float], None]
    ) -> Iterator[tuple[Job, Report]]:
        """Each job's report, in any order. `on_progress` gets the seconds of a recording that are done."""


def local_workers(
    checker: Checker, jobs: Iterable[Job], store: Store, on_progress: Callable[[Job, float], None]
) -> Iterator[tuple[Job, Report]]:
    begun: deque[Job] = deque()

    def paths() -> Iterator[Path]:
        for job in jobs:
            begun.append(job)
            yield job.path

    def memo_for(_: Path) -> Memo:
        return Memo(store.known_answers(begun[-1]), partial(store.remember, begun[-1].hash))

    for report in checker.check_all(paths(), memo_for, lambda _, seconds: on_progress(begun[0], seconds)):
        yield begun.popleft(), report


class Observer:
    """Hears how an audit is going. By default nobody listens."""

    def planned(self, jobs: Sequence[Job]) -> None: ...

    def advanced(self, job: Job, seconds: float) -> None: ...

    def finished(self, job: Job, report: Report) -> None: ...


@dataclass
class Audit:
    store: Store
    workers: Workers
    describer: Describer = field(default_factory=Describer)
    observer: Observer = field(default_factory=Observer)
    counts: Counter[str] = field(default_factory=Counter)
    """Files by verdict, with `unchanged` and `recognised` for those that needed no judging."""
    _saved_at: float = 0.0

    def run(self, folders: Sequence[Path]) -> None:
        self._take(list(_jobs_in(folders)))

    def watch(self, folders: Sequence[Path], settle: float, should_stop: Callable[[], bool] = lambda: False) -> None:
        """Takes each file once its size and time have stood still for `settle` seconds."""
        first_seen: dict[Job, float] = {}
        taken: set[Job] = set()
        while not should_stop():
            now = time.monotonic()
            first_seen = {job: first_seen.get(job, now) for job in _jobs_in(folders)}
            still = {job for job, since in first_seen.items() if now - since >= settle}
            if still - taken:
                self._take(sorted(still - taken, key=lambda job: job.path))
            taken = still
            time.sleep(settle / 2)

    def _take(self, found: Sequence[Job]) -> None:
        due = [job for job in found if not self.store.is_current(job)]
        self.counts["unchanged"] += len(found) - len(due)
        self.store.describe({job.path: self.describer.describe(job.path) for job in found})
        self.observer.planned(due)
        try:
            for job, report in self.workers(self._unjudged(due), self.store, self._advance):
                self._save(job, report, report.verdict)
        except KeyboardInterrupt:
            self.store.flush()
            raise

    def _unjudged(self, jobs: Iterable[Job]) -> Iterator[Job]:
        for job in jobs:
            try:
                hashed = replace(job, hash=content_hash(job.path))
            except OSError as error:
                error.filename = None
                self._save(job, Report(str(job.path), error=explain(error)), "error")
                continue
            if report := self.store.adopt(hashed):
                self._save(hashed, report, "recognised")
            else:
                yield hashed

    def _advance(self, job: Job, seconds: float) -> None:
        if time.monotonic() - self._saved_at >= _SAVE_EVERY_SECONDS:
            self._saved_at = time.monotonic()
            self.store.flush()
            self.observer.advanced(job, seconds)

    def _save(self, job: Job, report: Report, outcome: str) -> None:
        self.store.save(job, report, self.describer.describe(job.path))
        self.counts[outcome] += 1
        self.observer.finished(job, report)


def _jobs_in(folders: Sequence[Path]) -> Iterator[Job]:
    for path in dict.fromkeys(path.absolute() for path in find_recordings([folder.resolve() for folder in folders])):
        with suppress(FileNotFoundError):  # A recorder may rotate files during the walk.
            status = path.stat()
            yield Job(path, status.st_size, status.st_mtime_ns)


@contextmanager
def open_store(database: Path, checker: Checker) -> Iterator[Store]:
    """One audit at a time writes a database."""
    with connect(database, create=True) as connection:
        try:
            with FileLock(f"{database}.lock", timeout=0):
                yield Store(connection, checker)
        except Timeout as error:
            raise RadiocheckError(f"{database}: another audit is writing it; wait for that one to end") from error
