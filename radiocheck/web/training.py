"""Scores a recording that was made elsewhere. It is kept only under a trainee's name."""

import shutil
import tempfile
from pathlib import Path

from flask import Blueprint, redirect, request, url_for
from werkzeug.wrappers import Response

from radiocheck.core.errors import RadiocheckError
from radiocheck.report.scores import score_page
from radiocheck.training.names import role_named
from radiocheck.training.runs import Run, Setup
from radiocheck.training.saved import UPLOAD
from radiocheck.training.scoring import new_examiner, score_all
from radiocheck.web import fields
from radiocheck.web.debrief import score_in_background
from radiocheck.web.site import language, page, site
from radiocheck.web.trainee import known_people

views = Blueprint("training", __name__)


@views.get("/practice")
def practice() -> str:
    return page("practice.html", scenarios=fields.scenarios(), known=known_people())


@views.post("/practice")
def score() -> str | Response:
    (upload, file_name), scenario, role = fields.upload(), fields.scenario(), request.form.get("role") or None
    checker, trainee = fields.checker_for(scenario), fields.name("name", is_needed=False)
    if not trainee:
        with site().scoring, tempfile.TemporaryDirectory() as folder:
            upload.save(path := Path(folder) / file_name)
            [result] = score_all(checker, [path], scenario, role)
            if result.report.error:
                raise RadiocheckError(f"{file_name}: {result.report.error}")
            return score_page(checker.book, language(), [result], checker.options.raw)
    situations = new_examiner(checker, scenario, role).situations
    role = role and role_named(checker.book, role)
    setup = Setup.of(
        "upload", checker.options, scenario, role=role, people={role or "": trainee}, group=fields.text("group")
    )
    site().jobs.check_room()
    run = Run(site().runs, trainee, file_name, setup)
    try:
        if situations:
            run.keep_scenario(situations)
        # A kill must not leave half a recording to be scored.
        upload.save(draft := run.folder / ".arriving")
        (run.folder / UPLOAD).mkdir()
        draft.replace(run.folder / UPLOAD / file_name)
    except OSError:
        shutil.rmtree(run.folder, ignore_errors=True)
        raise
    score_in_background(site().archive.open(run.folder))
    return redirect(url_for("debrief.result", key=run.folder.name), 303)
