"""Words a fault as a finding: its degree, its place, its message and its clause."""

from dataclasses import dataclass, replace
from typing import Any

from radiocheck.core.results import Finding
from radiocheck.forms.schema import Form, Phrasebook
from radiocheck.language.tokens import spans_of
from radiocheck.rules.fault import Fault

_GRADED_BY_FORM = ("missing-element", "wrong-wording", "no-readback", "readback-mismatch")


@dataclass(frozen=True)
class Clerk:
    book: Phrasebook
    lang: str

    def is_on(self, code: str) -> bool:
        return self.book.rules[code].is_on

    def plain(
        self,
        code: str,
        start: float | None,
        end: float | None,
        expected: str,
        heard: str,
        *,
        is_sure: bool,
        **more: Any,
    ) -> Finding:
        rule = self.book.rules[code]
        message = rule.worded(self.lang, expected, heard)
        certainty, source = "confirmed" if is_sure else "suspected", self.book.cite(rule.source, self.lang)
        return Finding(code, certainty, rule.degree, start, end, expected, heard, message, source, **more)

    def of(self, fault: Fault, form: Form | None) -> Finding:
        turn, rule = fault.turn, self.book.rules[fault.code]
        index, *span = spans_of(fault.tokens)[0] if fault.tokens else (max(turn.speech),)
        speech = turn.speech[index]
        start, end = (speech.start, speech.end) if span else (turn.first.start, turn.last.end)
        if span and speech.evidence and len(fault.tokens) < len(turn.tokens):
            words = speech.evidence.words()
            first, last = speech.text[: span[0]].count(" "), speech.text[: span[1]].count(" ")
            start, end = words[first].start, max(words[last].end, words[first].start + 0.2)
        finding = self.plain(
            fault.code,
            start,
            end,
            fault.expected,
            fault.heard,
            is_sure=fault.is_sure,
            line=speech.line,
            utterance=index,
            span=(span[0], span[1]) if span else None,
            role=fault.role,
            phrase=fault.phrase,
            margin=fault.margin,
        )
        reference = form.source if form and fault.source is None else fault.source or rule.source
        is_raised = form and form.degree and fault.code in _GRADED_BY_FORM and not rule.is_regraded
        degree = max(rule.degree, form.degree or 0) if form and is_raised else rule.degree
        return replace(finding, source=self.book.cite(reference, self.lang), degree=degree)
