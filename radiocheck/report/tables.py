"""An audit as plain tables, which the terminal, the spreadsheets and the pages all show."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from radiocheck.audit.queries import Rate, Summary
from radiocheck.core.labels import label
from radiocheck.core.talks import talk_title
from radiocheck.forms.schema import Phrasebook

Cell = str | int | float | None
GROUP_TITLES = {"rule": "By rule", "degree": "By degree", "crew": "By crew", "channel": "By channel", "day": "By day"}
_FINDING_COLUMNS = {
    "path": "File", "day": "Date", "time": "Time", "channel": "Channel", "crew": "Crew", "train": "Train",
    "start": "Second", "line": "Line", "code": "Code", "title": "Rule", "degree": "Degree", "status_name": "Status",
    "role_name": "Role", "expected": "Expected", "heard": "Heard", "message": "Message", "source": "Clause",
    "who": "Reviewed by", "at": "Reviewed at", "comment": "Comment", "talk_name": "Track or channel",
}  # fmt: skip
_RECORDING_COLUMNS = {
    "path": "File", "day": "Date", "time": "Time", "channel": "Channel", "crew": "Crew", "train": "Train",
    "verdict": "Verdict", "duration": "Seconds", "exchanges": "Exchanges", "violations": "With a violation",
    "unclear": "Not judged", "error": "Error", "model": "Model", "phrasebook": "Phrasebook", "hash": "SHA-256",
}  # fmt: skip


class Moment(str):
    """A date or a time that is meant to be one."""


def _cell(row: Mapping[str, Any], name: str) -> Cell:
    cell: Cell = row[name]
    return Moment(cell) if cell and name in ("day", "time", "at") else cell


@dataclass(frozen=True)
class Tables:
    book: Phrasebook
    lang: str

    def say(self, text: str) -> str:
        return label(text, self.lang)

    def decimal(self, number: float) -> str:
        return f"{number:.1f}".replace(".", "," if self.lang == "ru" else ".")

    def rule_title(self, code: str) -> str:
        return self.book.rules[code].title[self.lang] if code in self.book.rules else code

    def status_name(self, status: str, decision: str | None) -> str:
        """The program being sure and a reviewer agreeing each have a word of their own."""
        return self.say("upheld") if decision == "confirmed" else self.say(status)

    def worded(self, finding: Mapping[str, Any]) -> dict[str, Any]:
        """A stored finding in this language, whichever one it was audited in."""
        rule, role = self.book.rules.get(finding["code"]), finding["role"]
        return {
            **finding,
            "title": self.rule_title(finding["code"]),
            "message": self._message(finding) if rule else finding["message"],
            "source": self.book.recite(finding["source"], self.lang),
            "status_name": self.status_name(finding["status"], finding.get("decision")),
            "talk_name": talk_title(finding.get("talk"), self.lang),
            "role_name": self.book.role_name(role, self.lang) if role else "",
        }

    def _message(self, finding: Mapping[str, Any]) -> str:
        message = self.book.rules[finding["code"]].worded(self.lang, finding["expected"], finding["heard"])
        # An older finding may lack the words that today's message quotes.
        return finding["message"] or self.rule_title(finding["code"]) if "«»" in message else message

    def rate_name(self, group: str, rate: Rate) -> str:
        return self.rule_title(rate.name) if group == "rule" else rate.name or self.say("not known")

    def groups(self, summary: Summary) -> dict[str, list[Rate]]:
        """Those that say something."""
        return {group: rates for group, rates in summary.by.items() if any(rate.name for rate in rates)}

    def headline(self, summary: Summary) -> dict[str, str]:
        total = summary.total
        figures = {
            "Recordings": sum(summary.verdicts.values()),
            "Hours": self.decimal(summary.hours),
            "Exchanges": total.exchanges,
            "Confirmed": total.confirmed,
            "Suspected": total.suspected,
            "Not judged": f"{self.decimal(total.unclear_percent or 0)}%",
            "Unreadable files": summary.verdicts.get("error", 0),
        }
        return {self.say(name): str(figure) for name, figure in figures.items()}

    def rates(self, group: str, rates: Iterable[Rate]) -> Iterator[list[Cell]]:
        heads = GROUP_TITLES[group], "Exchanges", "Confirmed", "Per 100 exchanges", "Suspected", "Not judged, %"
        yield [self.say(head) for head in heads]
        for rate in rates:
            unclear = None if rate.unclear_percent is None else round(rate.unclear_percent, 1)
            yield [
                self.rate_name(group, rate),
                rate.exchanges,
                rate.confirmed,
                round(rate.per_hundred, 1),
                rate.suspected,
                unclear,
            ]

    def findings(self, rows: Iterable[Mapping[str, Any]]) -> Iterator[list[Cell]]:
        yield [self.say(head) for head in _FINDING_COLUMNS.values()]
        yield from ([_cell(row, name) for name in _FINDING_COLUMNS] for row in map(self.worded, rows))

    def recordings(self, rows: Iterable[Mapping[str, Any]]) -> Iterator[list[Cell]]:
        yield [self.say(head) for head in _RECORDING_COLUMNS.values()]
        yield from (
            [self.say(row[name]) if name == "verdict" else _cell(row, name) for name in _RECORDING_COLUMNS]
            for row in rows
        )
