"""When, on which channel and by whom a recording was made: from its name, a pattern or a roster."""

import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from radiocheck.audit.dates import parse_day, parse_time
from radiocheck.audit.rosters.matching import Files, Shifts
from radiocheck.audit.rosters.reader import Duty, listed, read_roster
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import current_language, tr

__all__ = ["DETAILS", "Described", "Describer", "Details", "parse_day"]

DETAILS = ("day", "time", "channel", "crew", "train")
Details = dict[str, str]
_PLACEHOLDERS = {
    "date": r"\d{4}[-._]?\d\d[-._]?\d\d|\d\d?[-._]\d\d[-._](?:\d{4}|\d\d)",
    "time": r"\d\d?[-._:]\d\d(?:[-._:]\d\d)?|\d{6}|\d{4}",
    **dict.fromkeys(("channel", "crew", "train"), "[^/]+?"),
}
_IN_RUSSIAN = {"дата": "date", "время": "time", "канал": "channel", "бригада": "crew", "поезд": "train"}
_USUAL_NAMES = (
    "{channel} - {date} {time}",
    "{channel}_{date}_{time}",
    "{date}_{time}_{channel}",
    "{date}_{time}",
    "{date} {time}",
)


def _compile(pattern: str) -> re.Pattern[str]:
    # cmd.exe hands single quotes on as part of the argument.
    bare = re.sub(r"[\\/]+", "/", pattern.strip().strip("'\"")).removeprefix("./").lstrip("/")
    pieces = re.split(r"\{(\w*)\}", bare)
    pieces[1::2] = (_IN_RUSSIAN.get(name.lower(), name) for name in pieces[1::2])
    names = pieces[1::2]
    if not names or len(set(names)) < len(names) or not set(names) <= _PLACEHOLDERS.keys():
        known = ", ".join(f"{{{name}}}" for name in (_IN_RUSSIAN if current_language() == "ru" else _PLACEHOLDERS))
        raise RadiocheckError(
            tr(
                "the pattern {pattern}: use each of {known} at most once, and * for anything else",
                pattern=pattern,
                known=known,
            )
        )
    parts = [
        f"(?P<{p}>{_PLACEHOLDERS[p]})" if i % 2 else re.escape(re.sub(r"\*+", "*", p)).replace(r"\*", "[^/]*?")
        for i, p in enumerate(pieces)
    ]
    return re.compile(rf"(?:^|/){''.join(parts)}(?:\.\w{{2,4}})?$", re.I)


def _read_name(patterns: Sequence[re.Pattern[str]], path: Path) -> Details:
    for found in filter(None, (pattern.search(path.as_posix()) for pattern in patterns)):
        details = {name: text.strip() for name, text in found.groupdict().items() if text.strip()}
        with suppress(ValueError):  # Digits that only look like a date.
            if "date" in details:
                details["day"] = parse_day(details.pop("date"))
            if "time" in details:
                details["time"] = parse_time(details["time"]).isoformat()
            return details
    return {}


@dataclass
class Described:
    details: dict[Path, Details] = field(default_factory=dict)
    unnamed: list[Path] = field(default_factory=list)
    """The pattern does not fit them."""
    unlisted: list[Path] = field(default_factory=list)
    """No row of the roster does."""
    disputed: list[Path] = field(default_factory=list)
    """Rows of different crews do."""


class Describer:
    def __init__(self, pattern: str | None = None, roster: Path | None = None) -> None:
        self._pattern = pattern
        self._own = [_compile(pattern)] if pattern else []
        self._usual = list(map(_compile, _USUAL_NAMES))
        self.roster = read_roster(roster) if roster else None
        self.roster_name = self.roster.name if self.roster else ""
        duties = self.roster.duties if self.roster else []
        self._files, self._shifts = Files(duties), Shifts(duties)

    def describe(self, path: Path) -> Details:
        return self.describe_all([path]).details[path]

    def describe_all(self, paths: Sequence[Path]) -> Described:
        """Together, since a row that names `1.wav` is certain only while one folder holds such a file."""
        result = Described()
        for path in paths:
            own = _read_name(self._own, path)
            result.details[path] = _read_name(self._usual, path) | own
            result.unnamed += [path] * bool(self._own and not own)
        if self.roster:
            by_file = self._files.of(paths, {path for path in paths if "day" in result.details[path]})
            for path, details in result.details.items():
                self._assign(path, details, by_file.get(path, []), result)
        return result

    def _assign(self, path: Path, details: Details, rows: list[Duty] | None, result: Described) -> None:
        if rows and len(rows) > 1:
            # A recorder may use the same names every day.
            rows = [row for row in rows if row.start and row.start.date().isoformat() == details.get("day")] or rows
        if rows:
            details |= _agreed(rows)
        shifts = self._shifts.of(details) if rows is not None and not any(row.crew for row in rows) else []
        for name, value in _agreed(shifts).items():
            if name in ("crew", "train"):
                details.setdefault(name, value)
        if rows is None or len({row.crew for row in (*rows, *shifts)} - {""}) > 1:
            result.disputed.append(path)
        elif not (rows or shifts):
            result.unlisted.append(path)

    def overrules(self, details: Mapping[str, str], earlier_roster: str) -> bool:
        """Whether a stored crew goes when this roster names none. June's roster says nothing about May."""
        if self.roster is None:
            return False
        return earlier_roster == self.roster_name or not self._shifts.is_for_other_days(details)

    def remarks(self, described: Described) -> list[str]:
        """What the user should know before trusting the crews."""
        total, remarks = len(described.details), list(self.roster.remarks if self.roster else ())

        def counted(paths: Sequence[Path]) -> dict[str, Any]:
            return {"n": len(paths), "total": total, "names": listed(path.name for path in paths)}

        if described.unnamed and len(described.unnamed) == total:
            example = "/".join(described.unnamed[0].parts[-3:])
            remarks.append(
                tr("The pattern {pattern} matches no file, such as {path}.", pattern=self._pattern, path=example)
            )
        elif described.unnamed:
            remarks.append(
                tr("Names that the pattern does not match: {n} of {total} ({names}).", **counted(described.unnamed))
            )
        if self.roster is None or not total:
            return remarks
        matched = total - len(described.unlisted) - len(described.disputed)
        remarks.append(tr("Recordings found in the roster: {n} of {total}.", n=matched, total=total))
        if described.unlisted:
            remarks.append(tr("Matching no row: {n} of {total} ({names}).", **counted(described.unlisted)))
        undated = [path for path in described.unlisted if not {"day", "time"} <= described.details[path].keys()]
        if undated and not all(duty.file for duty in self.roster.duties):
            remarks.append(tr("Of those, {n} have no date and time in the name; give a pattern.", n=len(undated)))
        if described.disputed:
            remarks.append(
                tr("Matching several rows, so given no crew: {n} of {total} ({names}).", **counted(described.disputed))
            )
        days = {details["day"] for details in described.details.values() if "day" in details}
        if self._shifts.has_daily_rows and len(days) > 1:
            remarks.append(tr("The roster has no dates, so it is applied to every day. Days: {n}.", n=len(days)))
        return remarks


def _agreed(duties: Sequence[Duty]) -> Details:
    """What all the rows that say something say alike."""
    said = {
        "crew": {duty.crew for duty in duties},
        "train": {duty.train for duty in duties},
        "channel": {duty.channel for duty in duties},
        "day": {duty.start.date().isoformat() for duty in duties if duty.start},
        "time": {duty.start.time().isoformat() for duty in duties if duty.start and duty.has_time},
    }
    return {name: min(values - {""}) for name, values in said.items() if len(values - {""}) == 1}
