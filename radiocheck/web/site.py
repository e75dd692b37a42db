"""What every view shares: the settings, the reader's language and the page frame."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from flask import current_app, request

from radiocheck.checking.checker import Checker
from radiocheck.core.options import LANGUAGES
from radiocheck.report.pages import render
from radiocheck.report.tables import Tables


@dataclass(frozen=True)
class Site:
    checker: Checker
    database: Path | None
    runs: Path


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
    return render(
        template, site().checker.book, language(), "radiocheck.web", path=request.path, query=_query, **values
    )
