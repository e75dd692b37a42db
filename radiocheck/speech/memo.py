"""Remembers the recogniser's answers about one recording, so that it is never asked twice."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

T = TypeVar("T")


class Memo:
    """Keys name a stretch of audio and a question; values are JSON. `on_new` lets a store keep them."""

    def __init__(self, known: dict[str, Any] | None = None, on_new: Callable[[str, Any], None] | None = None) -> None:
        self._known = known or {}
        self._on_new = on_new

    def recall(self, key: str, compute: Callable[[], T]) -> T:
        if key in self._known:
            return cast(T, self._known[key])
        value = compute()
        if self._on_new:
            self._on_new(key, value)
        return value
