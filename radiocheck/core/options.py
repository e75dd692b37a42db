"""The choices that every way of checking shares."""

import locale
import os
from dataclasses import dataclass, replace
from pathlib import Path

from radiocheck.core.errors import RadiocheckError

LANGUAGES = ("ru", "en")
SEGMENTATIONS = ("auto", "voice", "squelch")


def system_language() -> str:
    names = (os.environ.get(name) for name in ("RADIOCHECK_LANG", "LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None) or locale.getlocale()[0] or ""
    return "ru" if name.lower().startswith("ru") else "en"


@dataclass(frozen=True, kw_only=True)
class Options:
    model: str = "small"
    """A Whisper size or a folder."""
    phrasebooks: tuple[Path, ...] = ()
    profile: Path | None = None
    lang: str | None = None
    """`ru` or `en`; None follows the system."""
    channels: tuple[str, ...] = ()
    """The roles on the left and right channels."""
    segmentation: str = "auto"
    whistles: bool = False
    raw: str | None = None
    """`FORMAT[:RATE[:CHANNELS]]` for audio without a header."""

    def __post_init__(self) -> None:
        if self.lang not in (None, *LANGUAGES):
            raise RadiocheckError(f"unknown language «{self.lang}»: use ru or en")
        if self.segmentation not in SEGMENTATIONS:
            raise RadiocheckError(f"unknown segmentation «{self.segmentation}»: use {', '.join(SEGMENTATIONS)}")
        if len(self.channels) not in (0, 2):
            raise RadiocheckError("name two roles for the channels, left then right: assistant,driver")

    def check_channels(self, count: int) -> None:
        if self.channels and count < 2:
            raise RadiocheckError("roles are mapped to channels, but the recording has only one")

    def portable(self) -> "Options":
        """The same choices for another process, whatever its folder and locale."""
        model = str(Path(self.model).resolve()) if Path(self.model).is_dir() else self.model
        books, profile = tuple(path.resolve() for path in self.phrasebooks), self.profile and self.profile.resolve()
        return replace(self, model=model, phrasebooks=books, profile=profile, lang=self.language)

    @property
    def language(self) -> str:
        return self.lang or system_language()
