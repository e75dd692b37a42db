import random

import numpy as np
import pytest

from radiocheck.audio.frames import RATE
from radiocheck.audio.scanner import Scanner
from radiocheck.audio.segments import Segment
from radiocheck.core.events import SoundSignal
from tests.support import hiss, sample, tone


def scan(samples, kind=Segment, cuts=(), **options):
    scanner = Scanner(**options)
    sounds = [sound for block in np.split(samples[None], cuts, axis=1) for sound in scanner.feed(block)]
    return [sound for sound in (*sounds, *scanner.finish()) if isinstance(sound, kind)]


def through_radio(samples):
    spectrum = np.fft.rfft(samples)
    hertz = np.fft.rfftfreq(len(samples), 1 / RATE)
    return np.fft.irfft(spectrum * ((hertz > 300) & (hertz < 3000)), len(samples)).astype(np.float32)


@pytest.mark.parametrize("seed", range(3))
def test_segments_do_not_depend_on_the_block_size(seed):
    talk = sample("compliant")
    cuts = sorted(random.Random(seed).sample(range(len(talk)), 5 * 10**seed))
    assert scan(talk, cuts=cuts) == scan(talk)
    assert len(scan(talk)) >= 6


def test_radio_keeps_the_weak_side_and_drops_tones():
    words = through_radio(sample("callout")[RATE // 2 : 4 * RATE])
    weak = 0.06 * words + through_radio(hiss(3.5, 0.012))
    pip, idle = tone(0.2, 2300), np.zeros(RATE, np.float32)
    channel = np.concatenate([idle, idle, tone(2, 1000), idle, pip, words, pip, idle, idle, weak, idle])
    segments = scan(channel + hiss(len(channel) / RATE, 1e-4))
    assert [(round(s.start), s.has_pip, s.on_radio) for s in segments] == [(5, True, True), (11, False, True)]


def on_an_idle_channel(*bursts, noise=1e-4):
    idle = np.zeros(2 * RATE, np.float32)
    channel = np.concatenate([idle, *(piece for burst in bursts for piece in (burst, idle))])
    return channel + hiss(len(channel) / RATE, noise)


def test_one_word_that_the_voice_detector_misses_is_kept_and_a_squelch_tail_is_not(monkeypatch):
    monkeypatch.setattr("radiocheck.audio.frames._VoiceDetector.probabilities", lambda _, frames: np.zeros(len(frames)))
    word = through_radio(sample("callout")[round(0.7 * RATE) : round(1.3 * RATE)])
    tail = through_radio(hiss(0.6, 0.1) * np.logspace(0, -1, len(word)))
    assert [round(s.start) for s in scan(on_an_idle_channel(word, tail), segmentation="squelch")] == [2]


def test_a_sound_cards_hiss_does_not_hide_the_carrier():
    words = through_radio(sample("callout")[RATE // 2 : 4 * RATE])
    fading = words * np.logspace(0, -2.5, len(words)).astype(np.float32)
    voiceless = through_radio(hiss(2, 0.1) * (1.1 + np.sin(np.arange(2 * RATE) / 600)))
    assert round(scan(on_an_idle_channel(fading, voiceless, noise=1e-3))[-1].end) == 10


def test_a_long_turn_is_split():
    segments = scan(np.tile(sample("callout")[round(0.7 * RATE) : round(3.6 * RATE)], 24))
    assert len(segments) >= 3
    assert 10 < max(segment.end - segment.start for segment in segments) <= 30


HAND, HORN = (2900, 3050), (370, 470, 740, 940, 1110, 1410)


def blasts(pattern, hertz):
    pieces = [piece for blast in pattern for piece in (tone(1.5 if blast == "-" else 0.4, *hertz), np.zeros(RATE // 2))]
    sound = np.concatenate([np.zeros(3 * RATE), *pieces, np.zeros(2 * RATE)]).astype(np.float32)
    return sound + hiss(len(sound) / RATE, 0.02)


@pytest.mark.parametrize("pattern", ["-", "--", ".", "..", "..."])
@pytest.mark.parametrize(("hertz", "source"), [(HAND, "hand"), (HORN, "locomotive")])
def test_whistles_in_noise(pattern, hertz, source):
    assert [(s.pattern, s.source) for s in scan(blasts(pattern, hertz), SoundSignal, whistles=True)] == [
        (pattern, source)
    ]


@pytest.mark.parametrize("hertz", [(1000,), (1500, 3000), (5200,)], ids=["call tone", "alarm", "squeal"])
def test_other_steady_sounds_are_no_signals(hertz):
    assert scan(blasts("--", hertz), SoundSignal, whistles=True) == []


def test_speech_is_no_signal():
    assert scan(sample("compliant"), SoundSignal, whistles=True) == []


@pytest.mark.parametrize("lead", [0, 3])
def test_a_nearly_pure_whistle_is_found_even_at_the_very_start(lead):
    pipe = tone(2, 625) + tone(2, 1875, 2500, 3125, level=0.05)
    sound = np.concatenate([np.zeros(lead * RATE), pipe, np.zeros(2 * RATE)]).astype(np.float32)
    [signal] = scan(sound + hiss(len(sound) / RATE), SoundSignal, whistles=True)
    assert (signal.pattern, signal.source, round(signal.start)) == ("-", "locomotive", lead)
