"""The same jobs on Dask. Workers only judge; the coordinator alone writes the database."""

import threading
import time
import uuid
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from itertools import islice
from typing import Any

from radiocheck.audit.fingerprints import fingerprints
from radiocheck.audit.paths import is_there
from radiocheck.audit.runner import Workers, cause_of
from radiocheck.audit.store import Job, Store, content_hash
from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import speaking, tr
from radiocheck.core.options import Options
from radiocheck.core.results import Report
from radiocheck.speech.memo import Memo
from radiocheck.speech.store import model_identity

PATIENCE_SECONDS = 300.0
"""How long a cluster may be without workers."""
_loading = threading.Lock()


class _UnseenError(RadiocheckError):
    """A worker does not find the file: it was deleted, or the worker lacks the disk."""


@cache
def _checker(options: Options, edition: tuple[str, ...], threads: int) -> Checker:
    checker = Checker(options, workers=threads, needs_model=True)
    if _edition(checker) != edition:
        raise RadiocheckError(
            tr("a worker has another radiocheck release, model or phrasebook; install the same on every machine")
        )
    return checker


def _edition(checker: Checker) -> tuple[str, ...]:
    return *fingerprints(), checker.book.digest, model_identity(checker.options.model)


def _judge(
    job: Job, known: dict[str, Any], options: Options, edition: tuple[str, ...], topic: str
) -> tuple[Report, dict[str, Any]]:
    from distributed import get_worker

    worker = get_worker()
    answers: dict[str, Any] = {}

    def on_new(question: str, answer: Any) -> None:
        answers[question] = answer
        # Sent at once too, so that a killed run resumes within a long recording.
        worker.log_event(topic, [job.hash, question, answer])

    with speaking(options.language):
        with _loading:
            checker = _checker(options, edition, worker.state.nthreads)
        try:
            if content_hash(job.path) != job.hash:
                return Report(str(job.path), error=tr("the file changed while it was being checked")), {}
            [report] = checker.check_all([job.path], lambda _: Memo(known, on_new))
        except FileNotFoundError:
            raise _UnseenError(
                tr(
                    "the worker {worker} cannot see {path}; mount the recordings at that path",
                    worker=worker.address,
                    path=job.path,
                )
            ) from None
        except RadiocheckError:
            raise
        except Exception as error:
            report = Report(str(job.path), error=cause_of(error))
    return report, answers


def _outcome(future: Any, job: Job) -> tuple[Report, dict[str, Any]]:
    from distributed import KilledWorker

    try:
        return future.result()  # type: ignore[no-any-return]
    except KilledWorker:
        return Report(str(job.path), error=tr("every worker that took this file died")), {}
    except _UnseenError:
        if is_there(job.path):
            raise
        return Report(str(job.path), error=tr("no such file or folder")), {}


def _on_cluster(
    client: Any,
    checker: Checker,
    tell: Callable[[str], None],
    jobs: Iterable[Job],
    store: Store,
    on_progress: Callable[[Job, float], None],
) -> Iterator[tuple[Job, Report]]:
    from distributed import wait

    topic = f"radiocheck-{uuid.uuid4().hex}"
    client.subscribe_topic(topic, lambda event: store.remember(*event[1]))
    shared = checker.options.portable(), _edition(checker), topic
    waiting = iter(jobs)
    running: dict[Any, Job] = {}
    idle_since: float | None = None
    while True:
        threads = sum(client.nthreads().values())
        for job in islice(waiting, max(0, 2 * max(1, threads) - len(running))):
            running[client.submit(partial(_judge, job, store.known_answers(job), *shared), pure=False)] = job
        if not running:
            return
        if threads:
            idle_since = None
        elif idle_since is None:
            idle_since = time.monotonic()
            tell(
                tr("The cluster has no workers. Waiting for `dask worker {address}`.", address=client.scheduler.address)
            )
        elif time.monotonic() - idle_since > PATIENCE_SECONDS:
            raise RadiocheckError(tr("no worker joined the cluster; start one and run again to resume"))
        try:
            done = wait(list(running), timeout=1, return_when="FIRST_COMPLETED").done
        except TimeoutError:
            done = ()
        on_progress(next(iter(running.values())), 0)
        for future in done:
            job = running.pop(future)
            report, answers = _outcome(future, job)
            for question, answer in answers.items():
                store.remember(job.hash, question, answer)
            yield job, report


@contextmanager
def cluster_workers(address: str, checker: Checker, tell: Callable[[str], None] = lambda _: None) -> Iterator[Workers]:
    try:
        from distributed import Client
    except ImportError as error:
        raise RadiocheckError(tr("--scheduler needs Dask: install radiocheck with its `cluster` extra")) from error
    from concurrent.futures import CancelledError

    try:
        client = Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise RadiocheckError(
            tr("no Dask scheduler answers at {address}; start one with `dask scheduler`", address=address)
        ) from error
    try:
        with client:
            yield partial(_on_cluster, client, checker, tell)
    except (CancelledError, ConnectionError) as error:
        raise RadiocheckError(
            tr("the scheduler at {address} was lost; run again to resume", address=address)
        ) from error
