"""Corrected turns as clips with their texts, which is what `radiocheck tune` learns from."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from radiocheck.audio.decode import read_clip
from radiocheck.audio.wav import playable
from radiocheck.audit.corrections import UNHEARD
from radiocheck.audit.notes import Correction
from radiocheck.audit.review import Reviewed
from radiocheck.audit.store import audited_file
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.places import write_atomically

_LONGEST_SECONDS = 29


class Clip(NamedTuple):
    name: str
    text: str
    sound: bytes


def is_teachable(reviewed: Reviewed, one: Correction) -> bool:
    """Only words that a person wrote in full: the recogniser must not learn from its own text, or from a gap."""
    seconds = (one.turn.end or 0) - (one.turn.start or 0)
    is_whole = one.is_in_force and one.text is not None and not UNHEARD.search(one.text)
    return is_whole and one.turn.line is None and bool(reviewed.report.duration) and 0 < seconds <= _LONGEST_SECONDS


def _name(one: Correction) -> str:
    return f"turn-{one.number:06}-{one.entries[0]['at'][:19].replace(':', '')}"


def clips(recordings: Iterable[Reviewed], counts: Counter[str]) -> Iterator[Clip]:
    """Counts those `written`, and those `lost` with their recording."""
    done, lost = set[int](), set[int]()
    for reviewed in recordings:
        # Copies of a recording share their corrections.
        for one in (one for one in reviewed.corrections if is_teachable(reviewed, one) and one.number not in done):
            assert one.text and one.turn.start is not None and one.turn.end is not None
            try:
                path = audited_file(reviewed.row)
                sound = read_clip(path, one.turn.start, one.turn.end, reviewed.row["raw"], talk=one.turn.talk)
            except (RadiocheckError, OSError):
                lost.add(one.number)
                continue
            done.add(one.number)
            yield Clip(_name(one), one.text, playable(sound))
    counts.update(written=len(done), lost=len(lost - done))


def write_clips(recordings: Iterable[Reviewed], write: Callable[[str, bytes], None]) -> Counter[str]:
    counts = Counter[str]()
    for clip in clips(recordings, counts):
        write(f"{clip.name}.wav", clip.sound)
        write(f"{clip.name}.txt", f"{clip.text}\n".encode())
    return counts


def export_folder(recordings: Iterable[Reviewed], folder: Path) -> Counter[str]:
    """Adds to the folder, and removes the clips of corrections that have been taken back since."""

    def pruned() -> Iterator[Reviewed]:
        for reviewed in recordings:
            for one in (one for one in reviewed.corrections if one.is_placed and not is_teachable(reviewed, one)):
                for suffix in (".txt", ".wav"):
                    (folder / f"{_name(one)}{suffix}").unlink(missing_ok=True)
            yield reviewed

    return write_clips(pruned(), lambda name, content: write_atomically(folder / name, content))


def outcome(counts: Counter[str]) -> str:
    lost = tr("Left out because their recording has moved or changed: {n}.", n=counts["lost"]) * bool(counts["lost"])
    return f"{tr('Corrected turns exported: {n}.', n=counts['written'])} {lost}".strip()
