"""Finds the sound in WAV and its relatives, whose stated sizes FFmpeg would trust.

Recorders write a size of 0 or a huge one first, and some update it only now and then.
"""

import re
from collections.abc import Callable, Iterator
from struct import Struct
from typing import NamedTuple

from radiocheck.audio.pieces import Bytes, Piece

_EXTENSIBLE, _PCM, _FLOAT, _ALAW, _MULAW, _GSM = 0xFFFE, 1, 3, 6, 7, 0x31
_PLACEHOLDER, _UNKNOWN = 0x7FFF0000, 0xFFFFFFFF
_LONGEST_TRAILER, _MOST_CHUNKS, _MISSING_BYTES, _STEP = 1024, 1000, 64, 1 << 20
_NAME = re.compile(rb"[A-Za-z_][ -~]{3}")


class _Layout(NamedTuple):
    signature: re.Pattern[bytes]
    first: int
    """Where the first chunk begins."""
    head: Struct
    """A chunk's name and size."""
    padding: int = 2
    data: bytes = b"data"
    counts_head: bool = False


_WAV = _Layout(re.compile(rb"R(?:IFF|F64)....WAVE", re.S), 12, Struct("<4sI"))
_BIG_ENDIAN = _Layout(re.compile(rb"RIFX....WAVE", re.S), 12, Struct(">4sI"))
_LAYOUTS = (
    _WAV,
    _BIG_ENDIAN,
    _WAV._replace(signature=re.compile(rb"BW64....WAVE", re.S)),
    _Layout(re.compile(rb"FORM....AIF[FC]", re.S), 12, Struct(">4sI"), data=b"SSND"),
    _Layout(re.compile(rb"riff\x2e\x91\xcf\x11"), 40, Struct("<4s12xQ"), padding=8, counts_head=True),
    _Layout(re.compile(rb"caff\x00\x01\x00\x00desc"), 8, Struct(">4sQ"), padding=1),
)
SIGNATURES = tuple(layout.signature for layout in _LAYOUTS)


class _Chunk(NamedTuple):
    name: bytes
    start: int
    """Of its content."""
    size: int


def chunked_pieces(file: Bytes, place: int, find_next: Callable[[int], int]) -> tuple[list[Piece], int] | None:
    """The sound of the recording at `place`, and where the next one begins. None for another format.

    `find_next` searches for the next recording's header, for when the sizes do not lead to it.
    """
    place = file.after_tags(place)
    layout = next((one for one in _LAYOUTS if one.signature.match(file.at(place, 16))), None)
    chunks: dict[bytes, _Chunk] = {}
    for chunk in _chunks(file, layout, place + layout.first) if layout else ():
        chunks.setdefault(chunk.name, chunk)
        if layout and chunk.name == layout.data:
            return _Recording(file, layout, place, chunks).pieces(find_next)
    return None


def _chunks(file: Bytes, layout: _Layout, place: int) -> Iterator[_Chunk]:
    for _ in range(_MOST_CHUNKS):
        head = file.at(place, layout.head.size)
        if len(head) < layout.head.size:
            return
        name, size = layout.head.unpack(head)
        size = max(0, size - len(head) * layout.counts_head)
        yield _Chunk(name, place + len(head), size)
        place += len(head) + size + -size % layout.padding


