"""`radiocheck report`."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from radiocheck.audit.paths import is_there
from radiocheck.checking.checker import Checker
from radiocheck.cli import shared
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.places import write_atomically
from radiocheck.core.printable import printable
from radiocheck.core.results import clock

if TYPE_CHECKING:
    import sqlite3

    from radiocheck.audit.queries import Filter
    from radiocheck.report.tables import Tables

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
    status: Annotated[str, typer.Option(help="open, confirmed, upheld, suspected, dismissed or all.")] = "",
    search: Annotated[str, typer.Option(help="Only findings with these words.")] = "",
    phrasebook: shared.Phrasebooks = None,
    lang: shared.Lang = None,
    tuning: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Write the corrected turns as clips to tune on.")
    ] = None,
) -> None:
    """Summarise an audit, or export it."""
    from radiocheck.audit import queries, review
    from radiocheck.audit.database import connect
    from radiocheck.report.tables import Tables

    checker = Checker(shared.options_from(context))
    tables = Tables(checker.book, checker.options.language)
    chosen = queries.Filter(crew, channel, since, until, code, degree, status, search)
    targets = {kind: path for kind, path in (("csv", csv), ("xlsx", xlsx), ("html", html)) if path}
    with connect(db) as connection:
        for kind, path in targets.items():
            from radiocheck.report.exports import export

            inputs = (row["path"] for row in queries.recordings(connection, queries.Filter()))
            shared.refuse_to_overwrite(path, [db, *map(Path, filter(is_there, inputs))])
            _save(path, export(connection, chosen, tables, kind))
        if tuning:
            from radiocheck.audit import clips, corrections

            counts = clips.export_folder(corrections.corrected_recordings(connection), tuning)
            print(clips.outcome(counts), file=sys.stderr if as_json else sys.stdout)
        if as_json:
            for row in queries.recordings(connection, chosen):
                if reviewed := review.load(connection, row["id"]):
                    shared.print_json(reviewed.as_json())
        elif targets:
            print(printable(f"{tables.say('Saved')}: {', '.join(map(str, targets.values()))}"))
        elif not tuning:
            _summarise(connection, chosen, tables)


def _save(path: Path, content: bytes) -> None:
    try:
        write_atomically(path, content)
    except PermissionError as error:
        if not is_there(path):
            raise
        raise RadiocheckError(tr("{path}: cannot be replaced; if it is open in Excel, close it", path=path)) from error


def _summarise(connection: "sqlite3.Connection", chosen: "Filter", tables: "Tables") -> None:
    from radiocheck.audit import queries

    summary, printer = queries.summarise(connection, chosen), shared.printer_for(tables.book, tables.lang)
    print(", ".join(f"{name}: {figure}" for name, figure in tables.headline(summary).items()))
    for group, rates in tables.groups(summary).items():
        print()
        rows = tables.rates(group, rates)
        printer.table([[printable(cell) if isinstance(cell, str) else cell for cell in row] for row in rows])
    for place, f in enumerate(map(tables.worded, queries.worst_first(connection, chosen, _WORST_SHOWN))):
        if not place:
            print(f"\n{tables.say('Hear first')}:")
        where = f"{f['talk_name']} " + (f"#{f['line']}" if f["start"] is None else clock(f["start"]))
        print(printable(f"  [{f['degree']}] {Path(f['path']).name} {where.strip()}  {f['message']}"))
    if strays := queries.count_strays(connection)[0]:
        print("\n" + tr("Decisions whose finding is gone: {n}. They are kept, and `serve` shows them.", n=strays))
