"""A recording's page: its sound, decisions on its findings, corrections of its turns and added findings."""

import io
import re
from collections import defaultdict
from contextlib import suppress
from pathlib import Path
from typing import Any

from flask import Blueprint, abort, jsonify, request, send_file
from werkzeug.wrappers import Response

from radiocheck.audio.decode import read_clip
from radiocheck.audio.wav import playable
from radiocheck.audio.waveform import waveform
from radiocheck.audit import corrections, review
from radiocheck.audit.additions import UNHEARD_CODES, Addition, quoted_by
from radiocheck.audit.claims import claims_of
from radiocheck.audit.notes import Note
from radiocheck.audit.paths import is_there
from radiocheck.audit.places import Place
from radiocheck.audit.store import audited_file
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.talks import talk_title
from radiocheck.web.audit_site import NUMBER, database, desk, reviewed_or_404, sent
from radiocheck.web.site import language, page, site, tables

views = Blueprint("recording", __name__, url_prefix=f"/recordings/{NUMBER}")
_LONGEST_CLIP = 300.0


def shown_note(recording: int, note: Note) -> dict[str, Any]:
    """A note whose finding is gone, as the finding that it was."""
    own = {"recording": recording, "place": f"gone-{note.number}", "key": note.handle, "history": note.entries}
    state = {"status": note.decision or "open", "decision": note.decision, "is_placed": note.is_placed}
    return tables().worded(
        vars(note.claim.finding) | own | state | {"said": note.claim.turn.text, "clip": note.claim.clip}
    )


def _shown_findings(reviewed: review.Reviewed) -> list[dict[str, Any]]:
    shown = []
    for place, claim in enumerate(claims_of(reviewed.report)):
        finding, note, decision = claim.finding, reviewed.notes.get(place), reviewed.decision(claim.finding)
        own = {"recording": reviewed.row["id"], "place": place, "key": reviewed.keys[place], "decision": decision}
        state = {"history": note.entries if note else [], "is_added": bool(note and note.is_added), "clip": claim.clip}
        shown.append(tables().worded(vars(finding) | own | state | {"status": decision or finding.certainty}))
    return shown


