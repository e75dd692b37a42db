"""Finds where each recording begins in a file that was joined byte by byte, as `copy /b` and some loggers do."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from pathlib import Path

from radiocheck.audio.headers import SIGNATURES, chunked_pieces
from radiocheck.audio.pieces import Bytes, Piece

_STEP, _LONGEST_MARK = 1 << 22, 256
_ID3 = re.compile(rb"ID3[\x02-\x04]\x00[\x00\x40\x80\xc0][\x00-\x7f]{4}")
_FLAC = re.compile(rb"fLaC[\x00\x80]\x00\x00\x22")
_OGG = re.compile(rb"OggS\x00\x02\x00{8}")
_MP3_FRAME = re.compile(rb"\xff[\xe2-\xff]")
_MP3_LENGTHS = re.compile(rb"Xing\x00\x00\x00[\x00-\x0f]"), re.compile(rb"Info\x00\x00\x00[\x00-\x0f]")
_OTHERS = (
    re.compile(rb"#!AMR(?:-WB)?\n"),
    re.compile(rb"\x1a\x45\xdf\xa3.{1,40}\x42\x82.(?:webm|matroska)", re.S),
    re.compile(rb"\x30\x26\xb2\x75\x8e\x66\xcf\x11\xa6\xd9\x00\xaa\x00\x62\xce\x6c"),  # WMA
    re.compile(rb"RIFF....AVI LIST", re.S),
)
_LONGEST_OGG_PAGE = 65_307


def has_header(head: bytes) -> bool:
    """Whether the first bytes are those of a known container, whatever the file's extension says."""
    marks = (*SIGNATURES, _ID3, _FLAC, _OGG, *_OTHERS)
    return head[:4] in (b"RIFF", b"RIFX", b"RF64") or head[4:8] == b"ftyp" or any(mark.match(head) for mark in marks)


def find_pieces(path: Path) -> Sequence[Piece]:
    status = path.stat()
    return _find_pieces(path, status.st_size, status.st_mtime_ns)


@lru_cache(maxsize=16)
def _find_pieces(path: Path, *_version: int) -> Sequence[Piece]:
    """Remembered, because the search may read the whole file and each clip needs it."""
    with path.open("rb") as opened:
        file = Bytes(opened)
        pieces: list[Piece] = []
        place = 0
        while found := chunked_pieces(file, place, lambda start: next(_marks(file, SIGNATURES, start), file.size)):
            pieces += found[0]
            place = found[1]
        if pieces and place >= file.size:
            return pieces
        is_ogg = bool(_OGG.match(file.at(place, _LONGEST_MARK)))
        for start, end in pairwise([*_starts(file, place), file.size]):
            if file.after_tags(start) < end or not start:
                pieces.append(Piece(start, end, is_cut=_ends_inside_a_page(file, end) if is_ogg else None))
        return pieces


def _starts(file: Bytes, first: int) -> Iterator[int]:
    yield first
    head = file.at(body := file.after_tags(first), _LONGEST_MARK)
    if head[4:8] == b"ftyp":
        yield from _mp4_starts(file, first)
    elif _OGG.match(head):
        # The tracks of one recording open with a page each, one after another.
        for before, place in pairwise(_marks(file, [_OGG], body)):
            yield from [place] * (_page_end(file, before) != place)
    else:
        marks = [_ID3, *_MP3_LENGTHS] if _MP3_FRAME.match(head) else [_ID3, _FLAC] if _FLAC.match(head) else []
        for found in _marks(file, marks or [mark for mark in _OTHERS if mark.match(head)], body):
            place = _frame_start(file, found) if file.at(found, 4) in (b"Xing", b"Info") else found
            if place > body:
                yield place
                body = file.after_tags(place)


def _marks(file: Bytes, marks: Sequence[re.Pattern[bytes]], start: int) -> Iterator[int]:
    for place in range(start, file.size if marks else 0, _STEP):
        data = file.at(place, _STEP + _LONGEST_MARK)
        yield from sorted(place + one.start() for mark in marks for one in mark.finditer(data) if one.start() < _STEP)


def _frame_start(file: Bytes, place: int) -> int:
    """An MP3 states its length inside an empty first frame. 0 where these bytes are not in such a frame."""
    is_frame = re.compile(_MP3_FRAME.pattern + rb"....\x00+", re.S).fullmatch
    return next((place - back for back in (13, 21, 36) if is_frame(file.at(place - back, back))), 0)


def _mp4_starts(file: Bytes, first: int) -> Iterator[int]:
    place = first
    while len(box := file.at(place, 16)) >= 8:
        if box[4:8] == b"ftyp" and place > first:
            yield place
        size = int.from_bytes(box[:4])
        size = int.from_bytes(box[8:]) if size == 1 else size
        if size < 8:
            return
        place += size


def _page_end(file: Bytes, page: int) -> int:
    count = sum(file.at(page + 26, 1))
    return page + 27 + count + sum(file.at(page + 27, count))


def _ends_inside_a_page(file: Bytes, end: int) -> bool:
    """Messengers and browsers do not flag their last page, so only a torn page shows a cut."""
    start = max(0, end - _LONGEST_OGG_PAGE)
    page = start + file.at(start, end - start).rfind(b"OggS\0")
    is_flagged_last = sum(file.at(page + 5, 1)) & 4
    return _page_end(file, page) > end or (_page_end(file, page) < end and not is_flagged_last)
