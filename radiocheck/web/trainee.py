"""The trainee's pages: choosing an exercise, doing it, and their history."""

import secrets
import shutil
from contextlib import suppress
from typing import NamedTuple

from flask import Blueprint, abort, jsonify, redirect, request, url_for
from werkzeug.wrappers import Response

from radiocheck.core.labels import tr
from radiocheck.core.limits import LONGEST_LINE
from radiocheck.training.drill import cards_for, topics
from radiocheck.training.history import Person, people_in, person_key
from radiocheck.training.progress import Progress, progress_file
from radiocheck.training.prompted import Rehearsal, aloud, lead_drill, untimed
from radiocheck.training.runs import Run, Setup, keep_result
from radiocheck.training.scenario import Situation
from radiocheck.training.takes import Takes
from radiocheck.web import fields
from radiocheck.web.prompter import BrowserPrompter, View
from radiocheck.web.site import language, page, site

views = Blueprint("trainee", __name__, url_prefix="/trainee")
_MOST_ROUNDS = 100
_RECENT_MARKS = 3


def known_people() -> list[Person]:
    return list(people_in(site().archive.everything()[0]).values())


@views.get("")
def choose() -> str:
    return page("trainee.html", scenarios=fields.scenarios(), roles_in=fields.roles_in, known=known_people())


@views.get("/cards")
def choose_cards() -> str:
    book = site().checker.book
    practised = [form for form in book.forms.values() if form.is_practised]
    known, playing = (
        {*book.signals, *(form.id for form in practised)},
        {r for f in practised for r in Situation(f).roles},
    )
    weak = [name for name in request.args.get("weak", "").split() if name in known]
    roles = [role for role in book.roles if role in playing]
    return page("cards.html", topics=topics(book, language()), weak=weak, roles=roles, known=known_people())


@views.post("/scenarios")
def start_scenario() -> Response:
    here, trainee, role = site(), fields.name("name"), fields.text("role")
    scenario = untimed(fields.scenario() or abort(400, tr("Choose a scenario.")))
    if role not in fields.roles_in(scenario):
        abort(400, tr("That role has no part in this scenario."))
    checker = fields.checker_for(scenario)
    setup = Setup.of(
        "practice", checker.options, scenario, role=role, people={role: trainee}, group=fields.text("group")
    )
    here.jobs.check_room()
    run = Run(here.runs, trainee, "browser", setup)
    rehearsal = Rehearsal(checker, scenario, role, str(run.audio))
    run.keep_scenario(rehearsal.situations)
    prompter = BrowserPrompter(trainee, scenario.title[language()], Takes(checker, run), is_marked=True)

    def work() -> None:
        is_empty = False
        try:
            here.model.load()
            if score := rehearsal.lead(prompter):
                keep_result(run.folder, score, checker.options.language)
            is_empty = score is None
        finally:
            with suppress(OSError):
                run.close()
            if is_empty or not (run.audio.exists() or (run.folder / "result.json").exists()):
                shutil.rmtree(run.folder, ignore_errors=True)

    here.jobs.start(run.folder.name, work, prompter)
    return redirect(url_for(".exercise", key=run.folder.name), 303)


@views.post("/cards")
def start_drill() -> Response:
    here, trainee, checker = site(), fields.name("name"), fields.checker_for(None)
    cards = cards_for(checker.book, request.form.get("topic", "").split(), fields.text("role") or None)
    rounds = request.form.get("rounds", 10, int)
    if not 1 <= rounds <= _MOST_ROUNDS:
        abort(400, tr("Ask for 1 to {n} questions.", n=_MOST_ROUNDS))
    takes = None if request.form.get("way") == "typed" else Takes(checker)
    prompter, key = BrowserPrompter(trainee, tr("Drill cards"), takes, is_marked=False), secrets.token_hex(8)

    def work() -> None:
        if takes:
            here.model.load()
        prompter.show(View("tally", tally=lead_drill(checker, prompter, trainee, cards, rounds)))

    here.jobs.check_room()
    here.jobs.start(key, work, prompter)
    return redirect(url_for(".exercise", key=key), 303)


def _prompter(key: str) -> BrowserPrompter | None:
    job = site().jobs.get(key)
    return job.subject if job and isinstance(job.subject, BrowserPrompter) else None


def _afterwards(key: str) -> str:
    """Where a finished or forgotten exercise leads."""
    return url_for("debrief.result", key=key) if site().run_folder(key) else url_for(".choose")


@views.get("/exercises/<key>")
def exercise(key: str) -> str | Response:
    prompter = _prompter(key)
    return page("exercise.html", prompter=prompter) if prompter else redirect(_afterwards(key))


@views.get("/exercises/<key>/state")
def state(key: str) -> Response:
    job, prompter = site().jobs.get(key), _prompter(key)
    if job is None or prompter is None or (prompter.is_marked and not job.is_running and not job.error):
        return jsonify(go=_afterwards(key))
    view = View("failed", number=prompter.view.number + 1) if job.error else prompter.view
    spoken = view.cue.fresh if view.cue and view.stage in ("ask", "type", "tell") else []
    html = page("cue.html", view=view, prompter=prompter, error=job.error, afterwards=_afterwards(key))
    return jsonify(
        number=view.number,
        stage=view.stage,
        html=html,
        speak=". ".join(aloud(site().checker.book, line.text) for line in spoken),
    )


@views.post("/exercises/<key>/actions")
def act(key: str) -> Response:
    if prompter := _prompter(key):
        prompter.act(request.form.get("number", -1, int), fields.text("action"), fields.text("text", LONGEST_LINE))
    return state(key)


@views.post("/exercises/<key>/microphone")
def connect(key: str) -> Response:
    prompter = _prompter(key)
    microphone = prompter and prompter.microphone
    if prompter and microphone and prompter.view.number == request.form.get("number", -1, int):
        return microphone.connect()
    return jsonify(address=None)


class FormProgress(NamedTuple):
    form: str
    marks: list[int]
    right: int
    wrong: int

    @property
    def is_weak(self) -> bool:
        return self.marks[-1] < 100 if self.marks else self.wrong >= self.right

    @property
    def level(self) -> float:
        recent = self.marks[-_RECENT_MARKS:]
        return sum(recent) / len(recent) if recent else 100 * self.right / max(1, self.right + self.wrong)


@views.get("/history")
def history() -> str:
    name, people = fields.name("name", is_needed=False), people_in(site().archive.everything()[0])
    person = people.get(person_key(name), Person(name)) if name else Person()
    answers: dict[str, tuple[int, int]] = dict.fromkeys(person.forms, (0, 0))
    for card, record in Progress(progress_file(name)).cards.items() if name else ():
        right, wrong = answers.get(form := card.rsplit("/", 1)[0], (0, 0))
        answers[form] = right + record.right, wrong + record.wrong
    forms = [FormProgress(form, person.forms.get(form, []), *counts) for form, counts in answers.items()]
    forms.sort(key=lambda one: (not one.is_weak, one.level))
    return page("progress.html", person=person, forms=forms, known=list(people.values()))
