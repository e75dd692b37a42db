"""Tells which words may be names, and whether two spellings are one name."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass

from rapidfuzz import fuzz

from radiocheck.forms.schema import Phrasebook
from radiocheck.language.sounds import stem, without_ending
from radiocheck.language.tokens import SENTENCE, Token
from radiocheck.meaning.claims import Claim
from radiocheck.meaning.quantities import Numbers
from radiocheck.meaning.senses import grammar

_SAME_SPELLING, _SAME_SOUND, _LONGEST_SCRAP = 76, 88, 4
_TITLE = frozenset(
    ["stock.any-train", "stock.engine", "train-kind", "heading", "line-part.station-area", "yard", "place.hump-yard"]
)
"""What may stand between a post and a name, beside the words that the phrasebook lists."""


def is_same_name(first: str, second: str) -> bool:
    if min(len(first), len(second)) <= 3:
        return first[:2] == second[:2]
    is_spelled_alike = fuzz.ratio(without_ending(first), without_ending(second)) >= _SAME_SPELLING
    return is_spelled_alike or fuzz.ratio(stem(first), stem(second)) >= _SAME_SOUND


@dataclass
class NameSigns:
    """What each word of a turn shows of being a name, or a title before one."""

    book: Phrasebook
    tokens: Sequence[Token]
    claim_at: Sequence[Claim | None]
    numbers: Numbers
    met: Collection[str]
    """The surnames and train numbers that the talk has had."""
    has_capitals: bool

    def _has(self, index: int, fact: str) -> bool:
        claim = self.claim_at[index] if 0 <= index < len(self.tokens) else None
        return claim is not None and fact in claim.facts

    def _is_title(self, index: int) -> bool:
        claim = self.claim_at[index]
        return self.tokens[index].word in self.book.words["title"] or (claim is not None and claim.is_among(_TITLE))

    def _is_nominal(self, index: int) -> bool:
        claim, word = self.claim_at[index], grammar(self.tokens[index])
        is_plain = (
            word.word_class == "adjective"
            or "NOUN" in word.grammemes
            or not word.is_in_dictionary
            or self.tokens[index].is_capitalised
        )
        return (
            is_plain
            and word.word_class not in ("number", "small")
            and not (claim and claim.kind in ("cue", "relation", "number"))
        )

    def _is_any_name(self, index: int) -> bool:
        token = self.tokens[index]
        if self.has_capitals and not token.is_garble:
            is_written_small = grammar(token).is_like_surname and not self.claim_at[index] and not self._is_unit(index)
            return (token.is_capitalised or is_written_small) and self._is_nominal(index) and token.likeness == 1
        is_like_surname = grammar(token).is_like_surname and not self._is_unit(index)
        is_listed = (
            self.claim_at[index] is not None
            and token.word not in self.met
            and not (is_like_surname and token.word.endswith(("ов", "ев", "ин")))
        )
        return self._is_nominal(index) and not is_listed and len(token.word) > 2

    def _is_surname(self, index: int) -> bool:
        token = self.tokens[index]
        if self._is_met(token) or token.word in self.book.lexicon.names:
            return token.number is None
        word = grammar(token)
        is_written_small = (
            self.has_capitals and not token.is_capitalised and word.is_in_dictionary and not token.is_garble
        )
        return word.is_like_surname and not (self.claim_at[index] or is_written_small or self._is_unit(index))

    def _is_met(self, token: Token) -> bool:
        """A recogniser seldom spells a name the same way twice."""
        is_whole_garble = token.is_garble and len(token.word) > _LONGEST_SCRAP
        return token.word in self.met or (
            is_whole_garble and any(len(name) > _LONGEST_SCRAP and is_same_name(token.word, name) for name in self.met)
        )

    def _is_firm_name(self, index: int) -> bool:
        """«Штук» and «машина» only end as surnames do."""
        token, word = self.tokens[index], grammar(self.tokens[index])
        is_capitalised = token.is_capitalised and index > 0 and token.after_break < SENTENCE
        is_common = word.is_in_dictionary and word.grammemes.isdisjoint(("Surn", "Poss")) and not is_capitalised
        return self._is_surname(index) and (self._is_met(token) or not is_common or not word.is_like_surname)

    def _is_unit(self, index: int) -> bool:
        return not self.book.lexicon.units.isdisjoint(grammar(self.tokens[index]).bases)

    def _is_aside(self, index: int) -> bool:
        claim = self.claim_at[index]
        return claim is not None and claim.family in ("cue", "manner")
