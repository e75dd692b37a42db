"""What a loaded phrasebook holds. docs/phrasebook.md describes the files."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.forms.lexicon import Condition, Lexicon
from radiocheck.forms.template import Node, Slot, leaves, words_of

Value = int | str
Text = Mapping[str, str]
"""The same words by language: `ru` and `en`."""
EDITIONS = ("earlier", "2022")
SETTINGS = ("cab", "radio", "park")
SLOT_TYPES = ("number", "signal", "time", "name", "place", "text", "choice")
_UNCONFIRMED = {"ru": " (не сверено с действующей редакцией)", "en": " (unconfirmed against the current edition)"}
_CLAUSE_WORDS = (("табл.", "table"), ("строка", "row"), ("п.", "item"))


@dataclass(frozen=True, eq=False)
class SlotType:
    type: str
    title: Text
    lowest: int = 0
    highest: int = 999_999
    options: Mapping[str, Node] = field(default_factory=dict)
    examples: tuple[str, ...] = ()
    quantities: frozenset[str] = frozenset()
    """What its number measures."""
    concepts: Mapping[str, str] = field(default_factory=dict)
    """The option that each concept fills it with."""

    @property
    def is_loose(self) -> bool:
        """Whether any words can fill it."""
        return self.type in ("name", "place", "text")


@dataclass(frozen=True, eq=False)
class Part:
    """A stretch of a phrase that is present or missing as a whole."""

    text: str
    node: Node
    is_key: bool = False
    """The form is recognised by it."""
    is_any_key: bool = False
    """The form is recognised by any one of the parts so marked."""
    wrong_words: frozenset[str] = frozenset()
    """Words that carry its meaning but are not allowed."""
    is_optional: bool = False
    is_shown: bool = False
    """Optional, yet always written in the right phrase."""
    is_repeated: bool = True
    is_first: bool = False
    """Nothing of the form may come before it."""
    fault: str = "missing-element"
    allowed: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    """The only options that its choice slots may take."""
    means: tuple[Condition, ...] = ()
    """What a turn must mean to hold this part, in any words."""

    @cached_property
    def words(self) -> frozenset[str]:
        return words_of(self.node)

    @property
    def is_understood(self) -> bool:
        """The «Понятно» that opens a read-back and repeats nothing."""
        return self.text == "<understood>"

    @cached_property
    def slots(self) -> frozenset[str]:
        return frozenset(leaf.name for leaf in leaves(self.node) if isinstance(leaf, Slot))

    @cached_property
    def names_a_party(self) -> bool:
        """An address or a signature. Who is named matters, and not in which words."""
        return not self.slots.isdisjoint(("name", "addressee", "shunter"))


@dataclass(frozen=True)
class Kind:
    """The procedure that a family of forms follows."""

    name: str
    needs_call: bool
    needs_confirmation: bool
    is_word_for_word: bool
    unanswered: str
    """The code raised when no reply comes."""
    wait: float


@dataclass(frozen=True)
class Source:
    title: Text
    is_confirmed: bool


@dataclass(frozen=True)
class Example:
    lines: tuple[str, ...]
    expect: tuple[str, ...]
    place: str


@dataclass(frozen=True, eq=False)
class Form:
    id: str
    title: Text
    kind: Kind
    source: str
    """A key of the phrasebook's sources, a space and the clause; or free text."""
    speaker: str
    listener: str
    message: tuple[Part, ...]
    reply: tuple[Part, ...]
    reply_mode: str
    """`parts`, `repeat` (the message's own parts), `facts` (each value, in any words) or `none`."""
    values: Mapping[str, tuple[str, ...]]
    limits: Mapping[str, str]
    """For a slot, the name of its limit or a number."""
    degree: int | None
    act: str
    whistle: str
    is_fallback: bool
    examples: tuple[Example, ...]
    means: tuple[Condition, ...] = ()
    """What a turn must mean to be this form. Without any, the words of its key parts decide."""
    is_word_for_word: bool = False
    is_checklist: bool = False
    edition: str = ""
    due: frozenset[str] = frozenset()
    """If given, the only sets and quantities that must be read back."""
    facts: tuple[Part, ...] = ()
    """With `facts` in the reply: the message as the listener would give it back."""

    @cached_property
    def setting(self) -> str:
        """`cab`, `radio` or `park`."""
        if self.kind.name == "cab" or "assistant" in (self.speaker, self.listener):
            return "cab"
        return "radio" if self.kind.needs_call or self.kind.name in ("call", "emergency", "alert") else "park"

    @property
    def is_emergency(self) -> bool:
        return self.kind.name == "emergency"

    @property
    def is_practised(self) -> bool:
        """Calls come with their message, and free talk has no fixed words."""
        return not self.is_fallback and self.kind.name != "call"

    @cached_property
    def slots(self) -> frozenset[str]:
        return frozenset(name for part in self.message for name in part.slots)


