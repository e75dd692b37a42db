"""Gives each request its reader's language, and the pages' scripts their words."""

import json
import re
from contextlib import ExitStack
from functools import cache
from pathlib import Path

from flask import Blueprint, Response, g

from radiocheck.core.catalogues import catalogue
from radiocheck.core.labels import speaking
from radiocheck.web.site import language

views = Blueprint("words", __name__)
_STATIC = Path(__file__).with_name("static")
_CALL = re.compile(r"""\bt\(\s*(["'])((?:\\.|(?!\1).)+)\1""")


@views.before_app_request
def _speak() -> None:
    g.speaking = ExitStack()
    g.speaking.enter_context(speaking(language()))


@views.teardown_app_request
def _fall_silent(_error: BaseException | None) -> None:
    g.pop("speaking", ExitStack()).close()


def script_messages(source: str) -> list[str]:
    return [re.sub(r"""\\(["'])""", r"\1", text) for _, text in _CALL.findall(source)]


@cache
def _script(lang: str) -> str:
    sources = (path.read_text(encoding="utf-8") for path in _STATIC.glob("*.js") if ".min." not in path.name)
    used = {text for source in sources for text in script_messages(source)}
    words = {text: one.translations for (context, text), one in catalogue(lang).items() if text in used and not context}
    return f"window.WORDS = {json.dumps(words)};\n{(_STATIC / 'translate.js').read_text(encoding='utf-8')}"


@views.get("/words.js")
def words() -> Response:
    return Response(_script(language()), mimetype="text/javascript")
