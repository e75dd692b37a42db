"""Reads a transcript of any kind as the turns that were said."""

import json
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import Path

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.events import Speech
from radiocheck.core.labels import tr
from radiocheck.core.limits import LONGEST_LINE
from radiocheck.files.textfiles import guess_encoding, read_text
from radiocheck.forms.schema import Phrasebook
from radiocheck.transcripts.asides import is_title, without_asides
from radiocheck.transcripts.cues import fragments, joined
from radiocheck.transcripts.documents import Block, is_document, read_document
from radiocheck.transcripts.plain import plain_lines, unwrapped
from radiocheck.transcripts.speakers import RoleLabels
from radiocheck.transcripts.subtitles import Cue, Row, read_cues
from radiocheck.transcripts.tables import delimited_rows, table_turns
from radiocheck.transcripts.turns import UNHEARD, Turn

TEXT_SUFFIXES = (".txt", ".srt", ".vtt", ".sbv", ".ass", ".ssa", ".csv", ".tsv", ".json")
_CODES = re.compile(r"\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)|[\x00-\x08\x0e-\x1f\x7f-\x9f]")
"""A terminal's colours and titles, as in a saved session, and stray control codes."""
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|tt\b|sami\b)", re.I)


def is_transcript(path: Path) -> bool:
    """Decided by content, since extensions are often wrong."""
    with path.open("rb") as file:
        head = file.read(4096)
    if is_document(head):
        return True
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
    with path.open("rb") as file:
        head = file.read(8)
    labels = RoleLabels(book)
    if is_document(head):
        blocks = read_document(path)
        if not any(block.strip() if isinstance(block, str) else any(map(any, block)) for block in blocks):
            raise RadiocheckError(tr("the document holds no text; a scanned page cannot be read"))
        return _spoken(list(_document_turns(blocks, labels)), labels)
    text = _CODES.sub("", read_text(path))
    if not text.strip():
        raise RadiocheckError(tr("the file is empty"))
    if _MARKUP.match(text):
        raise RadiocheckError(tr("HTML and XML are not read; save the talk as .docx, .txt or .srt"))
    if re.match(r'\s*(?:\[\s*)?\{\s*"', text):
        return _spoken(list(_cue_turns(_recognised_cues(text), labels)), labels)
    return _spoken(list(_line_turns(text.split("\n"), labels)), labels)


def parse_lines(lines: list[str], book: Phrasebook) -> Iterator[Speech]:
    labels = RoleLabels(book)
    return _spoken(_line_turns(lines, labels), labels)


def _spoken(turns: Iterable[Turn], labels: RoleLabels) -> Iterator[Speech]:
    for turn in turns:
        _check_length(turn.line, turn.text)
        role, is_clear = turn.speaker and labels.role(turn.speaker), not UNHEARD.search(turn.text)
        yield Speech(turn.text, turn.start, turn.end, turn.line, role, role and "label", is_clear, speaker=turn.speaker)


def _check_length(number: int, line: str) -> None:
    if len(line) > LONGEST_LINE:
        raise RadiocheckError(
            tr(
                "line {number} is longer than {limit} characters; put each turn on its own line",
                number=number,
                limit=LONGEST_LINE,
            )
        )


def _said(turns: Sequence[Turn], labels: RoleLabels) -> list[Turn]:
    """With labels taken off the text, and without what nobody said."""
    kept = []
    for turn in labels.separate(turns):
        text = without_asides(turn.text)
        if text == turn.text:
            kept.append(turn)
        elif text:
            kept.append(replace(turn, text=text))
    return kept


def _cue_turns(cues: Sequence[Cue], labels: RoleLabels) -> Iterator[Turn]:
    return joined(_said(fragments(cues), labels))


def _row_turns(rows: list[Turn], labels: RoleLabels, widths: dict[int, int]) -> Iterator[Turn]:
    if len(rows) > 1 and all(row.start is not None and row.end is not None and not row.speaker for row in rows):
        # A recogniser's timed segments are cues in all but name.
        return _cue_turns([Cue(row.start or 0, row.end or 0, (Row(row.line, row.text),)) for row in rows], labels)
    return unwrapped(_said(rows, labels), widths)


def _line_turns(lines: Sequence[str], labels: RoleLabels, first: int = 1) -> Iterator[Turn]:
    stripped = [line.strip() for line in lines]
    for number, line in enumerate(stripped, first):
        _check_length(number, line)
    if (cues := read_cues(stripped)) is not None:
        return _cue_turns(cues, labels)
    if table := delimited_rows(["" if line.startswith("#") else line for line in lines], labels):
        return _table_turns([(number + first - 1, cells) for number, cells in table], labels)
    widths = {number: len(line.rstrip()) for number, line in enumerate(lines, first)}
    return _row_turns(plain_lines(enumerate(stripped, first)), labels, widths)


def _table_turns(rows: Sequence[tuple[int, Sequence[str]]], labels: RoleLabels) -> Iterator[Turn]:
    return _row_turns([turn for turn in table_turns(rows, labels) if not is_title(turn.text)], labels, {})


def _document_turns(blocks: Sequence[Block], labels: RoleLabels) -> Iterator[Turn]:
    """Its paragraphs and its tables' rows are counted as lines."""
    number = 1
    for is_text, run in groupby(blocks, lambda block: isinstance(block, str)):
        parts = list(run)
        if is_text:
            lines = "\n".join(map(str, parts)).split("\n")
            yield from _line_turns(lines, labels, number)
            number += len(lines)
        for table in () if is_text else parts:
            yield from _table_turns(list(enumerate(table, number)), labels)
            number += len(table)


def _recognised_cues(text: str) -> list[Cue]:
    """Whisper's JSON: `segments`, each with `start`, `end`, `text` and perhaps `speaker`."""
    try:
        data = json.loads(text)
        return [
            Cue(float(one["start"]), float(one["end"]), (Row(number, one["text"].strip(), _speaker(one)),))
            for number, one in enumerate(data["segments"] if isinstance(data, dict) else data, 1)
        ]
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise RadiocheckError(tr("this JSON is no list of timed segments; save the talk as .srt or .txt")) from error


def _speaker(segment: dict[str, object]) -> str | None:
    return None if segment.get("speaker") is None else str(segment["speaker"])
