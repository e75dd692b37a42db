"""Decodes one sound track on the recording's own clock.

Time is what a player shows: the file's timestamps, with joined pieces one after another. Silence stands where the file
has no sound. Checks and clips both read through here, so a finding's time always leads back to its sound.
"""

from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import av
import numpy as np

from radiocheck.audio.containers import RESTARTING, Recording, can_seek, check_length, opened
from radiocheck.audio.frames import RATE, Samples
from radiocheck.audio.pieces import Piece
from radiocheck.audio.samples import Resampler, as_floats, frame_array, widened
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Gap

_JITTER, _TOLERANCE = 0.2, 0.5
"""Seconds by which timestamps may run ahead of the sound before silence is put in, and before that is a loss."""
_ROUNDING = 0.01
_LONGEST_PAUSE = 600.0
"""In a format whose clock may restart, a longer jump is a new clock."""
_UNSTATED = ("aac", "amr", "asf", *RESTARTING)
"""Formats that state no length: FFmpeg estimates one."""
_AMR_PAUSE_BYTES = 7
"""AMR sends a pause as tiny frames, which FFmpeg refuses to decode."""
_SEEK_AFTER, _RUN_UP, _BATCH_SECONDS = 30.0, 1.0, 2.0


class _Sound(NamedTuple):
    time: float | None
    samples: np.ndarray
    rate: int


class _Mark(NamedTuple):
    """The sound has reached this time, whether or not any was decoded."""

    time: float
    loss: str = ""


class _Clock:
    """Times the packets of one piece without decoding them."""

    def __init__(self, container: Any, stream: Any, start: float) -> None:
        self._container, self._stream, self._unit = container, stream, float(stream.time_base)
        self._is_restarting = container.format.name in RESTARTING
        self._offset = start - (stream.start_time or 0) * self._unit
        self.now, self.end, self.has_begun = start, start, False

    def time_of(self, stamp: int | None) -> float | None:
        return None if stamp is None else stamp * self._unit + self._offset

    def skip_to(self, time: float) -> None:
        if time - self.now > _SEEK_AFTER and can_seek(self._container):
            with suppress(av.FFmpegError):
                self._container.seek(int((time - self._offset) / self._unit), stream=self._stream)

    def packets(self) -> Iterator[Any]:
        for packet in self._container.demux(self._stream):
            if packet.size:
                time = self.time_of(packet.pts)
                jump = 0.0 if time is None else time - self.end
                if self.has_begun and (jump < -_TOLERANCE or (jump > _LONGEST_PAUSE and self._is_restarting)):
                    self._offset, jump = self._offset - jump, 0.0
                self.now, self.has_begun = self.end + jump, True
                self.end = self.now + (packet.duration or 0) * self._unit
            yield packet


def _stream_of(container: Any, track: int) -> Any:
    """A piece that lacks the track still takes its time, which its first track gives."""
    streams = container.streams.audio
    if not streams:
        raise RadiocheckError
    return streams[track if track < len(streams) else 0]


@lru_cache(maxsize=4096)
def _length(path: Path, piece: Piece, track: int, _version: int) -> float:
    clock = None
    with suppress(RadiocheckError, av.FFmpegError, ValueError), opened(path, piece) as container:
        clock = _Clock(container, _stream_of(container, track), 0.0)
        for _ in clock.packets():
            pass
    return clock.end if clock else 0.0


def _decoded(recording: Recording, track: int, first: float) -> Iterator[_Sound | _Mark]:
    start, version = 0.0, recording.path.stat().st_mtime_ns
    for piece in recording.pieces:
        end = np.inf if piece is recording.pieces[-1] else start + _length(recording.path, piece, track, version)
        if end >= first:
            yield _Mark(start)
            try:
                with opened(recording.path, piece) as container:
                    stream = _stream_of(container, track)
                    if track < len(container.streams.audio):
                        yield from _piece(container, stream, piece, start, first)
            except RadiocheckError:
                yield _Mark(start, "damaged")
        start = end


