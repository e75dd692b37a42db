"""Watches a microphone's level: for the meter, and for a dead or overloaded input."""

import numpy as np

from radiocheck.audio.frames import RATE, Samples

_DEAD_DB, _FULL_SCALE, _CLIPPED_SHARE = -80.0, 0.985, 0.01
_SILENT_AFTER, _REPEAT_AFTER = 4.0, 30.0
_FALL_DB_A_SECOND = 40


class Meter:
    def __init__(self) -> None:
        self.level = -100.0
        """The recent peak, in decibels below full scale."""
        self.dead_for = 0.0
        """Seconds for which not even the room's own noise has come in."""
        self._since_clipping = _REPEAT_AFTER

    @property
    def is_dead(self) -> bool:
        return self.dead_for >= _SILENT_AFTER

    def feed(self, block: Samples) -> str | None:
        """`silent` or `clipping`, when that trouble begins."""
        seconds = block.shape[1] / RATE
        peak = float(20 * np.log10(np.ptp(block, axis=1).max() / 2 + 1e-6))
        self.level = max(peak, self.level - _FALL_DB_A_SECOND * seconds)
        was_dead = self.is_dead
        self.dead_for = self.dead_for + seconds if peak < _DEAD_DB else 0.0
        self._since_clipping += seconds
        if np.mean(np.abs(block) >= _FULL_SCALE) > _CLIPPED_SHARE and self._since_clipping >= _REPEAT_AFTER:
            self._since_clipping = 0.0
            return "clipping"
        return "silent" if self.is_dead and not was_dead else None
