"""Questions to an audit database: the queue of findings, and rates."""

import sqlite3
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from radiocheck.audit.dates import parse_day
from radiocheck.audit.notes import Note, read_note
from radiocheck.audit.paths import within
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.language.sounds import fold

STATUSES = ("open", "confirmed", "upheld", "suspected", "dismissed", "all")
"""`confirmed` is the program's word or a reviewer's; `upheld` is a reviewer's only."""
_STATUS = "coalesce(decision, certainty)"
_JOINED = "findings JOIN recordings ON recording = id"
_HOMELESS = """notes WHERE kind != 'turn'
    AND hash NOT IN (SELECT hash FROM recordings) AND hash NOT IN (SELECT hash FROM versions)"""
_Where = tuple[str, list[Any]]


@dataclass(frozen=True)
class Filter:
    """An empty field admits everything. With no status, only dismissed findings are left out."""

    crew: str = ""
    channel: str = ""
    since: str = ""
    until: str = ""
    code: str = ""
    degree: str = ""
    status: str = ""
    search: str = ""
    recording: str = ""
    """Its number in the database."""
    folder: Path | None = None

    def __post_init__(self) -> None:
        if self.status not in ("", *STATUSES):
            raise RadiocheckError(
                tr("unknown status «{name}»: use {known}", name=self.status, known=", ".join(STATUSES))
            )
        if self.degree not in ("", "1", "2", "3", "4"):
            raise RadiocheckError(tr("unknown degree «{name}»: use 1 to 4", name=self.degree))
        self.of_recordings()

    @property
    def narrows_findings(self) -> bool:
        return bool(self.code or self.degree or self.status or self.search)

    def of_recordings(self) -> _Where:
        try:
            since, until = (day and parse_day(day) for day in (self.since, self.until))
        except (ValueError, OverflowError) as error:
            raise RadiocheckError(tr("write dates as 02.05.2024 or 2024-05-02")) from error
        tests = {"crew = ?": self.crew, "channel = ?": self.channel, "day >= ?": since, "day BETWEEN '0' AND ?": until}
        return _all_of(tests | {"id = ?": self.recording}, *(within(self.folder) if self.folder else ("1", [])))

    def of_findings(self) -> _Where:
        where, values = _all_of({"code = ?": self.code, "degree = ?": self.degree}, *self.of_recordings())
        fixed = {
            "": f"{_STATUS} != 'dismissed'",
            "open": "decision IS NULL",
            "upheld": "decision = 'confirmed'",
            "all": "1",
        }
        where += " AND " + fixed.get(self.status, f"{_STATUS} = '{self.status}'")
        for word in self.search.split():
            where += " AND (instr(words, ?) OR instr(path || crew || train, ?))"
            values += [fold(word), word]
        return where, values


def _all_of(tests: dict[str, str], where: str, values: list[Any]) -> _Where:
    given = {test: value for test, value in tests.items() if value}
    return " AND ".join([where, *given]), [*values, *given.values()]


@dataclass(frozen=True)
class Rate:
    name: str
    exchanges: int
    confirmed: int
    suspected: int
    unclear: int | None = None
    """Exchanges that could not be judged; None for a rule or a degree."""

    @property
    def per_hundred(self) -> float:
        return 100 * self.confirmed / max(1, self.exchanges)

    @property
    def unclear_percent(self) -> float | None:
        return None if self.unclear is None else 100 * self.unclear / max(1, self.exchanges)


@dataclass(frozen=True)
class Summary:
    verdicts: dict[str, int]
    hours: float
    total: Rate
    by: dict[str, list[Rate]]
    """Under `rule`, `degree`, `crew`, `channel` and `day`."""


def summarise(connection: sqlite3.Connection, chosen: Filter) -> Summary:
    where, values = chosen.of_recordings()
    columns = "id, crew, channel, day, verdict, duration, exchanges, unclear"
    files = connection.execute(f"SELECT {columns} FROM recordings WHERE {where}", values).fetchall()
    where, values = chosen.of_findings()
    sums = f"sum({_STATUS} = 'confirmed'), sum({_STATUS} = 'suspected') FROM {_JOINED} WHERE {where}"
    in_file = {row[0]: row[1:] for row in connection.execute(f"SELECT recording, {sums} GROUP BY 1", values)}
    kinds = connection.execute(f"SELECT code, degree, {sums} GROUP BY 1, 2", values).fetchall()
    counts = [(row["exchanges"], *in_file.get(row["id"], (0, 0)), row["unclear"]) for row in files]
    total = Rate("", *_added(counts or [(0, 0, 0, 0)]))

    by = {}
    for place, group in enumerate(("rule", "degree")):
        grouped = _grouped((str(row[place]), row[2:]) for row in kinds)
        by[group] = [Rate(name, total.exchanges, *_added(rows)) for name, rows in grouped.items()]
    for group in ("crew", "channel", "day"):
        grouped = _grouped(zip((row[group] for row in files), counts, strict=True))
        by[group] = [Rate(name, *_added(rows)) for name, rows in grouped.items()]
    for group, rates in by.items():
        rates.sort(key=lambda rate: (0 if group in ("degree", "day") else -rate.per_hundred, rate.name))
    hours = sum(row["duration"] or 0 for row in files) / 3600
    return Summary(Counter(row["verdict"] for row in files), hours, total, by)


