"""Converts an OpenAI Whisper checkpoint (safetensors) for CTranslate2, with NumPy alone."""

import json
import shutil
from pathlib import Path
from typing import Any

import numpy as np
from ctranslate2.specs import WhisperSpec
from numpy.typing import NDArray


class _Checkpoint:
    """Reads tensors by name from one or several safetensors files."""

    def __init__(self, folder: Path) -> None:
        self._places: dict[str, tuple[Path, int, dict[str, Any]]] = {}
        for path in sorted(folder.glob("model*.safetensors")):
            with path.open("rb") as file:
                size = int.from_bytes(file.read(8), "little")
                header = json.loads(file.read(size))
            self._places |= {name: (path, 8 + size, entry) for name, entry in header.items()}

    def __contains__(self, name: str) -> bool:
        return f"model.{name}" in self._places

    def __getitem__(self, name: str) -> NDArray[np.float32]:
        path, start, entry = self._places[f"model.{name}"]
        stored = {"F32": "<f4", "F16": "<f2", "BF16": "<u2"}[entry["dtype"]]
        values = np.fromfile(path, stored, int(np.prod(entry["shape"])), offset=start + entry["data_offsets"][0])
        if entry["dtype"] == "BF16":
            values = (values.astype(np.uint32) << 16).view(np.float32)
        return values.astype(np.float32, copy=False).reshape(entry["shape"])

    def fill_linear(self, spec: Any, *names: str) -> None:
        weights = [self[f"{name}.weight"] for name in names]
        # Whisper's key projections have no bias, while a fused layer needs one for every row.
        biases = [
            self[f"{name}.bias"] if f"{name}.bias" in self else np.zeros(len(weight), np.float32)
            for name, weight in zip(names, weights, strict=True)
        ]
        spec.weight, spec.bias = np.concatenate(weights), np.concatenate(biases)

    def fill_norm(self, spec: Any, name: str) -> None:
        spec.gamma, spec.beta = self[f"{name}.weight"], self[f"{name}.bias"]

    def fill_stack(self, spec: Any, side: str) -> None:
        spec.position_encodings.encodings = self[f"{side}.embed_positions.weight"]
        self.fill_norm(spec.layer_norm, f"{side}.layer_norm")
        for index, layer in enumerate(spec.layer):
            at = f"{side}.layers.{index}"
            self.fill_linear(layer.self_attention.linear[0], *(f"{at}.self_attn.{part}_proj" for part in "qkv"))
            self.fill_linear(layer.self_attention.linear[1], f"{at}.self_attn.out_proj")
            self.fill_norm(layer.self_attention.layer_norm, f"{at}.self_attn_layer_norm")
            self.fill_linear(layer.ffn.linear_0, f"{at}.fc1")
            self.fill_linear(layer.ffn.linear_1, f"{at}.fc2")
            self.fill_norm(layer.ffn.layer_norm, f"{at}.final_layer_norm")
            if side == "decoder":
                for linear, parts in zip(layer.attention.linear, (["q"], ["k", "v"], ["out"]), strict=True):
                    self.fill_linear(linear, *(f"{at}.encoder_attn.{part}_proj" for part in parts))
                self.fill_norm(layer.attention.layer_norm, f"{at}.encoder_attn_layer_norm")


def _read_json(path: Path) -> Any:
    return json.loads(path.read_text(encoding="utf-8"))


def _vocabulary(source: Path, size: int) -> list[str]:
    tokenizer = _read_json(source / "tokenizer.json")
    by_id = {number: token for token, number in tokenizer["model"]["vocab"].items()}
    by_id |= {added["id"]: added["content"] for added in tokenizer["added_tokens"]}
    tokens = [by_id[number] for number in sorted(by_id)][:size]
    return tokens + [f"<|{step * 0.02:.2f}|>" for step in range(size - len(tokens))]


def convert(source: Path, target: Path) -> None:
    """Writes an int8 model that faster-whisper opens into the existing folder `target`."""
    shape, generation = _read_json(source / "config.json"), _read_json(source / "generation_config.json")
    weights = _Checkpoint(source)
    spec = WhisperSpec(
        *(shape[f"{side}_{size}"] for side in ("encoder", "decoder") for size in ("layers", "attention_heads"))
    )
    weights.fill_linear(spec.encoder.conv1, "encoder.conv1")
    weights.fill_linear(spec.encoder.conv2, "encoder.conv2")
    weights.fill_stack(spec.encoder, "encoder")
    weights.fill_stack(spec.decoder, "decoder")
    spec.decoder.embeddings.weight = spec.decoder.projection.weight = weights["decoder.embed_tokens.weight"]
    spec.register_vocabulary(_vocabulary(source, shape["vocab_size"]))
    spec.config.suppress_ids = generation["suppress_tokens"]
    spec.config.suppress_ids_begin = generation["begin_suppress_tokens"]
    spec.config.alignment_heads = generation.get("alignment_heads") or [[shape["decoder_layers"] - 1, 0]]
    spec.config.lang_ids = sorted(generation.get("lang_to_id", {}).values())
    spec.validate()
    spec.optimize(quantization="int8")
    spec.save(str(target))
    for name in ("tokenizer.json", "preprocessor_config.json"):
        shutil.copyfile(source / name, target / name)
