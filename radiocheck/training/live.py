"""A live run: judges what the capture thread delivers, and tells a listener as things happen."""

import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import asdict, dataclass
from typing import Any

from radiocheck.audio.devices import Source
from radiocheck.checking.checker import Checker
from radiocheck.checking.judge import Result
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import SoundSignal
from radiocheck.core.labels import label
from radiocheck.core.results import Exchange, Finding, Utterance
from radiocheck.training.capture import Capture, Trouble
from radiocheck.training.examiner import Examiner
from radiocheck.training.marks import Score, overall, score_of
from radiocheck.training.runs import Run
from radiocheck.training.scenario import Situation, parse_situation

TROUBLES = {
    "overflow": "The computer fell behind the microphone, and some audio was lost.",
    "unplugged": "The microphone stopped sending audio. Is it unplugged?",
    "silent": "The microphone is silent. Is it muted?",
    "clipping": "The microphone is overloaded. Turn its level down.",
    "backlog": "Recognition is falling behind the talk.",
    "damaged": "The recording is damaged here.",
    "cut": "The recording breaks off here.",
    "not-saved": "The run is no longer being saved.",
    "bad-situation": "A situation was not understood.",
}


@dataclass(frozen=True)
class Happening:
    """A result or a situation, and the JSON event that stands for it."""

    event: dict[str, Any]
    subject: Result | Situation | Score | None = None


class Monitor:
    def __init__(
        self, checker: Checker, source: Source, examiner: Examiner, run: Run, scenario: str | None = None
    ) -> None:
        self._book, self._lang = checker.book, checker.options.language
        self._examiner, self._run, self._scenario = examiner, run, scenario
        self.capture = Capture(checker, source, run)
        self.running_score: int | None = None
        self._counts = dict.fromkeys(("compliant", "violation", "unclear"), 0)
        self._beaten = 0.0

    def stop(self) -> None:
        """Safe from any thread. What has been said is still judged."""
        self.capture.stopping.set()

    def follow(self, lines: Iterable[str]) -> None:
        """Takes situations from a simulator while the run goes on."""

        def read() -> None:
            for number, line in enumerate(lines, 1):
                try:
                    if line.strip():
                        self.capture.arrivals.put(
                            parse_situation(self._book, line.lstrip("\ufeff"), number, self.capture.now)
                        )
                except RadiocheckError as error:
                    self.capture.arrivals.put(Trouble("bad-situation", str(error)))

        threading.Thread(target=read, daemon=True).start()

    def status(self) -> dict[str, Any]:
        capture, waiting = self.capture, self._examiner.waiting
        meter = {
            "time": round(capture.now, 1),
            "level": round(capture.meter.level),
            "backlog": round(capture.backlog, 1),
        }
        coming = waiting[0].briefing(self._book, self._lang) if waiting else None
        return meter | {"score": self.running_score, **self._counts, "next": coming}

    def watch(self, tell: Callable[[Happening], None]) -> Score:
        def publish(happenings: Iterable[Happening]) -> None:
            for happening in happenings:
                tell(happening)
                # The capture thread reports a full disk; the lesson goes on without the log.
                with suppress(OSError):
                    self._run.log(happening.event)

        self._keep_scenario()
        self.capture.start()
        try:
            while (arrival := self.capture.arrivals.get()) is not None:
                if isinstance(arrival, Exception):
                    raise arrival
                if isinstance(arrival, Trouble):
                    publish([self._warning(arrival)])
                elif isinstance(arrival, Situation):
                    self._examiner.add(arrival)
                    self._keep_scenario()
                    briefing = arrival.briefing(self._book, self._lang)
                    publish([Happening({"event": "situation", **arrival.as_json(), "message": briefing}, arrival)])
                else:
                    publish(
                        map(
                            self._happening,
                            self._examiner.feed(arrival.result() if isinstance(arrival, Future) else arrival),
                        )
                    )
                self._beat()
            publish(map(self._happening, self._examiner.finish()))
            score = score_of(
                self._book, self._examiner.report(str(self._run.audio)), self._examiner.steps, self._scenario
            )
            publish([Happening(_summary(score) | self._counts, score)])
            return score
        finally:
            self.stop()
            self.capture.join(5)
            self._beat(has_ended=True)
            with suppress(OSError):
                self._run.close()

    def _keep_scenario(self) -> None:
        if self._examiner.situations:
            with suppress(OSError):
                self._run.keep_scenario(self._examiner.situations)

    def _beat(self, *, has_ended: bool = False) -> None:
        if has_ended or time.monotonic() - self._beaten > 0.5:
            self._beaten = time.monotonic()
            with suppress(OSError):
                self._run.beat(self.status() | {"ended": has_ended})

    def _warning(self, trouble: Trouble) -> Happening:
        message = f"{label(TROUBLES[trouble.cause], self._lang)} {trouble.detail}".strip()
        return Happening(
            {"event": "warning", "cause": trouble.cause, "message": message, "time": round(self.capture.now, 2)}
        )

    def _happening(self, result: Result) -> Happening:
        if isinstance(result, Finding | Exchange):
            self.running_score = overall(self._book, [step.mark(self._book) for step in self._examiner.steps])
        if isinstance(result, Utterance):
            form = self._examiner.open_form
            is_emergency = form is not None and form.kind.name == "emergency" and result.role != form.listener
            event = {"event": "utterance", **vars(result), "emergency": is_emergency}
        elif isinstance(result, Exchange):
            self._counts[result.verdict] += 1
            event = {"event": "exchange", **result.as_json(), "score": self.running_score}
        else:
            event = {"event": "signal" if isinstance(result, SoundSignal) else "finding", **asdict(result)}
        return Happening(event | {"time": round(self.capture.now, 2)}, result)


def _summary(score: Score) -> dict[str, Any]:
    whole = score.as_json()
    kept = ("schema", "file", "verdict", "duration", "scenario", "score", "result", "passed", "roles", "practise")
    return {"event": "summary"} | {name: whole[name] for name in kept}
