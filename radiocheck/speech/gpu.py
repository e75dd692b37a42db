"""Tries the GPU in a process of its own, because a missing cuDNN aborts the process that needs it."""

import subprocess
import sys
from pathlib import Path

_TRIAL = """
import sys, ctranslate2, numpy
model = ctranslate2.models.Whisper(sys.argv[1], device="cuda", compute_type="auto")
model.encode(ctranslate2.StorageView.from_array(numpy.zeros((1, model.n_mels, 100), numpy.float32)))
"""
_PATIENCE_SECONDS = 180


def gpu_runs(folder: Path) -> bool:
    try:
        trial = subprocess.run(
            [sys.executable, "-c", _TRIAL, folder],
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=_PATIENCE_SECONDS,
        )
    except (OSError, subprocess.TimeoutExpired):
        return False
    return trial.returncode == 0
