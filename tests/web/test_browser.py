"""The pages in Chromium, against a real server."""

import re
import shutil
import subprocess

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support import COMMAND, SAMPLES, objects, run

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
expect.set_options(timeout=90_000)


@pytest.fixture(scope="module")
def served(tmp_path_factory, listener):
    folder = tmp_path_factory.mktemp("served")
    run("audit", SAMPLES / "faulty.ogg", SAMPLES / "emergency.txt", "--db", folder / "a.db")
    command = [*COMMAND, "serve", "--db", folder / "a.db", "--port", "0", "--runs", folder / "runs"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        yield server.stdout.readline().strip(), folder
        server.terminate()


@pytest.fixture
def page(served):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)
        page, trouble = browser.new_page(base_url=served[0], locale="en-GB"), []
        page.set_default_timeout(90_000)
        page.on("pageerror", lambda error: trouble.append(error))
        page.on(
            "request",
            lambda request: request.url.startswith((served[0], "data:", "file:")) or trouble.append(request.url),
        )
        yield page
        browser.close()
    assert trouble == []


def has_played(page, selector):
    page.evaluate(
        "(s) => new Promise((done) => document.querySelector(s).addEventListener('timeupdate', done))", selector
    )
    return page.locator(selector).first.evaluate("(audio) => audio.duration")


def test_a_clip_plays_from_the_timeline(page):
    page.goto("/?status=all")
    page.get_by_role("link", name="faulty.ogg").click()
    expect(page.locator("#wave")).to_have_attribute("d", re.compile("M1199"))
    expect(page.locator(".beside mark")).to_have_text("шестидесяти")
    page.locator("#timeline .said").last.click()
    assert 4 < has_played(page, "#player") < 8


def test_a_decision_by_keyboard_reaches_the_report(page, served):
    page.goto("/?code=readback-mismatch")
    page.fill("#who", "Орлова")
    page.locator("h1").click()
    for key in "jm":
        page.keyboard.press(key)
    page.keyboard.type("<b>шум</b>")
    page.keyboard.press("Escape")
    page.keyboard.press("d")
    expect(page.locator(".history")).to_contain_text("dismissed. <b>шум</b>")
    report = objects(run("report", "--db", served[1] / "a.db", "--json"))[-1]
    assert (report["verdict"], report["decisions"][0]["who"]) == ("compliant", "Орлова")
    page.keyboard.press("u")
    expect(page.locator(".status")).to_have_text("confirmed")


def test_an_upload_gets_its_score_with_clips(page):
    page.goto("/practice?lang=ru")
    page.select_option("[name=scenario]", "entry-yellow")
    expect(page.get_by_text("Переезд свободен").locator("visible=true")).to_have_count(1)
    page.set_input_files("[name=file]", SAMPLES / "compliant.ogg")
    page.get_by_role("button", name="Оценить").click()
    expect(page.locator(".total")).to_have_text("100/100, зачёт")
    page.locator("audio").first.evaluate("(audio) => { audio.muted = true; audio.play(); }")
    assert has_played(page, "audio") > 2


def test_the_console_shows_a_cab_as_it_talks(page, served):
    page.goto("/live")
    expect(page.locator("#cabs")).to_contain_text("No cab is running")
    command = [
        *COMMAND,
        "live",
        "--replay",
        SAMPLES / "emergency.ogg",
        "--name",
        "Кабина 7",
        "--runs",
        served[1] / "runs",
    ]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as live:
        expect(page.locator(".cab:has(meter) .emergency").first).to_contain_text("Внимание")
        live.terminate()
    expect(page.locator(".cab")).to_contain_text("ended")


def test_the_exported_page_has_charts_and_filters(page, served, tmp_path):
    page.goto("/charts")
    with page.expect_download() as download:
        page.get_by_role("link", name="HTML").click()
    download.value.save_as(tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator("#by-rule .bar")).to_have_count(2)
    page.select_option("[name=title]", "No acknowledgement")
    expect(page.locator("#findings tr[data-degree]:visible")).to_have_count(1)
