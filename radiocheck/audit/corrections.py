"""A reviewer's corrections of turns, and judging a recording again with them. The original report stays."""

import json
import re
import sqlite3
from collections.abc import Callable, Iterator, Sequence
from dataclasses import asdict, replace
from typing import Any

from radiocheck.audit import review
from radiocheck.audit.notes import Correction
from radiocheck.audit.places import Place
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Speech
from radiocheck.core.labels import tr
from radiocheck.core.limits import LONGEST_LINE
from radiocheck.core.results import Report

UNHEARD = re.compile(r"[\[(<](?:неразборчиво|нрзб\.?|unintelligible|…|\.\.\.)[\])>]", re.I)
Amend = Callable[[Speech, str | None], Speech]


def turn_shown(report: Report, index: int, words: str | None) -> Place:
    """The turn that a reviewer's page showed with these words."""
    if not 0 <= index < len(report.utterances) or words not in (None, report.utterances[index].text):
        raise RadiocheckError(tr("this turn has changed; reload the page"))
    return Place.of(report.utterances[index])


def correct(
    connection: sqlite3.Connection,
    recording: int,
    index: int,
    text: str | None,
    role: str | None,
    who: str,
    shown: str | None = None,
) -> None:
    """Saves a turn's right words, role or both, and marks the recording to be judged again.

    None keeps what the turn has now; None for both takes the correction back.
    """
    text = " ".join(text.split()) if text is not None else None
    if text is not None and not 0 < len(text) <= LONGEST_LINE:
        raise RadiocheckError(tr("write the turn's words, at most {n} characters", n=LONGEST_LINE))
    with review.reviewing(connection, recording, who) as reviewed:
        turn = turn_shown(reviewed.report, index, shown)
        said = reviewed.report.utterances[index]
        earlier = next((one for one in reversed(reviewed.corrections) if one.is_about(turn)), None)
        before = (earlier.text, earlier.role) if earlier else (None, None)
        # Words that the reviewer left alone stay the recogniser's, with their doubt.
        text_after = text if text and (text != said.text or before[0] or not said.intelligible) else before[0]
        role_after = role if role and (role != said.role or before[1]) else before[1]
        after = (text_after, role_after) if text or role else (None, None)
        if after == before:
            raise RadiocheckError(tr("nothing was changed"))
        subject = {"turn": asdict(turn), "role": said.role}
        note = earlier.number if earlier else review.new_note(connection, reviewed.row["hash"], "turn", subject)
        connection.execute(
            "INSERT INTO corrections VALUES (NULL, ?, ?, ?, ?, ?)", (note, *after, who.strip(), review.now())
        )
        marked = [(one,) for one in review.sharing(connection, recording)]
        connection.executemany("UPDATE reports SET is_due = 1, failure = NULL WHERE recording = ?", marked)


def amending(corrections: Sequence[Correction]) -> Amend:
    """Corrected words are a person's, so they are as exact as a typed line. Every other turn keeps its audio."""

    def amend(speech: Speech, talk: str | None) -> Speech:
        turn = Place.of_speech(speech, talk)
        one = next((one for one in reversed(corrections) if one.is_about(turn)), None)
        if one and one.role:
            speech = replace(speech, role=one.role, role_source="label", speaker=None)
        if one and one.text:
            is_whole = not UNHEARD.search(one.text)
            speech = replace(speech, text=one.text, intelligible=is_whole, confidence=0.0, evidence=None)
        return speech

    return amend


def judge_again(connection: sqlite3.Connection, recording: int, check: Callable[[Amend], Report]) -> None:
    """Brings the corrected report up to date. A failure is stored, and the next audit tries again."""
    while (reviewed := review.load(connection, recording)) and reviewed.row["is_due"]:
        is_needed = any(one.is_in_force for one in reviewed.corrections) and not reviewed.row["error"]
        report = check(amending(reviewed.corrections)) if is_needed else None
        if report and report.error:
            note_failure(connection, recording, report.error)
            return
        with connection:
            connection.execute("BEGIN IMMEDIATE")
            latest = review.load(connection, recording)
            # A reviewer may have corrected another turn meanwhile.
            if latest and (latest.corrections, latest.row["report"]) == (reviewed.corrections, reviewed.row["report"]):
                stored = report and json.dumps(replace(report, file=latest.row["path"]).as_json(), ensure_ascii=False)
                query = "UPDATE reports SET corrected = ?, is_due = 0, failure = NULL WHERE recording = ?"
                connection.execute(query, (stored, recording))
                review.refresh(connection, recording)


def note_failure(connection: sqlite3.Connection, recording: int, cause: str) -> None:
    with connection:
        connection.execute("UPDATE reports SET failure = ? WHERE recording = ? AND is_due", (cause, recording))


def corrected_recordings(connection: sqlite3.Connection) -> Iterator[review.Reviewed]:
    query = """
        WITH corrected AS (SELECT hash FROM notes WHERE kind = 'turn')
        SELECT id FROM recordings
        WHERE hash IN corrected OR id IN (SELECT recording FROM versions WHERE hash IN corrected) ORDER BY path"""
    yield from filter(None, (review.load(connection, row[0]) for row in connection.execute(query).fetchall()))


def next_due(connection: sqlite3.Connection) -> dict[str, Any] | None:
    query = "SELECT recordings.* FROM reports JOIN recordings ON recording = id WHERE is_due AND failure IS NULL"
    row = connection.execute(query).fetchone()
    return dict(row) if row else None


def retry(connection: sqlite3.Connection, recording: int) -> None:
    with connection:
        connection.execute("UPDATE reports SET failure = NULL WHERE recording = ?", (recording,))
