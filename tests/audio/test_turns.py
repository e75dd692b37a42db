"""Speakers who leave no pause, and the voice informer."""

from functools import cache

import numpy as np
import pytest

from radiocheck import RadiocheckError
from radiocheck.audio.frames import RATE
from radiocheck.audio.scanner import Scanner
from radiocheck.audio.segments import Segment
from radiocheck.tuning.channel import Channel, loudness, revoice
from tests.audio.test_scanner import scan, through_radio
from tests.support import encode, hiss, sample, tone


@cache
def phrases():
    """Those of a sample, with no silence at their ends."""
    cuts = (segment.samples for segment in scan(sample("compliant")))
    return [cut[slice(*np.flatnonzero(np.abs(cut) > 0.03)[[0, -1]])] for cut in cuts]


def silence(seconds):
    return np.zeros(round(seconds * RATE), np.float32)


def in_a_room(*pieces, noise=2e-4):
    sound = np.concatenate([silence(1), *pieces, silence(1)])
    return sound + hiss(len(sound) / RATE, noise)


def assert_parted(segments, first):
    assert len(segments) == 2
    assert segments[0].end == segments[1].start == pytest.approx(1.05 + len(first) / RATE, abs=0.2)


def test_another_voice_after_a_tenth_of_a_second():
    first, second = phrases()[:2]
    assert_parted(scan(in_a_room(first, silence(0.1), revoice(second, 1, 1.35))), first)


def test_one_voice_stays_whole():
    assert [len(scan(in_a_room(phrase))) for phrase in phrases()] == [1] * len(phrases())


@pytest.mark.parametrize("gains", [(1, 0.056), (0.056, 1)])
def test_a_side_that_is_25_db_weaker(gains):
    first, second = phrases()[1:3]
    assert_parted(scan(in_a_room(first * gains[0], silence(0.03), second * gains[1])), first)


def test_the_other_stereo_channel():
    first, second = phrases()[:2]
    sound = in_a_room(first, silence(0.1), second)
    is_first = np.arange(len(sound)) < 1.05 * RATE + len(first)
    scanner = Scanner()
    sounds = *scanner.feed(np.stack([sound * is_first, sound * ~is_first])), *scanner.finish()
    segments = [one for one in sounds if isinstance(one, Segment)]
    assert_parted(segments, first)
    assert [segment.channel for segment in segments] == [0, 1]


@pytest.mark.parametrize(("between", "gain"), [(silence(0.15), 0.3), (tone(0.18, 2300), 1)], ids=["carrier", "pip"])
def test_transmissions_that_follow_at_once(between, gain):
    first, second = (through_radio(phrase + hiss(len(phrase) / RATE, 0.02)) for phrase in phrases()[:2])
    assert_parted(scan(in_a_room(first, between, second * gain, noise=1e-4)), first)


def test_peeking_shows_what_will_come_and_changes_nothing():
    talk, scanner, peeked, segments = sample("compliant"), Scanner(), [], []
    for block in np.array_split(talk[None], len(talk) // 1024, axis=1):
        for segment in (sound for sound in scanner.feed(block) if isinstance(sound, Segment)):
            assert np.array_equal(peeked[peeked.index(segment)].samples, segment.samples)
            segments.append(segment)
        peeked = scanner.peek() or peeked
    assert segments == scan(talk)


def in_a_cab(seed, *pieces):
    """Through a loudspeaker and an echo, 8 dB above the engine."""
    channel = Channel(np.random.default_rng(seed))
    sound = np.concatenate([silence(1 + seed / 150), *pieces, silence(1)])
    sound = channel.coloured(channel.echoed(sound), 4, is_narrow=True)
    noise = channel.noise(len(sound))
    return 0.05 * (sound / loudness(sound) + 0.4 * noise / loudness(noise))


@pytest.mark.parametrize("seed", range(5))
def test_an_informer_is_known_by_its_sound(tmp_path, seed):
    prompt, other = phrases()[0], phrases()[3]
    clip = encode(tmp_path / "саут.wav", np.concatenate([silence(0.5), prompt]), rate=22050)
    same_words = revoice(prompt, 1.08, 1.15)
    sound = in_a_cab(seed, other, silence(1), prompt, silence(0.1), same_words)
    [found] = [segment for segment in scan(sound, informers=[clip]) if segment.is_informer]
    start = 2 + len(other) / RATE
    assert (found.start, found.end) == pytest.approx((start - 0.1, start + len(prompt) / RATE), abs=0.35)


def test_a_prompt_with_a_pause_in_it(tmp_path):
    prompt = np.concatenate([phrases()[0], silence(0.9), phrases()[2]])
    segments = scan(in_a_room(prompt, silence(1), phrases()[4]), informers=[encode(tmp_path / "a.wav", prompt)])
    assert [segment.is_informer for segment in segments] == [True, True, False]


def test_a_useless_clip_is_named(tmp_path, write):
    for clip, cause in ((encode(tmp_path / "a.wav", silence(2)), "half a second"), (write("b.wav", "x"), "not audio")):
        with pytest.raises(RadiocheckError, match=f"{clip.name}: .*{cause}"):
            Scanner(informers=[clip])
