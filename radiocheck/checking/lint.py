"""Runs a phrasebook's examples, and finds forms that steal each other's sentences."""

import random
from collections.abc import Iterator, Sequence

from radiocheck.checking.judge import Judge
from radiocheck.core.results import Report
from radiocheck.forms.lexicon import Wording
from radiocheck.forms.render import random_values, show_phrase
from radiocheck.forms.schema import Form, Phrasebook
from radiocheck.language.morphology import analyse
from radiocheck.transcripts.reader import parse_lines

_SAMPLES = 5


def check_lines(book: Phrasebook, lines: Sequence[str], lang: str = "en") -> Report:
    return Judge(book, lang).run(parse_lines(list(lines), book), "")


def lint(book: Phrasebook) -> Iterator[str]:
    yield from _lexicon_faults(book)
    for form in book.forms.values():
        if not any(not example.expect for example in form.examples):
            yield f"{form.id}: it has no good example"
        for example in form.examples:
            report = check_lines(book, example.lines)
            codes = sorted({finding.code for finding in report.findings if finding.is_confirmed})
            forms = [exchange.form for exchange in report.exchanges]
            if not example.expect and form.id not in forms and form.kind.name != "call":
                yield f"{example.place}: a good example of {form.id} is read as {', '.join(forms) or 'no form'}"
            elif not example.expect and report.verdict != "compliant":
                found = "; ".join(finding.message for finding in report.findings)
                yield f"{example.place}: a good example of {form.id} is {report.verdict}. {found}"
            elif not set(example.expect) <= set(codes) and all(book.rules[code].is_on for code in example.expect):
                given = ", ".join(codes) or "nothing"
                yield f"{example.place}: a bad example of {form.id} gives {given}, not {example.expect[0]}"
        if form.is_practised:
            yield from _thefts(book, form)


def _lexicon_faults(book: Phrasebook) -> Iterator[str]:
    """A word in two concepts that exclude each other, and a word that is not in its dictionary form."""
    concepts = book.lexicon.concepts
    first: dict[tuple[object, ...], Wording] = {}
    for wording in (wording for wording in book.lexicon.wordings if wording.place):
        owner, words = concepts[wording.concept].set, " ".join(wording.words)
        other = first.setdefault((owner, wording.words, wording.context), wording)
        if other.concept != wording.concept and owner.is_exclusive and owner.kind != "cue":
            yield f"{wording.place}: «{words}» stands for both {other.concept} and {wording.concept}"
        if wording.matching == "lemma" and owner.kind != "cue" and words[0] != "#":
            word = analyse(words)
            if word.is_in_dictionary and words not in word.lemmas:
                advice = f"write «{word.lemma}», or «{words}!» if that is meant"
                yield f"{wording.place}: «{words}» matches only this form; {advice}"
    worded = {wording.concept for wording in book.lexicon.wordings}
    implied = {fact for concept in concepts.values() for fact in concept.facts - {concept.id}}
    yield from (
        f"{name}: the concept has no words"
        for name in concepts
        if name not in worded | implied and name != "warning.local"
    )


def _thefts(book: Phrasebook, form: Form) -> Iterator[str]:
    chance = random.Random(form.id)
    for _ in range(_SAMPLES):
        sentence = show_phrase(book, form.message, random_values(book, form, chance))
        forms = [exchange.form for exchange in check_lines(book, [sentence]).exchanges]
        if forms != [form.id]:
            yield f"{form.id}: «{sentence}» is taken by {', '.join(forms) or 'no form'}"
            return
