"""A recording's channels and tracks: which are separate talks, and which are one."""

from dataclasses import replace

import numpy as np
import pytest

from radiocheck import Checker, RadiocheckError, Report
from radiocheck.audio.containers import Recording
from radiocheck.audio.decode import read_clip
from radiocheck.audio.devices import Replay
from radiocheck.audio.frames import RATE
from radiocheck.audio.survey import survey
from radiocheck.core.events import Speech
from radiocheck.speech.memo import Memo
from radiocheck.training.scoring import score_all
from tests.audio.files import find, mux, wav
from tests.support import FAULTY, GOOD, codes, eventually, hiss, sample


def voices():
    """Four stretches of speech with no pause inside."""
    talk = sample("compliant")
    loud = np.convolve(np.abs(talk), np.ones(2400) / 2400, "same") > 0.01
    dense = talk[loud]
    return [dense[start : start + 2 * RATE] for start in range(0, 8 * RATE, 2 * RATE)]


VOICES = voices()
WORDS = [*GOOD.split(" / "), *FAULTY.split(" / ")]
LENGTH = 16 * RATE


def lane(*turns, noise=0.001, seed=0):
    """`turns` are pairs of a voice's number and its start."""
    samples = hiss(LENGTH / RATE, noise, seed)
    for voice, start in turns:
        samples[round(start * RATE) :][: 2 * RATE] += VOICES[voice]
    return samples


def in_a_room(samples, seed):
    echo = hiss(0.2, 0.02, seed) * np.exp(-np.arange(3200) / 500)
    echo[20 * seed] += 0.5
    return np.fft.irfft(np.fft.rfft(samples) * np.fft.rfft(echo, len(samples))).astype(np.float32)


RIGHT, WRONG = lane((0, 1), (1, 4.2)), lane((2, 1), (3, 4.2), seed=1)
LATER = lane((2, 8), (3, 11.2), seed=2)
SILENT = np.zeros(LENGTH, np.float32)


@pytest.fixture
def check(checker, monkeypatch):
    """Checks with a recogniser that knows the four voices by their sound."""

    def hear(self, segment, memo=None):
        def recognise():
            fits = [find(voice[4000:20_000], segment.samples)[1] for voice in VOICES]
            return WORDS[int(np.argmax(fits))] if max(fits) > 0.4 else "шум"

        text = memo.recall(f"{segment.start}-{segment.end}", recognise)
        role = self.options.channels[segment.channel] if self.options.channels and segment.channel is not None else None
        return Speech(text, segment.start, segment.end, role=role, role_source=role and "channel")

    monkeypatch.setattr(Checker, "hear", hear)
    monkeypatch.setattr(Checker, "engine", type("Engine", (), {"workers": 1}))
    return lambda path, **options: checker.with_options(replace(checker.options, **options)).check(path)


def told(report):
    return report.talks, len(report.utterances), [(finding.code, finding.talk) for finding in report.findings]


LOGGERS = {
    "one after the other": ([RIGHT, SILENT, SILENT, LATER, *[SILENT] * 4], "channel 1", "channel 4"),
    "at the same time": ([RIGHT, WRONG], "channel 1", "channel 2"),
    "stereo, one after the other": ([RIGHT, LATER], "channel 1", "channel 2"),
    "idle lines hiss": ([lane(seed=5), RIGHT, lane(seed=6), WRONG], "channel 2", "channel 4"),
    "crosstalk": ([RIGHT + LATER / 100, LATER + RIGHT / 100, (RIGHT + LATER) / 100], "channel 1", "channel 2"),
    "stereo pairs": ([RIGHT, RIGHT / 2, WRONG, -WRONG], "channel 1+2", "channel 3+4"),
    "with a mix for monitoring": ([(RIGHT + WRONG) / 2, RIGHT, WRONG], "channel 2", "channel 3"),
}


@pytest.mark.parametrize("kind", LOGGERS)
def test_a_fault_on_any_channel_is_named_and_plays_alone(check, write, kind):
    lanes, right, wrong = LOGGERS[kind]
    report = check(path := write("a.wav", wav(lanes)))
    assert told(report) == ((right, wrong), 4, [("readback-mismatch", wrong)])
    turn = report.utterances[report.findings[0].utterance]
    assert (turn.text, report.exchanges[1].utterances, report.exchanges[1].talk) == (WORDS[3], (2, 3), wrong)
    assert find(VOICES[3], read_clip(path, turn.start - 0.5, turn.end + 0.5, talk=turn.talk)[0])[1] > 0.99
    assert Report.from_json(report.as_json()) == report


