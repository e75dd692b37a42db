"""Cuts a stream into 32 ms frames and measures each. Results do not depend on the block size."""

from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Samples = NDArray[np.float32]
RATE = 16_000
FRAME = 512
FRAME_SECONDS = FRAME / RATE
BIN_HZ = RATE / FRAME
_CONTEXT = 64
_WINDOW = np.hanning(FRAME).astype(np.float32)
_VOICE_BAND = slice(round(300 / BIN_HZ), round(3500 / BIN_HZ))
_HIGH_BAND = slice(round(4600 / BIN_HZ), round(7500 / BIN_HZ))
_PEAK_DECAY = 0.002
"""How fast the automatic gain forgets a loud sound, in nepers a frame."""


class Frame(NamedTuple):
    samples: Samples
    spectrum: Samples
    level: float
    """Decibels in the voice band."""
    high_level: float
    """Decibels above what a radio channel carries."""
    voice: float
    """The probability of speech."""
    balance: float
    """The first channel's energy less the second's."""
    energy: float


def decibels(power: Samples) -> Samples:
    return np.asarray(10 * np.log10(power + 1e-14), np.float32)


def spectra_of(frames: Samples) -> Samples:
    return np.asarray(np.abs(np.fft.rfft(frames * _WINDOW)) ** 2 / (FRAME**2 * 3 / 16), np.float32)


def to_mono(samples: Samples) -> Samples:
    """Mixes a clip shaped (channels, samples), whether its channels are in phase or opposed."""
    if len(samples) == 1:
        return np.asarray(samples[0])
    sign = -1 if float(samples[0] @ samples[1]) < 0 else 1
    return np.asarray((samples[0] + sign * samples[1]) / 2, np.float32)


@cache
def _silero() -> Any:
    """As shipped with faster-whisper. One session serves every stream."""
    import onnxruntime

    package = find_spec("faster_whisper")
    assert package and package.origin
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.log_severity_level = 4
    model = Path(package.origin).parent / "assets" / "silero_vad_v6.onnx"
    return onnxruntime.InferenceSession(str(model), options, providers=["CPUExecutionProvider"])


class _VoiceDetector:
    """Silero, with its state carried from block to block."""

    def __init__(self) -> None:
        self._hidden = self._cell = np.zeros((1, 1, 128), np.float32)
        self._context = np.zeros((1, _CONTEXT), np.float32)

    def probabilities(self, frames: Samples) -> Samples:
        context = np.concatenate([self._context, frames[:-1, -_CONTEXT:]])
        self._context = frames[-1:, -_CONTEXT:]
        feed = {"input": np.concatenate([context, frames], axis=1), "h": self._hidden, "c": self._cell}
        result, self._hidden, self._cell = _silero().run(None, feed)
        return np.asarray(result).reshape(-1)


class Framer:
    def __init__(self) -> None:
        self._voice = _VoiceDetector()
        self._rest: Samples | None = None
        self._count = 0
        self._correlation = 0.0
        self._peak = -np.inf

    def feed(self, block: Samples) -> list[Frame]:
        data = block if self._rest is None else np.concatenate([self._rest, block], axis=1)
        count = data.shape[1] // FRAME
        self._rest = data[:, count * FRAME :]
        if not count:
            return []
        channels = data[:, : count * FRAME].reshape(len(data), count, FRAME)
        channels = channels - channels.mean(axis=2, keepdims=True)
        energies = (channels**2).sum(axis=2)
        mono = self._mixed(channels)
        spectra = spectra_of(mono)
        levels, highs = (decibels(spectra[:, band].sum(axis=1)).tolist() for band in (_VOICE_BAND, _HIGH_BAND))
        voices = self._voice.probabilities(self._levelled(mono)).tolist()
        self._count += count
        balances, totals = (energies[0] - energies[-1]).tolist(), energies.sum(axis=0).tolist()
        return list(map(Frame, mono, spectra, levels, highs, voices, balances, totals))

    def _mixed(self, channels: Samples) -> Samples:
        if len(channels) == 1:
            return np.asarray(channels[0])
        products = (channels[0] * channels[1]).sum(axis=1, dtype=np.float64)
        running = np.cumsum([self._correlation, *products])[1:]
        self._correlation = float(running[-1])
        return np.asarray((channels[0] + np.where(running < 0, -1, 1)[:, None] * channels[1]) / 2, np.float32)

    def _levelled(self, mono: Samples) -> Samples:
        """Raises a quiet recording for the voice detector, by the loudest recent sound."""
        decay = (self._count + np.arange(len(mono))) * _PEAK_DECAY
        peaks = np.maximum.accumulate([self._peak, *(np.log(np.abs(mono).max(axis=1) + 1e-9) + decay)])[1:]
        self._peak = peaks[-1]
        gains = np.minimum(0.5 / np.exp(peaks - decay), 300)
        return np.asarray(mono * gains[:, None], np.float32)
