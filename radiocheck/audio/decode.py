"""Reads any audio or video file as a stream of 16 kHz blocks."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import av
import numpy as np

from radiocheck.audio.frames import RATE, Samples
from radiocheck.audio.headers import Recording, big_endian_layout
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Gap
from radiocheck.core.limits import LONGEST_RECORDING_HOURS

RAW_FORMATS = ("alaw", "mulaw", "gsm", "s16le", "s16be", "s24le", "s32le", "f32le", "u8")
_HEADERLESS = {".gsm": "gsm", ".al": "alaw", ".alaw": "alaw", ".ul": "mulaw", ".ulaw": "mulaw", ".mulaw": "mulaw"}
_HEADERLESS |= dict.fromkeys((".raw", ".pcm", ".sln", ".sw"), "s16le")
# Playlists make FFmpeg open other files and hosts; a recording never needs that.
_SAFE = {"protocol_whitelist": "none"}
_BLOCK = 4 * RATE
_TOLERANCE = 0.5
_AMR_PAUSE_BYTES, _AMR_FRAME = 7, RATE // 50
"""AMR sends a pause as tiny frames, which FFmpeg refuses to decode."""


def parse_raw(raw: str) -> tuple[str, dict[str, str]]:
    """`alaw`, `s16le:16000` or `s16le:8000:2` as an FFmpeg format and its options."""
    name, *numbers = raw.lower().split(":")
    rate, channels = [*numbers, *["8000", "1"][len(numbers) :]][:2]
    if name not in RAW_FORMATS or not rate.isdecimal() or not 4000 <= int(rate) <= 192000 or channels not in ("1", "2"):
        raise RadiocheckError(f"--raw {raw}: write FORMAT[:RATE[:CHANNELS]] with one of {', '.join(RAW_FORMATS)}")
    return name, {"sample_rate": rate, "ch_layout": "mono" if channels == "1" else "stereo"}


@contextmanager
def _opened(path: Path, raw: str | None) -> Iterator[tuple[Any, Recording]]:
    name, options = parse_raw(raw) if raw else (None, {})
    with Recording(path) as file:
        head = file.read(4096)
        has_header = head[:4] in (b"RIFF", b"RIFX", b"RF64", b"OggS", b"fLaC")
        file.seek(0)
        guess = _HEADERLESS.get(path.suffix.lower())
        if has_header:
            name, options = big_endian_layout(head) or (None, {})
        elif guess and not raw:
            raise RadiocheckError(f"this audio has no header; name its format, for example --raw {guess}:8000")
        try:
            container = av.open(file, "r", format=name, options=options | _SAFE, metadata_errors="ignore")
        except (av.FFmpegError, OSError, ValueError) as error:
            cause = "the audio header is damaged or cut" if has_header else "not audio in a known format"
            raise RadiocheckError(f"{cause}; for headerless audio pass --raw FORMAT:RATE") from error
        with container:
            if not container.streams.audio:
                raise RadiocheckError("the file has no sound track")
            if container.streams.audio[0].codec_context is None:
                raise RadiocheckError("the audio uses an encoding that cannot be decoded")
            if _stated_seconds(container) > LONGEST_RECORDING_HOURS * 3600:
                raise RadiocheckError(f"the recording is longer than {LONGEST_RECORDING_HOURS} hours; split it")
            yield container, file


def _stated_seconds(container: Any) -> float:
    return float((container.duration or 0) / av.time_base)


def stated_duration(path: Path) -> float:
    """Seconds by the header, or 0 when it does not say."""
    with suppress(RadiocheckError, OSError), _opened(path, None) as (container, _):
        return _stated_seconds(container)
    return 0.0


class Resampler:
    """Brings frames of any rate and layout to 16 kHz, keeping two channels apart."""

    def __init__(self) -> None:
        self._shape: tuple[str, str, int] | None = None
        self._layout: str | None = None
        self._inner: Any = None

    def feed(self, frame: Any) -> list[Samples]:
        shape = (frame.format.name, frame.layout.name, frame.sample_rate)
        blocks = []
        if shape != self._shape:
            blocks = self.flush()
            self._layout = self._layout or ("mono" if frame.layout.nb_channels == 1 else "stereo")
            self._shape, self._inner = shape, av.AudioResampler("fltp", self._layout, RATE)
        frame.pts = None
        return blocks + [out.to_ndarray() for out in self._inner.resample(frame)]

    def feed_array(self, samples: Samples, rate: int) -> list[Samples]:
        layout = "mono" if len(samples) == 1 else "stereo"
        frame = av.AudioFrame.from_ndarray(np.ascontiguousarray(samples[:2]), format="fltp", layout=layout)
        frame.sample_rate = rate
        return self.feed(frame)

    def flush(self) -> list[Samples]:
        return [out.to_ndarray() for out in self._inner.resample(None)] if self._inner else []


def read_blocks(path: Path, raw: str | None = None) -> Iterator[Samples | Gap]:
    """Blocks shaped (channels, samples), and a Gap wherever the file is damaged or cut."""
    with _opened(path, raw) as (container, file):
        waiting: list[Samples] = []
        done = delivered = 0
        is_readable = False
        for block in _decoded(container):
            if block is not None:
                is_readable = True
                waiting += [block] * bool(block.size)
                done += block.shape[1]
            if waiting and (block is None or done - delivered >= _BLOCK):
                yield np.nan_to_num(np.concatenate(waiting, axis=1), posinf=0, neginf=0)
                waiting, delivered = [], done
            if block is None:
                yield Gap(done / RATE, done / RATE, "damaged")
        if waiting:
            yield np.nan_to_num(np.concatenate(waiting, axis=1), posinf=0, neginf=0)
        if not is_readable:
            raise RadiocheckError("the file holds no audio that can be decoded")
        stream = container.streams.audio[0]
        stated = float(stream.duration * stream.time_base) if stream.duration else 0.0
        # These formats state no length: FFmpeg estimates one from the bit rate.
        is_estimate = container.format.name in ("aac", "amr", "asf") or _is_plain_mp3(container)
        is_short = not is_estimate and stated - done / RATE > _TOLERANCE
        if is_short or file.missing_bytes > 64 or (container.format.name == "ogg" and not _ends_ogg(path)):
            yield Gap(done / RATE, max(stated, done / RATE), "cut")


def _is_plain_mp3(container: Any) -> bool:
    """An MP3 with a length header also states the encoder's delay, as a start time."""
    return bool(container.format.name == "mp3" and not container.streams.audio[0].start_time)


