"""An audit as a file: CSV, XLSX or one page of HTML."""

import sqlite3

from radiocheck.audit.queries import Filter, count_findings, recordings, summarise, worst_first
from radiocheck.report.pages import render
from radiocheck.report.sheets import to_csv, to_xlsx
from radiocheck.report.tables import Tables

_MOST_ON_A_PAGE = 5_000


def export(connection: sqlite3.Connection, chosen: Filter, tables: Tables, kind: str) -> bytes:
    if kind == "csv":
        return to_csv(tables.findings(worst_first(connection, chosen)))
    summary, files = summarise(connection, chosen), recordings(connection, chosen)
    if kind == "xlsx":
        return to_xlsx(tables, summary, tables.findings(worst_first(connection, chosen)), tables.recordings(files))
    findings = list(map(tables.worded, worst_first(connection, chosen, _MOST_ON_A_PAGE)))
    errors, count = [file for file in files if file["error"]], count_findings(connection, chosen)
    return render(
        "audit.html",
        tables.book,
        tables.lang,
        summary=summary,
        findings=findings,
        count=count,
        errors=errors,
        chosen=chosen,
    ).encode()
