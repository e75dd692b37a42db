"""Starting an audit in the browser: files or a folder, a roster, and the progress of each check."""

import os
import shutil
import sqlite3
from pathlib import PureWindowsPath

from flask import Blueprint, abort, jsonify, request
from werkzeug.wrappers import Response

from radiocheck.audio.decode import parse_raw
from radiocheck.audit import batches, uploads
from radiocheck.audit.batches import Batch, Choices
from radiocheck.audit.details import Describer
from radiocheck.audit.paths import storable
from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.labels import tr
from radiocheck.core.limits import LARGEST_UPLOAD_BYTES
from radiocheck.files.folders import is_system_folder, may_be_recording
from radiocheck.web.audit_site import NUMBER, batch_or_404, database, desk, sent, uploads_folder
from radiocheck.web.site import language, page, site

views = Blueprint("intake", __name__, url_prefix="/audit")
_BATCH = f"/batches/{NUMBER}"
_BATCHES_SHOWN, _FOLDERS_SHOWN = 20, 1_000


@views.get("")
def home() -> str:
    desk().wake()
    limits = {"file": LARGEST_UPLOAD_BYTES, "files": uploads.MOST_FILES, "bytes": uploads.MOST_BYTES}
    return page("audit-home.html", roots=site().roots, limits=limits, options=site().checker.options)


@views.get("/batches")
def progress() -> str:
    running = desk().progress
    with database() as connection:
        latest = (one for one in batches.latest(connection, _BATCHES_SHOWN) if one.state != "draft" or one.outcome)
        cards = [(one, batches.tally(connection, one)) for one in latest]
    is_active = running is not None or any(one.state in batches.ACTIVE for one, _ in cards)
    return page("audit-batches.html", cards=cards, running=running, is_active=is_active)


@views.get("/folders")
def folders() -> str:
    roots, given = site().roots, request.args.get("path", "").strip().strip('"')
    folder = site().allowed(given) if given else roots[0] if len(roots) == 1 else None
    if folder is None:
        return page("audit-folders.html", folder=None, trail=[], inner=[(str(one), one) for one in roots], roots=roots)
    try:
        with os.scandir(folder) as listing:
            is_folder = {entry.name: entry.is_dir(follow_symlinks=False) for entry in listing}
    except OSError as error:
        raise RadiocheckError(storable(explain(error))) from error
    names = [name for name in is_folder if is_folder[name] and not is_system_folder(name) and storable(name) == name]
    return page(
        "audit-folders.html",
        folder=folder,
        trail=[one for one in (*reversed(folder.parents), folder) if any(map(one.is_relative_to, roots))],
        inner=[(name, folder / name) for name in sorted(names, key=str.casefold)[:_FOLDERS_SHOWN]],
        files=sum(not is_folder[name] and may_be_recording(name) for name in is_folder),
        roots=roots,
    )


def _choices(given: dict[str, str | None]) -> Choices:
    pattern, channels, raw = ((given[name] or "").strip() for name in ("pattern", "channels", "raw"))
    choices, checker = Choices(language(), pattern, channels, bool(given["whistles"]), raw), site().checker
    # A slip is told now, not after the upload.
    Describer(pattern)
    for role in choices.applied_to(checker.options).channels:
        checker.book.check_role(role)
    if raw:
        parse_raw(raw)
    return choices


@views.post("/batches")
def create() -> Response:
    given = sent("folder", "pattern", "channels", "whistles", "raw")
    choices = _choices(given)
    folder = site().allowed(given["folder"]) if given["folder"] else uploads.new_folder(uploads_folder())
    if given["folder"] and not folder.is_dir():
        abort(400, tr("{path}: no such file or folder", path=folder))
    with database() as connection:
        batch = batches.open_for(connection, folder, not given["folder"], choices)
    _require_rest(batch)
    return jsonify(address=f"/audit/batches/{batch.id}", is_new=batch.state == "draft")


def _require_rest(batch: Batch) -> Batch:
    running = desk().progress
    if batch.state in batches.ACTIVE or (running and running.batch == batch.id):
        abort(409, tr("This check is under way. Stop it first."))
    return batch


def _resting(connection: sqlite3.Connection, number: int) -> Batch:
    return _require_rest(batch_or_404(connection, number))


def _size() -> int:
    size = request.content_length or 0
    return size if size <= LARGEST_UPLOAD_BYTES else abort(413)


@views.put(f"{_BATCH}/files")
def upload(number: int) -> Response:
    with database() as connection:
        batch = _resting(connection, number)
        if not batch.is_upload or batch.state != "draft":
            abort(409, tr("This check takes no more files. Start a new one."))
        target = uploads.recording_path(batch.folder, request.args.get("name", ""))
        if target:
            uploads.check_room(batch, _size())
            size = uploads.receive(request.stream, target).stat().st_size
            so_far = batch_or_404(connection, number).outcome
            batches.note(connection, number, files=so_far.get("files", 0) + 1, bytes=so_far.get("bytes", 0) + size)
    return jsonify(is_kept=target is not None)


@views.put(f"{_BATCH}/roster")
def roster(number: int) -> Response:
    if _size() > uploads.LARGEST_ROSTER_BYTES:
        abort(400, tr("A roster may be at most {size} MB.", size=uploads.LARGEST_ROSTER_BYTES // 1_000_000))
    with database() as connection:
        batch = _resting(connection, number)
        name = uploads.safe_name(PureWindowsPath(request.args.get("name", "")).name)
        path = uploads.receive(request.stream, uploads.new_folder(uploads_folder()) / name)
        try:
            Describer(roster=path)
        except RadiocheckError as error:
            shutil.rmtree(path.parent, ignore_errors=True)
            abort(400, str(error).replace(str(path), name))
        batches.set_roster(connection, number, path)
    if batch.roster:
        uploads.discard(batch.roster.parent, uploads_folder())
    return jsonify(name=name)


@views.post(f"{_BATCH}/start")
def start(number: int) -> Response:
    with database() as connection:
        batch = batch_or_404(connection, number)
    if batch.is_upload and not batch.folder.is_dir():
        abort(400, tr("None of these files is a recording or a transcript."))
    desk().start(number)
    return jsonify({})


@views.post(f"{_BATCH}/stop")
def stop(number: int) -> Response:
    desk().stop(number)
    return jsonify({})


@views.delete(_BATCH)
def remove(number: int) -> Response:
    with database() as connection:
        uploads.remove(connection, _resting(connection, number), uploads_folder())
    return jsonify({})
