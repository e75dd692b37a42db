"""Writes a run to disk: its audio, its events, the situations it was set, a sign of life, and its result."""

import json
import os
import re
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import Any

from radiocheck.audio.frames import Samples
from radiocheck.audio.wav import GrowingWav
from radiocheck.core.events import Gap
from radiocheck.core.options import Options
from radiocheck.core.places import data_folder, write_atomically
from radiocheck.training.marks import Score
from radiocheck.training.scenario import Scenario, Situation

RUN_VERSION = 2
"""Version 1 had no setup in its first event, and no result.json."""
_ALIVE_SECONDS, _SHOWN_AFTER_END = 10, 600
_TAIL_BYTES = 60_000


def runs_folder() -> Path:
    return data_folder() / "runs"


@dataclass(frozen=True)
class Setup:
    """What a run is, as its first event says."""

    kind: str = "cab"
    """`cab`, `practice` (one trainee, prompted) or `upload`."""
    scenario: str | None = None
    title: Mapping[str, str] = field(default_factory=dict)
    role: str | None = None
    """The only role that was recorded."""
    people: Mapping[str, str] = field(default_factory=dict)
    """The name of whoever plays each role. The role "" stands for the whole recording."""
    group: str = ""
    channels: Sequence[str] = ()
    whistles: bool = False

    @classmethod
    def of(cls, kind: str, options: Options, scenario: Scenario | None, **more: Any) -> "Setup":
        setup = cls(kind, channels=options.channels, whistles=options.whistles, **more)
        return replace(setup, scenario=scenario.name, title=scenario.title) if scenario else setup


class Run:
    def __init__(self, parent: Path, name: str, source: str, setup: Setup | None = None) -> None:
        self.name, self.setup = name, setup or Setup()
        began = datetime.now().astimezone()
        stem = f"{began:%Y-%m-%d_%H-%M-%S}_" + re.sub(r"\W+", "-", name)[:40]
        parent.mkdir(parents=True, exist_ok=True)
        for number in count(1):
            self.folder = parent / (stem if number == 1 else f"{stem}-{number}")
            with suppress(FileExistsError):
                self.folder.mkdir()
                break
        self.audio = self.folder / "audio.wav"
        self._wav: GrowingWav | None = None
        head = {"event": "start", "version": RUN_VERSION, "name": name, "source": source, "began": began.isoformat()}
        self.log(head | {"setup": asdict(self.setup)})

    @property
    def is_asked_to_stop(self) -> bool:
        return (self.folder / "stop").exists()

    def record(self, block: Samples) -> None:
        self._wav = self._wav or GrowingWav(self.audio, len(block))
        self._wav.write(block)

    def note(self, gap: Gap) -> None:
        if self._wav:
            self._wav.note(gap)

    def log(self, event: dict[str, Any]) -> None:
        with (self.folder / "events.jsonl").open("a", encoding="utf-8", errors="replace") as file:
            print(json.dumps(event, ensure_ascii=False), file=file)

    def keep_scenario(self, situations: Sequence[Situation]) -> None:
        """JSON is also YAML, so `score --scenario` opens it."""
        scenario = {"version": 1, "situations": [situation.as_json() for situation in situations]}
        write_atomically(self.folder / "scenario.yaml", json.dumps(scenario, ensure_ascii=False, indent=1).encode())

    def beat(self, status: dict[str, Any]) -> None:
        # On Windows a reader blocks the replacement; the next beat makes up for it.
        with suppress(PermissionError):
            write_atomically(self.folder / "status.json", json.dumps({"name": self.name, **status}).encode())

    def close(self) -> None:
        if self._wav:
            self._wav.close()
            self._wav = None


def keep_result(folder: Path, score: Score, lang: str) -> None:
    judged = datetime.now().astimezone().isoformat()
    result = {"version": RUN_VERSION, "judged": judged, "lang": lang, "score": score.as_json()}
    write_atomically(folder / "result.json", json.dumps(result, ensure_ascii=False).encode("utf-8", "replace"))


def ask_to_stop(folder: Path) -> None:
    """A file, because the run may be another computer's."""
    (folder / "stop").touch()


def status_of(folder: Path, longest_ago: float = float("inf")) -> dict[str, Any] | None:
    """A cab's last sign of life."""
    path = folder / "status.json"
    # Another process writes these files, and may delete them.
    with suppress(OSError, ValueError, TypeError, AttributeError):
        age = time.time() - path.stat().st_mtime
        if age < longest_ago:
            status: dict[str, Any] = json.loads(path.read_bytes())
            return status | {"id": folder.name, "running": age < _ALIVE_SECONDS and not status.get("ended")}
    return None


def recent_runs(parent: Path) -> Iterator[dict[str, Any]]:
    """The status and latest events of each run that is going, or has just ended."""
    for path in sorted(parent.glob("*/status.json")):
        with suppress(OSError, ValueError):
            if status := status_of(path.parent, _SHOWN_AFTER_END):
                yield status | {"events": last_events(path.parent)}


def last_events(folder: Path) -> list[dict[str, Any]]:
    with (folder / "events.jsonl").open("rb") as file:
        is_whole = file.seek(max(0, file.seek(0, os.SEEK_END) - _TAIL_BYTES)) == 0
        lines = file.read().split(b"\n")
    return [json.loads(line) for line in lines[0 if is_whole else 1 : -1]]
