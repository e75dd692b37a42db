"""The outline of a recording, for a timeline."""

from pathlib import Path

import numpy as np

from radiocheck.audio.containers import Recording
from radiocheck.audio.decode import TrackGap, clip_of, lanes_of, read_lanes
from radiocheck.audio.frames import RATE

_POINTS = 1200
_LONGEST_READ_WHOLE = 3600


def waveform(path: Path, duration: float, raw: str | None = None, talk: str | None = None) -> list[float]:
    """Peaks from 0 to 1, evenly spaced. A long recording is sampled, so that the page need not wait for it."""
    recording, peaks = Recording(path, raw), np.zeros(_POINTS)
    lanes = lanes_of(recording, talk)
    if duration > _LONGEST_READ_WHOLE and recording.is_quick_to_seek:
        for point in range(_POINTS):
            start = point * duration / _POINTS
            peaks[point] = np.abs(clip_of(recording, lanes, start, start + 1)).max(initial=0)
    else:
        done = 0
        for block in (block for block in read_lanes(recording, lanes) if not isinstance(block, TrackGap)):
            levels = np.abs(block - block.mean(axis=1, keepdims=True)).max(axis=0)[::4]
            points = ((done + 4 * np.arange(len(levels))) * (_POINTS / RATE / duration)).astype(int)
            np.maximum.at(peaks, np.minimum(points, _POINTS - 1), levels)
            done += block.shape[1]
    return [round(float(peak), 2) for peak in peaks / (peaks.max() or 1)]
