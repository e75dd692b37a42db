"""Recognises a voice informer's recorded prompts by their sound.

A prompt is the same recording each time, so its overtones rise and fall in just the same way. That pattern outlasts a
loudspeaker, echo and noise, and a person who says the same words has another.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path

import numpy as np

from radiocheck.audio.frames import BIN_HZ, FRAME, Frame, Samples, decibels, spectra_of
from radiocheck.audio.whole import read_mono
from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.labels import tr

_BINS = slice(round(250 / BIN_HZ), round(3000 / BIN_HZ))
_SMOOTHED_BINS = 9
_SOUNDING_DB, _STRONG_DB = 30.0, 25.0
_PAUSE, _SHORTEST, _OVERHANG = 8, 12, 4
"""In frames. A prompt is matched phrase by phrase, since its own pauses may end a turn."""
_PARTS, _SAME = 3, 0.25
"""Each third of a phrase must correlate so well."""


class Informers:
    def __init__(self, clips: Sequence[Path] = ()) -> None:
        self._phrases = [phrase for clip in clips for phrase in _read(clip)]

    def find(self, frames: Sequence[Frame]) -> list[tuple[int, int]]:
        """The first frame of each prompt, and the one past its last, in order."""
        if not self._phrases:
            return []
        heard = np.pad(_overtones(np.stack([frame.spectrum for frame in frames])), ((_OVERHANG, _OVERHANG), (0, 0)))
        matches = [
            (likeness, at - _OVERHANG, at - _OVERHANG + len(phrase))
            for phrase in self._phrases
            for at, likeness in enumerate(_likeness(heard, phrase))
            if likeness >= _SAME
        ]
        found: list[tuple[int, int]] = []
        for _, first, last in sorted(matches, key=lambda one: -one[0] * (one[2] - one[1])):
            if all(min(last, end) - max(first, begin) <= _OVERHANG for begin, end in found):
                found.append((max(0, first), min(len(frames), last)))
        joined: list[tuple[int, int]] = []
        for first, last in sorted(found):
            is_next = joined and first - joined[-1][1] < 2 * _PAUSE
            joined.append((joined.pop()[0] if is_next else first, last))
        return joined


def _likeness(heard: Samples, phrase: Samples) -> Samples:
    """For each place where the phrase might start, the correlation of its worst part."""
    places = len(heard) - len(phrase) + 1
    if places < 1:
        return np.zeros(0, np.float32)
    products, powers = heard @ phrase.T, heard**2 @ (phrase != 0).T
    weight = np.cumsum((phrase**2).sum(axis=1))
    ends = np.searchsorted(weight, weight[-1] * np.arange(1, _PARTS) / _PARTS)
    scores = []
    for part in filter(len, np.split(np.arange(len(phrase)), ends)):
        rows = np.arange(places)[:, None] + part
        size = np.sqrt(powers[rows, part].sum(axis=1) * (phrase[part] ** 2).sum())
        scores.append(products[rows, part].sum(axis=1) / (size + 1e-6))
    return np.asarray(np.min(scores, axis=0), np.float32)


def _overtones(spectra: Samples) -> Samples:
    """The spectrum's fine ripple, without what stays the same from frame to frame."""
    levels = decibels(spectra)
    padded = np.pad(levels, ((0, 0), (_SMOOTHED_BINS // 2,) * 2), "edge")
    ripple = (levels - np.lib.stride_tricks.sliding_window_view(padded, _SMOOTHED_BINS, 1).mean(axis=2))[:, _BINS]
    return np.asarray(ripple - ripple.mean(axis=0), np.float32)


def _read(clip: Path) -> list[Samples]:
    try:
        return _phrases_in(clip, clip.stat().st_mtime_ns)
    except (RadiocheckError, OSError) as error:
        cause = explain(error) if isinstance(error, OSError) else error
        raise RadiocheckError(tr("the informer's clip {path}: {cause}", path=clip, cause=cause)) from error


@cache
def _phrases_in(clip: Path, _modified: int) -> list[Samples]:
    samples = read_mono(clip)
    # Twice, since a prompt may start anywhere within a frame.
    phrases = [phrase for shift in (0, FRAME // 2) for phrase in _phrases(np.pad(samples, (shift, FRAME)))]
    if not phrases:
        raise RadiocheckError(tr("it holds less than half a second of sound"))
    return phrases


def _phrases(samples: Samples) -> Iterator[Samples]:
    spectra = spectra_of(samples[: len(samples) // FRAME * FRAME].reshape(-1, FRAME))
    strongest = decibels(spectra[:, _BINS].max(axis=1))
    sounding = np.flatnonzero(strongest > max(strongest.max() - _SOUNDING_DB, -100))
    for run in np.split(sounding, np.flatnonzero(np.diff(sounding) > _PAUSE) + 1):
        if len(run) and run[-1] - run[0] >= _SHORTEST:
            phrase = spectra[run[0] : run[-1] + 1]
            nearby = np.max([np.roll(phrase, shift, axis=1) for shift in range(-3, 4)], axis=0)[:, _BINS]
            # Only the loud parts will stand above a cab's noise.
            yield _overtones(phrase) * (decibels(nearby) > np.percentile(strongest[run], 80) - _STRONG_DB)
