"""Does the browser's audits, and judges corrected recordings again, outside any request."""

import logging
import threading
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

from radiocheck.audit import batches, corrections, uploads
from radiocheck.audit.batches import Batch
from radiocheck.audit.database import connect
from radiocheck.audit.details import Describer
from radiocheck.audit.estimate import Estimate
from radiocheck.audit.runner import Audit, local_workers, open_store
from radiocheck.audit.store import Job, Store, audited_file, audited_options
from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.labels import speaking, tr
from radiocheck.core.options import Options
from radiocheck.core.results import Report

_MOST_CUTS = 3
"""A batch resumes by itself so many times. It may be what takes the server down."""


class _Chore:
    """Repeats a step in a thread for as long as the step finds work."""

    def __init__(self, step: Callable[[], bool]) -> None:
        self._step, self._lock = step, threading.Lock()
        self._is_wanted = self.is_busy = False

    def wake(self) -> None:
        with self._lock:
            self._is_wanted = True
            if not self.is_busy:
                self.is_busy = True
                threading.Thread(target=self._work, daemon=True).start()

    def _work(self) -> None:
        while True:
            with self._lock:
                self.is_busy, self._is_wanted = self._is_wanted, False
                if not self.is_busy:
                    return
            try:
                while self._step():
                    pass
            except Exception:  # Not even the failure could be saved. The work stays due for the next wake.
                logging.getLogger(__name__).exception("background work failed")


class Progress(Estimate):
    def __init__(self, batch: int, prepare_model: Callable[[], object]) -> None:
        super().__init__()
        self.batch, self._prepare_model = batch, prepare_model
        self.must_stop = threading.Event()
        self.is_planned = False
        self.counts_unchanged: Callable[[], int] = lambda: 0
        self.remarks: Sequence[str] = ()

    @property
    def figures(self) -> dict[str, int]:
        """Of the whole batch, with the files that an earlier run finished."""
        return {"files": self.files + self.counts_unchanged(), "done": self.files_done + self.counts_unchanged()}

    def remarked(self, remarks: Sequence[str]) -> None:
        self.remarks = remarks

    def planned(self, jobs: Sequence[Job]) -> None:
        super().planned(jobs)
        self.is_planned = True
        if not self.are_all_texts:
            self._prepare_model()
        self._obey()

    def advanced(self, job: Job, seconds: float) -> None:
        super().advanced(job, seconds)
        self._obey()

    def finished(self, job: Job, report: Report) -> None:
        super().finished(job, report)
        self._obey()

    def _obey(self) -> None:
        if self.must_stop.is_set():
            raise KeyboardInterrupt


def _worded(error: Exception) -> str:
    if isinstance(error, RadiocheckError | OSError):
        return explain(error) if isinstance(error, OSError) else str(error)
    logging.getLogger(__name__).error("background work failed", exc_info=error)
    return tr("The program has failed. The details are in the window where it was started.")


class Desk:
    """`refusal` says why a file of a chosen folder may not be read, and `wait_for_model` returns once it is on disk."""

    def __init__(
        self, database: Path, checker: Checker, refusal: Callable[[Path], str], wait_for_model: Callable[[], None]
    ) -> None:
        self._database, self._checker, self._refusal, self._wait_for_model = database, checker, refusal, wait_for_model
        self._other: Checker | None = None
        # Two threads, so that a correction does not wait for a night's audit.
        self._auditing, self._correcting = _Chore(self._audit_next), _Chore(self._correct_next)
        self.progress: Progress | None = None

    @property
    def is_busy(self) -> bool:
        return self._auditing.is_busy or self._correcting.is_busy

    def wake(self) -> None:
        """Takes up whatever the database says is due, also after a killed server."""
        with connect(self._database) as connection:
            if batches.next_in_line(connection):
                self._auditing.wake()
            if corrections.next_due(connection):
                self._correcting.wake()

    def start(self, number: int) -> None:
        with connect(self._database) as connection:
            batches.move(connection, number, "queued", only_from=("draft", "stopped", "failed", "done"))
        self.wake()

    def stop(self, number: int) -> None:
        with connect(self._database) as connection:
            batches.move(connection, number, "stopped", only_from=batches.ACTIVE)
        if (progress := self.progress) and progress.batch == number:
            progress.must_stop.set()

    def _prepare_model(self) -> object:
        """A missing model must stop the audit, not make an error of each recording."""
        self._wait_for_model()
        return self._checker.engine

    def _audit_next(self) -> bool:
        with connect(self._database) as connection:
            batch = batches.next_in_line(connection)
            if batch is None:
                return False
            cuts = batch.outcome.get("cuts", 0) + 1 if batch.state == "running" else 0
            batches.note(connection, batch.id, cuts=cuts)
            if cuts > _MOST_CUTS:
                batches.move(connection, batch.id, "stopped", only_from=("running",))
                return True
            self.progress = progress = Progress(batch.id, self._prepare_model)
            try:
                if batches.move(connection, batch.id, "running", only_from=batches.ACTIVE):
                    with speaking(batch.choices.lang):
                        state, error = self._attempt(batch, progress)
                    known = {"remarks": progress.remarks, **progress.figures} if progress.is_planned else {}
                    batches.note(connection, batch.id, error=error, **known)
                    batches.move(connection, batch.id, state, only_from=("running",))
            finally:
                self.progress = None
        return True

    def _attempt(self, batch: Batch, progress: Progress) -> tuple[str, str]:
        try:
            # The server may have been started again with other roots.
            refusal = (lambda _: "") if batch.is_upload else self._refusal
            if cause := refusal(batch.folder):
                return "failed", cause
            checker = self._checker.with_options(batch.choices.applied_to(self._checker.options))
            describer = Describer(batch.choices.pattern, batch.roster)
            with open_store(self._database, checker) as store:
                if batch.is_upload:
                    with connect(self._database) as connection:
                        uploads.replace_earlier_copies(connection, batch)
                audit = Audit(store, partial(local_workers, checker), describer, progress, refusal=refusal)
                progress.counts_unchanged = lambda: audit.counts["unchanged"]
                audit.run([batch.folder])
        except KeyboardInterrupt:
            return "stopped", ""
        except Exception as error:
            return "failed", _worded(error)
        return "done", ""

    def _checker_for(self, options: Options) -> Checker:
        """A recording is judged again by the rules that it was audited by, which need not be the server's."""
        for checker in filter(None, (self._checker, self._other)):
            own = checker.options.portable()
            if (own.model, own.phrasebooks, own.profile) == (options.model, options.phrasebooks, options.profile):
                return checker.with_options(replace(options, model=checker.options.model))
        self._other = Checker(options)
        return self._other

    def _correct_next(self) -> bool:
        with connect(self._database) as connection:
            row = corrections.next_due(connection)
            if row is None:
                return False
            options = audited_options(row, self._checker.options.portable())
            with speaking(options.language):
                try:
                    checker, path = self._checker_for(options), audited_file(row)
                    store, status = Store(connection, checker), path.stat()
                    job = Job(path, status.st_size, status.st_mtime_ns, row["hash"])
                    # Under a new release, the original and the corrected report must not differ for another reason.
                    for _, report in local_workers(
                        checker, [] if store.is_current(job) else [job], store, lambda *_: None
                    ):
                        if report.error:
                            raise RadiocheckError(report.error)
                        store.save(job, report, {})
                    store.apply_corrections(path)
                except Exception as error:
                    corrections.note_failure(connection, row["id"], _worded(error))
        return True
