"""Which faults fail a run, and which steps bear on safety. The lists are in phrasebook/training/marks.yaml."""

from collections.abc import Iterator, Mapping
from functools import cache

from radiocheck.core.places import phrasebook_folder
from radiocheck.core.results import Exchange, Finding
from radiocheck.files.yamlfiles import read_yaml
from radiocheck.forms.render import show_value
from radiocheck.forms.schema import Form, Phrasebook, Value
from radiocheck.language.sounds import stem
from radiocheck.training.cases import needed_slots

_WRONG = ("readback-mismatch", "wrong-value", "limit-exceeded", "report-mismatch", "aspect-conflict")
_LEFT_OUT = ("missing-element", "no-readback")


@cache
def _shipped(name: str) -> tuple[str, ...]:
    path = phrasebook_folder() / "training" / "marks.yaml"
    return read_yaml(path, "failing failing-unless-routine routine")[name].texts()


def is_routine(book: Phrasebook, form: str) -> bool:
    return form in _shipped("routine") or (form in book.forms and book.forms[form].kind.name in _shipped("routine"))


def is_failing(book: Phrasebook, finding: Finding, exchange: Exchange | None) -> bool:
    """Whether it fails the run, or would if it were confirmed."""
    failing = _shipped("failing") if book.failing is None else book.failing
    if book.failing is None and exchange and not is_routine(book, exchange.form):
        failing = (*failing, *_shipped("failing-unless-routine"))
    if finding.code in failing or finding.degree >= book.limits["failing-degree"]:
        return True
    return exchange is not None and any(slot in failing for slot in _slots_at_fault(book, finding, exchange))


def _slots_at_fault(book: Phrasebook, finding: Finding, exchange: Exchange) -> Iterator[str]:
    if finding.code in _WRONG:
        for values in (exchange.values, exchange.reply_values):
            yield from _quoted(book, values, f"{finding.expected}, {finding.heard}")
    elif finding.code in _LEFT_OUT and (form := book.forms.get(exchange.form)):
        yield from _left_out(book, finding, exchange, form)


def _left_out(book: Phrasebook, finding: Finding, exchange: Exchange, form: Form) -> set[str]:
    if finding.role == form.speaker and "message" in exchange.steps:
        return needed_slots(form.message) - exchange.values.keys()
    if finding.code == "no-readback":
        due = form.slots if form.reply_mode == "facts" or form.is_fallback else needed_slots(form.reply)
        return (exchange.values.keys() & due) - exchange.reply_values.keys()
    return set(_quoted(book, exchange.values, finding.expected)) - exchange.reply_values.keys()


def _quoted(book: Phrasebook, values: Mapping[str, Value], text: str) -> Iterator[str]:
    def keys(words: str) -> set[str | int]:
        return {stem(one.word) if one.number is None else one.number for one in book.lexicon.tokenize(words)}

    quoted = keys(text)
    yield from (
        name for name, value in values.items() if name in book.slots and keys(show_value(book, name, value)) & quoted
    )
