"""The lexicon as data: sets of concepts, the words for each, and what numbers measure. See docs/lexicon.md."""

from collections.abc import Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from rapidfuzz import fuzz, process

from radiocheck.language.sounds import sound, without_ending
from radiocheck.language.tokens import Replacements, Token, compose_numbers, split

KINDS = ("action", "state", "thing", "relation", "cue")
SIGNAL_NAME = "signal-name"
"""«Ч3» and «М22» are read by their shape, and may be named where a set may."""
_SAME_NAME = 70


def loose_key(word: str) -> str:
    """Equal for all endings of a word. A short one has no ending to spare."""
    return f"~{without_ending(word)}" if len(word) > 3 else word


@dataclass(frozen=True, eq=False)
class ConceptSet:
    name: str
    kind: str
    about: frozenset[str] = frozenset()
    """The sets and concepts that one of its concepts can be said of."""
    is_exclusive: bool = True
    is_contrast: bool = False
    """Two of its things differ wherever they stand; other things must stand in the same place."""
    is_everyday: bool = False


@dataclass(frozen=True, eq=False)
class Concept:
    id: str
    """The set's name, a dot and its own."""
    set: ConceptSet
    facts: frozenset[str]
    """Its own id, and those of all that it implies."""
    opposite: str | None = None
    """What its negation means."""
    is_safety: bool = False
    is_weak: bool = False
    """Too general to stand for a difference."""
    is_exact: bool = False
    """A more general concept does not repeat it."""


class Wording(NamedTuple):
    """One way to say a concept. A number is `#` and its value."""

    words: tuple[str, ...]
    concept: str
    context: str = ""
    """A set or concept that must be in the talk for the words to have this sense."""
    matching: str = "lemma"
    """`form` for these very forms, `lemma` for any form of a word, `stem` for any ending."""
    place: str = ""


class Quantity(NamedTuple):
    name: str
    before: tuple[tuple[str, ...], ...]
    """Phrases; or one name of a set or concept."""
    after: tuple[tuple[str, ...], ...]
    highest: int
    about: frozenset[str]
    amounts: tuple[tuple[tuple[str, ...], float], ...]
    """Words that say a value with no numeral, as «полчаса» does."""
    is_ordinal: bool
    is_grouped: bool
    """Said in groups of digits, as «двадцать два ноль восемь» is."""
    is_safety: bool
    outweighs: bool
    """Its word before the number counts for more than a unit after it."""


class Condition(NamedTuple):
    """One name from each of `needs`, and none of `bans`."""

    needs: tuple[frozenset[str], ...]
    bans: frozenset[str]

    def holds(self, names: AbstractSet[str]) -> bool:
        for need in self.needs:
            if need.isdisjoint(names):
                return False
        return self.bans.isdisjoint(names)


@dataclass(frozen=True, eq=False)
class Lexicon:
    concepts: Mapping[str, Concept]
    wordings: Sequence[Wording]
    quantities: Mapping[str, Quantity]
    form_words: frozenset[str]
    """Every word of every template."""
    replacements: Replacements
    spoken: Mapping[str, str]
    """How abbreviations are pronounced."""
    names: tuple[str, ...] = ()
    """The local stations and staff."""

    def tokenize(self, text: str, utterance: int = 0) -> list[Token]:
        return list(compose_numbers(self.replacements.apply(split(text, utterance))))

    @cached_property
    def by_first_word(self) -> dict[str, list[Wording]]:
        """A wording that allows any ending also stands under `~` and the stem."""
        index: dict[str, list[Wording]] = {}
        for wording in self.wordings:
            first = wording.words[0]
            index.setdefault(first, []).append(wording)
            if wording.matching == "stem" and len(first) > 3:
                index.setdefault(loose_key(first), []).append(wording)
        return index

    @cached_property
    def words(self) -> frozenset[str]:
        return frozenset(word for wording in self.wordings for word in wording.words) | self.form_words

    @cached_property
    def units(self) -> frozenset[str]:
        return frozenset(words[0] for quantity in self.quantities.values() for words in quantity.after)

    def nearest_name(self, word: str) -> str:
        """The local name that this word most likely is, or the word itself."""
        found = process.extractOne(word, self.names, scorer=fuzz.ratio, processor=sound, score_cutoff=_SAME_NAME)
        return found[0] if found else word
