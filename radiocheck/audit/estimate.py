"""How far an audit has come, and how long it has left."""

import math
import threading
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path

from radiocheck.audio.decode import stated_duration
from radiocheck.audit.runner import Observer
from radiocheck.audit.store import Job
from radiocheck.core.results import Report

_TEXTS = (".txt", ".srt", ".vtt", ".docx", ".odt", ".rtf", ".doc")
_TEXT_BYTES_A_SECOND = 10_000
"""So much text is judged in about the time that a second of sound takes."""
_USUAL_BYTES_A_SECOND = 16_000
_SAMPLED_FILES, _SAMPLED_KINDS = 5, 40
_WARM_UP_SECONDS, _WARM_UP_MARKS = 10, 4
_WARM_UP_TURNS, _LONGEST_WARM_UP = 48, 120
"""The first turns are all begun before any is finished, so their pace says little."""
_HEARING_SHARE = 0.7
"""Of a recording's work, roughly; the rest is judging. It matters only at the start and the end of a run."""


def _work(jobs: Sequence[Job], duration_of: Callable[[Path], float]) -> dict[Path, float]:
    """Seconds of sound. A WAV file holds far fewer in a megabyte than an MP3, so a few of each kind are opened."""
    kinds: dict[str, list[Job]] = defaultdict(list)
    for job in jobs:
        kinds[job.path.suffix.lower()].append(job)
    work: dict[Path, float] = {}
    for rank, (suffix, own) in enumerate(sorted(kinds.items(), key=lambda pair: -len(pair[1]))):
        is_sampled = suffix not in _TEXTS and rank < _SAMPLED_KINDS
        sample = [job for job in own[:: len(own) // _SAMPLED_FILES or 1] if is_sampled and not job.error]
        known = {job: seconds for job in sample if (seconds := duration_of(job.path))}
        usual = _TEXT_BYTES_A_SECOND if suffix in _TEXTS else _USUAL_BYTES_A_SECOND
        rate = sum(job.size for job in known) / sum(known.values()) if known else usual
        work |= {job.path: known.get(job) or job.size / (rate or usual) for job in own}
    return work


class Estimate(Observer):
    def __init__(
        self, clock: Callable[[], float] = time.monotonic, duration_of: Callable[[Path], float] = stated_duration
    ) -> None:
        self._clock, self._duration_of, self._lock = clock, duration_of, threading.Lock()
        Estimate.planned(self, [])

    def planned(self, jobs: Sequence[Job]) -> None:
        self._work = _work(jobs, self._duration_of)
        self.files, self.files_done, self._turns = len(jobs), 0, 0
        self._total, self._done = sum(self._work.values()), 0.0
        self._in_hand: dict[Path, tuple[float, float]] = {}
        """Seconds heard and seconds judged."""
        self._marks: list[tuple[float, float]] = []
        self.are_all_texts = all(job.path.suffix.lower() in _TEXTS for job in jobs if not job.error)

    def heard(self, name: str, seconds: float) -> None:
        """Called on any thread. Dozens of turns are heard before the first is judged, and that is work too."""
        with self._lock:
            heard, judged = self._in_hand.get(Path(name), (0, 0))
            self._turns += 1
            self._reach(Path(name), heard + seconds, judged)

    def advanced(self, job: Job, seconds: float) -> None:
        with self._lock:
            self._reach(job.path, self._in_hand.get(job.path, (0, 0))[0], seconds)

    def skipped(self, job: Job) -> None:
        with self._lock:
            self._done -= self._credit(job.path)
            self._total -= self._work.pop(job.path, 0)
            self._in_hand.pop(job.path, None)

    def finished(self, job: Job, report: Report) -> None:
        if report.error:
            self.skipped(job)
        with self._lock:
            self.files_done += 1
            self._reach(job.path, 0, math.inf)
            self._work.pop(job.path, None)
            self._in_hand.pop(job.path, None)

    def _credit(self, path: Path) -> float:
        heard, judged = (min(seconds, self._work.get(path, 0)) for seconds in self._in_hand.get(path, (0, 0)))
        return _HEARING_SHARE * max(heard, judged) + (1 - _HEARING_SHARE) * judged

    def _reach(self, path: Path, heard: float, judged: float) -> None:
        """The pace is measured between gains, so loading the model does not skew it."""
        before, self._in_hand[path] = self._credit(path), (heard, judged)
        gain, now = self._credit(path) - before, self._clock()
        self._done += gain
        if gain > 0 and (self._marks or self.are_all_texts or path.suffix.lower() not in _TEXTS):
            if self._marks and now - self._marks[-1][0] < 1:
                now = self._marks.pop()[0]
            self._marks.append((now, self._done))

    @property
    def share(self) -> float:
        return min(1, self._done / self._total) if self._total > 0 else 0

    @property
    def seconds_left(self) -> float | None:
        """None until there is enough to go by."""
        with self._lock:
            marks = self._marks
            needed = _LONGEST_WARM_UP if 0 < self._turns < _WARM_UP_TURNS else _WARM_UP_SECONDS
            if len(marks) < _WARM_UP_MARKS or marks[-1][0] - marks[0][0] < needed:
                return None
            # A resumed run begins with stored answers, far faster than it goes on.
            (began, done_then), (now, done) = marks[len(marks) // 4], marks[-1]
            return max(0, self._total - done) * (now - began) / (done - done_then) if done > done_then else None
