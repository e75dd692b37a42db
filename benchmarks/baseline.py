"""Stock faster-whisper with the same rules and no second listening. It stands in for `radiocheck` in a grading.

grade.py audio --command "python -m benchmarks.baseline"
"""

import json
import sys
from pathlib import Path

from faster_whisper import WhisperModel

from benchmarks.common import samples_of
from radiocheck import Checker
from radiocheck.audio.frames import RATE
from radiocheck.core.events import Speech, Tick
from radiocheck.speech.engine import core_count
from radiocheck.speech.store import ensure_model

if __name__ == "__main__":
    checker = Checker()
    model = WhisperModel(str(ensure_model("small")), compute_type="int8", cpu_threads=core_count())
    for file in (argument for argument in sys.argv[2:] if not argument.startswith("--")):
        audio = samples_of(Path(file))
        heard = [Speech(one.text.strip(), one.start, one.end) for one in model.transcribe(audio, language="ru")[0]]
        print(json.dumps(checker.new_judge().run([*heard, Tick(len(audio) / RATE)], file).as_json()), flush=True)
