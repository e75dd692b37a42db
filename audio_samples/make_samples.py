"""Makes the samples in this folder from the transcripts beside them.

Needs Festival with its Russian voice, and SoX: `apt install festival festvox-ru sox`.
"""

import subprocess
import tempfile
import wave
from pathlib import Path

import av
import numpy as np
from numpy.typing import NDArray

from radiocheck.audio.decode import read_clip
from radiocheck.audio.frames import RATE
from radiocheck.audio.wav import playable

_PAUSE, _LEAD, _TAIL, _NOISE = 0.9, 0.6, 4.0, 0.002
_PACE = {"Помощник": 1.08, "Машинист": 0.96, "ДСП": 1.14}
"""There is one voice, so each role plays it at another speed and pitch."""


def speak(text: str, pace: float) -> NDArray[np.float64]:
    with tempfile.NamedTemporaryFile(suffix=".wav") as file:
        command = ["text2wave", "-F", str(RATE), "-eval", "(voice_msu_ru_nsh_clunits)", "-o", file.name]
        subprocess.run(command, input=text.encode(), check=True)
        with wave.open(file.name) as reader:
            samples = np.frombuffer(reader.readframes(reader.getnframes()), "<i2") / 32768
    loud = np.flatnonzero(np.abs(samples) > 0.02)
    samples = samples[max(0, loud[0] - 800) : loud[-1] + 1600]
    return np.asarray(np.interp(np.arange(0, len(samples), pace), np.arange(len(samples)), samples))


def make(transcript: Path) -> None:
    pieces = [np.zeros(round(_LEAD * RATE))]
    for line in transcript.read_text(encoding="utf-8").splitlines():
        role, text = line.split(": ", 1)
        pieces += [speak(text, _PACE[role]), np.zeros(round(_PAUSE * RATE))]
    talk = np.concatenate([*pieces, np.zeros(round(_TAIL * RATE))])
    talk = 0.5 * talk / np.abs(talk).max() + np.random.default_rng(0).normal(0, _NOISE, len(talk))
    frame = av.AudioFrame.from_ndarray(talk[None].astype(np.float32), format="flt", layout="mono")
    frame.sample_rate = RATE
    with av.open(transcript.with_suffix(".ogg"), "w") as container:
        stream = container.add_stream("libopus", RATE, layout="mono", bit_rate=28_000)
        assert isinstance(stream, av.AudioStream)
        container.mux([*stream.encode(frame), *stream.encode(None)])


def encode_for_telephone(source: Path) -> None:
    """PyAV reads GSM and AMR with pauses, but cannot write them."""
    codecs = {"gsm.wav": ["-e", "gsm-full-rate"], "faulty.gsm": [], "faulty.amr": ["-C", "7", "-t", "amr-nb"]}
    pcm = playable(read_clip(source, 0, 60))
    for name, options in codecs.items():
        subprocess.run(
            ["sox", "-t", "wav", "-", "-r", "8000", *options, source.parent / "encoded" / name], input=pcm, check=True
        )


if __name__ == "__main__":
    for path in sorted(Path(__file__).parent.glob("*.txt")):
        make(path)
    encode_for_telephone(Path(__file__).with_name("faulty.ogg"))
