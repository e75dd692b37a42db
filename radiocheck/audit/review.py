"""Stored reports, and the auditors' decisions that amend them."""

import json
import sqlite3
from collections.abc import Mapping
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Any

from radiocheck.audit.details import DETAILS
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.results import Finding, Report, verdict_of
from radiocheck.language.sounds import fold

DECISIONS = ("confirmed", "dismissed", "open")
"""`open` takes a decision back."""


def key_of(report: Report, finding: Finding) -> str:
    """Names the claim that a finding makes, in terms that a new audit repeats."""
    turn = report.utterances[finding.utterance] if finding.utterance is not None else finding
    place = f"line {turn.line}" if turn.line else f"{turn.start or 0:.0f} s"
    return "|".join((finding.code, place, fold(finding.expected or finding.heard)))


@dataclass(frozen=True)
class Reviewed:
    row: Mapping[str, Any]
    report: Report
    """As the audit left it."""
    history: Mapping[str, list[dict[str, Any]]]
    """Decisions and comments by finding key, oldest first."""

    def decision(self, finding: Finding) -> str | None:
        entries = self.history.get(key_of(self.report, finding), ())
        latest = next((entry["decision"] for entry in reversed(entries) if entry["decision"]), None)
        return None if latest == "open" else latest

    @property
    def amended(self) -> Report:
        """Dismissed findings are gone, and those that an auditor confirmed are confirmed."""
        if not self.history:
            return self.report
        decided = {id(finding): (finding, self.decision(finding)) for finding in self.report.findings}
        kept = {
            place: replace(finding, certainty="confirmed") if decision else finding
            for place, (finding, decision) in decided.items()
            if decision != "dismissed"
        }
        owned = [tuple(kept[id(f)] for f in exchange.findings if id(f) in kept) for exchange in self.report.exchanges]
        exchanges = [
            replace(e, findings=own, verdict=verdict_of(own))
            for e, own in zip(self.report.exchanges, owned, strict=True)
        ]
        return replace(self.report, findings=tuple(kept.values()), exchanges=tuple(exchanges))

    def as_json(self) -> dict[str, Any]:
        details = {name: self.row[name] for name in DETAILS if self.row[name]}
        decisions = [{"finding": key, **entry} for key, entries in self.history.items() for entry in entries]
        return self.amended.as_json() | {
            name: more for name, more in (("details", details), ("decisions", decisions)) if more
        }


def load(connection: sqlite3.Connection, recording: int) -> Reviewed | None:
    query = "SELECT * FROM recordings JOIN reports ON recording = id WHERE id = ?"
    row = connection.execute(query, (recording,)).fetchone()
    if row is None:
        return None
    history: dict[str, list[dict[str, Any]]] = {}
    for entry in connection.execute("SELECT * FROM decisions WHERE hash = ? ORDER BY id", (row["hash"],)):
        history.setdefault(entry["key"], []).append(
            {name: entry[name] for name in ("decision", "comment", "who", "at")}
        )
    return Reviewed(dict(row), replace(Report.from_json(json.loads(row["report"])), file=row["path"]), history)


def refresh(connection: sqlite3.Connection, recording: int) -> None:
    """Rebuilds the rows that queries read, from the stored report and the decisions."""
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
    connection.execute("DELETE FROM findings WHERE recording = ?", (recording,))
    for place, f in enumerate(report.findings):
        said = report.utterances[f.utterance].text if f.utterance is not None else ""
        texts = f.expected, f.heard, f.message, f.source, fold(f"{f.code} {f.message} {said} {f.phrase}")
        row = (
            recording,
            place,
            key_of(report, f),
            f.code,
            f.degree,
            f.certainty,
            reviewed.decision(f),
            f.start,
            f.end,
            f.line,
            f.role,
            *texts,
        )
        connection.execute(f"INSERT INTO findings VALUES ({', '.join('?' * len(row))})", row)


def decide(
    connection: sqlite3.Connection, recording: int, key: str, decision: str | None, comment: str, who: str
) -> None:
    """Records a decision, a comment or both. Copies of the recording share it."""
    if decision not in (None, *DECISIONS) or not (decision or comment.strip()):
        raise RadiocheckError(f"give a comment, or one of the decisions {', '.join(DECISIONS)}")
    if not who.strip():
        raise RadiocheckError("a decision needs the name of whoever makes it")
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        query = "SELECT hash FROM recordings JOIN findings ON recording = id WHERE id = ? AND key = ?"
        found = connection.execute(query, (recording, key)).fetchone()
        if found is None:
            raise RadiocheckError("this finding is gone after a new audit; reload the page")
        now = datetime.now().astimezone().isoformat(timespec="seconds")
        entry = found["hash"], key, decision, comment.strip(), who.strip(), now
        connection.execute("INSERT INTO decisions VALUES (NULL, ?, ?, ?, ?, ?, ?)", entry)
        for copy in connection.execute("SELECT id FROM recordings WHERE hash = ?", (found["hash"],)).fetchall():
            refresh(connection, copy["id"])
