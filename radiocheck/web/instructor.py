"""The instructor's pages: starting, watching and stopping cabs, past runs, and the class."""

import shutil
from contextlib import suppress
from datetime import date
from typing import Any

from flask import Blueprint, abort, jsonify, redirect, request, url_for
from werkzeug.wrappers import Response

from radiocheck.audio.devices import Device, Microphone, input_devices
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.training.history import people_in, person_key, weak_forms
from radiocheck.training.live import Monitor
from radiocheck.training.runs import Run, Setup, ask_to_stop, last_events, recent_runs, status_of
from radiocheck.training.saved import SavedRun
from radiocheck.training.scoring import new_examiner
from radiocheck.web import fields
from radiocheck.web.debrief import saved_run
from radiocheck.web.microphone import BrowserMicrophone
from radiocheck.web.site import page, site
from radiocheck.web.trainee import known_people

views = Blueprint("instructor", __name__, url_prefix="/live")
_EVENTS_SHOWN, _EVENTS_IN_A_CAB, _PAGE_SIZE, _WEAK_COLUMNS = 8, 60, 50, 6
_CREW = ("assistant", "driver")


def _server_microphones() -> list[Device]:
    with suppress(RadiocheckError):
        # Windows lists one microphone once for each of its sound systems.
        return list({device.name: device for device in reversed(input_devices())}.values())[::-1]
    return []


@views.get("")
def console() -> str:
    choices = {"scenarios": fields.scenarios(), "microphones": _server_microphones(), "known": known_people()}
    return page("live.html", roles_in=fields.roles_in, crew=_CREW, **choices)


@views.get("/cabs")
def cabs() -> str:
    runs = sorted(recent_runs(site().runs), key=lambda run: not run["running"])
    return page("cabs.html", runs=[run | {"events": run["events"][-_EVENTS_SHOWN:]} for run in runs])


@views.post("/cabs")
def start() -> Response:
    here, scenario, device = site(), fields.scenario(), fields.text("microphone")
    channels = _CREW if device and "stereo" in request.form else ()
    checker = fields.checker_for(scenario, whistles="whistles" in request.form, channels=channels)
    source = Microphone(device, len(channels) or 1) if device else BrowserMicrophone()
    examiner = new_examiner(checker, scenario, None)
    setup = Setup.of("cab", checker.options, scenario, people=fields.people(), group=fields.text("group"))
    here.jobs.check_room()
    run = Run(here.runs, fields.text("cab") or tr("Cab"), source.name, setup)

    def work() -> None:
        try:
            here.model.load()
            Monitor(checker, source, examiner, run, setup.scenario).watch(lambda _: None)
        finally:
            if not run.audio.exists():
                shutil.rmtree(run.folder, ignore_errors=True)

    here.jobs.start(run.folder.name, work, source)
    return redirect(url_for(".cab", key=run.folder.name), 303)


def _browser_microphone(key: str) -> BrowserMicrophone | None:
    job = site().jobs.get(key)
    return job.subject if job and job.is_running and isinstance(job.subject, BrowserMicrophone) else None


@views.get("/cabs/<key>")
def cab(key: str) -> str:
    if (job := site().jobs.get(key)) and job.error and not site().run_folder(key):
        raise RadiocheckError(job.error)
    return page("cab.html", run=saved_run(key))


@views.get("/cabs/<key>/state")
def state(key: str) -> Response:
    job, microphone = site().jobs.get(key), _browser_microphone(key)
    is_ours = bool(job and job.subject)
    is_running, folder = is_ours and site().jobs.is_running(key), site().run_folder(key)
    status, shown = folder and status_of(folder), None
    if not (is_running if is_ours else status and status["running"]):
        if folder:
            return jsonify(go=url_for("debrief.debrief", key=key))
        return jsonify(go=url_for(".cab", key=key) if job and job.error else url_for(".console"))
    # A run with no sound is removed as it ends.
    with suppress(FileNotFoundError):
        shown = folder and status and status | {"events": last_events(folder)[-_EVENTS_IN_A_CAB:]}
    needs_microphone = bool(status and microphone and microphone.is_open)
    is_heard = bool(microphone and microphone.is_sending)
    html = page("cab-state.html", run=shown, is_deaf=needs_microphone and not is_heard)
    return jsonify(html=html, needs_microphone=needs_microphone, is_heard=is_heard)


@views.post("/cabs/<key>/microphone")
def connect(key: str) -> Response:
    microphone = _browser_microphone(key)
    return microphone.connect() if microphone else jsonify(address=None)


@views.post("/cabs/<key>/stop")
def stop(key: str) -> Response:
    if microphone := _browser_microphone(key):
        microphone.note_absence()
    ask_to_stop(saved_run(key).folder)
    return state(key)


def _chosen_runs() -> tuple[list[SavedRun], set[str], dict[str, Any]]:
    """The chosen group's runs since the chosen day, its members, and what the filter's form shows."""
    runs, problems = site().archive.everything()
    try:
        since = date.fromisoformat(request.args.get("since") or date.min.isoformat())
    except ValueError:
        abort(400, tr("The date was not understood."))
    people = people_in(runs)
    group, groups = fields.text("group"), sorted({one.group for one in people.values()} - {""})
    members = {key for key, person in people.items() if group in ("", person.group)}
    chosen = [
        run
        for run in runs
        if run.began.date() >= since and not (group and members.isdisjoint(map(person_key, run.people.values())))
    ]
    shown = {"problems": problems, "groups": groups, "group": group, "since": request.args.get("since", "")}
    return chosen, members, shown


@views.get("/runs")
def runs() -> str:
    found, _, shown = _chosen_runs()
    number = max(1, request.args.get("page", 1, int))
    rows = found[(number - 1) * _PAGE_SIZE : number * _PAGE_SIZE]
    return page("runs.html", runs=rows, number=number, has_more=number * _PAGE_SIZE < len(found), **shown)


@views.get("/class")
def whole_class() -> str:
    found, members, shown = _chosen_runs()
    people = [one for key, one in people_in(found).items() if key in members]
    weak = weak_forms(people)
    return page("class.html", people=people, weak=weak, columns=weak[:_WEAK_COLUMNS], **shown)
