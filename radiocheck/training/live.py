"""A live run: judges what the capture thread delivers, and tells a listener as things happen."""

import threading
from collections.abc import Callable, Iterable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import asdict, dataclass
from typing import Any

from radiocheck.audio.devices import Source
from radiocheck.checking.checker import Checker
from radiocheck.checking.judge import Result
from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.events import SoundSignal, Speech
from radiocheck.core.labels import N_, label
from radiocheck.core.results import Exchange, Finding, Utterance
from radiocheck.training.capture import Capture, Trouble
from radiocheck.training.examiner import Examiner
from radiocheck.training.marks import Score, running_total, score_of
from radiocheck.training.runs import Run, keep_result
from radiocheck.training.scenario import Situation, parse_situation

_BEAT_SECONDS = 0.5
_SITUATIONS_SHOWN = 4
TROUBLES = {
    "overflow": N_("The computer fell behind the microphone, and some audio was lost."),
    "unplugged": N_("The microphone stopped sending audio. Is it unplugged?"),
    "reconnected": N_("The page with the microphone was closed or reloaded, and some audio was lost."),
    "silent": N_("The microphone is silent. Is it muted?"),
    "clipping": N_("The microphone is overloaded. Turn its level down."),
    "backlog": N_("Recognition is falling behind the talk."),
    "damaged": N_("The recording is damaged here."),
    "cut": N_("The recording breaks off here."),
    "not-saved": N_("The run is no longer being saved."),
    "bad-situation": N_("A situation was not understood."),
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
        self._has_ended = threading.Event()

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
        coming = [situation.briefing(self._book, self._lang) for situation in waiting[:_SITUATIONS_SHOWN]]
        plan = {"next": coming[0] if coming else None, "later": coming[1:], "left": len(waiting)}
        return meter | {"score": self.running_score, **self._counts, **plan}

    def watch(self, tell: Callable[[Happening], None]) -> Score:
        def publish(happenings: Iterable[Happening]) -> None:
            for happening in happenings:
                tell(happening)
                # The capture thread reports a full disk; the lesson goes on without the log.
                with suppress(OSError):
                    self._run.log(happening.event)

        self._keep_scenario()
        self.capture.start()
        pulse = threading.Thread(target=self._pulse, daemon=True)
        pulse.start()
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
                    event = arrival.result() if isinstance(arrival, Future) else arrival
                    publish(map(self._happening, self._examiner.feed(event)))
                    if isinstance(event, Speech) and not self.capture.backlog:
                        # A faulty turn waits for a correction; listening to it again meanwhile costs no delay.
                        self._examiner.anticipate()
            publish(map(self._happening, self._examiner.finish()))
            report, title = self._examiner.report(str(self._run.audio)), self._run.setup.title.get(self._lang, "")
            score = score_of(self._book, report, self._examiner.steps, self._scenario, lang=self._lang, title=title)
            try:
                keep_result(self._run.folder, score, self._lang)
            except OSError as error:
                publish([self._warning(Trouble("not-saved", explain(error)))])
            publish([Happening(_summary(score) | self._counts, score)])
            return score
        finally:
            self.stop()
            self.capture.join(5)
            self._has_ended.set()
            pulse.join(5)
            with suppress(OSError):
                self._run.close()

    def _keep_scenario(self) -> None:
        if self._examiner.situations:
            with suppress(OSError):
                self._run.keep_scenario(self._examiner.situations)

    def _pulse(self) -> None:
        """On its own thread: slow recognition must not look like a dead cab, nor a slow share delay a verdict."""
        while True:
            has_ended = self._has_ended.is_set()
            with suppress(OSError):
                if self._run.is_asked_to_stop:
                    self.stop()
                self._run.beat(self.status() | {"ending": self.capture.stopping.is_set(), "ended": has_ended})
            if has_ended:
                return
            self._has_ended.wait(_BEAT_SECONDS)

    def _warning(self, trouble: Trouble) -> Happening:
        message = f"{label(TROUBLES[trouble.cause], self._lang)} {trouble.detail}".strip()
        return Happening(
            {"event": "warning", "cause": trouble.cause, "message": message, "time": round(self.capture.now, 2)}
        )

    def _happening(self, result: Result) -> Happening:
        if isinstance(result, Finding | Exchange):
            self.running_score = running_total(self._book, self._examiner.steps)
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
