"""What instructors decide about a run. The log only grows, so nothing that was signed is ever overwritten."""

import json
import os
import threading
from collections.abc import Iterator, Mapping
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr

DECISIONS_VERSION = 1
RULINGS = ("dismissed", "upheld")
_writing = threading.Lock()


def whole_lines(path: Path) -> Iterator[dict[str, Any]]:
    """The objects of a log, without a line that a kill has torn."""
    with path.open("rb") as file:
        for line in file:
            with suppress(ValueError):
                yield json.loads(line)


class Decisions:
    """`judged` names the result that they are about: a finding's number means nothing in another."""

    def __init__(self, folder: Path, judged: str) -> None:
        self._path, self._judged = folder / "decisions.jsonl", judged
        self.log = list(whole_lines(self._path)) if self._path.exists() else []
        self.rulings: dict[int, dict[str, Any]] = {}
        self.crew: dict[str, Any] | None = None
        self.verdict: dict[str, Any] | None = None
        self.is_changed_since_verdict = False
        for entry in self.log:
            if entry["version"] > DECISIONS_VERSION:
                raise RadiocheckError(tr("{run} was saved by a newer radiocheck; upgrade to open it.", run=folder.name))
            if entry["about"] == "verdict":
                self.verdict, self.is_changed_since_verdict = entry, False
            elif entry["about"] == "crew":
                # A verdict is about the people who were named when it was given.
                self.crew, self.verdict = entry, None
            elif entry["judged"] == judged:
                self.rulings.pop(entry["finding"], None)
                self.rulings |= {entry["finding"]: entry} if entry["ruling"] else {}
                self.is_changed_since_verdict = self.verdict is not None

    def rule(self, who: str, finding: int, ruling: str | None, comment: str = "") -> None:
        """None takes an earlier ruling back."""
        self._add("finding", who, finding=finding, ruling=ruling, comment=comment)

    def name_crew(self, who: str, people: Mapping[str, str], group: str) -> None:
        self._add("crew", who, people=dict(people), group=group)

    def sign(self, who: str, results: Mapping[str, str], comment: str = "") -> None:
        """`pass` or `fail` for each role."""
        self._add("verdict", who, results=dict(results), comment=comment)

    def _add(self, about: str, who: str, **values: Any) -> None:
        at = datetime.now().astimezone().isoformat(timespec="seconds")
        entry = {"version": DECISIONS_VERSION, "about": about, "who": who, "at": at, "judged": self._judged, **values}
        with _writing, self._path.open("a+b") as file:
            file.seek(max(0, file.seek(0, os.SEEK_END) - 1))
            fresh_line = b"" if file.read(1) in (b"", b"\n") else b"\n"
            file.seek(0, os.SEEK_END)
            file.write(fresh_line + json.dumps(entry, ensure_ascii=False).encode("utf-8", "replace") + b"\n")
            file.flush()
            os.fsync(file.fileno())
