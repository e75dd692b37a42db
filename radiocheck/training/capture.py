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
        self._scanner = Scanner(checker.options.segmentation, whistles=checker.options.whistles)
        self._pool = ThreadPoolExecutor(checker.engine.workers)
        self._unheard: list[tuple[Future[Speech], float]] = []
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
                self.arrivals.put(Trouble("backlog", f"{backlog:.0f} s"))
            if backlog > _TOO_FAR_BEHIND and self._source.is_microphone:
                self.arrivals.put(Gap(sound.start, sound.end, "backlog"))
                continue
            future = self._pool.submit(self._checker.hear, sound)
            self._unheard = [
                *(entry for entry in self._unheard if not entry[0].done()),
                (future, sound.end - sound.start),
            ]
            self.arrivals.put(future)
