"""Finds the turns in a stream: by voice activity, and by the squelch where the signal is a radio channel."""

from collections import deque
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import dataclass, field

import numpy as np

from radiocheck.audio.frames import FRAME_SECONDS, Frame, Samples
from radiocheck.audio.informers import Informers
from radiocheck.audio.tones import find_tones
from radiocheck.audio.turns import channel_of, find_turns


def _frames(seconds: float) -> int:
    return round(seconds / FRAME_SECONDS)


_LEAD, _TAIL = _frames(0.25), _frames(0.2)
_PAUSE, _GATED_PAUSE = _frames(0.48), _frames(0.25)
_VOWEL, _SHORTEST, _LONGEST = _frames(0.1), _frames(0.25), _frames(28)
_FLOOR_MEMORY, _LONGEST_DIP = _frames(40), _frames(1.0)
_LONG_TONE, _PIP_REACH, _ECHO = _frames(0.35), _frames(1.8), _frames(0.45)
_OPEN_DB, _STAY_DB, _NARROW_DB, _DIGITAL_SILENCE_DB = 10.0, 3.5, 24.0, -110.0
_STEADY_DB, _SIBILANT_DB, _SWELL_DB = 7.0, 12.0, 5.0
_VOICE_ON, _VOICE_OFF = 0.5, 0.3


@dataclass(frozen=True)
class Segment:
    start: float
    end: float
    samples: Samples = field(compare=False, repr=False)
    on_radio: bool
    has_pip: bool
    channel: int | None
    """The stereo channel that clearly carries it."""
    voiced: float
    """The share of it that sounds like a voice."""
    is_informer: bool = False


class NoiseFloor:
    """The quietest steady stretch in the recent past: the level of the idle channel."""

    def __init__(self) -> None:
        self._recent: deque[float] = deque([np.inf], maxlen=12)
        self._minima: deque[tuple[int, float]] = deque()
        self._count = 0

    def update(self, level: float) -> float:
        # Recorders pad with zeros, which say nothing about the idle channel.
        self._recent.append(level if level > _DIGITAL_SILENCE_DB else np.inf)
        loudest = max(self._recent)
        if loudest - min(self._recent) > _STEADY_DB:
            loudest = np.inf
        while self._minima and self._minima[-1][1] >= loudest:
            self._minima.pop()
        self._minima.append((self._count, loudest))
        if self._minima[0][0] < self._count - _FLOOR_MEMORY:
            self._minima.popleft()
        self._count += 1
        return self._minima[0][1]


