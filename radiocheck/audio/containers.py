"""Opens a recording with FFmpeg, piece by piece, and says why when it cannot."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import av

from radiocheck.audio.joins import find_pieces, has_header
from radiocheck.audio.pieces import Piece, PieceReader
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.limits import LONGEST_RECORDING_HOURS, MOST_CHANNELS

RAW_FORMATS = ("alaw", "mulaw", "gsm", "s16le", "s16be", "s24le", "s32le", "f32le", "u8")
_HEADERLESS = {".gsm": "gsm", ".al": "alaw", ".alaw": "alaw", ".ul": "mulaw", ".ulaw": "mulaw", ".mulaw": "mulaw"}
_HEADERLESS |= dict.fromkeys((".raw", ".pcm", ".sln", ".sw"), "s16le")
RESTARTING = ("mpegts", "mpeg", "flv", "dhav")
"""Formats whose clocks may be set anew at any point, so that a seek can land anywhere."""
_UNINDEXED = ("mp3", "aac", "amr")
_BY_BYTE_RATE = ("wav", "w64", "aiff", "au")
"""A seek in these trusts the stated byte rate, which compressing writers often get wrong."""
# Playlists make FFmpeg open other files and hosts; a recording never needs that.
_SAFE = {"protocol_whitelist": "none"}


def parse_raw(raw: str) -> tuple[str, int, int]:
    """`alaw`, `s16le:16000` or `s16le:8000:2` as an FFmpeg format, a rate and a channel count."""
    name, *numbers = raw.lower().split(":")
    defaults = ["8000", "1"][len(numbers) :]
    rate, channels = (int(one) if one.isdecimal() else 0 for one in [*numbers, *defaults][:2])
    if name not in RAW_FORMATS or not 4000 <= rate <= 192000 or not 1 <= channels <= MOST_CHANNELS:
        known = ", ".join(RAW_FORMATS)
        raise RadiocheckError(
            tr("--raw {raw}: write FORMAT[:RATE[:CHANNELS]] with one of {known}", raw=raw, known=known)
        )
    return name, rate, channels


def check_length(seconds: float) -> None:
    if seconds > LONGEST_RECORDING_HOURS * 3600:
        raise RadiocheckError(tr("the recording is longer than {hours} hours; split it", hours=LONGEST_RECORDING_HOURS))


@contextmanager
def opened(path: Path, piece: Piece) -> Iterator[Any]:
    name, options = None, {}
    if piece.raw:
        name, options = piece.raw[0], {"sample_rate": str(piece.raw[1]), "ch_layout": f"{piece.raw[2]} channels"}
    with PieceReader(path, piece) as file:
        head = file.read(256)
        file.seek(0)
        try:
            container = av.open(file, "r", format=name, options=options | _SAFE, metadata_errors="ignore")
        except (av.FFmpegError, OSError, ValueError) as error:
            raise RadiocheckError(_why_not(head)) from error
        with container:
            yield container


def can_seek(container: Any) -> bool:
    """Whether a seek lands where its timestamps say."""
    codecs = [stream.codec_context.name for stream in container.streams.audio if stream.codec_context]
    is_exact = container.format.name not in _BY_BYTE_RATE or all(name.startswith("pcm_") for name in codecs)
    return is_exact and container.format.name not in RESTARTING


def _why_not(head: bytes) -> str:
    if head[4:8] == b"ftyp":
        return tr("the recorder did not finish this file, or it is cut: its index is missing")
    if has_header(head):
        return tr("the audio header is damaged or cut")
    return tr("not audio in a known format; for headerless audio pass --raw FORMAT:RATE")


def _stated_seconds(container: Any) -> float:
    return float((container.duration or 0) / av.time_base)


def stated_duration(path: Path, raw: str | None = None) -> float:
    """Seconds by the first header, or 0 when it does not say. Quick, and no more than an estimate."""
    with suppress(RadiocheckError, OSError), path.open("rb") as file:
        head = file.read(256)
        whole = Piece(0, path.stat().st_size, raw=parse_raw(raw) if raw and not has_header(head) else None)
        seconds = 0.0
        for piece in find_pieces(path) if head[8:12] == b"WAVE" else [whole]:
            with opened(path, piece) as container:
                seconds += _stated_seconds(container)
        return seconds
    return 0.0


class Recording:
    """A file's pieces, and the number of channels in each of its sound tracks."""

    def __init__(self, path: Path, raw: str | None = None) -> None:
        self.path = path
        self.pieces = self._find_pieces(parse_raw(raw) if raw else None)
        self.widths: list[int] = []
        self.is_quick_to_seek = True
        seconds, is_decodable = 0.0, False
        failure = RadiocheckError(tr("the file has no sound track"))
        for piece in self.pieces:
            try:
                with opened(path, piece) as container:
                    seconds += _stated_seconds(container)
                    self.is_quick_to_seek &= can_seek(container) and container.format.name not in _UNINDEXED
                    for track, stream in enumerate(container.streams.audio):
                        self._widen(track, stream.codec_context.layout.nb_channels if stream.codec_context else 1)
                        is_decodable |= stream.codec_context is not None
            except RadiocheckError as error:
                failure = error
        if not self.widths:
            raise failure
        if not is_decodable:
            raise RadiocheckError(tr("the audio uses an encoding that cannot be decoded"))
        if sum(self.widths) > MOST_CHANNELS:
            raise RadiocheckError(tr("the recording has more than {count} channels; split it", count=MOST_CHANNELS))
        check_length(seconds)

    def _widen(self, track: int, channels: int) -> None:
        self.widths += [1] * (track == len(self.widths))
        self.widths[track] = max(self.widths[track], channels)

    def _find_pieces(self, raw: tuple[str, int, int] | None) -> list[Piece]:
        with self.path.open("rb") as file:
            is_bare = not has_header(file.read(256))
        if is_bare and raw:
            return [Piece(0, self.path.stat().st_size, raw=raw)]
        if is_bare and (guess := _HEADERLESS.get(self.path.suffix.lower())):
            hint = f"--raw {guess}:8000"
            raise RadiocheckError(tr("this audio has no header; name its format, for example {hint}", hint=hint))
        return list(find_pieces(self.path))
