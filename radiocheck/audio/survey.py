"""Sorts a recording's channels and tracks into talks, by whether they carry the same sound.

Two lanes are compared on how their spectra change, second by second. That holds through another microphone, a delay,
opposite phase or another codec, and it fails between two talks, even in one voice.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from radiocheck.audio.containers import Recording
from radiocheck.audio.decode import Lane, TrackGap, read_lanes
from radiocheck.audio.frames import FRAME, RATE, Samples
from radiocheck.audio.samples import narrowed
from radiocheck.core.events import Gap
from radiocheck.core.talks import Talk

_WINDOW = np.hanning(2 * FRAME).astype(np.float32)
_VOICE_BAND = slice(300 * len(_WINDOW) // RATE, 3400 * len(_WINDOW) // RATE)
_LAG, _SHIFT = 3, 3
"""In frames: the step over which a change is measured, and how far two codecs' delays may differ."""
_SILENT = 1e-13
_LIVELY_DB = 3.0
"""The spread of level within a second that sets speech apart from steady noise."""
_ALIKE = 0.15
_MOSTLY = 0.7
_LEAK_DB, _LEAK_MARGIN_DB = -25.0, 6.0
"""A copy that is this much weaker is crosstalk between lines, not a second microphone."""
_COPY_SPREAD_DB = 3.0
_LARGEST_PARTY = 6


@dataclass(frozen=True)
class Leak:
    source: int
    target: int
    power: float
    """The share of the source's power that reaches the target."""


@dataclass(frozen=True)
class Plan:
    """Which lanes to hear together. A row is an index into `lanes`."""

    lanes: Sequence[Lane]
    groups: Sequence[Sequence[int]]
    leaks: Sequence[Leak] = ()
    idle: frozenset[int] = frozenset()
    """The groups, by index, in which nothing rose above steady noise."""

    def name(self, *groups: int) -> str | None:
        """For a result's `talk`. None where these groups are all that an ordinary file holds."""
        if not groups:
            return None
        own = [self.lanes[row] for group in groups for row in self.groups[group]]
        tracks, channels = ({lane[part] + 1 for lane in own} for part in (0, 1))
        offered = {lane.channel + 1 for lane in self.lanes if lane.track + 1 in tracks}
        is_all = len(groups) == len(self.groups)
        has_tracks = self.lanes[-1].track > 0 and not (is_all and tracks == {1})
        has_channels = channels != offered and not (is_all and len(offered) <= 2)
        return Talk(tuple(sorted(tracks)) * has_tracks, tuple(sorted(channels)) * has_channels).name

    def tracks(self, *groups: int) -> set[int]:
        return {self.lanes[row].track for group in groups for row in self.groups[group]}

    def parties(self) -> list[tuple[int, ...]]:
        """The groups that may be the sides of one talk: all of a few, or the two halves of a pair of inputs."""
        everything = tuple(range(len(self.groups)))
        lively = everything if len(everything) == 2 else tuple(index for index in everything if index not in self.idle)
        alone = {self.lanes[rows[0]]: index for index, rows in enumerate(self.groups) if len(rows) == 1}
        halves = ((lane, Lane(lane.track, lane.channel + 1)) for lane in alone if lane.channel % 2 == 0)
        pairs = [(alone[left], alone[right]) for left, right in halves if right in alone]
        return list(dict.fromkeys([*[lively] * (2 <= len(lively) <= _LARGEST_PARTY), *pairs]))

    def read(self, recording: Recording) -> Iterator[tuple[int, Samples | Gap]]:
        """Each group's mono or stereo blocks, all from one pass through the file."""
        for item in read_lanes(recording, self.lanes):
            if isinstance(item, TrackGap):
                yield from ((group, item.gap) for group in range(len(self.groups)) if item.track in self.tracks(group))
            else:
                block = _without_leaks(item, self.leaks) if self.leaks else item
                yield from enumerate(narrowed(block[list(rows)]) for rows in self.groups)


def _without_leaks(block: Samples, leaks: Sequence[Leak]) -> Samples:
    """Mutes each frame that holds no more than crosstalk, which would be raised and heard as a second talk."""
    frames = np.pad(block, ((0, 0), (0, -block.shape[1] % FRAME))).reshape(len(block), -1, FRAME)
    powers = frames.var(axis=2)
    for leak in leaks:
        frames[leak.target, powers[leak.target] < powers[leak.source] * leak.power * 10 ** (_LEAK_MARGIN_DB / 10)] = 0
    return frames.reshape(len(block), -1)[:, : block.shape[1]]


