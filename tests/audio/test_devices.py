"""Microphones as Windows lists them, through a stand-in for sounddevice."""

import sys
import threading
from types import SimpleNamespace

import numpy as np
import pytest

from radiocheck import RadiocheckError
from radiocheck.audio.devices import Microphone, find_device
from tests.support import tone

LONG = "Микрофон (Realtek High Definition Audio)"


class PortAudioError(Exception):
    pass


@pytest.fixture
def plug(monkeypatch):
    """`sound` is what the device delivers. It opens only with that many channels."""

    def plug(*names, sound=(), channels=2):
        def open_stream(channels, callback, **_):
            if channels != len(sound):
                raise PortAudioError("Invalid number of channels")
            data, status = np.array(sound).T, SimpleNamespace(input_overflow=False)
            return SimpleNamespace(start=lambda: callback(data, len(data), None, status), close=lambda **_: None)

        devices = [{"name": name, "max_input_channels": channels, "default_samplerate": 16000.0} for name in names]
        library = SimpleNamespace(
            query_devices=lambda: devices,
            default=SimpleNamespace(device=(0, 0)),
            InputStream=open_stream,
            PortAudioError=PortAudioError,
        )
        monkeypatch.setitem(sys.modules, "sounddevice", library)

    return plug


@pytest.mark.parametrize(
    ("names", "wanted", "number"),
    [
        ([LONG[:31], "Линия", LONG, LONG], "realtek", 0),
        ([LONG[:31], "Линия", LONG], "Definition Audio", 2),
        (["Линия", LONG[:31]], LONG, 1),
        (["Линия", LONG[:31], LONG], LONG[:31], 1),
    ],
)
def test_a_name_that_windows_cut_short(plug, names, wanted, number):
    plug(*names)
    assert find_device(wanted).number == number


@pytest.mark.parametrize("names", [["USB", "USB 2"], [LONG[:31], f"{LONG} USB 1", f"{LONG} USB 2"]])
def test_two_microphones_are_not_taken_for_one(plug, names):
    plug(*names)
    with pytest.raises(RadiocheckError, match="several inputs"):
        find_device("usb")


VOICE = tone(0.064, 440)


@pytest.mark.parametrize("gains", [(1,), (1, 1), (0, 1), (1, -1), (0, 0, 1, 1)], ids=str)
def test_a_microphone_that_opens_only_with_all_its_channels(plug, gains):
    plug("USB", sound=[VOICE * gain for gain in gains], channels=len(gains))
    [heard] = next(Microphone(None).blocks(threading.Event()))
    assert np.allclose(heard, VOICE * np.abs(gains).mean(), atol=1e-6)


def test_a_microphone_that_never_opens(plug):
    plug("USB")
    with pytest.raises(RadiocheckError, match="cannot open «USB»"):
        next(Microphone(None).blocks(threading.Event()))
