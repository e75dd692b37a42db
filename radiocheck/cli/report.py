"""`radiocheck report` and `radiocheck serve`."""

from pathlib import Path
from typing import Annotated

import typer

from radiocheck.checking.checker import Checker
from radiocheck.cli import shared
from radiocheck.core.places import write_atomically

_WORST_SHOWN = 5


def report(
    context: typer.Context,
    db: Annotated[Path, typer.Option(metavar="FILE", help="An audit's database.")],
    as_json: shared.Json = False,
    csv: Annotated[Path | None, typer.Option(metavar="FILE", help="Write the findings for Excel.")] = None,
    xlsx: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a workbook with charts.")] = None,
    html: Annotated[Path | None, typer.Option(metavar="FILE", help="Write one page with charts and filters.")] = None,
    crew: Annotated[str, typer.Option(help="Only this crew.")] = "",
    channel: Annotated[str, typer.Option(help="Only this channel.")] = "",
    since: Annotated[str, typer.Option(metavar="DATE", help="From this day.")] = "",
    until: Annotated[str, typer.Option(metavar="DATE", help="Up to and including this day.")] = "",
    code: Annotated[str, typer.Option(help="Only this rule.")] = "",
    degree: Annotated[str, typer.Option(metavar="1-4", help="Only this degree.")] = "",
    status: Annotated[str, typer.Option(help="open, confirmed, suspected, dismissed or all.")] = "",
    search: Annotated[str, typer.Option(help="Only findings with these words.")] = "",
    phrasebook: shared.Phrasebooks = None,
    lang: shared.Lang = None,
) -> None:
    """Summarise an audit, or export it."""
    from radiocheck.audit import queries, review
    from radiocheck.audit.database import connect
    from radiocheck.core.results import clock
    from radiocheck.report.tables import Tables

    checker = Checker(shared.options_from(context))
    tables = Tables(checker.book, checker.options.language)
    chosen = queries.Filter(crew, channel, since, until, code, degree, status, search)
    targets = {kind: path for kind, path in (("csv", csv), ("xlsx", xlsx), ("html", html)) if path}
    with connect(db) as connection:
        for kind, path in targets.items():
            from radiocheck.report.exports import export

            shared.refuse_to_overwrite(
                path, [db, *(Path(row["path"]) for row in queries.recordings(connection, queries.Filter()))]
            )
            write_atomically(path, export(connection, chosen, tables, kind))
        if as_json:
            for reviewed in filter(
                None, (review.load(connection, row["id"]) for row in queries.recordings(connection, chosen))
            ):
                shared.print_json(reviewed.as_json())
        elif targets:
            print(f"{tables.say('Saved')}: {', '.join(map(str, targets.values()))}")
        else:
            summary, printer = queries.summarise(connection, chosen), shared.printer_for(checker.book, tables.lang)
            print(", ".join(f"{name}: {figure}" for name, figure in tables.headline(summary).items()))
            for group, rates in tables.groups(summary).items():
                print()
                printer.table(list(tables.rates(group, rates)))
            for place, f in enumerate(map(tables.worded, queries.worst_first(connection, chosen, _WORST_SHOWN))):
                where = f"#{f['line']}" if f["start"] is None else clock(f["start"])
                print(
                    f"\n{tables.say('Hear first')}:\n" * (not place)
                    + f"  [{f['degree']}] {Path(f['path']).name} {where}  {f['message']}"
                )


def serve(
    context: typer.Context,
    db: Annotated[Path | None, typer.Option(metavar="FILE", help="The audit to review.")] = None,
    host: Annotated[str, typer.Option(help="Any address but loopback needs --token.")] = "127.0.0.1",
    port: Annotated[int, typer.Option(min=0, max=65535)] = 8765,
    token: Annotated[str | None, typer.Option(envvar="RADIOCHECK_TOKEN", help="The secret that visitors need.")] = None,
    allow_host: Annotated[list[str] | None, typer.Option(metavar="NAME", help="Another name of this machine.")] = None,
    runs: shared.Runs = None,
    model: shared.Model = "small",
    phrasebook: shared.Phrasebooks = None,
    profile: shared.Profile = None,
    lang: shared.Lang = None,
) -> None:
    """Review findings, score uploads and watch live cabs in a browser."""
    from radiocheck.training.runs import runs_folder
    from radiocheck.web import app
    from radiocheck.web.site import Site

    site = Site(Checker(shared.options_from(context)), db, runs or runs_folder())
    shown = f"[{host}]" if ":" in host else host

    def announce(bound: int) -> None:
        print(f"http://{shown}:{bound}/{'?token=YOUR-TOKEN' if token else ''}", flush=True)

    app.serve(app.create_app(site, host, token, allow_host or ()), host, port, announce)
