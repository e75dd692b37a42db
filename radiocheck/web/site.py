"""What every view shares: the settings, the reader's language and the page frame."""

import threading
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from flask import current_app, request
from werkzeug.exceptions import Forbidden
from werkzeug.security import safe_join

from radiocheck.checking.checker import Checker
from radiocheck.core.labels import tr
from radiocheck.core.options import LANGUAGES
from radiocheck.core.places import data_folder
from radiocheck.report.pages import render
from radiocheck.report.tables import Tables
from radiocheck.training.saved import Archive
from radiocheck.web.jobs import Jobs
from radiocheck.web.model import Model


@dataclass(frozen=True)
class Site:
    checker: Checker
    database: Path | None
    runs: Path
    roots: tuple[Path, ...] = ()
    """The folders, resolved, under which a visitor may choose files."""
    opens_on_queue: bool = True
    """An audit was named on the command line, so `/` is its queue."""
    data: Path = field(default_factory=data_folder)
    jobs: Jobs = field(default_factory=Jobs)
    scoring: threading.Semaphore = field(default_factory=threading.Semaphore)

    @cached_property
    def archive(self) -> Archive:
        return Archive(self.checker.book, self.runs)

    def run_folder(self, key: str) -> Path | None:
        joined = safe_join(str(self.runs), key)
        with suppress(OSError, ValueError):
            if joined and Path(joined, "events.jsonl").is_file():
                return Path(joined)
        return None

    @cached_property
    def model(self) -> Model:
        return Model(self.checker)

    def allowed(self, given: str | Path) -> Path:
        """The real path, links followed, if it lies under one of the roots."""
        path = Path(given)
        # On Windows, resolving a network path would already contact its host.
        is_foreign_share = path.drive.startswith("\\\\") and path.drive not in {root.drive for root in self.roots}
        with suppress(OSError, ValueError, RuntimeError):
            if path.is_absolute() and not is_foreign_share and any(map(path.resolve().is_relative_to, self.roots)):
                return path.resolve()
        raise Forbidden(tr("This folder is outside those that the server may read. Add it with --root."))


def site() -> Site:
    settings: Site = current_app.config["SITE"]
    return settings


def language() -> str:
    options = site().checker.options
    wishes = (
        request.args.get("lang"),
        request.cookies.get("lang"),
        options.lang,
        request.accept_languages.best_match(LANGUAGES),
    )
    return next((wish for wish in wishes if wish in LANGUAGES), None) or options.language


def tables() -> Tables:
    return Tables(site().checker.book, language())


def _query(**changes: Any) -> str:
    """This page's query string, with some values changed."""
    return "?" + urlencode({name: value for name, value in (request.args.to_dict() | changes).items() if value != ""})


def page(template: str, **values: Any) -> str:
    frame = {"path": request.path, "query": _query, "area": request.blueprint, "model": site().model}
    return render(template, site().checker.book, language(), "radiocheck.web", **frame | values)
