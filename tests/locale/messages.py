"""Finds the messages in the source. `python -m tests.locale.messages [PATH...]` prints what the catalogues lack."""

import ast
import json
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import typer
from jinja2 import Environment, nodes

import radiocheck
from radiocheck.cli import app
from radiocheck.cli.frame import commands_under
from radiocheck.cli.usage import METAVAR_WORD, METAVARS, key_of
from radiocheck.core.catalogues import catalogue
from radiocheck.web.words import script_messages

PACKAGE = Path(radiocheck.__file__).parent
FUNCTIONS = {"tr", "label", "N_", "say", "_say", "t"}


class Message(NamedTuple):
    path: Path
    text: str
    plural: str = ""
    context: str = ""


def _texts(node: ast.expr) -> list[str]:
    if isinstance(node, ast.IfExp):
        return _texts(node.body) + _texts(node.orelse)
    return [node.value] if isinstance(node, ast.Constant) and isinstance(node.value, str) else []


def _in_python(path: Path) -> Iterator[Message]:
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Call) and node.args:
            name = getattr(node.func, "id", None) or getattr(node.func, "attr", None)
            if name in FUNCTIONS:
                assert not isinstance(node.args[0], ast.JoinedStr), f"{path}:{node.lineno}: an f-string has no key"
                named = {one.arg: "".join(_texts(one.value)) for one in node.keywords}
                for text in _texts(node.args[0]):
                    yield Message(path, text, named.get("plural", ""), named.get("context", ""))


def _in_template(path: Path) -> Iterator[Message]:
    for call in Environment().parse(path.read_text(encoding="utf-8")).find_all(nodes.Call):
        if call.args and (getattr(call.node, "name", None) or getattr(call.node, "attr", None)) in FUNCTIONS:
            named = {one.key: getattr(one.value, "value", "") for one in call.kwargs}
            first = call.args[0]
            for one in (first.expr1, first.expr2) if isinstance(first, nodes.CondExpr) else (first,):
                if isinstance(one, nodes.Const):
                    yield Message(path, one.value, named.get("plural", ""), named.get("context", ""))


def _in_script(path: Path) -> Iterator[Message]:
    if ".min." not in path.name and "vendor" not in path.parts:
        yield from (Message(path, text) for text in script_messages(path.read_text(encoding="utf-8")))


def _in_help() -> Iterator[Message]:
    path = PACKAGE / "cli" / "usage.py"
    metavars = list(METAVARS.values())
    for command in commands_under(typer.main.get_command(app)):
        yield from (Message(path, key_of(one.help)) for one in (command, *command.params))
        metavars += [param.metavar or "" for param in command.params]
    yield from (Message(path, word, context="metavar") for word in METAVAR_WORD.findall(" ".join(metavars)))


def messages() -> list[Message]:
    readers = {".py": _in_python, ".html": _in_template, ".js": _in_script}
    paths = sorted(path for path in PACKAGE.rglob("*") if path.suffix in readers)
    found = [message for path in paths for message in readers[path.suffix](path)]
    return [message for message in (*found, *_in_help()) if message.text]


def untranslated(found: list[Message]) -> list[Message]:
    known = catalogue("ru")
    return [
        one
        for one in found
        if not (entry := known.get((one.context, one.text))) or (one.plural and one.plural != entry.plural)
    ]


def blank_entry(message: Message) -> str:
    fields = {"msgctxt": message.context, "msgid": message.text, "msgid_plural": message.plural}
    lines = [f"{name} {json.dumps(text, ensure_ascii=False)}" for name, text in fields.items() if text]
    blanks = [f'msgstr[{form}] ""' for form in range(3)] if message.plural else ['msgstr ""']
    return "\n".join([*lines, *blanks, ""])


if __name__ == "__main__":
    wanted = [Path(name).resolve() for name in sys.argv[1:]] or [PACKAGE.resolve()]
    missing = [one for one in untranslated(messages()) if any(map(one.path.resolve().is_relative_to, wanted))]
    print(*dict.fromkeys(map(blank_entry, missing)), sep="\n")
