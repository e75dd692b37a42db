"""Lets requests that wait for a core share one pass. Nothing waits for company, so a lone request is not delayed."""

import threading
from collections.abc import Callable, Hashable, Sequence
from concurrent.futures import Executor, Future
from typing import Generic, TypeVar

Request = TypeVar("Request")
Answer = TypeVar("Answer")


class Batcher(Generic[Request, Answer]):
    def __init__(self, run: Callable[[Sequence[Request]], Sequence[Answer]], cores: Executor) -> None:
        self._run, self._cores = run, cores
        self._lock = threading.Lock()
        self._gathering: dict[Hashable, tuple[list[Request], Future[Sequence[Answer]]]] = {}

    def ask(self, kind: Hashable, request: Request, most: int) -> Answer:
        """Only requests of one kind share a pass, and at `most` so many."""
        with self._lock:
            if kind not in self._gathering:
                batch: list[Request] = []
                self._gathering[kind] = batch, self._cores.submit(self._close_and_run, kind, batch)
            batch, answers = self._gathering[kind]
            place = len(batch)
            batch.append(request)
            if len(batch) >= most:
                del self._gathering[kind]
        return answers.result()[place]

    def _close_and_run(self, kind: Hashable, batch: list[Request]) -> Sequence[Answer]:
        with self._lock:
            if kind in self._gathering and self._gathering[kind][0] is batch:
                del self._gathering[kind]
        return self._run(batch)
