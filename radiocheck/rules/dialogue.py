"""An exchange while it is being put together, and the faults that the rules find in it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from radiocheck.forms.matcher import Match
from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Form, Value
from radiocheck.language.tokens import Token


@dataclass(eq=False)
class Dialogue:
    form: Form
    message: Match | None
    """None when only the reply was heard."""
    reply: Match | None = None
    confirmation: Passage | None = None
    stand_in: Passage | None = None
    """What came where the awaited turn was due, without being recognised as it."""
    asides: list[Passage] = field(default_factory=list)
    """Other service talk within the exchange: repeated calls, a bare «понял», a rejected read-back."""
    call: "Dialogue | None" = None
    has_contact: bool = False
    """The two sides have just been talking, so no new call is due."""
    follows_unheard: bool = False
    is_guess: bool = False
    """It only resembles service talk, so faults of procedure are not confirmed."""
    is_lost: bool = False
    is_cut_short: bool = False
    """The recording ends too soon to show that a reply is missing."""
    values: dict[str, Value] = field(default_factory=dict)
    """The message's values, as corrected by listening again."""

    @property
    def is_call(self) -> bool:
        return self.form.kind.name == "call"

    @property
    def awaited(self) -> str | None:
        if self.form.reply_mode == "none":
            return None
        if self.reply is None:
            return "reply"
        return "confirmation" if self.form.kind.needs_confirmation and self.confirmation is None else None

    @property
    def turns(self) -> dict[str, Passage]:
        names = ("call", "answer") if self.is_call else ("message", "reply")
        own = {names[0]: self.message and self.message.passage, names[1]: self.reply and self.reply.passage}
        own["confirmation"] = self.confirmation
        return (self.call.turns if self.call else {}) | {step: passage for step, passage in own.items() if passage}

    @property
    def passages(self) -> list[Passage]:
        others = [*self.asides, *filter(None, [self.stand_in]), *(self.call.passages if self.call else ())]
        return sorted({id(p): p for p in (*self.turns.values(), *others)}.values(), key=lambda p: min(p.speech))

    @property
    def latest(self) -> Passage:
        return self.passages[-1]


@dataclass(frozen=True)
class Fault:
    code: str
    passage: Passage
    role: str | None
    expected: str = ""
    heard: str = ""
    tokens: Sequence[Token] = ()
    is_sure: bool = True
    margin: float | None = None
    phrase: str = ""
    source: str | None = None
    """None for the clause of the form, and empty for the rule's own."""
