"""Words a finding that the rules missed, from what a reviewer says about it."""

from dataclasses import dataclass

from radiocheck.audit.claims import Claim
from radiocheck.audit.corrections import turn_shown
from radiocheck.audit.places import Place
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.results import Finding, Report
from radiocheck.forms.schema import Phrasebook

UNHEARD_CODES = ("not-heard", "unintelligible", "audio-lost")
"""These say that the program failed to hear, and accuse nobody."""
_SECONDS_MARKED = 3.0


def quoted_by(book: Phrasebook, lang: str) -> dict[str, list[str]]:
    """The rules that a reviewer may add, each with the words that its message needs."""
    return {
        code: [name for name in ("expected", "heard") if "\0" in rule.worded(lang, *_only(name))]
        for code, rule in book.rules.items()
        if rule.is_on and code not in UNHEARD_CODES
    }


def _only(name: str) -> tuple[str, str]:
    return ("\0", "x") if name == "expected" else ("x", "\0")


@dataclass(frozen=True)
class Addition:
    code: str
    degree: int | None = None
    role: str | None = None
    expected: str = ""
    heard: str = ""
    turn: int | None = None
    shown: str | None = None
    """That turn's words on the reviewer's page."""
    second: float | None = None
    """For speech that the program did not find at all."""
    talk: str | None = None

    def claim(self, report: Report, book: Phrasebook, lang: str) -> Claim:
        needed = quoted_by(book, lang).get(self.code)
        if needed is None or self.degree not in (None, 1, 2, 3, 4):
            raise RadiocheckError(tr("choose a rule and a degree from the lists"))
        if self.role:
            book.check_role(self.role)
        expected, heard = (getattr(self, name).strip() if name in needed else "" for name in ("expected", "heard"))
        if len(needed) > bool(expected) + bool(heard):
            raise RadiocheckError(tr("fill in the words that this finding quotes"))
        place, rule = self._place(report), book.rules[self.code]
        first = place.text.lower().find(heard.lower()) if heard else -1
        finding = Finding(
            *(self.code, "confirmed", self.degree or rule.degree, place.start, place.end, expected, heard),
            *(rule.worded(lang, expected, heard), book.cite(rule.source, lang), place.line, self.turn),
            span=(first, first + len(heard)) if first >= 0 else None,
            role=self.role,
            talk=place.talk,
        )
        return Claim(finding, place)

    def _place(self, report: Report) -> Place:
        if self.turn is not None:
            return turn_shown(report, self.turn, self.shown)
        if self.second is None or not 0 <= self.second <= (report.duration or -1):
            raise RadiocheckError(tr("give a time within the recording, such as 1:25"))
        if self.talk not in (report.talks or [None]):
            raise RadiocheckError(tr("the recording has no «{talk}»", talk=self.talk))
        return Place(self.second, min(self.second + _SECONDS_MARKED, report.duration or 0), talk=self.talk)
