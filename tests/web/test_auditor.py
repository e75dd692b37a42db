"""The auditor's pages through a test client. The recogniser is told what it hears."""

import io
import re
import shutil
import threading
import wave
import zipfile
from types import SimpleNamespace

import numpy as np
import pytest

from radiocheck import Checker, Options
from radiocheck.audit import batches, uploads
from radiocheck.audit.database import connect
from radiocheck.core.events import Speech
from radiocheck.web.app import create_app
from radiocheck.web.site import Site
from tests.audit.support import stored
from tests.support import FAULTY, GOOD, SAMPLES, eventually, hiss, run, sample

MESSAGE, WRONG = FAULTY.split(" / ")
RIGHT = WRONG.replace("60", "40")
NAME = "29к - 02.05.2024 09_15_00.txt"
ROSTER = "Дата;С;До;Бригада\n02.05.2024;08:00;20:00;{}"


class Hearer(Checker):
    """Hears the two turns of `faulty.ogg`, and can be held up."""

    engine = SimpleNamespace(workers=1)

    def __init__(self):
        super().__init__(Options(lang="en"))
        self.is_free, self.is_waited_for = threading.Event(), threading.Event()
        self.is_free.set()

    def hear(self, segment, *_):
        self.is_waited_for.set()
        assert self.is_free.wait(120)
        return Speech(WRONG if segment.start % 20 > 3 else MESSAGE, segment.start, segment.end)


class Auditor:
    def __init__(self, folder):
        self.root, self.db, self.data, self.checker = folder / "root", folder / "a.db", folder / "data", Hearer()
        self.root.mkdir()
        with connect(self.db, create=True):
            pass
        self.restart()

    def restart(self):
        site = Site(self.checker, self.db, self.data / "runs", (self.root.resolve(),), data=self.data)
        site.model.wait = lambda: None
        app = create_app(site)
        self.client, self.desk = app.test_client(), app.extensions["desk"]

    def settle(self):
        eventually(lambda: not self.desk.is_busy)

    def text(self, address):
        response = self.client.get(address)
        assert response.status_code == 200, response.text
        return " ".join(re.sub(r"<style>.*?</style>|<[^>]*>", " ", response.text, flags=re.S).split())

    def post(self, address, **fields):
        return self.client.post(address, json={"who": "Орлова"} | fields)

    def put(self, address, name, content):
        data = content if isinstance(content, bytes) else content.replace(" / ", "\n").encode()
        return self.client.put(address, query_string={"name": name}, data=data, headers={"Accept": "application/json"})

    def begin(self, files=(), roster=None, **fields):
        address = self.post("/audit/batches", **fields).json["address"]
        for name, content in dict(files).items():
            assert self.put(f"{address}/files", name, content).status_code == 200
        if roster:
            assert self.put(f"{address}/roster", "наряд.csv", ROSTER.format(roster)).status_code == 200
        assert self.post(f"{address}/start").status_code == 200
        return address

    def check(self, files=(), roster=None, **fields):
        address = self.begin(files, roster, **fields)
        self.settle()
        return address

    def change(self, what, **fields):
        response = self.post(f"/recordings/1/{what}", **fields)
        assert response.status_code == 200, response.text
        self.settle()
        return stored(self.db)[0]


@pytest.fixture
def auditor(tmp_path):
    auditor = Auditor(tmp_path)
    yield auditor
    auditor.checker.is_free.set()
    auditor.settle()


@pytest.fixture
def sound():
    return {"кабина.ogg": (SAMPLES / "faulty.ogg").read_bytes()}


def test_uploads_with_a_roster_that_is_then_corrected(auditor):
    address = auditor.check({NAME: FAULTY, "b.txt": GOOD, "Thumbs.db": "x"}, roster="Лобов")
    assert re.search("Done. Checked 2 of 2.*violation: 1.*no row: 1 of 2", auditor.text("/audit/batches"))
    refused = auditor.put(f"{address}/roster", r"C:\fake\r.csv", ROSTER.format("Носов").replace("08:", "88:"))
    assert refused.json["error"].startswith("r.csv:2: cannot read")
    auditor.put(f"{address}/roster", "r.csv", ROSTER.format("Носов"))
    auditor.post(f"{address}/start")
    auditor.settle()
    assert stored(auditor.db)[0]["details"]["crew"] == "Носов"


