"""Real recognition of audio_samples/, clean and as users bring it."""

import shutil
from dataclasses import replace

import av
import numpy as np
import pytest

import radiocheck
from radiocheck.audio.frames import RATE
from radiocheck.speech.babble import Decoding, is_intelligible
from tests.support import SAMPLES, codes, encode, hiss, sample

ENCODINGS = [
    ("alaw.wav", "pcm_alaw", 8000),
    ("mulaw.wav", "pcm_mulaw", 8000),
    ("adpcm.wav", "adpcm_ima_wav", 8000),
    ("24.wav", "pcm_s24le", 96000),
    ("float.wav", "pcm_f32le", 44100),
    ("a.mp3", "libmp3lame", 22050),
    ("a.m4a", "aac", 48000),
    ("a.wma", "wmav2", 22050),
    ("a.flac", "flac", 11025),
]
CHANGES = {
    "quiet": lambda talk: talk * 0.01,
    "clipped": lambda talk: np.clip(talk * 8, -1, 1),
    "offset": lambda talk: talk * 0.3 + 0.4,
    "silent left": lambda talk: np.stack([0 * talk, talk]),
    "opposite phase": lambda talk: np.stack([talk, -talk]),
}


def fault(report):
    return [(f.code, f.expected, f.heard) for f in report.findings if f.is_confirmed]


MISMATCH = [("readback-mismatch", "40", "60")]


def test_the_public_api(listener):
    report = radiocheck.check(SAMPLES / "faulty.ogg")
    assert (report.verdict, fault(report)) == ("violation", MISMATCH)
    assert 7 < report.findings[0].start < 10
    assert report.findings[0].margin > 6


def test_the_other_samples(listener):
    compliant, emergency = listener.check_all([SAMPLES / "compliant.ogg", SAMPLES / "emergency.ogg"])
    assert (compliant.verdict, [e.form for e in compliant.exchanges]) == ("compliant", ["cab-21", "cab-22", "cab-24"])
    assert codes(emergency) == ["no-acknowledgement"]


@pytest.mark.parametrize(("name", "codec", "rate"), ENCODINGS)
def test_each_encoding_gets_the_same_verdict(listener, tmp_path, name, codec, rate):
    assert fault(listener.check(encode(tmp_path / name, sample("faulty"), codec, rate))) == MISMATCH


@pytest.mark.parametrize(("name", "raw"), [("gsm.wav", None), ("faulty.gsm", "gsm"), ("faulty.amr", None)])
def test_telephone_codecs_get_the_same_verdict(listener, name, raw):
    checker = listener.with_options(replace(listener.options, raw=raw))
    assert fault(checker.check(SAMPLES / "encoded" / name)) == MISMATCH


def test_rf64_and_a_video_get_the_same_verdict(listener, tmp_path):
    for name, options in (("a.wav", {"rf64": "always"}), ("a.mkv", {})):
        frame = av.AudioFrame.from_ndarray(sample("faulty")[None], format="fltp", layout="mono")
        frame.sample_rate, frame.pts = RATE, 0
        with av.open(str(tmp_path / name), "w", options=options) as container:
            picture = None if options else container.add_stream("mpeg4", 5, width=32, height=32)
            sound = container.add_stream("pcm_s16le", RATE, layout="mono")
            container.mux([*picture.encode(av.VideoFrame(32, 32, "yuv420p")), *picture.encode(None)] if picture else [])
            container.mux([*sound.encode(frame), *sound.encode(None)])
        assert fault(listener.check(tmp_path / name)) == MISMATCH


@pytest.mark.parametrize("change", CHANGES)
def test_each_level_and_layout_gets_the_same_verdict(listener, tmp_path, change):
    assert fault(listener.check(encode(tmp_path / "a.wav", CHANGES[change](sample("faulty"))))) == MISMATCH


def test_channels_give_the_roles(listener, tmp_path):
    talk = sample("faulty")
    is_first = np.arange(len(talk)) < 5.1 * RATE
    path = encode(tmp_path / "a.wav", np.stack([talk * ~is_first, talk * is_first]))
    report = listener.with_options(replace(listener.options, channels=("driver", "assistant"))).check(path)
    assert [(u.role, u.role_source) for u in report.utterances] == [("assistant", "channel"), ("driver", "channel")]
    assert fault(report) == MISMATCH


def test_the_name_does_not_matter(listener, tmp_path):
    assert fault(listener.check(shutil.copy(SAMPLES / "faulty.ogg", tmp_path / "смена №1 50%.TXT"))) == MISMATCH


def test_a_cut_file_is_checked_but_not_compliant(listener, tmp_path):
    path = encode(tmp_path / "a.wav", sample("callout"))
    path.write_bytes(path.read_bytes()[: -2 * RATE])
    report = listener.check(path)
    assert (report.verdict, report.exchanges[0].verdict, codes(report, "suspected")) == (
        "unclear",
        "compliant",
        ["audio-lost"],
    )


def test_noise_is_no_exchange(listener, tmp_path):
    assert listener.check(encode(tmp_path / "a.wav", hiss(6, 0.1))).verdict == "no-exchange"


@pytest.mark.parametrize(
    "text", ["Продолжение следует...", "Редактор субтитров А.Иванова", "да, да, да, " * 9, "...", "ВИЗГ ТОРМОЗОВ"]
)
def test_credits_and_loops_are_unintelligible(text):
    assert not is_intelligible(Decoding(text, -0.2, 0.1), 3)
    assert is_intelligible(Decoding("Верно, выполняйте", -0.2, 0.1), 3)
