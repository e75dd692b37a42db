"""The command line's frame: `--lang` on every command, with help and usage errors in that language.

Typer words these in English and keeps few of them in catalogues, so `usage.py` writes them from its objects. Each
release of Typer brings its own Click classes, hence the `Any`s.
"""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import typer
from typer.core import TyperGroup

from radiocheck.core.labels import set_language
from radiocheck.core.options import Options

_LANG = "--lang"
_UsageError: Any = typer.BadParameter.__base__


def commands_under(command: Any) -> Iterator[Any]:
    yield command
    for child in getattr(command, "commands", {}).values():
        yield from commands_under(child)


class Frame(TyperGroup):
    def make_context(self, info_name: str | None, args: list[str], parent: Any = None, **extra: Any) -> Any:
        args = self._take_language(args)
        for command in commands_under(self):
            command.get_help = _help
        with _worded_errors():
            return super().make_context(info_name, args, parent, **extra)

    def invoke(self, ctx: Any) -> Any:
        with _worded_errors():
            return super().invoke(ctx)

    def _take_language(self, args: list[str]) -> list[str]:
        """Sets the language before anything can fail. The option then goes only to a command that declares it."""
        end = args.index("--") if "--" in args else len(args)
        kept: list[str] = []
        lang, words = None, iter(args[:end])
        for word in words:
            name, equals, value = word.partition("=")
            if name == _LANG:
                lang = value if equals else next(words, "")
            else:
                kept.append(word)
        if lang is None:
            return args
        set_language(Options(lang=lang.lower()).language)
        command: Any = self
        depth = 0
        while depth < len(kept) and kept[depth] in getattr(command, "commands", ()):
            command, depth = command.commands[kept[depth]], depth + 1
        own = [f"{_LANG}={lang.lower()}"] * any(_LANG in param.opts for param in command.params)
        return [*kept[:depth], *own, *kept[depth:], *args[end:]]


def _help(context: Any) -> str:
    from radiocheck.cli.usage import help_page

    return help_page(context)


@contextmanager
def _worded_errors() -> Iterator[None]:
    try:
        yield
    except _UsageError as error:
        from radiocheck.cli.usage import complaint

        print(complaint(error), file=sys.stderr)
        raise typer.Exit(2) from None
