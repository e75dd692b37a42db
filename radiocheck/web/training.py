"""The trainee's upload and the instructor's console."""

import tempfile
import threading
from dataclasses import replace
from pathlib import Path, PureWindowsPath

from flask import Blueprint, abort, request

from radiocheck.core.errors import RadiocheckError
from radiocheck.report.scores import score_page
from radiocheck.training.runs import recent_runs
from radiocheck.training.scenario import load_scenario, scenario_files
from radiocheck.training.scoring import score_all
from radiocheck.web.site import language, page, site

views = Blueprint("training", __name__)
_scoring = threading.Lock()
_EVENTS_SHOWN = 14


@views.get("/trainee")
@views.get("/practice")
def practice() -> str:
    checker = site().checker
    folders = checker.options.phrasebooks
    return page(
        "practice.html", scenarios=[load_scenario(checker.book, str(path)) for path in scenario_files(folders).values()]
    )


@views.post("/practice")
def score() -> str:
    upload, name = request.files.get("file"), request.form.get("scenario")
    if upload is None or not upload.filename:
        abort(400, "Choose a recording first.")
    checker = site().checker
    known = scenario_files(checker.options.phrasebooks)
    scenario = load_scenario(checker.book, str(known.get(name) or abort(400, "No such scenario."))) if name else None
    shown = PureWindowsPath(upload.filename).name
    # One upload at a time has the cores, and none is kept.
    with _scoring, tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / (
            "".join(c if c.isalnum() or c in " .-" else "_" for c in shown[-80:]).strip(". ") or "upload"
        )
        upload.save(path)
        options = replace(
            checker.options,
            lang=language(),
            whistles=checker.options.whistles or bool(scenario and scenario.needs_whistles),
        )
        [result] = score_all(checker.with_options(options), [path], scenario, request.form.get("role") or None)
        if result.report.error:
            raise RadiocheckError(f"{shown}: {result.report.error}")
        return score_page(checker.book, language(), [result], options.raw)


@views.get("/live")
def console() -> str:
    return page("live.html")


@views.get("/live/cabs")
def cabs() -> str:
    runs = sorted(recent_runs(site().runs), key=lambda run: not run["running"])
    return page("cabs.html", runs=[run | {"events": run["events"][-_EVENTS_SHOWN:]} for run in runs])
