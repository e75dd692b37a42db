"""The act: the findings that a reviewer upheld for one recording or one crew, to print and sign."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date, datetime, timedelta
from typing import Any

from flask import Blueprint, abort, redirect
from werkzeug.wrappers import Response

from radiocheck.audit import queries
from radiocheck.audit.queries import Filter
from radiocheck.core.labels import tr
from radiocheck.web.audit_site import chosen, database, listing
from radiocheck.web.site import page, tables

views = Blueprint("acts", __name__)


@views.get("/acts")
def acts() -> str:
    with database() as connection:
        wanted = chosen(connection)
        return page("audit-acts.html", crews=queries.review_by_crew(connection, wanted), **listing(connection, wanted))


def _said_at(finding: Mapping[str, Any]) -> str:
    """By the clock, where the recording's name says when it began."""
    if not (finding["day"] and finding["time"]) or finding["start"] is None:
        return str(finding["day"])
    began = datetime.fromisoformat(f"{finding['day']} {finding['time']}")
    return (began + timedelta(seconds=int(finding["start"]))).isoformat(" ")


@views.get("/act")
def act() -> str | Response:
    with database() as connection:
        given = chosen(connection)
        if not (given.crew or given.recording):
            return redirect("/acts")
        # An act answers for all the findings of its recordings, so it takes no filter on findings.
        wanted = Filter(
            given.crew, given.channel, given.since, given.until, recording=given.recording, folder=given.folder
        )
        files = queries.recordings(connection, wanted) or abort(404, tr("No such recording in this audit."))
        upheld = queries.worst_first(connection, replace(wanted, status="upheld"))
        findings = [tables().worded(one) | {"moment": _said_at(one)} for one in upheld]
        counts = {
            name: queries.count_findings(connection, replace(wanted, status=name)) for name in ("open", "dismissed")
        }
        counts["gone"] = queries.count_upheld_strays(connection, wanted)
        reviewers = {one["decided_by"] for one in queries.worst_first(connection, replace(wanted, status="all"))}
        total = queries.summarise(connection, wanted).total
    return page(
        "audit-act.html",
        chosen=wanted,
        files=sorted(files, key=lambda row: (row["day"], row["time"], row["path"])),
        findings=sorted(findings, key=lambda one: (one["moment"], one["path"], one["start"] or 0, one["line"] or 0)),
        counts=counts,
        total=total,
        reviewers=sorted(reviewers - {None}),
        today=date.today().isoformat(),
    )
