"""Whisper's tokens, and the few thousand of them that Russian needs."""

import json
import re
from pathlib import Path
from typing import Any

from radiocheck.speech.weights import read_json

GARBLE, UNHEARD = "...", "[…]"
"""What a tuned model writes for a stretch of voice with no words in it, and how a transcript shows that."""
_PRINTABLE = [*range(33, 127), *range(161, 173), *range(174, 256)]
_BYTES = {chr(byte): byte for byte in _PRINTABLE}
_BYTES |= {chr(256 + place): byte for place, byte in enumerate(sorted(set(range(256)) - set(_PRINTABLE)))}
_RUSSIAN = re.compile(rb".?|[\x80-\xbf]?([ .,!?-]|[\xd0\xd1][\x80-\xbf])*[\xd0\xd1]?", re.S)
"""A token may begin or end inside a letter. Every single byte stays, so any text can still be scored."""


class Vocabulary:
    """A tokenizer's definition. `rows` are its tokens' places in the model's table of `size` embeddings."""

    def __init__(self, folder: Path, size: int, *, only_russian: bool = False) -> None:
        self._definition: dict[str, Any] = read_json(folder / "tokenizer.json")
        plain = {row: token for token, row in self._definition["model"]["vocab"].items()}
        special = {added["id"]: added["content"] for added in self._definition["added_tokens"]}
        if only_russian:
            plain = {row: token for row, token in plain.items() if _is_russian(token)}
            # The first timestamp stays, because CTranslate2 counts on there being one.
            size = next(row for row, token in special.items() if token == "<|notimestamps|>") + 2
        known = plain | special
        known |= {row: f"<|{step * 0.02:.2f}|>" for step, row in enumerate(range(max(known) + 1, size))}
        self.rows = sorted(row for row in known if row < size)
        self.tokens = [known[row] for row in self.rows]

    def renumber(self, rows: list[int]) -> list[int]:
        numbers = {row: number for number, row in enumerate(self.rows)}
        return [numbers[row] for row in rows if row in numbers]

    def languages(self) -> list[int]:
        return [number for number, token in enumerate(self.tokens) if re.fullmatch(r"<\|[a-z]{2,3}\|>", token)]

    def to_json(self) -> str:
        """The definition of a tokenizer that knows only these tokens, numbered in order."""
        numbers = {token: number for number, token in enumerate(self.tokens)}
        model = self._definition["model"]
        pairs = (merge.split(" ") if isinstance(merge, str) else merge for merge in model["merges"])
        kept = {
            "vocab": {token: numbers[token] for token in model["vocab"] if token in numbers},
            "merges": [f"{left} {right}" for left, right in pairs if {left, right, left + right} <= numbers.keys()],
        }
        added = [one | {"id": numbers.get(one["content"])} for one in self._definition["added_tokens"]]
        changes = {"model": model | kept, "added_tokens": [one for one in added if one["id"] is not None]}
        return json.dumps(self._definition | changes | {"post_processor": None}, ensure_ascii=False)


def _is_russian(token: str) -> bool:
    return bool(_RUSSIAN.fullmatch(bytes(_BYTES.get(letter, 0) for letter in token)))
