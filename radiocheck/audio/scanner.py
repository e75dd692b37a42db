"""From blocks of audio to segments, sound signals and the passing of time."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from radiocheck.audio.blasts import BlastDetector
from radiocheck.audio.frames import FRAME_SECONDS, Framer, Samples
from radiocheck.audio.informers import Informers
from radiocheck.audio.segments import Segment, Segmenter
from radiocheck.core.events import Gap, SoundSignal, Tick

_FRAMES_A_TICK = 4
Sound = Segment | SoundSignal | Tick | Gap


class Scanner:
    def __init__(
        self,
        segmentation: str = "auto",
        *,
        whistles: bool = False,
        gaps: Sequence[Gap] = (),
        informers: Sequence[Path] = (),
    ) -> None:
        self._gaps = list(gaps)
        self._framer = Framer()
        # A microphone that can hear whistles is no radio channel.
        self._segmenter = Segmenter(
            "voice" if whistles and segmentation == "auto" else segmentation, Informers(informers)
        )
        self._blasts = BlastDetector() if whistles else None

    @property
    def now(self) -> float:
        return self._segmenter.now * FRAME_SECONDS

    def feed(self, block: Samples) -> Iterator[Sound]:
        for frame in self._framer.feed(block):
            while self._gaps and self._gaps[0].start <= self.now:
                yield self._gaps.pop(0)
            if self._blasts:
                yield from self._blasts.feed(frame)
            yield from filter(self._is_speech, self._segmenter.feed(frame))
            if self._segmenter.now % _FRAMES_A_TICK == 0:
                yield Tick(min(self._segmenter.settled, self._blasts.settled if self._blasts else self.now))

    def peek(self) -> list[Segment]:
        """The segments that will come if nothing more is said, so that hearing them can overlap the pause."""
        return list(filter(self._is_speech, self._segmenter.peek()))

    def finish(self) -> Iterator[Sound]:
        if self._blasts:
            yield from self._blasts.flush()
        yield from filter(self._is_speech, self._segmenter.flush())
        yield from self._gaps
        yield Tick(self.now)

    def _is_speech(self, segment: Segment) -> bool:
        return not (self._blasts and self._blasts.fills(segment.start, segment.end))
