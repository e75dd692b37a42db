"""The start page, and the state of the speech model."""

from flask import Blueprint, current_app
from flask.typing import ResponseReturnValue

from radiocheck.web.site import page, site

views = Blueprint("start", __name__)


@views.get("/")
def front() -> ResponseReturnValue:
    if site().database and site().opens_on_queue:
        return current_app.ensure_sync(current_app.view_functions["audit.queue"])()  # type: ignore[no-any-return]
    return start()


@views.get("/start")
def start() -> str:
    return page("start.html")


@views.get("/model")
def model() -> str:
    return page("model.html")


@views.post("/model")
def fetch_model() -> str:
    site().model.prepare()
    return model()
