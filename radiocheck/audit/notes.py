"""What reviewers have written about a recording: notes on findings, and corrections of turns.

A note names the content that it was made on, so it follows a rename or a copy. When a file's content changes, the
recording remembers the earlier turns, and its notes move with the turns that stayed.
"""

import json
import sqlite3
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from typing import Any

from radiocheck.audit.claims import Claim
from radiocheck.audit.places import Edit, Place
from radiocheck.core.results import Report

Entry = dict[str, Any]
_SAME_LINE = 0.9


@dataclass(frozen=True)
class Note:
    number: int
    claim: Claim
    key: str
    """The finding's key when the note was made."""
    entries: list[Entry]
    """`decision`, `comment`, `who` and `at`, oldest first."""
    is_added: bool = False
    is_placed: bool = True
    """False once an edit has changed or removed its turn."""

    @property
    def decision(self) -> str | None:
        latest = next((entry["decision"] for entry in reversed(self.entries) if entry["decision"]), None)
        return None if latest == "open" else latest

    @property
    def handle(self) -> str:
        """Stands for a key while the finding is gone."""
        return f"note {self.number}"


@dataclass(frozen=True)
class Correction:
    number: int
    turn: Place
    """With the words that it had."""
    role_before: str | None
    entries: list[Entry]
    """`text`, `role`, `who` and `at`, oldest first. None leaves the words or the role as the program had them."""
    is_placed: bool = True

    @property
    def text(self) -> str | None:
        return self.entries[-1]["text"]  # type: ignore[no-any-return]

    @property
    def role(self) -> str | None:
        return self.entries[-1]["role"]  # type: ignore[no-any-return]

    @property
    def is_in_force(self) -> bool:
        return self.is_placed and bool(self.text or self.role)

    def is_about(self, turn: Place) -> bool:
        """Two speakers may share a line of a transcript, so there the words count too."""
        if not self.is_placed or not self.turn.is_same(turn):
            return False
        is_own = turn.line is None or any(entry["text"] == turn.text for entry in self.entries)
        return is_own or self.turn.likeness(turn) >= _SAME_LINE

    def as_json(self) -> dict[str, Any]:
        return {"original": asdict(self.turn) | {"role": self.role_before}, "changes": self.entries}


def remember_version(connection: sqlite3.Connection, recording: int) -> None:
    """Call before a recording takes new content."""
    query = """SELECT hash, report, error FROM recordings JOIN reports ON recording = id
               WHERE id = ? AND hash IN (SELECT hash FROM notes)"""
    for content, report, error in connection.execute(query, (recording,)).fetchall():
        turns = [asdict(Place.of(one)) for one in Report.from_json(json.loads(report)).utterances]
        row = recording, content, json.dumps(turns, ensure_ascii=False)
        connection.execute(f"INSERT OR {'IGNORE' if error else 'REPLACE'} INTO versions VALUES (?, ?, ?)", row)


def read_notes(
    connection: sqlite3.Connection, recording: int, content: str, report: Report
) -> tuple[dict[int, Note], list[Correction]]:
    notes, corrections = {}, []
    for row, edit in _rows(connection, recording, content, report):
        if row["kind"] == "turn":
            corrections.append(_correction(connection, row, edit))
        else:
            notes[row["id"]] = read_note(connection, row, edit)
    return notes, corrections


def _rows(
    connection: sqlite3.Connection, recording: int, content: str, report: Report
) -> Iterator[tuple[sqlite3.Row, Edit | None]]:
    edits: dict[str, Edit | None] = {}
    for earlier, turns in connection.execute("SELECT hash, turns FROM versions WHERE recording = ?", (recording,)):
        edits[earlier] = Edit([Place(**one) for one in json.loads(turns)], list(map(Place.of, report.utterances)))
    for one, edit in (edits | {content: None}).items():
        for row in connection.execute("SELECT * FROM notes WHERE hash = ? ORDER BY id", (one,)).fetchall():
            yield row, edit


def read_note(connection: sqlite3.Connection, row: sqlite3.Row, edit: Edit | None = None) -> Note:
    claim = Claim.from_json(json.loads(row["subject"]))
    moved = claim.after(edit) if edit else claim
    rows = connection.execute("SELECT * FROM decisions WHERE note = ? ORDER BY id", (row["id"],)).fetchall()
    entries = [{name: one[name] for name in ("decision", "comment", "who", "at")} for one in rows]
    return Note(row["id"], moved or claim, rows[0]["key"], entries, row["kind"] == "added", moved is not None)


def _correction(connection: sqlite3.Connection, row: sqlite3.Row, edit: Edit | None) -> Correction:
    subject = json.loads(row["subject"])
    query = "SELECT text, role, who, at FROM corrections WHERE note = ? ORDER BY id"
    entries = list(map(dict, connection.execute(query, (row["id"],))))
    one = Correction(row["id"], Place(**subject["turn"]), subject["role"], entries)
    moved = edit.moved(one.turn) if edit else one.turn
    return replace(one, turn=moved or one.turn, is_placed=moved is not None)
