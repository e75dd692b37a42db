"""Brings decoded sound to one shape: floats at 16 kHz, shaped (channels, samples)."""

from typing import Any

import av
import numpy as np

from radiocheck.audio.frames import RATE, Samples

_TYPES = {"u8": "u1", "s16": "i2", "s32": "i4", "s64": "i8", "flt": "f4", "dbl": "f8"}
_MOST_PLANES = 7
"""PyAV reads past the end of a frame that has more."""
_OPPOSED = -0.5


def frame_array(frame: Any) -> np.ndarray:
    """A decoded frame's samples in their own type, with every channel kept apart."""
    channels = frame.layout.nb_channels
    if frame.format.is_planar and channels > _MOST_PLANES:
        frame.pts = None
        [frame] = av.AudioResampler("flt").resample(frame)
    kind = _TYPES[frame.format.name.removesuffix("p")]
    if frame.format.is_planar:
        return np.array([np.frombuffer(plane, kind, frame.samples) for plane in frame.planes])
    return np.frombuffer(frame.planes[0], kind, frame.samples * channels).reshape(-1, channels).T


def as_floats(array: np.ndarray) -> Samples:
    if array.dtype.kind == "f":
        return np.nan_to_num(array.astype(np.float32), posinf=0, neginf=0)
    half = np.float32(2.0 ** (8 * array.itemsize - 1))
    return np.asarray((array.astype(np.float32) - half * (array.dtype.kind == "u")) / half, np.float32)


def widened(block: Samples, width: int) -> Samples:
    """For a file whose channel count changes on the way. No channel is left out."""
    if len(block) == width:
        return block
    if len(block) == 1 and width == 2:
        return np.repeat(block, 2, axis=0)
    padded = np.pad(block, ((0, -len(block) % width), (0, 0)))
    return np.asarray(padded.reshape(-1, width, block.shape[1]).sum(axis=0), np.float32)


def mixed(block: Samples) -> Samples:
    """Any number of channels as one, with those wired in opposite phase turned over."""
    centred = block - block.mean(axis=1, keepdims=True) if block.size else block
    norms = np.linalg.norm(centred, axis=1)
    lead = int(np.argmax(norms >= norms.max() / 2))
    signs = np.where(centred @ centred[lead] < _OPPOSED * norms * norms[lead], -1, 1).astype(np.float32)
    return np.asarray((signs @ block)[None] / len(block), np.float32)


def narrowed(block: Samples) -> Samples:
    """Mono and stereo as they are, and more channels mixed."""
    return mixed(block) if len(block) > 2 else block


class Resampler:
    """Brings sound of any rate to 16 kHz, keeping its channels apart. The rate may change on the way."""

    def __init__(self) -> None:
        self._shape: tuple[int, int] | None = None
        self._inner: list[Any] = []

    def feed(self, frame: Any) -> list[Samples]:
        return self.feed_array(as_floats(frame_array(frame)), frame.sample_rate)

    def feed_array(self, samples: Samples, rate: int) -> list[Samples]:
        blocks = []
        if self._shape != (len(samples), rate):
            blocks = self.flush()
            self._shape = len(samples), rate
            # One for each channel: FFmpeg's resampler takes 64 at most, and knows only loudspeaker layouts.
            self._inner = [av.AudioResampler("fltp", "mono", RATE) for _ in samples if rate != RATE]
        if not samples.size:
            return blocks
        return blocks + (self._resampled([_frame(row, rate) for row in samples]) if self._inner else [samples])

    def flush(self) -> list[Samples]:
        blocks = self._resampled([None] * len(self._inner))
        self._shape, self._inner = None, []
        return blocks

    def _resampled(self, frames: list[Any]) -> list[Samples]:
        rows = [inner.resample(frame) for inner, frame in zip(self._inner, frames, strict=True)]
        return [np.concatenate([frame_array(frame) for frame in column]) for column in zip(*rows, strict=True)]


def _frame(row: Samples, rate: int) -> Any:
    frame = av.AudioFrame.from_ndarray(np.ascontiguousarray(row[None], np.float32), format="fltp", layout="mono")
    frame.sample_rate = rate
    return frame
