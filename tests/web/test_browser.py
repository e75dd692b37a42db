"""The auditor in Chromium, in Russian, against a real server with the real model."""

import os
import re
import shutil
import subprocess

import openpyxl
import pytest
from playwright.sync_api import expect, sync_playwright

from tests.audit.support import stored
from tests.support import COMMAND, FAULTY, SAMPLES, eventually

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
QUIET = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    "--no-first-run",
]
DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.getElementById("drop").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""
pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs Chromium")
expect.set_options(timeout=90_000)


class Server:
    def __init__(self, folder):
        self.root, self.db, self.address = folder / "записи", folder / "data" / "audit.db", "http://127.0.0.1:0"
        self.root.mkdir()
        self.start()

    def start(self):
        command = [*COMMAND, "serve", "--port", self.address.rpartition(":")[2], "--root", self.root]
        variables = os.environ | {"RADIOCHECK_DATA": str(self.db.parent)}
        self._process = subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=variables)
        self.address = self._process.stdout.readline().strip().rstrip("/")

    def kill(self):
        self._process.kill()
        self._process.communicate()


@pytest.fixture
def server(tmp_path, listener):
    server = Server(tmp_path)
    yield server
    server.kill()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture
def page(browser, server):
    page, trouble = browser.new_page(base_url=server.address, locale="ru-RU"), []
    page.set_default_timeout(90_000)
    page.on("pageerror", lambda error: trouble.append(error))
    page.on("request", lambda one: one.url.startswith((server.address, "data:", "file:")) or trouble.append(one.url))
    yield page
    page.close()
    assert trouble == []


def press(scope, name):
    scope.get_by_role("button", name=name).or_(scope.get_by_role("link", name=name)).first.click()


def test_from_the_start_page_to_a_printed_act(page, server, tmp_path):
    (server.root / "май").mkdir()
    shutil.copy(SAMPLES / "faulty.ogg", server.root / "май" / "29к - 02.05.2024 09_15_00.ogg")
    book = openpyxl.Workbook()
    for row in (["Дата", "Время явки", "Время сдачи", "Машинист"], ["02.05.2024", "8:00", "20:00", "Лобов"]):
        book.active.append(row)
    book.save(tmp_path / "наряд.xlsx")

    page.goto("/")
    press(page, "Проверить записи")
    for name in ("Выбрать папку", "май"):
        press(page, name)
    expect(page.locator("#folders")).to_contain_text("Файлов в этой папке: 1")
    press(page, "Выбрать эту папку")
    with page.expect_file_chooser() as chooser:
        press(page, "Выбрать наряд")
    chooser.value.set_files(tmp_path / "наряд.xlsx")
    press(page, "Начать проверку")
    # Loading the model alone takes far longer than this.
    expect(page.get_by_role("button", name="Остановить")).to_be_visible()
    server.kill()
    assert stored(server.db) == []
    server.start()
    page.reload()
    expect(page.locator(".batch")).to_contain_text(re.compile("Готово.*Найдено в наряде записей: 1 из 1", re.S))

    press(page, "Разобрать замечания")
    press(page, "09_15_00.ogg")
    expect(page.locator("#wave")).to_have_attribute("d", re.compile("M1199"))
    page.locator("#timeline .said").last.click()
    page.select_option("#speed", "2")
    page.check("#loop")
    page.locator("#gain").fill("12")
    player = page.locator("#player")
    eventually(lambda: player.evaluate("(audio) => audio.currentTime > 0"))
    speed, is_looped, seconds = player.evaluate("(audio) => [audio.playbackRate, audio.loop, audio.duration]")
    assert (speed, is_looped, 4 < seconds < 8) == (2, True, True)

    page.fill("#who", "Орлова")
    reply = page.locator("#turn-1")
    heard = reply.locator(".words").inner_text().strip()
    press(reply, "Исправить")
    page.fill("#correction textarea", "Вижу жёлтый входной, скорость не более семидесяти километров в час.")
    press(page, "Сохранить и оценить заново")
    mismatch = page.locator(".finding", has_text=re.compile("Повторено.*(70|семидесяти)"))
    press(mismatch, "Подтвердить")
    expect(mismatch.locator(".status")).to_have_text("подтверждено")
    expect(reply).to_contain_text(f"Было: «{heard}»")
    press(reply, "Добавить замечание")
    page.select_option("#addition [name=code]", "informal-word")
    page.get_by_label("Что сказано неверно").fill("ладно")
    page.get_by_role("button", name="Добавить", exact=True).click()
    expect(page.locator(".finding", has_text="добавлено проверяющим")).to_be_visible()

    press(page, "Акты")
    press(page, "Составить акт")
    page.evaluate("() => { window.print = () => (document.body.dataset.printed = 'yes'); }")
    press(page, "Напечатать акт")
    expect(page.locator("body")).to_have_attribute("data-printed", "yes")
    page.emulate_media(media="print")
    printed = page.locator("body").inner_text()
    for words in (
        "Лобов",
        "проверяющим: 2",
        "02.05.2024 09:15:0",
        "табл. 1, строка 24",
        "«ладно»",
        "Орлова",
        "подпись",
    ):
        assert words in printed
    assert ("Напечатать" in printed, page.pdf(format="A4").count(b"/Type /Page\n")) == (False, 1)


def test_a_dropped_file_is_reviewed_by_keyboard_and_exported(page, server, tmp_path):
    page.goto("/audit")
    for name, text in (("a.txt", FAULTY.replace(" / ", "\n")), ("b.txt", "Внимание, впереди переезд\nПонял")):
        page.evaluate(DROP, [name, text])
    expect(page.locator("#source")).to_contain_text("Выбрано файлов: 2")
    press(page, "Начать проверку")
    expect(page.locator(".batch")).to_contain_text("Готово")

    page.goto("/queue?code=readback-mismatch")
    press(page, "Отклонить")
    expect(page.locator("#problem")).to_contain_text("впишите свою фамилию")
    page.keyboard.type("Орлова")
    page.locator("h1").click()
    for key in "jm":
        page.keyboard.press(key)
    page.keyboard.type("<b>шум</b>")
    page.keyboard.press("Escape")
    page.keyboard.press("d")
    expect(page.locator(".history")).to_contain_text("отклонено. <b>шум</b>")
    report = stored(server.db)[0]
    assert (report["verdict"], report["decisions"][0]["who"]) == ("compliant", "Орлова")
    page.keyboard.press("u")
    expect(page.locator(".status")).to_have_text("установлено")

    page.goto("/charts")
    with page.expect_download() as download:
        press(page, "HTML")
    download.value.save_as(tmp_path / "report.html")
    page.goto((tmp_path / "report.html").as_uri())
    expect(page.locator("#by-rule .bar")).to_have_count(2)
    page.select_option("[name=title]", "Нет повторения")
    expect(page.locator("#findings tr[data-degree]:visible")).to_have_count(1)