def _ends_ogg(path: Path) -> bool:
    """Whether the last page carries the end-of-stream flag."""
    with path.open("rb") as file:
        file.seek(max(0, path.stat().st_size - 70_000))
        page = file.read().rpartition(b"OggS\0")[2]
    return bool(page and page[0] & 4)


def _decoded(container: Any) -> Iterator[Samples | None]:
    """Resampled audio, with None once for each damaged stretch."""
    resampler = Resampler()
    is_broken = False
    due: float | None = None
    try:
        for packet in container.demux(container.streams.audio[0]):
            try:
                frames = packet.decode()
            except av.FFmpegError:
                if packet.stream.codec_context.name.startswith("amr") and packet.size <= _AMR_PAUSE_BYTES:
                    yield np.zeros((1, _AMR_FRAME), np.float32)
                    due = None
                    continue
                if not is_broken:
                    yield None
                is_broken = True
                continue
            for frame in frames:
                if not is_broken and due is not None and frame.time is not None and frame.time - due > _TOLERANCE:
                    yield None
                is_broken = False
                due = None if frame.time is None else frame.time + frame.samples / frame.sample_rate
                # A few samples are audio too, although the resampler holds them back.
                yield from resampler.feed(frame) or [np.zeros((1, 0), np.float32)]
    except (av.FFmpegError, ValueError):
        yield None
    yield from resampler.flush()


def read_clip(path: Path, start: float, end: float, raw: str | None = None) -> Samples:
    """A stretch of the recording, shaped (channels, samples)."""
    with _opened(path, raw) as (container, _):
        stream = container.streams.audio[0]
        origin = float((stream.start_time or 0) * stream.time_base)
        if start > 30:
            container.seek(int((origin + start - 2) / stream.time_base), stream=stream)
        resampler = Resampler()
        blocks: list[Samples] = []
        first: float | None = None
        try:
            for frame in container.decode(stream):
                time = (frame.time or 0.0) - origin
                if time > end:
                    break
                if time + frame.samples / frame.sample_rate >= start:
                    first = time if first is None else first
                    blocks += resampler.feed(frame)
        except av.FFmpegError:
            pass  # The clip is as much as could be read; the check has already reported the damage.
    if first is None or not blocks:
        return np.zeros((1, 0), np.float32)
    skip = max(0, round((start - first) * RATE))
    return np.concatenate(blocks, axis=1)[:, skip : skip + round((end - start) * RATE)]
