"""Gets the speech model ready outside any request, and says how far that has come."""

import threading
from contextlib import suppress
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
        self._name = checker.options.model
        self._lock = threading.Lock()
        self._thread: threading.Thread | None = None
        self._state = ModelState("absent")

    @property
    def state(self) -> ModelState:
        # Another process may have installed it meanwhile.
        with suppress(RadiocheckError, OSError):
            if is_ready(model_folder(self._name)):
                return ModelState("ready")
        return self._state

    def prepare(self) -> threading.Thread:
        """Starts the download unless one is under way. Returns at once."""
        with self._lock:
            if self._thread is None or not self._thread.is_alive():
                self._state = ModelState("download")
                self._thread = threading.Thread(target=self._install, daemon=True)
                self._thread.start()
            return self._thread

    def wait(self) -> None:
        """For background work that needs the model."""
        self.prepare().join()
        if (state := self.state).stage == "failed":
            raise ModelError(state.error)

    def _install(self) -> None:
        try:
            ensure_model(self._name)
        except Exception as error:  # Whatever it was, the page must stop showing a download.
            self._state = ModelState("failed", error=str(error))
        else:
            self._state = ModelState("absent")
