"""A fault: the words that it rests on, and the wordings that would clear it."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass

from radiocheck.language.rewording import Rewording
from radiocheck.language.tokens import Token
from radiocheck.meaning.turn import Turn


@dataclass(frozen=True)
class Fault:
    code: str
    turn: Turn
    role: str | None
    """Who is at fault."""
    expected: str = ""
    heard: str = ""
    tokens: Sequence[Token] = ()
    clearings: Sequence[Rewording] = ()
    """Had any one of these been said, there would be no fault."""
    rivals: Sequence[Rewording] = ()
    """Turns the question round: this is a fault only if one of these was said."""
    is_sure: bool = True
    is_vouchable: bool = True
    """Whether garble that may hold the clearing words is enough to pass. It is for «Верно», and not for values."""
    if_doubted: str | None = None
    """The code to show when the audio leaves it open."""
    slip: Hashable = None
    """Faults of one slip give one finding."""
    is_minor: bool = False
    """It is part of any other confirmed fault in its turn."""
    phrase: str = ""
    source: str | None = None
    """None for the clause of the form, and empty for the rule's own."""
    margin: float | None = None
    settles: tuple[str, int | str] | None = None
    """A slot of the message, and its value if the last clearing is what was said."""
