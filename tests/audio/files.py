"""Builds recordings as loggers, phones and editors leave them."""

import struct

import av
import numpy as np

from radiocheck.audio.decode import read_blocks
from radiocheck.audio.frames import RATE
from radiocheck.core.events import Gap


def chunk(name, content):
    return name + struct.pack("<I", len(content)) + content + bytes(len(content) % 2)


def wav(samples, stated=None, before=b"", after=b"", rate=RATE, is_long=False):
    """16-bit PCM with any number of channels. `stated` is the size of the data that the header claims."""
    samples = np.atleast_2d(samples)
    data = (np.clip(samples.T, -1, 0.999) * 32768).astype("<i2").tobytes()
    size, block = len(data) if stated is None else stated, 2 * len(samples)
    described = chunk(b"fmt ", struct.pack("<HHIIHH", 1, len(samples), rate, rate * block, block, 16))
    if is_long:
        sizes = chunk(b"ds64", struct.pack("<QQQI", size and size + 72, size, size // block, 0))
        return b"RF64\xff\xff\xff\xffWAVE" + sizes + described + b"data\xff\xff\xff\xff" + data
    body = b"WAVE" + described + before + b"data" + struct.pack("<I", size) + data + after
    return b"RIFF" + struct.pack("<I", len(body)) + body


def mux(path, tracks, codec, rate=RATE, format=None, jump=(0, 0), options=None):
    """A file of several tracks. From `jump[0]` seconds on, the timestamps are `jump[1]` seconds later."""
    with av.open(str(path), "w", format=format, options=options or {}) as container:
        tracks = [np.atleast_2d(track).astype(np.float32) for track in tracks]
        layouts = [{1: "mono", 2: "stereo", 6: "5.1", 8: "7.1"}[len(track)] for track in tracks]
        streams = [container.add_stream(codec, rate, layout=layout) for layout in layouts]
        packets = []
        for stream, track, layout in zip(streams, tracks, layouts, strict=True):
            if codec == "wmav2":
                stream.bit_rate = 64_000
            frame = av.AudioFrame.from_ndarray(track.T.reshape(1, -1).copy(), format="flt", layout=layout)
            frame.sample_rate, frame.pts = RATE, 0
            packets.append([*stream.encode(frame), *stream.encode(None)])
        for packet in (packet for own in packets for packet in own):
            if jump[1] and packet.pts * packet.time_base >= jump[0]:
                packet.pts = packet.dts = packet.pts + round(jump[1] / packet.time_base)
            container.mux(packet)
    return path


def read(path, raw=None, talk=None):
    """The first channel as a check hears it, and the gaps."""
    items = list(read_blocks(path, raw, talk))
    sound = np.concatenate([item[0] for item in items if not isinstance(item, Gap)])
    return sound, [item for item in items if isinstance(item, Gap)]


def find(part, whole):
    """Where `part` best fits in `whole`, in seconds, and how well, from 0 to 1."""
    size = 1 << (len(whole) + len(part)).bit_length()
    fits = np.abs(np.fft.irfft(np.fft.rfft(whole, size) * np.fft.rfft(part, size).conj(), size))[: len(whole)]
    best = int(fits.argmax())
    return best / RATE, fits[best] / (np.linalg.norm(part) * np.linalg.norm(whole[best : best + len(part)]) + 1e-12)