def _grouped(pairs: Iterable[tuple[str, Sequence[int]]]) -> dict[str, list[Sequence[int]]]:
    groups: dict[str, list[Sequence[int]]] = {}
    for name, counts in pairs:
        groups.setdefault(name, []).append(counts)
    return groups


def _added(rows: Sequence[Sequence[int]]) -> list[int]:
    return [sum(column) for column in zip(*rows, strict=True)]


def worst_first(
    connection: sqlite3.Connection, chosen: Filter, limit: int = -1, offset: int = 0
) -> Iterator[dict[str, Any]]:
    where, values = chosen.of_findings()
    order = f"degree DESC, {_STATUS} != 'confirmed', recording, place"
    latest = "SELECT {} FROM decisions d WHERE d.note = f.note AND {} ORDER BY d.id DESC LIMIT 1"
    extra = {"who": "1", "at": "1", "comment": "comment != ''"}
    columns = ", ".join(f"({latest.format(name, test)}) AS {name}" for name, test in extra.items())
    columns += f", ({latest.format('who', 'd.decision IS NOT NULL')}) AS decided_by"
    query = f"""
        SELECT f.*, {_STATUS} AS status, path, duration, day, time, channel, crew, train, {columns}
        FROM findings f JOIN recordings r ON recording = r.id
        WHERE f.rowid IN (SELECT findings.rowid FROM {_JOINED} WHERE {where} ORDER BY {order} LIMIT ? OFFSET ?)
        ORDER BY {order}"""
    return map(dict, connection.execute(query, [*values, limit, offset]))


def count_findings(connection: sqlite3.Connection, chosen: Filter) -> int:
    where, values = chosen.of_findings()
    return int(connection.execute(f"SELECT count(*) FROM {_JOINED} WHERE {where}", values).fetchone()[0])


def recordings(connection: sqlite3.Connection, chosen: Filter) -> list[dict[str, Any]]:
    """A filter on findings keeps the recordings that have one."""
    where, values = chosen.of_findings() if chosen.narrows_findings else chosen.of_recordings()
    where = f"id IN (SELECT recording FROM {_JOINED} WHERE {where})" if chosen.narrows_findings else where
    return list(map(dict, connection.execute(f"SELECT * FROM recordings WHERE {where} ORDER BY path", values)))


def known_values(connection: sqlite3.Connection, column: str) -> list[str]:
    return [
        row[0]
        for row in connection.execute(f"SELECT DISTINCT {column} FROM recordings WHERE {column} != '' ORDER BY 1")
    ]


def count_strays(connection: sqlite3.Connection) -> tuple[int, int]:
    """Notes whose finding is gone, and how many of those had confirmed it."""
    query = "SELECT count(DISTINCT note), count(DISTINCT CASE decision WHEN 'confirmed' THEN note END) FROM strays"
    count, confirmed = connection.execute(query).fetchone()
    return count + connection.execute(f"SELECT count(*) FROM {_HOMELESS}").fetchone()[0], confirmed


def recordings_with_strays(connection: sqlite3.Connection) -> list[int]:
    query = "SELECT recording FROM strays GROUP BY 1 ORDER BY max(decision IS 'confirmed') DESC, 1"
    return [row[0] for row in connection.execute(query)]


def homeless_notes(connection: sqlite3.Connection) -> list[Note]:
    """Version 1 kept no trace of which file a decision was about once that file had been edited."""
    return [read_note(connection, row) for row in connection.execute(f"SELECT * FROM {_HOMELESS}").fetchall()]


def review_by_crew(connection: sqlite3.Connection, chosen: Filter) -> list[dict[str, Any]]:
    """For each crew, its recordings and how many of its findings are `upheld` and `open`."""
    where, values = chosen.of_recordings()
    query = f"""
        SELECT crew, count(DISTINCT id) AS recordings, min(day) AS since, max(day) AS until,
               sum(decision IS 'confirmed') AS upheld, count(code) - count(decision) AS open
        FROM recordings LEFT JOIN findings ON recording = id WHERE {where} GROUP BY crew ORDER BY crew"""
    return list(map(dict, connection.execute(query, values)))


def count_upheld_strays(connection: sqlite3.Connection, chosen: Filter) -> int:
    where, values = chosen.of_recordings()
    query = f"SELECT count(*) FROM strays JOIN recordings ON recording = id WHERE decision = 'confirmed' AND {where}"
    return int(connection.execute(query, values).fetchone()[0])
