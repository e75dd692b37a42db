"""A live run on disk: its audio, its events, the situations it was set, and a sign of life."""

import json
import os
import re
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import Any

from radiocheck.audio.frames import Samples
from radiocheck.audio.wav import GrowingWav
from radiocheck.core.events import Gap
from radiocheck.core.places import data_folder, write_atomically
from radiocheck.training.scenario import Situation

RUN_VERSION = 1
_ALIVE_SECONDS, _SHOWN_AFTER_END = 10, 600
_TAIL_BYTES = 60_000


def runs_folder() -> Path:
    return data_folder() / "runs"


class Run:
    def __init__(self, parent: Path, name: str, source: str) -> None:
        self.name = name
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
        self.log({"event": "start", "version": RUN_VERSION, "name": name, "source": source, "began": began.isoformat()})

    def record(self, block: Samples) -> None:
        self._wav = self._wav or GrowingWav(self.audio, len(block))
        self._wav.write(block)

    def note(self, gap: Gap) -> None:
        if self._wav:
            self._wav.note(gap)

    def log(self, event: dict[str, Any]) -> None:
        with (self.folder / "events.jsonl").open("a", encoding="utf-8") as file:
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


def recent_runs(parent: Path) -> Iterator[dict[str, Any]]:
    """The status and latest events of each run that is going, or has just ended."""
    for path in sorted(parent.glob("*/status.json")):
        # Another process writes these files, and may delete them.
        with suppress(OSError, ValueError):
            age = time.time() - path.stat().st_mtime
            if age < _SHOWN_AFTER_END:
                status = json.loads(path.read_bytes())
                is_running = age < _ALIVE_SECONDS and not status.get("ended")
                yield status | {"id": path.parent.name, "running": is_running, "events": last_events(path.parent)}


def last_events(folder: Path) -> list[dict[str, Any]]:
    with (folder / "events.jsonl").open("rb") as file:
        is_whole = file.seek(max(0, file.seek(0, os.SEEK_END) - _TAIL_BYTES)) == 0
        lines = file.read().split(b"\n")
    return [json.loads(line) for line in lines[0 if is_whole else 1 : -1]]
