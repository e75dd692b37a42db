"""Runs a phrasebook's examples, checks its lexicon, and finds forms that steal each other's sentences."""

import random
from collections.abc import Iterator, Sequence

from radiocheck.checking.judge import Judge
from radiocheck.core.labels import current_language, tr
from radiocheck.core.results import Report
from radiocheck.forms.lexicon import Lexicon, Wording
from radiocheck.forms.render import random_values, show_phrase
from radiocheck.forms.schema import Example, Form, Phrasebook
from radiocheck.language.morphology import analyse
from radiocheck.transcripts.reader import parse_lines

_SAMPLES = 5
_NEEDS_NO_WORDS = "warning.local"


def check_lines(book: Phrasebook, lines: Sequence[str], lang: str = "en") -> Report:
    return Judge(book, lang).run(parse_lines(list(lines), book), "")


def lint(book: Phrasebook) -> Iterator[str]:
    yield from lexicon_faults(book.lexicon)
    for form in book.forms.values():
        if not any(not example.expect for example in form.examples):
            yield f"{form.id}: {tr('it has no good example')}"
        for example in form.examples:
            if fault := _example_fault(book, form, example):
                yield f"{example.place}: {fault}"
        if form.is_practised:
            yield from _thefts(book, form)


def _example_fault(book: Phrasebook, form: Form, example: Example) -> str:
    report = check_lines(book, example.lines, current_language())
    if example.expect:
        codes = sorted({finding.code for finding in report.findings if finding.is_confirmed})
        if set(example.expect) <= set(codes) or not all(book.rules[code].is_on for code in example.expect):
            return ""
        given, due = ", ".join(codes) or tr("nothing", context="findings"), example.expect[0]
        return tr("a bad example of {form} gives {given}, not {due}", form=form.id, given=given, due=due)
    forms = [exchange.form for exchange in report.exchanges]
    if form.id not in forms and form.kind.name != "call":
        return tr("a good example of {form} is read as {forms}", form=form.id, forms=", ".join(forms) or tr("no form"))
    found = "; ".join(finding.message for finding in report.findings)
    if report.verdict != "compliant":
        return tr(
            "a good example of {form} is {verdict}. {found}", form=form.id, verdict=tr(report.verdict), found=found
        )
    return ""


def lexicon_faults(lexicon: Lexicon) -> Iterator[str]:
    """A word in two concepts that exclude each other, a word not in its dictionary form, a concept with no words."""
    first: dict[tuple[object, ...], Wording] = {}
    for wording in lexicon.wordings:
        owner, words = lexicon.concepts[wording.concept].set, " ".join(wording.words)
        if not wording.place or owner.kind == "cue":
            continue
        other = first.setdefault((owner, wording.words, wording.context), wording)
        if other.concept != wording.concept and owner.is_exclusive:
            yield f"{wording.place}: " + tr(
                "«{words}» stands for both {one} and {other}", words=words, one=other.concept, other=wording.concept
            )
        if wording.matching == "lemma" and words[0] != "#":
            word = analyse(words)
            if word.is_in_dictionary and words not in word.lemmas:
                yield f"{wording.place}: " + tr(
                    "«{word}» matches only this form; write «{lemma}», or «{word}!» if that is meant",
                    word=words,
                    lemma=word.lemma,
                )
    worded = {wording.concept for wording in lexicon.wordings} | {_NEEDS_NO_WORDS}
    worded |= {fact for concept in lexicon.concepts.values() for fact in concept.facts - {concept.id}}
    yield from (f"{name}: {tr('the concept has no words')}" for name in lexicon.concepts if name not in worded)


def _thefts(book: Phrasebook, form: Form) -> Iterator[str]:
    chance = random.Random(form.id)
    for _ in range(_SAMPLES):
        sentence = show_phrase(book, form.message, random_values(book, form, chance))
        forms = [exchange.form for exchange in check_lines(book, [sentence]).exchanges]
        if forms != [form.id]:
            taker = ", ".join(forms) or tr("no form")
            yield f"{form.id}: " + tr("«{sentence}» is taken by {forms}", sentence=sentence, forms=taker)
            return
