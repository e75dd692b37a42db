"""A folder of recordings, each with its words in a .txt file of the same name."""

import hashlib
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

from radiocheck.audio.frames import RATE, Samples
from radiocheck.audio.whole import read_mono
from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.labels import tr
from radiocheck.files.textfiles import read_text
from radiocheck.tuning.texts import as_spoken

LONGEST_SECONDS = 29
_SHORTEST_SECONDS = 0.2
_MOST_LETTERS_A_SECOND = 35
_ONE_HELD_IN, _FEWEST_HELD, _MOST_HELD = 7, 2, 100


@dataclass(frozen=True)
class Clip:
    path: Path
    text: str
    """Empty for a sound with no speech."""
    seconds: float

    def samples(self) -> Samples:
        return read_mono(self.path)


def find_clips(folder: Path, on_skip: Callable[[Path, str], None]) -> list[Clip]:
    """`on_skip` is told of each clip that cannot be used, and why."""
    if not folder.is_dir():
        raise RadiocheckError(tr("{folder} is not a folder of clips", folder=folder))
    clips = []
    for path in sorted(folder.rglob("*")):
        if path.is_file() and path.suffix.lower() != ".txt" and path.with_suffix(".txt").is_file():
            try:
                clips.append(_read(path))
            except (RadiocheckError, OSError) as error:
                on_skip(path, explain(error) if isinstance(error, OSError) else str(error))
    if not any(clip.text for clip in clips):
        message = tr("{folder} holds no clips: each needs its words in a .txt file of the same name", folder=folder)
        raise RadiocheckError(message)
    return clips


def read_noises(folder: Path | None) -> list[Samples]:
    """The sounds in a folder; its other files are passed over."""
    noises = []
    for path in sorted(folder.iterdir()) if folder else ():
        with suppress(RadiocheckError, OSError):
            noises.append(read_mono(path))
    noises = [noise for noise in noises if noise.any()]
    if folder and not noises:
        raise RadiocheckError(tr("{folder} holds no recordings of noise", folder=folder))
    return noises


def hold_out(clips: Sequence[Clip]) -> tuple[list[Clip], list[Clip]]:
    """Clips to train on, and clips to measure on. By name, so that a clip keeps its side as the folder grows."""
    spoken = sorted((clip for clip in clips if clip.text), key=_lot)
    if len(spoken) < 2 * _FEWEST_HELD:
        raise RadiocheckError(tr("tuning needs at least {count} clips with speech", count=2 * _FEWEST_HELD))
    drawn = sum(_lot(clip) < 1 / _ONE_HELD_IN for clip in spoken)
    held = spoken[: min(_MOST_HELD, len(spoken) // 2, max(_FEWEST_HELD, drawn))]
    return [clip for clip in clips if clip not in held], held


def _lot(clip: Clip) -> float:
    return int.from_bytes(hashlib.sha256(clip.path.stem.encode(errors="replace")).digest()[:4]) / 2**32


def _read(path: Path) -> Clip:
    written = read_text(path.with_suffix(".txt"))
    text, seconds = as_spoken(written), len(read_mono(path, LONGEST_SECONDS + 1)) / RATE
    if not _SHORTEST_SECONDS <= seconds <= LONGEST_SECONDS:
        raise RadiocheckError(tr("a clip must be one turn, of at most {seconds} s", seconds=LONGEST_SECONDS))
    if len(re.findall("[a-z]", written, re.I)) > len(text) / 4:
        raise RadiocheckError(tr("its text is not in Russian letters"))
    if sum(map(str.isalpha, text)) > _MOST_LETTERS_A_SECOND * (seconds + 0.5):
        raise RadiocheckError(tr("its text is too long to have been said in it"))
    return Clip(path, text, seconds)
