"""Checks that this machine can run the product."""

import shutil
import tempfile
import threading
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import NamedTuple

from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.labels import tr
from radiocheck.core.options import Options
from radiocheck.core.places import cache_folder, data_folder
from radiocheck.speech.store import ensure_model, is_ready, model_folder

_LISTEN_SECONDS = 1.0


class Check(NamedTuple):
    name: str
    is_well: bool
    detail: str


def examine(options: Options, device: str | None = None, *, download: bool = False) -> Iterator[Check]:
    probes: dict[str, Callable[[], str]] = {
        "phrasebook": lambda: tr("{n} form", plural="{n} forms", n=len(Checker(options).book.forms)),
        "cache": partial(_folder, cache_folder(), "RADIOCHECK_CACHE"),
        "data": partial(_folder, data_folder(), "RADIOCHECK_DATA"),
        "model": partial(_model, options.model, download),
        "microphone": partial(_microphone, device),
    }
    for name, probe in probes.items():
        try:
            yield Check(name, True, probe())
        except RadiocheckError as error:
            yield Check(name, False, str(error))


def _folder(folder: Path, variable: str) -> str:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryFile(dir=folder, buffering=0) as file:
            file.write(b"radiocheck")
    except OSError as error:
        error.filename = None
        raise RadiocheckError(
            tr(
                "cannot write to {folder} ({cause}); set {variable} to another folder",
                folder=folder,
                cause=explain(error),
                variable=variable,
            )
        ) from error
    return tr("{folder}, {size:.1f} GB free", folder=folder, size=shutil.disk_usage(folder).free / 1e9)


def _model(model: str, download: bool) -> str:
    from radiocheck.speech.engine import Engine

    folder = ensure_model(model) if download else model_folder(model)
    if not is_ready(folder):
        raise RadiocheckError(
            tr("«{model}» is not installed; run `radiocheck doctor --download`, or see docs/install.md", model=model)
        )
    engine = Engine(folder, 1)
    engine.decode(engine.noise)
    return tr("{folder}, runs on {device}", folder=folder, device=engine.device)


def _microphone(device: str | None) -> str:
    from radiocheck.audio.devices import Loss, Microphone
    from radiocheck.audio.frames import RATE
    from radiocheck.audio.meter import Meter

    microphone, meter, stop = Microphone(device), Meter(), threading.Event()
    seconds = 0.0
    for block in microphone.blocks(stop):
        if not isinstance(block, Loss):
            meter.feed(block)
            seconds += block.shape[1] / RATE
            if seconds >= _LISTEN_SECONDS:
                stop.set()
    if meter.dead_for >= seconds:
        raise RadiocheckError(
            tr("«{name}» gives only silence; unmute it, or choose another with --device", name=microphone.name)
        )
    return tr("{name}, level {level:.0f} dB", name=microphone.name, level=meter.level)
