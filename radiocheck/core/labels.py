"""The product's own words, in English and Russian. The English text is the key; see docs/translation.md."""

import os
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

_VARIABLE = "RADIOCHECK_LANG"
_spoken: ContextVar[str | None] = ContextVar("language", default=None)


def system_language() -> str:
    """`ru` or `en`, from RADIOCHECK_LANG, the locale's variables or the system's settings."""
    names = (os.environ.get(name) for name in (_VARIABLE, "LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None) or _settings_language()
    return "ru" if re.match(r"ru(ssian)?(?![a-z])", name.lower()) else "en"


def _settings_language() -> str:
    import locale

    if sys.platform == "win32":
        import ctypes

        # The display language; the regional format, which `getlocale` gives, is set apart from it.
        if locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), "").startswith("ru"):
            return "ru"
    try:
        return locale.getlocale()[0] or ""
    except ValueError:
        return ""


def current_language() -> str:
    return _spoken.get() or system_language()


def set_language(lang: str) -> None:
    """For the whole program: its threads, and the processes that it starts."""
    os.environ[_VARIABLE] = lang


@contextmanager
def speaking(lang: str) -> Iterator[None]:
    """For one request or job. A thread started inside does not inherit it."""
    token = _spoken.set(lang)
    try:
        yield
    finally:
        _spoken.reset(token)


def label(message: str, /, lang: str, *, plural: str = "", context: str = "", **values: Any) -> str:
    """`message` in `lang`, with `{name}` filled from `values`. With `plural`, the value `n` picks the form."""
    return _worded(message, lang, plural, context, values)


def tr(message: str, /, *, plural: str = "", context: str = "", **values: Any) -> str:
    """`label` in the current language."""
    return _worded(message, current_language(), plural, context, values)


def _worded(text: str, lang: str, plural: str, context: str, values: dict[str, Any]) -> str:
    found = None
    if lang == "ru":
        from radiocheck.core.catalogues import catalogue

        found = catalogue(lang).get((context, text))
    if found:
        text = found.translations[_russian_form(values["n"]) if plural and found.plural else 0]
    elif plural and values["n"] != 1:
        text = plural
    return text.format_map(values) if values else text


def N_(text: str) -> str:
    """Marks a constant for the catalogue; `tr` or `label` translates it where it is shown."""
    return text


def _russian_form(count: float) -> int:
    """1 файл, 2 файла, 5 файлов; a fraction takes the second form."""
    if count != int(count):
        return 1
    units, tens = abs(int(count)) % 10, abs(int(count)) // 10 % 10
    return 2 if tens == 1 else 0 if units == 1 else 1 if 2 <= units <= 4 else 2
