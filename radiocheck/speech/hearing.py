"""Turns a segment into speech that carries its own evidence."""

import re
from collections.abc import Sequence
from functools import partial

from radiocheck.audio.segments import Segment
from radiocheck.core.events import Speech, TimedWord
from radiocheck.speech.babble import Decoding, is_intelligible, tidy
from radiocheck.speech.engine import Encoding, Engine
from radiocheck.speech.memo import Memo

_SURELY_SPEECH = 0.37
_DOUBTFUL, _DOUBTFUL_WHEN_TUNED = -0.8, -0.2
_BEAMS = 4
_LOST_NUMBER = re.compile(r"(^|[ №-])[.…?_]+-?(\w| |$)")
"""Punctuation that stands where the decoder wanted a digit."""


def _is_doubtful(decoding: Decoding, seconds: float) -> bool:
    return (
        decoding.confidence < (_DOUBTFUL_WHEN_TUNED if decoding.is_tuned else _DOUBTFUL)
        or not is_intelligible(decoding, seconds)
        or bool(_LOST_NUMBER.search(decoding.text))
    )


class Hearing:
    """One segment's encoding, and the questions that the rules may ask of it."""

    def __init__(self, engine: Engine, segment: Segment, memo: Memo) -> None:
        self._engine, self._segment, self._memo = engine, segment, memo
        self._key = f"{segment.start}-{segment.end}"
        self._encoded: Encoding | None = None
        self._scores: dict[str, float] = {}
        self._words: list[TimedWord] | None = None
        self._text = ""

    def _encoding(self) -> Encoding:
        self._encoded = self._encoded or self._engine.encode(self._segment.samples)
        return self._encoded

    def _decode(self, mode: str) -> Decoding:
        def decode() -> tuple[str, float, float]:
            return self._engine.decode(
                self._encoding(), digits=mode == "digits", beams=_BEAMS if mode == "beams" else 1
            )

        return Decoding(*self._memo.recall(f"{self._key} {mode}", decode), is_tuned=self._engine.is_tuned)

    def _best(self, seconds: float) -> Decoding:
        """The first decoding, unless it is doubtful and a costlier one does better."""
        first = self._decode("text")
        if first.no_speech >= _SURELY_SPEECH or not _is_doubtful(first, seconds):
            return first
        # Without digits, the stock model can collapse into dots or a loop where a turn opens with a number.
        second = self._decode("beams" if first.is_tuned else "digits")
        is_lost = not is_intelligible(first, seconds) or _LOST_NUMBER.search(first.text)
        is_better = second.confidence > first.confidence + (0 if first.is_tuned else 0.1)
        return second if is_intelligible(second, seconds) and (is_lost or is_better) else first

    def transcribe(self, role: str | None) -> Speech:
        segment = self._segment
        seconds = segment.end - segment.start
        best = self._best(seconds)
        self._text, intelligible, confidence = tidy(best.text), is_intelligible(best, seconds), best.confidence
        return Speech(
            self._text,
            segment.start,
            segment.end,
            role="informer" if segment.is_informer else role,
            role_source="informer-clip" if segment.is_informer else "channel" if role else None,
            intelligible=intelligible or segment.is_informer,
            on_radio=segment.on_radio,
            has_pip=segment.has_pip,
            confidence=confidence,
            evidence=self,
        )

    def score(self, texts: Sequence[str]) -> list[float]:
        for text in texts:
            if text not in self._scores:
                self._scores[text] = self._memo.recall(f"{self._key} score {text}", partial(self._score, text))
        return [self._scores[text] for text in texts]

    def _score(self, text: str) -> float:
        return self._engine.score(self._encoding(), text)

    def score_on_noise(self, texts: Sequence[str]) -> list[float]:
        return [self._memo.recall(f"noise {text}", partial(self._engine.score_on_noise, text)) for text in texts]

    def words(self) -> list[TimedWord]:
        if self._words is None:
            key, offset = f"{self._key} words {self._text}", self._segment.start
            timed = self._memo.recall(key, lambda: self._engine.time_words(self._encoding(), self._text))
            self._words = [TimedWord(round(offset + a, 2), round(offset + b, 2), p) for a, b, p in timed]
        return self._words
