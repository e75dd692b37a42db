"""`radiocheck serve` itself: its defaults, its token and the model's first download."""

import queue
from pathlib import Path
from urllib.parse import quote

import pytest
from werkzeug.exceptions import Forbidden

from radiocheck import RadiocheckError
from radiocheck.web.app import create_app
from radiocheck.web.guard import allowed_roots
from radiocheck.web.site import Site
from tests.support import eventually


@pytest.mark.parametrize("token", ["a+long+enough+secret", "длинный-секретный-ключ", "100%25&sure=yes; really"])
def test_a_token_works_pasted_or_encoded(bench, token):
    app = create_app(bench.site, "0.0.0.0", token)
    # A browser encodes only what cannot stand in an address.
    for spelling in (quote(token, safe="+%&=;"), quote(token, safe="")):
        client = app.test_client()
        assert client.get("/start", environ_overrides={"QUERY_STRING": f"token={spelling}"}).location == "/start"
        assert client.get("/trainee").status_code == 200
    assert app.test_client().get(f"/start?token={quote(token[:-1])}").status_code == 401


def test_the_user_s_folder_is_open_only_on_loopback(tmp_path):
    assert allowed_roots([], "127.0.0.1") == (Path.home().resolve(),)
    assert allowed_roots([], "0.0.0.0") == allowed_roots([], "127.0.0.1", ["class.example"]) == ()
    with pytest.raises(RadiocheckError, match="no such folder"):
        allowed_roots([tmp_path / "absent"], "127.0.0.1")


def test_a_path_must_lie_under_a_root(checker, tmp_path):
    root = tmp_path.resolve() / "root"
    root.mkdir()
    (root / "link").symlink_to(tmp_path)
    site = Site(checker, None, tmp_path, (root,))
    assert site.allowed(root / "may") == root / "may"
    for path in (root / "..", root / "link", f"{root}2", "root", f"{root}/\0"):
        with pytest.raises(Forbidden):
            site.allowed(path)


def test_the_first_download_shows_its_progress_and_its_failure(bench, monkeypatch, tmp_path):
    monkeypatch.setenv("RADIOCHECK_CACHE", str(tmp_path / "cache"))
    failures = queue.SimpleQueue()

    def download(_model, on_progress):
        on_progress("download", 250_000_000, 967_000_000)
        raise failures.get()

    monkeypatch.setattr("radiocheck.web.model.ensure_model", download)
    assert "data-fetch" in bench.get("/").text
    bench.post("/model")
    eventually(lambda: "250 / 967" in bench.get("/model").text)
    failures.put(RadiocheckError("no network"))
    assert "data-retry" in eventually(lambda: "no network" in (page := bench.get("/model").text) and page)


@pytest.mark.parametrize(
    "address",
    ["/", "/trainee", "/trainee/cards", "/practice", "/trainee/history", "/live", "/live/runs", "/live/class"],
)
def test_pages_open_in_russian_with_no_data(bench, address):
    response = bench.client.get(address, headers={"Accept-Language": "ru"})
    assert (response.status_code, "Обучаемый" in response.text) == (200, True)
