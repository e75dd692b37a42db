"""Draws what the recogniser trains on: clips through the channel, with noise and garble among them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from radiocheck.audio.frames import RATE, Samples
from radiocheck.speech.features import FRAMES_A_SECOND, log_mel
from radiocheck.speech.vocabulary import GARBLE
from radiocheck.tuning.channel import Channel, loudness, revoice
from radiocheck.tuning.clips import LONGEST_SECONDS, Clip

_NOISE_SHARE, _GARBLE_SHARE, _PART_GARBLED_SHARE, _JOINED_SHARE, _CAB_SHARE = 0.025, 0.025, 0.04, 0.1, 0.22
_WARPED_SHARE, _MUMBLED_SHARE, _LATE_SHARE, _MOST_FRAMES = 0.5, 0.2, 0.05, 30 * FRAMES_A_SECOND
_PADDED_SHARE, _MOST_SILENCE = 0.6, 0.4
_LETTERS_A_SECOND = (11, 21)
"""From a reader's pace to a dispatcher's."""
_TEMPO, _PITCH = (0.9, 1.8), (0.84, 1.19)


@dataclass(frozen=True)
class Example:
    features: Samples
    """Shaped (bands, frames)."""
    text: str
    is_padded: bool = False
    """Decoding pads the encoding with zeros, and scoring does not."""


class Examples:
    """A step's examples depend only on the seed and its number, so a resumed run goes on as it would have."""

    def __init__(self, clips: Sequence[Clip], noises: Sequence[Samples], as_recorded: float, seed: int) -> None:
        self._clips, self._noises, self._as_recorded, self._seed = clips, noises, as_recorded, seed
        self._seconds = sum(clip.seconds for clip in clips)

    def batch(self, step: int, seconds: float, bands: int) -> list[Example]:
        chance = np.random.default_rng([self._seed, step])
        examples: list[Example] = []
        for clip in self._due(step * seconds, (step + 1) * seconds) or [self._pick(chance)]:
            samples, text = self._draw(clip, chance)
            frames = round((len(samples) / RATE + _MOST_SILENCE * chance.random() ** 2) * FRAMES_A_SECOND)
            features = log_mel(samples, frames, bands)
            features = _warped(features, chance) if chance.random() < _WARPED_SHARE else features
            features = _mumbled(features, chance) if chance.random() < _MUMBLED_SHARE else features
            features = features[:, : min(_MOST_FRAMES, features.shape[1] // 2 * 2)]
            examples.append(Example(features, text, chance.random() < _PADDED_SHARE))
        return examples

    def _due(self, start: float, end: float) -> list[Clip]:
        """Those that start in this stretch, when all are laid end to end and shuffled anew for each pass."""
        due: list[Clip] = []
        for number in range(int(start // self._seconds), int(end // self._seconds) + 1):
            order = np.random.default_rng([self._seed, number, 0, 1]).permutation(len(self._clips))
            lengths = np.array([self._clips[index].seconds for index in order])
            starts = number * self._seconds + np.cumsum(lengths) - lengths
            due += [self._clips[index] for index in order[(start <= starts) & (starts < end)]]
        return due

    def _draw(self, clip: Clip, chance: np.random.Generator) -> tuple[Samples, str]:
        channel = Channel(chance, self._noises)
        if chance.random() < self._as_recorded or not clip.text:
            return clip.samples(), clip.text
        speech, text = self._speech(clip, chance, channel)
        lead, tail = (RATE * chance.uniform(0.02, 0.3, 2)).astype(int)
        # A radio's key is often pressed a moment after the first sound.
        is_late = chance.random() < _LATE_SHARE and len(speech) > RATE
        speech = np.pad(speech[int(RATE * chance.uniform(0.05, 0.17)) * is_late :], (lead, tail))
        return channel.cab(speech) if chance.random() < _CAB_SHARE else channel.radio(speech), text

    def _pick(self, chance: np.random.Generator) -> Clip:
        return self._clips[int(chance.integers(len(self._clips)))]

    def _speech(self, clip: Clip, chance: np.random.Generator, channel: Channel) -> tuple[Samples, str]:
        pace, pitch = chance.uniform(*_LETTERS_A_SECOND), chance.uniform(*_PITCH)
        speech, text = _spoken(clip, pace, pitch), clip.text
        if chance.random() < _NOISE_SHARE:
            return channel.noise(int(RATE * chance.uniform(0.7, 3))), ""
        if chance.random() < _GARBLE_SHARE:
            return channel.garble(speech[: 5 * RATE]), GARBLE
        if chance.random() < _PART_GARBLED_SHARE and len(speech) < 15 * RATE:
            garble = channel.garble(speech[: int(RATE * chance.uniform(0.8, 3))])
            return np.concatenate([speech, garble]), f"{text} {GARBLE}"
        # Most clips are short, and an order may last half a minute.
        for _ in range(chance.integers(1, 5) if chance.random() < _JOINED_SHARE else 0):
            other = self._pick(chance)
            more = _spoken(other, pace, pitch)
            if other.text and len(speech) + len(more) < (LONGEST_SECONDS - 2) * RATE:
                pause = np.zeros(int(RATE * chance.uniform(0.05, 0.5)), np.float32)
                speech, text = np.concatenate([speech, pause, more]), f"{text} {other.text}"
        return speech, text


def _spoken(clip: Clip, pace: float, pitch: float) -> Samples:
    samples = clip.samples()
    sounding = np.flatnonzero(np.abs(samples) >= 0.01 * np.abs(samples).max())
    samples = samples[max(0, sounding[0] - RATE // 20) : sounding[-1] + RATE // 20]
    seconds = len(samples) / RATE
    tempo = np.clip(pace * seconds / max(1, sum(map(str.isalpha, clip.text))), *_TEMPO)
    speech = revoice(samples, max(tempo, seconds / (LONGEST_SECONDS - 1)), pitch)
    return np.asarray(speech / loudness(speech), np.float32)


def _warped(features: Samples, chance: np.random.Generator) -> Samples:
    """A mouth of another shape, which drawls some syllables and swallows others."""
    bands, frames = features.shape
    shifts = np.interp(np.arange(bands), np.linspace(0, bands, 7), chance.normal(0, bands / 80, 7))
    paces = np.repeat(np.exp(chance.normal(0, chance.uniform(0.1, 0.35), frames // 5 + 1)), 10)
    times = np.cumsum(paces) - paces[0]
    for places in (np.clip(np.arange(bands) + shifts, 0, bands - 1), times[times <= frames - 1]):
        below = np.minimum(places.astype(int), len(features) - 2)
        part = (places - below)[:, None]
        features = ((1 - part) * features[below] + part * features[below + 1]).T.astype(np.float32)
    return features


def _mumbled(features: Samples, chance: np.random.Generator) -> Samples:
    """Neighbouring sounds run into each other, and a stretch of the band says nothing."""
    padded = np.pad(features, ((0, 0), (2, 2)), "edge")
    around = np.lib.stride_tricks.sliding_window_view(padded, 5, axis=1).mean(axis=2)
    features = np.asarray(features + (around - features) * chance.uniform(0, 0.9), np.float32)
    lowest = int(chance.integers(len(features)))
    masked = features[lowest : lowest + int(chance.integers(1, len(features) // 8))]
    masked[:] = masked.mean(axis=1, keepdims=True)
    return features