@pytest.mark.parametrize(
    ("name", "codec", "tracks", "talks"),
    [
        ("a.m4a", "aac", [RIGHT[: 7 * RATE], LATER], ("track 1", "track 2")),
        ("a.mkv", "flac", [[RIGHT, RIGHT], [SILENT, WRONG]], ("track 1", "track 2, channel 2")),
        ("a.ogg", "flac", [SILENT, RIGHT, WRONG], ("track 2", "track 3")),
        ("a.m4a", "alac", [[RIGHT, *[SILENT] * 4, WRONG]], ("channel 1", "channel 6")),
        ("a.wv", "wavpack", [[RIGHT, *[SILENT] * 6, WRONG]], ("channel 1", "channel 8")),
    ],
)
def test_tracks_and_compressed_channels(check, tmp_path, name, codec, tracks, talks):
    report = check(path := mux(tmp_path / name, tracks, codec))
    assert told(report) == (talks, 4, [("readback-mismatch", talks[1])])
    assert find(VOICES[3], read_clip(path, 0, 16, talk=talks[1])[0])[1] > 0.9


ASSISTANT, DRIVER = lane((2, 1)), lane((3, 4.2), seed=1)
PAIRS = {
    "the same twice": [WRONG, WRONG],
    "opposite phase": [WRONG, -WRONG],
    "one is silent": [SILENT, WRONG],
    "two microphones in a cab": [in_a_room(ASSISTANT, 1) + DRIVER / 3, in_a_room(DRIVER, 2) + ASSISTANT / 3],
    "one hears both": [WRONG, DRIVER],
    "headsets": [ASSISTANT, DRIVER],
    "headsets with crosstalk": [ASSISTANT + DRIVER / 50, DRIVER + ASSISTANT / 50],
    "surround sound": [WRONG * gain for gain in (1, 0.9, 0.8, 0.3, 0.5, 0.5)],
}


@pytest.mark.parametrize("kind", PAIRS)
def test_one_talk_stays_one(check, write, kind):
    assert told(check(write("a.wav", wav(PAIRS[kind])))) == ((), 2, [("readback-mismatch", None)])


def test_a_copy_on_another_track_is_heard_once(check, tmp_path):
    path = mux(tmp_path / "a.mka", [WRONG, np.roll(WRONG, 700) / 2], "flac")
    assert told(check(path)) == ((), 2, [("readback-mismatch", None)])


def test_the_two_directions_of_a_loggers_line_are_one_talk(check, write):
    report = check(write("a.wav", wav([RIGHT, SILENT, lane((2, 8)), lane((3, 11.2), seed=3)])))
    assert told(report) == (("channel 1", "channel 3+4"), 4, [("readback-mismatch", "channel 3+4")])


def test_three_people_with_a_channel_each_are_one_talk(check, write):
    lanes = [lane((0, 1), (2, 8)), lane((1, 4.2), seed=1), lane((3, 11.2), seed=2)]
    assert told(check(write("a.wav", wav(lanes)))) == ((), 4, [("readback-mismatch", None)])


def test_lone_calls_far_apart_keep_their_own_channels(check, write):
    report = check(write("a.wav", wav([lane((0, 0.3)), SILENT, lane((2, 13.6), seed=1)])))
    assert report.talks == ("channel 1", "channel 3")


def test_a_call_on_one_line_is_not_answered_by_the_talk_on_another(check, write):
    report = check(write("a.wav", wav([lane((0, 1)), lane((2, 4.2), (3, 7.4), seed=1)])))
    assert told(report)[2] == [("no-readback", "channel 1"), ("readback-mismatch", "channel 2")]


def test_a_mapped_pair_is_one_talk_beside_the_other_channels(check, write):
    report = check(write("a.wav", wav([DRIVER, ASSISTANT, SILENT, RIGHT])), channels=("Машинист", "assistant"))
    assert told(report) == (("channel 1+2", "channel 4"), 4, [("readback-mismatch", "channel 1+2")])
    assert [turn.role for turn in report.utterances if turn.role_source == "channel"] == ["assistant", "driver"]


