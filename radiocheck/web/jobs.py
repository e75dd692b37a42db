"""Work that runs outside any request, so that it survives a reload."""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass

from werkzeug.exceptions import ServiceUnavailable

from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.labels import current_language, speaking, tr

MOST_AT_ONCE = 64
_FINISHED_KEPT = 200


@dataclass
class Job:
    subject: object = None
    """What pages may talk to while it runs."""
    is_running: bool = True
    error: str = ""


class Jobs:
    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._jobs: dict[str, Job] = {}

    def get(self, key: str) -> Job | None:
        return self._jobs.get(key)

    def is_running(self, key: str) -> bool:
        job = self.get(key)
        return job is not None and job.is_running

    def check_room(self) -> None:
        """Call it before anything is saved for a new job."""
        if sum(job.is_running for job in list(self._jobs.values())) >= MOST_AT_ONCE:
            raise ServiceUnavailable(tr("Too many exercises are going on at once. Try again in a few minutes."))

    def start(self, key: str, work: Callable[[], object], subject: object = None) -> None:
        """Does nothing if that job is already running. The work speaks the language of the request."""
        with self._lock:
            if self.is_running(key):
                return
            for old in [name for name, job in self._jobs.items() if not job.is_running][:-_FINISHED_KEPT]:
                del self._jobs[old]
            job = self._jobs[key] = Job(subject)
        threading.Thread(target=_do, args=(job, work, current_language()), daemon=True).start()


def _do(job: Job, work: Callable[[], object], lang: str) -> None:
    with speaking(lang):
        try:
            work()
        except (RadiocheckError, OSError) as error:
            job.error = explain(error) if isinstance(error, OSError) else str(error)
        except Exception:  # The page must not wait for ever.
            logging.getLogger(__name__).exception("a background job failed")
            job.error = tr("The program has failed. The details are in the window where it was started.")
        finally:
            job.is_running = False