def test_a_file_sent_twice_counts_once_and_keeps_its_review(auditor):
    auditor.check({NAME: FAULTY})
    auditor.change(
        "decisions", key=re.search('data-key="(.*?)"', auditor.client.get("/queue").text)[1], decision="dismissed"
    )
    address = auditor.check({NAME: FAULTY}, roster="Лобов")
    assert [(one["verdict"], one["details"]["crew"]) for one in stored(auditor.db)] == [("compliant", "Лобов")]
    assert "have been reviewed" in auditor.client.delete(address).text
    assert auditor.client.delete(auditor.check({"other.txt": GOOD})).status_code == 200
    assert ([path.name for path in auditor.data.rglob("*.txt")], len(stored(auditor.db))) == ([NAME], 1)


def test_uploads_stay_in_their_folder_under_names_that_windows_allows(auditor):
    names = ["../../out.txt", "/etc/abs.txt", r"C:\a\con.txt", 'ab:b?"\x1b.txt', "я" * 300 + ".txt", "day/out.txt"]
    auditor.check({name: GOOD + "\n" * number for number, name in enumerate(names)})
    [folder] = (auditor.data / "uploads").iterdir()
    kept = {path.relative_to(folder).as_posix() for path in auditor.data.parent.rglob("*.txt")}
    assert kept == {"out.txt", "etc/abs.txt", "a/_con.txt", "ab_b___.txt", "я" * 96 + ".txt", "day/out.txt"}


def test_upload_limits(auditor, monkeypatch):
    address = auditor.post("/audit/batches").json["address"] + "/files"
    large = auditor.client.put(f"{address}?name=a.wav", data=b"x", environ_overrides={"CONTENT_LENGTH": "200000001"})
    assert (large.status_code, list(auditor.data.rglob("*.*"))) == (413, [])
    monkeypatch.setattr(uploads, "MOST_FILES", 2)
    assert [auditor.put(address, "a.txt", text).status_code for text in "abc"] == [200, 200, 400]
    assert "not finished. Files received: 2" in auditor.text("/audit/batches")
    assert len(list(auditor.data.rglob("a.txt"))) == 2
    monkeypatch.setattr(uploads, "MOST_FILES", 9)
    monkeypatch.setattr(uploads.shutil, "disk_usage", lambda _: SimpleNamespace(free=1000))
    assert "not enough room" in auditor.put(address, "b.txt", GOOD).json["error"]
    foreign = {"Origin": "http://other.example"}
    assert {auditor.client.open(address, method=one, headers=foreign).status_code for one in ("PUT", "DELETE")} == {403}


def test_only_folders_under_the_roots_are_read(auditor, write):
    secret, inside = write("outside/secret.txt", FAULTY), write("root/май/a.txt", GOOD).parent
    (inside / "link.txt").symlink_to(secret)
    (auditor.root / "door").symlink_to(secret.parent)
    assert ("май" in auditor.text("/audit/folders"), "door" in auditor.text("/audit/folders")) == (True, False)
    for folder in (secret.parent, auditor.root / "door", auditor.root / ".." / "outside", "май"):
        assert auditor.client.get("/audit/folders", query_string={"path": str(folder)}).status_code == 403
        assert auditor.post("/audit/batches", folder=str(folder)).status_code == 403
    address = auditor.check(folder=str(inside))
    assert [one["verdict"] for one in stored(auditor.db)] == ["compliant", "error"]
    assert auditor.put(f"{address}/files", "b.txt", GOOD).status_code == 409
    auditor.client.delete(address)
    assert (len(list(inside.iterdir())), len(stored(auditor.db))) == (2, 2)


def test_stop_and_resume(auditor, sound):
    auditor.checker.is_free.clear()
    address = auditor.begin({"a.txt": GOOD, **sound, "я.txt": FAULTY})
    auditor.checker.is_waited_for.wait(120)
    assert "Checked 1 of 3" in auditor.text("/audit/batches")
    auditor.post(f"{address}/stop")
    auditor.checker.is_free.set()
    auditor.settle()
    auditor.restart()
    assert re.search("Stopped. Checked [12] of 3", auditor.text("/audit/batches"))
    assert not auditor.desk.is_busy
    auditor.post(f"{address}/start")
    auditor.settle()
    assert [one["verdict"] for one in stored(auditor.db)] == ["compliant", "violation", "violation"]


def test_a_batch_that_keeps_being_cut_short_waits_for_a_person(auditor):
    auditor.check({NAME: FAULTY})
    states = []
    for _ in range(4):
        with connect(auditor.db) as connection:
            batches.move(connection, 1, "running", only_from=("done",))
            auditor.restart()
            auditor.settle()
            states.append(batches.get(connection, 1).state)
    assert states == ["done", "done", "done", "stopped"]


