"""Finds whistle and horn blasts in noise, and groups them into signals."""

from collections import deque
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from radiocheck.audio.frames import BIN_HZ, FRAME_SECONDS, Frame, Samples, decibels
from radiocheck.core.events import SoundSignal

_BINS = slice(round(220 / BIN_HZ), round(6000 / BIN_HZ))
_HERTZ = np.arange(_BINS.start, _BINS.stop) * BIN_HZ
_BACKGROUND_FRAMES, _GLIMPSE = 90, 12
_ON_DB, _OFF_DB, _FADE_DB, _WEAKEST_DB = 11.0, 8.0, 13.0, 16.0
_SHORTEST, _LONGEST, _LONGEST_GAP = 0.15, 4.5, 1.1
_SURELY_SHORT, _LONG, _SURELY_LONG = 0.75, 0.9, 1.05
_HAND_HZ = (2400, 3700)
_HIGHEST_HORN_HZ, _PIPE_OVERTONES = 1400, 3
_PEAK_DB, _STEADY_DB = 6.0, 3.5


class Blast(NamedTuple):
    start: float
    end: float
    source: str
    hertz: float
    rise: float


class BlastDetector:
    """A blast is a burst whose spectrum stands above the background in peaks that hold still."""

    def __init__(self) -> None:
        self._quiet: deque[Samples] = deque(maxlen=_BACKGROUND_FRAMES)
        self._background: Samples | None = None
        self._recent: deque[Samples] = deque(maxlen=3)
        self._burst: list[Frame] = []
        self._loudest = 0.0
        self._group: list[Blast] = []
        self._past: deque[Blast] = deque(maxlen=30)
        self._count = 0
        self._opening: list[Frame] | None = []
        """The first frames, held while they may be a blast and so no background."""

    @property
    def settled(self) -> float:
        """No signal that is still to come starts before this time."""
        return self._group[0].start if self._group else (self._count - len(self._burst)) * FRAME_SECONDS

    def fills(self, start: float, end: float) -> bool:
        """Whether blasts make up this stretch, so that it is not speech."""
        return sum(max(0.0, min(end, b.end) - max(start, b.start)) for b in self._past) > 0.4 * (end - start)

    def feed(self, frame: Frame) -> Iterator[SoundSignal]:
        if self._opening is None:
            yield from self._follow(frame)
            return
        self._opening.append(frame)
        count = len(self._opening)
        if count * FRAME_SECONDS > _LONGEST + _LONGEST_GAP or (count == _GLIMPSE and not self._opens_with_blast()):
            yield from self._release_opening()

    def _opens_with_blast(self) -> bool:
        frames = (self._opening or [])[_GLIMPSE // 3 : _GLIMPSE]
        return len(frames) >= 3 and _identify(frames, np.full(len(_HERTZ), 1e-12, np.float32)) is not None

    def _release_opening(self) -> Iterator[SoundSignal]:
        frames = self._opening or []
        quietest = sorted(frames, key=lambda one: one.level)[:_GLIMPSE]
        if self._opens_with_blast() and frames[_GLIMPSE // 2].level - quietest[-1].level >= _ON_DB:
            self._quiet.extend(one.spectrum[_BINS] for one in quietest)
            self._learn_background()
        self._opening = None
        for frame in frames:
            yield from self._follow(frame)

    def _learn_background(self) -> None:
        background = np.median(self._quiet, axis=0)
        self._background = np.maximum(background, background.max() * 1e-5) + 1e-12

    def _follow(self, frame: Frame) -> Iterator[SoundSignal]:
        self._recent.append(frame.spectrum[_BINS])
        spectrum = np.mean(self._recent, axis=0)
        rise = 0.0 if self._background is None else _rise(spectrum, self._background)
        # A blast rings on in an echo, so it also ends once it has faded.
        if rise >= (max(_OFF_DB, self._loudest - _FADE_DB) if self._burst else _ON_DB):
            if rise - _FADE_DB > self._loudest:
                # What came before was only a swell of the noise.
                self._quiet.extend(one.spectrum[_BINS] for one in self._burst[:-2])
                self._burst = self._burst[-1:] if rise - 2 * _FADE_DB < self._loudest else []
            self._burst.append(frame)
            self._loudest = max(self._loudest, rise)
        else:
            yield from self._end_burst()
            self._quiet.append(spectrum)
        self._count += 1
        if len(self._burst) * FRAME_SECONDS > _LONGEST:
            self._quiet.extend(one.spectrum[_BINS] for one in self._burst)
            self._burst, self._loudest = [], 0.0
        if self._count % 8 == 0 and self._quiet:
            self._learn_background()
        quiet_from = (self._count - len(self._burst)) * FRAME_SECONDS
        if self._group and quiet_from - self._group[-1].end > _LONGEST_GAP:
            yield from self._end_group()

    def flush(self) -> Iterator[SoundSignal]:
        yield from self._release_opening()
        yield from self._end_burst()
        yield from self._end_group()

    def _end_burst(self) -> Iterator[SoundSignal]:
        frames, rise, self._burst, self._loudest = self._burst[:-1], self._loudest, [], 0.0
        weakest = max(_WEAKEST_DB, self._group[-1].rise - _FADE_DB if self._group else 0)
        if len(frames) * FRAME_SECONDS < _SHORTEST or rise < weakest or self._background is None:
            return
        sound = _identify(frames, self._background)
        if sound:
            end = (self._count - 1) * FRAME_SECONDS
            blast = Blast(end - len(frames) * FRAME_SECONDS, end, *sound, rise)
            if self._group and self._group[-1].source != blast.source:
                yield from self._end_group()
            self._group.append(blast)
            self._past.append(blast)

    def _end_group(self) -> Iterator[SoundSignal]:
        blasts, self._group = self._group, []
        if blasts:
            lengths = [blast.end - blast.start for blast in blasts]
            pattern = "".join("-" if length >= _LONG else "." for length in lengths)
            is_clear = not any(_SURELY_SHORT < length < _SURELY_LONG for length in lengths)
            first = blasts[0]
            yield SoundSignal(
                round(first.start, 2), round(blasts[-1].end, 2), pattern, first.source, is_clear, first.hertz
            )


def _rise(spectrum: Samples, background: Samples) -> float:
    """Decibels by which the strongest bins stand above the background."""
    return float(np.sort(decibels(spectrum / background))[-5:].mean())


def _prominence(spectrum: Samples, reach: int) -> Samples:
    level = decibels(spectrum)
    windows = np.lib.stride_tricks.sliding_window_view(np.pad(level, reach, mode="reflect"), 2 * reach + 1)
    return np.asarray(level - np.median(windows, axis=1), np.float32)


def _identify(frames: Sequence[Frame], background: Samples) -> tuple[str, float] | None:
    """The source and pitch of a burst, or None for speech, hiss, a squeal, an alarm or a call tone."""
    spectra = np.stack([frame.spectrum[_BINS] for frame in frames])
    if np.mean([frame.voice for frame in frames]) > 0.3:
        return None
    mean = spectra.mean(axis=0)
    added = np.where(mean > 4 * background, mean - background, 0)
    if not added.any():
        return None
    main = int(added.argmax())
    is_pure = added[max(0, main - 2) : main + 3].sum() > 0.93 * added.sum()
    whitened = mean / background
    top = int(whitened.argmax())
    near_top = abs(_HERTZ - _HERTZ[top]) <= 350
    if _HAND_HZ[0] <= _HERTZ[top] <= _HAND_HZ[1] and whitened[near_top].sum() > 0.6 * whitened.sum():
        is_overtone = whitened[abs(_HERTZ - _HERTZ[top] / 2) <= 2 * BIN_HZ].max() > max(10, whitened[top] / 30)
        return None if is_overtone else ("hand", float(_HERTZ[top]))
    prominence = _prominence(mean, 6)
    is_peak = (prominence >= _PEAK_DB) & (added > 0) & (mean >= np.roll(mean, 1)) & (mean >= np.roll(mean, -1))
    peaks = _HERTZ[is_peak]
    # A voice moves its overtones within a syllable; a horn keeps them in place.
    thirds = [_prominence(third.mean(axis=0), 6) for third in np.array_split(spectra, 3)]
    is_level = np.std([frame.level for frame in frames[1:-1]]) < _STEADY_DB
    sameness = np.corrcoef(thirds).min()
    holds_still = (len(peaks) >= 5 and sameness > 0.65) or (len(peaks) >= 3 and is_level and sameness > 0.5)
    # A whistle can be as pure as a call tone, but a pipe has a whole series of overtones.
    orders = peaks / _HERTZ[main]
    overtones = {round(order) for order in orders if order > 1.5 and abs(order / round(order) - 1) < 0.04}
    if (
        (is_pure and len(overtones) < _PIPE_OVERTONES)
        or not holds_still
        or peaks[0] > _HIGHEST_HORN_HZ
        or _HERTZ[main] > _HAND_HZ[1]
    ):
        return None
    return "locomotive", float(peaks[0])
