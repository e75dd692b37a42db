"""What programs rely on: the Python API, flags and JSON fields.

released.json is this module's output for release 1.0. Never regenerate it: later releases may only add to it.
"""

import dataclasses
import inspect
import json
import sys
import tempfile
from pathlib import Path

import typer
from typer.testing import CliRunner

import radiocheck
from radiocheck.cli import app

SAMPLES = Path(radiocheck.__file__).parents[1] / "audio_samples"


def _signature(function):
    """Positional parameters by their place, since a program may pass them so."""
    parameters = inspect.signature(function).parameters.values()
    return [f"{place if one.kind is not one.KEYWORD_ONLY else '*'} {one.name}" for place, one in enumerate(parameters)]


def _required(function):
    return [one.name for one in inspect.signature(function).parameters.values() if one.default is one.empty]


def api():
    found = {}
    for name in radiocheck.__all__:
        thing = getattr(radiocheck, name)
        members = [member for member in vars(thing) if not member.startswith("_")] if inspect.isclass(thing) else []
        members += [field.name for field in dataclasses.fields(thing)] if dataclasses.is_dataclass(thing) else []
        found[name] = {"members": sorted(set(members))}
        methods = {f"{name}.{one}": getattr(thing, one, None) for one in members}
        for path, function in ({} if name.endswith("Error") else {name: thing} | methods).items():
            if inspect.isroutine(function) or function is thing:
                found.setdefault(path, {}).update(parameters=_signature(function), required=_required(function))
    return found


def flags(command=None, path="radiocheck"):
    command = command or typer.main.get_command(app)
    named = [one for one in command.params if one.param_type_name == "option"]
    found = {path: sorted(f"{flag}{'' if one.is_flag else '='}" for one in named for flag in one.opts)}
    for name, child in getattr(command, "commands", {}).items():
        found |= flags(child, f"{path} {name}")
    return found


def _fields(value, path=""):
    if isinstance(value, list):
        return {field for item in value for field in _fields(item, f"{path}[]")}
    # The keys of these are data: slots and roles.
    if not isinstance(value, dict) or path.endswith(("values", ".roles")):
        return set()
    return {field for key, item in value.items() for field in {f"{path}.{key}", *_fields(item, f"{path}.{key}")}}


def _printed(*arguments):
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    return [json.loads(line) for line in result.stdout.splitlines()] if "--json" in arguments else []


def json_fields(folder):
    talk, database = SAMPLES / "faulty.txt", folder / "a.db"
    _printed("audit", talk, "--db", database)
    commands = {
        "check": ("check", talk, folder / "missing.wav"),
        "score": ("score", talk, "--scenario", "entry-yellow"),
        "report": ("report", "--db", database),
        "signals": ("signals",),
    }
    return {name: sorted(_fields(_printed(*arguments, "--json"))) for name, arguments in commands.items()}


def live_fields(folder):
    events = _printed("live", "--replay", SAMPLES / "callout.ogg", "--runs", folder / "runs", "--json")
    kinds = {event["event"] for event in events}
    return {kind: sorted(_fields([event for event in events if event["event"] == kind])) for kind in sorted(kinds)}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        surface = {
            "api": api(),
            "flags": flags(),
            "json": json_fields(Path(scratch)),
            "live": live_fields(Path(scratch)),
        }
    json.dump(surface, sys.stdout, ensure_ascii=False, indent=1)
