"""A browser's microphone as a source of audio. The page posts numbered pieces, so a retry or a loss is noticed."""

import queue
import secrets
import threading
import time
from collections.abc import Iterator
from weakref import WeakValueDictionary

import numpy as np
from flask import Blueprint, abort, jsonify, request
from werkzeug.wrappers import Response

from radiocheck.audio.decode import Resampler
from radiocheck.audio.devices import Loss
from radiocheck.audio.frames import RATE, Samples
from radiocheck.core.labels import tr

views = Blueprint("microphone", __name__)
GIVE_UP_SECONDS = 600.0
_RATES = range(8_000, 192_001)
_LARGEST_PIECE_BYTES = 1_000_000
_MOST_QUEUED_SECONDS = _LONGEST_GAP_SECONDS = 60.0
_LONGEST_SECONDS = 12 * 3600
_QUIET_AFTER_SECONDS = 3.0
_BLOCK_SAMPLES = 1024
_listening: "WeakValueDictionary[str, BrowserMicrophone]" = WeakValueDictionary()


class BrowserMicrophone:
    name, is_microphone = "browser", True

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._arrived: queue.SimpleQueue[tuple[Samples | Loss, float]] = queue.SimpleQueue()
        self._ticket, self._rate, self._received = "", 0, 0
        self._resampler = Resampler()
        self._seconds = self._taken = 0.0
        self._heard_at = time.monotonic()
        self.is_open = True

    @property
    def is_sending(self) -> bool:
        return bool(self._ticket) and time.monotonic() - self._heard_at < _QUIET_AFTER_SECONDS

    def connect(self) -> Response:
        """Answers a page's request for an address to post to. It takes over from any earlier page."""
        rate = request.form.get("rate", 0, int)
        if rate not in _RATES:
            abort(400, tr("The browser's audio has a form that cannot be used."))
        with self._lock:
            if self._received:
                self._put(Loss("reconnected", min(time.monotonic() - self._heard_at, _LONGEST_GAP_SECONDS)))
            _listening.pop(self._ticket, None)
            self._ticket, self._rate, self._received = secrets.token_urlsafe(), rate, 0
            self._resampler, self._heard_at = Resampler(), time.monotonic()
            _listening[self._ticket] = self
            return jsonify(address=f"/microphone/{self._ticket}")

    def receive(self, ticket: str, first: int, samples: Samples) -> bool:
        """False once this page should stop sending."""
        with self._lock:
            if not self.is_open or ticket != self._ticket:
                return False
            if self._seconds - self._taken > _MOST_QUEUED_SECONDS:
                abort(503, tr("Recognition is falling behind the talk."))
            if first > self._received:
                self._put(Loss("overflow", min((first - self._received) / self._rate, _LONGEST_GAP_SECONDS)))
            fresh = samples[max(0, self._received - first) :]
            self._received, self._heard_at = max(self._received, first + len(samples)), time.monotonic()
            if len(fresh):
                for block in self._resampler.feed_array(fresh[None], self._rate):
                    for piece in np.split(block, range(_BLOCK_SAMPLES, block.shape[1], _BLOCK_SAMPLES), axis=1):
                        self._put(piece)
            return True

    def note_absence(self) -> None:
        """At the end of a run: what was said since its page went away is lost, not missed."""
        with self._lock:
            if self._received and not self.is_sending:
                self._put(Loss("reconnected"))

    def _put(self, piece: Samples | Loss) -> None:
        self._seconds += piece.seconds if isinstance(piece, Loss) else piece.shape[1] / RATE
        self._arrived.put((piece, self._seconds))

    def blocks(self, stop: threading.Event) -> Iterator[Samples | Loss]:
        """What has arrived before `stop` is still delivered."""
        began = time.monotonic()
        try:
            while True:
                with self._lock:
                    self.is_open &= not stop.is_set() and self._seconds < _LONGEST_SECONDS
                try:
                    piece, self._taken = self._arrived.get(self.is_open, 0.1)
                except queue.Empty:
                    if not self.is_open:
                        return
                    if time.monotonic() - max(began, self._heard_at) > GIVE_UP_SECONDS:
                        yield Loss("unplugged")
                        return
                else:
                    yield piece
        finally:
            self.is_open = False


@views.post("/microphone/<ticket>")
def receive(ticket: str) -> Response:
    """16-bit little-endian mono samples; `at` counts the samples before them."""
    first = request.args.get("at", -1, int)
    if not 0 <= first < 2**53 or (request.content_length or 0) > _LARGEST_PIECE_BYTES or len(request.get_data()) % 2:
        abort(400, tr("The browser's audio has a form that cannot be used."))
    samples = (np.frombuffer(request.get_data(), "<i2") / 32768).astype(np.float32)
    microphone = _listening.get(ticket)
    return jsonify(open=microphone is not None and microphone.receive(ticket, first, samples))
