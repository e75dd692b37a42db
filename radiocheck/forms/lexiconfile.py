"""Reads the `lexicon` and `quantities` sections of a phrasebook."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from radiocheck.core.labels import tr
from radiocheck.files.yamlfiles import Entry, suggest
from radiocheck.forms.lexicon import KINDS, SIGNAL_NAME, Concept, ConceptSet, Condition, Quantity, Wording
from radiocheck.language.numbers import NUMERALS
from radiocheck.language.tokens import Replacements, compose_numbers, split

_SET_FIELDS = ("kind", "safety", "about", "opposites", "exclusive", "contrast", "everyday", "implies", "not")
_CONCEPT_FIELDS = "words implies not safety weak exact"
_QUANTITY_FIELDS = "before after to about ordinal grouped safety outweighs amounts"
_NAME = re.compile(r"[a-z][\w.-]*", re.A)
_PLAIN_WORD = re.compile("[а-я]+")
_SITUATIONS = ("@command", "@done", "@called", "@earlier", "@2022")

Sentences = Callable[[Entry, str], Iterable[tuple[str, ...]]]
"""The sentences of the phrase or word list with this name."""


@dataclass
class _Draft:
    """A set as several files give it: a later field replaces an earlier one, and words add up."""

    fields: dict[str, Entry] = field(default_factory=dict)
    concepts: dict[str, dict[str, Entry]] = field(default_factory=dict)
    words: dict[str, list[Entry]] = field(default_factory=dict)

    def add(self, entry: Entry) -> None:
        for name, one in entry.mapping().items():
            if name in _SET_FIELDS:
                self.fields[name] = one
                continue
            given = (
                one.fields(optional=_CONCEPT_FIELDS).entry.mapping() if isinstance(one.value, dict) else {"words": one}
            )
            self.concepts.setdefault(name, {}).update(given)
            self.words.setdefault(name, []).extend(given["words"].items() if "words" in given else ())


def _flag(fields: Mapping[str, Entry], name: str, usual: bool = False) -> bool:
    return fields[name].flag() if name in fields else usual


class LexiconReader:
    def __init__(
        self, sets: Sequence[tuple[str, Entry]], quantities: Mapping[str, Entry], replacements: Replacements
    ) -> None:
        self._replacements = replacements
        self._drafts: dict[str, _Draft] = {}
        for name, entry in sets:
            if "." in name:
                entry.fail(tr("«{name}»: the name of a set cannot hold a dot", name=name))
            self._drafts.setdefault(name, _Draft()).add(entry)
        self._ids: dict[str, list[str]] = {}
        for name, draft in self._drafts.items():
            for concept in draft.concepts:
                self._ids.setdefault(concept, []).append(f"{name}.{concept}")
                self._ids[f"{name}.{concept}"] = [f"{name}.{concept}"]
        self.concepts = {concept.id: concept for name in self._drafts for concept in self._concepts(name)}
        self.quantities = {name: self._quantity(name, entry) for name, entry in quantities.items()}
        self._options: list[Wording] = []

    def resolve(self, entry: Entry, name: str) -> str:
        """A set's name, or a concept's id."""
        if name in self._drafts or name == SIGNAL_NAME:
            return name
        if name not in self._ids:
            hint = suggest(name, [*self._drafts, *self._ids])
            entry.fail(tr("«{name}» is not in the lexicon; {hint}", name=name, hint=hint))
        if len(self._ids[name]) > 1:
            entry.fail(
                tr("«{name}» is in several sets; write one of: {ids}", name=name, ids=", ".join(self._ids[name]))
            )
        return self._ids[name][0]

    def _resolve_all(self, entry: Entry | None) -> frozenset[str]:
        return frozenset(self.resolve(one, one.text()) for one in (entry.items() if entry else ()))

    def _concept_id(self, entry: Entry) -> str:
        found = self.resolve(entry, entry.text())
        return found if "." in found else entry.fail(tr("«{name}» is a set; name one of its concepts", name=found))

    def _concepts(self, name: str) -> Iterator[Concept]:
        draft = self._drafts[name]
        fields = draft.fields
        owner = ConceptSet(
            name,
            fields["kind"].one_of(KINDS) if "kind" in fields else "state",
            self._resolve_all(fields.get("about")),
            _flag(fields, "exclusive", usual=True),
            _flag(fields, "contrast"),
            _flag(fields, "everyday"),
        )
        pair = list(draft.concepts)[:2] if _flag(fields, "opposites") else []
        if len(pair) == 1:
            fields["opposites"].fail(tr("`opposites` needs two concepts; add the other"))
        for concept, own in draft.concepts.items():
            opposite = f"{name}.{pair[1 - pair.index(concept)]}" if concept in pair else None
            is_weak, denial = _flag(own, "weak"), own.get("not", fields.get("not"))
            yield Concept(
                f"{name}.{concept}",
                owner,
                self._facts(f"{name}.{concept}"),
                self._concept_id(denial) if denial else opposite,
                _flag(own, "safety", _flag(fields, "safety") and not is_weak),
                is_weak,
                _flag(own, "exact"),
            )

    def _facts(self, concept: str) -> frozenset[str]:
        facts, pending = {concept}, [concept]
        while pending:
            owner, _, name = pending.pop().partition(".")
            draft = self._drafts[owner]
            given = (fields["implies"] for fields in (draft.fields, draft.concepts[name]) if "implies" in fields)
            implied = (self._concept_id(one) for entry in given for one in entry.items())
            pending += [fact for fact in implied if fact not in facts]
            facts.update(pending)
        return frozenset(facts)

    def _words(self, text: str) -> tuple[str, ...]:
        word = text.replace("ё", "е")
        if _PLAIN_WORD.fullmatch(word) and word not in NUMERALS and word not in self._replacements.by_first_word:
            return (word,)
        tokens = compose_numbers(self._replacements.apply(split(text)))
        return tuple(token.word if token.number is None else f"#{token.number}" for token in tokens)

    def _phrase(self, entry: Entry, text: str) -> tuple[str, ...]:
        return self._words(text) or entry.fail(tr("the phrase is empty; write its words"))

    def _quantity(self, name: str, entry: Entry) -> Quantity:
        fields = entry.fields(optional=_QUANTITY_FIELDS).entry.mapping()
        before, after = (
            tuple(
                (self.resolve(one, one.text()),) if _NAME.fullmatch(one.text()) else self._phrase(one, one.text())
                for one in (fields[side].items() if side in fields else ())
            )
            for side in ("before", "after")
        )
        highest = int(fields["to"].number(1)) if "to" in fields else 10**9
        flags = (_flag(fields, flag) for flag in ("ordinal", "grouped", "safety", "outweighs"))
        given = fields["amounts"].mapping() if "amounts" in fields else {}
        amounts = tuple((self._phrase(one, words), one.number()) for words, one in given.items())
        return Quantity(name, before, after, highest, self._resolve_all(fields.get("about")), amounts, *flags)

    def conditions(self, entry: Entry) -> tuple[Condition, ...]:
        """`a b|c -d` holds when a turn has a, has b or c, and lacks d."""

        def names(one: Entry, term: str) -> frozenset[str]:
            return frozenset(self._term(one, name) for name in term.split("|"))

        return tuple(
            Condition(
                tuple(names(one, term) for term in one.text().split() if term[0] != "-"),
                frozenset(name for term in one.text().split() if term[0] == "-" for name in names(one, term[1:])),
            )
            for one in entry.items()
        )

    def _term(self, entry: Entry, name: str) -> str:
        if name[:1] == "#" and name[1:] not in self.quantities:
            entry.fail(tr("«{name}» is not a quantity; {hint}", name=name, hint=suggest(name[1:], self.quantities)))
        if name[:1] == "@" and name not in _SITUATIONS:
            entry.fail(tr("«{name}» is unknown; {hint}", name=name, hint=suggest(name, _SITUATIONS)))
        if name[:1] == "#" or name in _SITUATIONS:
            return name
        return self.resolve(entry, name) if name.isascii() else name.lower().replace("ё", "е")

    def option(self, slot: str, option: str, sentences: Iterable[tuple[str, ...]]) -> str:
        """A slot's option is the concept of its name in the set of the slot's name, which is made if need be."""
        concept = f"{slot}.{option}"
        if concept not in self.concepts:
            owner = next((c.set for c in self.concepts.values() if c.set.name == slot), ConceptSet(slot, "state"))
            self.concepts[concept] = Concept(concept, owner, frozenset([concept]), is_safety=True)
            self._options += [Wording(words, concept, matching="stem") for words in sentences if words]
        return concept

    def wordings(self, sentences: Sentences) -> list[Wording]:
        listed = [
            wording
            for name, draft in self._drafts.items()
            for concept, entries in draft.words.items()
            for entry in entries
            for wording in self._wordings(entry, self.concepts[f"{name}.{concept}"], sentences)
        ]
        return listed + self._options

    def _wordings(self, entry: Entry, concept: Concept, sentences: Sentences) -> list[Wording]:
        text, _, context = (piece.strip() for piece in entry.text().partition("+"))
        context = context and self.resolve(entry, context)
        if text.startswith("<"):
            matching = "lemma" if concept.set.kind == "cue" else "stem"
            return [
                Wording(words, concept.id, context, matching) for words in sentences(entry, text.strip("<>")) if words
            ]
        words = self._phrase(entry, text.rstrip("!"))
        matching = "form" if text.endswith("!") else "stem" if len(words) > 1 else "lemma"
        return [Wording(words, concept.id, context, matching, f"{entry.path}:{entry.line}")]
