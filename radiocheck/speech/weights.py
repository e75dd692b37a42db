"""Reads Whisper's weights with NumPy alone, from a Hugging Face checkpoint or from a converted model."""

import json
import math
import struct
from collections.abc import Iterator
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple

import numpy as np
from numpy.typing import NDArray

Weights = NDArray[np.float32]
SIDES = ("encoder", "decoder")
EMBEDDINGS = "decoder.embed_tokens.weight"
_NUMBER_TYPES = {"F32": "<f4", "I8": "i1", "I16": "<i2", "I32": "<i4", "F16": "<f2", "BF16": "<u2"}
"""In the order of CTranslate2's numbers for them."""


def read_json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


class _Stored(NamedTuple):
    path: Path
    offset: int
    kind: str
    shape: tuple[int, ...]

    def read(self) -> Weights:
        values = np.fromfile(self.path, _NUMBER_TYPES[self.kind], math.prod(self.shape), offset=self.offset)
        if self.kind == "BF16":
            values = (values.astype(np.uint32) << 16).view(np.float32)
        return values.astype(np.float32, copy=False).reshape(self.shape)


def layout(shape: dict[str, Any]) -> Iterator[tuple[str, list[str]]]:
    """Each variable of a converted model, with the checkpoint's tensors that are stacked to make it."""

    def linear(scope: str, *names: str) -> Iterator[tuple[str, list[str]]]:
        return ((f"{scope}/{part}", [f"{name}.{part}" for name in names]) for part in ("weight", "bias"))

    def norm(scope: str, name: str) -> Iterator[tuple[str, list[str]]]:
        yield f"{scope}/layer_norm/gamma", [f"{name}.weight"]
        yield f"{scope}/layer_norm/beta", [f"{name}.bias"]

    def attention(scope: str, name: str, *groups: list[str]) -> Iterator[tuple[str, list[str]]]:
        for number, parts in enumerate([*groups, ["out"]]):
            yield from linear(f"{scope}/linear_{number}", *(f"{name}.{part}_proj" for part in parts))
        yield from norm(scope, f"{name}_layer_norm")

    yield "decoder/embeddings/weight", [EMBEDDINGS]
    yield from linear("encoder/conv1", "encoder.conv1")
    yield from linear("encoder/conv2", "encoder.conv2")
    for side in SIDES:
        yield f"{side}/position_encodings/encodings", [f"{side}.embed_positions.weight"]
        yield from norm(side, f"{side}.layer_norm")
        for index in range(shape[f"{side}_layers"]):
            scope, at = f"{side}/layer_{index}", f"{side}.layers.{index}"
            yield from attention(f"{scope}/self_attention", f"{at}.self_attn", ["q", "k", "v"])
            if side == "decoder":
                yield from attention(f"{scope}/attention", f"{at}.encoder_attn", ["q"], ["k", "v"])
            yield from linear(f"{scope}/ffn/linear_0", f"{at}.fc1")
            yield from linear(f"{scope}/ffn/linear_1", f"{at}.fc2")
            yield from norm(f"{scope}/ffn", f"{at}.final_layer_norm")


class Checkpoint:
    """One or several safetensors files. `shape` and `decoding` are named as in Hugging Face's settings."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.shape: dict[str, Any] = read_json(folder / "config.json")
        settings = folder / "generation_config.json"
        self.decoding: dict[str, Any] = self.shape | (read_json(settings) if settings.is_file() else {})
        self._stored: dict[str, _Stored] = {}
        for path in sorted(folder.glob("model*.safetensors")):
            with path.open("rb") as file:
                size = int.from_bytes(file.read(8), "little")
                header = json.loads(file.read(min(size, path.stat().st_size)))
            header.pop("__metadata__", None)
            for name, entry in header.items():
                stored = _Stored(path, 8 + size + entry["data_offsets"][0], entry["dtype"], entry["shape"])
                self._stored[name.removeprefix("model.")] = stored

    def __getitem__(self, name: str) -> Weights:
        if name.endswith("k_proj.bias"):
            # Whisper's key projections have no bias, while a stacked layer needs one for every row.
            return np.zeros(self.shape["d_model"], np.float32)
        return self._stored[name].read()


class Converted:
    """The same tensors out of a model.bin, so that an adapter needs no second download."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self._stored = _index(folder / "model.bin")
        self.shape: dict[str, Any] = {
            "vocab_size": self._stored["decoder/embeddings/weight"].shape[0],
            "num_mel_bins": self._stored["encoder/conv1/weight"].shape[1],
        }
        for side in SIDES:
            layers = {name.split("/")[1] for name in self._stored if name.startswith(f"{side}/layer_")}
            self.shape[f"{side}_layers"] = len(layers - {"layer_norm"})
            self.shape[f"{side}_attention_heads"] = int(self._stored[f"{side}/num_heads"].read())
        settings = read_json(folder / "config.json")
        self.decoding: dict[str, Any] = {
            "suppress_tokens": settings.get("suppress_ids"),
            "begin_suppress_tokens": settings.get("suppress_ids_begin"),
            "alignment_heads": settings.get("alignment_heads"),
        }
        self._homes = {name: (variable, names) for variable, names in layout(self.shape) for name in names}

    def __getitem__(self, name: str) -> Weights:
        variable, names = self._homes[name]
        values = self._stored[variable].read()
        if scales := self._stored.get(f"{variable}_scale"):
            values /= scales.read().reshape(-1, *[1] * (values.ndim - 1))
        return np.split(values, len(names))[names.index(name)].copy()


def _index(path: Path) -> dict[str, _Stored]:
    def numbers(file: BinaryIO, codes: str) -> tuple[int, ...]:
        try:
            return struct.unpack(f"<{codes}", file.read(struct.calcsize(f"<{codes}")))
        except struct.error as error:
            raise ValueError(f"{path.name} is cut short") from error

    def text(file: BinaryIO) -> str:
        return file.read(*numbers(file, "H"))[:-1].decode()

    stored = {}
    with path.open("rb") as file:
        _version, _kind, (_revision, count) = numbers(file, "I"), text(file), numbers(file, "II")
        for _ in range(count):
            name, shape = text(file), numbers(file, "I" * numbers(file, "B")[0])
            kind, size = numbers(file, "BI")
            stored[name] = _Stored(path, file.tell(), list(_NUMBER_TYPES)[kind], shape)
            file.seek(size, 1)
        for _ in range(*numbers(file, "I")):
            alias, name = text(file), text(file)
            stored[alias] = stored[name]
    return stored
