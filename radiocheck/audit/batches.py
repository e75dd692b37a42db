"""Audits that were started in the browser. Their state is in the database, so it outlives the server."""

import json
import sqlite3
from collections import Counter
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from radiocheck.audit.paths import stored_path, within
from radiocheck.audit.review import now
from radiocheck.core.options import Options

ACTIVE = ("queued", "running")


@dataclass(frozen=True)
class Choices:
    """What a visitor may choose. The model, the phrasebook and the profile are the server's."""

    lang: str
    pattern: str = ""
    channels: str = ""
    whistles: bool = False
    raw: str = ""

    def applied_to(self, options: Options) -> Options:
        channels = tuple(self.channels.split(",")) if self.channels else ()
        return replace(options, lang=self.lang, channels=channels, whistles=self.whistles, raw=self.raw or None)


@dataclass(frozen=True)
class Batch:
    id: int
    folder: Path
    is_upload: bool
    choices: Choices
    roster: Path | None
    made: str
    state: str
    """`draft`, `queued`, `running`, `stopped`, `failed` or `done`."""
    outcome: dict[str, Any] = field(default_factory=dict)
    """`files`, `done`, `bytes`, `remarks`, `error` and `cuts`, as far as they are known."""


def _batch(row: sqlite3.Row) -> Batch:
    choices, roster = Choices(**json.loads(row["choices"])), Path(row["roster"]) if row["roster"] else None
    about = row["id"], Path(row["folder"]), bool(row["is_upload"]), choices, roster
    return Batch(*about, row["made"], row["state"], json.loads(row["outcome"]))


def get(connection: sqlite3.Connection, number: int) -> Batch | None:
    row = connection.execute("SELECT * FROM batches WHERE id = ?", (number,)).fetchone()
    return _batch(row) if row else None


def latest(connection: sqlite3.Connection, count: int) -> list[Batch]:
    """Those under way first."""
    query = "SELECT * FROM batches ORDER BY state != 'running', state != 'queued', made DESC, id DESC LIMIT ?"
    return list(map(_batch, connection.execute(query, (count,))))


def next_in_line(connection: sqlite3.Connection) -> Batch | None:
    """One that is `running` here was cut short by a killed server."""
    query = "SELECT * FROM batches WHERE state IN ('queued', 'running') ORDER BY state != 'running', made, id"
    row = connection.execute(query).fetchone()
    return _batch(row) if row else None


def open_for(connection: sqlite3.Connection, folder: Path, is_upload: bool, choices: Choices) -> Batch:
    """A folder that is chosen again keeps its batch and its roster. One under way keeps its choices too."""
    row = stored_path(folder), json.dumps(asdict(choices)), now()
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        found = connection.execute("SELECT id FROM batches WHERE folder = ?", row[:1]).fetchone()
        if found:
            query = (
                "UPDATE batches SET choices = ?2, made = ?3 WHERE folder = ?1 AND state NOT IN ('queued', 'running')"
            )
            connection.execute(query, row)
        else:
            query = "INSERT INTO batches (folder, choices, made, is_upload, state) VALUES (?, ?, ?, ?, 'draft')"
            connection.execute(query, (*row, is_upload))
        return _batch(connection.execute("SELECT * FROM batches WHERE folder = ?", row[:1]).fetchone())


def move(connection: sqlite3.Connection, number: int, state: str, *, only_from: tuple[str, ...]) -> bool:
    """False if someone else has moved it meanwhile."""
    query = f"UPDATE batches SET state = ? WHERE id = ? AND state IN ({', '.join('?' * len(only_from))})"
    with connection:
        return bool(connection.execute(query, (state, number, *only_from)).rowcount)


def note(connection: sqlite3.Connection, number: int, **outcome: Any) -> None:
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        if batch := get(connection, number):
            connection.execute(
                "UPDATE batches SET outcome = ? WHERE id = ?", (json.dumps(batch.outcome | outcome), number)
            )


def set_roster(connection: sqlite3.Connection, number: int, roster: Path) -> None:
    with connection:
        connection.execute("UPDATE batches SET roster = ? WHERE id = ?", (str(roster), number))


def tally(connection: sqlite3.Connection, batch: Batch) -> Counter[str]:
    """Its recordings by verdict, and under `open` the findings that await a decision."""
    test, values = within(batch.folder)
    counts = Counter(
        dict(connection.execute(f"SELECT verdict, count(*) FROM recordings WHERE {test} GROUP BY 1", values))
    )
    query = f"SELECT count(*) FROM findings JOIN recordings ON recording = id WHERE {test} AND decision IS NULL"
    counts["open"] = connection.execute(query, values).fetchone()[0]
    return counts
