"""The product's own words, in English and Russian. The English text is the key."""

from functools import cache
from pathlib import Path


@cache
def _russian() -> dict[str, str]:
    lines = Path(__file__).with_name("russian.tsv").read_text(encoding="utf-8").splitlines()
    return dict(line.split("\t") for line in lines if line)


def label(text: str, lang: str) -> str:
    return _russian().get(text, text) if lang == "ru" else text
