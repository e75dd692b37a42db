"""`radiocheck doctor`."""

from typing import Annotated

import typer

from radiocheck.checking.doctor import examine
from radiocheck.cli import shared
from radiocheck.core.labels import tr
from radiocheck.core.options import DEFAULT_MODEL
from radiocheck.core.printable import printable


def doctor(
    context: typer.Context,
    download: Annotated[bool, typer.Option("--download", help="Get the model if it is not installed.")] = False,
    device: shared.Device = None,
    model: shared.Model = DEFAULT_MODEL,
    phrasebook: shared.Phrasebooks = None,
    profile: shared.Profile = None,
) -> None:
    """Check the model, the microphone and the cache. Exit status 1 means that recordings cannot be checked."""
    ailing = set()
    well, unwell = tr("ok", context="doctor"), tr("PROBLEM", context="doctor")
    for check in examine(shared.options_from(context), device, download=download):
        state, name = well if check.is_well else unwell, tr(check.name, context="doctor")
        print(f"{state:<{len(unwell) + 2}}{name:<12}{printable(check.detail)}", flush=True)
        if not check.is_well:
            ailing.add(check.name)
    raise typer.Exit(bool(ailing & {"phrasebook", "model"}))