def test_a_correction_judges_again_and_keeps_the_original(auditor, sound, tmp_path):
    address = auditor.check(sound)
    report = auditor.change("corrections", turn="1", shown=WRONG, text=RIGHT, role="driver")
    assert (report["verdict"], report["utterances"][1]["text"]) == ("compliant", RIGHT)
    assert report["corrections"][0]["original"]["text"] == WRONG
    assert f"Was: «{WRONG}»" in auditor.text("/recordings/1")
    assert "Turns found: 2" in auditor.text("/search?search=сорока")
    assert "has changed" in auditor.post("/recordings/1/corrections", turn="1", shown=WRONG, text="x").json["error"]

    # New choices make a new audit, which must not lose the correction.
    with connect(auditor.db) as connection, connection:
        connection.execute("UPDATE recordings SET settings = 'older rules'")
    auditor.post(f"{address}/start")
    auditor.settle()
    assert stored(auditor.db)[0]["verdict"] == "compliant"

    archive = zipfile.ZipFile(io.BytesIO(auditor.client.get("/corrections.zip").data))
    assert "exported: 1" in run("report", "--db", auditor.db, "--tuning", tmp_path / "tune").stdout
    text, clip = sorted((tmp_path / "tune").iterdir())
    assert (text.stem, text.read_text(encoding="utf-8").strip(), archive.read(clip.name)) == (
        clip.stem,
        RIGHT,
        clip.read_bytes(),
    )
    with wave.open(str(clip)) as wav:
        said = report["utterances"][1]
        assert wav.getnframes() / wav.getframerate() == pytest.approx(said["end"] - said["start"], abs=0.05)

    report = auditor.change("corrections", turn="1")
    assert (report["verdict"], len(report["corrections"][0]["changes"])) == ("violation", 2)
    run("report", "--db", auditor.db, "--tuning", tmp_path / "tune")
    assert list((tmp_path / "tune").iterdir()) == []


def test_a_corrected_role_and_a_gap_teach_nothing(auditor, sound):
    auditor.check(sound)
    report = auditor.change("corrections", turn="0", text=MESSAGE, role="informer")
    assert (report["utterances"][0]["role"], report["corrections"][0]["changes"][0]["text"]) == ("informer", None)
    report = auditor.change("corrections", turn="1", text="Вижу [неразборчиво]")
    assert report["utterances"][1]["intelligible"] is False
    assert auditor.client.get("/corrections.zip").status_code == 404
    assert "Corrected turns: 2" in auditor.text("/corrections")


def test_a_correction_outlives_a_server_that_died_before_judging(auditor, monkeypatch):
    auditor.check({NAME: FAULTY})
    monkeypatch.setattr(auditor.desk, "wake", lambda: None)
    assert auditor.change("corrections", turn="1", text=RIGHT)["verdict"] == "violation"
    assert "being judged again" in auditor.text("/recordings/1")
    auditor.restart()
    auditor.settle()
    assert stored(auditor.db)[0]["verdict"] == "compliant"


def test_a_correction_is_judged_by_the_profile_of_its_audit(auditor, write):
    profile = write("p.yaml", "version: 1\nrules: {informal-word: off}")
    run("audit", write("root/a.txt", FAULTY).parent, "--db", auditor.db, "--profile", profile)
    kept = shutil.move(profile, profile.with_name("away"))
    auditor.change("corrections", turn="1", text=f"{RIGHT}, спасибо")
    assert re.search("could not be judged again.*p.yaml", auditor.text("/recordings/1"))
    shutil.move(kept, profile)
    assert auditor.change("state")["verdict"] == "compliant"


def test_a_channel_is_shown_played_and_corrected_alone(auditor):
    talk = np.concatenate([hiss(20), sample("faulty")])
    other = np.concatenate([sample("callout"), hiss(40, seed=1)])[: len(talk)]
    logger = io.BytesIO()
    with wave.open(logger, "wb") as wav:
        wav.setparams((4, 2, 16_000, 0, "NONE", ""))
        wav.writeframes((np.stack([other, 0 * talk, 0 * talk, talk], 1) * 32_000).astype("<i2").tobytes())
    auditor.check({"logger.wav": logger.getvalue()})
    assert re.search("Channel 1 .* Channel 4 ", auditor.text("/recordings/1"))
    clips = [auditor.client.get(f"/recordings/1/clip?start=21&end=23&talk=channel {n}").data for n in (1, 4)]
    likeness = [np.corrcoef(np.frombuffer(clip[44:], "<i2"), talk[21 * 16_000 : 23 * 16_000])[0, 1] for clip in clips]
    assert likeness == pytest.approx([0, 1], abs=0.2)
    said = stored(auditor.db)[0]["utterances"]
    reply = next(index for index, one in enumerate(said) if (one["talk"], one["text"]) == ("channel 4", WRONG))
    report = auditor.change("corrections", turn=str(reply), text=RIGHT)
    assert {one["talk"] for one in report["findings"]} == {"channel 1"}


