"""Finds call tones and push-to-talk pips: steady pure sounds, which a voice never holds."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from radiocheck.audio.frames import BIN_HZ, FRAME_SECONDS, Frame

_LOWEST_BIN = round(850 / BIN_HZ)
_FIRST_BIN = round(200 / BIN_HZ)
_PURITY = 0.8
_SHORTEST_FRAMES = 4
_PIP_HZ = (2050, 2500)
_LONGEST_PIP_SECONDS = 0.5


@dataclass(frozen=True)
class Tone:
    first: int
    last: int
    """One past its last frame."""
    hertz: float

    @property
    def is_pip(self) -> bool:
        is_short = (self.last - self.first) * FRAME_SECONDS <= _LONGEST_PIP_SECONDS
        return is_short and _PIP_HZ[0] <= self.hertz <= _PIP_HZ[1]


def find_tones(frames: Sequence[Frame]) -> list[Tone]:
    spectra = np.stack([frame.spectrum for frame in frames])[:, _FIRST_BIN:]
    totals = spectra.sum(axis=1) + 1e-14
    bins = np.arange(spectra.shape[1])
    main = spectra.argmax(axis=1)
    rest = np.where(abs(bins - main[:, None]) <= 2, 0, spectra)
    second = rest.argmax(axis=1)
    # A second peak counts only where a selective call or an overtone would put it, not at a voice's pitch.
    is_partner = (abs(bins - second[:, None]) <= 2) & (second[:, None] + _FIRST_BIN >= _LOWEST_BIN)
    purity = 1 - np.where(is_partner, 0, rest).sum(axis=1) / totals
    is_pure = (purity >= _PURITY) & (main + _FIRST_BIN >= _LOWEST_BIN)

    tones = []
    first = 0
    for index in range(1, len(frames) + 1):
        holds = index < len(frames) and is_pure[index] and is_pure[first]
        if holds and min(abs(main[index] - main[first]), abs(second[index] - main[first])) <= 1:
            continue
        if index - first >= _SHORTEST_FRAMES:
            tones.append(Tone(first, index, float((main[first] + _FIRST_BIN) * BIN_HZ)))
        first = index
    return tones
