"""An audit's progress on standard error: a bar in a terminal, a line a file in a log."""

import time
from collections.abc import Sequence
from pathlib import Path

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

from radiocheck.audio.decode import stated_duration
from radiocheck.audit.runner import Observer
from radiocheck.audit.store import Job
from radiocheck.core.labels import label
from radiocheck.core.results import Report, clock

_WARM_UP_SECONDS = 10


class AuditProgress(Observer):
    """Work is measured in bytes, which are known without opening every file."""

    def __init__(self, lang: str) -> None:
        self._lang = lang
        self._console = Console(stderr=True, markup=False, highlight=False, emoji=False, soft_wrap=True)
        columns = BarColumn(24), TaskProgressColumn(), TextColumn("{task.description}", markup=False)
        self._bar = Progress(*columns, console=self._console, transient=True, disable=not self._console.is_terminal)
        self._task = self._bar.add_task("", visible=False)
        self._durations: dict[Path, float] = {}
        self.planned([])

    def __enter__(self) -> "AuditProgress":
        if self._console.is_terminal:
            self._bar.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._console.is_terminal:
            self._bar.stop()

    def planned(self, jobs: Sequence[Job]) -> None:
        self._files, self._bytes = len(jobs), sum(job.size for job in jobs) or 1
        self._files_done = self._bytes_done = 0
        self._began = time.monotonic()
        self._show(0)

    def advanced(self, job: Job, seconds: float) -> None:
        if seconds and job.path not in self._durations:
            self._durations = {job.path: stated_duration(job.path)}
        duration = self._durations.get(job.path)
        self._show(job.size * min(1, seconds / duration) if duration else 0)

    def finished(self, job: Job, report: Report) -> None:
        self._files_done += 1
        self._bytes_done += job.size
        state = self._show(0)
        if report.error or not self._console.is_terminal:
            self._console.print(f"{state}  {job.path}: {report.error or label(report.verdict, self._lang)}")

    def _show(self, partly_done: float) -> str:
        share = (self._bytes_done + partly_done) / self._bytes
        spent = time.monotonic() - self._began
        left = clock(spent * (1 - share) / share) if share > 0.01 or (share and spent > _WARM_UP_SECONDS) else "?"
        state = f"{self._files_done}/{self._files}, {label('time left', self._lang)} {left}"
        self._bar.update(
            self._task, total=1, completed=share, description=state, visible=self._files_done < self._files
        )
        return state
