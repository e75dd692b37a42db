"""`radiocheck phrasebook` and `radiocheck signals`."""

from collections.abc import Sequence
from typing import Annotated

import typer

from radiocheck.checking.checker import Checker
from radiocheck.checking.lint import lint as lint_book
from radiocheck.cli import shared
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import label, tr
from radiocheck.files.yamlfiles import suggest
from radiocheck.forms.render import fixed_values, show_phrase
from radiocheck.forms.schema import Part
from radiocheck.forms.signals import describe, find_signals

app = typer.Typer(help="List, show and test the phrase forms.", no_args_is_help=True)


@app.command("list")
def list_forms(
    context: typer.Context,
    phrasebook: shared.Phrasebooks = None,
    profile: shared.Profile = None,
    lang: shared.Lang = None,
) -> None:
    """List every form with its clause."""
    checker = Checker(shared.options_from(context))
    book, lang = checker.book, checker.options.language
    for form in book.forms.values():
        print(f"{form.id:<24}{form.title[lang]:<52} {book.cite(form.source, lang)}")


@app.command()
def show(
    context: typer.Context,
    name: Annotated[str, typer.Argument(metavar="FORM")],
    phrasebook: shared.Phrasebooks = None,
    profile: shared.Profile = None,
    lang: shared.Lang = None,
) -> None:
    """Show one form: its words, parts, limits and examples."""
    checker = Checker(shared.options_from(context))
    book, lang = checker.book, checker.options.language
    if name not in book.forms:
        raise RadiocheckError(tr("no form «{name}»; {hint}", name=name, hint=suggest(name, book.forms)))
    form = book.forms[name]

    def side(role: str, parts: Sequence[Part], lead: Sequence[Part] = ()) -> None:
        print(f"\n{book.role_name(role, lang)}: {show_phrase(book, [*lead, *parts], fixed_values(form))}")
        for part in parts:
            print(f"  {label('optional' if part.is_optional else 'mandatory', lang):<14}{part.text.lstrip(',. ')}")

    print(f"{form.id}: {form.title[lang]}\n{book.cite(form.source, lang)}")
    side(form.speaker, form.message)
    if form.reply_mode != "none":
        side(form.listener, form.reply, form.facts)
    if form.reply_mode == "facts":
        print(f"  {label('Every value of the message is repeated, in any words.', lang)}")
    print()
    for slot in sorted(form.slots):
        options = form.values.get(slot) or book.slots[slot].options
        print(f"{{{slot}}}: {book.slots[slot].title[lang]}" + f" ({', '.join(options)})" * bool(options))
    for slot, limit in form.limits.items():
        print(f"\n{label('Limit', lang)}: {book.slots[slot].title[lang]} <= {book.limit(limit):g}")
    for example in form.examples:
        print(f"\n{', '.join(example.expect) or label('compliant', lang)}:", *example.lines, sep="\n  ")


@app.command()
def lint(context: typer.Context, phrasebook: shared.Phrasebooks = None, profile: shared.Profile = None) -> None:
    """Run every example, and find forms that steal each other's sentences."""
    book = Checker(shared.options_from(context)).book
    problems = list(lint_book(book))
    examples = sum(len(form.examples) for form in book.forms.values())
    counts = (
        tr("{n} form", plural="{n} forms", n=len(book.forms)),
        tr("{n} example", plural="{n} examples", n=examples),
        tr("{n} problem", plural="{n} problems", n=len(problems)),
    )
    print(*problems, ", ".join(counts), sep="\n")
    raise typer.Exit(bool(problems))


def signals(
    context: typer.Context,
    query: Annotated[
        list[str] | None, typer.Argument(help="Words in Russian or English, or a whistle such as '..'.")
    ] = None,
    as_json: shared.Json = False,
    phrasebook: shared.Phrasebooks = None,
    lang: shared.Lang = None,
) -> None:
    """Look up hand, light and sound signals."""
    checker = Checker(shared.options_from(context))
    book, lang = checker.book, checker.options.language
    found = find_signals(book, " ".join(query or ()))
    if not found:
        raise RadiocheckError(tr("no signal matches; run `radiocheck signals` for all of them"))
    for signal in found:
        ways, source = describe(signal), book.cite(signal.source, lang)
        if as_json:
            shared.print_json({"id": signal.id, "meaning": signal.meaning[lang], **ways, "source": source})
        else:
            lines = [f"  {label(way, lang):<10}{text}" for way, text in ways.items()]
            print(f"{signal.meaning[lang]} [{signal.id}]", *lines, f"  {source}\n", sep="\n")
