"""`radiocheck doctor`."""

from typing import Annotated

import typer

from radiocheck.checking.doctor import examine
from radiocheck.cli import shared


def doctor(
    context: typer.Context,
    download: Annotated[bool, typer.Option("--download", help="Get the model if it is not installed.")] = False,
    device: shared.Device = None,
    model: shared.Model = "small",
    phrasebook: shared.Phrasebooks = None,
    profile: shared.Profile = None,
) -> None:
    """Check the model, the microphone and the cache. Exit status 1 means that recordings cannot be checked."""
    ailing = set()
    for check in examine(shared.options_from(context), device, download=download):
        print(f"{'ok' if check.is_well else 'PROBLEM':<9}{check.name:<12}{check.detail}", flush=True)
        if not check.is_well:
            ailing.add(check.name)
    raise typer.Exit(bool(ailing & {"phrasebook", "model"}))
