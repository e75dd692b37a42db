"""Whisper on short windows: one encoding serves decoding, scoring and word times."""

import math
import os
import re
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

import ctranslate2
import numpy as np
from tokenizers import Tokenizer

from radiocheck.audio.frames import RATE, Samples
from radiocheck.speech.batching import Batcher
from radiocheck.speech.convert import TUNED_MARK
from radiocheck.speech.features import FRAMES_A_SECOND, POSITIONS_A_SECOND, log_mel, shared_length
from radiocheck.speech.gpu import gpu_runs
from radiocheck.speech.store import damaged
from radiocheck.speech.vocabulary import GARBLE, UNHEARD

_SHORTEST_WINDOW, _FULL_WINDOW, _WINDOW_SLACK = 10, 30, 2
_TUNED_STEP = 10
"""Frames. A tuned model's window is the turn itself, rounded up to this."""
_TOKENS_A_SECOND = 13
"""The fastest Russian speech needs about 10; a loop is cut off here."""
_GARBLED = re.compile(r"( \.{3,})+")
_STOCK_LIMIT_STEP = 5
"""Seconds. Turns of about one length get one limit, and so can share a batch."""
_LARGEST_BATCH, _BATCH_POSITIONS = 8, 36 * POSITIONS_A_SECOND
"""The decoder holds about 4 MB for each second of a batch."""
_MOST_REMEMBERED = 500
_SMALL_MODEL_BYTES = 400_000_000
"""Short windows are measured on models up to `small`; larger ones get the 30 s they were trained on."""


def core_count() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@dataclass(frozen=True)
class Encoding:
    states: Any
    frames: int
    scored: dict[tuple[int, ...], list[float]] = field(default_factory=dict)


class _Manner(NamedTuple):
    """All that a batch shares, so that a turn's company cannot change its answer."""

    positions: int
    most_tokens: int
    digits: bool
    beams: int


