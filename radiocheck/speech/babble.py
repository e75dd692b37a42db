"""Tells speech that was heard from what Whisper makes of noise: loops, video credits and babble."""

import re
from typing import NamedTuple

_CREDITS = re.compile(
    r"субтитр|продолжение следует|подпис\w+ на (наш |мой )?канал|спасибо за (просмотр|внимание)|ставьте лайк"
    r"|до новых встреч|смотрите (продолжение|в следующ)|корректор|музыка|аплодисменты",
    re.I,
)
_CAPTION = re.compile(r"[А-ЯЁ\W]*[А-ЯЁ]{5}[А-ЯЁ\W]*")
"""Subtitles name a sound in capitals."""
_LOOP = re.compile(r"(.{2,60}?)\1{3,}|(.{18,60}?)\2{2,}")
_ECHO = re.compile(r"(.{20,80}?)\1")
_BABBLE, _WEAK, _NO_SPEECH = -1.25, -0.75, 0.4
_TUNED_BABBLE = -0.55
"""A tuned model is surer of everything. Below this, a third of its letters or more are wrong."""
_FEWEST_LETTERS_A_SECOND = 2.5


class Decoding(NamedTuple):
    text: str
    confidence: float
    no_speech: float
    is_tuned: bool = False


def tidy(text: str) -> str:
    """Cuts a loop off at its first turn."""
    loop = _LOOP.search(text + " ")
    return text[: loop.end(loop.lastindex or 1)].rstrip(" ,") if loop and len(loop[0]) > 24 else text


def is_intelligible(decoding: Decoding, seconds: float) -> bool:
    text, babble = decoding.text, _TUNED_BABBLE if decoding.is_tuned else _BABBLE
    letters = len(re.findall(r"[а-яё]", text, re.I)) + 5 * len(re.findall(r"\d", text))
    return not (
        tidy(text) != text
        or (decoding.no_speech > _NO_SPEECH and _ECHO.search(text))
        or _CREDITS.search(text)
        or _CAPTION.fullmatch(text)
        or letters < max(2, 0.5 * len(re.findall(r"\w", text)), _FEWEST_LETTERS_A_SECOND * (seconds - 1))
        or decoding.confidence < (_WEAK if decoding.no_speech > _NO_SPEECH else babble)
    )
