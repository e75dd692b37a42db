"""How far an audit has come, and how long it has left."""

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
_WARM_UP_SECONDS = 10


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
        self._clock, self._duration_of = clock, duration_of
        Estimate.planned(self, [])

    def planned(self, jobs: Sequence[Job]) -> None:
        self._work = _work(jobs, self._duration_of)
        self.files, self.files_done, self.current = len(jobs), 0, ""
        self._total, self._done, self._partly = sum(self._work.values()), 0.0, 0.0
        self._marks: list[tuple[float, float]] = []
        self.are_all_texts = all(job.path.suffix.lower() in _TEXTS for job in jobs if not job.error)

    def advanced(self, job: Job, seconds: float) -> None:
        self.current, self._partly = job.path.name, min(seconds, self._work.get(job.path, 0))
        if seconds:
            self._mark(job)

    def skipped(self, job: Job) -> None:
        self._total -= self._work.pop(job.path, 0)

    def finished(self, job: Job, report: Report) -> None:
        if report.error:
            self.skipped(job)
        work = self._work.pop(job.path, 0)
        self.files_done, self._done, self._partly = self.files_done + 1, self._done + work, 0
        if work:
            self._mark(job)

    def _mark(self, job: Job) -> None:
        """The pace is measured between results, so loading the model, and the turns heard ahead, do not skew it."""
        if job.path.suffix.lower() in _TEXTS and not (self._marks or self.are_all_texts):
            return
        now = self._clock()
        if self._marks and now - self._marks[-1][0] < 1:
            now = self._marks.pop()[0]
        self._marks.append((now, self._done + self._partly))

    @property
    def share(self) -> float:
        return min(1, (self._done + self._partly) / self._total) if self._total > 0 else 0

    @property
    def seconds_left(self) -> float | None:
        """None until there is enough to go by."""
        marks = self._marks[:]
        if not marks or marks[-1][0] - marks[0][0] < _WARM_UP_SECONDS:
            return None
        # A resumed run begins with stored answers, far faster than it goes on.
        (began, done_then), (now, done) = marks[len(marks) // 4], marks[-1]
        return max(0, self._total - done) * (now - began) / (done - done_then) if done > done_then else None
