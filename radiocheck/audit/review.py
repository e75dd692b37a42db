"""Stored reports, as the auditors' decisions, added findings and corrections amend them."""

import json
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from typing import Any

from radiocheck.audit.claims import Claim, claims_of, keys_of, match
from radiocheck.audit.details import DETAILS
from radiocheck.audit.notes import Correction, Entry, Note, read_notes
from radiocheck.audit.places import Place
from radiocheck.audit.search import index_turns
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.results import Finding, Report, verdict_of
from radiocheck.language.sounds import fold

DECISIONS = ("confirmed", "dismissed", "open")
"""`open` takes a decision back."""


def key_of(report: Report, finding: Finding) -> str:
    """Names a finding within its report."""
    return next(key for key, one in zip(keys_of(report), report.findings, strict=True) if one is finding)


@dataclass(frozen=True)
class Reviewed:
    row: Mapping[str, Any]
    report: Report
    """As the rules judge the corrected turns, with the findings that a reviewer added."""
    notes: Mapping[int, Note] = field(default_factory=dict)
    """By the index of their finding."""
    strays: Sequence[Note] = ()
    """Notes whose finding is gone."""
    corrections: Sequence[Correction] = ()

    @cached_property
    def keys(self) -> list[str]:
        return keys_of(self.report)

    @cached_property
    def _by_finding(self) -> dict[int, Note]:
        return {id(self.report.findings[index]): note for index, note in self.notes.items()}

    @property
    def history(self) -> dict[str, list[Entry]]:
        """Decisions and comments by finding key, oldest first."""
        return {self.keys[index]: note.entries for index, note in self.notes.items()}

    def decision(self, finding: Finding) -> str | None:
        note = self._by_finding.get(id(finding))
        return note.decision if note else None

    @property
    def amended(self) -> Report:
        """Dismissed findings are gone, and those that an auditor confirmed are confirmed."""
        if not self.notes:
            return self.report
        kept = {
            id(finding): replace(finding, certainty="confirmed") if self.decision(finding) else finding
            for finding in self.report.findings
            if self.decision(finding) != "dismissed"
        }
        owned = [tuple(kept[id(f)] for f in exchange.findings if id(f) in kept) for exchange in self.report.exchanges]
        exchanges = [
            replace(e, findings=own, verdict=verdict_of(own)) if e.findings else e
            for e, own in zip(self.report.exchanges, owned, strict=True)
        ]
        return replace(self.report, findings=tuple(kept.values()), exchanges=tuple(exchanges))

    def as_json(self) -> dict[str, Any]:
        decisions = [
            {"finding": self.keys[index], **entry} | ({"added": True} if note.is_added else {})
            for index, note in sorted(self.notes.items(), key=lambda pair: pair[1].number)
            for entry in note.entries
        ]
        decisions += [
            {"finding": note.key, **entry, "gone": vars(note.claim.finding)}
            for note in self.strays
            for entry in note.entries
        ]
        more = {
            "details": {name: self.row[name] for name in DETAILS if self.row[name]},
            "decisions": decisions,
            "corrections": [one.as_json() for one in self.corrections],
        }
        return self.amended.as_json() | {name: value for name, value in more.items() if value}


def load(connection: sqlite3.Connection, recording: int) -> Reviewed | None:
    query = "SELECT * FROM recordings JOIN reports ON recording = id WHERE id = ?"
    row = connection.execute(query, (recording,)).fetchone()
    if row is None:
        return None
    original = replace(Report.from_json(json.loads(row["report"])), file=row["path"])
    report = replace(Report.from_json(json.loads(row["corrected"])), file=row["path"]) if row["corrected"] else original
    notes, corrections = read_notes(connection, recording, row["hash"], original)
    if not notes:
        return Reviewed(dict(row), report, corrections=corrections)
    placed = {number: note.claim for number, note in notes.items() if note.is_placed}
    matched = {index: notes.pop(number) for index, number in match(placed, claims_of(report)).items()}
    for note in [note for note in notes.values() if note.is_added and note.is_placed and not report.error]:
        matched[len(report.findings)] = notes.pop(note.number)
        report = _with_added(report, note.claim)
    strays = [note for note in notes.values() if note.decision or any(entry["comment"] for entry in note.entries)]
    return Reviewed(dict(row), report, matched, strays, corrections)


def turn_at(report: Report, place: Place) -> int | None:
    near = {index: turn for index, turn in enumerate(map(Place.of, report.utterances)) if place.overlaps(turn)}
    return max(near, key=lambda index: (place.share_in(near[index]), place.likeness(near[index])), default=None)


def _with_added(report: Report, claim: Claim) -> Report:
    turn = turn_at(report, claim.turn)
    span = claim.finding.span if turn is not None and report.utterances[turn].text == claim.turn.text else None
    finding = replace(claim.finding, utterance=turn, span=span)
    owner = next((one for one in report.exchanges if turn in one.utterances), None)
    exchanges = (replace(one, findings=(*one.findings, finding)) if one is owner else one for one in report.exchanges)
    return replace(report, findings=(*report.findings, finding), exchanges=tuple(exchanges))


