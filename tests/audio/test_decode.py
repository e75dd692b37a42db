import struct

import av
import numpy as np
import pytest

from radiocheck import RadiocheckError
from radiocheck.audio.decode import read_blocks, read_clip
from radiocheck.audio.frames import RATE
from radiocheck.core.events import Gap
from tests.support import encode, sample


def read(path, raw=None):
    blocks = list(read_blocks(path, raw))
    return sum(b.shape[1] for b in blocks if not isinstance(b, Gap)) / RATE, [b for b in blocks if isinstance(b, Gap)]


@pytest.mark.parametrize("length", [0, 32_000, 0xFFFFFFFF, 0x7FFFFFFF])
def test_an_unfinished_header_is_read_whole(tmp_path, length):
    path = encode(tmp_path / "a.wav", sample("faulty"))
    whole, content = read(path), bytearray(path.read_bytes())
    struct.pack_into("<I", content, content.index(b"data") + 4, length)
    path.write_bytes(content)
    assert read(path) == whole


@pytest.mark.parametrize(
    ("name", "codec"), [("a.wav", "pcm_s16le"), ("a.flac", "flac"), ("a.mp3", "libmp3lame"), ("a.ogg", "libopus")]
)
def test_a_cut_file_says_where_it_broke(tmp_path, name, codec):
    path = encode(tmp_path / name, sample("compliant"), codec)
    whole, gaps = read(path)
    assert gaps == []
    path.write_bytes(path.read_bytes()[: path.stat().st_size // 2])
    seconds, gaps = read(path)
    assert 0.3 * whole < seconds < 0.7 * whole
    assert gaps[-1].start == pytest.approx(seconds, abs=0.2)


@pytest.mark.parametrize(("name", "codec", "format"), [("a.al", "pcm_alaw", "alaw"), ("a.pcm", "pcm_s16le", "s16le")])
def test_headerless_audio_needs_its_option(tmp_path, name, codec, format):
    path = encode(tmp_path / name, sample("faulty"), codec, 8000, format)
    with pytest.raises(RadiocheckError, match=f"--raw {format}"):
        read(path)
    assert read(path, f"{format}:8000") == (pytest.approx(len(sample("faulty")) / RATE, abs=0.1), [])


@pytest.mark.parametrize(("kind", "tag", "scale"), [(">i2", 1, 2**15), (">i4", 1, 2**31), (">f4", 3, 1)])
def test_big_endian_wav(write, kind, tag, scale):
    talk, size = sample("faulty"), np.dtype(kind).itemsize
    data = (talk * scale).astype(kind).tobytes()
    described = b"fmt " + struct.pack(">IHHIIHH", 16, tag, 1, RATE, RATE * size, size, 8 * size)
    body = b"WAVE" + described + b"data" + struct.pack(">I", len(data)) + data
    path = write("a.wav", b"RIFX" + struct.pack(">I", len(body)) + body)
    assert read(path)[1] == []
    assert np.abs(read_clip(path, 0, 60)[0] - talk).max() < 1e-3


def test_a_clip_is_the_stretch_asked_for(tmp_path):
    talk = np.tile(sample("faulty"), 4)
    clip = read_clip(encode(tmp_path / "a.flac", talk, "flac"), 46, 48)[0]
    assert np.abs(clip - talk[46 * RATE : 48 * RATE]).max() < 1e-3 < np.abs(clip).max()


def test_a_playlist_opens_no_other_file(tmp_path):
    encode(tmp_path / "other.wav", sample("faulty"))
    (tmp_path / "list.wav").write_text(f"ffconcat version 1.0\nfile {tmp_path / 'other.wav'}\n")
    with pytest.raises(RadiocheckError):
        read(tmp_path / "list.wav")


def test_a_recording_past_the_limit_is_refused_by_its_header(tmp_path):
    path = encode(tmp_path / "a.flac", sample("faulty"), "flac")
    content = bytearray(path.read_bytes())
    struct.pack_into(">I", content, 22, 49 * 3600 * RATE)
    path.write_bytes(content)
    with pytest.raises(RadiocheckError, match="longer than 48 hours"):
        read(path)


def test_a_video_without_sound_says_so(tmp_path):
    with av.open(str(tmp_path / "a.avi"), "w") as container:
        stream = container.add_stream("mpeg4", 5, width=32, height=32)
        container.mux([*stream.encode(av.VideoFrame(32, 32, "yuv420p")), *stream.encode(None)])
    with pytest.raises(RadiocheckError, match="no sound track"):
        read(tmp_path / "a.avi")
