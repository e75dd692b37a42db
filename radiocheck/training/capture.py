"""The ear of a live run: a thread that saves audio, finds turns and has them transcribed, and never waits."""

import queue
import threading
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from typing import NamedTuple

import numpy as np

from radiocheck.audio.devices import Loss, Source
from radiocheck.audio.frames import RATE, Samples
from radiocheck.audio.meter import Meter
from radiocheck.audio.scanner import Scanner, Sound
from radiocheck.audio.segments import Segment
from radiocheck.checking.checker import Checker
from radiocheck.core.errors import explain
from radiocheck.core.events import Event, Gap, Speech
from radiocheck.core.labels import label
from radiocheck.training.runs import Run
from radiocheck.training.scenario import Situation

_BEHIND, _TOO_FAR_BEHIND = 10.0, 60.0
"""Seconds of speech that wait to be transcribed."""


class Trouble(NamedTuple):
    cause: str
    detail: str = ""


Arrival = Event | Future[Speech] | Situation | Trouble | Exception | None
"""None ends the run."""


class Capture(threading.Thread):
    def __init__(self, checker: Checker, source: Source, run: Run) -> None:
        super().__init__(daemon=True)
        self._checker, self._source = checker, source
        self._run: Run | None = run
        options, informers = checker.options, checker.book.informer_clips
        self._scanner = Scanner(options.segmentation, whistles=options.whistles, informers=informers)
        self._pool = ThreadPoolExecutor(checker.engine.workers)
        self._unheard: list[tuple[Future[Speech], float]] = []
        self._early: dict[Segment, tuple[Samples, Future[Speech]]] = {}
        self._channels = 1
        self._dead_since: float | None = None
        self.arrivals: queue.SimpleQueue[Arrival] = queue.SimpleQueue()
        self.stopping = threading.Event()
        self.meter = Meter()

    @property
    def now(self) -> float:
        return self._scanner.now

    @property
    def backlog(self) -> float:
        return sum(seconds for future, seconds in self._unheard if not future.done())

    def run(self) -> None:
        try:
            for block in self._source.blocks(self.stopping):
                if isinstance(block, Loss):
                    self._lose(block)
                else:
                    self._take(block)
            self._revive()
            self._pass_on(self._scanner.finish())
        except Exception as error:  # The judging thread raises it.
            self.arrivals.put(error)
        finally:
            self._pool.shutdown(wait=False)
            self.arrivals.put(None)

    def _take(self, block: Samples) -> None:
        self._checker.options.check_channels(len(block))
        self._channels = len(block)
        self._save(block)
        trouble = self.meter.feed(block)
        if trouble and self._source.is_microphone:
            self.arrivals.put(Trouble(trouble))
            if trouble == "silent":
                self._dead_since = max(0.0, self.now - self.meter.dead_for)
                self._gap(Gap(self._dead_since, self.now, "silent"))
        if not self.meter.is_dead:
            self._revive()
        self._pass_on(self._scanner.feed(block))
        self._hear_early()

    def _hear_early(self) -> None:
        """Starts on a turn at a short pause, in case that is its end, unless the recogniser is busy."""
        if self.backlog or not all(future.done() for _, future in self._early.values()):
            return
        if segments := self._scanner.peek():
            self._early = {segment: (segment.samples, self._hearing(segment)) for segment in segments}

    def _hearing(self, segment: Segment) -> Future[Speech]:
        """An early start counts only for the very same audio, so the words are those that `check` would hear."""
        samples, future = self._early.get(segment, (None, None))
        if future and samples is not None and np.array_equal(samples, segment.samples):
            return future
        return self._pool.submit(self._checker.hear, segment)

    def _revive(self) -> None:
        """A muted microphone comes back, perhaps in the middle of an exchange."""
        if self._dead_since is not None and self.meter.dead_for == 0:
            self._gap(Gap(self.now, self.now, "silent"))
        self._dead_since = None

    def _lose(self, loss: Loss) -> None:
        self.arrivals.put(Trouble(loss.cause))
        self._gap(Gap(self.now, self.now + loss.seconds, loss.cause))
        if loss.seconds:
            silence = np.zeros((self._channels, round(loss.seconds * RATE)), np.float32)
            self._save(silence)
            self._pass_on(self._scanner.feed(silence))

    def _gap(self, gap: Gap) -> None:
        self.arrivals.put(gap)
        self._save(gap)

    def _save(self, piece: Samples | Gap) -> None:
        try:
            if self._run and isinstance(piece, Gap):
                self._run.note(piece)
            elif self._run and not isinstance(piece, Gap):
                self._run.record(piece)
        except OSError as error:
            self._run = None
            self.arrivals.put(Trouble("not-saved", explain(error)))

    def _pass_on(self, sounds: Iterable[Sound]) -> None:
        for sound in sounds:
            if not isinstance(sound, Segment):
                self.arrivals.put(sound)
                continue
            backlog = self.backlog
            if backlog > _BEHIND:
                self.arrivals.put(Trouble("backlog", label("{n} s", self._checker.options.language, n=round(backlog))))
            if backlog > _TOO_FAR_BEHIND and self._source.is_microphone:
                self.arrivals.put(Gap(sound.start, sound.end, "backlog"))
                continue
            future = self._hearing(sound)
            self._unheard = [
                *(entry for entry in self._unheard if not entry[0].done()),
                (future, sound.end - sound.start),
            ]
            self.arrivals.put(future)
