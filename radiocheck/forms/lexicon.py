"""The phrasebook's words, and which of them a piece of speech sounds like."""

import re
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache

from rapidfuzz import fuzz, process

from radiocheck.language.repair import repair_numerals
from radiocheck.language.sounds import fold, sound, stem
from radiocheck.language.tokens import Replacements, Token, compose_numbers, split

_TYPO, _MISHEARD = 84, 70
"""The lowest likeness, in percent, for typed and for recognised words."""
_SHORTEST_FUZZY = 4
_OTHER_WORD = 0.1
"""Taken off when the piece is itself another word of the phrasebook."""
_SURNAME = re.compile(r"..(?:[ое]в|ин|[ое]ва|ина|енко|[ую]к|ский|ская)$")
Likenesses = tuple[tuple[str, float], ...]


class Lexicon:
    def __init__(
        self,
        words: Iterable[str],
        replacements: Replacements,
        spoken: Mapping[str, str],
        rivals: Iterable[Collection[str]],
        names: Iterable[str] = (),
    ) -> None:
        self._replacements = replacements
        self.spoken = spoken
        """How abbreviations are pronounced."""
        self.names = tuple(fold(name) for name in names)
        self._words = sorted({word for word in words if not word.startswith("#")})
        self._exact = set(self._words)
        self._keys = [self.key(word) for word in self._words]
        self._by_stem: dict[str, list[str]] = {}
        for word in self._words:
            self._by_stem.setdefault(stem(word), []).append(word)
        self._rivals = [{stem(word) for word in group} for group in rivals]
        self.sounds_like = lru_cache(maxsize=100_000)(self._sounds_like)

    def key(self, word: str) -> str:
        return sound(self.spoken.get(word, word).replace(" ", ""))

    def tokenize(self, text: str, utterance: int = 0, *, is_heard: bool = False) -> list[Token]:
        tokens = self._replacements.apply(split(text, utterance))
        if is_heard:
            tokens = repair_numerals(tokens, self.is_known)
        return list(compose_numbers(tokens, trust_breaks=not is_heard))

    def is_known(self, word: str) -> bool:
        return stem(word) in self._by_stem

    def is_surely_known(self, word: str) -> bool:
        """A short scrap of garble often shares a stem with some word by chance."""
        return word in self._exact or (len(word) > 4 and self.is_known(word))

    def can_be_name(self, word: str, *, is_plain_word: bool = False) -> bool:
        """`is_plain_word` says that a writer who uses capitals gave this one none."""
        if word in self.names or (word not in self._exact and _SURNAME.search(word)):
            return True
        return len(word) > 2 and not is_plain_word and not self.is_known(word)

    def nearest_name(self, word: str) -> str:
        """The local name that this word most likely is, or the word itself."""
        found = process.extractOne(word, self.names, scorer=fuzz.ratio, processor=sound, score_cutoff=_MISHEARD)
        return found[0] if found else word

    def are_rivals(self, first: str, second: str) -> bool:
        """Whether two words are options of one slot, as «жёлтый» and «зелёный» are."""
        pair = {stem(first), stem(second)}
        return len(pair) == 2 and any(pair <= group for group in self._rivals)

    def _sounds_like(self, piece: str, is_heard: bool, is_whole: bool) -> Likenesses:
        """`is_whole` says that the piece is one word as written, not a join or a cut."""
        same = self._by_stem.get(stem(piece), [])
        # Short words differ by one sound, so their spelling must agree.
        found = {word: 1.0 if word == piece else 0.98 for word in same if len(piece) > 2 or word == piece}
        key = self.key(piece)
        if len(key) >= _SHORTEST_FUZZY and (is_heard or not same):
            cutoff = _MISHEARD if is_heard else _TYPO if is_whole else 92
            for other, likeness, index in process.extract(
                key, self._keys, scorer=fuzz.ratio, score_cutoff=cutoff, limit=12
            ):
                word = self._words[index]
                # «не» reverses a word, however alike the two sound.
                is_negated = piece.startswith("не") != word.startswith("не") and stem(piece.removeprefix("не")) == stem(
                    word.removeprefix("не")
                )
                if len(other) >= _SHORTEST_FUZZY and not is_negated:
                    found.setdefault(word, min(0.97, likeness / 100) - _OTHER_WORD * bool(same and is_whole))
        return tuple(found.items())
