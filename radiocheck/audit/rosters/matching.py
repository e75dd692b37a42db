"""Which duties a recording falls under. Both kinds of row are indexed, so the work is linear."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import date, datetime, time, timedelta
from pathlib import Path, PureWindowsPath

from radiocheck.audit.rosters.reader import ANY_DAY, Duty

_LOOK_ALIKES = str.maketrans("aeopcxykmhtbё", "аеорсхукмнтве")
_EXTENSION = re.compile(r"\.(?=\w*[^\W\d])\w{2,4}$")
_Tail = tuple[str, ...]


def _plain(text: str) -> str:
    return "".join(unicodedata.normalize("NFC", text).lower().translate(_LOOK_ALIKES).split())


def _channel(name: str) -> str:
    return re.sub(r"^(?:канал|№|0+(?=\d))+", "", _plain(name))


class Shifts:
    def __init__(self, duties: Iterable[Duty]) -> None:
        self._on: dict[tuple[str, date], list[Duty]] = defaultdict(list)
        for duty in duties:
            if duty.start and duty.end and not duty.file:
                last = (duty.end - timedelta(seconds=1)).date()
                for channel in {_channel(name) for name in (duty.channel, *filter(None, duty.channel.split(",")))}:
                    for offset in range((last - duty.start.date()).days + 1):
                        self._on[channel, duty.start.date() + timedelta(offset)].append(duty)
        days = {day for _, day in self._on}
        self.has_daily_rows = ANY_DAY in days
        self._span = (min(days), max(days)) if days and not self.has_daily_rows else None

    def is_for_other_days(self, details: Mapping[str, str]) -> bool:
        day = details.get("day")
        return bool(self._span and day and not self._span[0] <= date.fromisoformat(day) <= self._span[1])

    def of(self, details: Mapping[str, str]) -> list[Duty]:
        """A row for the recording's channel comes before one for every channel. «29к» names «29к_874 КВ» too."""
        name = details.get("channel", "")
        for channel in dict.fromkeys(map(_channel, (name, re.split("[_ ]", name)[0], ""))):
            if found := list(self._during(channel, details)):
                return [duty for duty in found if duty.train == details.get("train")] or found
        return []

    def _during(self, channel: str, details: Mapping[str, str]) -> Iterator[Duty]:
        own = [date.fromisoformat(details["day"])] if "day" in details else []
        for day in (*own, ANY_DAY, ANY_DAY + timedelta(1)):
            moment = datetime.combine(day, time.fromisoformat(details["time"])) if "time" in details else None
            for duty in self._on.get((channel, day), ()):
                assert duty.start and duty.end
                # With no time in its name, a recording may be of any shift of that day.
                if (duty.start <= moment < duty.end) if moment else (day in own or not duty.has_time):
                    yield duty


class Files:
    def __init__(self, duties: Iterable[Duty]) -> None:
        self._whole: dict[_Tail, list[Duty]] = defaultdict(list)
        self._ending: dict[_Tail, list[Duty]] = defaultdict(list)
        for duty in (duty for duty in duties if duty.file):
            written = PureWindowsPath(duty.file.strip('"'))
            parts = tuple(_plain(part) for part in written.parts[bool(written.anchor) :] if part != "..")
            self._whole[parts].append(duty)
            # A full path is another machine's, so only its end can agree.
            for length in range(1, len(parts)) if written.anchor else ():
                self._ending[parts[-length:]].append(duty)

    def of(self, paths: Sequence[Path], dated: set[Path]) -> dict[Path, list[Duty] | None]:
        """None where a row could mean several recordings. A name that holds a date tells them apart by itself."""
        if not self._whole:
            return {}
        tails = {path: tail for path in paths if (tail := self._longest_tail(path))}
        folders: dict[_Tail, set[Path]] = defaultdict(set)
        for path, tail in tails.items():
            folders[tail].add(path.parent)
        deeper = {tail[-length:] for tail in folders for length in range(1, len(tail))}
        found: dict[Path, list[Duty] | None] = {}
        for path, tail in tails.items():
            if tail in self._whole or tail not in deeper:
                duties = self._whole.get(tail) or self._ending[tail]
                is_certain = (len(folders[tail]) == 1 or path in dated) and (tail in self._whole or len(duties) == 1)
                found[path] = duties if is_certain else None
        return found

    def _longest_tail(self, path: Path) -> _Tail | None:
        *folders, name = map(_plain, path.parts)
        for start in range(len(folders) + 1):
            for tail in ((*folders[start:], name), (*folders[start:], _EXTENSION.sub("", name))):
                if tail in self._whole or tail in self._ending:
                    return tail
        return None