class Segmenter:
    """`mode` is `auto`, `voice` or `squelch`."""

    def __init__(self, mode: str = "auto", informers: Informers | None = None) -> None:
        self._mode, self._informers = mode, informers or Informers()
        self._floor, self._high_floor = NoiseFloor(), NoiseFloor()
        self._held: list[Frame] = []
        self._rises: list[float] = []
        """How far each held frame stands above the idle channel."""
        self._peeked: tuple[int, list[Segment]] = -1, []
        self._held_from = 0
        self._first: int | None = None
        self._last_active = self._last_carrier = self._last_pip = self._last_sibilant = -_FLOOR_MEMORY
        self._carrier_frames = 0
        self._heard_tone = False

    @property
    def now(self) -> int:
        return self._held_from + len(self._held)

    @property
    def settled(self) -> float:
        """No segment that is still to come starts before this time."""
        return (self.now if self._first is None else self._first) * FRAME_SECONDS

    def feed(self, frame: Frame) -> Iterator[Segment]:
        index = self.now
        self._held.append(frame)
        rise = frame.level - self._floor.update(frame.level)
        self._rises.append(rise)
        # A radio channel cannot carry a sibilant, so one marks a microphone, whose bursts are machinery.
        # The high band must rise too, or a sound card's own hiss would pass for one.
        both_rises = min(rise, frame.high_level - self._high_floor.update(frame.high_level))
        if frame.voice >= _VOICE_ON and both_rises >= _OPEN_DB and frame.level - frame.high_level < _SIBILANT_DB:
            self._last_sibilant = index
        is_narrow = frame.level - frame.high_level >= _NARROW_DB and index - self._last_sibilant >= _FLOOR_MEMORY
        is_carrier = rise >= _OPEN_DB and (self._mode == "squelch" or (self._mode == "auto" and is_narrow))
        if is_carrier:
            self._last_carrier = index
        is_open = self._first is not None
        is_dip = is_open and rise >= _STAY_DB and index - self._last_carrier <= _LONGEST_DIP and self._is_radio()
        is_voice = self._mode != "squelch" and frame.voice >= (_VOICE_OFF if is_open else _VOICE_ON)
        if is_carrier or is_dip or is_voice:
            self._last_active = index
            if not is_open:
                self._first, self._carrier_frames = index, 0
            self._carrier_frames += is_carrier
        if self._first is None:
            self._drop_before(index + 1 - _LEAD)
        elif index - self._last_active >= (_GATED_PAUSE if self._is_gated() else _PAUSE):
            yield from self.flush()
        elif index - self._first >= _LONGEST:
            yield from self._split_at_pause()

    def flush(self) -> Iterator[Segment]:
        if self._first is not None:
            yield from self._cut(self._first, self._last_active + 1)
            self._first = None
            self._drop_before(self._last_active + 1)

    def peek(self) -> list[Segment]:
        """The segments that the open turn will give if nothing more is said. Empty until they are certain."""
        if self._first is None or self.now <= self._last_active + _TAIL:
            return []
        if self._peeked[0] != self._last_active:
            self._peeked = self._last_active, list(copy(self)._cut(self._first, self._last_active + 1))
        return self._peeked[1]

    def _is_gated(self) -> bool:
        """A carrier stays up between words, so its drop ends the turn at once."""
        assert self._first is not None
        length = self._last_carrier + 1 - self._first
        return length >= _frames(1.0) and self._carrier_frames >= 0.97 * length

    def _is_radio(self) -> bool:
        return self._mode == "squelch" or self._heard_tone or self._is_gated()

    def _drop_before(self, index: int) -> None:
        if index > self._held_from:
            del self._held[: index - self._held_from], self._rises[: index - self._held_from]
            self._held_from = index

    def _split_at_pause(self) -> Iterator[Segment]:
        assert self._first is not None
        late = self._held[-_LONGEST // 2 :]
        loudness = np.convolve([frame.level + 20 * frame.voice for frame in late], np.ones(8), "valid")
        pause = self.now - len(late) + int(loudness.argmin()) + 4
        yield from self._cut(self._first, pause, tail=0)
        self._carrier_frames = self._carrier_frames * (self.now - pause) // (self.now - self._first)
        self._first = pause
        self._drop_before(pause)

    def _cut(self, first: int, last: int, tail: int = _TAIL) -> Iterator[Segment]:
        """The speech between two frames, without the tones in it."""
        base = self._held_from
        tones = find_tones(self._held[: last - base + tail])
        is_muted = np.zeros(len(self._held), bool)
        for tone in tones:
            if tone.is_pip or tone.last - tone.first >= _LONG_TONE or not self._is_voiced(tone.first, tone.last):
                is_muted[max(0, tone.first - 1) : tone.last + 1] = True
        narrow = [f.level - f.high_level >= _NARROW_DB for f in self._held[first - base : last - base]]
        is_narrow = sum(narrow) > 0.8 * len(narrow)
        self._heard_tone |= bool(is_muted.any()) and is_narrow
        pips = [self._last_pip, *(base + tone.first for tone in tones if tone.is_pip)]
        self._last_pip = pips[-1] if pips[-1] >= first and last - first < _frames(0.8) else -_FLOOR_MEMORY

        is_radio = self._mode == "squelch" or (self._mode == "auto" and is_narrow)
        for whole in _stretches(is_muted, first - base, last - base):
            reach = range(max(0, whole[0] - _LEAD), min(len(self._held), whole[1] + tail))
            for begin, end, is_informer in self._turns(*whole, reach, [pip - base for pip in pips], is_radio):
                frames = self._held[begin:end]
                voiced = float(np.mean([frame.voice >= _VOICE_OFF for frame in frames]))
                if not (is_informer or _could_be_words(frames, voiced, is_radio)):
                    continue
                # Between two turns there is no room for a margin.
                padded = range(reach.start if begin <= whole[0] else begin, reach.stop if end >= whole[1] else end)
                yield Segment(
                    start=round((base + padded.start) * FRAME_SECONDS, 3),
                    end=round((base + padded.stop) * FRAME_SECONDS, 3),
                    samples=np.concatenate([self._held[i].samples * (not is_muted[i]) for i in padded]),
                    on_radio=self._is_radio(),
                    has_pip=any(base + begin - _PIP_REACH <= pip <= base + end + _PAUSE for pip in pips),
                    channel=channel_of(frames),
                    voiced=voiced,
                    is_informer=is_informer,
                )

    def _turns(
        self, first: int, last: int, reach: range, pips: Sequence[int], is_radio: bool
    ) -> Iterator[tuple[int, int, bool]]:
        """Each speaker's part of a stretch, and whether it is the informer's."""
        prompts = self._informers.find(self._held[reach.start : reach.stop])
        for begin, end in [*((reach.start + a, reach.start + b) for a, b in prompts), (last, last)]:
            # Less than a word beside a prompt is its own echo.
            if begin - first >= _ECHO or not prompts:
                has_carrier = [rise >= _STAY_DB for rise in self._rises[first:begin]] if is_radio else None
                turns = find_turns(self._held[first:begin], [pip - first for pip in pips], has_carrier)
                yield from ((first + a, first + b, False) for a, b in turns)
                first = begin
            if end > begin:
                yield min(first, begin), end if last - end >= _ECHO else max(end, last), True
            first = end

    def _is_voiced(self, first: int, last: int) -> bool:
        """A strong formant can pass for a short tone."""
        return min(frame.voice for frame in self._held[first:last]) >= _VOICE_ON


def _stretches(is_muted: Sequence[bool] | np.ndarray, first: int, last: int) -> Iterator[tuple[int, int]]:
    """The runs between long tones, with short tones trimmed from their ends."""
    kept = [index for index in range(first, last) if not is_muted[index]]
    begin = 0
    for place in range(1, len(kept) + 1):
        if place == len(kept) or kept[place] - kept[place - 1] > _LONG_TONE:
            yield kept[begin], kept[place - 1] + 1
            begin = place


def _could_be_words(frames: Sequence[Frame], voiced: float, is_radio: bool) -> bool:
    """Without a voice in it, a burst must be long enough for words: clicks and squelch tails are not."""
    if len(frames) < _SHORTEST or (voiced < 0.05 and _is_steady(frames)):
        return False
    return voiced > 0.3 or len(frames) >= _frames(0.9) or (is_radio and _swells(frames))


def _swells(frames: Sequence[Frame]) -> bool:
    """The voice detector misses one distorted word, such as «Верно». Its vowel swells, and a tail starts loudest."""
    levels = [frame.level for frame in frames]
    vowel = np.lib.stride_tricks.sliding_window_view(levels, _VOWEL).min(axis=1).max()
    return bool(vowel - max(levels[:2]) >= _SWELL_DB)


def _is_steady(frames: Sequence[Frame]) -> bool:
    """Hiss from an open channel: speech, however weak, rises and falls."""
    low, high = np.percentile([frame.level for frame in frames], [20, 90])
    return bool(high - low < 4)
