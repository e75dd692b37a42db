"""Names for the code that hears and the code that judges, which change whenever that code does."""

import hashlib
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

_PACKAGE = Path(__file__).parents[1]
_HEARING = ("audio", "speech")
# Any other package judges, so a new one is covered without being listed.
_BYSTANDERS = ("audit", "cli", "locale", "report", "training", "tuning", "web", "_phrasebook")
_HEARING_LIBRARIES = ("av", "ctranslate2", "faster-whisper")
_JUDGING_LIBRARIES = ("radiocheck", "pymorphy3", "pymorphy3-dicts-ru")
_TEXTS = (".py", ".yaml", ".json", ".txt")


class Fingerprints(NamedTuple):
    hearing: str
    """The recogniser, the decoding of audio and the finding of turns. The model's weights have a name of their own."""
    judging: str


@cache
def fingerprints(package: Path = _PACKAGE) -> Fingerprints:
    files = sorted(path.relative_to(package).as_posix() for path in package.rglob("*") if path.suffix in _TEXTS)
    hearing = [name for name in files if name.split("/")[0] in _HEARING]
    judging = [name for name in files if name.split("/")[0] not in (*_HEARING, *_BYSTANDERS)]
    return Fingerprints(_digest(package, hearing, _HEARING_LIBRARIES), _digest(package, judging, _JUDGING_LIBRARIES))


def _digest(package: Path, files: Iterable[str], libraries: Iterable[str]) -> str:
    digest = hashlib.sha256()
    for name in files:
        # Git on Windows checks the same code out with other line ends.
        digest.update(name.encode() + (package / name).read_bytes().replace(b"\r\n", b"\n"))
    for library in libraries:
        with suppress(metadata.PackageNotFoundError):
            digest.update(metadata.version(library).encode())
    return digest.hexdigest()[:16]
