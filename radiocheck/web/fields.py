"""Reads what the trainee's and the instructor's forms send, and words its faults."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import PureWindowsPath

from flask import abort, request
from werkzeug.datastructures import FileStorage

from radiocheck.checking.checker import Checker
from radiocheck.core.labels import tr
from radiocheck.training.scenario import Scenario, load_scenario, scenario_files
from radiocheck.web.site import language, site

LONGEST_NAME, LONGEST_COMMENT = 80, 2_000


def text(field: str, longest: int = LONGEST_NAME) -> str:
    """One line of printable text."""
    given = request.values.get(field, "")
    if len(given) > longest:
        abort(400, tr("The text is too long: the limit is {n} characters.", n=longest))
    return " ".join("".join(letter if letter.isprintable() else " " for letter in given).split())


def name(field: str, *, is_needed: bool = True) -> str:
    given = text(field)
    if (given or is_needed) and not any(map(str.isalnum, given)):
        abort(400, tr("Enter your name first.") if is_needed else tr("A name needs at least one letter or digit."))
    return given


def people() -> dict[str, str]:
    """The fields `person-ROLE` that are filled in; `person-` alone is whoever made the whole recording."""
    named = {role: name(f"person-{role}", is_needed=False) for role in ("", *site().checker.book.roles)}
    return {role: one for role, one in named.items() if one}


def scenarios() -> list[Scenario]:
    checker = site().checker
    return [load_scenario(checker.book, str(path)) for path in scenario_files(checker.options.phrasebooks).values()]


def scenario() -> Scenario | None:
    """Only by name: a visitor may not name a file."""
    checker, wanted = site().checker, request.form.get("scenario")
    if not wanted:
        return None
    path = scenario_files(checker.options.phrasebooks).get(wanted) or abort(400, tr("No such scenario."))
    return load_scenario(checker.book, str(path))


def roles_in(scenario: Scenario) -> list[str]:
    playing = {role for situation in scenario.situations for role in situation.roles}
    return [role for role in site().checker.book.roles if role in playing]


def checker_for(scenario: Scenario | None, *, whistles: bool = False, channels: Sequence[str] = ()) -> Checker:
    """The server's phrasebook and model, in the reader's language."""
    checker = site().checker
    whistles = whistles or checker.options.whistles or bool(scenario and scenario.needs_whistles)
    return checker.with_options(replace(checker.options, lang=language(), whistles=whistles, channels=tuple(channels)))


def upload() -> tuple[FileStorage, str]:
    """The file, and a name for it that is safe on any system."""
    file = request.files.get("file")
    if file is None or not file.filename:
        abort(400, tr("Choose a recording first."))
    shown = PureWindowsPath(file.filename).name
    safe = "".join(c if c.isalnum() or c in " .-" else "_" for c in shown[-60:]).strip(". ") or "upload"
    return file, f"_{safe}" if PureWindowsPath(safe).is_reserved() else safe
