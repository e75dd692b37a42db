"""Keeps the files that a browser sends, under names that every system accepts."""

import re
import secrets
import shutil
import sqlite3
import unicodedata
from contextlib import suppress
from datetime import date
from pathlib import Path, PureWindowsPath
from typing import IO

from radiocheck.audit.batches import Batch
from radiocheck.audit.paths import stored_path, within
from radiocheck.audit.store import content_hash, forget
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.printable import printable
from radiocheck.files.folders import is_system_folder, may_be_recording, walk

MOST_FILES, MOST_BYTES = 10_000, 20_000_000_000
"""In one upload."""
LARGEST_ROSTER_BYTES = 20_000_000
_KEPT_FREE_BYTES = 500_000_000
_DEEPEST, _LONGEST_NAME = 6, 100
_DEVICE = re.compile(r"(?i)(?:con|prn|aux|nul|conin\$|conout\$|com[\d¹²³]|lpt[\d¹²³]) *(?:\..*)?")


def new_folder(home: Path) -> Path:
    return home.resolve() / f"{date.today()}-{secrets.token_hex(4)}"


def safe_name(name: str) -> str:
    """As near to the given name as may be, since a name holds the date and the channel."""
    plain = re.sub(r'[<>:"/\\|?*\t]', "_", printable(unicodedata.normalize("NFC", name))).strip().rstrip(". ")
    while len(plain) > _LONGEST_NAME or len(plain.encode()) > 2 * _LONGEST_NAME:
        plain = plain[: len(plain) // 2] + plain[len(plain) // 2 + 1 :]
    return f"_{plain}" if not plain or _DEVICE.fullmatch(plain) else plain


def recording_path(folder: Path, given: str) -> Path | None:
    """None for what an audit would pass over."""
    written = PureWindowsPath(given)
    parts = [part for part in written.parts[bool(written.anchor) :] if part != ".."][-_DEEPEST:]
    if not parts or not may_be_recording(parts[-1]) or any(map(is_system_folder, parts[:-1])):
        return None
    return folder.joinpath(*map(safe_name, parts))


def check_room(batch: Batch, size: int) -> None:
    if batch.outcome.get("files", 0) >= MOST_FILES or batch.outcome.get("bytes", 0) + size > MOST_BYTES:
        raise RadiocheckError(
            tr(
                "One upload takes at most {files} files and {size} GB. Choose the folder instead.",
                files=MOST_FILES,
                size=MOST_BYTES // 10**9,
            )
        )
    batch.folder.mkdir(parents=True, exist_ok=True)
    if shutil.disk_usage(batch.folder).free < size + _KEPT_FREE_BYTES:
        raise RadiocheckError(tr("There is not enough room on the disk for this file."))


def receive(stream: IO[bytes], target: Path) -> Path:
    """A file appears whole or not at all. One whose name is taken goes into a numbered folder beside it."""
    draft = target.with_name(f".{secrets.token_hex(8)}.part")
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        with draft.open("xb") as file:
            shutil.copyfileobj(stream, file)
        free, number = target, 1
        while free.exists() and not (free.is_file() and content_hash(free) == content_hash(draft)):
            number += 1
            free = target.parent / f"({number})" / target.name
        free.parent.mkdir(exist_ok=True)
        return draft.replace(free)
    finally:
        draft.unlink(missing_ok=True)


def replace_earlier_copies(connection: sqlite3.Connection, batch: Batch) -> None:
    """A file that is sent again takes the place of its earlier upload, so that it is not counted twice."""
    uploads, values = within(batch.folder.parent)
    for path, status in walk([batch.folder]):
        is_known = connection.execute("SELECT 1 FROM recordings WHERE path = ?", (stored_path(path),)).fetchone()
        if is_known or isinstance(status, OSError):
            continue
        query = f"SELECT id, path FROM recordings WHERE hash = ? AND +{uploads}"
        for number, name in connection.execute(query, [content_hash(path), *values]).fetchall():
            if Path(name).name == path.name and not Path(name).is_relative_to(batch.folder):
                with connection:
                    connection.execute("UPDATE recordings SET path = ? WHERE id = ?", (stored_path(path), number))
                with suppress(OSError):  # Windows keeps a file that is being played.
                    Path(name).unlink()
                break


def remove(connection: sqlite3.Connection, batch: Batch, home: Path) -> None:
    """An upload goes with its files and results, unless that would lose a review. A folder's results stay."""
    test, values = within(batch.folder)
    with connection:
        connection.execute("BEGIN IMMEDIATE")
        if batch.is_upload:
            rows = connection.execute(
                f"SELECT id, hash IN (SELECT hash FROM notes) FROM recordings WHERE {test}", values
            ).fetchall()
            if any(is_reviewed for _, is_reviewed in rows):
                raise RadiocheckError(tr("These recordings have been reviewed, so they are kept."))
            forget(connection, [number for number, _ in rows])
        connection.execute("DELETE FROM batches WHERE id = ?", (batch.id,))
    if batch.is_upload:
        discard(batch.folder, home)
    if batch.roster:
        discard(batch.roster.parent, home)


def discard(folder: Path, home: Path) -> None:
    """Whatever a database says, only what this server stored is deleted."""
    if folder.resolve().parent == home.resolve():
        shutil.rmtree(folder, ignore_errors=True)
