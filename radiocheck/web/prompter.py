"""Puts an exercise's cues before a browser. The exercise runs on its own thread; the page only shows and answers."""

import queue
import threading
from dataclasses import dataclass, replace

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Speech
from radiocheck.core.labels import tr
from radiocheck.training.prompted import Cue, Review, Tally
from radiocheck.training.takes import Said, Takes
from radiocheck.web.microphone import GIVE_UP_SECONDS, BrowserMicrophone

ACTIONS = {
    "ask": ("done", "skip"),
    "type": ("answer", "skip"),
    "unheard": ("next", "skip"),
    "tell": ("next",),
    "review": ("next",),
}
"""What a trainee may do at each stage, besides `quit`. At `wait` and `tally` there is nothing to do."""


@dataclass(frozen=True)
class View:
    stage: str = "wait"
    cue: Cue | None = None
    review: Review | None = None
    tally: Tally | None = None
    number: int = 0
    """Counts the views, so that a double click or an old window cannot answer the next one."""


class BrowserPrompter:
    """Without `takes`, the answers are typed."""

    def __init__(self, trainee: str, title: str, takes: Takes | None, *, is_marked: bool) -> None:
        self.trainee, self.title, self.is_marked, self._takes = trainee, title, is_marked, takes
        self.view = View()
        self.microphone: BrowserMicrophone | None = None
        self._lock, self._has_quit = threading.RLock(), False
        self._stop = threading.Event()
        self._actions: queue.SimpleQueue[tuple[str, str]] = queue.SimpleQueue()

    def act(self, number: int, action: str, text: str = "") -> None:
        """From a request. The first action on a view counts."""
        with self._lock:
            # The exercise may have moved on while the trainee was asked whether to end it.
            self._has_quit |= action == "quit"
            if self._has_quit or (number == self.view.number and action in ACTIONS.get(self.view.stage, ())):
                self._actions.put(("quit" if self._has_quit else action, text))
                self._stop.set()
                self._busy()

    def show(self, view: View) -> None:
        with self._lock:
            self._stop, self._actions = threading.Event(), queue.SimpleQueue()
            self.view = replace(view, number=self.view.number + 1)
            if self._has_quit:
                self.act(self.view.number, "quit")

    def ask(self, cue: Cue) -> Said | None:
        if self._takes is None or cue.choices:
            action, text = self._choice(View("type", cue))
            return None if action == "quit" else [Speech(text)] if action == "answer" else []
        while True:
            self.microphone = BrowserMicrophone()
            self.show(View("ask", cue))
            said = self._takes.hear(self.microphone, self._stop, self._busy)
            action = "done" if self._actions.empty() else self._actions.get()[0]
            if action == "done" and not said:
                # A muted microphone or a reload is not a missing reply.
                action, _ = self._choice(View("unheard", cue))
            if action != "next":
                return {"done": said, "skip": [], "quit": None}[action]

    def tell(self, cue: Cue, review: Review | None = None) -> bool:
        return self._choice(View("review" if review else "tell", cue, review))[0] != "quit"

    def _busy(self) -> None:
        with self._lock:
            if self.view.stage in ACTIONS:
                self.view = View("wait", self.view.cue, number=self.view.number + 1)

    def _choice(self, view: View) -> tuple[str, str]:
        self.show(view)
        try:
            return self._actions.get(timeout=GIVE_UP_SECONDS)
        except queue.Empty:
            raise RadiocheckError(tr("The exercise was left for too long, and has ended.")) from None
