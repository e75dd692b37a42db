"""Whisper in PyTorch, with frozen weights and a trainable adapter.

Utterances are laid end to end and not padded to 30 s, which on a CPU is most of the cost saved.
"""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path

import torch
from tokenizers import Tokenizer
from torch import Tensor
from torch.nn import functional

from radiocheck.speech.features import shared_length
from radiocheck.speech.vocabulary import GARBLE, Vocabulary
from radiocheck.speech.weights import EMBEDDINGS, Converted, layout
from radiocheck.tuning.examples import Example
from radiocheck.tuning.frozen import Frozen

Factors = Mapping[str, Tensor]
_RANK = 16
_LINEAR = re.compile(r".*\.(conv\d|\w+_proj|fc\d)\.weight")
_PUNCTUATION_WEIGHT = 0.3
"""A comma cannot be heard, so getting it wrong teaches little."""
_LONGEST_TEXT = 440


class Network:
    def __init__(self, folder: Path, device: str) -> None:
        model = Converted(folder)
        vocabulary = Vocabulary(folder, model.shape["vocab_size"], only_russian=True)
        self.device = device
        self._shape = model.shape
        self.bands: int = model.shape["num_mel_bins"]
        self._tokenizer = Tokenizer.from_str(vocabulary.to_json())
        names = [name for _, stacked in layout(model.shape) for name in stacked]
        self._weights = {name: torch.from_numpy(model[name]).to(device) for name in names}
        self._embeddings = self._weights.pop(EMBEDDINGS)[vocabulary.rows]
        self._sizes = {name: weight.flatten(1).shape for name, weight in self._weights.items() if _LINEAR.match(name)}
        self._layers = {
            name.removesuffix(".weight"): Frozen(self._weights.pop(name).flatten(1)) for name in self._sizes
        }
        numbers = {token: number for number, token in enumerate(vocabulary.tokens)}
        self._opening = [numbers[f"<|{name}|>"] for name in ("startoftranscript", "ru", "transcribe", "notimestamps")]
        self._end = numbers["<|endoftext|>"]
        self._no_speech = numbers.get("<|nospeech|>") or numbers["<|nocaptions|>"]
        self._importance = torch.ones(len(numbers), device=device)
        self._importance[[numbers[mark] for mark in ".,!?"]] = _PUNCTUATION_WEIGHT

    def new_factors(self) -> dict[str, Tensor]:
        """An adapter that changes nothing yet."""
        chance, factors = torch.Generator().manual_seed(0), {}
        for layer, (outputs, inputs) in zip(self._layers, self._sizes.values(), strict=True):
            if not layer.endswith("k_proj"):
                factors[f"{layer}.down"] = torch.randn(_RANK, inputs, generator=chance) / inputs**0.5
                factors[f"{layer}.up"] = torch.zeros(outputs, _RANK)
        return factors

    def loss(self, factors: Factors, examples: Sequence[Example]) -> Tensor:
        """The mean surprise at a token, in nats."""
        encodings = self.encode(factors, examples).split([example.features.shape[1] // 2 for example in examples])
        sounds = [
            functional.pad(sound, (0, 0, 0, (shared_length(len(sound)) - len(sound)) * example.is_padded))
            for sound, example in zip(encodings, examples, strict=True)
        ]
        given, wanted = zip(*(self._lesson(example.text) for example in examples), strict=True)
        logits = self._decode(factors, given, torch.cat(sounds), [len(sound) for sound in sounds])
        targets = torch.tensor([token for tokens in wanted for token in tokens], device=self.device)
        return functional.cross_entropy(logits, targets, self._importance, ignore_index=-1)

    def _lesson(self, text: str) -> tuple[list[int], list[int]]:
        """The tokens given, and the one wanted after each. The first answer tells speech from none."""
        tokens = self._tokenizer.encode(" " + text, add_special_tokens=False).ids[:_LONGEST_TEXT] if text else []
        first = self._no_speech if text in ("", GARBLE) else self._opening[1]
        return [*self._opening, *tokens], [first, -1, -1, *tokens, self._end]

    def encode(self, factors: Factors, examples: Sequence[Example]) -> Tensor:
        pieces = []
        for example in examples:
            sound = torch.from_numpy(example.features).to(self.device).T
            for layer, stride in (("encoder.conv1", 1), ("encoder.conv2", 2)):
                windows = functional.pad(sound, (0, 0, 1, 1)).unfold(0, 3, stride).flatten(1)
                sound = functional.gelu(self._linear(factors, layer, windows))
            pieces.append(sound + self._weights["encoder.embed_positions.weight"][: len(sound)])
        states, lengths = torch.cat(pieces), [len(piece) for piece in pieces]
        for index in range(self._shape["encoder_layers"]):
            at = f"encoder.layers.{index}"
            states = states + self._attend(factors, f"{at}.self_attn", states, lengths)
            states = states + self._feed_forward(factors, at, states)
        return self._norm("encoder.layer_norm", states)

    def _decode(self, factors: Factors, texts: Sequence[list[int]], sound: Tensor, frames: list[int]) -> Tensor:
        places = self._weights["decoder.embed_positions.weight"]
        states = torch.cat([self._embeddings[tokens] + places[: len(tokens)] for tokens in texts])
        lengths = [len(tokens) for tokens in texts]
        for index in range(self._shape["decoder_layers"]):
            at = f"decoder.layers.{index}"
            states = states + self._attend(factors, f"{at}.self_attn", states, lengths)
            states = states + self._attend(factors, f"{at}.encoder_attn", states, lengths, (sound, frames))
            states = states + self._feed_forward(factors, at, states)
        return self._norm("decoder.layer_norm", states) @ self._embeddings.T

    def _attend(
        self, factors: Factors, at: str, states: Tensor, lengths: list[int], to: tuple[Tensor, list[int]] | None = None
    ) -> Tensor:
        side = at.partition(".")[0]
        own = (self._norm(f"{at}_layer_norm", states), lengths)
        queries, keys, values = (
            self._linear(factors, f"{at}.{part}_proj", source)
            .unflatten(1, (self._shape[f"{side}_attention_heads"], -1))[None]
            .split(sizes, dim=1)
            for part, (source, sizes) in zip("qkv", (own, to or own, to or own), strict=True)
        )
        is_causal = side == "decoder" and to is None
        mixed = [
            functional.scaled_dot_product_attention(
                query.transpose(1, 2), key.transpose(1, 2), value.transpose(1, 2), is_causal=is_causal
            )
            for query, key, value in zip(queries, keys, values, strict=True)
        ]
        return self._linear(
            factors, f"{at}.out_proj", torch.cat([one.transpose(1, 2) for one in mixed], 1)[0].flatten(1)
        )

    def _feed_forward(self, factors: Factors, at: str, states: Tensor) -> Tensor:
        wide = self._linear(factors, f"{at}.fc1", self._norm(f"{at}.final_layer_norm", states))
        return self._linear(factors, f"{at}.fc2", functional.gelu(wide))

    def _norm(self, name: str, states: Tensor) -> Tensor:
        return functional.layer_norm(
            states, states.shape[-1:], self._weights[f"{name}.weight"], self._weights[f"{name}.bias"]
        )

    def _linear(self, factors: Factors, name: str, states: Tensor) -> Tensor:
        result = self._layers[name](states).add_(self._weights[f"{name}.bias"])
        if f"{name}.up" in factors:
            result.addmm_(states @ factors[f"{name}.down"].T, factors[f"{name}.up"].T)
        return result
