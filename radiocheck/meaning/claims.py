"""What a turn asserts, piece by piece."""

from collections.abc import Sequence
from dataclasses import dataclass

from radiocheck.forms.lexicon import Concept
from radiocheck.language.tokens import Token

NUMBER, NAME = "number", "name"
"""The families of a number that nothing explains, and of a proper name."""


@dataclass(slots=True, eq=False)
class Claim:
    family: str
    """A set of the lexicon, a quantity, or one of the families above."""
    value: int | str
    """A concept's id, a number, a time, or a name."""
    first: int
    last: int
    """Its tokens in the turn, as a slice."""
    tokens: Sequence[Token]
    concept: Concept | None = None
    facts: frozenset[str] = frozenset()
    """The concepts that hold if it does."""
    digits: frozenset[str] = frozenset()
    """The ways to write its number."""
    is_negated: bool = False
    turned_from: str = ""
    """The concept that its words name, if a negation made it what it is."""
    is_conditional: bool = False
    """It holds only until something happens, or only after: «стойте до команды», «поедете после скорого»."""
    is_awaited: bool = False
    """It is named as something to come, and not said to be so: «ждём белого», «до прицепки»."""
    is_ground: bool = False
    """Its clause only explains an order in the same turn: «Протяните, хвост на стрелках»."""
    about: frozenset[str] = frozenset()
    is_due: bool = False
    """It must come back in a read-back."""
    is_identity: bool = False
    """It names a party, and is no part of what is said."""

    @property
    def kind(self) -> str:
        """A kind of the lexicon's sets, `number` or `name`."""
        return self.concept.set.kind if self.concept else NAME if self.family == NAME else NUMBER

    @property
    def is_turned(self) -> bool:
        return bool(self.turned_from)

    @property
    def is_weak(self) -> bool:
        return self.concept is not None and self.concept.is_weak

    @property
    def likeness(self) -> float:
        return min(token.likeness for token in self.tokens)

    def is_among(self, names: frozenset[str]) -> bool:
        return self.family in names or not self.facts.isdisjoint(names)
