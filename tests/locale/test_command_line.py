import re

import pytest
import typer
from typer.testing import CliRunner

from radiocheck.cli import app
from radiocheck.cli.frame import commands_under
from tests.support import GOOD, objects, run

# What a user types stays as it is: commands, options and their values, formats and the names of products.
TYPED = re.compile(r"--?[a-z-]+|\{\w+\}|\S+\|\S+|[A-Z][A-Za-z_]+|\S*\d\S*|\b[a-z]+ \([а-я ]+\)|: [\w.]+(?=[;\]])")
VALUES = {"radiocheck", "tiny", "alaw", "mulaw", "gsm", "all", "tuned", "txt"}


def paths(command=None, path=()):
    command = command or typer.main.get_command(app)
    yield path
    for name, child in getattr(command, "commands", {}).items():
        yield from paths(child, (*path, name))


def invoke(*arguments):
    return CliRunner().invoke(app, list(arguments), prog_name="radiocheck")


@pytest.mark.parametrize("path", list(paths()), ids=" ".join)
def test_help_is_russian_on_every_command(path):
    done = invoke(*path, "--help", "--lang", "ru")
    names = {command.name for command in commands_under(typer.main.get_command(app))}
    assert (done.exit_code, done.output.startswith("Вызов: radiocheck")) == (0, True)
    words = re.findall("[a-z]{3,}", TYPED.sub("", " ".join(done.output.split())))
    assert set(words) - names - VALUES == set()


@pytest.mark.parametrize(
    ("arguments", "english", "russian"),
    [
        ("chek", "there is no command «chek»; perhaps check", "нет команды «chek»; возможно, check"),
        ("phrasebook lst", "perhaps list", "возможно, list"),
        ("check", "FILE is missing", "не хватает аргумента ФАЙЛ"),
        ("check a --jsn", "there is no option --jsn; perhaps --json", "нет параметра --jsn; возможно, --json"),
        ("check a --model", "--model needs a value", "после --model нужно указать значение"),
        ("check a --json=1", "--json takes no value", "--json пишется без значения"),
        ("drill --rounds 0", "--rounds needs a whole number from 1", "после --rounds нужно целое число от 1"),
        ("serve --port x", "from 0 to 65535", "от 0 до 65535"),
        ("scenarios приём жёлтый", "«жёлтый» is one word too many", "лишнее слово «жёлтый»"),
        ("phrasebook", "Commands:", "Команды:"),
    ],
)
def test_usage_errors(arguments, english, russian):
    for lang, expected in (("en", english), ("ru", russian)):
        done = invoke(f"--lang={lang}", *arguments.split())
        assert (done.exit_code, expected in done.output) == (2, True), done.output


def test_a_russian_locale_is_enough_and_json_keeps_its_words(write):
    russian = {"RADIOCHECK_LANG": "", "LC_ALL": "", "LC_MESSAGES": "", "LANG": "ru_RU.UTF-8"}
    assert "нет сценария" in run("scenarios", "чай", **russian).stderr
    [score] = objects(run("score", write("a.txt", GOOD), "--json", **russian))
    assert (score["verdict"], score["result"]) == ("compliant", "pass")


def test_doctor_takes_the_language_too(tmp_path):
    done = run("doctor", "--lang", "ru", "--device", "нет такого", RADIOCHECK_CACHE=str(tmp_path))
    rows = [re.split(" {2,}", line)[:2] for line in done.stdout.splitlines()]
    assert ["в порядке", "справочник"] in rows
    assert ["НЕПОЛАДКА", "модель"] in rows
    assert not re.search("[a-z]", str(rows))


def test_an_unknown_language_is_refused():
    done = run("devices", "--lang", "de")
    assert (done.returncode, "«de»" in done.stderr) == (2, True)
