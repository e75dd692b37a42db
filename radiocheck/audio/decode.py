"""Reads any audio or video file as a stream of 16 kHz blocks."""

from collections import deque
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from radiocheck.audio.containers import Recording, parse_raw, stated_duration
from radiocheck.audio.frames import RATE, Samples
from radiocheck.audio.samples import Resampler, narrowed
from radiocheck.audio.tracks import Track
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Gap
from radiocheck.core.labels import tr
from radiocheck.core.talks import Talk

__all__ = ["Resampler", "parse_raw", "read_blocks", "read_clip", "read_lanes", "stated_duration"]

_BLOCK = 4 * RATE


class Lane(NamedTuple):
    """One channel of one track. Both count from 0."""

    track: int
    channel: int


class TrackGap(NamedTuple):
    track: int
    gap: Gap


def lanes_of(recording: Recording, talk: str | None = None) -> list[Lane]:
    """The lanes that a talk's name stands for. None is the first track."""
    named, widths = Talk.named(talk), recording.widths
    lanes = [
        Lane(track - 1, channel - 1)
        for track in named.tracks or (1,)
        if track <= len(widths)
        for channel in named.channels or range(1, widths[track - 1] + 1)
        if channel <= widths[track - 1]
    ]
    if not lanes:
        raise RadiocheckError(tr("the recording has no «{talk}»", talk=talk))
    return lanes


class _Tap:
    """Hands out some channels of a track, in blocks of the size asked for."""

    def __init__(self, recording: Recording, number: int, channels: list[int], start: float) -> None:
        self.track, self._number, self._channels = Track(recording, number, start), number, channels
        self._items, self._start = iter(self.track), start
        self._held: deque[Samples] = deque()
        self._read = self._count = 0
        self.gaps: list[TrackGap] = []

    def take(self, size: int) -> Samples:
        while self._count < size and (item := next(self._items, None)) is not None:
            if isinstance(item, Gap):
                self.gaps.append(TrackGap(self._number, item))
                continue
            early = max(0, round((self._start - self.track.origin) * RATE) - self._read)
            self._read += item.shape[1]
            self._held.append(item[self._channels, early:])
            self._count += self._held[-1].shape[1]
        data = np.concatenate([np.zeros((len(self._channels), 0), np.float32), *self._held], axis=1)
        self._held, self._count = deque([data[:, size:]]), max(0, self._count - size)
        return data[:, :size]


def read_lanes(
    recording: Recording, lanes: Sequence[Lane], start: float = 0.0, size: int = _BLOCK
) -> Iterator[Samples | TrackGap]:
    """Blocks with a row for each lane, and each gap once the sound before it is out. `lanes` must be sorted."""
    tracks = dict.fromkeys(lane.track for lane in lanes)
    taps = [_Tap(recording, track, [one.channel for one in lanes if one.track == track], start) for track in tracks]
    gaps: list[TrackGap] = []
    done = 0
    while True:
        parts = [tap.take(size) for tap in taps]
        length = max(part.shape[1] for part in parts)
        block = np.concatenate([np.pad(part, ((0, 0), (0, length - part.shape[1]))) for part in parts])
        for tap in taps:
            gaps, tap.gaps = sorted(gaps + tap.gaps, key=lambda one: one.gap.start), []
        if not length and not start and not any(tap.track.has_sound for tap in taps):
            raise RadiocheckError(tr("the file holds no audio that can be decoded"))
        begin = 0
        while gaps and ((place := round((gaps[0].gap.start - start) * RATE) - done) <= length or not length):
            if min(place, length) > begin:
                yield block[:, begin:place]
                begin = min(place, length)
            yield gaps.pop(0)
        if not length:
            return
        if begin < length:
            yield block[:, begin:]
        done += length


def read_blocks(path: Path, raw: str | None = None, talk: str | None = None) -> Iterator[Samples | Gap]:
    """Mono or stereo blocks shaped (channels, samples), and a Gap wherever the file is damaged or cut."""
    recording = Recording(path, raw)
    for item in read_lanes(recording, lanes_of(recording, talk)):
        yield item.gap if isinstance(item, TrackGap) else narrowed(item)


def read_clip(path: Path, start: float, end: float, raw: str | None = None, talk: str | None = None) -> Samples:
    """A stretch of the recording, shaped (channels, samples). `talk` is a result's field of that name."""
    recording = Recording(path, raw)
    return clip_of(recording, lanes_of(recording, talk), start, end)


def clip_of(recording: Recording, lanes: Sequence[Lane], start: float, end: float) -> Samples:
    start = max(0.0, start)
    wanted = round(min(end - start, 1e6) * RATE)
    blocks: list[Samples] = []
    count = 0
    for block in read_lanes(recording, lanes, start, min(wanted, _BLOCK)) if wanted > 0 else ():
        # A clip is as much as could be read; the check has already reported the damage.
        if not isinstance(block, TrackGap):
            blocks.append(block)
            count += block.shape[1]
            if count >= wanted:
                break
    return narrowed(np.concatenate(blocks, axis=1)[:, :wanted]) if blocks else np.zeros((1, 0), np.float32)
