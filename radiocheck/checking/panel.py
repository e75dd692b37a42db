"""Judges the channels and tracks of one recording, each apart, and makes one report of them.

Sound alone cannot tell two radio channels from two headsets of one crew. So lanes that may be such a party are also
judged together, and stay one talk if they answer each other more than they answer themselves.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, pairwise
from typing import TYPE_CHECKING

from radiocheck.checking.judge import Judge
from radiocheck.core.events import Event, Speech, Tick
from radiocheck.core.labels import tr
from radiocheck.core.results import Report, Utterance
from radiocheck.core.talks import merged, talk_title

if TYPE_CHECKING:
    from radiocheck.audio.survey import Plan

Amend = Callable[[Speech, str | None], Speech]
"""Changes a turn before it is judged. It gets the name of the turn's talk."""
_SAME_WORDS = 70
_SOON = 10.0


@dataclass(frozen=True)
class _Outcome:
    groups: tuple[int, ...]
    report: Report


class _Sitting:
    """One judge, hearing some groups of lanes in the order of time."""

    def __init__(self, judge: Judge, groups: Sequence[int], name: str | None, amend: Amend | None) -> None:
        self._judge, self._name, self._amend = judge, name, amend
        self._settled = dict.fromkeys(groups, 0.0)
        self._held: list[tuple[float, int, Event]] = []
        self._now = 0.0
        self.sources: list[int] = []
        """The group of each utterance."""

    def feed(self, group: int, event: Event) -> None:
        if len(self._settled) == 1:
            self._pass_on(group, event)
        elif isinstance(event, Tick):
            self._settled[group] = event.time
            if (now := min(self._settled.values())) > self._now:
                self._now = now
                self._release(now)
                self._judge.feed(Tick(now))
        elif all(event != held for _, _, held in self._held):  # A track's gap comes once for each of its groups.
            self._held.append((event.start or 0.0, group, event))

    def _release(self, now: float) -> None:
        self._held.sort(key=lambda held: held[0])
        while self._held and self._held[0][0] <= now:
            self._pass_on(*self._held.pop(0)[1:])

    def _pass_on(self, group: int, event: Event) -> None:
        if isinstance(event, Speech):
            self.sources.append(group)
            event = self._amend(event, self._name) if self._amend else event
        self._judge.feed(event)

    def finish(self, file: str) -> _Outcome:
        self._release(float("inf"))
        self._judge.finish()
        return _Outcome(tuple(self._settled), self._judge.report(file))


class Panel:
    """`own_judge` is a caller's, such as an examiner. It hears the whole file, which must then be one talk."""

    def __init__(
        self, new_judge: Callable[[], Judge], own_judge: Judge | None, amend: Amend | None, plan: "Plan | None" = None
    ) -> None:
        self._plan = plan
        everything = tuple(range(len(plan.groups) if plan else 1))
        self._sittings: dict[tuple[int, ...], _Sitting] = {}
        self._whole: _Sitting | None = None
        self._listeners: list[list[_Sitting]] = [[] for _ in everything]

        def seat(judge: Judge, groups: tuple[int, ...]) -> _Sitting:
            sitting = _Sitting(judge, groups, self._name(groups), amend)
            for group in groups:
                self._listeners[group].append(sitting)
            return sitting

        if own_judge or len(everything) == 1:
            self._whole = seat(own_judge or new_judge(), everything)
        if plan and len(everything) > 1:
            for groups in [*zip(everything), *plan.parties()]:
                self._sittings[groups] = seat(new_judge(), groups)

    def _name(self, groups: tuple[int, ...]) -> str | None:
        return self._plan.name(*groups) if self._plan else None

    def feed(self, group: int, event: Event) -> None:
        for sitting in self._listeners[group]:
            sitting.feed(group, event)

    def finish(self, file: str) -> Report:
        talks = self._talks(file)
        if not self._whole:
            return merged(file, {self._name(talk.groups): talk.report for talk in talks})
        if len(talks) > 1:
            names = "; ".join(talk_title(self._name(talk.groups)) for talk in talks)
            return Report(file, error=tr("the file holds separate talks ({names}); save the one to mark", names=names))
        whole = self._whole.finish(file)
        return merged(file, {self._name((talks[0] if talks else whole).groups): whole.report})

    def _talks(self, file: str) -> list[_Outcome]:
        if not self._plan or not self._sittings:
            return []
        outcomes = {groups: sitting.finish(file) for groups, sitting in self._sittings.items()}
        talks = {groups[0]: outcome for groups, outcome in outcomes.items() if len(groups) == 1}
        for party in self._plan.parties():
            if any(group not in talks or len(talks[group].groups) > 1 for group in party):
                continue
            sides = [talks[group].report for group in party]
            if len(sides) == 2 and _is_one_sound(*sides):
                whole = replace(outcomes[party], report=max(sides, key=_understood))
            elif _is_one_talk(sides, outcomes[party].report, self._sittings[party].sources):
                whole = outcomes[party]
            else:
                continue
            talks = {group: talk for group, talk in talks.items() if group not in party[1:]} | {party[0]: whole}
        return list(self._worth_telling(list(talks.values()), self._plan)) or [_Outcome((), talks[0].report)]

    @staticmethod
    def _worth_telling(talks: Sequence[_Outcome], plan: "Plan") -> Iterator[_Outcome]:
        """Those with speech or signals. Damage to a track without any is told once."""
        told = {track for talk in talks if _has_content(talk.report) for track in plan.tracks(*talk.groups)}
        for talk in talks:
            if _has_content(talk.report) or (talk.report.findings and not plan.tracks(*talk.groups) <= told):
                told |= plan.tracks(*talk.groups)
                yield talk