class _Recording:
    def __init__(self, file: Bytes, layout: _Layout, start: int, chunks: dict[bytes, _Chunk]) -> None:
        self._file, self._layout, self._start = file, layout, start
        self._data, self._long_sizes = chunks[layout.data], chunks.get(b"ds64")
        self._format = file.at(chunks[b"fmt "].start, min(40, chunks[b"fmt "].size)) if b"fmt " in chunks else b""

    def pieces(self, find_next: Callable[[int], int]) -> tuple[list[Piece], int]:
        begin, size = self._data.start, self._data.size
        if self._long_sizes:
            size = int.from_bytes(self._file.at(self._long_sizes.start + 8, 8), "little")
        end = begin + size
        # Writers disagree on whether an odd size is padded.
        rest = max(self._after_chunks(end + padding) for padding in {0, -size % self._layout.padding})
        if size and end <= self._file.size and (following := self._next_recording(rest)) is not None:
            # Only WAV is sure to describe its sound before the data.
            whole = self._sound(begin, end) if self._format else Piece(self._start, rest)
            return [whole], following
        following = find_next(begin)
        if end > following:
            is_cut = size < _PLACEHOLDER and end - following > _MISSING_BYTES
            return [self._sound(begin, following, is_cut)], following
        if size and following - rest <= _LONGEST_TRAILER:
            return [self._sound(begin, end)], following
        last = self._before_zeros(end, following)
        if size and rest - end >= self._layout.head.size and self._format:
            # A recorder went on writing after the chunks that had closed the file.
            return [self._sound(begin, end), *([self._sound(rest, last)] if last > rest else [])], following
        return [self._sound(begin, last)], following

    def _after_chunks(self, place: int) -> int:
        """Skips titles, markers and the like. Sound can look like a name, but hardly has a size that fits as well."""
        for chunk in _chunks(self._file, self._layout, place):
            is_chunk = _NAME.fullmatch(chunk.name) and chunk.start + chunk.size <= self._file.size
            if not is_chunk or chunk.size > 1 << 26 or chunk.name == self._layout.data or self._is_header(place):
                break
            place = chunk.start + chunk.size + -chunk.size % self._layout.padding
        return place

    def _is_header(self, place: int) -> bool:
        return any(signature.match(self._file.at(place, 16)) for signature in SIGNATURES)

    def _next_recording(self, place: int) -> int | None:
        """None where something other than a recording or the file's end follows."""
        body = self._file.after_tags(place)
        if body >= self._file.size:
            return self._file.size
        head = self._file.at(body, 5)
        is_known = self._is_header(body) or head in (b"OggS\0", b"fLaC\0", b"#!AMR")
        return place if is_known or (body > place and head.startswith(b"\xff")) else None

    def _before_zeros(self, start: int, end: int) -> int:
        """Room that a recorder reserved is not silence that it heard."""
        last = end
        while last > start:
            place = max(start, last - _STEP)
            last = place + len(self._file.at(place, last - place).rstrip(b"\0"))
            if last > place:
                break
        return end if end - last < 32 * _LONGEST_TRAILER else last

    def _sound(self, begin: int, end: int, is_cut: bool = False) -> Piece:
        if len(self._format) >= 14:
            tag, channels, rate, _, block = Struct(self._layout.head.format[0] + "HHIIH").unpack_from(self._format)
            if block and tag in (_EXTENSIBLE, _PCM, _FLOAT, _ALAW, _MULAW, _GSM):
                end -= (end - begin) % block  # Such as the byte that pads an odd count of GSM blocks.
            tag = max(self._format[24:28], default=0) if tag == _EXTENSIBLE else tag
            if self._layout is _BIG_ENDIAN and tag in (_PCM, _FLOAT) and 0 < 2 * channels <= block:
                name = f"{'f' if tag == _FLOAT else 's'}{8 * block // channels}be"
                return Piece(begin, end, is_cut=is_cut, raw=(name, rate, channels))
        return Piece(begin, end, self._header(end - begin), is_cut)

    def _header(self, size: int) -> bytes:
        header, head = bytearray(self._file.at(self._start, self._data.start - self._start)), self._layout.head
        if self._long_sizes:
            place = self._long_sizes.start - self._start
            header[place : place + 24] = Struct("<QQQ").pack(len(header) + size - 8, size, 0)
            return bytes(header)
        field = Struct(head.format[0] + head.format[-1])
        largest = _UNKNOWN if field.size == 4 else 2**63 - 1
        header[-field.size :] = field.pack(min(size + head.size * self._layout.counts_head, largest))
        if field.size == 4:
            header[4:8] = field.pack(min(len(header) + size - 8, largest))
        elif self._layout.counts_head:
            header[16:24] = field.pack(len(header) + size)
        return bytes(header)
