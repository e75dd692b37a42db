"""Checks files: reads or hears each one, and hands its events to a judge."""

import os
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from copy import copy
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeVar

from radiocheck.checking.judge import Judge
from radiocheck.checking.panel import Amend, Panel
from radiocheck.core.errors import ModelError, RadiocheckError, explain
from radiocheck.core.events import Event, Gap, Speech, Tick
from radiocheck.core.labels import tr
from radiocheck.core.options import Options
from radiocheck.core.results import Report
from radiocheck.forms.loader import load_phrasebook
from radiocheck.speech.loader import EngineLoader
from radiocheck.speech.memo import Memo
from radiocheck.transcripts.reader import is_transcript, read_transcript
from radiocheck.transcripts.speakers import RoleLabels

if TYPE_CHECKING:
    from radiocheck.audio.scanner import Sound
    from radiocheck.audio.segments import Segment
    from radiocheck.audio.survey import Plan
    from radiocheck.speech.engine import Engine

_MOST_QUEUED_EVENTS = 20_000
_TURNS_A_WORKER = 24
"""Enough turns in hand for batches to fill."""
_Submit = Callable[["Segment", Memo], Future[Speech]]
T = TypeVar("T")


class _Opening(NamedTuple):
    plan: "Plan"


class _Heard(NamedTuple):
    group: int
    """Which of the plan's groups of lanes."""
    event: Event | Future[Speech]


_Pending = _Opening | _Heard | RadiocheckError | None
"""None ends a file."""


def _is_being_heard(item: _Pending) -> bool:
    return isinstance(item, _Heard) and isinstance(item.event, Future)


class _TalkMemo(Memo):
    """A memo's keys are times, and two talks may have a turn at the same time."""

    def __init__(self, memo: Memo, talk: str) -> None:
        super().__init__()
        self._memo, self._talk = memo, talk

    def recall(self, key: str, compute: Callable[[], T]) -> T:
        return self._memo.recall(f"{self._talk}: {key}", compute)


class Checker:
    """Holds the phrasebook and, once audio needs it, the model. `workers` defaults to one a core.

    With `needs_model`, a model that cannot be loaded raises an error instead of failing each recording.
    """

    def __init__(
        self, options: Options | None = None, *, workers: int | None = None, needs_model: bool = False
    ) -> None:
        self._needs_model = needs_model
        options = options or Options()
        self.book = load_phrasebook(options.phrasebooks, options.profile)
        self.options = self._with_role_ids(options)
        self._loader = EngineLoader(self.options.model, workers)

    def _with_role_ids(self, options: Options) -> Options:
        """A channel's role may be given as a transcript would label it: «помощник», «ТЧМ»."""
        if not options.channels:
            return options
        labels = RoleLabels(self.book)
        roles = tuple(labels.exact(name) or name for name in options.channels)
        for role in roles:
            self.book.check_role(role)
        return replace(options, channels=roles)

    @property
    def engine(self) -> "Engine":
        return self._loader.load()

    def with_options(self, options: Options) -> "Checker":
        """Shares this one's phrasebook and model, so only the other options take effect."""
        other = copy(self)
        other.options = self._with_role_ids(options)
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
        amend: Amend | None = None,
        on_heard: Callable[[str, float], None] | None = None,
    ) -> Iterator[Report]:
        """One report a file, in order. The workers hear ahead, across files, while this thread judges.

        `new_judge` is called once for each file, which must then hold one talk. `on_heard` gets, on any thread, a
        file's name and the seconds of it that a turn just heard accounts for.
        """
        panel, error = None, None
        for name, item in self._ahead(paths, memo_for, on_heard):
            if panel is None:
                plan = item.plan if isinstance(item, _Opening) else None
                panel = Panel(self.new_judge, new_judge() if new_judge else None, amend, plan)
            if item is None:
                report = panel.finish(name)
                yield Report(name, error=str(error)) if error else report
                panel, error = None, None
            elif isinstance(item, RadiocheckError):
                error = item
            elif isinstance(item, _Heard):
                panel.feed(item.group, item.event.result() if isinstance(item.event, Future) else item.event)
                if on_progress and isinstance(item.event, Tick) and not item.group:
                    on_progress(name, item.event.time)

    def _ahead(
        self,
        paths: Iterable[str | os.PathLike[str]],
        memo_for: Callable[[Path], Memo] | None,
        on_heard: Callable[[str, float], None] | None,
    ) -> Iterator[tuple[str, _Pending]]:
        queue: deque[tuple[str, _Pending]] = deque()
        hearing = 0
        pool: ThreadPoolExecutor | None = None
        name, reached = "", 0.0

        def submit(segment: "Segment", memo: Memo) -> Future[Speech]:
            nonlocal pool, reached
            pool = pool or ThreadPoolExecutor(_TURNS_A_WORKER * self.engine.workers)
            future = pool.submit(self.hear, segment, memo)
            covered, reached = (name, max(0.0, segment.end - reached)), max(reached, segment.end)
            if on_heard:
                future.add_done_callback(lambda done: done.cancelled() or on_heard(*covered))
            return future

        try:
            for path in paths:
                name, reached = os.fspath(path), 0.0
                for item in self._items(Path(path), memo_for, submit):
                    queue.append((name, item))
                    hearing += _is_being_heard(item)
                    while queue and (
                        not hearing
                        or hearing > _TURNS_A_WORKER * self.engine.workers
                        or len(queue) > _MOST_QUEUED_EVENTS
                    ):
                        hearing -= _is_being_heard(queue[0][1])
                        yield queue.popleft()
            yield from queue
        finally:
            if pool:
                pool.shutdown(wait=False, cancel_futures=True)

    def _items(self, path: Path, memo_for: Callable[[Path], Memo] | None, submit: _Submit) -> Iterator[_Pending]:
        try:
            if path.is_dir():
                raise RadiocheckError(tr("this is a folder; name its files, or use `radiocheck audit`"))
            if not path.stat().st_size:
                raise RadiocheckError(tr("the file is empty"))
            if is_transcript(path):
                yield from (_Heard(0, speech) for speech in read_transcript(path, self.book))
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

    def _sounds(self, path: Path, memo: Memo, submit: _Submit) -> Iterator[_Pending]:
        from radiocheck.audio.containers import Recording
        from radiocheck.audio.scanner import Scanner
        from radiocheck.audio.segments import Segment
        from radiocheck.audio.survey import survey
        from radiocheck.audio.wav import read_gaps

        options, gaps = self.options, read_gaps(path)
        recording = Recording(path, options.raw)
        options.check_channels(sum(recording.widths))
        plan = survey(recording, is_mapped=bool(options.channels))
        scanners = [
            Scanner(options.segmentation, whistles=options.whistles, gaps=gaps, informers=self.book.informer_clips)
            for _ in plan.groups
        ]
        memos = [_TalkMemo(memo, name) if (name := plan.name(group)) else memo for group in range(len(scanners))]

        def heard(group: int, sounds: Iterable["Sound"]) -> Iterator[_Heard]:
            for sound in sounds:
                if isinstance(sound, Segment):
                    # Roles are mapped to the first group's channels only.
                    yield _Heard(group, submit(replace(sound, channel=None) if group else sound, memos[group]))
                else:
                    yield _Heard(group, sound)

        yield _Opening(plan)
        for group, block in plan.read(recording):
            yield from heard(group, [block] if isinstance(block, Gap) else scanners[group].feed(block))
        for group, scanner in enumerate(scanners):
            yield from heard(group, scanner.finish())
