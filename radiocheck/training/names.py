"""Finds a role, a topic or a scenario by its name in either language."""

import re
from collections.abc import Iterable, Mapping

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import current_language, tr
from radiocheck.files.yamlfiles import suggest
from radiocheck.forms.schema import Phrasebook
from radiocheck.language.sounds import stem


def _words(text: str) -> list[str]:
    return re.findall(r"\w+", text.lower().replace("ё", "е"))


def named(text: str, names: Mapping[str, Iterable[str]]) -> list[str]:
    """The ids that have this very name; failing that, those with all its words, in any inflection, in one name."""
    wanted = _words(text)
    if text in names:
        return [text]
    if exact := [key for key, own in names.items() if wanted in map(_words, (key, *own))]:
        return exact
    stems = set(map(stem, wanted))
    return [key for key, own in names.items() if stems and any(stems <= set(map(stem, _words(one))) for one in own)]


def one_named(text: str, names: Mapping[str, Iterable[str]], shown: Mapping[str, str]) -> str | None:
    """None when nothing has that name. `shown` words each id for the error that several have it."""
    found = named(text, names)
    if len(found) > 1:
        listed = "; ".join(f"«{shown[key]}» ({key})" for key in found)
        raise RadiocheckError(tr("«{name}» fits several; choose one of: {names}", name=text, names=listed))
    return found[0] if found else None


def role_named(book: Phrasebook, text: str) -> str:
    shown = {role: book.role_name(role, "ru").lower() for role in book.roles}
    role = one_named(text, book.roles, shown)
    if role is None:
        known = shown.values() if current_language() == "ru" else shown.keys()
        raise RadiocheckError(tr("unknown role «{role}»; {hint}", role=text, hint=suggest(text.lower(), list(known))))
    return role
