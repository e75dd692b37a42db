"""An audit's progress on standard error: a bar in a terminal, a line a file in a log."""

from collections.abc import Sequence

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn

from radiocheck.audit.estimate import Estimate
from radiocheck.audit.paths import stored_path
from radiocheck.audit.store import Job
from radiocheck.core.labels import label
from radiocheck.core.printable import printable
from radiocheck.core.results import Report, clock


class AuditProgress(Estimate):
    def __init__(self, lang: str) -> None:
        super().__init__()
        self._lang = lang
        self._console = Console(stderr=True, markup=False, highlight=False, emoji=False, soft_wrap=True)
        columns = BarColumn(24), TaskProgressColumn(), TextColumn("{task.description}", markup=False)
        self._bar = Progress(*columns, console=self._console, transient=True, disable=not self._console.is_terminal)
        self._task = self._bar.add_task("", visible=False)
        self.remarks: Sequence[str] = ()

    def __enter__(self) -> "AuditProgress":
        if self._console.is_terminal:
            self._bar.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._console.is_terminal:
            self._bar.stop()

    def tell(self, text: str) -> None:
        self._console.print(printable(text))

    def remarked(self, remarks: Sequence[str]) -> None:
        """Before the work, so that a wrong roster does not cost a night."""
        for remark in (remark for remark in remarks if remark not in self.remarks):
            self.tell(remark)
        self.remarks = remarks

    def planned(self, jobs: Sequence[Job]) -> None:
        super().planned(jobs)
        self._show()

    def advanced(self, job: Job, seconds: float) -> None:
        super().advanced(job, seconds)
        self._show()

    def finished(self, job: Job, report: Report) -> None:
        super().finished(job, report)
        state = self._show()
        if report.error or not self._console.is_terminal:
            self.tell(f"{state}  {stored_path(job.path)}: {report.error or label(report.verdict, self._lang)}")

    def _show(self) -> str:
        state, left = f"{self.files_done}/{self.files}", self.seconds_left
        if left is not None:
            state += f", {label('time left', self._lang)} {clock(left)}"
        self._bar.update(
            self._task, total=1, completed=self.share, description=state, visible=self.files_done < self.files
        )
        return state
