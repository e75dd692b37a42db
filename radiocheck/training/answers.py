"""Hears one spoken answer."""

import threading

from radiocheck.audio.devices import Loss, Source
from radiocheck.audio.scanner import Scanner
from radiocheck.audio.segments import Segment
from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Speech, Tick
from radiocheck.core.labels import tr

_WAIT, _PAUSE, _LONGEST = 30.0, 2.0, 90.0


def hear_answer(checker: Checker, source: Source) -> list[Speech]:
    """Everything up to the first long pause; nothing if nobody speaks."""
    scanner, stop = Scanner("voice"), threading.Event()
    segments: list[Segment] = []
    is_whole = True
    for block in source.blocks(stop):
        if isinstance(block, Loss):
            if block.cause == "unplugged":
                raise RadiocheckError(tr("«{name}» stopped sending audio; your progress is saved", name=source.name))
            is_whole = False
            continue
        for sound in scanner.feed(block):
            if isinstance(sound, Segment):
                segments.append(sound)
            elif isinstance(sound, Tick) and sound.time > min(
                _LONGEST, segments[-1].end + _PAUSE if segments else _WAIT
            ):
                stop.set()
    return [checker.hear(segment) for segment in segments] if is_whole else [Speech("", intelligible=False)]
