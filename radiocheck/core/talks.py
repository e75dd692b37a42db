"""The separate talks of one recording, such as a logger's channels: their names, and one report from several."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import current_language, label, tr
from radiocheck.core.results import Exchange, Finding, Report, Signal, Utterance

_NUMBERS = r"([1-9]\d{0,3}(?:\+[1-9]\d{0,3})*)"
_NAME = re.compile(rf"(?:track {_NUMBERS})?(?:, )?(?:channel {_NUMBERS})?")


@dataclass(frozen=True)
class Talk:
    """Numbers count from 1. No tracks means the first, and no channels means all of them."""

    tracks: tuple[int, ...] = ()
    channels: tuple[int, ...] = ()

    @classmethod
    def named(cls, name: str | None) -> "Talk":
        found = _NAME.fullmatch(name or "")
        if not found:
            raise RadiocheckError(tr("the recording has no «{talk}»", talk=name))
        return cls(*(tuple(map(int, numbers.split("+"))) if numbers else () for numbers in found.groups()))

    @property
    def name(self) -> str | None:
        """`channel 4`, `channel 1+2`, `track 2` or `track 2, channel 3`; None for a file that is one talk."""
        return self.title("en") or None

    def title(self, lang: str) -> str:
        tracks, channels = ("+".join(map(str, numbers)) for numbers in (self.tracks, self.channels))
        parts = [label("track {number}", lang, context="sound", number=tracks)] if tracks else []
        return ", ".join(parts + [label("channel {number}", lang, number=channels)] * bool(channels))


def talk_title(name: str | None, lang: str | None = None) -> str:
    """A `talk` field in the user's language: «канал 4». Empty for None."""
    return Talk.named(name).title(lang or current_language())


def merged(file: str, reports: Mapping[str | None, Report]) -> Report:
    """One talk after another, with each part of the report naming its own."""
    if list(reports) == [None]:
        return reports[None]
    utterances: list[Utterance] = []
    exchanges: list[Exchange] = []
    findings: list[Finding] = []
    signals: list[Signal] = []
    for talk, report in reports.items():
        offset = len(utterances)
        moved = {
            id(one): replace(one, talk=talk, utterance=None if one.utterance is None else one.utterance + offset)
            for one in report.findings
        }
        utterances += [replace(one, talk=talk) for one in report.utterances]
        findings += moved.values()
        signals += [Signal(**vars(one), talk=talk) for one in report.signals]
        for one in report.exchanges:
            indices, own = tuple(i + offset for i in one.utterances), tuple(moved[id(f)] for f in one.findings)
            exchanges.append(replace(one, talk=talk, utterances=indices, findings=own))
    duration = max((report.duration for report in reports.values() if report.duration), default=None)
    return Report(file, tuple(utterances), tuple(exchanges), tuple(findings), tuple(signals), duration)
