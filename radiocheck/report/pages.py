"""Renders HTML. Everything is escaped, so heard text stays text."""

import re
from functools import cache, partial
from typing import Any

from jinja2 import ChoiceLoader, Environment, PackageLoader, StrictUndefined

from radiocheck.audit.paths import storable
from radiocheck.core.labels import label
from radiocheck.core.printable import printable
from radiocheck.core.results import clock, marked_pieces
from radiocheck.forms.schema import Phrasebook
from radiocheck.forms.signals import draw
from radiocheck.report.tables import GROUP_TITLES, Tables


def written_day(moment: str) -> str:
    """«2024-05-02», with or without a time after it, as «02.05.2024»."""
    return re.sub(r"^(\d{4})-(\d\d)-(\d\d).*", r"\3.\2.\1", moment)


@cache
def _environment(package: str) -> Environment:
    loader = ChoiceLoader([PackageLoader(name) for name in dict.fromkeys((package, "radiocheck.report"))])
    environment = Environment(
        loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True
    )
    environment.filters |= {
        "clock": clock,
        "day": written_day,
        "draw": draw,
        "storable": storable,
        "pieces": marked_pieces,
        "basename": lambda path: printable(re.split(r"[\\/]", str(path).rstrip("\\/"))[-1]),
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
