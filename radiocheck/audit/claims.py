"""What a finding claims, and which of today's findings a reviewer decided about earlier."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, fields, replace
from typing import Any

from radiocheck.audit.places import Edit, Place
from radiocheck.audit.terms import say_the_same
from radiocheck.core.results import Finding, Report
from radiocheck.language.sounds import fold

# A turn has at most one of each, so the code and the turn say it all, whatever words the finding quotes.
_ABOUT_THE_TURN = (
    "no-readback", "no-call", "no-confirmation", "no-acknowledgement", "no-signal", "missing-attention",
    "not-heard", "unintelligible", "audio-lost", "uncoupled-unsecured", "unsecured-uncoupled",
)  # fmt: skip
_SAME_LINE = 0.7
_AROUND_SECONDS, _FURTHEST_BACK_SECONDS = 2.0, 40.0
_WORD_SECONDS = 0.5
"""How far two recognisers may place one word apart."""


@dataclass(frozen=True)
class Claim:
    """A finding as the reviewer saw it."""

    finding: Finding
    turn: Place
    exchange: tuple[Place, ...] = ()

    @property
    def clip(self) -> tuple[float | None, float | None]:
        """What to hear: the turn before, which a read-back is compared with, and the pause where a reply was due."""
        if self.turn.start is None or self.turn.end is None:
            return None, None
        starts = [one.start for one in self.exchange if one.start is not None and one.start < self.turn.start]
        near = [start for start in starts if self.turn.start - start <= _FURTHEST_BACK_SECONDS]
        return max(0, max(near, default=self.turn.start - _AROUND_SECONDS)), self.turn.end + _AROUND_SECONDS

    def as_json(self) -> dict[str, Any]:
        return asdict(self)

    @classmethod
    def from_json(cls, data: Mapping[str, Any]) -> "Claim":
        known = {one.name: data["finding"][one.name] for one in fields(Finding) if one.name in data["finding"]}
        known["span"] = known["span"] and tuple(known["span"])
        return cls(Finding(**known), Place(**data["turn"]), tuple(Place(**one) for one in data["exchange"]))

    def after(self, edit: Edit) -> "Claim | None":
        turn = edit.moved(self.turn)
        if turn is None:
            return None
        shift = (turn.start or 0) - (self.turn.start or 0)
        start, end = (None if time is None else time + shift for time in (self.finding.start, self.finding.end))
        finding = replace(self.finding, start=start, end=end, line=turn.line)
        return Claim(finding, turn, tuple(filter(None, map(edit.moved, self.exchange))))


def claims_of(report: Report) -> list[Claim]:
    turns = list(map(Place.of, report.utterances))
    around = {
        id(finding): tuple(turns[index] for index in exchange.utterances)
        for exchange in report.exchanges
        for finding in exchange.findings
    }
    return [
        Claim(one, Place.of(one) if one.utterance is None else turns[one.utterance], around.get(id(one), ()))
        for one in report.findings
    ]


def keys_of(report: Report) -> list[str]:
    """A name for each finding, which no other in this report has."""
    keys, seen = [], Counter[str]()
    for finding in report.findings:
        turn = report.utterances[finding.utterance] if finding.utterance is not None else finding
        place = f"line {turn.line}" if turn.line else f"{turn.start or 0:.0f} s"
        key = "|".join((finding.code, place, fold(finding.expected or finding.heard), *filter(None, [finding.talk])))
        seen[key] += 1
        keys.append(key if seen[key] == 1 else f"{key}|#{seen[key]}")
    return keys


def is_same_claim(old: Claim, new: Claim) -> bool:
    if old.finding.code != new.finding.code:
        return False
    if old.finding.code not in _ABOUT_THE_TURN:
        return old.turn.overlaps(new.turn) and _marks_the_same_words(old, new) and _quotes_agree(old, new)
    # A missing reply may be pinned on the message or on the «понял» that stood in for it.
    is_same_exchange = old.turn.is_in(new.exchange) and new.turn.is_in(old.exchange)
    # Two speakers may share a line of a transcript.
    is_same_turn = old.turn.is_same(new.turn) and (old.turn.line is None or old.turn.likeness(new.turn) >= _SAME_LINE)
    return is_same_turn or is_same_exchange or (old.turn.overlaps(new.turn) and _quotes_agree(old, new))


def _quotes_agree(old: Claim, new: Claim) -> bool:
    """«60 for 40» is not «70 for 40». A side that only one of them quotes says nothing."""
    sides = (old.finding.expected, new.finding.expected), (old.finding.heard, new.finding.heard)
    both = [side for side in sides if all(side)]
    return all(say_the_same(*side) for side in both) if both else not any(map(any, sides))


def _marks_the_same_words(old: Claim, new: Claim) -> bool:
    """Tells «спасибо» at the start of a turn from «спасибо» at its end."""
    a, b = old.finding, new.finding
    if not (a.heard and b.heard and a.span and b.span):
        return True
    if old.turn.text == new.turn.text:
        return a.span[0] < b.span[1] and b.span[0] < a.span[1]
    if a.start is None or a.end is None or b.start is None or b.end is None:
        return True
    return a.start < b.end + _WORD_SECONDS and b.start < a.end + _WORD_SECONDS


def _distance(old: Claim, new: Claim) -> tuple[float, ...]:
    a, b = old.finding, new.finding
    return (
        (a.expected, a.heard) != (b.expected, b.heard),
        round(1 - old.turn.share_in(new.turn), 1),
        abs((a.start or 0) - (b.start or 0)),
        1 - old.turn.likeness(new.turn),
        abs((a.span or (0,))[0] - (b.span or (0,))[0]),
    )


def match(reviewed: Mapping[int, Claim], found: Sequence[Claim]) -> dict[int, int]:
    """The reviewed claim of each finding that has one, by the finding's index. Each is used once, nearest first."""
    near: dict[tuple[str, str, int], list[int]] = defaultdict(list)
    for index, claim in enumerate(found):
        for region in _regions(claim):
            near[region].append(index)
    pairs = [
        (_distance(old, found[index]), -number, index)
        for number, old in reviewed.items()
        for index in {index for region in _regions(old) for index in near.get(region, ())}
        if is_same_claim(old, found[index])
    ]
    matched: dict[int, int] = {}
    used = set()
    for _, newest_first, index in sorted(pairs):
        if index not in matched and newest_first not in used:
            matched[index] = -newest_first
            used.add(newest_first)
    return matched


def _regions(claim: Claim) -> set[tuple[str, str, int]]:
    """The lines and minutes that a claim touches, so that a long shift is not compared with itself all over."""
    code, regions = claim.finding.code, set()
    for place in (claim.turn, *claim.exchange):
        if place.line is not None:
            regions.add((code, "line", place.line))
        if place.start is not None and place.end is not None:
            regions |= {
                (code, "minute", one) for one in range(int(place.start - 1) // 60, int(place.end + 1) // 60 + 1)
            }
    return regions
