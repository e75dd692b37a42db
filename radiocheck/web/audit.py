"""The auditor's pages: the queue, a recording, decisions, charts and downloads."""

import getpass
import io
import sqlite3
from contextlib import AbstractContextManager, suppress
from dataclasses import fields
from pathlib import Path

from flask import Blueprint, abort, jsonify, redirect, request, send_file
from werkzeug.wrappers import Response

from radiocheck.audio.decode import read_clip
from radiocheck.audio.wav import playable
from radiocheck.audio.waveform import waveform
from radiocheck.audit import queries, review
from radiocheck.audit.database import connect
from radiocheck.audit.queries import Filter
from radiocheck.audit.store import content_hash
from radiocheck.report.exports import export
from radiocheck.web.site import page, site, tables

views = Blueprint("audit", __name__)
_PAGE_SIZE, _LONGEST_CLIP, _LONGEST_COMMENT = 50, 300.0, 5_000
_RECORDING = "/recordings/<int(max=9999999999):number>"


def _database() -> AbstractContextManager[sqlite3.Connection]:
    return connect(site().database or abort(404, "No audit is open. Start the server with --db FILE."))


def _chosen(status: str = "") -> Filter:
    return Filter(
        **{"status": status}
        | {f.name: request.args[f.name].strip() for f in fields(Filter) if request.args.get(f.name)}
    )


def _choices(connection: sqlite3.Connection) -> dict[str, list[str]]:
    return {name: queries.known_values(connection, name) for name in ("crew", "channel")}


def _page_number() -> int:
    return min(max(1, request.args.get("page", 1, int)), 1_000_000)


def _user() -> str:
    """The name offered to a reviewer who sits at the server itself."""
    with suppress(OSError, KeyError):
        return getpass.getuser() if request.remote_addr in ("127.0.0.1", "::1") else ""
    return ""


def _reviewed(number: int) -> review.Reviewed:
    with _database() as connection:
        return review.load(connection, number) or abort(404, "No such recording in this audit.")


@views.get("/")
def queue() -> str | Response:
    if site().database is None:
        return redirect("/practice")
    chosen, number = _chosen("open"), _page_number()
    with _database() as connection:
        rows = list(
            map(tables().worded, queries.worst_first(connection, chosen, _PAGE_SIZE, (number - 1) * _PAGE_SIZE))
        )
        count, choices = queries.count_findings(connection, chosen), _choices(connection)
    return page(
        "queue.html",
        findings=rows,
        count=count,
        chosen=chosen,
        choices=choices,
        number=number,
        size=_PAGE_SIZE,
        user=_user(),
    )


@views.get("/recordings")
def recordings() -> str:
    chosen, number = _chosen(), _page_number()
    with _database() as connection:
        rows, choices = queries.recordings(connection, chosen), _choices(connection)
    shown = rows[(number - 1) * _PAGE_SIZE : number * _PAGE_SIZE]
    return page(
        "recordings.html", rows=shown, count=len(rows), chosen=chosen, choices=choices, number=number, size=_PAGE_SIZE
    )


@views.get("/charts")
def charts() -> str:
    chosen = _chosen()
    with _database() as connection:
        return page(
            "charts.html", summary=queries.summarise(connection, chosen), chosen=chosen, choices=_choices(connection)
        )


@views.get("/report.<any(csv, xlsx, html):kind>")
def download(kind: str) -> Response:
    with _database() as connection:
        content = export(connection, _chosen(), tables(), kind)
    return send_file(io.BytesIO(content), as_attachment=True, download_name=f"report.{kind}")


@views.get(_RECORDING)
def recording(number: int) -> str:
    reviewed = _reviewed(number)
    report = reviewed.report
    findings = []
    for place, finding in enumerate(report.findings):
        key, status = review.key_of(report, finding), reviewed.decision(finding) or finding.certainty
        own = {
            "recording": number,
            "place": place,
            "key": key,
            "status": status,
            "history": reviewed.history.get(key, []),
        }
        findings.append(tables().worded(vars(finding) | own))
    return page("recording.html", row=reviewed.row, report=report, findings=findings, user=_user())


def _audited_file(reviewed: review.Reviewed) -> Path:
    """Only the very content that was audited is ever served."""
    path, row = Path(reviewed.row["path"]), reviewed.row
    if not reviewed.report.duration:
        abort(404, "This file has no audio.")
    if not path.is_file():
        abort(404, "The recording has been moved or deleted. Run the audit again.")
    status = path.stat()
    if (status.st_size, status.st_mtime_ns) != (row["size"], row["modified"]) and content_hash(path) != row["hash"]:
        abort(409, "The recording has changed since the audit. Run the audit again.")
    return path


@views.get(f"{_RECORDING}/clip")
def clip(number: int) -> Response:
    reviewed = _reviewed(number)
    path = _audited_file(reviewed)
    start, end = request.args.get("start", 0.0, float), request.args.get("end", _LONGEST_CLIP, float)
    if not 0 <= start < end or start > (reviewed.report.duration or 0):
        abort(400, "The clip lies outside the recording.")
    samples = read_clip(path, start, min(end, start + _LONGEST_CLIP), reviewed.row["raw"])
    return send_file(io.BytesIO(playable(samples)), "audio/wav", conditional=True)


@views.get(f"{_RECORDING}/waveform")
def peaks(number: int) -> Response:
    reviewed = _reviewed(number)
    return jsonify(waveform(_audited_file(reviewed), reviewed.report.duration or 0, reviewed.row["raw"]))


@views.post(f"{_RECORDING}/decisions")
def decide(number: int) -> Response:
    given = request.get_json()
    texts = (
        [given.get(name) or "" for name in ("key", "decision", "comment", "who")] if isinstance(given, dict) else [None]
    )
    if not all(isinstance(text, str) and len(text) <= _LONGEST_COMMENT for text in texts):
        abort(400, f"Send key, decision, comment and who as text of at most {_LONGEST_COMMENT} characters.")
    key, decision, comment, who = map(str, texts)
    with _database() as connection:
        review.decide(connection, number, key, decision or None, comment, who)
    reviewed, say = _reviewed(number), tables().say
    finding = next(one for one in reviewed.report.findings if review.key_of(reviewed.report, one) == key)
    status, verdict = reviewed.decision(finding) or finding.certainty, reviewed.row["verdict"]
    history = page("history.html", history=reviewed.history[key])
    return jsonify(status=status, status_name=say(status), verdict=verdict, verdict_name=say(verdict), history=history)
