"""All of a file's sound is heard, and a time leads back to it, whatever its headers and timestamps say."""

import random
import struct

import numpy as np
import pytest

from radiocheck import RadiocheckError
from radiocheck.audio import tracks
from radiocheck.audio.decode import read_clip, stated_duration
from radiocheck.audio.frames import RATE
from radiocheck.audio.waveform import waveform
from tests.audio.files import chunk, find, mux, read, wav
from tests.support import SAMPLES, sample

FIRST, SECOND = sample("callout")[: 3 * RATE], sample("faulty")[RATE : 5 * RATE]
WHOLE = np.concatenate([FIRST, SECOND])
FORMATS = {
    "a.wav": ("pcm_s16le", RATE),
    "mulaw.wav": ("pcm_mulaw", 8000),
    "adpcm.wav": ("adpcm_ima_wav", 8000),
    "ms-adpcm.wav": ("adpcm_ms", RATE),
    "a.w64": ("pcm_s16le", RATE),
    "a.aiff": ("pcm_s16be", RATE),
    "a.caf": ("pcm_s16le", RATE),
    "a.flac": ("flac", RATE),
    "a.mp3": ("libmp3lame", 22050),
    "a.ogg": ("libopus", 48000),
    "a.webm": ("libopus", 48000),
    "a.m4a": ("aac", RATE),
    "a.aac": ("aac", RATE),
    "a.ts": ("mp2", 32000),
    "a.wma": ("wmav2", 22050),
    "a.avi": ("pcm_s16le", RATE),
}
TITLE = chunk(b"LIST", b"INFO" + chunk(b"INAM", b"shift" * 400))


def assert_clips_are_what_was_heard(path, heard, *starts):
    for start in starts:
        place, fit = find(read_clip(path, start, start + 1)[0], heard)
        assert (place, fit > 0.6) == (pytest.approx(start, abs=0.06), True)


@pytest.mark.parametrize("name", FORMATS)
def test_files_joined_byte_by_byte(tmp_path, name):
    parts = [mux(tmp_path / name, [part], *FORMATS[name]).read_bytes() for part in (FIRST, SECOND, FIRST[::-1])]
    (path := tmp_path / name).write_bytes(b"".join(parts))
    heard, gaps = read(path)
    assert (len(heard) / RATE, gaps) == (pytest.approx(10, abs=0.5), [])
    assert find(SECOND[:RATE], heard)[0] == pytest.approx(3, abs=0.3)
    assert_clips_are_what_was_heard(path, heard, 1, 4, 5.5, 8)


@pytest.mark.parametrize("options", [{}, {"id3v2_version": "0"}, {"write_xing": "0"}], ids=str)
def test_joined_mp3_of_two_rates_and_widths(tmp_path, options):
    first = mux(tmp_path / "a.mp3", [FIRST], "libmp3lame", 8000, options=options).read_bytes()
    second = mux(tmp_path / "a.mp3", [[SECOND, SECOND]], "libmp3lame", 44100, options=options).read_bytes()
    (path := tmp_path / "a.mp3").write_bytes(first + b"TAG" + bytes(125) + second)
    heard, gaps = read(path)
    assert (len(heard) / RATE, gaps) == (pytest.approx(7, abs=0.4), [])
    assert_clips_are_what_was_heard(path, heard, 1, 5.5)


WAVS = {
    "sizes of zero under a long header": wav(WHOLE, 0, before=chunk(b"JUNK", bytes(6000))),
    "stale under a long header": wav(WHOLE, 2 * len(FIRST), before=chunk(b"bext", b"x" * 70_001)),
    "RF64 of zero": wav(WHOLE, 0, is_long=True),
    "RF64 stale": wav(WHOLE, 2 * len(FIRST), is_long=True),
    "a title after the sound": wav(WHOLE, after=TITLE),
    "an ID3 tag before": b"ID3\3\0\0\0\0\0\x10" + bytes(16) + wav(WHOLE),
    "an ID3 tag after": wav(WHOLE) + b"ID3\3\0\0\0\0\x20\0" + b"x" * 4096,
    "sound after the title": wav(FIRST, after=TITLE) + wav(SECOND)[44:],
    "joined after a title": wav(FIRST, after=TITLE) + wav(SECOND),
    "joined and both unfinished": wav(FIRST, 0) + wav(SECOND, 0xFFFFFFFF),
    "joined and stale": wav(FIRST, 2000) + wav(SECOND, 2000, is_long=True),
    "reserved room": wav(WHOLE) + bytes(500_000),
}


@pytest.mark.parametrize("kind", WAVS)
def test_a_wav_gives_its_sound_and_nothing_else(write, kind):
    path = write("a.wav", WAVS[kind])
    heard, gaps = read(path)
    assert (len(heard), gaps, stated_duration(path) in (0, 7)) == (len(WHOLE), [], True)
    assert np.abs(heard - WHOLE).max() < 1e-3
    assert np.array_equal(read_clip(path, 2.5, 6)[0], heard[40_000:96_000])


def test_sound_that_looks_like_a_chunk_is_sound(write):
    letters = np.frombuffer(b"LISTUUUU" * 4, "<i2") / 32768
    assert len(read(write("a.wav", wav(np.concatenate([FIRST, letters, SECOND]), 2 * len(FIRST))))[0]) > len(WHOLE)


