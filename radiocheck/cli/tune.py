"""`radiocheck tune`."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from radiocheck.cli import shared
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.options import DEFAULT_MODEL

if TYPE_CHECKING:
    from radiocheck.tuning.job import Outcome
    from radiocheck.tuning.plan import Progress

_LINE_EVERY_STEPS = 5


def tune(
    clips: Annotated[
        Path, typer.Argument(metavar="DIR", help="Clips, each with its words in a .txt of the same name.")
    ],
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where to put the tuned model.")] = Path("tuned-model"),
    model: shared.Model = DEFAULT_MODEL,
    test: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Clips to measure on. Default: a seventh is held out.")
    ] = None,
    noise: Annotated[Path | None, typer.Option(metavar="DIR", help="Recordings of cab noise to mix in.")] = None,
    steps: Annotated[int | None, typer.Option(min=1, help="How many steps to train. Default: by the clips.")] = None,
    minutes: Annotated[float | None, typer.Option(min=0.01, help="Stop training after this long.")] = None,
    lang: shared.Lang = None,
) -> None:
    """Tune the recogniser on your own recordings. Exit status 1 means that it got no better, and was not kept."""
    from radiocheck.tuning import job
    from radiocheck.tuning.clips import find_clips, hold_out, read_noises
    from radiocheck.tuning.plan import Plan, steps_for

    job.check_torch()
    found = find_clips(clips, _skipped)
    training, held_out = (found, find_clips(test, _skipped)) if test else hold_out(found)
    if {clip.path.resolve() for clip in training} & {clip.path.resolve() for clip in held_out}:
        raise RadiocheckError(tr("the clips of --test must not be among those to train on"))
    seconds = sum(clip.seconds for clip in training)
    work = job.Job(model, training, Plan(steps=steps or steps_for(seconds), minutes=minutes), read_noises(noise))
    counts: dict[str, Any] = {"training": len(training), "minutes": round(seconds / 60, 1), "held": len(held_out)}
    print(tr("Clips to train on: {training} ({minutes} min). Clips to measure on: {held}.", **counts), flush=True)
    with show_progress() as on_step:
        outcome = job.tune(work, held_out, out, on_step)
    _conclude(outcome, out)
    raise typer.Exit(0 if outcome.is_better else 1)


def _skipped(path: Path, cause: str) -> None:
    print(tr("Skipped {path}: {cause}", path=path, cause=cause), file=sys.stderr)


def _conclude(outcome: "Outcome", out: Path) -> None:
    before, after = f"{outcome.before:.1%}", f"{outcome.after:.1%}"
    print(tr("Wrong characters: {before} before tuning, {after} after.", before=before, after=after))
    if outcome.installed is not None:
        print(tr("The model that was in {folder} had {errors}.", folder=out, errors=f"{outcome.installed:.1%}"))
    if outcome.is_better:
        print(tr("The tuned model is saved. Use it with: --model {folder}", folder=out))
    else:
        print(tr("The tuned model is no better, so it was not saved. Check the texts, or add more clips."))


@contextmanager
def show_progress() -> Iterator[Callable[["Progress"], None]]:
    """A bar in a terminal, and a line now and then in a log."""
    from rich.console import Console
    from rich.progress import BarColumn, TaskProgressColumn, TextColumn
    from rich.progress import Progress as Bar

    console, is_first = Console(stderr=True, markup=False, highlight=False), True
    columns = BarColumn(), TaskProgressColumn(), TextColumn("{task.description}")
    with Bar(*columns, console=console, disable=not console.is_terminal, transient=True) as bar:
        task = bar.add_task(tr("Loading the model..."), total=1)

        def on_step(progress: "Progress") -> None:
            nonlocal is_first
            if is_first and progress.step:
                console.print(tr("Resuming from step {step}.", step=progress.step))
            is_first = False
            bar.update(task, completed=progress.share, description=_status(progress))
            if not console.is_terminal and progress.step % _LINE_EVERY_STEPS == 0:
                console.print(f"{progress.share:.0%} {_status(progress)}")

        yield on_step


def _status(progress: "Progress") -> str:
    if progress.seconds_left is None:
        return tr("Training...")
    if progress.share == 1:
        return tr("Measuring on the held-out clips...")
    values: dict[str, Any] = {
        "step": progress.step,
        "loss": f"{progress.loss:.2f}",
        "minutes": round(progress.seconds_left / 60 + 0.5),
    }
    return tr("step {step}, loss {loss}, about {minutes} min left", **values)
