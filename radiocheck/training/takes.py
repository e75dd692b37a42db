"""Hears one turn of a prompted trainee."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import replace

from radiocheck.audio.devices import Loss, Source
from radiocheck.audio.frames import RATE
from radiocheck.audio.scanner import Scanner, Sound
from radiocheck.audio.segments import Segment
from radiocheck.checking.checker import Checker
from radiocheck.core.events import SoundSignal, Speech, Tick
from radiocheck.training.runs import Run

_WAIT, _PAUSE, _LONGEST = 30.0, 2.0, 90.0
Said = list[Speech | SoundSignal]


class Takes:
    """The turns follow each other in one recording, which `run` saves as they come."""

    def __init__(self, checker: Checker, run: Run | None = None) -> None:
        self._checker, self._run = checker, run
        self.recorded = 0.0

    def hear(self, source: Source, stop: threading.Event, on_end: Callable[[], None]) -> Said | None:
        """Everything up to the first long pause or `stop`. None if audio was lost, so that it is asked again."""
        scanner, offset = Scanner("voice", whistles=self._checker.options.whistles), self.recorded
        heard: list[Future[Speech] | SoundSignal] = []
        deadline, is_whole = _WAIT, True

        def take(sound: Sound) -> None:
            nonlocal deadline
            if isinstance(sound, Segment | SoundSignal):
                deadline = sound.end + _PAUSE
                moved = replace(sound, start=round(offset + sound.start, 3), end=round(offset + sound.end, 3))
                # Recognition runs during the pause that ends the turn.
                heard.append(pool.submit(self._checker.hear, moved) if isinstance(moved, Segment) else moved)
            elif isinstance(sound, Tick) and (sound.time > deadline or scanner.now > _LONGEST):
                stop.set()

        with ThreadPoolExecutor(1) as pool:
            for block in source.blocks(stop):
                if isinstance(block, Loss):
                    is_whole = False
                    break
                if self._run:
                    self._run.record(block)
                self.recorded += block.shape[1] / RATE
                for sound in scanner.feed(block):
                    take(sound)
            on_end()
            if not is_whole:
                return None
            for sound in scanner.finish():
                take(sound)
            return [one.result() if isinstance(one, Future) else one for one in heard]
