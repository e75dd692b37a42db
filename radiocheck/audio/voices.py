"""Tells from level, pitch and timbre whether the voice after a dip is another than the one before it."""

from collections.abc import Sequence

import numpy as np

from radiocheck.audio.frames import BIN_HZ, FRAME, RATE, Frame, Samples, decibels

SHORTEST_TURN = 14
"""Frames."""
_REACH, _NEAR, _NEXT = 125, 30, 16
"""Frames on each side: that tell whether the voice changes, how deep a dip is, and whether it changes just here."""
_DIP_DB, _SOUNDING_DB, _FEWEST_SOUNDING = 9.0, 15.0, 20
_BANDS, _CEPSTRA = 28, 20
_EDGES = np.round((np.geomspace(850, 7700, _BANDS + 1) - 700) / BIN_HZ).astype(int)
_COSINES = np.cos(np.outer(np.arange(_BANDS) + 0.5, np.arange(1, _CEPSTRA + 1)) * np.pi / _BANDS) / 10
_PITCH_SPAN, _PITCH_FFT = 2 * FRAME, 2048
_LAGS = slice(RATE // 330, RATE // 75)
_PERIODIC = 0.3
_WEIGHTS = np.array([-12.24, 0.43, 0.53, 0.2, -1.62, -3.95, 1.21, 0.59, 0.51, 1.5, 2.63])
"""A logistic model of `Voices.differences`, fitted by `python -m benchmarks.turns`."""


class Voices:
    """Places are counted in frames from the first one given."""

    def __init__(self, frames: Sequence[Frame]) -> None:
        self._levels = np.array([frame.level for frame in frames])
        spectra = np.stack([frame.spectrum for frame in frames])
        bands = np.add.reduceat(spectra, _EDGES, axis=1)[:, :-1]
        self._timbres = (decibels(bands)[:, :, None] * _COSINES).sum(axis=1)
        self._pitches = _pitches(np.concatenate([frame.samples for frame in frames]))

    def dips(self, first: int, last: int) -> list[int]:
        """The quietest frame of each gap that has a turn's worth of sound on both sides."""
        levels, places = self._levels, range(first + SHORTEST_TURN, last - SHORTEST_TURN)
        lowest = (at for at in places if levels[at - 3 : at + 4].argmin() == 3)
        return [at for at in lowest if self._depth(first, at, last) >= _DIP_DB]

    def odds_of_change(self, first: int, at: int, last: int) -> float:
        """In nats."""
        differences = self.differences(first, at, last)
        return -np.inf if differences is None else float((differences * _WEIGHTS).sum())

    def differences(self, first: int, at: int, last: int) -> Samples | None:
        """None where a side has too little sound to go by."""
        sides = [self._sounding(max(first, at - _REACH), at), self._sounding(at, min(last, at + _REACH))]
        if min(map(len, sides)) < _FEWEST_SOUNDING:
            return None
        before, after = sides
        timbre, pitch, level = self._distances(before, after)
        size = np.log(len(before) * len(after) / (len(before) + len(after)))
        spreads = [self._timbres[side].var(axis=0) + 0.1 for side in sides]
        variety = np.abs(np.log(spreads[0] / spreads[1])).mean()
        gap = np.log(min(after[0] - before[-1], 12))
        near = self._distances(before[-_NEXT:], after[:_NEXT])
        return np.array([1, size, timbre * size, pitch * size, level, max(0, level - 1), variety, gap, *near])

    def _distances(self, before: np.ndarray, after: np.ndarray) -> tuple[float, float, float]:
        """In timbre (Mahalanobis), in pitch, and in level (bels)."""
        means = [self._timbres[side].mean(axis=0) for side in (before, after)]
        centred = np.concatenate([self._timbres[before] - means[0], self._timbres[after] - means[1]])
        spread, shift = centred.T @ centred / len(centred) + 0.1 * np.eye(_CEPSTRA), means[0] - means[1]
        pitches = [self._pitches[side][self._pitches[side] > 0] for side in (before, after)]
        pitch = abs(_middle(pitches[0]) - _middle(pitches[1])) if min(map(len, pitches)) >= 4 else 0
        level = abs(self._levels[before].mean() - self._levels[after].mean()) / 10
        return np.log1p(shift @ np.linalg.solve(spread, shift)), min(pitch, 0.6), level

    def _depth(self, first: int, at: int, last: int) -> float:
        before, after = self._levels[max(first, at - _NEAR) : at], self._levels[at : min(last, at + _NEAR)]
        return float(min(before.max(), after.max()) - self._levels[at])

    def _sounding(self, first: int, last: int) -> np.ndarray:
        levels = self._levels[first:last]
        return first + np.flatnonzero(levels >= np.sort(levels)[len(levels) * 9 // 10] - _SOUNDING_DB)


def _pitches(samples: Samples) -> Samples:
    """The logarithm of each frame's period, or 0 where it has none. Overtones give it, since radio cuts the bass."""
    spans = np.lib.stride_tricks.sliding_window_view(np.pad(samples, FRAME // 2), _PITCH_SPAN)[::FRAME]
    spectra = np.abs(np.fft.rfft(spans * np.hanning(_PITCH_SPAN), _PITCH_FFT))
    hertz = np.fft.rfftfreq(_PITCH_FFT, 1 / RATE)
    likeness = np.fft.irfft(spectra * ((hertz > 150) & (hertz < 2000)))
    best = likeness[:, _LAGS].argmax(axis=1) + _LAGS.start
    is_periodic = likeness[np.arange(len(best)), best] > _PERIODIC * likeness[:, 0]
    return np.asarray(np.log(best) * is_periodic, np.float32)


def _middle(values: Samples) -> float:
    return float(np.sort(values)[len(values) // 2])
