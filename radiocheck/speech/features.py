"""What the encoder is shown, in training and in use alike: Whisper's log-mel spectrogram."""

from functools import cache

import numpy as np

from radiocheck.audio.frames import RATE, Samples

FRAMES_A_SECOND = 100
_HOP, _SPAN = RATE // FRAMES_A_SECOND, 400
_SHARED_SECONDS = (2, 4, 6, 9, 13, 18, 24, 30)
POSITIONS_A_SECOND = FRAMES_A_SECOND // 2
"""The encoder halves the frames."""
_WINDOW = np.hanning(_SPAN + 1)[:-1].astype(np.float32)


def shared_length(positions: int) -> int:
    """A tuned decoder passes over zeros after an encoding, so turns of unequal length can be decoded together."""
    lengths = (seconds * POSITIONS_A_SECOND for seconds in _SHARED_SECONDS)
    return next(length for length in lengths if length >= positions)


@cache
def _filters(bands: int) -> Samples:
    from faster_whisper.feature_extractor import FeatureExtractor

    return np.asarray(FeatureExtractor(feature_size=bands).mel_filters, np.float32)


def log_mel(samples: Samples, frames: int, bands: int) -> Samples:
    """The sound at a standard loudness, cut or padded with silence to so many frames. Shaped (bands, frames)."""
    window = np.zeros(frames * _HOP, np.float32)
    sound = samples[: len(window)]
    window[: len(sound)] = sound * (0.5 / (np.percentile(np.abs(sound), 99.9) + 1e-7))
    spans = np.lib.stride_tricks.sliding_window_view(np.pad(window, _SPAN // 2, "reflect"), _SPAN)[::_HOP][:frames]
    power = np.abs(np.fft.rfft(spans * _WINDOW)).astype(np.float32) ** 2
    # Not BLAS: its sums depend on its number of threads, and its threads spin on cores that the model needs.
    levels = np.log10(np.maximum(np.einsum("bf,tf->bt", _filters(bands), power), 1e-10))
    return np.ascontiguousarray((np.maximum(levels, levels.max() - 8) + 4) / 4, np.float32)
