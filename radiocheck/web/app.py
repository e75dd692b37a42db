"""Builds and runs the web application."""

import logging
from collections.abc import Callable, Collection

from flask import Flask, jsonify, request
from waitress.server import create_server
from werkzeug.exceptions import HTTPException, InternalServerError, MethodNotAllowed, NotFound
from werkzeug.wrappers import Response

from radiocheck.audit.database import connect
from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.labels import tr
from radiocheck.core.limits import LARGEST_UPLOAD_BYTES
from radiocheck.core.options import LANGUAGES
from radiocheck.web import audit, debrief, instructor, microphone, start, trainee, training, words
from radiocheck.web.guard import guard
from radiocheck.web.site import Site, page, tables

_CONNECTIONS = 400
"""Each browser of a class keeps several open."""


def create_app(
    site: Site, host: str = "127.0.0.1", token: str | None = None, more_names: Collection[str] = ()
) -> Flask:
    if site.database:
        with connect(site.database):
            pass
    app = Flask(__name__)
    app.config.update(SITE=site, MAX_CONTENT_LENGTH=LARGEST_UPLOAD_BYTES)
    app.register_blueprint(words.views)
    guard(app, host, token, more_names)
    app.register_blueprint(start.views)
    app.register_blueprint(audit.views)
    app.add_url_rule("/queue", "audit.queue")
    for area in (trainee, training, instructor, debrief, microphone):
        app.register_blueprint(area.views)
    for kind in (HTTPException, RadiocheckError, OSError):
        app.register_error_handler(kind, _explained)
    app.after_request(_remember_language)
    return app


def _explained(error: Exception) -> tuple[Response | str, int]:
    if isinstance(error, HTTPException):
        status, message = error.code or 500, error.description or ""
    else:
        status, message = (500, explain(error)) if isinstance(error, OSError) else (400, str(error))
    if status == 413:
        message = tr("The file is larger than the limit of {size} MB.", size=LARGEST_UPLOAD_BYTES // 1_000_000)
    elif isinstance(error, NotFound | MethodNotAllowed) and message == type(error).description:
        message = tr("There is no such page.")
    elif isinstance(error, InternalServerError):
        message = tr("The program has failed. The details are in the window where it was started.")
    is_script = request.is_json or request.accept_mimetypes.best == "application/json"
    return jsonify(error=tables().say(message)) if is_script else page("error.html", message=message), status


def _remember_language(response: Response) -> Response:
    if request.args.get("lang") in LANGUAGES:
        response.set_cookie("lang", request.args["lang"], max_age=365 * 86400, samesite="Lax")
    return response


def serve(app: Flask, host: str, port: int, on_ready: Callable[[int], None]) -> None:
    """Runs until Ctrl-C. `on_ready` gets the port, which the system picks when it is 0."""
    try:
        address = "127.0.0.1" if host == "localhost" else host
        server = create_server(
            app,
            host=address,
            port=port,
            threads=8,
            connection_limit=_CONNECTIONS,
            max_request_body_size=LARGEST_UPLOAD_BYTES,
        )
    except (OSError, ValueError) as error:
        raise RadiocheckError(
            tr(
                "cannot listen on {host}:{port} ({error}); choose another --port or --host",
                host=host,
                port=port,
                error=error,
            )
        ) from error
    # A request that waits a moment for a thread is no news to whoever reads this window.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    on_ready(int(getattr(server, "effective_port", port)))
    server.run()
