"""Loads the recogniser at its first use, so that transcripts and `--help` never pay for it."""

import threading
import time
from typing import TYPE_CHECKING

from radiocheck.core.errors import ModelError, RadiocheckError

if TYPE_CHECKING:
    from radiocheck.speech.engine import Engine

_MOST_WORKERS = 16
_RETRY_AFTER_SECONDS = 30


class EngineLoader:
    def __init__(self, model: str, workers: int | None) -> None:
        self._model, self._workers = model, workers
        self._lock = threading.Lock()
        self._engine: Engine | None = None
        self._failure, self._retry_at = "", 0.0

    def load(self) -> "Engine":
        from radiocheck.speech.engine import Engine, core_count
        from radiocheck.speech.store import ensure_model

        with self._lock:
            # A batch must not wait for a failed download once for each file.
            if self._engine is None and time.monotonic() >= self._retry_at:
                try:
                    self._engine = Engine(ensure_model(self._model), self._workers or min(core_count(), _MOST_WORKERS))
                except RadiocheckError as error:
                    self._failure, self._retry_at = str(error), time.monotonic() + _RETRY_AFTER_SECONDS
            if self._engine is None:
                raise ModelError(self._failure)
            return self._engine