@dataclass(frozen=True)
class SpeedCase:
    """A situation in which the regulation limits the speed."""

    means: tuple[Condition, ...]
    limit: str
    settings: tuple[str, ...]
    source: str


@dataclass(frozen=True)
class Rule:
    code: str
    degree: int
    source: str
    title: Text
    message: Text
    is_on: bool = True
    is_regraded: bool = False

    def worded(self, lang: str, expected: str, heard: str) -> str:
        return self.message[lang].replace("{expected}", expected).replace("{heard}", heard)


@dataclass(frozen=True)
class Signal:
    id: str
    group: str
    meaning: Text
    source: str
    day: str = ""
    night: str = ""
    light: str = ""
    sound: str = ""
    answer: str = ""
    """The locomotive's whistle."""
    words: Part | None = None
    """What a crew says on seeing it."""


@dataclass(frozen=True, eq=False)
class Phrasebook:
    forms: Mapping[str, Form]
    slots: Mapping[str, SlotType]
    phrases: Mapping[str, Part]
    """The named phrases that the rules themselves look for."""
    words: Mapping[str, tuple[str, ...]]
    roles: Mapping[str, tuple[str, ...]]
    """For each role: its Russian name, its English name, then other labels."""
    kinds: Mapping[str, Kind]
    limits: Mapping[str, float]
    rules: Mapping[str, Rule]
    sources: Mapping[str, Source]
    signals: Mapping[str, Signal]
    lexicon: Lexicon
    digest: str
    is_multi_track: bool = False
    is_loudspeaker: bool = False
    signal_names: tuple[str, ...] = ()
    informer_clips: tuple[Path, ...] = ()
    informer_phrases: tuple[str, ...] = ()
    speed_cases: tuple[SpeedCase, ...] = ()
    edition: str = ""
    """The edition that a profile holds the depot to; empty when either passes."""
    failing: tuple[str, ...] | None = None
    """The codes and slots whose faults fail a practice run; None for the usual ones."""

    def limit(self, name: str) -> float:
        return self.limits[name] if name in self.limits else float(name)

    def check_role(self, role: str) -> None:
        if role not in self.roles:
            raise RadiocheckError(
                tr("unknown role «{role}»: use one of {roles}", role=role, roles=", ".join(self.roles))
            )

    def role_name(self, role: str | None, lang: str) -> str:
        return self.roles[role][lang == "en"] if role and role in self.roles else role or "?"

    def recite(self, citation: str, lang: str) -> str:
        """A citation made in either language, in this one."""
        for key, source in self.sources.items():
            for title in source.title.values():
                if citation.startswith(title):
                    clause = citation[len(title) :].removeprefix(", ")
                    for caveat in _UNCONFIRMED.values():
                        clause = clause.removesuffix(caveat)
                    for russian, english in _CLAUSE_WORDS:
                        clause = clause.replace(english, russian)
                    return self.cite(f"{key} {clause}", lang)
        return citation

    def cite(self, reference: str, lang: str) -> str:
        key, _, clause = reference.partition(" ")
        if key not in self.sources:
            return reference
        source = self.sources[key]
        if lang == "en":
            for russian, english in _CLAUSE_WORDS:
                clause = clause.replace(russian, english)
        return ", ".join(filter(None, (source.title[lang], clause))) + _UNCONFIRMED[lang] * (not source.is_confirmed)
