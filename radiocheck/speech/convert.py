"""Writes int8 models for CTranslate2, with NumPy alone: a checkpoint as it is, or a model with an adapter added."""

import shutil
from pathlib import Path
from typing import Any

import numpy as np
from ctranslate2.specs import WhisperSpec

from radiocheck.speech.adapter import Adapter
from radiocheck.speech.vocabulary import Vocabulary
from radiocheck.speech.weights import EMBEDDINGS, SIDES, Checkpoint, Converted, layout

TUNED_MARK = "tuned"
"""A file in a model's folder: the model was trained on windows no longer than the turn, and on numbers as words."""


def convert(source: Path, target: Path) -> None:
    """Writes a model that faster-whisper opens into the existing folder `target`."""
    checkpoint = Checkpoint(source)
    _write(checkpoint, Adapter(""), Vocabulary(source, checkpoint.shape["vocab_size"]), target)
    shutil.copyfile(source / "tokenizer.json", target / "tokenizer.json")
    bands = checkpoint.shape["num_mel_bins"]
    (target / "preprocessor_config.json").write_text(f'{{"feature_size": {bands}}}', encoding="utf-8")


def merge(source: Path, adapter: Adapter, target: Path) -> None:
    """Adds an adapter to a converted model. Only Russian tokens stay, which takes a quarter off the decoder."""
    model = Converted(source)
    vocabulary = Vocabulary(source, model.shape["vocab_size"], only_russian=True)
    _write(model, adapter, vocabulary, target)
    (target / "tokenizer.json").write_text(vocabulary.to_json(), encoding="utf-8")
    (target / TUNED_MARK).touch()


def _write(model: Checkpoint | Converted, adapter: Adapter, vocabulary: Vocabulary, target: Path) -> None:
    shape, decoding = model.shape, model.decoding
    spec = WhisperSpec(*(shape[f"{side}_{size}"] for side in SIDES for size in ("layers", "attention_heads")))
    for variable, names in layout(shape):
        values = np.concatenate([adapter.added_to(name, model[name]) for name in names])
        *scopes, field = variable.split("/")
        setattr(_part(spec, scopes), field, values[vocabulary.rows] if names == [EMBEDDINGS] else values)
    spec.decoder.projection.weight = spec.decoder.embeddings.weight
    spec.register_vocabulary(vocabulary.tokens)
    spec.config.suppress_ids = vocabulary.renumber(decoding.get("suppress_tokens") or [])
    spec.config.suppress_ids_begin = vocabulary.renumber(decoding.get("begin_suppress_tokens") or [])
    layers, heads = shape["decoder_layers"], shape["decoder_attention_heads"]
    upper_heads = [[layer, head] for layer in range(layers // 2, layers) for head in range(heads)]
    spec.config.alignment_heads = decoding.get("alignment_heads") or upper_heads
    spec.config.lang_ids = vocabulary.languages()
    spec.validate()
    spec.optimize(quantization="int8")
    spec.save(str(target))


def _part(spec: Any, scopes: list[str]) -> Any:
    for scope in scopes:
        name, _, number = scope.rpartition("_")
        spec = getattr(spec, scope) if hasattr(spec, scope) else getattr(spec, name)[int(number)]
    return spec
