"""Writes WAV: a clip to play, and a growing recording with a note of the audio that it lacks."""

import io
import json
import os
import wave
from pathlib import Path

import numpy as np

from radiocheck.audio.frames import RATE, Samples, to_mono
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Gap
from radiocheck.core.labels import tr

GAPS_SUFFIX = ".gaps"


def _pcm(samples: Samples) -> bytes:
    return np.asarray(np.clip(samples.T, -1, 1) * 32767, "<i2").tobytes()


def _writer(file: io.BufferedIOBase, channels: int) -> wave.Wave_write:
    writer = wave.Wave_write(file)  # type: ignore[arg-type]
    writer.setparams((channels, 2, RATE, 0, "NONE", ""))
    return writer


def playable(clip: Samples) -> bytes:
    """A clip shaped (channels, samples) as mono WAV, brought to a level that can be heard."""
    mono = to_mono(clip)
    mono = mono - mono.mean() if len(mono) else mono
    buffer = io.BytesIO()
    with _writer(buffer, 1) as writer:
        writer.writeframes(_pcm(mono * min(100, 0.8 / (np.abs(mono).max(initial=0) + 1e-9))))
    return buffer.getvalue()


class GrowingWav:
    """A whole, playable file after every block, so that a kill loses only what had not arrived."""

    def __init__(self, path: Path, channels: int) -> None:
        self._path = path
        self._file = path.open("wb")
        self._writer = _writer(self._file, channels)

    def write(self, block: Samples) -> None:
        self._writer.writeframes(_pcm(block))
        self._file.flush()

    def note(self, gap: Gap) -> None:
        with Path(f"{self._path}{GAPS_SUFFIX}").open("a", encoding="utf-8") as file:
            print(json.dumps({"version": 1, **vars(gap)}), file=file)

    def close(self) -> None:
        with self._file:
            self._writer.close()
            self._file.flush()
            os.fsync(self._file.fileno())


def read_gaps(path: Path) -> list[Gap]:
    """The losses noted beside a saved run. Silence in their place would read as a missing reply."""
    notes = Path(f"{path}{GAPS_SUFFIX}")
    try:
        # `Path.is_file` fails where the suffix makes the name too long.
        lines = notes.read_text(encoding="utf-8").splitlines() if os.path.isfile(notes) else []  # noqa: PTH113
        return [Gap(float(gap["start"]), float(gap["end"]), gap["cause"]) for gap in map(json.loads, lines)]
    except (ValueError, KeyError, TypeError) as error:
        raise RadiocheckError(tr("{path} is damaged; mend or delete it", path=notes)) from error
