"""`radiocheck tune` on Whisper tiny."""

import shutil
import subprocess
from dataclasses import replace

import numpy as np
import pytest

from radiocheck.speech.adapter import Adapter
from radiocheck.speech.convert import merge
from radiocheck.speech.engine import Engine
from radiocheck.speech.features import log_mel
from radiocheck.speech.store import ensure_model
from radiocheck.tuning import job
from radiocheck.tuning.clips import find_clips
from radiocheck.tuning.examples import Example
from radiocheck.tuning.plan import Plan
from tests.audio.test_turns import phrases
from tests.support import COMMAND, SAMPLES, encode, run

TEXTS = [line.split(": ")[-1] for line in (SAMPLES / "compliant.txt").read_text(encoding="utf-8").splitlines()]


@pytest.fixture
def folder(tmp_path, write, monkeypatch):
    """Four clips, and a cache that holds only Whisper tiny."""
    shutil.copytree(ensure_model("tiny"), tmp_path / "cache/models/whisper-tiny")
    monkeypatch.setenv("RADIOCHECK_CACHE", str(tmp_path / "cache"))
    for number in range(4):
        encode(write(f"clips/{number}.txt", TEXTS[number]).with_suffix(".wav"), phrases()[number])
    return tmp_path / "clips"


def test_a_killed_run_resumes(folder, tmp_path):
    pytest.importorskip("torch")
    out = tmp_path / "модель"
    arguments = ["tune", folder, "--model", "tiny", "--steps", "7", "--out", out]
    with subprocess.Popen([*COMMAND, *arguments], stderr=subprocess.PIPE) as killed:
        assert any(b"step 5," in line for line in killed.stderr)
        killed.kill()
    assert not (out / "adapter.npz").exists()
    done = run(*arguments)
    assert "Resuming from step 5" in done.stderr
    assert "before tuning" in done.stdout
    assert (done.returncode, (out / "adapter.npz").exists()) in ((0, True), (1, False))
    assert not (out / "unfinished").exists()


def test_a_better_adapter_is_installed(folder, tmp_path):
    pytest.importorskip("torch")
    clips = find_clips(folder, print)[2:]
    by_heart = Plan(steps=20, rates=(3e-3, 1e-3), as_recorded=1, batch_seconds=1)
    outcome = job.tune(job.Job("tiny", clips, by_heart), clips, tmp_path / "out", lambda _: None)
    assert outcome.after < outcome.before / 2
    assert job.errors(ensure_model(str(tmp_path / "out")), clips) == outcome.after


def test_the_engine_hears_as_the_trained_network_does(tmp_path):
    torch = pytest.importorskip("torch")
    from radiocheck.tuning.network import Network

    network, chance = Network(ensure_model("tiny"), "cpu"), torch.Generator().manual_seed(0)
    plain = network.new_factors()
    changed = {name: one + 0.02 * torch.randn(one.shape, generator=chance) for name, one in plain.items()}
    merge(ensure_model("tiny"), Adapter("tiny", {name: one.numpy() for name, one in changed.items()}), tmp_path)
    engine, sound = Engine(tmp_path, 1), phrases()[0]
    heard = np.asarray(engine.encode(sound).states)[0]
    features = log_mel(sound, 2 * len(heard), 80)
    near, far = (
        np.abs(network.encode(one, [Example(features, "")]).numpy() - heard).mean() for one in (changed, plain)
    )
    assert near < far / 2


def test_a_worse_adapter_is_refused_and_the_old_one_stays(folder, tmp_path, monkeypatch):
    ruinous = {"encoder.layers.0.fc1.up": np.ones((1536, 1), np.float32)}
    ruinous["encoder.layers.0.fc1.down"] = np.random.default_rng(0).normal(size=(1, 384)).astype(np.float32)
    old = Adapter("tiny")
    (tmp_path / "out").mkdir()
    (tmp_path / "out/adapter.npz").write_bytes(old.to_bytes())
    monkeypatch.setattr(job.Job, "train", lambda *_: replace(old, factors=ruinous))
    clips = find_clips(folder, print)
    outcome = job.tune(job.Job("tiny", clips, Plan(steps=1)), clips[:2], tmp_path / "out", print)
    assert outcome.after > outcome.before
    assert not outcome.is_better
    assert Adapter.read(tmp_path / "out/adapter.npz").factors == {}