def test_talks_do_not_share_remembered_answers(check, checker, write):
    path, known = write("a.wav", wav([RIGHT, WRONG])), {}
    [first] = checker.check_all([path], lambda _: Memo({}, known.__setitem__))
    assert sorted(key.partition(":")[0] for key in known) == ["channel 1"] * 2 + ["channel 2"] * 2
    assert list(checker.check_all([path], lambda _: Memo(known))) == [first]


def test_progress_counts_each_second_once_however_many_talks_fill_it(check, checker, write):
    heard = []
    [report] = checker.check_all([write("a.wav", wav([RIGHT, WRONG]))], on_heard=lambda *told: heard.append(told))
    eventually(lambda: len(heard) == 4)
    assert sum(seconds for _, seconds in heard) == pytest.approx(max(turn.end for turn in report.utterances))


def test_a_turn_is_amended_in_its_own_talk(check, checker, write):
    def amend(speech, talk):
        return replace(speech, text=speech.text.replace("40", "60")) if talk == "channel 2" else speech

    [report] = checker.check_all([write("a.wav", wav([RIGHT, WRONG]))], amend=amend)
    assert report.verdict == "compliant"


def test_a_cut_is_told_in_each_talk_and_not_for_idle_lines(check, write):
    report = check(write("a.wav", wav([RIGHT, lane(seed=7), SILENT, WRONG])[:-80_000]))
    assert [finding.talk for finding in report.findings if finding.code == "audio-lost"] == ["channel 1", "channel 4"]
    report = check(write("b.wav", wav([SILENT] * 4)[:-80_000]))
    assert codes(report, "suspected") == ["audio-lost"]


def test_a_logger_with_nothing_on_it(check, write):
    report = check(write("a.wav", wav([lane(), SILENT, lane(seed=1)])))
    assert (report.verdict, report.duration) == ("no-exchange", 16)


def test_more_channels_than_ffmpeg_can_mix(write):
    path = write("a.wav", wav([*[SILENT[:RATE]] * 69, VOICES[0][:RATE]], rate=8000))
    assert survey(Recording(path)).name(0) == "channel 70"
    assert read_clip(path, 0, 2, talk="channel 70").std() == pytest.approx(VOICES[0][:RATE].std(), rel=0.05)


def test_headerless_channels(check, write):
    report = check(write("a.pcm", wav([SILENT, RIGHT, WRONG])[44:]), raw="s16le:16000:3")
    assert report.talks == ("channel 2", "channel 3")


def test_a_mark_and_a_replay_need_one_talk(check, checker, write):
    several, headsets = write("a.wav", wav([RIGHT, SILENT, WRONG])), write("b.wav", wav(PAIRS["headsets"]))
    refused, marked = score_all(checker, [several, headsets])
    assert "separate talks (channel 1; channel 3)" in refused.report.error
    assert codes(marked.report) == ["readback-mismatch"]
    with pytest.raises(RadiocheckError, match="different sound"):
        Replay(several)


@pytest.mark.parametrize("talk", ["channel 3", "track 2", "channel 0", "left"])
def test_a_clip_of_a_talk_that_is_not_there(write, talk):
    with pytest.raises(RadiocheckError, match=f"has no «{talk}»"):
        read_clip(write("a.wav", wav([RIGHT[:RATE]] * 2)), 0, 1, talk=talk)


def test_stereo_in_loud_noise_is_one_sound(write):
    lanes = [in_a_room(WRONG, seed) + hiss(16, 0.02, seed) for seed in (1, 2)]
    assert len(survey(Recording(write("a.wav", wav(lanes)))).groups) == 1


def test_real_recognition_names_the_channel(listener, write):
    right, wrong = sample("callout"), sample("faulty")
    lanes = [np.pad(talk, (0, max(len(right), len(wrong)) - len(talk))) for talk in (right, wrong)]
    report = listener.check(write("a.wav", wav(lanes)))
    assert [(f.code, f.talk) for f in report.findings if f.is_confirmed] == [("readback-mismatch", "channel 2")]
