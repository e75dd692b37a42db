"""`radiocheck audit`."""

import sys
from contextlib import ExitStack
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from radiocheck.checking.checker import Checker
from radiocheck.cli import shared
from radiocheck.files.folders import find_recordings


def audit(
    context: typer.Context,
    folders: Annotated[list[Path], typer.Argument(metavar="DIR...", help="Folders of recordings or transcripts.")],
    db: Annotated[Path, typer.Option(metavar="FILE", help="The database to make or continue.")],
    pattern: Annotated[str | None, typer.Option(help="How files are named: '{crew}/{channel}_{date}_{time}'.")] = None,
    roster: Annotated[Path | None, typer.Option(metavar="CSV", help="Crews and trains, by file or by shift.")] = None,
    watch: Annotated[bool, typer.Option("--watch", help="Keep running, and take new files.")] = False,
    settle: Annotated[float, typer.Option(min=0.1, help="With --watch: seconds a file must stop growing for.")] = 5.0,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
    model: shared.Model = "small",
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
    from radiocheck.audit.details import Describer
    from radiocheck.audit.runner import Audit, local_workers, open_store
    from radiocheck.core.labels import label
    from radiocheck.report.progress import AuditProgress

    checker, describer = Checker(shared.options_from(context), needs_model=True), Describer(pattern, roster)
    lang = checker.options.language
    next(find_recordings(folders), None)
    was_stopped = False
    with ExitStack() as stack:
        workers = (
            stack.enter_context(cluster_workers(scheduler, checker)) if scheduler else partial(local_workers, checker)
        )
        run = Audit(
            stack.enter_context(open_store(db, checker)), workers, describer, stack.enter_context(AuditProgress(lang))
        )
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
    if was_stopped:
        print(label("Stopped. Run the same command to resume.", lang))
        raise typer.Exit(130)
    print(f"  radiocheck report --db {db}\n  radiocheck serve --db {db}")
