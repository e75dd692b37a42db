"""A file as the recordings that it holds: one, or several that were joined byte by byte."""

import io
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Piece:
    start: int
    end: int
    header: bytes = b""
    """Read before the bytes from `start`: the file's own header with true sizes."""
    is_cut: bool | None = None
    """None where only decoding can tell."""
    raw: tuple[str, int, int] | None = None
    """The FFmpeg format, rate and channel count of sound that must be read without a header."""


class PieceReader(io.RawIOBase):
    """A piece as a file of its own, with no name for FFmpeg to guess from."""

    name = "recording"

    def __init__(self, path: Path, piece: Piece) -> None:
        self._piece, self._place = piece, 0
        self._size = len(piece.header) + piece.end - piece.start
        self._file = path.open("rb")

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def read(self, size: int = -1, /) -> bytes:
        left = max(0, self._size - self._place)
        size = left if size < 0 else min(size, left)
        data = self._piece.header[self._place : self._place + size]
        if len(data) < size:
            self._file.seek(self._piece.start + self._place + len(data) - len(self._piece.header))
            data += self._file.read(size - len(data))
        self._place += len(data)
        return data

    def seek(self, offset: int, whence: int = 0, /) -> int:
        place = offset + (0, self._place, self._size)[whence]
        if place < 0:  # FFmpeg probes outside short files and expects a status, not an exception.
            return -1
        self._place = place
        return place

    def tell(self) -> int:
        return self._place

    def close(self) -> None:
        if hasattr(self, "_file"):
            self._file.close()
        super().close()


class Bytes:
    """Reads an open file by position."""

    def __init__(self, file: io.BufferedReader) -> None:
        self._file = file
        self.size = file.seek(0, io.SEEK_END)

    def at(self, place: int, count: int) -> bytes:
        if not 0 <= place < self.size:
            return b""
        self._file.seek(place)
        return self._file.read(count)

    def after_tags(self, place: int) -> int:
        """Where the sound or header begins, past any ID3 tags at `place`."""
        while len(head := self.at(place, 10)) == 10 and head.startswith(b"ID3") and max(head[6:]) < 128:
            length = sum(byte << 7 * power for power, byte in enumerate(reversed(head[6:])))
            place += 10 + length + 10 * bool(head[5] & 0x10)
        return place