@pytest.mark.parametrize(
    ("name", "mark", "field", "size"),
    [("a.aiff", b"SSND", ">4sI", 8008), ("a.w64", b"data\xf3", "<16sQ", 8024), ("a.caf", b"data", ">4sQ", 8004)],
)
def test_other_stale_headers(tmp_path, name, mark, field, size):
    content = bytearray(mux(tmp_path / name, [WHOLE], *FORMATS[name]).read_bytes())
    place = content.index(mark)
    struct.pack_into(field, content, place, struct.unpack_from(field, content, place)[0], size)
    (tmp_path / name).write_bytes(content)
    assert np.abs(read(tmp_path / name)[0] - WHOLE).max() < 1e-3


def test_a_cut_or_broken_part_is_told_and_the_rest_is_heard(write, tmp_path):
    heard, gaps = read(write("a.wav", wav(FIRST)[:32_044] + wav(SECOND)))
    assert (len(heard) / RATE, [(gap.start, gap.cause) for gap in gaps]) == (5, [(1, "cut")])
    good = mux(tmp_path / "a.m4a", [SECOND], "aac").read_bytes()
    heard, gaps = read(write("a.m4a", good + good[:4000]))
    assert [gap.start for gap in gaps] == [pytest.approx(4, abs=0.1)]
    with pytest.raises(RadiocheckError, match="did not finish"):
        read(write("b.m4a", good[:4000]))


@pytest.mark.parametrize("blocks", [100, 101])
@pytest.mark.parametrize("counts_padding", [False, True])
def test_gsm_with_any_count_of_blocks(write, blocks, counts_padding):
    content = (SAMPLES / "encoded" / "gsm.wav").read_bytes()
    head, _, rest = content.partition(b"data")
    data = rest[4 : 4 + 65 * blocks] + bytes(blocks % 2 * counts_padding)
    heard, gaps = read(write("a.wav", head + chunk(b"data", data) + TITLE))
    assert (len(heard), gaps) == (640 * blocks, [])


@pytest.mark.parametrize(("name", "codec", "rate"), [("a.mka", "libopus", 48000), ("a.ts", "mp2", 32000)])
@pytest.mark.parametrize("seek_after", [5, 300], ids=["seeking", "reading through"])
def test_a_jump_of_the_clock_is_a_pause_of_that_length(tmp_path, monkeypatch, name, codec, rate, seek_after):
    monkeypatch.setattr(tracks, "_SEEK_AFTER", seek_after)
    path = mux(tmp_path / name, [WHOLE], codec, rate, jump=(3, 20))
    heard, [gap] = read(path)
    assert (gap.start, gap.end, len(heard) / RATE) == pytest.approx((3, 23, 27), abs=0.25)
    assert_clips_are_what_was_heard(path, heard, 1, 24, 25.5)
    assert not read_clip(path, 10, 12).any()
    assert max(waveform(path, 27)[200:1000]) == 0


def test_a_stream_whose_clock_is_set_anew_goes_straight_on(tmp_path):
    path = mux(tmp_path / "a.ts", [WHOLE], "mp2", 32000, jump=(3, 20_000))
    heard, _ = read(path)
    assert len(heard) / RATE == pytest.approx(7, abs=0.3)
    assert_clips_are_what_was_heard(path, heard, 5.5)


@pytest.mark.parametrize("name", FORMATS)
def test_a_seek_finds_the_same_moment(tmp_path, monkeypatch, name):
    monkeypatch.setattr(tracks, "_SEEK_AFTER", 1)
    path = mux(tmp_path / name, [WHOLE], *FORMATS[name])
    assert_clips_are_what_was_heard(path, read(path)[0], 5.5)


@pytest.mark.parametrize("seek_after", [5, 300], ids=["seeking", "reading through"])
def test_a_phones_pauses_keep_their_length(write, monkeypatch, seek_after):
    monkeypatch.setattr(tracks, "_SEEK_AFTER", seek_after)
    content, no_data = (SAMPLES / "encoded" / "faulty.amr").read_bytes(), b"\x7c"
    once, _ = read(write("a.amr", content))
    heard, gaps = read(path := write("b.amr", content + no_data * 500 + content))
    assert (len(heard), gaps) == (2 * len(once) + 10 * RATE, [])
    start = len(once) / RATE + 10
    assert find(read_clip(path, start + 2, start + 3)[0], once)[0] == pytest.approx(2, abs=0.02)


def test_zeros_are_padding_at_the_end_and_damage_in_the_middle(tmp_path, write):
    content = mux(tmp_path / "a.mp3", [WHOLE], "libmp3lame", options={"write_xing": "0"}).read_bytes()
    assert read(write("a.mp3", content + bytes(3000)))[1] == []
    assert [gap.cause for gap in read(write("a.mp3", content[:9000] + bytes(3000) + content[12_000:]))[1]] == [
        "damaged"
    ]


def test_a_voice_message_without_a_last_page_flag_is_whole(tmp_path, write):
    content = mux(tmp_path / "a.ogg", [WHOLE], "libopus", 48000).read_bytes()
    assert read(write("a.ogg", content[: content.rindex(b"OggS")]))[1] == []


@pytest.mark.parametrize("name", FORMATS)
def test_damage_anywhere_gives_sound_or_a_named_cause(tmp_path, name):
    content, chance = mux(tmp_path / name, [FIRST[:RATE]], *FORMATS[name]).read_bytes(), random.Random(name)
    outcomes = []
    for number in range(8):
        broken = bytearray(content[: chance.choice([chance.randrange(1, len(content)), len(content)])])
        broken[chance.randrange(min(len(broken), 120))] = chance.randrange(256)
        (path := tmp_path / f"{number}{name}").write_bytes(broken)
        try:
            outcomes.append(read_clip(path, 0, 2).shape[1] <= 2 * RATE)
        except RadiocheckError as error:
            outcomes.append(bool(str(error)))
    assert all(outcomes)
