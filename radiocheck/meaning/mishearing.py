"""What the place and the spelling of a heard word show, beyond its sound."""

from collections.abc import Iterator, Sequence

from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein

from radiocheck.forms.schema import Phrasebook
from radiocheck.language.numbers import NUMERALS
from radiocheck.language.tokens import SENTENCE, Token

_SPELLED_ALIKE, _VALUE_REACH, _SHORT_WORD = 70, 4, 5
NEARLY = 0.99


def with_corrections(book: Phrasebook, words: list[Token]) -> list[Token]:
    """A word set off between two numbers is «отставить», if it is only a sound away."""

    def is_between_numbers(index: int) -> bool:
        sides = words[max(0, index - _VALUE_REACH) : index], words[index + 1 : index + 1 + _VALUE_REACH]
        has_numbers = all(any(word.word in NUMERALS for word in side) for side in sides)
        return has_numbers and bool(words[index + 1].after_break)

    def corrected(index: int, token: Token) -> Token:
        alike = (one for one in book.words["corrections"] if Levenshtein.distance(one, token.word) == 1)
        cue = next(alike, None) if len(token.word) > _SHORT_WORD and is_between_numbers(index) else None
        return token._replace(word=cue, likeness=NEARLY) if cue else token

    return [corrected(index, token) for index, token in enumerate(words)]


def with_names_kept(words: Sequence[Token], mended: Sequence[Token]) -> Iterator[Token]:
    """A capital in mid-sentence shows a name, which is not given up for a word that it only faintly resembles."""
    names = {(word.start, word.end): word for word in words[1:] if word.is_capitalised and word.after_break < SENTENCE}
    for token in mended:
        name = names.get((token.start, token.end))
        is_faint = name and token.is_guessed and fuzz.ratio(name.word, token.word) < _SPELLED_ALIKE
        yield name._replace(is_garble=True) if name and is_faint and not name.word.isdecimal() else token
