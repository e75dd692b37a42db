"""What the auditor's views share: the database, the filters, the background work and the checks on a request."""

import sqlite3
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

from flask import Flask, abort, current_app, request
from werkzeug.exceptions import Forbidden

from radiocheck.audit import batches, queries, review
from radiocheck.audit.database import connect
from radiocheck.audit.desk import Desk
from radiocheck.audit.queries import Filter
from radiocheck.core.labels import tr
from radiocheck.web.site import Site, site

PAGE_SIZE, LONGEST_TEXT = 50, 5_000
NUMBER = "<int(max=9999999999):number>"
_FILTERS = ("crew", "channel", "since", "until", "code", "degree", "status", "search", "recording")


def database() -> AbstractContextManager[sqlite3.Connection]:
    return connect(site().database or abort(404, tr("No audit is open. Start the server with --db FILE.")))


def open_desk(app: Flask) -> None:
    """Resumes what a killed server left unfinished."""
    settings: Site = app.config["SITE"]

    def refusal(path: Path) -> str:
        """A link inside an allowed folder may lead out of it."""
        try:
            settings.allowed(path)
        except Forbidden as error:
            return str(error.description)
        return ""

    if settings.database:
        app.extensions["desk"] = Desk(settings.database, settings.checker, refusal, lambda: settings.model.wait())
        app.extensions["desk"].wake()


def desk() -> Desk:
    own: Desk | None = current_app.extensions.get("desk")
    return own or abort(404, tr("No audit is open. Start the server with --db FILE."))


def uploads_folder() -> Path:
    return site().data / "uploads"


def batch_or_404(connection: sqlite3.Connection, number: int) -> batches.Batch:
    return batches.get(connection, min(abs(number), 2**62)) or abort(404, tr("There is no such check."))


def reviewed_or_404(number: int) -> review.Reviewed:
    with database() as connection:
        return review.load(connection, number) or abort(404, tr("No such recording in this audit."))


def chosen(connection: sqlite3.Connection, **defaults: str) -> Filter:
    given = {name: request.args[name].strip() for name in _FILTERS if request.args.get(name)}
    batch = request.args.get("batch", type=int)
    return Filter(**defaults | given, folder=batch_or_404(connection, batch).folder if batch else None)


def listing(connection: sqlite3.Connection, wanted: Filter) -> dict[str, Any]:
    """What a page with filters and page numbers needs."""
    return {
        "chosen": wanted,
        "batch": request.args.get("batch", "") if wanted.folder else "",
        "choices": {name: queries.known_values(connection, name) for name in ("crew", "channel")},
        "number": page_number(),
        "size": PAGE_SIZE,
    }


def page_number() -> int:
    return min(max(1, request.args.get("page", 1, int)), 1_000_000)


def offset() -> int:
    return (page_number() - 1) * PAGE_SIZE


def sent(*names: str) -> dict[str, str | None]:
    """These fields of the request's JSON, each text or None."""
    given = request.get_json()
    values = {name: given.get(name) for name in names} if isinstance(given, dict) else None
    if values is None or not all(one is None or _is_text(one) for one in values.values()):
        abort(400, tr("Send {names} as text of at most {n} characters.", names=", ".join(names), n=LONGEST_TEXT))
    return values


def _is_text(value: object) -> bool:
    # JSON can spell half of a surrogate pair, which is not text.
    return isinstance(value, str) and len(value) <= LONGEST_TEXT and not any("\ud800" <= c <= "\udfff" for c in value)
