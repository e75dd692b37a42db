"""Conversion and arithmetic, on Whisper tiny."""

import json
import shutil
import subprocess
import sys

import ctranslate2
import numpy as np
import pytest
from tokenizers import Tokenizer

from radiocheck.audio.frames import RATE
from radiocheck.speech import gpu
from radiocheck.speech.engine import Engine, _Manner
from radiocheck.speech.features import log_mel
from radiocheck.speech.store import ensure_model
from radiocheck.speech.vocabulary import Vocabulary
from radiocheck.speech.weights import Converted, layout
from tests.support import sample


def test_a_checkpoint_converts_without_the_files_that_are_never_used(tmp_path, monkeypatch):
    tiny = ensure_model("tiny")
    model, header, data = Converted(tiny), {}, bytearray()
    for name in (name for _, names in layout(model.shape) for name in names if not name.endswith("k_proj.bias")):
        values = model[name].astype("<f2")
        header[f"model.{name}"] = {"dtype": "F16", "shape": values.shape, "data_offsets": [len(data), None]}
        data += values.tobytes()
    index = json.dumps(header).encode()
    (tmp_path / "model.safetensors").write_bytes(len(index).to_bytes(8, "little") + index + data)
    (tmp_path / "config.json").write_text(json.dumps(model.shape | {"d_model": 384, "suppress_tokens": None}))
    shutil.copy(tiny / "tokenizer.json", tmp_path)
    monkeypatch.setenv("RADIOCHECK_CACHE", str(tmp_path / "cache"))
    engine = Engine(ensure_model(str(tmp_path)), 1)
    encoding = engine.encode(sample("faulty")[: 5 * RATE])
    assert "скорость" in engine.decode(encoding)[0].lower()
    assert 0 < engine.time_words(encoding, "Жёлтый входной, скорость")[2][0] < 4


def test_the_russian_vocabulary_cuts_russian_as_the_whole_one_does():
    tiny = ensure_model("tiny")
    vocabulary = Vocabulary(tiny, 51865, only_russian=True)
    small, whole = Tokenizer.from_str(vocabulary.to_json()), Tokenizer.from_file(str(tiny / "tokenizer.json"))
    text = " Внимание, все! ДСП Щёлково-Южное: съезд закрыт? ..."
    assert [vocabulary.rows[token] for token in small.encode(text).ids] == whole.encode(
        text, add_special_tokens=False
    ).ids
    assert small.decode(small.encode("№ 15 km").ids) == "№ 15 km"
    assert len(vocabulary.rows) < 5000


def test_threads_and_company_do_not_change_an_answer():
    talk, answers = sample("compliant"), []
    for workers, company in ((1, 0), (2, 2)):
        engine = Engine(ensure_model("tiny"), workers)
        encodings = [engine.encode(talk[at * 4 * RATE :][: 4 * RATE]) for at in range(1 + company)]
        manner = _Manner(500, 60, digits=False, beams=2)
        decoded = engine._decode_together([(encoding, manner) for encoding in encodings])[0]
        answers.append((decoded, engine.score(encodings[0], "Вижу зелёный")))
    assert answers[0] == answers[1]


def test_features_do_not_depend_on_the_threads_of_blas(monkeypatch):
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "1")
    script = (
        "import sys, numpy; from radiocheck.speech.features import log_mel;"
        "sys.stdout.buffer.write(log_mel(numpy.frombuffer(sys.stdin.buffer.read(), 'f4'), 1000, 80))"
    )
    talk = sample("faulty")
    alone = subprocess.run([sys.executable, "-c", script], input=talk.tobytes(), capture_output=True, check=True)
    assert np.array_equal(np.frombuffer(alone.stdout, "f4"), log_mel(talk, 1000, 80).ravel())


def test_a_gpu_library_that_dies_leaves_the_cpu(monkeypatch):
    monkeypatch.setattr(ctranslate2, "get_cuda_device_count", lambda: 1)
    monkeypatch.setattr(gpu, "_TRIAL", "import os; os._exit(134)")
    assert not gpu.gpu_runs(ensure_model("tiny"))
    assert Engine(ensure_model("tiny"), 1).device == "cpu"


def test_a_word_is_no_less_likely_for_its_punctuation():
    engine = Engine(ensure_model("tiny"), 1)
    encoding = engine.encode(sample("faulty")[: 5 * RATE])
    plain, asked = (engine.time_words(encoding, f"Жёлтый входной, скорость{mark}")[2][2] for mark in ("", "?"))
    assert asked == pytest.approx(plain, abs=0.05)
    assert plain > 0.1
