"""Reads text as Windows, Excel and older tools save it."""

import codecs
import re
import unicodedata
from pathlib import Path

from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.labels import tr
from radiocheck.core.limits import LARGEST_TEXT_BYTES

_MARKS = [
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
]
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1c-\x1f]")
_UNSEEN = re.compile(r"[\ufeff\u200b-\u200f\u2060\u0301]|\u00ad(?![\r\n])|\x1a+$")
"""Byte-order and direction marks, stress accents, soft hyphens inside a line, and the end of a DOS file."""
_COMMON_LETTERS = "оеаинтсрвлп"


def guess_encoding(head: bytes) -> str | None:
    """The encoding of text that starts with these bytes, or None if it is not text."""
    candidates = [name for mark, name in _MARKS if head.startswith(mark)][:1]
    if not candidates:
        halves = {"utf-16-le": head[1::2], "utf-16-be": head[::2]}
        # Without a mark, UTF-16 shows in its high bytes: 0 for Latin, 4 for Cyrillic.
        candidates = [name for name, high in halves.items() if high.count(0) + high.count(4) > 0.8 * len(high) > 0]
        legacy = sorted(("cp1251", "cp866", "koi8-r"), key=lambda name: -_russianness(head.decode(name, "ignore")))
        candidates += ["utf-8", legacy[0]]
        # UTF-8 with a stray byte must fail as UTF-8, not pass as gibberish in a code page.
        lenient = head.decode("utf-8", "replace")
        if len(re.findall("[а-я]{2}", lenient, re.I)) > 3 * lenient.count("\ufffd"):
            return "utf-8"
    for name in candidates:
        try:
            text = codecs.getincrementaldecoder(name)().decode(head)
        except UnicodeError:
            continue
        # Sound and other binary data are full of control codes; text may have a stray one.
        if len(_CONTROL.findall(text.rstrip("\0"))) <= len(re.findall("[а-я]{3} [а-я]{3}", text)):
            return name
    return None


def _russianness(text: str) -> float:
    return sum(text.count(letter) + 0.5 * text.count(letter.upper()) for letter in _COMMON_LETTERS)


def check_size(path: Path, largest: int = LARGEST_TEXT_BYTES) -> None:
    if path.stat().st_size > largest:
        size = largest // 1_000_000
        raise RadiocheckError(tr("{path}: larger than the limit of {size} MB; split it", path=path, size=size))


def read_text(path: Path, largest: int = LARGEST_TEXT_BYTES) -> str:
    try:
        check_size(path, largest)
        content = path.read_bytes()
    except OSError as error:
        raise RadiocheckError(explain(error)) from error
    try:
        return normalised(content.decode(guess_encoding(content[:1_000_000]) or ""))
    except (UnicodeDecodeError, LookupError) as error:
        line = content.count(b"\n", 0, getattr(error, "start", 0)) + 1
        raise RadiocheckError(
            tr("{path}:{line}: not text in one encoding; save it as UTF-8", path=path, line=line)
        ) from error


def normalised(text: str) -> str:
    """One kind of space and line break, and none of the marks that cannot be seen."""
    text = _UNSEEN.sub("", re.sub("[\u00a0\u2007\u2009\u202f]", " ", text))
    return re.sub("\r+\n|[\r\x0b\x0c\x85\u2028\u2029]", "\n", unicodedata.normalize("NFC", text))
