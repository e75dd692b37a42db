"""A program written for release 1.0 keeps working."""

import io
import json
import pickle
import shutil
from pathlib import Path

import pytest

from radiocheck import Options, Utterance
from radiocheck.web.app import create_app
from radiocheck.web.site import Site
from tests.cli import surface
from tests.support import FAULTY, SAMPLES, run

RELEASED = json.loads(Path(__file__).with_name("released.json").read_text(encoding="utf-8"))


def lost(released, current):
    return {key: gone for key, items in released.items() if (gone := set(items) - set(current.get(key, ())))}


def test_the_python_api():
    current = surface.api()
    for name, released in RELEASED["api"].items():
        assert lost({key: items for key, items in released.items() if key != "required"}, current[name]) == {}, name
        assert set(current[name].get("required", ())) <= set(released.get("required", ())), name


def test_results_that_it_pickled():
    old = pickle.dumps(Utterance(1, 2, None, "Верно", True), 0).replace(b"radiocheck.core.", b"radiocheck.")
    assert (pickle.loads(old).text, pickle.loads(b"cradiocheck.options\nOptions\n.")) == ("Верно", Options)


def test_flags():
    assert lost(RELEASED["flags"], surface.flags()) == {}


def test_json_fields(tmp_path):
    assert lost(RELEASED["json"], surface.json_fields(tmp_path)) == {}


def test_live_events(listener, tmp_path):
    assert lost(RELEASED["live"], surface.live_fields(tmp_path)) == {}


@pytest.fixture(scope="module")
def client(listener, tmp_path_factory):
    folder = tmp_path_factory.mktemp("released")
    run("audit", shutil.copy(SAMPLES / "faulty.ogg", folder), "--db", folder / "a.db")
    return create_app(Site(listener, folder / "a.db", folder / "runs")).test_client()


ROUTES = {
    "/": "text/html",
    "/recordings": "text/html",
    "/charts": "text/html",
    "/report.csv": "text/csv",
    "/report.xlsx": "spreadsheetml",
    "/report.html": "text/html",
    "/recordings/1": "text/html",
    "/recordings/1/clip?start=1&end=2": "audio/wav",
    "/recordings/1/waveform": "application/json",
    "/practice": "text/html",
    "/live": "text/html",
    "/live/cabs": "text/html",
}


@pytest.mark.parametrize("route", ROUTES)
def test_routes(client, route):
    response = client.get(route)
    assert (response.status_code, ROUTES[route] in response.mimetype) == (200, True)


def test_an_upload_is_answered_with_its_mark(client):
    talk = io.BytesIO(FAULTY.replace(" / ", "\n").encode())
    response = client.post("/practice", data={"file": (talk, "a.txt")}, follow_redirects=True)
    assert (response.status_code, "Вижу жёлтый входной" in response.text) == (200, True)


def test_a_decision_by_its_released_key(checker, shift, tmp_path):
    run("audit", next(shift.glob("29*")), "--db", tmp_path / "a.db")
    decision = {"key": "readback-mismatch|line 2|40", "decision": "dismissed", "comment": "", "who": "Орлова"}
    client = create_app(Site(checker, tmp_path / "a.db", tmp_path / "runs")).test_client()
    answer = client.post("/recordings/1/decisions", json=decision).json
    assert answer.keys() >= {"status", "status_name", "verdict", "verdict_name", "history"}
    assert (answer["status"], answer["verdict"]) == ("dismissed", "compliant")
