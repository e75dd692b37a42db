"""Help pages and usage errors. A command's docstring, `help=` and metavar are keys of the catalogues as they stand."""

import difflib
import inspect
import re
import shutil
import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, get_args, get_type_hints

from radiocheck.core.labels import N_, tr
from radiocheck.core.printable import printable

METAVAR_WORD = re.compile(r"[A-Z]{2,}")
METAVARS = {int: "NUMBER", float: "NUMBER", Path: "PATH", str: "VALUE"}
_HELP, _LANG = N_("Show this help."), N_("The language of messages. Default: the system's.")
_WIDEST_PAGE, _WIDEST_TERM = 100, 28


def help_page(context: Any) -> str:
    command, width = context.command, min(_WIDEST_PAGE, max(60, shutil.get_terminal_size().columns - 1))
    params = _shown(command)
    options = [(_term(command, one), _description(one)) for one in params if not _is_argument(one)]
    if not any("--lang" in one.opts for one in params):
        options.append(("--lang ru|en", tr(_LANG)))
    sections = {
        tr("Arguments"): [(_metavar(command, one), _description(one)) for one in params if _is_argument(one)],
        tr("Options"): [*options, ("--help", tr(_HELP))],
        tr("Commands"): [
            (name, re.split(r"(?<=\.) ", tr(key_of(child.help)))[0])
            for name, child in getattr(command, "commands", {}).items()
            if not child.hidden
        ],
    }
    about = textwrap.fill(tr(key_of(command.help)), width, initial_indent="  ", subsequent_indent="  ")
    tables = ["\n".join([f"{title}:", *_table(rows, width)]) for title, rows in sections.items() if rows]
    return "\n\n".join([_usage(context), about, *tables])


def key_of(text: str | None) -> str:
    return " ".join((text or "").split())


def complaint(error: Any) -> str:
    context = error.ctx
    if type(error).__name__ == "NoArgsIsHelpError":
        return help_page(context)
    cause = f"{tr('Error')}: {printable(_cause(error))}"
    if context is None:
        return cause
    return f"{_usage(context)}\n{tr('Help: {command} --help', command=context.command_path)}\n\n{cause}"


def _cause(error: Any) -> str:
    kind, message = type(error).__name__, str(error.message)
    if kind == "NoSuchOption":
        return tr("there is no option {name}", name=error.option_name) + _hint(error.possibilities or ())
    if kind == "BadOptionUsage":
        needs_value = "requires" in message
        return tr("{name} needs a value" if needs_value else "{name} takes no value", name=error.option_name)
    if param := getattr(error, "param", None):
        command = error.ctx.command
        name = _metavar(command, param).strip("[].") if _is_argument(param) else param.opts[0]
        if kind == "MissingParameter":
            return tr("{name} is missing", name=name)
        return _bad_value(name, _type_of(command, param), param, message)
    if found := re.match(r"No such command (['\"])(.*?)\1", message):
        close = difflib.get_close_matches(found[2], error.ctx.command.commands, 1)
        return tr("there is no command «{name}»", name=found[2]) + _hint(close)
    if found := re.match(r"Got unexpected extra argument\S* \((.*)\)", message, re.S):
        return tr("«{words}» is one word too many; put a name with spaces in quotes", words=found[1])
    return tr("name a command") if message.startswith("Missing command") else message


def _bad_value(name: str, kind: type, param: Any, message: str) -> str:
    if kind is Path and "readable" in message:
        return tr("{name}: no permission to read it", name=name)
    if kind not in (int, float):
        return f"{name}: {message}"
    needs = tr("{name} needs a whole number" if kind is int else "{name} needs a number", name=name)
    return f"{needs} {_bounds(param)}".strip()


def _hint(close: Iterable[str]) -> str:
    return "; " + tr("perhaps {names}", names=", ".join(sorted(close))) if close else ""


def _usage(context: Any) -> str:
    command = context.command
    arguments = [_metavar(command, one) for one in _shown(command) if _is_argument(one)]
    pieces = [tr("[OPTIONS]"), *arguments, *[tr("COMMAND ...")] * hasattr(command, "commands")]
    return f"{tr('Usage')}: {context.command_path} {' '.join(pieces)}"


def _shown(command: Any) -> list[Any]:
    return [param for param in command.params if not getattr(param, "hidden", False)]


def _is_argument(param: Any) -> bool:
    return bool(param.param_type_name == "argument")


def _type_of(command: Any, param: Any) -> type:
    """The plain type inside `list[Path] | None`."""
    kind = get_type_hints(inspect.unwrap(command.callback)).get(param.name, str)
    while get_args(kind):
        kind = get_args(kind)[0]
    return kind if kind in METAVARS else str


def _metavar(command: Any, param: Any) -> str:
    given = param.metavar or METAVARS[_type_of(command, param)]
    return METAVAR_WORD.sub(lambda word: tr(word[0], context="metavar"), given)


def _term(command: Any, param: Any) -> str:
    names = " / ".join(filter(None, (", ".join(param.opts), ", ".join(param.secondary_opts))))
    return names if param.is_flag else f"{names} {_metavar(command, param)}"


def _bounds(param: Any) -> str:
    limited = param if hasattr(param, "min") else param.type
    lowest, highest = getattr(limited, "min", None), getattr(limited, "max", None)
    words = [tr("from {number}", number=lowest)] * (lowest is not None)
    return " ".join(words + [tr("to {number}", number=highest)] * (highest is not None))


def _description(param: Any) -> str:
    has_default = param.show_default and not isinstance(param.default, bool) and param.default not in (None, "")
    notes = [tr("required")] * param.required
    notes += [tr("default: {value}", value=param.default)] * (has_default and not param.required)
    notes += [tr("variable: {name}", name=param.envvar)] * bool(param.envvar)
    return f"{tr(key_of(param.help))} {'[' + '; '.join(notes) + ']' if notes else ''}".strip()


def _table(rows: list[tuple[str, str]], width: int) -> Iterator[str]:
    column = max((len(term) for term, _ in rows if len(term) <= _WIDEST_TERM), default=0) + 4
    for term, text in rows:
        head = f"  {term}  "
        lines = textwrap.wrap(text, width - column, break_on_hyphens=False) or [""]
        for line in [""] * (len(head) > column) + lines:
            yield (head.ljust(column) + line).rstrip()
            head = ""
