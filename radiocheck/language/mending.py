"""Reads garbled words as the known words that they sound like, across word breaks."""

from bisect import bisect_right
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from rapidfuzz import fuzz, process

from radiocheck.language.morphology import analyse, are_kin, has_surname_ending, nearest_form
from radiocheck.language.numbers import NUMERALS
from radiocheck.language.sounds import sound, stem, without_ending
from radiocheck.language.tokens import SENTENCE, Token

# What a letter is worth as it stands. A guess must be more alike than that to replace it.
_GARBLE, _REAL_WORD, _INCIDENTAL, _NAME, _SMALL_WORD = 0.68, 0.82, 0.88, 0.9, 0.95
_EXPECTED, _USUAL, _RARE = 0.1, -0.05, -0.16
"""Added to the likeness of a word that is expected here, that a form holds, and that only the lexicon does."""
_GUESS, _MOVED_BREAK, _CUT = 0.15, 0.3, 0.4
"""In letters."""
_LEAST_FOR_A_PART = 0.8
_LEAST_LIKENESS, _TYPO = 64, 84
_SPELLED_OVER_A_WORD, _SPELLED_OVER_A_NAME = 66, 74
_PLAINLY_NEARER = 8
_SHORTEST_GUESS = 4
_SURELY, _PLAIN_NAME, _OVER_A_WORD = 0.99, 0.98, 0.9


class _Piece(NamedTuple):
    start: int
    end: int
    word: str
    likeness: float


