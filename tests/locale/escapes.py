"""Finds English that reaches a user without passing a catalogue. `python -m tests.locale.escapes` lists it."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

from tests.locale.messages import FUNCTIONS, PACKAGE

_SHOWING = {"print", "input", "fail", "_fail", "abort", "flash", "Text", "assemble", "echo"}
_STYLE = re.compile(r"((bold|dim|underline|red|green|yellow|black|cyan|magenta|white|on|reverse) ?)+")
# Commands, options, variables, file names and formats are the same in every language.
_NEUTRAL = re.compile(
    r"radiocheck( [a-z]+)?|--?[a-z-]+|\S+[./_=]\w\S*|\b[A-Z][A-Z\d]+\b|&\w+;|https?://|Ctrl|Excel|Whisper"
)
_MARKUP = re.compile(r"<(script|style|code|kbd|pre)\b.*?</\1>|<[^>]*>", re.S)
_JINJA = re.compile(r"{{.*?}}|{%.*?%}|{#.*?#}", re.S)
# Blocks and macros that give an id or a tag's attributes.
_NAMING_BLOCK = re.compile(r'{% block (?!title)\w+ %}[a-z-]+{% endblock %}|[\w-]+="[^"<]*"(?![^<]*>)')
_SHOWN_ATTRIBUTE = re.compile(r'\b(?:title|placeholder|aria-label|alt)="([^"]*)"')


def is_english(text: str) -> bool:
    return bool(re.search("[A-Za-z]{3,}", _NEUTRAL.sub("", text))) and not _STYLE.fullmatch(text)


def _name(node: ast.expr) -> str:
    return getattr(node, "id", None) or getattr(node, "attr", "")


def _literals(node: ast.expr, assigned: dict[str, list[ast.expr]]) -> Iterator[str]:
    """The fixed text that an expression puts into its value."""
    children: list[ast.expr] = []
    match node:
        case ast.Constant(value=str(text)):
            yield text
        case ast.JoinedStr(values=values) | ast.BoolOp(values=values) | ast.Tuple(elts=values):
            children = values
        case ast.FormattedValue(value=value):
            children = [value]
        case ast.BinOp(left=left, right=right) | ast.IfExp(body=left, orelse=right):
            children = [left, right]
        case ast.Call(func=ast.Attribute(value=value, attr="format" | "strip" | "join")):
            children = [value]
        case ast.Name(id=name):
            children, assigned = assigned.get(name, []), {}
    for child in children:
        yield from _literals(child, assigned)


def _user_errors(trees: list[ast.Module]) -> set[str]:
    classes = [node for tree in trees for node in ast.walk(tree) if isinstance(node, ast.ClassDef)]
    names = {"RadiocheckError", "TemplateError"}
    while more := {one.name for one in classes if names & set(map(_name, one.bases))} - names:
        names |= more
    return names


def in_python(tree: ast.Module, showing: set[str]) -> Iterator[tuple[int, str]]:
    for function in (node for node in ast.walk(tree) if isinstance(node, ast.FunctionDef)):
        assigned: dict[str, list[ast.expr]] = {}
        for node in (*tree.body, *ast.walk(function)):
            if isinstance(node, ast.Assign) and isinstance(node.targets[0], ast.Name):
                assigned.setdefault(node.targets[0].id, []).append(node.value)
        for call in ast.walk(function):
            if isinstance(call, ast.Call) and _name(call.func) in showing - FUNCTIONS:
                texts = (text for argument in call.args for text in _literals(argument, assigned))
                yield from ((call.lineno, text) for text in texts if is_english(text))


def in_template(source: str) -> Iterator[str]:
    page = _JINJA.sub(" ", _NAMING_BLOCK.sub("", source))
    texts = [*_SHOWN_ATTRIBUTE.findall(page), *_MARKUP.sub("\n", page).splitlines()]
    yield from (text.strip() for text in texts if is_english(text))


def escapes(package: Path = PACKAGE) -> list[str]:
    trees = {path: ast.parse(path.read_text(encoding="utf-8")) for path in sorted(package.rglob("*.py"))}
    showing = _SHOWING | _user_errors(list(trees.values()))
    found = [
        f"{path.relative_to(package).as_posix()}:{line}: {text}"
        for path, tree in trees.items()
        for line, text in in_python(tree, showing)
    ]
    for path in sorted(package.rglob("*.html")):
        texts = in_template(path.read_text(encoding="utf-8"))
        found += [f"{path.relative_to(package).as_posix()}: {text}" for text in texts]
    return list(dict.fromkeys(found))


if __name__ == "__main__":
    print(*escapes(), sep="\n")
