import errno
import threading
from concurrent.futures import ThreadPoolExecutor

import huggingface_hub
import numpy as np
import pytest

from radiocheck import Checker, Options, RadiocheckError
from radiocheck.speech import convert, store
from radiocheck.speech.adapter import Adapter
from tests.support import GOOD, SAMPLES


@pytest.fixture(autouse=True)
def hub(tmp_path, monkeypatch):
    """An empty cache, and a hub and a converter that can be made to fail."""
    monkeypatch.setenv("RADIOCHECK_CACHE", str(tmp_path / "cache"))
    state = {"download": None, "convert": None, "conversions": 0}

    def download(*_, **__):
        if state["download"]:
            raise state["download"]

    def fake_convert(_, target):
        state["conversions"] += 1
        (target / "model.bin").write_text("weights")
        threading.Event().wait(0.1)
        (target / "tokenizer.json").write_text("{}")
        if state["convert"]:
            raise state["convert"]

    monkeypatch.setattr(huggingface_hub, "hf_hub_download", download)
    monkeypatch.setattr(convert, "convert", fake_convert)
    return state


def test_callers_that_start_together_convert_once(hub):
    with ThreadPoolExecutor(3) as pool:
        [folder] = set(pool.map(store.ensure_model, ["tiny"] * 3))
    assert (store.is_ready(folder), hub["conversions"]) == (True, 1)


def test_a_ready_model_needs_no_network(hub):
    folder = store.ensure_model("large-v3-turbo")
    hub["download"] = ConnectionError()
    assert store.ensure_model("large-v3-turbo") == store.ensure_model(str(folder)) == folder


@pytest.mark.parametrize(
    ("stage", "error", "message"),
    [
        ("download", ConnectionError(), "cannot download .* --model FOLDER"),
        ("download", EOFError(), "run again"),
        ("download", PermissionError(errno.EROFS, "read-only"), "read-only.*RADIOCHECK_CACHE"),
        ("convert", OSError(errno.ENOSPC, "full"), "the disk is full"),
    ],
)
def test_a_failure_is_explained_and_leaves_no_half_model(hub, stage, error, message):
    hub[stage] = error
    with pytest.raises(RadiocheckError, match=message):
        store.ensure_model("tiny")
    assert not store.model_folder("tiny").exists()
    hub[stage] = None
    assert store.is_ready(store.ensure_model("tiny"))


def test_transcripts_are_checked_when_the_model_cannot_be_had(hub, write):
    hub["download"] = ConnectionError()
    audio, text = Checker(Options()).check_all([SAMPLES / "faulty.ogg", write("a.txt", GOOD)])
    assert ("cannot download" in audio.error, text.verdict) == (True, "compliant")


def test_a_damaged_model_is_named():
    assert "is damaged" in Checker(Options(model="tiny")).check(SAMPLES / "faulty.ogg").error


def test_the_identity_follows_the_weights(write):
    for name in ("model.safetensors", "model.bin"):
        folder = write(f"{name}-folder/tokenizer.json", "{}").parent
        seen = []
        for weights in ("first", "other", "first"):
            (folder / name).write_text(weights)
            seen.append(store.model_identity(str(folder)))
        assert seen[0] == seen[2] != seen[1]


def test_the_identity_and_the_folder_follow_an_adapter(write):
    names = {store.model_identity("tiny")}
    for value in (0, 1):
        path = write("tuned/adapter.npz", Adapter("tiny", {"a.up": np.full(value + 1, value)}).to_bytes())
        names |= {store.model_identity(str(path.parent)), store.model_folder(str(path.parent)).name}
    assert len(names) == 3


def test_a_replaced_checkpoint_is_converted_again(hub, write):
    for weights in ("first", "second"):
        model = str(write("own/model.safetensors", weights).parent)
        assert store.ensure_model(model) == store.ensure_model(model)
    assert hub["conversions"] == 2


def test_a_damaged_adapter_is_named(write):
    with pytest.raises(RadiocheckError, match=r"adapter\.npz is damaged"):
        store.ensure_model(str(write("tuned/adapter.npz", Adapter("tiny").to_bytes()[:-40]).parent))


def test_progress_is_reported_and_the_folder_is_not_private(tmp_path):
    stages = []
    folder = store.ensure_model("tiny", lambda stage, *_: stages.append(stage))
    (tmp_path / "ordinary").mkdir()
    assert (stages[0], stages[-1]) == ("download", "convert")
    assert folder.stat().st_mode == (tmp_path / "ordinary").stat().st_mode
