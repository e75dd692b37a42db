"""Parts speakers who leave no pause between them: by the carrier, pips, the stereo channel, and their voices."""

from collections.abc import Iterator, Sequence
from itertools import groupby, pairwise

import numpy as np

from radiocheck.audio.frames import Frame
from radiocheck.audio.voices import SHORTEST_TURN, Voices

_CHANGE_ODDS = -2.0
"""In nats. It is below even, because the odds are those of one dip, and a true change has several near it."""
_DROP, _SURE_DROP, _DROP_DB = 3, 8, 8.0
"""Frames without a carrier. A fading signal has short drops too, so there the level must also change."""
_UNBROKEN = 0.85
_ONE_SIDED, _STEP_DB = 0.3, 17.0
_SURE_ODDS = 100
_SIDE, _EDGE = 45, 6
"""Frames that tell a side's loudness or channel, and that tell where it ends."""


def find_turns(
    frames: Sequence[Frame], pips: Sequence[int], has_carrier: Sequence[bool] | None
) -> list[tuple[int, int]]:
    """The first frame of each turn, and the one past its last. `has_carrier` is None away from a radio channel."""
    if len(frames) <= 2 * SHORTEST_TURN:
        return [(0, len(frames))]
    voices = Voices(frames)
    turns: list[tuple[int, int]] = []
    marks = sorted([*pips, *(_carrier_drops(frames, has_carrier) if has_carrier else ())])
    for first, last in pairwise(_spaced(marks, len(frames))):
        # One carrier is one speaker, however the voice may change.
        is_one = has_carrier and _is_unbroken(has_carrier[first:last])
        turns += pairwise([first, *([] if is_one else _changes(frames, voices, first, last)), last])
    return turns


def channel_of(frames: Sequence[Frame]) -> int | None:
    """The stereo channel that clearly carries the sound."""
    balance = sum(frame.balance for frame in frames) / (sum(frame.energy for frame in frames) + 1e-12)
    return None if abs(balance) < _ONE_SIDED else int(balance < 0)


def _carrier_drops(frames: Sequence[Frame], has_carrier: Sequence[bool]) -> Iterator[int]:
    runs = [(is_up, list(run)) for is_up, run in groupby(range(len(frames)), has_carrier.__getitem__)]
    for (_, before), (is_up, drop), (_, after) in zip(runs, runs[1:], runs[2:], strict=False):
        # Without a carrier under them, single words are shorter than this.
        if not is_up and len(drop) >= _DROP and min(len(before), len(after)) >= 2 * SHORTEST_TURN:
            one, other = (np.percentile([frames[at].level for at in side], 80) for side in (before, after))
            if len(drop) >= _SURE_DROP or abs(one - other) >= _DROP_DB:
                yield drop[len(drop) // 2]


def _is_unbroken(has_carrier: Sequence[bool]) -> bool:
    """Whether one carrier lasts throughout, but for the margins."""
    return any(is_up and len(list(run)) >= _UNBROKEN * len(has_carrier) for is_up, run in groupby(has_carrier))


def _spaced(marks: Sequence[int], length: int) -> list[int]:
    kept = [0]
    for mark in marks:
        if kept[-1] + SHORTEST_TURN <= mark <= length - SHORTEST_TURN:
            kept.append(mark)
    return [*kept, length]


def _changes(frames: Sequence[Frame], voices: Voices, first: int, last: int) -> list[int]:
    odds = {}
    for at in voices.dips(first, last):
        sides = frames[max(first, at - _SIDE) : at], frames[at : min(last, at + _SIDE)]
        odds[at] = _swing(*sides) or _step(*sides) or voices.odds_of_change(first, at, last)
    best = max(odds, key=odds.__getitem__, default=None)
    if best is None or odds[best] < _CHANGE_ODDS:
        return []
    return [*_changes(frames, voices, first, best), best, *_changes(frames, voices, best, last)]


def _swing(before: Sequence[Frame], after: Sequence[Frame]) -> float:
    """Odds that outweigh any voice's, where the sound moves to the other channel. Highest at the very place."""
    if {channel_of(before), channel_of(after)} != {0, 1}:
        return 0.0
    one, other = (np.mean([frame.balance / (frame.energy + 1e-12) for frame in side]) for side in (before, after))
    return _SURE_ODDS + float(abs(one - other))


def _step(before: Sequence[Frame], after: Sequence[Frame]) -> float:
    """The same where a voice goes on far weaker or louder."""
    one, other = ([frame.level for frame in side] for side in (before, after))
    is_voice = all(sum(frame.voice >= 0.5 for frame in side) >= SHORTEST_TURN for side in (before, after))
    if not is_voice or abs(max(one) - max(other)) < _STEP_DB:
        return 0.0
    return _SURE_ODDS + abs(max(one[-_EDGE:]) - max(other[:_EDGE]))