def test_a_missed_finding_is_added_counted_and_can_be_dismissed(auditor):
    auditor.check({NAME: GOOD})
    finding = {"code": "informal-word", "turn": "1", "heard": "Вижу", "role": "driver"}
    for change in (
        {"heard": " "},
        {"code": "not-heard"},
        {"turn": "9"},
        {"turn": None, "time": "0:03"},
        {"degree": "7"},
        {"who": ""},
    ):
        assert auditor.post("/recordings/1/findings", **finding | change).status_code == 400
    report = auditor.change("findings", **finding)
    assert (report["verdict"], report["exchanges"][0]["verdict"], report["decisions"][0]["added"]) == (
        "violation",
        "violation",
        True,
    )
    assert "already has" in auditor.post("/recordings/1/findings", **finding).json["error"]
    assert "«Вижу» in service talk" in auditor.text("/act?recording=1")
    assert (
        auditor.change("decisions", key=report["decisions"][0]["finding"], decision="dismissed")["verdict"]
        == "compliant"
    )


def test_a_finding_where_no_turn_was_found(auditor, sound):
    auditor.check(sound)
    added = auditor.change("findings", code="no-call", time="0:14")["findings"][-1]
    assert (added["code"], added["start"], added["utterance"]) == ("no-call", 14, None)
    assert auditor.post("/recordings/1/findings", code="no-call", time="5:00").status_code == 400


def test_an_act_holds_only_what_a_reviewer_upheld(auditor):
    auditor.check({NAME: FAULTY, NAME.replace("09_", "10_"): "Внимание, впереди переезд / Понял"}, roster="Лобов")
    act = auditor.text("/act?crew=Лобов")
    assert ("not in this act: 2" in act, "No violations were found" in act, "«60»" in act) == (True, False, False)
    auditor.change(
        "decisions",
        key=re.search('data-key="(.*?)"', auditor.client.get("/recordings/1").text)[1],
        decision="confirmed",
    )
    act = auditor.text("/act?crew=Лобов&code=no-call")
    for words in (
        "upheld: 1",
        "02.05.2024 29к - 02.05.2024 09_15_00.txt, line 2",
        "«60»",
        "table 1, row 24",
        "not in this act: 1",
        "Орлова name",
        "SHA-256",
    ):
        assert words in act
    assert "Лобов 02.05.2024 2 1 1" in auditor.text("/acts")


def test_an_upheld_finding_that_is_gone_is_shown_and_bars_a_clean_act(auditor):
    auditor.check({NAME: FAULTY})
    key = re.search('data-key="(.*?)"', auditor.client.get("/queue").text)[1]
    auditor.change("decisions", key=key, decision="confirmed", comment="слышно ясно")
    assert auditor.change("corrections", turn="1", text=RIGHT)["verdict"] == "compliant"
    for page in ("/queue", "/act?recording=1"):
        assert "no longer makes: 1" in auditor.text(page)
    assert "No violations were found" not in auditor.text("/act?recording=1")
    assert all("upheld. слышно ясно" in auditor.text(page) for page in ("/strays", "/recordings/1"))
    auditor.change(
        "decisions", key=re.search('data-key="(.*?)"', auditor.client.get("/strays").text)[1], decision="dismissed"
    )
    assert "No violations were found" in auditor.text("/act?recording=1")


def test_search_ignores_endings_and_the_spelling_of_numbers(auditor):
    auditor.check(
        {
            "a.txt": "ДСП: Машинист поезда две тысячи триста восемнадцать / Машинист: Тормоза опробованы, <b>23180</b>",
            "b.txt": GOOD,
        }
    )
    counts = {
        "2318": 1,
        "тормозов": 1,
        "опроб": 1,
        "ЖЕЛТОГО шестьдесят": 2,
        "жёлтый тормоз": 0,
        "6": 0,
        "%": 0,
        "2318&role=driver": 0,
    }
    assert {
        words: auditor.client.get(f"/search?search={words}").text.count('class="hit"') for words in counts
    } == counts
    assert "<mark>две тысячи триста восемнадцать</mark>" in auditor.client.get("/search?search=2318").text
    assert "<b>23180" not in auditor.client.get("/search?search=23180").text


@pytest.mark.parametrize(
    "page", ["audit", "audit/batches", "queue", "recordings", "search", "acts", "charts", "corrections", "strays"]
)
def test_an_empty_audit_has_every_page_in_russian(auditor, page):
    assert not re.findall("[a-z]{4,}", re.sub("radiocheck( tune)?|English|Excel", "", auditor.text(f"/{page}?lang=ru")))
