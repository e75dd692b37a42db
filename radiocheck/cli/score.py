"""`radiocheck score` and `radiocheck scenarios`."""

from pathlib import Path
from typing import Annotated

import typer

from radiocheck.checking.checker import Checker
from radiocheck.cli import shared
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.options import DEFAULT_MODEL
from radiocheck.core.places import write_atomically
from radiocheck.core.printable import printable
from radiocheck.files.folders import find_recordings


def score(
    context: typer.Context,
    files: Annotated[
        list[Path], typer.Argument(metavar="FILE...", help="Recordings, transcripts, or a class's folder.")
    ],
    scenario: shared.Scenario = None,
    role: shared.Role = None,
    html: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a printable sheet with clips and a place to sign.")
    ] = None,
    as_json: shared.Json = False,
    model: shared.Model = DEFAULT_MODEL,
    phrasebook: shared.Phrasebooks = None,
    profile: shared.Profile = None,
    lang: shared.Lang = None,
    channels: shared.Channels = None,
    segmentation: shared.Segmentation = "auto",
    whistles: shared.Whistles = False,
    raw: shared.Raw = None,
    trainee: Annotated[
        str, typer.Option(metavar="NAME", help="The name on the sheet. Default for a class: each file's name.")
    ] = "",
    again: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="A recording of only the steps that were asked for again.")
    ] = None,
) -> None:
    """Score practice from 0 to 100. Exit status: 0 pass, 1 fail, 2 error, 3 no mark."""
    from radiocheck.report.scores import class_table, score_lines, score_page
    from radiocheck.training.marks import EXIT_STATUS
    from radiocheck.training.scoring import new_examiner, score_again, score_all

    checker, lesson = shared.checker_and_scenario(context)
    book, lang = checker.book, checker.options.language
    new_examiner(checker, lesson, role)
    paths = [path for given in files for path in (find_recordings([given]) if given.is_dir() else [given])]
    if not paths:
        raise RadiocheckError(tr("{path}: the folder holds no recordings", path=files[0]))
    if again and len(paths) > 1:
        raise RadiocheckError(tr("--again completes one recording; name only that one"))
    shared.refuse_to_overwrite(html, [*paths, *(again or ())])
    printer, is_class = shared.printer_for(book, lang), len(paths) > 1 or files[0].is_dir()
    scores = []
    for one in score_all(checker, paths, lesson, role):
        for retake in again or ():
            one = one if one.report.error else score_again(checker, one, retake, lesson, role)
        scores.append(one)
        if as_json:
            shared.print_json(one.as_json())
        elif not is_class:
            printer.show(*score_lines(printer, one))
            if one.again:
                print(tr("Record only those steps, in order, and add to this command: --again FILE"))
    if is_class and not as_json:
        printer.table(class_table(book, lang, scores))
    if html:
        write_atomically(html, score_page(book, lang, scores, raw, trainee=trainee).encode(errors="replace"))
    raise typer.Exit(
        next(status for result, status in EXIT_STATUS.items() if any(one.result == result for one in scores))
    )


def scenarios(
    context: typer.Context,
    name: Annotated[
        str | None, typer.Argument(metavar="[SCENARIO]", help="A name, words of a title, or a file.")
    ] = None,
    answers: Annotated[bool, typer.Option("--answers", help="Also print every turn as it should be said.")] = False,
    phrasebook: shared.Phrasebooks = None,
    profile: shared.Profile = None,
    lang: shared.Lang = None,
) -> None:
    """List the scenarios, or print one's situations."""
    from radiocheck.training.scenario import load_scenario, scenario_files
    from radiocheck.training.script import script

    checker = Checker(shared.options_from(context))
    book, lang, folders = checker.book, checker.options.language, checker.options.phrasebooks
    if name is None:
        for known, path in scenario_files(folders).items():
            print(printable(f"{known:<17} {load_scenario(book, str(path)).title[lang]}"))
        return
    scenario = load_scenario(book, name, folders)
    print(printable(f"# {scenario.title[lang]}"))
    for number, situation in enumerate(scenario.situations, 1):
        print(printable(f"# {number}. {situation.briefing(book, lang)}"))
        for turn in script(book, situation) if answers else ():
            print(printable(f"{book.role_name(turn.role, lang)}: {turn.text}"))