class _Tally:
    """Counts seconds. In each table the row is a lane that is lively, and the column is any other."""

    def __init__(self, count: int) -> None:
        self.is_heard = np.zeros(count, bool)
        self.own = np.zeros(count)
        """Lively seconds that are not crosstalk."""
        self.carried, self.leaked, self.clashed, self.alike = np.zeros((4, count, count))
        self._leak_sum, self._gain_sum, self._gain_squares = np.zeros((3, count, count))
        self.seconds = 0

    def add(self, second: Samples) -> None:
        self.is_heard |= second.var(axis=1) > _SILENT
        rows = np.flatnonzero(second.var(axis=1) > _SILENT)
        if not len(rows) or second.shape[1] < RATE // 2:
            return
        frames = sliding_window_view(second[rows], len(_WINDOW), axis=1)[:, ::FRAME]
        spectra = np.abs(np.fft.rfft(frames * _WINDOW)[..., _VOICE_BAND]).astype(np.float32)
        powers = (spectra**2).sum(axis=2) + _SILENT
        floors, peaks = np.percentile(powers, [10, 90], axis=1)
        is_lively = 10 * np.log10(peaks / floors) > _LIVELY_DB
        levels = 10 * np.log10(peaks - floors + _SILENT)  # Without the lane's own steady noise.
        gains, is_alike = levels[None] - levels[:, None], _likeness(spectra) > _ALIKE
        leaks = is_alike & (gains < _LEAK_DB) & is_lively[:, None]
        is_own = is_lively & ~leaks.any(axis=0)
        carried = is_alike & (gains >= _LEAK_DB) & is_own[:, None]
        cells = np.ix_(rows, rows)
        self.seconds += 1
        self.own[rows] += is_own
        self.alike[cells] += is_alike
        self.carried[cells] += carried
        self.leaked[cells] += leaks
        self.clashed[cells] += ~is_alike & is_own[:, None] & is_own[None]
        self._leak_sum[cells] += gains * leaks
        self._gain_sum[cells] += gains * carried
        self._gain_squares[cells] += gains**2 * carried

    def leak(self, source: int, target: int) -> Leak:
        return Leak(source, target, float(10 ** (self._leak_sum[source, target] / self.leaked[source, target] / 10)))

    def is_steady(self, source: int, target: int) -> bool:
        """Whether one follows the other at one gain, as a copy does and a second microphone does not."""
        count = max(1, self.carried[source, target])
        variance = self._gain_squares[source, target] / count - (self._gain_sum[source, target] / count) ** 2
        return bool(variance < _COPY_SPREAD_DB**2)


def _likeness(spectra: Samples) -> Samples:
    """The correlation of each two lanes' spectral changes, at the best of a few delays."""
    roots = np.sqrt(spectra)
    changes = roots[:, _LAG:] - roots[:, :-_LAG]
    # Two talks can rise and fall together by chance, but their harmonics do not.
    smooth = sliding_window_view(changes, 15, axis=2).mean(axis=3)
    changes = changes[..., 7:-7] - smooth
    changes /= np.sqrt((changes**2).sum(axis=(1, 2), keepdims=True)) + 1e-20
    count, length = changes.shape[:2]
    products = [
        changes[:, : length - shift].reshape(count, -1) @ changes[:, shift:].reshape(count, -1).T
        for shift in range(_SHIFT + 1)
    ]
    best = np.maximum.reduce(products)
    return np.asarray(np.maximum(best, best.T))


def survey(recording: Recording, is_mapped: bool = False) -> Plan:
    """Reads a file of several lanes through once. `is_mapped` keeps a pair of lanes together, as the first group."""
    lanes = [Lane(track, channel) for track, width in enumerate(recording.widths) for channel in range(width)]
    if len(lanes) == 1 or (is_mapped and len(lanes) == 2):
        return Plan(lanes, [range(len(lanes))])
    tally, damaged = _Tally(len(lanes)), set()
    for item in read_lanes(recording, lanes, size=RATE):
        if isinstance(item, TrackGap):
            damaged.add(item.track)
        else:
            tally.add(item)
    rows = [row for row in range(len(lanes)) if tally.is_heard[row]]
    pair = (rows if len(rows) == 2 else [0, 1]) if is_mapped else []
    groups = _grouped(tally, lanes, [row for row in rows if row not in pair])
    groups = [pair, *groups] if pair else groups
    # Damage must be reported even where no sound is left.
    for track in sorted(damaged - {lanes[row].track for row in rows + pair}):
        groups.append([lanes.index(Lane(track, 0))])
    if len(groups) <= 1 and recording.widths == [2]:
        return Plan(lanes, [(0, 1)])
    groups = groups or [[row for row, lane in enumerate(lanes) if lane.track == 0]]
    homes = {row: index for index, group in enumerate(groups) for row in group}
    leaks = [
        tally.leak(source, target)
        for source, target in np.argwhere(tally.leaked > 1).tolist()
        if target in homes and homes[target] != homes.get(source, homes[target])
    ]
    idle = frozenset(index for index, group in enumerate(groups) if not tally.own[group].any())
    return Plan(lanes, groups, leaks, idle)


def _grouped(tally: _Tally, lanes: Sequence[Lane], rows: list[int]) -> list[list[int]]:
    is_within: NDArray[np.bool_] = (tally.carried >= _MOSTLY * tally.own[:, None]) & (tally.own[:, None] > 0)
    is_same = is_within & is_within.T
    least = np.minimum(tally.own[:, None], tally.own[None])
    is_clashing = (tally.clashed > np.maximum(1, (1 - _MOSTLY) * least)) & ~is_within & ~is_within.T

    def is_copy(row: int) -> bool:
        earlier = (other for other in rows if is_same[other, row] and lanes[other].track < lanes[row].track)
        return any(tally.is_steady(other, row) for other in earlier)

    def is_monitor(row: int) -> bool:
        """A recorder's mix of lanes that talk at once. Its parts are easier to hear."""
        parts = [other for other in rows if is_within[other, row] and other != row]
        is_explained = tally.carried[row, parts].sum() >= 0.9 * tally.own[row]
        return bool(is_explained and is_clashing[np.ix_(parts, parts)].any())

    kept = [row for row in rows if not is_copy(row) and not is_monitor(row)]
    # Where speech hardly rises above the noise, only the lanes' likeness as a whole is left to go by.
    is_faint = (tally.own[:, None] + tally.own[None] == 0) & (tally.alike >= max(2, 0.1 * tally.seconds))
    is_linked = is_within | is_within.T | is_faint
    groups: list[list[int]] = []
    for row in kept:
        linked = [group for group in groups if is_linked[row, group].any()]
        joined = sorted([row, *(other for group in linked for other in group)])
        if is_clashing[np.ix_(joined, joined)].any():  # A microphone that hears two talks does not make them one.
            linked, joined = [], [row]
        groups = [*(group for group in groups if group not in linked), joined]
    return sorted(groups)
