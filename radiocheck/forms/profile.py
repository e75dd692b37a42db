"""A station's local rules, laid over the phrasebook."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path

from radiocheck.core.labels import tr
from radiocheck.files.yamlfiles import Entry, read_yaml, suggest
from radiocheck.forms.schema import EDITIONS, Kind, Rule
from radiocheck.language.tokens import split

_FIELDS = "name track line channel stations signals staff timeouts limits rules forms informers failing edition"
_CLIP = re.compile(r"\.[a-z][a-z\d]{1,3}$", re.I)


@dataclass(frozen=True)
class Profile:
    track: str = "public"
    is_multi_track: bool = False
    is_loudspeaker: bool = False
    names: tuple[str, ...] = ()
    signals: tuple[str, ...] = ()
    timeouts: Mapping[str, Entry] = field(default_factory=dict)
    limits: Mapping[str, Entry] = field(default_factory=dict)
    rules: Mapping[str, Entry] = field(default_factory=dict)
    forms: Mapping[str, Entry] = field(default_factory=dict)
    informer_phrases: tuple[str, ...] = ()
    informer_clips: tuple[Path, ...] = ()
    failing: Entry | None = None
    edition: str = ""

    def timed(self, kinds: dict[str, Kind]) -> dict[str, Kind]:
        _check_names(self.timeouts, kinds)
        return kinds | {name: replace(kinds[name], wait=wait.number(1, 600)) for name, wait in self.timeouts.items()}

    def limited(self, limits: Mapping[str, Entry]) -> dict[str, float]:
        """A limit is one number, or one for each kind of track."""
        _check_names(self.limits, limits)
        return {
            name: (entry if isinstance(entry.value, str) else entry.fields("public non-public")[self.track]).number()
            for name, entry in {**limits, **self.limits}.items()
        }

    def regraded(self, rules: dict[str, Rule]) -> dict[str, Rule]:
        _check_names(self.rules, rules)
        settings = {code: entry.one_of(("off", "1", "2", "3", "4")) for code, entry in self.rules.items()}
        return rules | {
            code: replace(rules[code], is_on=False)
            if to == "off"
            else replace(rules[code], degree=int(to), is_regraded=True)
            for code, to in settings.items()
        }

    def failing_among(self, known: Collection[str]) -> tuple[str, ...] | None:
        return None if self.failing is None else tuple(entry.one_of(known) for entry in self.failing.items())


def _check_names(given: Mapping[str, Entry], known: Mapping[str, object]) -> None:
    for name, entry in given.items():
        if name not in known:
            entry.fail(tr("«{name}» is unknown; {hint}", name=name, hint=suggest(name, known)))


def read_profile(path: Path) -> Profile:
    fields = read_yaml(path, optional=_FIELDS)
    return Profile(
        track=fields["track"].one_of(("public", "non-public")) if "track" in fields else "public",
        is_multi_track="line" in fields and fields["line"].one_of(("single-track", "multi-track")) == "multi-track",
        is_loudspeaker="channel" in fields and fields["channel"].one_of(("radio", "loudspeaker")) == "loudspeaker",
        names=tuple(
            token.word for key in ("stations", "staff") for name in fields[key].texts() for token in split(name)
        ),
        signals=tuple("".join(token.word for token in split(name)).upper() for name in fields["signals"].texts()),
        timeouts=fields["timeouts"].mapping(),
        limits=fields["limits"].mapping(),
        rules=fields["rules"].mapping(),
        forms=fields["forms"].mapping(),
        informer_phrases=tuple(text for text in fields["informers"].texts() if not _CLIP.search(text)),
        informer_clips=tuple(_clip(entry) for entry in fields["informers"].items() if _CLIP.search(entry.text())),
        failing=fields.entry.mapping().get("failing"),
        edition=fields["edition"].one_of(EDITIONS) if "edition" in fields else "",
    )


def _clip(entry: Entry) -> Path:
    path = entry.path.parent / entry.text().replace("\\", "/")
    if not path.is_file():
        entry.fail(tr("no clip at {path}; give its path from the profile's folder", path=path))
    return path