class Mender:
    """`usual` words are spelled as they are said; `rare` ones are dictionary forms, and replace only whole words."""

    def __init__(
        self,
        usual: Iterable[str],
        rare: Iterable[str],
        spoken: Mapping[str, str],
        is_known: Callable[[str], bool],
        is_vital: Callable[[str], bool],
        before_name: Collection[str],
    ) -> None:
        """A vital word is never taken for another. An unknown word after one of `before_name` is most likely a name."""
        self._spoken, self._is_known, self._is_vital, self._before_name = spoken, is_known, is_vital, before_name
        self._usual = self._by_sound(usual)
        self._usual_sounds = list(self._usual)
        self._rare = {stem(word): [word] for word in sorted(rare, reverse=True)}
        self._rare_stems = list(self._rare)
        self._nearest_usual = lru_cache(maxsize=50_000)(
            lambda word: _nearest(word, sound(word), self._usual, self._usual_sounds)
        )

    def _by_sound(self, words: Iterable[str]) -> dict[str, list[str]]:
        table: dict[str, list[str]] = {}
        for word in sorted(words):
            table.setdefault(sound(self._spoken.get(word, word).replace(" ", "")), []).append(word)
        return table

    def respell(self, token: Token) -> Token:
        """For a typing slip in a word that is in no dictionary."""
        if len(token.word) < 5 or self._is_known(token.word) or self._worth(token) > _GARBLE:
            return token
        word, likeness = self._nearest_usual(token.word)
        is_slip = 100 * likeness >= _TYPO and not _differ_by_negation(token.word, word)
        # A name in small letters may sound like a known word, but is not spelled like one.
        is_slip &= fuzz.ratio(token.word, word) >= _LEAST_LIKENESS
        return token._replace(word=word, likeness=min(likeness, _SURELY)) if is_slip else token

    def mend(self, tokens: Sequence[Token], expected: Collection[str]) -> list[Token]:
        """The likeliest chain of words over the letters. What stays unknown is marked as garble."""
        awaited = {without_ending(word) for word in expected if len(word) > 3 and word not in NUMERALS}
        worths = [1.0 if len(t.word) > 3 and without_ending(t.word) in awaited else self._worth(t) for t in tokens]
        is_odd = [
            worth < 1 and worth != _SMALL_WORD and token.word not in NUMERALS and not self._is_known(token.word)
            for token, worth in zip(tokens, worths, strict=True)
        ]
        self._favour_names(tokens, worths)
        bounds = [0, *accumulate(len(token.word) for token in tokens)]
        # A word that is plainly there is not looked for again, unless it is short enough to come twice.
        there = {without_ending(token.word) for token in tokens if len(token.word) > 5}
        hoped = self._by_sound(word for word in expected if without_ending(word) not in there or word in NUMERALS)
        ending_at: dict[int, list[tuple[float, _Piece]]] = {}
        for gain, piece in self._pieces(tokens, worths, _stretches(tokens, worths, is_odd, bounds), hoped):
            ending_at.setdefault(piece.end, []).append((gain, piece))
        return list(_tokens_of(_best_chain(ending_at, bounds[-1]), tokens, is_odd, bounds))

    def _favour_names(self, tokens: Sequence[Token], worths: list[float]) -> None:
        is_in_place = False
        for index, (before, token) in enumerate(pairwise(tokens), 1):
            is_written_so = token.is_capitalised and not token.after_break
            is_in_place = before.word in self._before_name or (is_in_place and len(before.word) < 3)
            if worths[index] <= _NAME and is_in_place:
                worths[index] = _PLAIN_NAME if is_written_so and before.word in self._before_name else _NAME
            elif is_written_so:
                worths[index] = max(worths[index], _INCIDENTAL)

    def _pieces(
        self,
        tokens: Sequence[Token],
        worths: Sequence[float],
        stretches: Iterable[tuple[int, int, int]],
        hoped: Mapping[str, Sequence[str]],
    ) -> Iterator[tuple[float, _Piece]]:
        """Each guess that is worth more than the letters it replaces, and by how much."""
        letters = "".join(token.word for token in tokens)
        bounds = [0, *accumulate(len(token.word) for token in tokens)]
        by_letter = [worth for token, worth in zip(tokens, worths, strict=True) for _ in token.word]
        kept = [0.0, *accumulate(by_letter)]
        doubtful = [0, *accumulate(worth < _SMALL_WORD for worth in by_letter)]
        for start, end, moved in stretches:
            is_part = start not in bounds or end not in bounds
            cost = kept[end] - kept[start] + _GUESS + _MOVED_BREAK * moved + _CUT * is_part
            for word, likeness, bonus in self._guesses(letters[start:end], hoped, is_whole=not moved):
                gain = (end - start) * likeness + bonus * (doubtful[end] - doubtful[start]) - cost
                if gain <= 0 or (is_part and likeness < _LEAST_FOR_A_PART):
                    continue
                host = tokens[bisect_right(bounds, start) - 1]
                if end <= bounds[bisect_right(bounds, start)] and not self._may_stand_for(
                    host, letters[start:end], word
                ):
                    continue
                held = [token.word for token, first in zip(tokens, bounds, strict=False) if start <= first < end]
                if moved and not is_part and (stem(word) in map(stem, held) or _loses_denial(held, word)):
                    continue
                # Its case and person show what is denied and who acts.
                word = nearest_form(word, letters[start:end]) if bonus == _RARE else word
                # A real word may well be what was said.
                sureness = min(likeness, _SURELY) * (
                    _OVER_A_WORD if not moved and by_letter[start] == _REAL_WORD else 1
                )
                yield gain, _Piece(start, end, word, 1.0 if word == letters[start:end] else sureness)

    def _may_stand_for(self, token: Token, letters: str, word: str) -> bool:
        """Sound alone makes «красного» of «Кравцова», so a real word or a name must also be spelled much alike."""
        if token.word in NUMERALS or word in NUMERALS or len(token.word) < _SHORTEST_GUESS:
            return True
        if self._is_known(token.word):
            return False
        analysis = analyse(token.word)
        is_inner = token.start > 0 and token.after_break < SENTENCE
        is_name = analysis.is_like_surname or (token.is_capitalised and (is_inner or has_surname_ending(token.word)))
        least = _SPELLED_OVER_A_NAME if is_name else _SPELLED_OVER_A_WORD if analysis.is_in_dictionary else 0
        spellings = (word, self._spoken.get(word, word).replace(" ", ""))
        return any(fuzz.ratio(letters, spelling) >= least for spelling in spellings)

    def _worth(self, token: Token) -> float:
        word = token.word
        if word in NUMERALS or word.isdecimal():
            return token.likeness
        analysis = analyse(word)
        if analysis.word_class == "small" and analysis.is_in_dictionary:
            return _SMALL_WORD
        if self._is_known(word):
            return _SMALL_WORD if len(word) < _SHORTEST_GUESS else 1.0 if self._is_vital(word) else _INCIDENTAL
        return _NAME if analysis.is_like_surname else _REAL_WORD if analysis.is_in_dictionary else _GARBLE

    def _guesses(
        self, letters: str, hoped: Mapping[str, Sequence[str]], *, is_whole: bool
    ) -> Iterator[tuple[str, float, float]]:
        key = sound(letters)
        if len(key) < _SHORTEST_GUESS:
            is_spelled_so = letters in self._usual.get(key, ()) and not is_whole
            found = (
                [(letters, 1.0, 0.0)]
                if is_spelled_so
                else [(hoped[key][0], 1.0, 0.0)]
                if key in hoped and len(key) > 1 and "не" not in hoped[key]
                else []
            )
        else:
            nearest = (
                (_nearest(letters, key, hoped, list(hoped)), _EXPECTED),
                (self._nearest_usual(letters), _USUAL),
                (
                    _nearest(letters, stem(letters), self._rare, self._rare_stems if is_whole and len(key) > 5 else ()),
                    _RARE,
                ),
            )
            found = [(word, likeness, bonus) for (word, likeness), bonus in nearest if word]
            found = self._without_wish(letters, found) if is_whole else found
        return (
            guess
            for guess in found
            if guess[0] != letters or not is_whole
            if not _differ_by_negation(letters, guess[0])
        )

    def _without_wish(self, letters: str, guesses: list[tuple[str, float, float]]) -> list[tuple[str, float, float]]:
        """«Открывть» is no «закрывать», however much that is expected: the reply may be wrong."""
        hoped = next((word for word, _, bonus in guesses if bonus == _EXPECTED and self._is_vital(word)), "")
        for word, likeness, _ in guesses if hoped else ():
            is_other = not are_kin(analyse(word).lemma, analyse(hoped).lemma) and self._is_vital(word)
            if is_other and fuzz.ratio(letters, word) - fuzz.ratio(letters, hoped) >= _PLAINLY_NEARER:
                return [(word, likeness, 0.0)]
        return guesses


