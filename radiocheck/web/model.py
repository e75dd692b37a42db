"""Gets the speech model ready outside any request, and says how far that has come."""

import threading
from contextlib import suppress
from contextvars import copy_context
from typing import NamedTuple

from radiocheck.checking.checker import Checker
from radiocheck.core.errors import ModelError, RadiocheckError
from radiocheck.speech.store import ensure_model, is_ready, model_folder


class ModelState(NamedTuple):
    stage: str
    """`absent`, `download`, `convert`, `ready` or `failed`."""
    done: int = 0
    total: int | None = None
    error: str = ""


class Model:
    def __init__(self, checker: Checker) -> None:
        self._checker, self._name = checker, checker.options.model
        self._is_warm = False
        self._lock = threading.Lock()
        self._thread: threading.Thread | None = None
        self._state = ModelState("absent")

    @property
    def state(self) -> ModelState:
        # Another process may have installed it meanwhile.
        with suppress(RadiocheckError, OSError):
            if self._state.stage != "ready" and is_ready(model_folder(self._name)):
                self._state = ModelState("ready")
        return self._state

    def prepare(self) -> threading.Thread:
        """Starts the download unless one is under way. Returns at once."""
        with self._lock:
            if self._thread is None or not self._thread.is_alive():
                self._state = ModelState("download")
                self._thread = threading.Thread(target=copy_context().run, args=[self._install], daemon=True)
                self._thread.start()
            return self._thread

    def wait(self) -> None:
        """For background work that needs the model."""
        self.prepare().join()
        if (state := self.state).stage == "failed":
            raise ModelError(state.error)

    def load(self) -> None:
        """Also pays for the first, slow decoding, before anybody is asked to speak."""
        if not self._is_warm:
            self.wait()
            self._checker.engine.decode(self._checker.engine.noise)
            self._is_warm = True

    def _advance(self, stage: str, done: int, total: int | None) -> None:
        self._state = ModelState(stage, done, total)

    def _install(self) -> None:
        try:
            ensure_model(self._name, self._advance)
        except Exception as error:  # Whatever it was, the page must stop showing a download.
            self._state = ModelState("failed", error=str(error))
        else:
            self._state = ModelState("ready")
