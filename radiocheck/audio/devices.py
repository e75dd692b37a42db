"""Live sources of audio: a microphone through sounddevice, or a file at real speed."""

import queue
import threading
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple, Protocol

import numpy as np

from radiocheck.audio.decode import Resampler, read_blocks
from radiocheck.audio.frames import RATE, Samples
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Gap

_BLOCK_SECONDS = 0.064
_MOST_QUEUED_SECONDS = 60
_DEAD_AFTER_SECONDS = 3.0


class Loss(NamedTuple):
    cause: str
    seconds: float = 0.0


class Source(Protocol):
    name: str
    is_microphone: bool

    def blocks(self, stop: threading.Event) -> Iterator[Samples | Loss]:
        """16 kHz blocks shaped (channels, samples), as they come, until `stop` is set or the source ends."""


class Device(NamedTuple):
    number: int
    name: str
    channels: int
    rate: int
    is_default: bool


def _sounddevice() -> Any:
    try:
        import sounddevice
    except OSError as error:
        raise RadiocheckError(
            "the microphone needs the PortAudio library. Install it with `sudo apt install libportaudio2` "
            "(Debian, Ubuntu, Astra) or `sudo dnf install portaudio` (Fedora, RED OS)"
        ) from error
    return sounddevice


def input_devices() -> list[Device]:
    library = _sounddevice()
    default = library.default.device[0]
    return [
        Device(number, one["name"], one["max_input_channels"], round(one["default_samplerate"]), number == default)
        for number, one in enumerate(library.query_devices())
        if one["max_input_channels"]
    ]


def find_device(wanted: str | None) -> Device:
    """By number or by part of a name; None is the system's default."""
    devices = input_devices()
    if not devices:
        raise RadiocheckError("no microphone found; connect one, and allow this terminal to use it")
    if wanted is None:
        return max(devices, key=lambda device: device.is_default)
    exact = [device for device in devices if wanted in (str(device.number), device.name)]
    found = exact or [d for d in devices if not wanted.isdecimal() and wanted.lower() in d.name.lower()]
    # Windows lists one microphone once for each of its sound systems.
    if len({device.name for device in found}) != 1:
        names = "; ".join(f"{device.number} {device.name}" for device in found or devices)
        raise RadiocheckError(
            f"{'several inputs match' if found else 'no input matches'} «{wanted}». Choose from: {names}"
        )
    return found[0]


class Microphone:
    is_microphone = True

    def __init__(self, wanted: str | None, channels: int = 1) -> None:
        self._device, self._channels = find_device(wanted), channels
        self.name = self._device.name
        if channels > self._device.channels:
            raise RadiocheckError(f"roles are mapped to channels, but «{self.name}» has only one")

    def blocks(self, stop: threading.Event) -> Iterator[Samples | Loss]:
        library, rate = _sounddevice(), self._device.rate
        arrived: queue.Queue[tuple[Samples, int, bool]] = queue.Queue(round(_MOST_QUEUED_SECONDS / _BLOCK_SECONDS))
        dropped = 0

        def on_audio(data: Samples, frames: int, _: Any, status: Any) -> None:
            nonlocal dropped
            try:
                arrived.put_nowait((data.T.copy(), dropped, bool(status.input_overflow)))
                dropped = 0
            except queue.Full:
                dropped += frames

        settings = {"samplerate": rate, "blocksize": round(rate * _BLOCK_SECONDS), "channels": self._channels}
        try:
            stream = library.InputStream(device=self._device.number, dtype="float32", callback=on_audio, **settings)
            stream.start()
        except library.PortAudioError as error:
            raise RadiocheckError(f"cannot open «{self.name}» ({error}); another program may hold it") from error
        resampler = Resampler()
        try:
            while not stop.is_set():
                try:
                    block, missed, has_overflowed = arrived.get(timeout=_DEAD_AFTER_SECONDS)
                except queue.Empty:
                    yield Loss("unplugged")
                    return
                if missed or has_overflowed:
                    yield Loss("overflow", missed / rate)
                yield from resampler.feed_array(block, rate)
        finally:
            stream.close(ignore_errors=True)


class Replay:
    is_microphone = False

    def __init__(self, path: Path, raw: str | None = None, speed: float = 1.0) -> None:
        self.name, self._speed = str(path), speed
        self._blocks = read_blocks(path, raw)
        try:
            self._first = next(self._blocks)
        except RadiocheckError as error:
            raise RadiocheckError(f"{path}: {error}") from error

    def blocks(self, stop: threading.Event) -> Iterator[Samples | Loss]:
        due = time.monotonic()
        block: Samples | Gap | None = self._first
        while block is not None:
            if isinstance(block, Gap):
                yield Loss(block.cause)
            else:
                size = round(RATE * _BLOCK_SECONDS)
                for piece in np.split(block, range(size, block.shape[1], size), axis=1):
                    due += piece.shape[1] / RATE / self._speed
                    if stop.wait(max(0.0, due - time.monotonic())):
                        return
                    yield piece
            block = next(self._blocks, None)
