"""The same jobs on Dask. Workers only judge; the coordinator alone writes the database."""

import threading
import uuid
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from importlib.metadata import version
from itertools import islice
from typing import Any

from radiocheck.audit.runner import Workers
from radiocheck.audit.store import Job, Store, content_hash
from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.options import Options
from radiocheck.core.results import Report
from radiocheck.speech.memo import Memo

_loading = threading.Lock()


@cache
def _checker(options: Options, digest: str, release: str, threads: int) -> Checker:
    checker = Checker(options, workers=threads, needs_model=True)
    if (checker.book.digest, version("radiocheck")) != (digest, release):
        raise RadiocheckError(
            "a worker has another radiocheck release or phrasebook; install the same on every machine"
        )
    return checker


def _judge(
    job: Job, known: dict[str, Any], options: Options, digest: str, release: str, topic: str
) -> tuple[Report, dict[str, Any]]:
    from distributed import get_worker

    worker = get_worker()
    if not job.path.is_file():
        raise RadiocheckError(f"the worker {worker.address} cannot see {job.path}; mount the recordings at that path")
    if content_hash(job.path) != job.hash:
        return Report(str(job.path), error="the file changed while it was being checked"), {}
    with _loading:
        checker = _checker(options, digest, release, worker.state.nthreads)
    answers: dict[str, Any] = {}

    def on_new(question: str, answer: Any) -> None:
        answers[question] = answer
        # Sent at once too, so that a killed run resumes within a long recording.
        worker.log_event(topic, [job.hash, question, answer])

    [report] = checker.check_all([job.path], lambda _: Memo(known, on_new))
    return report, answers


def _on_cluster(
    client: Any, checker: Checker, jobs: Iterable[Job], store: Store, on_progress: Callable[[Job, float], None]
) -> Iterator[tuple[Job, Report]]:
    from distributed import KilledWorker, wait

    topic = f"radiocheck-{uuid.uuid4().hex}"
    client.subscribe_topic(topic, lambda event: store.remember(*event[1]))
    shared = checker.options.portable(), checker.book.digest, version("radiocheck"), topic
    waiting = iter(jobs)
    running: dict[Any, Job] = {}
    while True:
        room = 2 * max(1, sum(client.nthreads().values())) - len(running)
        for job in islice(waiting, max(0, room)):
            running[client.submit(partial(_judge, job, store.known_answers(job), *shared), pure=False)] = job
        if not running:
            return
        try:
            done = wait(list(running), timeout=1, return_when="FIRST_COMPLETED").done
        except TimeoutError:
            done = ()
        on_progress(next(iter(running.values())), 0)
        for future in done:
            job = running.pop(future)
            try:
                report, answers = future.result()
            except KilledWorker:
                report, answers = Report(str(job.path), error="every worker that took this file died"), {}
            for question, answer in answers.items():
                store.remember(job.hash, question, answer)
            yield job, report


@contextmanager
def cluster_workers(address: str, checker: Checker) -> Iterator[Workers]:
    try:
        from distributed import Client
    except ImportError as error:
        raise RadiocheckError("--scheduler needs Dask: install radiocheck with its `cluster` extra") from error
    from concurrent.futures import CancelledError

    try:
        client = Client(address, timeout=10)
    except (OSError, ValueError) as error:
        raise RadiocheckError(f"no Dask scheduler answers at {address}; start one with `dask scheduler`") from error
    try:
        with client:
            yield partial(_on_cluster, client, checker)
    except (CancelledError, ConnectionError) as error:
        raise RadiocheckError(f"the scheduler at {address} was lost; run again to resume") from error
