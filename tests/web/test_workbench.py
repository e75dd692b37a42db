"""The trainee and the instructor in Chromium, in Russian, with a recording as the microphone and the real model."""

import re
import shutil
import subprocess
from contextlib import contextmanager

import numpy as np
import pytest
from playwright.sync_api import expect, sync_playwright

from radiocheck.audio.frames import RATE
from tests.support import COMMAND, SAMPLES, encode, hiss, sample
from tests.web.workbench import scenario_folder

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
FLAGS = [
    *("--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"),
    *("--no-first-run", "--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream"),
]
# Headless Chromium has no voices, so it is given one that is online and one that is not.
VOICES = """
const voices = ["online", "offline"].map((name) => ({ name, lang: "ru-RU", localService: name === "offline" }));
window.SpeechSynthesisUtterance = class { constructor(text) { this.text = text; } };
speechSynthesis.getVoices = () => voices;
speechSynthesis.speak = (one) => window.onSpoken(one.voice.name, one.text).then(one.onend);
"""
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
expect.set_options(timeout=90_000)


class Server:
    def __init__(self, folder):
        self.folder, self.address = folder, "http://127.0.0.1:0"
        self.start()

    def start(self):
        port = self.address.rpartition(":")[2]
        command = [*COMMAND, "serve", "--port", port, "--phrasebook", scenario_folder(self.folder)]
        self._process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True)
        self.address = self._process.stdout.readline().strip().rstrip("/")

    def kill(self):
        self._process.kill()
        self._process.communicate()


@pytest.fixture
def server(listener, tmp_path):
    server = Server(tmp_path)
    yield server
    server.kill()


@contextmanager
def browser_page(server, heard):
    microphone = f"--use-file-for-fake-audio-capture={encode(server.folder / 'microphone.wav', heard)}"
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM, args=[*FLAGS, microphone])
        page, trouble = browser.new_page(base_url=server.address, locale="ru-RU"), []
        page.set_default_timeout(90_000)
        page.on("pageerror", lambda error: trouble.append(error))
        page.on("request", lambda one: one.url.startswith((server.address, "data:")) or trouble.append(one.url))
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto("/")
        yield page
        browser.close()
    assert trouble == []


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def played_seconds(page):
    press(page, "Слушать")
    page.wait_for_selector("[data-clip][aria-pressed=true]")
    return page.evaluate(
        "new Promise((done) => clip.currentTime ? done(clip.duration) : clip.ontimeupdate = () => done(clip.duration))"
    )


def printed(page):
    page.evaluate("() => { window.print = () => (window.hasPrinted = true); }")
    press(page, "Печать")
    assert page.evaluate("window.hasPrinted")
    page.emulate_media(media="print")
    expect(page.locator("button:visible, input:visible, nav:visible")).to_have_count(0)
    text = page.inner_text("body")
    page.emulate_media(media="screen")
    return " ".join(text.split())


def test_a_trainee_goes_from_the_start_page_to_a_printed_sheet(server):
    # The driver says «восемьдесят» both times, and the second speed is 60.
    with browser_page(server, np.concatenate([sample("callout")[round(4.3 * RATE) :], hiss(60)])) as page:
        spoken = []
        page.expose_function("onSpoken", lambda *what: spoken.append(what))
        page.add_init_script(VOICES)
        page.get_by_text("Тренироваться").click()
        page.get_by_label("Фамилия и инициалы").fill("Лапин А. С.")
        page.get_by_label("Две скорости").check()
        page.get_by_label("Машинист", exact=True).check()
        press(page, "Начать")
        expect(page.locator(".total")).to_contain_text("незачёт")
        assert spoken[:2] == [("offline", f"Скорость по перегону {n} километров в час") for n in (80, 60)]
        expect(page.locator(".step .chip").first).to_have_text("100")
        assert 2 < played_seconds(page) < 7
        sheet = printed(page)
        assert re.search(
            r"Зачётный лист.*Две скорости · \d\d\.\d\d\.\d{4}.*незачёт.*Обучаемый Лапин А\. С\. Инструктор", sheet
        )
        page.get_by_role("link", name="Мои результаты").first.click()
        expect(page.locator("#forms .chip")).to_have_count(2)
        page.get_by_text("Отработать слабые места").click()
        page.get_by_label("С клавиатуры").check()
        press(page, "Начать")
        page.locator("[name=text]").fill("Понял")
        page.keyboard.press("Enter")
        expect(page.locator(".review")).to_contain_text("Правильный ответ")
        page.reload()
        expect(page.locator(".review")).to_contain_text("Правильный ответ")


def test_an_instructor_goes_from_the_start_page_to_a_signed_sheet(server):
    with browser_page(server, np.concatenate([sample("faulty"), hiss(120)])) as page:
        page.get_by_text("Провести занятие").click()
        page.get_by_label("Помощник: фамилия").fill("Орлов")
        page.get_by_label("Машинист: фамилия").fill("Лапин")
        press(page, "Начать занятие")
        expect(page.locator(".closing.violation")).to_be_visible()
        press(page, "Закончить занятие")
        expect(page.locator(".total")).to_contain_text("незачёт")
        assert 6 < played_seconds(page) < 14
        page.get_by_role("link", name="Группа").click()
        expect(page.locator("#weak")).to_contain_text("1 / 2")
        page.go_back()
        press(page, "Снять замечание")
        expect(page.locator("#problem")).to_contain_text("фамилию")
        page.get_by_label("Инструктор: фамилия").fill("Зуева Н. П.")
        page.get_by_placeholder("Причина").fill("сказано верно")
        press(page, "Снять замечание")
        expect(page.locator(".total")).to_have_text("100/100, зачёт")
        for choice in page.locator("[value=pass]").all():
            choice.check()
        press(page, "Записать решение")
        expect(page.locator("#signed")).to_contain_text("Зуева")
        server.kill()
        server.start()
        page.reload()
        assert re.search(
            r"Орлов зачёт Лапин зачёт.*Снято инструктором.*сказано верно.*Инструктор Зуева Н\. П\.$", printed(page)
        )


def test_an_upload_without_a_name_gets_its_score(server):
    with browser_page(server, hiss(1)) as page:
        page.goto("/practice")
        page.select_option("[name=scenario]", "entry-yellow")
        expect(page.locator("[data-scenario]:visible")).to_contain_text("Переезд свободен")
        page.set_input_files("[name=file]", SAMPLES / "compliant.txt")
        press(page, "Оценить")
        expect(page.locator(".total")).to_have_text("100/100, зачёт")
