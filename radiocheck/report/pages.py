"""Renders HTML. Everything is escaped, so heard text stays text."""

from functools import cache, partial
from pathlib import PurePath
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from radiocheck.core.labels import label
from radiocheck.core.results import clock, marked_pieces
from radiocheck.forms.schema import Phrasebook
from radiocheck.forms.signals import draw
from radiocheck.report.tables import GROUP_TITLES, Tables


@cache
def _environment(package: str) -> Environment:
    loader = ChoiceLoader([PackageLoader(name) for name in dict.fromkeys((package, "radiocheck.report"))])
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {
        "clock": clock,
        "draw": draw,
        "pieces": marked_pieces,
        "basename": lambda path: PurePath(path).name,
    }
    return environment


def render(template: str, book: Phrasebook, lang: str, package: str = "radiocheck.report", **values: Any) -> str:
    """`package` holds templates that build on the ones here."""
    shared = {
        "book": book,
        "lang": lang,
        "t": partial(label, lang=lang),
        "tables": Tables(book, lang),
        "titles": GROUP_TITLES,
    }
    return _environment(package).get_template(template).render(shared | values)
