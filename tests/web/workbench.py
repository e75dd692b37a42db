"""A server whose recogniser is told what it hears, and a browser's side of the microphone."""

import threading
from collections import deque
from functools import cache
from types import SimpleNamespace

import numpy as np

from radiocheck import Checker, Options
from radiocheck.audio.frames import RATE
from radiocheck.core.events import Speech
from radiocheck.web.app import create_app
from radiocheck.web.prompter import BrowserPrompter
from radiocheck.web.site import Site
from tests.support import eventually, hiss, sample

SCENARIO = """
version: 1
title: {ru: Две скорости, en: Two speeds}
situations:
  - {form: cab-06, values: {speed: 80}}
  - {form: cab-06, values: {speed: 60}}
"""
MESSAGE, REPLY = "Скорость по перегону {} км/ч", "По перегону скорость {} км/ч"
JSON = {"Accept": "application/json"}


@cache
def turn():
    """One spoken turn, with the pause that ends it."""
    return np.concatenate([sample("callout")[: round(4.5 * RATE)], hiss(0.8)])


def pcm(samples):
    return (samples * 32767).astype("<i2").tobytes()


def scenario_folder(parent):
    (parent / "book" / "scenarios").mkdir(parents=True, exist_ok=True)
    (parent / "book" / "scenarios" / "speeds.yaml").write_text(SCENARIO, encoding="utf-8")
    (parent / "book" / "local.yaml").write_text("version: 1\n", encoding="utf-8")
    return parent / "book"


class Told(Checker):
    """Real turn-finding, with the words taken from a list. An empty text is unintelligible."""

    engine = SimpleNamespace(workers=1)

    def __init__(self, folder):
        super().__init__(Options(phrasebooks=(scenario_folder(folder),)))
        self.words, self._heard, self._lock = deque(), {}, threading.Lock()

    def hear(self, segment, *_):
        with self._lock:
            # A turn may be heard early, and again.
            key = segment.start
            text = self._heard[key] = self._heard[key] if key in self._heard else self.words.popleft()
        return Speech(text, segment.start, segment.end, intelligible=bool(text))

    def expect(self, *words):
        self._heard.clear()
        self.words.clear()
        self.words.extend(words)


class Bench:
    def __init__(self, checker, folder):
        self.checker, self.runs = checker, folder / "runs"
        self.restart()

    def restart(self):
        self.site = Site(self.checker, None, self.runs)
        self.site.model.load = lambda: None
        self.client = create_app(self.site).test_client()

    def close(self):
        """Ends whatever a test has left running."""

        def is_idle():
            running = {key: job.subject for key, job in self.site.jobs._jobs.items() if job.is_running}
            for key, subject in running.items():
                if isinstance(subject, BrowserPrompter):
                    subject.act(subject.view.number, "quit")
                else:
                    self.post(f"/live/cabs/{key}/stop")
            return not running

        eventually(is_idle, 60)

    def get(self, address):
        return self.client.get(address, follow_redirects=True)

    def post(self, address, **fields):
        return self.client.post(
            address, data={name.replace("_", "-"): one for name, one in fields.items()}, headers=JSON
        )

    def send(self, address, samples, at=0):
        return self.client.post(f"{address}?at={at}", data=pcm(samples)).json["open"]

    def state(self, address, *stages):
        """Waits for one of the stages, or for the end."""

        def reached():
            state = self.client.get(f"{address}/state").json
            assert state.get("stage") != "failed" or "failed" in stages, state["html"]
            return ("go" in state or state.get("stage") in stages) and state

        return eventually(reached, 60)

    def act(self, address, stage, action, text=""):
        state = self.state(address, stage)
        self.post(f"{address}/actions", number=state["number"], action=action, text=text)
        return state

    def say(self, address, samples=None):
        state = self.state(address, "ask")
        self.send(
            self.post(f"{address}/microphone", number=state["number"], rate=RATE).json["address"],
            turn() if samples is None else samples,
        )
        return self.act(address, "ask", "done")

    def rehearse(self, name, *speeds, group=""):
        """A driver reads back each speed. Returns the result's address."""
        self.checker.expect(*map(REPLY.format, speeds))
        address = self.post("/trainee/scenarios", name=name, group=group, scenario="speeds", role="driver").location
        for _ in speeds:
            self.say(address)
            self.act(address, "tell", "next")
        return self.state(address)["go"]

    def open_cab(self, *words, **fields):
        self.checker.expect(*words)
        address = self.post("/live/cabs", **fields).location
        eventually(lambda: self.client.get(f"{address}/state").json["needs_microphone"])
        return address, self.post(f"{address}/microphone", rate=RATE).json["address"]

    def close_cab(self, address):
        self.post(f"{address}/stop")
        return self.state(address)["go"]

    def saved(self):
        """The newest run, read afresh from disk."""
        return Site(self.checker, None, self.runs).archive.everything()[0][0]