def _has_content(report: Report) -> bool:
    return bool(report.utterances or report.signals)


def _understood(report: Report) -> tuple[int, int]:
    """Of two hearings of one talk the fuller counts, and then the one that raises fewer doubts."""
    return sum(len(exchange.utterances) for exchange in report.exchanges), -len(report.findings)


def _simultaneous(first: Report, second: Report) -> Iterator[tuple[Utterance, Utterance]]:
    """The turns that share more than half of the shorter one's time."""
    place, others = 0, second.utterances
    for one in first.utterances:
        start, end = one.start or 0.0, one.end or 0.0
        while place < len(others) and (others[place].end or 0.0) < start:
            place += 1
        for index in range(place, len(others)):
            begins, ends = others[index].start or 0.0, others[index].end or 0.0
            if begins > end:
                break
            if min(end, ends) - max(start, begins) > min(end - start, ends - begins) / 2:
                yield one, others[index]


def _is_one_sound(first: Report, second: Report) -> bool:
    """Two microphones in a noise so loud that only the words show them to be alike."""
    from rapidfuzz.fuzz import token_set_ratio

    same = [pair for pair in _simultaneous(first, second) if token_set_ratio(pair[0].text, pair[1].text) >= _SAME_WORDS]
    counts = [len({id(pair[side]) for pair in same}) for side in (0, 1)]
    is_everything = counts == [len(first.utterances), len(second.utterances)]
    return bool(same) and is_everything and first.verdict == second.verdict


def _is_one_talk(sides: Sequence[Report], together: Report, sources: Sequence[int]) -> bool:
    """`sources` holds the side of each utterance that was judged together."""
    if not all(side.utterances for side in sides):
        return False
    apart = sum(len(exchange.steps) > 1 for side in sides for exchange in side.exchanges)
    # People in one talk take turns.
    against = apart + sum(1 for pair in combinations(sides, 2) for _ in _simultaneous(*pair))
    links = [{sources[index] for index in exchange.utterances} for exchange in together.exchanges]
    if not against:  # A reply that was not understood is in no exchange.
        turns = pairwise(zip(together.utterances, sources, strict=True))
        links += [{a, b} for (first, a), (second, b) in turns if (second.start or 0) - (first.end or 0) < _SOON]
    across = [link for link in links if len(link) > 1]
    return len(across) > against and _connects(across, set(sources))


def _connects(links: Sequence[set[int]], sides: set[int]) -> bool:
    reached = {min(sides)}
    for _ in sides:
        reached = reached.union(*(link for link in links if link & reached))
    return reached == sides
