"""Reads a short recording into memory at once."""

from pathlib import Path

import numpy as np

from radiocheck.audio.decode import read_blocks
from radiocheck.audio.frames import RATE, Samples, to_mono


def read_mono(path: Path, longest_seconds: float = 120) -> Samples:
    """No more than its first so many seconds."""
    blocks, room = [], round(longest_seconds * RATE)
    for block in read_blocks(path):
        if isinstance(block, np.ndarray):
            blocks.append(block[:, :room])
            if (room := room - block.shape[1]) <= 0:
                break
    return to_mono(np.concatenate(blocks, axis=1)) if blocks else np.zeros(0, np.float32)
