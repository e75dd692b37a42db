"""An audit as plain tables, which the terminal, the spreadsheets and the pages all show."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from radiocheck.audit.queries import Rate, Summary
from radiocheck.core.labels import label
from radiocheck.forms.schema import Phrasebook

Cell = str | int | float | None
GROUP_TITLES = {"rule": "By rule", "degree": "By degree", "crew": "By crew", "channel": "By channel", "day": "By day"}
_FINDING_COLUMNS = {
    "path": "File", "day": "Date", "time": "Time", "channel": "Channel", "crew": "Crew", "train": "Train",
    "start": "Second", "line": "Line", "code": "Code", "title": "Rule", "degree": "Degree", "status_name": "Status",
    "role_name": "Role", "expected": "Expected", "heard": "Heard", "message": "Message", "source": "Clause",
    "who": "Reviewed by", "at": "Reviewed at", "comment": "Comment",
}  # fmt: skip
_RECORDING_COLUMNS = {
    "path": "File", "day": "Date", "time": "Time", "channel": "Channel", "crew": "Crew", "train": "Train",
    "verdict": "Verdict", "duration": "Seconds", "exchanges": "Exchanges", "violations": "With a violation",
    "unclear": "Not judged", "error": "Error", "model": "Model", "phrasebook": "Phrasebook", "hash": "SHA-256",
}  # fmt: skip


@dataclass(frozen=True)
class Tables:
    book: Phrasebook
    lang: str

    def say(self, text: str) -> str:
        return label(text, self.lang)

    def rule_title(self, code: str) -> str:
        return self.book.rules[code].title[self.lang] if code in self.book.rules else code

    def worded(self, finding: Mapping[str, Any]) -> dict[str, Any]:
        """A stored finding in this language, whichever one it was audited in."""
        rule, role = self.book.rules.get(finding["code"]), finding["role"]
        return {
            **finding,
            "title": self.rule_title(finding["code"]),
            "message": rule.worded(self.lang, finding["expected"], finding["heard"]) if rule else finding["message"],
            "source": self.book.recite(finding["source"], self.lang),
            "status_name": self.say(finding["status"]),
            "role_name": self.book.role_name(role, self.lang) if role else "",
        }

    def rate_name(self, group: str, rate: Rate) -> str:
        return self.rule_title(rate.name) if group == "rule" else rate.name or self.say("not known")

    def groups(self, summary: Summary) -> dict[str, list[Rate]]:
        """Those that say something."""
        return {group: rates for group, rates in summary.by.items() if any(rate.name for rate in rates)}

    def headline(self, summary: Summary) -> dict[str, str]:
        total = summary.total
        figures = {
            "Recordings": sum(summary.verdicts.values()),
            "Hours": f"{summary.hours:.1f}",
            "Exchanges": total.exchanges,
            "Confirmed": total.confirmed,
            "Suspected": total.suspected,
            "Not judged": f"{total.unclear_percent or 0:.1f}%",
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
        yield from ([row[name] for name in _FINDING_COLUMNS] for row in map(self.worded, rows))

    def recordings(self, rows: Iterable[Mapping[str, Any]]) -> Iterator[list[Cell]]:
        yield [self.say(head) for head in _RECORDING_COLUMNS.values()]
        yield from (
            [self.say(row[name]) if name == "verdict" else row[name] for name in _RECORDING_COLUMNS] for row in rows
        )
