"""Live sources of audio: a microphone through sounddevice, or a file at real speed."""

import queue
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple, Protocol

import numpy as np

from radiocheck.audio.containers import Recording
from radiocheck.audio.decode import read_blocks
from radiocheck.audio.frames import RATE, Samples
from radiocheck.audio.samples import Resampler, mixed
from radiocheck.audio.survey import survey
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Gap
from radiocheck.core.labels import tr

_BLOCK_SECONDS = 0.064
_MOST_QUEUED_SECONDS = 60
_DEAD_AFTER_SECONDS = 3.0
_CUT_NAME_LENGTHS = (30, 31)
"""Windows' MME keeps 31 characters of a name, and the last may have been a space."""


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
            tr(
                "the microphone needs the PortAudio library. Install it with `sudo apt install libportaudio2` "
                "(Debian, Ubuntu, Astra) or `sudo dnf install portaudio` (Fedora, RED OS)"
            )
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


def _is_cut_from(name: str, whole: str) -> bool:
    return len(name) in _CUT_NAME_LENGTHS and whole.lower().startswith(name.lower())


def find_device(wanted: str | None) -> Device:
    """By number or by part of a name; None is the system's default."""
    devices = input_devices()
    if not devices:
        raise RadiocheckError(tr("no microphone found; connect one, and allow this terminal to use it"))
    if wanted is None:
        return max(devices, key=lambda device: device.is_default)
    named = [] if wanted.isdecimal() else devices
    found = (
        [device for device in devices if wanted in (str(device.number), device.name)]
        or [device for device in named if wanted.lower() in device.name.lower()]
        or [device for device in named if _is_cut_from(device.name, wanted)]
    )
    # Windows lists one microphone once for each of its sound systems, and the oldest cuts the name short.
    names = {device.name for device in found}
    if sum(not any(_is_cut_from(name, other) for other in names - {name}) for name in names) == 1:
        return found[0]
    choices = "; ".join(f"{device.number} {device.name}" for device in found or devices)
    if found:
        raise RadiocheckError(tr("several inputs match «{name}». Choose from: {choices}", name=wanted, choices=choices))
    raise RadiocheckError(tr("no input matches «{name}». Choose from: {choices}", name=wanted, choices=choices))


class Microphone:
    is_microphone = True

    def __init__(self, wanted: str | None, channels: int = 1) -> None:
        self._device, self._channels = find_device(wanted), channels
        self.name = self._device.name
        if channels > self._device.channels:
            raise RadiocheckError(tr("roles are mapped to channels, but «{name}» has only one", name=self.name))

    def _open(self, on_audio: Callable[..., None]) -> Any:
        """Some devices open only in stereo, or only with all their channels."""
        library, device = _sounddevice(), self._device
        settings = {"samplerate": device.rate, "blocksize": round(device.rate * _BLOCK_SECONDS), "dtype": "float32"}
        failures = []
        for channels in sorted({self._channels, min(2, device.channels), device.channels}):
            stream = None
            try:
                stream = library.InputStream(device=device.number, channels=channels, callback=on_audio, **settings)
                stream.start()
                return stream
            except library.PortAudioError as error:
                failures.append(error)
                if stream:
                    stream.close(ignore_errors=True)
        raise RadiocheckError(
            tr("cannot open «{name}» ({cause}); another program may hold it", name=self.name, cause=failures[0])
        ) from failures[0]

    def blocks(self, stop: threading.Event) -> Iterator[Samples | Loss]:
        rate = self._device.rate
        arrived: queue.Queue[tuple[Samples, int, bool]] = queue.Queue(round(_MOST_QUEUED_SECONDS / _BLOCK_SECONDS))
        dropped = 0

        def on_audio(data: Samples, frames: int, _: Any, status: Any) -> None:
            nonlocal dropped
            try:
                arrived.put_nowait((data.T.copy(), dropped, bool(status.input_overflow)))
                dropped = 0
            except queue.Full:
                dropped += frames

        stream, resampler = self._open(on_audio), Resampler()
        try:
            while not stop.is_set():
                try:
                    block, missed, has_overflowed = arrived.get(timeout=_DEAD_AFTER_SECONDS)
                except queue.Empty:
                    yield Loss("unplugged")
                    return
                if missed or has_overflowed:
                    yield Loss("overflow", missed / rate)
                if len(block) > self._channels:
                    block = mixed(block) if self._channels == 1 else block[: self._channels]
                yield from resampler.feed_array(block, rate)
        finally:
            stream.close(ignore_errors=True)


def _only_talk(recording: Recording) -> str | None:
    """A live run hears one talk, so a logger's file must hold no other."""
    if recording.widths in ([1], [2]):
        return None
    plan = survey(recording)
    lively = [group for group in range(len(plan.groups)) if group not in plan.idle] or [0]
    if len(lively) > 1:
        raise RadiocheckError(tr("its channels or tracks hold different sound; use `radiocheck check`"))
    return plan.name(*lively)


class Replay:
    is_microphone = False

    def __init__(self, path: Path, raw: str | None = None, speed: float = 1.0) -> None:
        self.name, self._speed = str(path), speed
        try:
            self._blocks = read_blocks(path, raw, _only_talk(Recording(path, raw)))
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
