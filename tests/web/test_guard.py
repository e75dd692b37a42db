import io

import pytest

from radiocheck import RadiocheckError
from radiocheck.web.app import create_app
from radiocheck.web.site import Site
from tests.support import run

TOKEN = "a-long-enough-secret"
DECISION = {"key": "readback-mismatch|line 2|40", "decision": "dismissed", "who": "Орлова"}


@pytest.fixture
def site(checker, shift, tmp_path):
    run("audit", shift, "--db", tmp_path / "a.db")
    return Site(checker, tmp_path / "a.db", tmp_path / "runs")


@pytest.fixture
def client(site):
    return create_app(site).test_client()


def test_another_address_needs_a_token(site):
    with pytest.raises(RadiocheckError, match="--token"):
        create_app(site, "0.0.0.0")
    client = create_app(site, "0.0.0.0", TOKEN).test_client()
    assert [client.get(page).status_code for page in ("/", "/static/site.css", "/?token=wrong")] == [401] * 3
    assert client.get("/", headers={"Authorization": f"Bearer {TOKEN}"}).status_code == 200
    assert client.get(f"/charts?token={TOKEN}").location == "/charts"
    assert client.get("/charts").status_code == 200


def test_a_foreign_host_is_refused(client):
    statuses = [
        client.get("/", headers={"Host": host}).status_code
        for host in ("other.example", "localhost.example:80", "[::1]:80")
    ]
    assert statuses == [403, 403, 200]


@pytest.mark.parametrize(
    "headers",
    [
        {"Origin": "http://other.example"},
        {"Origin": "null"},
        {"Origin": "http://localhost:81"},
        {"Sec-Fetch-Site": "cross-site"},
    ],
)
def test_a_cross_site_write_is_refused(client, headers):
    assert client.post("/recordings/1/decisions", json=DECISION, headers=headers).status_code == 403
    assert (
        client.post("/recordings/1/decisions", json=DECISION, headers={"Origin": "http://localhost"}).json["verdict"]
        == "compliant"
    )


@pytest.mark.parametrize("change", [{"who": " "}, {"decision": "maybe"}, {"key": "gone"}, {"comment": ["x"]}])
def test_a_bad_decision_is_explained(client, change):
    response = client.post("/recordings/1/decisions", json=DECISION | change)
    assert (response.status_code, list(response.json)) == (400, ["error"])


def test_only_audited_audio_is_served(checker, recorded_shift, tmp_path):
    run("audit", recorded_shift / "кабина 1.ogg", "--db", tmp_path / "a.db")
    client = create_app(Site(checker, tmp_path / "a.db", tmp_path)).test_client()
    assert client.get("/recordings/1/clip?start=1&end=2").data[:4] == b"RIFF"
    assert [
        client.get(page).status_code
        for page in ("/recordings/2/clip", "/recordings/1/clip?start=nan", "/static/../app.py")
    ] == [404, 400, 404]
    (recorded_shift / "кабина 1.ogg").write_bytes(b"something else")
    assert client.get("/recordings/1/clip").status_code == 409


def test_an_upload_is_limited(client):
    too_large = client.post(
        "/practice", data={"file": (io.BytesIO(b"x"), "a.wav")}, environ_overrides={"CONTENT_LENGTH": "200000001"}
    )
    assert (too_large.status_code, "200 MB" in too_large.text) == (413, True)
    assert "a.wav: the file is empty" in client.post("/practice", data={"file": (io.BytesIO(), "../a.wav")}).text


def test_filters_and_search(client):
    counts = {"": 2, "?search=ЖЕЛТЫЙ": 1, "?code=no-readback": 1, "?degree=3": 0, "?since=2024-05-02": 1}
    assert {query: client.get(f"/{query}").text.count("<article") for query in counts} == counts
    assert client.get("/?since=soon").status_code == 400
