"""A simulated cab and radio channel, drawn at random for each utterance."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

import av
import numpy as np
from numpy.random import Generator

from radiocheck.audio.frames import RATE, Samples

_PHONE_RATE = 8000
_CODECS = (("libmp3lame", 8000), ("libmp3lame", 16000), ("libmp3lame", 24000), ("libopus", 8000), ("libopus", 12000))


def loudness(sound: Samples) -> float:
    return float(np.sqrt(np.mean(np.square(sound)))) + 1e-9


def revoice(speech: Samples, tempo: float, pitch: float) -> Samples:
    """The same words from a quicker or slower speaker, with a shorter or longer throat."""
    graph = av.filter.Graph()
    steps = [("asetrate", str(round(RATE * pitch))), ("aresample", str(RATE)), ("atempo", f"{tempo / pitch:.3f}")]
    source = graph.add_abuffer(format="flt", sample_rate=RATE, layout="mono", time_base=Fraction(1, RATE))
    graph.link_nodes(source, *(graph.add(*step) for step in steps), graph.add("abuffersink")).configure()
    graph.push(_frame(np.pad(speech, (0, RATE // 10)), RATE))
    graph.push(None)
    pieces = []
    while True:
        try:
            pieces.append(graph.pull().to_ndarray()[0])
        except av.EOFError:
            return np.concatenate(pieces)[: round(len(speech) / tempo)]


class Channel:
    """`noises` are recordings of running trains and the like; without them the noise is synthetic."""

    def __init__(self, chance: Generator, noises: Sequence[Samples] = ()) -> None:
        self._chance, self._noises = chance, noises

    def cab(self, speech: Samples) -> Samples:
        """What a microphone hears beside the speaker."""
        sound = self.coloured(self.echoed(speech), self._chance.uniform(0, 4))
        return self._mixed(sound, self.noise(len(sound)), self._chance.uniform(2, 25))

    def radio(self, speech: Samples) -> Samples:
        """What a logger keeps of it at the far end."""
        chance = self._chance
        sound = self.echoed(self._uneven(speech))
        if chance.random() < 0.6:
            sound = self._mixed(sound, self.noise(len(sound)), chance.uniform(7, 30))
        sound = self.coloured(sound, chance.uniform(1, 6), tilt=chance.uniform(-3, 6))
        if chance.random() < 0.6:
            sound = np.tanh(sound / loudness(sound) * chance.uniform(0.2, 1.6))
        sound = self.coloured(sound, 2, tilt=chance.uniform(-7, 1), is_narrow=True)
        hiss = self.coloured(self._white(len(sound)), 3, tilt=chance.uniform(-5, 3), is_narrow=True)
        sound = self._disturbed(self._mixed(sound, self._uneven(hiss), chance.uniform(9, 34)))
        return self._recorded(sound)

    def noise(self, length: int) -> Samples:
        if not self._noises or self._chance.random() < 0.3:
            return self.coloured(self._white(length), 5, tilt=self._chance.uniform(-9, 0))
        noise = self._noises[int(self._chance.integers(len(self._noises)))]
        places = self._chance.integers(len(noise)) + np.arange(length) * self._chance.uniform(0.7, 1.3)
        return self.coloured(noise[places.astype(int) % len(noise)], 3)

    def garble(self, speech: Samples) -> Samples:
        """A voice with no words left in it."""
        chance = self._chance
        way = chance.random()
        if way < 0.15:
            return speech[::-1]
        size = 2 * int(RATE * chance.uniform(0.012, 0.05))
        speech = np.pad(speech, (0, size))
        garbled = np.zeros(len(speech), np.float32)
        reach = RATE * chance.uniform(0.3, 2)
        for at in range(0, len(speech) - size, size // 2):
            source = int(chance.uniform(max(0, at - reach), min(len(speech) - size, at + reach)))
            grain: Any = speech[source : source + size]
            if way > 0.7:
                grain = np.fft.irfft(np.fft.rfft(grain) * np.exp(2j * np.pi * chance.random(size // 2 + 1)))
            garbled[at : at + size] += grain[:: chance.choice((1, -1))] * np.hanning(size)
        return garbled[:-size]

    def _white(self, length: int) -> Samples:
        return self._chance.standard_normal(length, np.float32)

    def _mixed(self, sound: Samples, noise: Samples, decibels_below: float) -> Samples:
        return np.asarray(sound + noise * (loudness(sound) / loudness(noise) / 10 ** (decibels_below / 20)), np.float32)

    def _uneven(self, sound: Samples) -> Samples:
        """A speaker turns away from the handset, and a signal fades."""
        knots = self._chance.normal(0, self._chance.uniform(0, 5), 2 + 3 * len(sound) // RATE)
        gain = np.interp(np.linspace(0, len(knots) - 1, len(sound)), np.arange(len(knots)), 10 ** (knots / 20))
        return np.asarray(sound * gain, np.float32)

    def echoed(self, sound: Samples) -> Samples:
        if self._chance.random() < 0.35:
            return sound
        length = int(RATE * self._chance.uniform(0.08, 0.55))
        response = self._white(length) * np.logspace(0, -3, length)
        response *= self._chance.uniform(0.15, 0.9) / np.linalg.norm(response)
        response[0] = 1
        size = _fast_size(len(sound) + length)
        return np.fft.irfft(np.fft.rfft(sound, size) * np.fft.rfft(response, size))[: len(sound)].astype(np.float32)

    def coloured(self, sound: Samples, ripple: float, tilt: float = 0, *, is_narrow: bool = False) -> Samples:
        """An uneven response: `ripple` in decibels, `tilt` in decibels an octave."""
        chance, size = self._chance, _fast_size(len(sound))
        hertz = np.maximum(np.fft.rfftfreq(size, 1 / RATE), 60)
        knots = np.geomspace(150, 7000, 14)
        decibels = np.interp(hertz, knots, chance.normal(0, ripple, len(knots)) + tilt * np.log2(knots / 1000))
        gain = 10 ** (decibels / 20)
        if is_narrow:
            low, high = chance.uniform(180, 450), chance.uniform(2400, 3600)
            gain /= np.sqrt((1 + (low / hertz) ** 8) * (1 + (hertz / high) ** chance.uniform(10, 36)))
        return np.fft.irfft(np.fft.rfft(sound, size) * gain)[: len(sound)].astype(np.float32)

    def _disturbed(self, sound: Samples) -> Samples:
        """Drop-outs, clicks, bursts of static, a whistling carrier and hum."""
        chance, seconds = self._chance, len(sound) / RATE
        sound = sound / loudness(sound)
        for _ in range(chance.poisson(seconds * chance.choice((0, 0, 0.7)))):
            at = chance.integers(len(sound))
            sound[at : at + int(RATE * chance.uniform(0.01, 0.06))] *= 0.05
        for _ in range(chance.poisson(seconds * chance.choice((0, 0.5, 4)))):
            burst = sound[chance.integers(len(sound)) :][: int(RATE * 10 ** chance.uniform(-3.3, -1.4))]
            burst += self._white(len(burst)) * chance.uniform(0.5, 4)
        time = np.arange(len(sound)) / RATE
        if chance.random() < 0.2:
            sound += np.sin(2 * np.pi * chance.uniform(300, 3000) * time) * 10 ** chance.uniform(-1.6, -0.4)
        if chance.random() < 0.15:
            sound += (time * chance.choice((50, 100, 300)) % 1 - 0.5) * 10 ** chance.uniform(-1.2, 0)
        return sound

    def _recorded(self, sound: Samples) -> Samples:
        """Through 8 kHz, and mostly through a poor codec."""
        narrow = _resampled(sound * (0.7 / np.abs(sound).max()), RATE, _PHONE_RATE)
        name, bit_rate = _CODECS[self._chance.integers(len(_CODECS))]
        if self._chance.random() < 0.7 and name in av.codecs_available:
            narrow = _through_codec(narrow, name, bit_rate)
        return _resampled(narrow, _PHONE_RATE, RATE)


def _fast_size(length: int) -> int:
    return -(-length // 8192) * 8192


def _frame(sound: Samples, rate: int) -> Any:
    frame = av.AudioFrame.from_ndarray(np.ascontiguousarray(sound[None], np.float32), format="flt", layout="mono")
    frame.sample_rate, frame.pts = rate, 0
    return frame


def _joined(frames: Sequence[Any], rate: int) -> Samples:
    resampler = av.AudioResampler("flt", "mono", rate)
    for frame in frames:
        frame.pts = None
    return np.concatenate([out.to_ndarray()[0] for frame in (*frames, None) for out in resampler.resample(frame)])


def _resampled(sound: Samples, rate: int, new_rate: int) -> Samples:
    return _joined([_frame(sound, rate)], new_rate)


def _through_codec(sound: Samples, name: str, bit_rate: int) -> Samples:
    encoder: Any = av.CodecContext.create(name, "w")
    decoder: Any = av.CodecContext.create(encoder.codec.canonical_name, "r")
    encoder.format, encoder.bit_rate = encoder.codec.audio_formats[0], bit_rate
    for side in (encoder, decoder):
        side.sample_rate, side.layout = _PHONE_RATE, "mono"
    packets = [*encoder.encode(_frame(sound, _PHONE_RATE)), *encoder.encode(None)]
    return _joined([frame for packet in packets for frame in decoder.decode(packet)], _PHONE_RATE)
