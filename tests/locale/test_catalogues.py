import ctypes
from collections import defaultdict
from string import Formatter
from types import SimpleNamespace

import pytest

from radiocheck import Options
from radiocheck.core import catalogues
from radiocheck.core.catalogues import Entry, entries, files
from radiocheck.core.labels import label, speaking, system_language, tr
from tests.locale.escapes import escapes
from tests.locale.messages import messages, untranslated

SAMPLE = r"""
msgid ""
msgstr "Language: ru\n"

# A comment.
msgid "{n} file"
msgid_plural "{n} files"
msgstr[0] "{n} файл"
msgstr[1] "{n} файла"
msgstr[2] "{n} файлов"

msgctxt "verb"
msgid ""
"Say \"one\"\n"
"again"
msgstr "Повторите"

#~ msgid "Gone"
#~ msgstr "Нет"
"""


def fields(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name}


def test_no_message_is_untranslated():
    found = messages()
    assert {one.path.suffix for one in found} >= {".py", ".html"}
    assert [f"{one.path.name}: {one.text}" for one in untranslated(found)] == []


def test_no_english_skips_the_catalogues():
    assert escapes() == []


def test_english_that_skips_the_catalogues_is_found(write):
    source = """
class Refusal(RadiocheckError): ...
def command(name, entry):
    hint = "try again"
    print(tr("Saved"), f"radiocheck drill --topic {name}", Text(name, "bold red"))
    entry.fail(tr("Empty") + f"; {hint}")
    raise Refusal(f"{name}: not found" if name else tr("Nothing"))
"""
    write("package/page.html", '<p title="A hint">{{ t("Fine") }} Stray <code>words here</code></p>')
    found = [line.split(": ", 1)[1] for line in escapes(write("package/a.py", source).parent)]
    assert found == ["try again", ": not found", "A hint", "Stray"]


@pytest.mark.parametrize("path", files("ru"), ids=lambda path: path.name)
def test_translations_are_whole_and_keep_their_values(path):
    for one in entries(path):
        assert len(one.translations) == (3 if one.plural else 1), one.text
        for translation in one.translations:
            assert translation, one.text
            assert fields(translation) - {"n"} == fields(one.plural or one.text) - {"n"}, one.text


def test_areas_agree_on_a_message():
    wordings = defaultdict(dict)
    for path in files("ru")[1:]:
        for one in entries(path):
            wordings[one.context, one.text][one.translations] = path.name
    assert {key: found for key, found in wordings.items() if len(found) > 1} == {}


def test_po_syntax(write):
    assert list(entries(write("sample.po", SAMPLE.replace("\n", "\r\n").encode()))) == [
        Entry("", "{n} file", "{n} files", ("{n} файл", "{n} файла", "{n} файлов")),
        Entry("verb", 'Say "one"\nagain', "", ("Повторите",)),
    ]


def test_plurals(write, monkeypatch):
    known = {(one.context, one.text): one for one in entries(write("sample.po", SAMPLE.encode()))}
    monkeypatch.setattr(catalogues, "catalogue", lambda lang: known)
    said = [label("{n} file", "ru", plural="{n} files", n=n) for n in (0, 1, 2, 5, 11, 21, 112, 1.5)]
    assert ", ".join(said) == "0 файлов, 1 файл, 2 файла, 5 файлов, 11 файлов, 21 файл, 112 файлов, 1.5 файла"
    assert [tr("{n} file", plural="{n} files", n=n) for n in (1, 21)] == ["1 file", "21 files"]


def test_a_request_speaks_its_own_language():
    with speaking("ru"):
        assert tr("pass") == "зачёт"
    assert tr("pass") == "pass"


@pytest.mark.parametrize(
    ("variables", "setting", "expected"),
    [
        ({"LANG": "ru_RU.UTF-8"}, None, "ru"),
        ({"LANG": "ru_RU.UTF-8", "RADIOCHECK_LANG": "en"}, None, "en"),
        ({"LANG": "en_US.UTF-8", "LC_ALL": "ru_UA"}, None, "ru"),
        ({"LANG": "rue_UA"}, None, "en"),
        ({}, "Russian_Russia", "ru"),
        ({}, "English_United States", "en"),
        ({}, None, "en"),
    ],
)
def test_the_language_follows_the_system(monkeypatch, variables, setting, expected):
    for name in ("RADIOCHECK_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    monkeypatch.setattr("locale.getlocale", lambda: (setting, "1251"))
    assert system_language() == expected


@pytest.mark.parametrize(("display", "expected"), [(0x419, "ru"), (0x409, "en")])
def test_windows_is_asked_for_its_display_language(monkeypatch, display, expected):
    for name in ("RADIOCHECK_LANG", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)
    kernel = SimpleNamespace(GetUserDefaultUILanguage=lambda: display)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    monkeypatch.setattr("locale.getlocale", lambda: ("English_United States", "1252"))
    monkeypatch.setattr("sys.platform", "win32")
    assert Options().language == expected