def refresh(connection: sqlite3.Connection, recording: int, *, has_new_turns: bool = True) -> None:
    """Rebuilds the rows that queries read, from the stored report and the review."""
    reviewed = load(connection, recording)
    assert reviewed
    report, amended = reviewed.report, reviewed.amended
    verdicts = [exchange.verdict for exchange in amended.exchanges]
    # Talk that nobody could make out may have been an exchange too.
    owned = {id(finding) for exchange in amended.exchanges for finding in exchange.findings}
    verdicts += [verdict_of([finding]) for finding in amended.findings if id(finding) not in owned]
    counts = len(verdicts), verdicts.count("violation"), verdicts.count("unclear")
    connection.execute(
        "UPDATE recordings SET verdict = ?, error = ?, duration = ?, exchanges = ?, violations = ?, unclear = ? "
        "WHERE id = ?",
        (amended.verdict, report.error, report.duration, *counts, recording),
    )
    for table in ("findings", "strays"):
        connection.execute(f"DELETE FROM {table} WHERE recording = ?", (recording,))
    for place, claim in enumerate(claims_of(report)):
        f, said, note = claim.finding, claim.turn.text, reviewed.notes.get(place)
        about = recording, place, reviewed.keys[place], f.code, f.degree, f.certainty, reviewed.decision(f)
        texts = f.expected, f.heard, f.message, f.source, fold(f"{f.code} {f.message} {said} {f.phrase}")
        more = f.talk, note and note.number, bool(note and note.is_added), said, *claim.clip
        row = *about, f.start, f.end, f.line, f.role, *texts, *more
        connection.execute(f"INSERT INTO findings VALUES ({', '.join('?' * len(row))})", row)
    strays = [(recording, note.number, note.decision) for note in reviewed.strays]
    connection.executemany("INSERT INTO strays VALUES (?, ?, ?)", strays)
    if has_new_turns:
        index_turns(connection, recording, report.utterances)


def now() -> str:
    return datetime.now().astimezone().isoformat(timespec="seconds")


@contextmanager
def reviewing(connection: sqlite3.Connection, recording: int, who: str) -> Iterator[Reviewed]:
    """One transaction for a reviewer's change. Copies of the recording share it."""
    if not who.strip():
        raise RadiocheckError(tr("a decision needs the name of whoever makes it"))
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        reviewed = load(connection, recording)
        if reviewed is None:
            raise RadiocheckError(tr("No such recording in this audit."))
        yield reviewed
        for one in sharing(connection, recording):
            refresh(connection, one, has_new_turns=False)


def sharing(connection: sqlite3.Connection, recording: int) -> list[int]:
    """This recording, and those that have or once had content that it has or once had."""
    query = """
        WITH own AS (SELECT hash FROM recordings WHERE id = ?1 AND hash != ''
                     UNION SELECT hash FROM versions WHERE recording = ?1)
        SELECT ?1 UNION SELECT id FROM recordings WHERE hash IN own
        UNION SELECT recording FROM versions WHERE hash IN own"""
    return [row[0] for row in connection.execute(query, (recording,))]


def new_note(connection: sqlite3.Connection, content: str, kind: str, subject: Mapping[str, Any]) -> int:
    row = content, kind, json.dumps(subject, ensure_ascii=False)
    return int(connection.execute("INSERT INTO notes VALUES (NULL, ?, ?, ?)", row).lastrowid or 0)


def _record(
    connection: sqlite3.Connection, content: str, note: int, key: str, decision: str | None, comment: str, who: str
) -> None:
    entry = content, key, decision, comment.strip(), who.strip(), now(), note
    connection.execute("INSERT INTO decisions VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", entry)


def decide(
    connection: sqlite3.Connection,
    recording: int,
    key: str,
    decision: str | None,
    comment: str,
    who: str,
    heard: str | None = None,
) -> None:
    """Records a decision, a comment or both. `heard` is what the reviewer's page quoted, in case it is out of date.

    To confirm a finding that is gone brings it back as the reviewer's own.
    """
    if decision not in (None, *DECISIONS) or not (decision or comment.strip()):
        raise RadiocheckError(tr("give a comment, or one of the decisions {known}", known=", ".join(DECISIONS)))
    with reviewing(connection, recording, who) as reviewed:
        content, stray = reviewed.row["hash"], next((one for one in reviewed.strays if one.handle == key), None)
        index = reviewed.keys.index(key) if key in reviewed.keys else None
        if stray:
            number, key = stray.number, stray.key
            if decision == "confirmed" and not stray.is_placed:
                raise RadiocheckError(tr("this turn is no longer in the file, so its finding cannot be brought back"))
            if decision == "confirmed":
                connection.execute("UPDATE notes SET kind = 'added' WHERE id = ?", (number,))
        elif index is None or heard not in (None, reviewed.report.findings[index].heard):
            raise RadiocheckError(tr("this finding is gone after a new audit; reload the page"))
        elif index in reviewed.notes:
            number = reviewed.notes[index].number
        else:
            number = new_note(connection, content, "finding", claims_of(reviewed.report)[index].as_json())
        _record(connection, content, number, key, decision, comment, who)


def add_finding(connection: sqlite3.Connection, recording: int, claim: Claim, comment: str, who: str) -> None:
    """A fault that the rules missed. It counts as confirmed until someone dismisses it."""
    with reviewing(connection, recording, who) as reviewed:
        if reviewed.report.error:
            raise RadiocheckError(tr("this file could not be read, so it takes no findings"))
        if match({0: claim}, claims_of(reviewed.report)):
            raise RadiocheckError(tr("this turn already has that finding; confirm it instead"))
        number = new_note(connection, reviewed.row["hash"], "added", claim.as_json())
        key = keys_of(_with_added(reviewed.report, claim))[-1]
        _record(connection, reviewed.row["hash"], number, key, "confirmed", comment, who)
