"""Respells a text so that a synthesiser swallows sounds, as people in a hurry do. The target text stays whole."""

import re
from pathlib import Path
from random import Random

import yaml

_STOCK = yaml.safe_load(Path(__file__).with_suffix(".yaml").read_text(encoding="utf-8"))
_SWALLOWED = re.compile(_STOCK["swallowed"])
_SLURRED_SHARE, _SHORTEST_SLURRED = 0.75, 6
_MOST_SWALLOWED, _MOST_PAUSES_LOST = 0.45, 1.5


def as_said(text: str) -> str:
    """With abbreviations spelt by their letters' names."""
    return re.sub(r"\w+", lambda word: _STOCK["letters"].get(word[0].upper(), word[0]), text).replace("-", " ")


def as_abbreviated(text: str) -> str:
    for written, said in _STOCK["letters"].items():
        text = re.sub(rf"\b{said}\b", written, text, flags=re.I)
    return text


def slurred(text: str, chance: Random) -> str:
    care, haste = chance.random(), chance.uniform(0, _MOST_PAUSES_LOST)
    text = re.sub(r"[,.](?= )", lambda mark: mark[0] * (chance.random() > haste), as_said(text).lower())
    if care > _SLURRED_SHARE:
        return text
    for full, short in _STOCK["short"].items():
        if chance.random() > care:
            text = re.sub(rf"\b{full}", chance.choice(short.split()), text)

    def swallow(word: re.Match[str]) -> str:
        places = list(_SWALLOWED.finditer(word[0]))
        if not places or chance.random() > _MOST_SWALLOWED * (1 - care):
            return word[0]
        place = chance.choice(places)
        return word[0][: place.start()] + word[0][place.end() :]

    return re.sub(rf"\w{{{_SHORTEST_SLURRED},}}", swallow, text)
