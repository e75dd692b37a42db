"""Reads a saved run: what it was, its result, and what an instructor has decided about it."""

import json
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, fields, replace
from datetime import datetime
from functools import cached_property
from pathlib import Path
from typing import Any

from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.labels import tr
from radiocheck.core.results import Finding, Report, Utterance
from radiocheck.forms.schema import Phrasebook
from radiocheck.training.decisions import RULINGS, Decisions, whole_lines
from radiocheck.training.marks import Score, Step, marked, overrule, reason, score_of
from radiocheck.training.runs import RUN_VERSION, Setup

UPLOAD = "upload"
"""The folder, inside a run's, that holds a recording which was made elsewhere."""
_FILES = ("events.jsonl", "result.json", "decisions.jsonl")


@dataclass(frozen=True)
class SavedRun:
    book: Phrasebook
    folder: Path
    name: str
    began: datetime
    setup: Setup
    score: Score | None
    """As the program gave it. None while the run goes on, and after a kill."""
    lang: str | None
    """The language of the score's messages."""
    decisions: Decisions

    @property
    def id(self) -> str:
        return self.folder.name

    @property
    def people(self) -> Mapping[str, str]:
        return self.decisions.crew["people"] if self.decisions.crew else self.setup.people

    @property
    def group(self) -> str:
        return str(self.decisions.crew["group"]) if self.decisions.crew else self.setup.group

    @property
    def recording(self) -> Path | None:
        found = self.folder.glob(f"{UPLOAD}/[!.]*" if self.setup.kind == "upload" else "audio.wav")
        # Others write to a shared folder; a link of theirs must not serve a file of ours.
        return next((path for path in found if path.resolve().is_relative_to(self.folder.resolve())), None)

    def title(self, lang: str) -> str:
        return self.setup.title.get(lang) or self.setup.scenario or (self.score and self.score.scenario) or ""

    @cached_property
    def standing(self) -> Score | None:
        """The score after the instructor's rulings."""
        if self.score is None or not self.decisions.rulings:
            return self.score
        rulings = self.decisions.rulings.items()
        dismissed, upheld = ([place for place, one in rulings if one["ruling"] == name] for name in RULINGS)
        return overrule(self.book, self.score, dismissed, upheld, lang=self.lang)

    def reason(self, lang: str) -> str:
        score = self.standing
        # A mark of version 1 came from another formula, and has no reason.
        if score is None or not score.reason:
            return ""
        return score.reason if lang == self.lang else reason(self.book, lang, score)

    def result_of(self, role: str) -> str:
        """The instructor's word, or else the program's."""
        signed = self.decisions.verdict["results"] if self.decisions.verdict else {}
        return str(signed.get(role) or signed.get("") or self._own_result(role))

    def _own_result(self, role: str) -> str:
        """One of a crew does not fail for the other's fault."""
        score = self.standing
        if score is None or not role or len(score.roles) < 2 or score.result == "pass":
            return score.result if score else "no-mark"
        steps = [
            replace(step, findings=tuple(f for f in step.findings if f.role in (role, None)))
            for step in score.steps
            if role in step.roles
        ]
        return marked(self.book, "en", score.report, steps, score.scenario, "", ()).result


class Archive:
    """The runs in one folder. A run is read again only when its files have changed."""

    def __init__(self, book: Phrasebook, parent: Path) -> None:
        self._book, self._parent = book, parent
        self._read: dict[Path, tuple[object, SavedRun]] = {}

    def open(self, folder: Path) -> SavedRun:
        found = [path.stat() for name in _FILES if (path := folder / name).exists()]
        state, known = [(one.st_mtime_ns, one.st_size) for one in found], self._read.get(folder)
        if known is None or known[0] != state:
            known = self._read[folder] = state, read_run(self._book, folder)
        return known[1]

    def everything(self) -> tuple[list[SavedRun], list[str]]:
        """The runs, newest first, and why each of the others could not be read."""
        runs, problems = [], []
        for path in self._parent.glob("*/events.jsonl"):
            try:
                # An empty log is a run in its first moment.
                if path.stat().st_size:
                    runs.append(self.open(path.parent))
            except (RadiocheckError, OSError) as error:
                problems.append(explain(error) if isinstance(error, OSError) else str(error))
        return sorted(runs, key=lambda run: run.began, reverse=True), problems


def read_run(book: Phrasebook, folder: Path) -> SavedRun:
    try:
        head = next(whole_lines(folder / "events.jsonl"))
        if head["version"] > RUN_VERSION:
            raise RadiocheckError(tr("{run} was saved by a newer radiocheck; upgrade to open it.", run=folder.name))
        score, lang, judged = None, None, ""
        if (folder / "result.json").exists():
            result = json.loads((folder / "result.json").read_bytes())
            score, lang, judged = Score.from_json(result["score"]), result["lang"], result["judged"]
        elif head["version"] == 1:
            score = _score_of_version_1(book, whole_lines(folder / "events.jsonl"))
        began = datetime.fromisoformat(head["began"]).astimezone()
        setup = Setup(**_known(Setup, head["setup"])) if head["version"] > 1 else _setup_of_version_1(folder)
        return SavedRun(book, folder, head["name"], began, setup, score, lang, Decisions(folder, judged))
    except (StopIteration, ValueError, KeyError, TypeError, IndexError, AttributeError) as error:
        raise RadiocheckError(tr("The files of the run {run} are damaged.", run=folder.name)) from error


def _known(kind: type, data: Mapping[str, Any]) -> dict[str, Any]:
    return {one.name: data[one.name] for one in fields(kind) if one.name in data}


def _setup_of_version_1(folder: Path) -> Setup:
    """Only `--role` gave a turn a label."""
    labelled = (one for one in whole_lines(folder / "events.jsonl") if one.get("role_source") == "label")
    return Setup(role=next((one["role"] for one in labelled), None))


def _score_of_version_1(book: Phrasebook, events: Iterator[dict[str, Any]]) -> Score | None:
    """Version 1 kept only events. The steps are rebuilt from them, and the mark stays as it was given."""
    logged: dict[str, list[dict[str, Any]]] = {"utterance": [], "finding": [], "exchange": [], "summary": []}
    for event in events:
        with suppress(KeyError):
            logged[event["event"]].append(event)
    if not logged["summary"]:
        return None
    said = tuple(Utterance(**_known(Utterance, one)) for one in logged["utterance"])
    findings = tuple(
        Finding(**_known(Finding, one | {"span": one["span"] and tuple(one["span"])})) for one in logged["finding"]
    )
    steps, left = [], list(findings)
    for one in logged["exchange"]:
        turns = tuple(one["utterances"])
        own = tuple(f for f in left if f.utterance in turns or (f.start is not None and f.start == one["start"]))
        left = [finding for finding in left if finding not in own]
        speakers = [*(said[index].role for index in turns), *(finding.role for finding in own)]
        roles = tuple(dict.fromkeys(filter(None, speakers)))
        steps.append(Step(one["title"], one["form"], roles, own, one["start"], one["end"], turns))
    steps += [
        Step(f.expected or f.message, "", (f.role,) if f.role else (), (f,), f.start, f.end, ())
        for f in left
        if f.code != "audio-lost"
    ]
    summary = logged["summary"][-1]
    report = Report(summary["file"], said, (), findings, duration=summary["duration"])
    rebuilt = score_of(book, report, steps, summary["scenario"])
    return replace(rebuilt, total=summary["score"], result=summary["result"], roles=summary["roles"], reason="")