def _piece(container: Any, stream: Any, piece: Piece, start: float, first: float) -> Iterator[_Sound | _Mark]:
    if stream.codec_context is None:
        yield _Mark(start, "damaged")
        return
    clock, is_amr = _Clock(container, stream, start), stream.codec_context.name.startswith(("amr", "libopencore_amr"))
    clock.skip_to(first - 2 * _RUN_UP)
    has_zeros = False
    try:
        for packet in clock.packets():
            if packet.size and clock.end < first - _RUN_UP:
                continue
            try:
                frames = packet.decode()
            except av.FFmpegError:
                if not any(bytes(packet)):  # Padding, unless sound follows it.
                    has_zeros = True
                    continue
                yield _Mark(clock.end, "" if is_amr and packet.size <= _AMR_PAUSE_BYTES else "damaged")
                continue
            if frames and has_zeros and packet.size:
                has_zeros = False
                yield _Mark(clock.now, "damaged")
            for frame in frames:
                if frame.samples:
                    yield _Sound(clock.time_of(frame.pts), frame_array(frame), frame.sample_rate)
    except (av.FFmpegError, ValueError):
        yield _Mark(clock.end, "damaged")
    if piece.is_cut or (piece.is_cut is None and _stated_length(container, stream) > clock.end - start + _TOLERANCE):
        yield _Mark(clock.end, "cut")


def _stated_length(container: Any, stream: Any) -> float:
    name = container.format.name
    # An MP3 with a length header also states the encoder's delay, as a start time.
    if name in _UNSTATED or (name == "mp3" and not stream.start_time):
        return 0.0
    if stream.duration:
        return float(stream.duration * stream.time_base)
    # Matroska states one length for all its streams, as the time of their end.
    is_alone = len(container.streams) == 1 and container.duration
    return float(container.duration / av.time_base - (stream.start_time or 0) * stream.time_base) if is_alone else 0.0


class Track:
    """Yields blocks of any length, and a Gap wherever the track is damaged or cut.

    With `first`, the blocks begin at `origin`, which is a little before that time.
    """

    def __init__(self, recording: Recording, number: int, first: float = 0.0) -> None:
        self._items = _decoded(recording, number, first)
        self._width = recording.widths[number]
        self._resampler = Resampler()
        self._batch: list[np.ndarray] = []
        self._batched, self._rate = 0.0, RATE
        self.origin = max(0.0, round(first - 2 * _RUN_UP))
        self._now, self._is_clip = self.origin, first > 0
        self.has_sound = False

    def __iter__(self) -> Iterator[Samples | Gap]:
        is_broken, is_resuming = False, True
        for item in self._items:
            lag = 0.0 if item.time is None else item.time - self._now
            if isinstance(item, _Mark):
                if item.loss and not is_broken:
                    yield from self._gap(item.loss, max(0.0, lag))
                is_broken, is_resuming = is_broken or bool(item.loss), True
                yield from self._silence(lag)
                continue
            if lag > _TOLERANCE and not is_resuming:
                yield from self._gap("damaged", lag)
            if self._is_clip and not self.has_sound:
                self.origin, self._now, lag = self.origin + min(0.0, lag), self._now + min(0.0, lag), max(0.0, lag)
            if lag > _JITTER or (is_resuming and (lag > _ROUNDING or self._is_clip)):
                yield from self._silence(lag)
            is_broken, is_resuming, self.has_sound = False, False, True
            yield from self._add(item.samples, item.rate)
        yield from self._drain()

    def _add(self, samples: np.ndarray, rate: int) -> Iterator[Samples]:
        """Frames are small, so they are converted many at a time."""
        last = self._batch[-1] if self._batch else samples
        is_full = self._batched > _BATCH_SECONDS / (8 if self._is_clip else 1)
        if is_full or (len(last), last.dtype, self._rate) != (len(samples), samples.dtype, rate):
            yield from self._convert()
        self._batch.append(samples)
        self._rate = rate
        self._batched += samples.shape[1] / rate
        self._now += samples.shape[1] / rate

    def _convert(self) -> Iterator[Samples]:
        if self._batch:
            check_length(self._now)
            block = widened(as_floats(np.concatenate(self._batch, axis=1)), self._width)
            self._batch, self._batched = [], 0.0
            yield from self._resampler.feed_array(block, self._rate)

    def _drain(self) -> Iterator[Samples]:
        yield from self._convert()
        yield from self._resampler.flush()

    def _gap(self, cause: str, seconds: float) -> Iterator[Samples | Gap]:
        yield from self._drain()
        yield Gap(round(self._now, 3), round(self._now + seconds, 3), cause)

    def _silence(self, seconds: float) -> Iterator[Samples]:
        check_length(self._now + seconds)
        count, step = round(seconds * self._rate), round(_BATCH_SECONDS * self._rate)
        for done in range(0, count, step):
            yield from self._add(np.zeros((self._width, min(step, count - done)), np.float32), self._rate)
