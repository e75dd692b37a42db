"""The WAV headers that FFmpeg would misread or refuse."""

import io
import struct
from pathlib import Path

_EXTENSIBLE, _PCM, _FLOAT = 0xFFFE, 1, 3


class Recording(io.FileIO):
    """A file with no name for FFmpeg to guess from, and with an unfinished WAV header mended in passing."""

    def __init__(self, path: Path) -> None:
        super().__init__(path)
        self.name = "recording"
        self.missing_bytes = 0
        self._size_at: int | None = None
        self._inspect_wav(path.stat().st_size)
        self.seek(0)

    def _inspect_wav(self, size: int) -> None:
        head = super().read(4096)
        place = 12
        while head[:4] == b"RIFF" and place + 8 <= len(head):
            name, length = struct.unpack_from("<4sI", head, place)
            if name == b"data":
                rest = size - place - 8
                self.seek(min(size, place + 8 + length + length % 2))
                follower = super().read(4)
                is_chunk = all(32 <= byte < 127 for byte in follower) or follower.startswith(b"ID3")
                # Recorders write 0 or a huge placeholder first, and some update the length only now and then.
                if length == 0 or length >= 0x7FFF0000 > rest or (rest - length > 1024 and not is_chunk):
                    self._size_at = place + 4
                else:
                    self.missing_bytes = max(0, length - rest)
                return
            place += 8 + length + length % 2

    def read(self, size: int | None = -1, /) -> bytes:
        begin = self.tell()
        data = super().read(size)
        if self._size_at is None or not begin <= self._size_at <= begin + len(data) - 4:
            return data
        offset = self._size_at - begin
        return data[:offset] + b"\xff" * 4 + data[offset + 4 :]

    def seek(self, offset: int, whence: int = 0, /) -> int:
        try:
            return super().seek(offset, whence)
        except OSError:  # FFmpeg probes outside short files and expects a status, not an exception.
            return -1


def big_endian_layout(head: bytes) -> tuple[str, dict[str, str]] | None:
    """A big-endian WAV as a headerless FFmpeg format and its options."""
    described, data = head.find(b"fmt "), head.find(b"data")
    if not head.startswith(b"RIFX") or not 0 < described < data - 20:
        return None
    tag, channels, rate, _, block = struct.unpack_from(">HHIIH", head, described + 8)
    if tag == _EXTENSIBLE:
        tag = max(head[described + 32 : described + 36], default=0)
    if tag not in (_PCM, _FLOAT) or not channels or block < 2 * channels:
        return None
    name = f"{'f' if tag == _FLOAT else 's'}{8 * block // channels}be"
    return name, {"sample_rate": str(rate), "ch_layout": f"{channels}c", "skip_initial_bytes": str(data + 8)}
