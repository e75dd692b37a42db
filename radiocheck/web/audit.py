"""The auditor's lists: the queue, the recordings, the search, the charts and the downloads."""

import io
import tempfile
import zipfile
from dataclasses import replace

from flask import Blueprint, abort, redirect, request, send_file
from werkzeug.wrappers import Response

from radiocheck.audit import clips, queries, review
from radiocheck.audit.additions import UNHEARD_CODES
from radiocheck.audit.corrections import corrected_recordings
from radiocheck.audit.search import find_turns
from radiocheck.core.labels import tr
from radiocheck.report.exports import export
from radiocheck.web import audit_acts, audit_intake, audit_recording
from radiocheck.web.audit_recording import shown_note
from radiocheck.web.audit_site import PAGE_SIZE, chosen, database, listing, offset, open_desk
from radiocheck.web.site import page, site, tables

views = Blueprint("audit", __name__)
for _part in (audit_intake, audit_recording, audit_acts):
    views.register_blueprint(_part.views)
views.record_once(lambda state: open_desk(state.app))  # type: ignore[arg-type]


@views.get("/")
def queue() -> str | Response:
    if site().database is None:
        return redirect("/practice")
    with database() as connection:
        wanted = chosen(connection, status="open")
        return page(
            "queue.html",
            findings=list(map(tables().worded, queries.worst_first(connection, wanted, PAGE_SIZE, offset()))),
            count=queries.count_findings(connection, wanted),
            strays=queries.count_strays(connection),
            is_empty=not connection.execute("SELECT 1 FROM recordings").fetchone(),
            unheard=UNHEARD_CODES,
            user="",
            **listing(connection, wanted),
        )


@views.get("/recordings")
def recordings() -> str:
    with database() as connection:
        wanted, verdict = chosen(connection), request.args.get("verdict", "")
        rows = [row for row in queries.recordings(connection, wanted) if verdict in ("", row["verdict"])]
        shown = rows[offset() : offset() + PAGE_SIZE]
        return page("recordings.html", rows=shown, count=len(rows), verdict=verdict, **listing(connection, wanted))


@views.get("/search")
def search() -> str:
    with database() as connection:
        wanted, role = chosen(connection), request.args.get("role", "")
        count, turns = find_turns(connection, wanted.search, wanted.of_recordings(), role, PAGE_SIZE, offset())
        return page("audit-search.html", turns=turns, count=count, role=role, **listing(connection, wanted))


@views.get("/charts")
def charts() -> str:
    with database() as connection:
        wanted = chosen(connection)
        return page("charts.html", summary=queries.summarise(connection, wanted), **listing(connection, wanted))


@views.get("/report.<any(csv, xlsx, html):kind>")
def download(kind: str) -> Response:
    with database() as connection:
        content = export(connection, chosen(connection), tables(), kind)
    return send_file(io.BytesIO(content), as_attachment=True, download_name=f"report.{kind}")


@views.get("/strays")
def strays() -> str:
    """Decisions whose finding is gone."""
    with database() as connection:
        numbers = queries.recordings_with_strays(connection)
        loaded = filter(None, (review.load(connection, one) for one in numbers[offset() : offset() + PAGE_SIZE]))
        groups = [(one.row, [shown_note(one.row["id"], note) for note in one.strays]) for one in loaded]
        homeless = [shown_note(0, replace(note, is_placed=False)) for note in queries.homeless_notes(connection)]
        shared = listing(connection, queries.Filter())
    return page("audit-strays.html", groups=groups, homeless=homeless, count=len(numbers), user="", **shared)


@views.get("/corrections")
def corrections() -> str:
    with database() as connection:
        rows = {
            one.number: {
                "row": {**reviewed.row, "report": ""},
                "turn": one,
                "teaches": clips.is_teachable(reviewed, one),
            }
            for reviewed in corrected_recordings(connection)
            for one in reviewed.corrections
            if one.text or one.role
        }
        shared = listing(connection, queries.Filter())
    newest = [rows[number] for number in sorted(rows, reverse=True)]
    return page(
        "audit-corrections.html",
        rows=newest[offset() : offset() + PAGE_SIZE],
        count=len(newest),
        teaching=sum(1 for row in newest if row["teaches"]),
        **shared,
    )


@views.get("/corrections.zip")
def tuning_folder() -> Response:
    file = tempfile.TemporaryFile()  # noqa: SIM115 - the response closes it
    with database() as connection, zipfile.ZipFile(file, "w") as archive:
        counts = clips.write_clips(corrected_recordings(connection), archive.writestr)
    if not counts["written"]:
        file.close()
        abort(
            404, clips.outcome(counts) if counts["lost"] else tr("No turn of a sound recording has been corrected yet.")
        )
    file.seek(0)
    return send_file(file, "application/zip", as_attachment=True, download_name="corrected-turns.zip")