class Engine:
    """Thread-safe. `workers` calls run at once, and share the cores between them."""

    def __init__(self, folder: Path, workers: int) -> None:
        self.workers = workers
        self._cores = ThreadPoolExecutor(workers)
        self._decoder = Batcher(self._decode_together, self._cores)
        try:
            self._model = _load(folder, workers)
            self._tokenizer = Tokenizer.from_file(str(folder / "tokenizer.json"))
        except Exception as error:  # tokenizers raises the bare class.
            raise damaged(folder, error) from error
        self.device: str = self._model.device
        self.is_tuned = (folder / TUNED_MARK).exists()
        is_small = (folder / "model.bin").stat().st_size < _SMALL_MODEL_BYTES
        self._shortest = 1 if self.is_tuned else _SHORTEST_WINDOW if is_small else _FULL_WINDOW
        names = ("startoftranscript", "ru", "transcribe", "notimestamps")
        *self._opening, self._no_times = (self._tokenizer.token_to_id(f"<|{name}|>") for name in names)
        vocabulary = self._tokenizer.get_vocab(with_added_tokens=False)
        # Whisper garbles long numbers as digits and gets them right as words.
        self._digits = [index for piece, index in vocabulary.items() if re.search("[0-9]", piece)]
        # Denied digits, it would escape into Roman numerals, English or Chinese. ã to í stand for CJK lead bytes.
        foreign = re.compile("[A-Za-zã-í]")
        self._foreign = [index for piece, index in vocabulary.items() if foreign.search(piece) and piece[:2] != "<|"]

    def encode(self, samples: Samples) -> Encoding:
        heard = len(samples) * FRAMES_A_SECOND // RATE
        step, slack = (_TUNED_STEP, 0) if self.is_tuned else (FRAMES_A_SECOND, _WINDOW_SLACK * FRAMES_A_SECOND)
        frames = math.ceil(len(samples) * FRAMES_A_SECOND / RATE / step) * step + slack
        frames = min(_FULL_WINDOW * FRAMES_A_SECOND, max(self._shortest * FRAMES_A_SECOND, frames))
        view = ctranslate2.StorageView.from_array(log_mel(samples, frames, self._model.n_mels)[None])
        states = self._cores.submit(self._model.encode, view, to_cpu=self.device != "cpu").result()
        return Encoding(states, max(4, min(heard, frames)))

    def decode(self, encoding: Encoding, *, digits: bool = False, beams: int = 1) -> tuple[str, float, float]:
        """The text, its mean log-probability a token, and the probability of no speech. There is never a prompt."""
        positions = encoding.states.shape[1]
        if self.is_tuned:
            positions = shared_length(positions)
            seconds = positions // POSITIONS_A_SECOND
        else:
            seconds = math.ceil(encoding.frames / FRAMES_A_SECOND / _STOCK_LIMIT_STEP) * _STOCK_LIMIT_STEP
        manner = _Manner(positions, 12 + seconds * _TOKENS_A_SECOND, digits, beams)
        return self._decoder.ask(
            manner, (encoding, manner), min(_LARGEST_BATCH, _BATCH_POSITIONS // positions // beams)
        )

    def _decode_together(self, requests: Sequence[tuple[Encoding, _Manner]]) -> list[tuple[str, float, float]]:
        """Decoding is bound by reading the weights, so several turns cost little more than one."""
        manner, own = requests[0][1], [np.asarray(encoding.states) for encoding, _ in requests]
        states = np.concatenate([np.pad(one, ((0, 0), (0, manner.positions - one.shape[1]), (0, 0))) for one in own])
        results = self._model.generate(
            ctranslate2.StorageView.from_array(states),
            [[*self._opening, self._no_times]] * len(requests),
            beam_size=manner.beams,
            # The library halves this limit.
            max_length=min(448, 2 * manner.most_tokens),
            suppress_tokens=[-1, *self._foreign, *([] if manner.digits else self._digits)],
            return_scores=True,
            return_no_speech_prob=True,
        )
        return [(self._text(one.sequences_ids[0]), one.scores[0], one.no_speech_prob) for one in results]

    def score(self, encoding: Encoding, text: str) -> float:
        """The log-probability of the text. Scoring a text also scores each of its beginnings."""
        if not text:
            return 0.0
        tokens = tuple(self._tokens(text))
        known = next((logs for longer, logs in list(encoding.scored.items()) if longer[: len(tokens)] == tokens), None)
        if known is None:
            known = np.log(np.maximum(self._align(encoding, tokens).text_token_probs, 1e-12)).tolist()
            if len(encoding.scored) >= _MOST_REMEMBERED:
                encoding.scored.clear()
            encoding.scored[tokens] = known
        return float(sum(known[: len(tokens)]))

    def score_on_noise(self, text: str) -> float:
        return self.score(self.noise, text)

    def time_words(self, encoding: Encoding, text: str) -> list[tuple[float, float, float]]:
        """Start, end and the lowest token probability of each word, less its ending and its punctuation."""
        words = [self._tokens(word) for word in text.split()]
        result = self._align(encoding, [token for word in words for token in word])
        starts: dict[int, float] = {}
        for token, position in result.alignments:
            starts.setdefault(token, position / POSITIONS_A_SECOND)
        timed = []
        first = 0
        for word, written in zip(words, text.split(), strict=True):
            last, letters = first + len(word), len(self._tokens(written.rstrip(".,:;!?")))
            probability = min(result.text_token_probs[first:last][: letters - (letters > 2)], default=0.0)
            timed.append((starts.get(first, 0.0), starts.get(last, encoding.frames / 100), float(probability)))
            first = last
        return timed

    @cached_property
    def noise(self) -> Encoding:
        return self.encode(np.random.default_rng(0).normal(size=3 * RATE).astype(np.float32))

    def _text(self, tokens: Sequence[int]) -> str:
        text = self._tokenizer.decode(tokens)
        return " ".join((_GARBLED.sub(f" {UNHEARD} ", text) if self.is_tuned else text).split())

    def _tokens(self, text: str) -> list[int]:
        text = text.replace(UNHEARD, GARBLE)
        if self.is_tuned:
            text = text.replace("ё", "е").replace("Ё", "Е")
        return list(self._tokenizer.encode(" " + text, add_special_tokens=False).ids)

    def _align(self, encoding: Encoding, tokens: Sequence[int]) -> Any:
        return self._model.align(encoding.states, self._opening, [list(tokens[:440])], encoding.frames)[0]


def _load(folder: Path, workers: int) -> Any:
    if ctranslate2.get_cuda_device_count() and gpu_runs(folder):
        with suppress(RuntimeError, ValueError):
            return ctranslate2.models.Whisper(str(folder), device="cuda", compute_type="auto", inter_threads=workers)
    threads = max(1, core_count() // workers)
    return ctranslate2.models.Whisper(str(folder), compute_type="int8", inter_threads=workers, intra_threads=threads)
