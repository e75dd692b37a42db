"""`radiocheck serve`."""

import sys
import threading
from pathlib import Path
from typing import Annotated
from urllib.parse import urlencode

import typer

from radiocheck.checking.checker import Checker
from radiocheck.cli import shared
from radiocheck.core.labels import tr
from radiocheck.core.options import DEFAULT_MODEL


def serve(
    context: typer.Context,
    open_browser: Annotated[bool, typer.Option("--open", help="Open the start page in the browser.")] = False,
    db: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The audit to review. Default: one in the data folder.")
    ] = None,
    root: Annotated[
        list[Path] | None,
        typer.Option(metavar="DIR", help="A folder that may be audited. Default: your own, on loopback."),
    ] = None,
    host: Annotated[str, typer.Option(help="Any address but loopback needs --token.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8765,
    token: Annotated[str | None, typer.Option(envvar="RADIOCHECK_TOKEN", help="The secret that visitors need.")] = None,
    allow_host: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Another name of this machine.")] = None,
    runs: shared.Runs = None,
    model: shared.Model = DEFAULT_MODEL,
    phrasebook: shared.Phrasebooks = None,
    profile: shared.Profile = None,
    lang: shared.Lang = None,
) -> None:
    """Open the trainee's, the instructor's and the auditor's pages in a browser."""
    import webbrowser

    from radiocheck.audit.database import connect
    from radiocheck.core.places import data_folder
    from radiocheck.training.runs import runs_folder
    from radiocheck.web import app
    from radiocheck.web.guard import allowed_roots, local_address
    from radiocheck.web.site import Site

    checker, names = Checker(shared.options_from(context)), allow_host or []
    roots = allowed_roots(root or [], host, names)
    database = db or data_folder() / "audit.db"
    if db is None:
        database.parent.mkdir(parents=True, exist_ok=True)
        with connect(database, create=True):
            pass
    site = Site(checker, database, runs or runs_folder(), roots, opens_on_queue=db is not None)

    def announce(bound: int) -> None:
        shown = f"[{host}]" if ":" in host else host
        print(f"http://{shown}:{bound}/{'?token=YOUR-TOKEN' if token else ''}", flush=True)
        print(tr("Open this address in a browser, and leave this window open. Ctrl-C stops."), file=sys.stderr)
        if open_browser:
            address = f"http://{local_address(host)}:{bound}/" + (f"?{urlencode({'token': token})}" if token else "")
            # A text-mode browser would block until it is closed.
            threading.Thread(target=webbrowser.open, args=[address], daemon=True).start()

    app.serve(app.create_app(site, host, token, names), host, port, announce)
