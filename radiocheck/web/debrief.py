"""A saved run's result: its steps to play, the instructor's rulings, the verdict, and the sheet to print."""

import io
from typing import Any, NamedTuple

from flask import Blueprint, abort, jsonify, redirect, request, send_file, url_for
from werkzeug.wrappers import Response

from radiocheck.audio.decode import read_clip
from radiocheck.audio.wav import playable
from radiocheck.core.labels import tr
from radiocheck.core.results import Finding
from radiocheck.training.decisions import RULINGS
from radiocheck.training.marks import Score, Step
from radiocheck.training.recovery import score_saved
from radiocheck.training.runs import status_of
from radiocheck.training.saved import SavedRun
from radiocheck.transcripts.reader import is_transcript
from radiocheck.web import fields
from radiocheck.web.site import language, page, site

views = Blueprint("debrief", __name__, url_prefix="/runs/<key>")
_LONGEST_CLIP = 300.0
_NOBODYS_FAULT = ("audio-lost", "unintelligible")


class Remark(NamedTuple):
    place: int
    finding: Finding
    ruling: dict[str, Any] | None

    @property
    def status(self) -> str:
        return str(self.ruling["ruling"]) if self.ruling else self.finding.certainty

    @property
    def can_be_upheld(self) -> bool:
        return not self.finding.is_confirmed and self.finding.code not in _NOBODYS_FAULT


class Row(NamedTuple):
    step: Step
    mark: int | None
    remarks: list[Remark]
    has_sound: bool


def saved_run(key: str) -> SavedRun:
    return site().archive.open(site().run_folder(key) or abort(404, tr("There is no such run.")))


def _scored(key: str) -> tuple[SavedRun, Score]:
    run = saved_run(key)
    return run, run.score or abort(409, tr("This run has no result yet."))


def _remarks(run: SavedRun, score: Score) -> dict[int, Remark]:
    """By the finding's identity, because two findings may be equal."""
    return {id(f): Remark(place, f, run.decisions.rulings.get(place)) for place, f in enumerate(score.report.findings)}


def _rows(run: SavedRun, score: Score) -> list[Row]:
    """Every step as it was judged, with its mark as it stands."""
    marks, remarks, is_recorded = (run.standing or score).marks, _remarks(run, score), run.recording is not None
    return [
        Row(step, marks[place], [remarks[id(f)] for f in step.findings], is_recorded and bool(_extent(score, place)))
        for place, step in enumerate(score.steps)
    ]


def _heard(score: Score, step: Step) -> list[float]:
    said = (score.report.utterances[index] for index in step.utterances)
    return [time for one in said for time in (one.start, one.end) if time is not None]


def _extent(score: Score, place: int) -> tuple[float, float] | None:
    """A step's stretch of the recording; for a missed one, where it should have been."""
    step, duration = score.steps[place], score.report.duration
    if not duration:
        return None
    if times := _heard(score, step):
        start, end = min(times), max(times)
    elif step.start is not None and step.end is not None:
        start, end = step.start, min(step.end, duration)
    else:
        start = max((time for other in score.steps[:place] for time in _heard(score, other)), default=0.0)
        later = (time for other in score.steps[place:] for time in _heard(score, other) if time >= start)
        end = min(later, default=duration)
    return (start, min(end, start + _LONGEST_CLIP)) if start < end else None


def _stage(run: SavedRun) -> str:
    job, status = site().jobs.get(run.id), status_of(run.folder)
    if job and job.is_running:
        return "live" if job.subject else "scoring"
    return "live" if status and status["running"] else "interrupted"


def _page(key: str, *, is_debrief: bool) -> str | Response:
    # In this order, a job that ends meanwhile is not taken for an interrupted one.
    stage, run = _stage(saved_run(key)), saved_run(key)
    if run.score:
        roles = [role for role in site().checker.book.roles if role in run.score.roles or role in run.people]
        shown = {
            "rows": _rows(run, run.score),
            "roles": [""] * ("" in run.people) or roles,
            "reason": run.reason(language()),
        }
        return page("result.html", run=run, score=run.standing, is_debrief=is_debrief, **shown)
    if stage == "live" and run.setup.kind == "cab":
        return redirect(url_for("instructor.cab", key=key))
    job = site().jobs.get(key)
    return page("unscored.html", run=run, stage=stage, error=job.error if job else "", is_debrief=is_debrief)


@views.get("")
def result(key: str) -> str | Response:
    return _page(key, is_debrief=False)


@views.get("/debrief")
def debrief(key: str) -> str | Response:
    return _page(key, is_debrief=True)


@views.get("/state")
def state(key: str) -> Response:
    return jsonify(is_busy=_stage(saved_run(key)) != "interrupted")


def score_in_background(run: SavedRun) -> None:
    here, checker = site(), fields.checker_for(None)

    def work() -> None:
        if run.recording and not is_transcript(run.recording):
            here.model.load()
        # One recording at a time has the cores.
        with here.scoring:
            score_saved(checker, run)

    here.jobs.start(run.id, work)


@views.post("/score")
def score(key: str) -> Response:
    """Only for a run without a result: one that has been given is never replaced."""
    stage, run = _stage(saved_run(key)), saved_run(key)
    if run.score is None and stage == "interrupted":
        site().jobs.check_room()
        score_in_background(run)
    return state(key)


@views.get("/steps/<int(max=99999):place>.wav")
def clip(key: str, place: int) -> Response:
    run, score = _scored(key)
    extent = _extent(score, place) if place < len(score.steps) else None
    if extent is None or run.recording is None:
        abort(404, tr("This step has no sound."))
    talk = next((score.report.utterances[index].talk for index in score.steps[place].utterances), None)
    samples = read_clip(run.recording, *extent, talk=talk)
    return send_file(io.BytesIO(playable(samples)), "audio/wav", conditional=True)


@views.get("/audio.wav")
def whole(key: str) -> Response:
    run = saved_run(key)
    if run.recording is None or run.setup.kind == "upload":
        abort(404, tr("Nothing was recorded."))
    return send_file(run.recording.resolve(), "audio/wav", conditional=True)


@views.post("/findings/<int(max=999999):place>")
def overrule(key: str, place: int) -> Response:
    (run, score), who, ruling = _scored(key), fields.name("who"), request.form.get("ruling") or None
    remark = next((one for one in _remarks(run, score).values() if one.place == place), None)
    if remark is None or ruling not in (None, *RULINGS) or (ruling == "upheld" and not remark.can_be_upheld):
        abort(400, tr("That decision does not fit this finding."))
    run.decisions.rule(who, place, ruling, fields.text("comment", fields.LONGEST_COMMENT))
    return redirect(url_for(".debrief", key=key), 303)


@views.post("/verdict")
def sign(key: str) -> Response:
    (run, _), who = _scored(key), fields.name("who")
    people, group = fields.people(), fields.text("group")
    results = {role: request.form.get(f"result-{role}", "") for role in ("", *site().checker.book.roles)}
    results = {role: one for role, one in results.items() if one or role in people}
    if not results or not set(results.values()) <= {"pass", "fail"}:
        abort(400, tr("Choose pass or fail for everyone who is named."))
    if not results.keys() <= people.keys():
        abort(400, tr("Enter the name of everyone who gets a pass or a fail."))
    comment = fields.text("comment", fields.LONGEST_COMMENT)
    if (people, group) != (run.people, run.group):
        run.decisions.name_crew(who, people, group)
    run.decisions.sign(who, results, comment)
    return redirect(url_for(".debrief", key=key), 303)