def _talks(reviewed: review.Reviewed, findings: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Each talk's turns, whistles and findings as rows in order of time, a turn beside its own findings."""
    report, of_turn = reviewed.report, defaultdict(list)
    rows: dict[str | None, list[dict[str, Any]]] = {talk: [] for talk in report.talks or [None]}
    for finding in findings:
        of_turn[finding["utterance"]].append(finding)
    for index, said in enumerate(report.utterances):
        fix = next((one for one in reversed(reviewed.corrections) if one.is_about(Place.of(said))), None)
        row = {"start": said.start, "index": index, "said": said, "findings": of_turn[index]}
        rows.setdefault(said.talk, []).append(row | {"correction": fix if fix and fix.is_in_force else None})
    for signal in report.signals:
        rows.setdefault(getattr(signal, "talk", None), []).append(
            {"start": signal.start, "signal": signal, "findings": []}
        )
    for finding in of_turn[None]:
        rows.setdefault(finding["talk"], []).append({"start": finding["start"], "findings": [finding]})
    return [
        {
            "name": talk or "",
            "title": talk_title(talk, language()),
            "rows": sorted(own, key=lambda row: row["start"] or 0) if report.duration else own,
        }
        for talk, own in rows.items()
    ]


@views.get("")
def recording(number: int) -> str:
    reviewed = reviewed_or_404(number)
    findings = _shown_findings(reviewed)
    talks = _talks(reviewed, findings)
    applied = {row["correction"].number for talk in talks for row in talk["rows"] if row.get("correction")}
    if reviewed.row["is_due"]:
        desk().wake()
    return page(
        "recording.html",
        row=reviewed.row,
        report=reviewed.report,
        findings=findings,
        talks=talks,
        strays=[shown_note(number, note) for note in reviewed.strays],
        unapplied=[one for one in reviewed.corrections if (one.text or one.role) and one.number not in applied],
        rules=quoted_by(site().checker.book, language()),
        unheard=UNHEARD_CODES,
        user="",
    )


def _audited_file(reviewed: review.Reviewed) -> Path:
    """Only the very content that was audited is ever served."""
    try:
        return audited_file(reviewed.row)
    except RadiocheckError as error:
        abort(409 if is_there(reviewed.row["path"]) else 404, str(error))


def _sound(number: int) -> tuple[Path, float, str | None, str | None]:
    reviewed = reviewed_or_404(number)
    duration = reviewed.report.duration or abort(404, tr("This file has no audio."))
    return _audited_file(reviewed), duration, reviewed.row["raw"], request.args.get("talk") or None


@views.get("/clip")
def clip(number: int) -> Response:
    path, duration, raw, talk = _sound(number)
    start, end = request.args.get("start", 0.0, float), request.args.get("end", _LONGEST_CLIP, float)
    if not 0 <= start < end or start > duration:
        abort(400, tr("The clip lies outside the recording."))
    samples = read_clip(path, start, min(end, start + _LONGEST_CLIP), raw, talk=talk)
    return send_file(io.BytesIO(playable(samples)), "audio/wav", conditional=True)


@views.get("/waveform")
def peaks(number: int) -> Response:
    path, duration, raw, talk = _sound(number)
    return jsonify(waveform(path, duration, raw, talk=talk))


@views.post("/decisions")
def decide(number: int) -> Response:
    given = sent("key", "decision", "comment", "who", "heard")
    key, comment, who = (given[name] or "" for name in ("key", "comment", "who"))
    with database() as connection:
        review.decide(connection, number, key, given["decision"] or None, comment, who, given["heard"])
    reviewed = reviewed_or_404(number)
    verdict = {"verdict": reviewed.row["verdict"], "verdict_name": tables().say(reviewed.row["verdict"])}
    shown = next((one for one in _shown_findings(reviewed) if one["key"] == key), None)
    if shown is None:  # It was a note whose finding is gone, and the page has to be laid out anew.
        return jsonify(verdict)
    history = page("history.html", history=shown["history"])
    return jsonify(
        verdict | {"history": history} | {name: shown[name] for name in ("status", "status_name", "decision")}
    )


def _whole(text: str | None) -> int | None:
    if text and not re.fullmatch(r"[0-9]{1,9}", text):
        abort(400, tr("«{text}» is not a number.", text=text[:20]))
    return int(text) if text else None


@views.post("/corrections")
def correct(number: int) -> Response:
    given = sent("turn", "shown", "text", "role", "who")
    turn, role = _whole(given["turn"]), given["role"] or None
    if role:
        site().checker.book.check_role(role)
    # The exchange is judged again from the file.
    _audited_file(reviewed_or_404(number))
    with database() as connection:
        corrections.correct(
            connection, number, -1 if turn is None else turn, given["text"], role, given["who"] or "", given["shown"]
        )
    desk().wake()
    return state(number)


@views.get("/state")
def state(number: int) -> Response:
    with database() as connection:
        row = connection.execute("SELECT is_due, failure FROM reports WHERE recording = ?", (number,)).fetchone()
    return jsonify(is_judging=bool(row and row["is_due"] and not row["failure"]))


@views.post("/state")
def judge_again(number: int) -> Response:
    with database() as connection:
        corrections.retry(connection, number)
    desk().wake()
    return state(number)


def _seconds(clock: str | None) -> float | None:
    """«85», «1:25» or «1:01:25»."""
    with suppress(ValueError):
        parts = (clock or "").replace(",", ".").split(":")[-3:]
        return sum(float(part) * 60.0**power for power, part in enumerate(reversed(parts)))
    return None


@views.post("/findings")
def add_finding(number: int) -> Response:
    given = sent("code", "degree", "role", "expected", "heard", "turn", "shown", "time", "talk", "comment", "who")
    code, expected, heard, comment, who = (
        given[name] or "" for name in ("code", "expected", "heard", "comment", "who")
    )
    addition = Addition(
        code,
        _whole(given["degree"]),
        given["role"] or None,
        expected,
        heard,
        _whole(given["turn"]),
        given["shown"],
        _seconds(given["time"]),
        given["talk"] or None,
    )
    claim = addition.claim(reviewed_or_404(number).report, site().checker.book, language())
    with database() as connection:
        review.add_finding(connection, number, claim, comment, who)
    return jsonify(place=len(reviewed_or_404(number).report.findings) - 1)
