"""Scores a saved run from its recording: an upload, or a run whose program was killed."""

import json
from dataclasses import replace

from radiocheck.audio.frames import RATE
from radiocheck.audio.wav import GAPS_SUFFIX
from radiocheck.checking.checker import Checker
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.training.runs import keep_result
from radiocheck.training.saved import SavedRun
from radiocheck.training.scenario import load_scenario
from radiocheck.training.scoring import score_all

_WAV_HEADER_BYTES, _SAMPLE_BYTES = 44, 2


def score_saved(checker: Checker, run: SavedRun) -> None:
    setup, recording, planned = run.setup, run.recording, run.folder / "scenario.yaml"
    if recording is None:
        raise RadiocheckError(tr("Nothing was recorded."))
    scenario = load_scenario(checker.book, str(planned)) if planned.is_file() else None
    if scenario and setup.scenario:
        scenario = replace(scenario, name=setup.scenario, title=dict(setup.title) or scenario.title)
    if setup.kind != "upload":
        _note_the_break(run, max(1, len(setup.channels)))
    options = replace(checker.options, channels=tuple(setup.channels), whistles=setup.whistles)
    [score] = score_all(checker.with_options(options), [recording], scenario, setup.role)
    if score.report.error:
        raise RadiocheckError(f"{recording.name}: {score.report.error}")
    keep_result(run.folder, score, options.language)


def _note_the_break(run: SavedRun, channels: int) -> None:
    """What was still to be said when the program died is unknown, not missed."""
    audio = run.folder / "audio.wav"
    end = round((audio.stat().st_size - _WAV_HEADER_BYTES) / (_SAMPLE_BYTES * channels * RATE), 2)
    note, notes = (
        json.dumps({"version": 1, "start": end, "end": end, "cause": "cut"}),
        run.folder / f"audio.wav{GAPS_SUFFIX}",
    )
    if not notes.is_file() or note not in notes.read_text(encoding="utf-8"):
        with notes.open("a", encoding="utf-8") as file:
            print(note, file=file)