def _nearest(letters: str, key: str, words: Mapping[str, Sequence[str]], keys: Sequence[str]) -> tuple[str, float]:
    """Of the few words that sound most alike, the one that is also spelled so, and how alike it sounds."""
    found = process.extract(key, keys, scorer=fuzz.ratio, score_cutoff=_LEAST_LIKENESS, limit=3)
    near = [
        (likeness + fuzz.ratio(letters, word) / 2, word, likeness)
        for one, likeness, _ in found
        if len(one) > 2
        for word in words[one]
    ]
    _, word, likeness = max(near, default=(0, "", 0))
    return word, likeness / 100


def _differ_by_negation(first: str, second: str) -> bool:
    """«Не» reverses a word, however alike the two sound."""
    return first.startswith("не") != second.startswith("не") and stem(first.removeprefix("не")) == stem(
        second.removeprefix("не")
    )


def _loses_denial(words: Sequence[str], guess: str) -> bool:
    return any(denial in words and denial not in guess for denial in ("нет", "без"))


def _stretches(
    tokens: Sequence[Token], worths: Sequence[float], is_odd: Sequence[bool], bounds: Sequence[int]
) -> Iterator[tuple[int, int, int]]:
    """Doubtful words, their joins with neighbours and their parts, each with the number of breaks that it moves."""
    for index, token in enumerate(tokens):
        start, end = bounds[index : index + 2]
        for last in range(index, min(len(tokens), index + 4)):
            if tokens[last].word.isdecimal():
                break
            if min(worths[index : last + 1]) < 1:
                yield start, bounds[last + 1], min(last - index, 1)
        if is_odd[index] and len(token.word) > 3:
            before = [bounds[index - 1]] if index and not tokens[index - 1].word.isdecimal() else []
            after = [bounds[index + 2]] if tokens[index + 1 :] and not tokens[index + 1].word.isdecimal() else []
            for middle in range(start + 1, end):
                yield from ((first, middle, 1 + (first < start)) for first in (start, *before))
                yield from ((middle, last, 1 + (last > end)) for last in (end, *after))


def _best_chain(ending_at: Mapping[int, Sequence[tuple[float, _Piece]]], length: int) -> list[_Piece]:
    best: list[tuple[float, _Piece | None]] = [(0.0, None)]
    for end in range(1, length + 1):
        options = [(best[piece.start][0] + gain, piece) for gain, piece in ending_at.get(end, ())]
        best.append(max([(best[-1][0], None), *options], key=lambda option: option[0]))
    chain = []
    while length:
        piece = best[length][1]
        chain += [piece] if piece else []
        length = piece.start if piece else length - 1
    return chain[::-1]


def _tokens_of(
    chain: Sequence[_Piece], tokens: Sequence[Token], is_odd: Sequence[bool], bounds: Sequence[int]
) -> Iterator[Token]:
    def over(start: int, end: int) -> Token:
        first, last = bisect_right(bounds, start) - 1, bisect_right(bounds, end - 1) - 1
        token, is_cut = tokens[first], start > bounds[first]
        stop = (
            tokens[last].end
            if end == bounds[last + 1]
            else min(tokens[last].end, tokens[last].start + end - bounds[last])
        )
        begin = min(token.start + start - bounds[first], stop - 1)
        return token._replace(start=begin, end=stop, after_break=0 if is_cut else token.after_break)

    position = 0
    for piece in (*chain, _Piece(bounds[-1], bounds[-1], "", 0)):
        while position < piece.start:
            index = bisect_right(bounds, position) - 1
            end = min(piece.start, bounds[index + 1])
            word = tokens[index].word[position - bounds[index] : end - bounds[index]]
            yield over(position, end)._replace(
                word=word, is_garble=is_odd[index] or tokens[index].is_garble or word != tokens[index].word
            )
            position = end
        if piece.word:
            yield over(piece.start, piece.end)._replace(word=piece.word, likeness=piece.likeness, is_capitalised=False)
            position = piece.end
