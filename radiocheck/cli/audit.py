"""`radiocheck audit`."""

import re
import sys
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from radiocheck.checking.checker import Checker
from radiocheck.cli import shared
from radiocheck.core.options import DEFAULT_MODEL
from radiocheck.core.printable import printable
from radiocheck.files.folders import require


def audit(
    context: typer.Context,
    folders: Annotated[list[Path], typer.Argument(metavar="DIR...", help="Folders of recordings or transcripts.")],
    db: Annotated[Path, typer.Option(metavar="FILE", help="The database to make or continue.")],
    pattern: Annotated[str | None, typer.Option(help="How files are named: '{crew}/{channel}_{date}_{time}'.")] = None,
    roster: Annotated[Path | None, typer.Option(metavar="FILE", help="Crews and trains, by file or by shift.")] = None,
    watch: Annotated[bool, typer.Option("--watch", help="Keep running, and take new files.")] = False,
    settle: Annotated[float, typer.Option(min=0.1, help="With --watch: seconds a file must stop growing for.")] = 5.0,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
    model: shared.Model = DEFAULT_MODEL,
    phrasebook: shared.Phrasebooks = None,
    profile: shared.Profile = None,
    lang: shared.Lang = None,
    channels: shared.Channels = None,
    segmentation: shared.Segmentation = "auto",
    whistles: shared.Whistles = False,
    raw: shared.Raw = None,
) -> None:
    """Check whole folders into a database. Run it again to resume, or to take in what has changed."""
    from radiocheck.audit.cluster import cluster_workers
    from radiocheck.audit.database import connect
    from radiocheck.audit.details import Describer
    from radiocheck.audit.queries import count_strays
    from radiocheck.audit.runner import Audit, Workers, local_workers, open_store
    from radiocheck.core.labels import label
    from radiocheck.report.progress import AuditProgress

    checker, describer = Checker(shared.options_from(context), needs_model=True), Describer(pattern, roster)
    lang = checker.options.language
    require(folders)
    was_stopped = False
    with ExitStack() as stack:
        progress = stack.enter_context(AuditProgress(lang))
        workers: Workers = partial(local_workers, checker)
        if scheduler:
            workers = stack.enter_context(cluster_workers(scheduler, checker, progress.tell))
        run = Audit(stack.enter_context(open_store(db, checker)), workers, describer, progress)
        try:
            if watch:
                print(label("Watching for new files. Ctrl-C stops.", lang), file=sys.stderr, flush=True)
                run.watch(folders, settle)
            else:
                run.run(folders)
        except KeyboardInterrupt:
            was_stopped = not watch
    counts = ", ".join(f"{label(outcome, lang)}: {count}" for outcome, count in run.counts.most_common() if count)
    print(f"{label('Files', lang)}: {run.counts.total()}. {counts}".strip())
    for remark in progress.remarks:
        print(printable(remark))
    with connect(db) as connection:
        if strays := count_strays(connection)[0]:
            print(label("Decisions whose finding is gone: {n}. They are kept, and `serve` shows them.", lang, n=strays))
    if was_stopped:
        print(label("Stopped. Run the same command to resume.", lang))
        raise typer.Exit(130)
    # Double quotes are the only kind that every shell knows.
    name = printable(str(db) if re.fullmatch(r"[\w./\\:-]+", str(db)) else f'"{db}"')
    print(f"  radiocheck report --db {name}\n  radiocheck serve --db {name}")
