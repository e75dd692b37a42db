"""The choices that every way of checking shares."""

from dataclasses import dataclass, replace
from pathlib import Path

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import current_language, tr

DEFAULT_MODEL = "radio"
LANGUAGES = ("ru", "en")
SEGMENTATIONS = ("auto", "voice", "squelch")


@dataclass(frozen=True, kw_only=True)
class Options:
    model: str = DEFAULT_MODEL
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
            raise RadiocheckError(tr("unknown language «{name}»: use ru or en", name=self.lang))
        if self.segmentation not in SEGMENTATIONS:
            known = ", ".join(SEGMENTATIONS)
            raise RadiocheckError(tr("unknown segmentation «{name}»: use {known}", name=self.segmentation, known=known))
        if len(self.channels) not in (0, 2):
            raise RadiocheckError(tr("name two roles for the channels, left then right: assistant,driver"))

    def check_channels(self, count: int) -> None:
        if self.channels and count < 2:
            raise RadiocheckError(tr("roles are mapped to channels, but the recording has only one"))

    def portable(self) -> "Options":
        """The same choices for another process, whatever its folder and locale."""
        model = str(Path(self.model).resolve()) if Path(self.model).is_dir() else self.model
        books, profile = tuple(path.resolve() for path in self.phrasebooks), self.profile and self.profile.resolve()
        return replace(self, model=model, phrasebooks=books, profile=profile, lang=self.language)

    @property
    def language(self) -> str:
        return self.lang or current_language()
