"""Reads a transcript: plain lines, with or without roles and times, or SRT and VTT subtitles."""

import re
from collections.abc import Iterator
from pathlib import Path

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Speech
from radiocheck.core.limits import LONGEST_LINE
from radiocheck.files.textfiles import guess_encoding, read_text
from radiocheck.forms.schema import Phrasebook
from radiocheck.language.sounds import fold

TEXT_SUFFIXES = (".txt", ".srt", ".vtt")
_TIME = r"(?:\d{1,2}:)?\d{1,3}:\d\d(?:[.,]\d{1,3})?"
_CUE = re.compile(rf"({_TIME})\s*-->\s*({_TIME})")
_STAMP = re.compile(rf"[\[(]?({_TIME})(?:\s*(?:-->|[-–—])\s*({_TIME}))?[\])]?[\s;,|–—-]+")
_LABEL = re.compile(r"[\s–—•\"-]*(?:\d+[.)]\s*)?\[?([^\W\d][^:;\t\]]{0,40}?)\"?\s*(?:[:;\t]|\]:?|\s[–—-]\s)\s*")
_UNHEARD = re.compile(r"[\[(<](?:неразборчиво|нрзб\.?|unintelligible|…|\.\.\.)[\])>]", re.I)


def is_transcript(path: Path) -> bool:
    """Decided by content, since extensions are often wrong."""
    with path.open("rb") as file:
        head = file.read(4096)
    encoding = guess_encoding(head)
    if encoding is None or head.startswith((b"#!AMR", b"RIFF", b"RF64", b"OggS", b"fLaC", b"ID3")):
        return False
    # Headerless A-law can pass for text in an 8-bit encoding, but it has no words.
    text = head.decode(encoding, "ignore")
    return (
        path.suffix.lower() in TEXT_SUFFIXES
        or bool(re.search(r"[а-яё]{3,12}[,:.]? [а-яё]{2,12}\W", text, re.I) and encoding.startswith("utf"))
        or len(re.findall(r"[а-я]{3,12} ", text)) > len(text) / 40
    )


def read_transcript(path: Path, book: Phrasebook) -> Iterator[Speech]:
    lines = [line.strip() for line in read_text(path).split("\n")]
    if not any(lines):
        raise RadiocheckError("the file is empty")
    for number, line in enumerate(lines, 1):
        if len(line) > LONGEST_LINE:
            raise RadiocheckError(
                f"line {number} is longer than {LONGEST_LINE} characters; put each turn on its own line"
            )
    return parse_lines(lines, book)


def parse_lines(lines: list[str], book: Phrasebook) -> Iterator[Speech]:
    labels = {_plain(label): role for role, names in book.roles.items() for label in (role, *names)}
    is_subtitles = any(
        _CUE.fullmatch(line.split(" align:")[0].split(" position:")[0].split(" line:")[0]) for line in lines[:50]
    )
    pending_role = None
    for number, start, end, text in (_cues if is_subtitles else _plain_lines)(lines):
        role, text = _split_label(text, labels)
        if not text:
            pending_role = role
            continue
        role, pending_role = role or pending_role, None
        intelligible = not _UNHEARD.search(text)
        yield Speech(text, start, end, number, role, role and "label", intelligible)


_Line = tuple[int, float | None, float | None, str]


def _plain_lines(lines: list[str]) -> Iterator[_Line]:
    spoken = [line for line in lines if line]
    # «8:34 прибытие» is speech; times are stamps only where most lines have one.
    is_stamped = sum(bool(_STAMP.match(line)) for line in spoken) * 2 >= len(spoken)
    for number, line in enumerate(lines, 1):
        stamp = _STAMP.match(line) if is_stamped else None
        if stamp:
            yield number, _seconds(stamp[1]), _seconds(stamp[2]) if stamp[2] else None, line[stamp.end() :]
        elif line and not line.startswith("#"):
            yield number, None, None, line


def _cues(lines: list[str]) -> Iterator[_Line]:
    for index, line in enumerate(lines):
        if cue := _CUE.match(line):
            last = next((i for i in range(index + 1, len(lines)) if not lines[i] or _CUE.match(lines[i])), len(lines))
            text = re.sub(r"<v(?:\.\w+)* ([^>]+)>", r"\1: ", " ".join(lines[index + 1 : last]))
            yield index + 2, _seconds(cue[1]), _seconds(cue[2]), re.sub(r"</?[a-z\d][^>]*>|\{\\[^}]*\}", "", text)


def _seconds(time: str) -> float:
    return round(
        sum(float(part) * 60**power for power, part in enumerate(reversed(time.replace(",", ".").split(":")))), 3
    )


def _plain(label: str) -> str:
    return " ".join(fold(word) for word in re.findall(r"[^\W\d]+", label))


def _split_label(text: str, labels: dict[str, str]) -> tuple[str | None, str]:
    found = _LABEL.match(text)
    words = _plain(found[1]).split() if found else []
    # A surname may follow the role, but only before a colon: «Машинист Белов — остановка» is speech.
    for length in (len(words), len(words) - 1) if found and ":" in found[0] else (len(words),):
        if found and (role := labels.get(" ".join(words[:length]))):
            return role, text[found.end() :].strip().strip('"')
    return None, text
