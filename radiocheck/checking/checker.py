"""Checks files: reads or hears each one, and hands its events to a judge."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from copy import copy
from pathlib import Path
from typing import TYPE_CHECKING

from radiocheck.checking.judge import Judge
from radiocheck.core.errors import ModelError, RadiocheckError, explain
from radiocheck.core.events import Event, Gap, Speech, Tick
from radiocheck.core.options import Options
from radiocheck.core.results import Report
from radiocheck.forms.loader import load_phrasebook
from radiocheck.speech.loader import EngineLoader
from radiocheck.speech.memo import Memo
from radiocheck.transcripts.reader import is_transcript, read_transcript

if TYPE_CHECKING:
    from radiocheck.audio.segments import Segment
    from radiocheck.speech.engine import Engine

_MOST_QUEUED_EVENTS = 20_000
_TURNS_A_WORKER = 24
"""Enough turns in hand for batches to fill."""
_Pending = Event | Future[Speech] | RadiocheckError | None
"""None ends a file."""


class Checker:
    """Holds the phrasebook and, once audio needs it, the model. `workers` defaults to one a core.

    With `needs_model`, a model that cannot be loaded raises an error instead of failing each recording.
    """

    def __init__(
        self, options: Options | None = None, *, workers: int | None = None, needs_model: bool = False
    ) -> None:
        self._needs_model = needs_model
        self.options = options or Options()
        self.book = load_phrasebook(self.options.phrasebooks, self.options.profile)
        self._loader = EngineLoader(self.options.model, workers)
        for role in self.options.channels:
            self.book.check_role(role)

    @property
    def engine(self) -> "Engine":
        return self._loader.load()

    def with_options(self, options: Options) -> "Checker":
        """Shares this one's phrasebook and model, so only the other options take effect."""
        other = copy(self)
        other.options = options
        return other

    def new_judge(self) -> Judge:
        return Judge(self.book, self.options.language, whistles=self.options.whistles)

    def hear(self, segment: "Segment", memo: Memo | None = None) -> Speech:
        from radiocheck.speech.hearing import Hearing

        channels = self.options.channels
        role = channels[segment.channel] if channels and segment.channel is not None else None
        return Hearing(self.engine, segment, memo or Memo()).transcribe(role)

    def check(self, path: str | os.PathLike[str]) -> Report:
        [report] = self.check_all([path])
        return report

    def check_all(
        self,
        paths: Iterable[str | os.PathLike[str]],
        memo_for: Callable[[Path], Memo] | None = None,
        on_progress: Callable[[str, float], None] | None = None,
        new_judge: Callable[[], Judge] | None = None,
    ) -> Iterator[Report]:
        """One report a file, in order. The workers hear ahead, across files, while this thread judges."""
        judge, error = None, None
        for name, item in self._ahead(paths, memo_for):
            judge = judge or (new_judge or self.new_judge)()
            if item is None:
                judge.finish()
                yield Report(name, error=str(error)) if error else judge.report(name)
                judge, error = None, None
            elif isinstance(item, RadiocheckError):
                error = item
            else:
                judge.feed(item.result() if isinstance(item, Future) else item)
                if on_progress and isinstance(item, Tick):
                    on_progress(name, item.time)

    def _ahead(
        self, paths: Iterable[str | os.PathLike[str]], memo_for: Callable[[Path], Memo] | None
    ) -> Iterator[tuple[str, _Pending]]:
        queue: deque[tuple[str, _Pending]] = deque()
        hearing = 0
        pool: ThreadPoolExecutor | None = None

        def submit(segment: "Segment", memo: Memo) -> Future[Speech]:
            nonlocal pool
            pool = pool or ThreadPoolExecutor(_TURNS_A_WORKER * self.engine.workers)
            return pool.submit(self.hear, segment, memo)

        try:
            for path in paths:
                for item in self._items(Path(path), memo_for, submit):
                    queue.append((os.fspath(path), item))
                    hearing += isinstance(item, Future)
                    while queue and (
                        not hearing
                        or hearing > _TURNS_A_WORKER * self.engine.workers
                        or len(queue) > _MOST_QUEUED_EVENTS
                    ):
                        hearing -= isinstance(queue[0][1], Future)
                        yield queue.popleft()
            yield from queue
        finally:
            if pool:
                pool.shutdown(wait=False, cancel_futures=True)

    def _items(
        self, path: Path, memo_for: Callable[[Path], Memo] | None, submit: Callable[["Segment", Memo], Future[Speech]]
    ) -> Iterator[_Pending]:
        try:
            if path.is_dir():
                raise RadiocheckError("this is a folder; name its files, or use `radiocheck audit`")
            if not path.stat().st_size:
                raise RadiocheckError("the file is empty")
            if is_transcript(path):
                yield from read_transcript(path, self.book)
            else:
                yield from self._sounds(path, memo_for(path) if memo_for else Memo(), submit)
        except OSError as error:
            error.filename = None
            yield RadiocheckError(explain(error))
        except RadiocheckError as error:
            if isinstance(error, ModelError) and self._needs_model:
                raise
            yield error
        yield None

    def _sounds(
        self, path: Path, memo: Memo, submit: Callable[["Segment", Memo], Future[Speech]]
    ) -> Iterator[_Pending]:
        from radiocheck.audio.decode import read_blocks
        from radiocheck.audio.scanner import Scanner
        from radiocheck.audio.segments import Segment
        from radiocheck.audio.wav import read_gaps

        scanner = Scanner(self.options.segmentation, whistles=self.options.whistles, gaps=read_gaps(path))
        for block in read_blocks(path, self.options.raw):
            if not isinstance(block, Gap):
                self.options.check_channels(len(block))
            for sound in [block] if isinstance(block, Gap) else scanner.feed(block):
                yield submit(sound, memo) if isinstance(sound, Segment) else sound
        for sound in scanner.finish():
            yield submit(sound, memo) if isinstance(sound, Segment) else sound
