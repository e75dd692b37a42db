"""Reads the `slots` and `forms` sections of a phrasebook."""

import re
from collections.abc import Collection, Mapping
from dataclasses import replace

from radiocheck.core.labels import tr
from radiocheck.files.yamlfiles import Entry, Fields, suggest
from radiocheck.forms.lexiconfile import LexiconReader
from radiocheck.forms.schema import EDITIONS, SLOT_TYPES, Example, Form, Kind, Part, SlotType
from radiocheck.forms.template import Choice, Node, Parser, Slot, TemplateError, Word, leaves, sentences, words_of
from radiocheck.language.tokens import Replacements, compose_numbers, split

_FORM_FIELDS = "reply values limits degree act whistle fallback good bad means word-for-word checklist edition due"
_ACTS = (
    "secure-order",
    "secured",
    "uncouple",
    "coupled",
    "unsecure-order",
    "unsecured",
    "move",
    "permit",
    "pass-danger",
    "hump",
)
_PART_FIELDS = "say key any-key optional shown not repeat first fault means"


class FormReader:
    def __init__(
        self,
        phrases: Mapping[str, Entry],
        slots: Mapping[str, Entry],
        replacements: Replacements,
        kinds: Mapping[str, Kind],
        roles: Collection[str],
        codes: Collection[str],
        limits: Collection[str],
        lexicon: LexiconReader,
    ) -> None:
        self._lexicon = lexicon
        self._replacements, self._kinds, self._roles, self._codes, self._limits = (
            replacements,
            kinds,
            roles,
            codes,
            limits,
        )
        self._parser = Parser({name: entry.text() for name, entry in phrases.items()}, self._read_words)
        self._phrases = phrases
        self._parsed: dict[str, Node] = {}
        self.words: set[str] = set()
        self.slots: dict[str, SlotType] = {}
        self.slots = {name: self._slot(name, entry) for name, entry in slots.items()}

    def _read_words(self, text: str) -> list[Word]:
        tokens = list(compose_numbers(self._replacements.apply(split(text))))
        words = []
        for token in tokens:
            mark = text[token.end : token.end + 1]
            shown = text[token.start : token.end] + (mark if mark in ",.!-" else "")
            words.append(Word(token.word if token.number is None else f"#{token.number}", shown))
        self.words.update(word.word for word in words)
        return words

    def _template(self, entry: Entry) -> Node:
        text = entry.text()
        if text not in self._parsed:
            try:
                node = self._parser.parse(text)
            except TemplateError as error:
                entry.fail(tr("in «{text}»: {error}", text=text[:80], error=error))
            found = list(leaves(node))
            if not found:
                entry.fail(tr("the phrase is empty; write its words"))
            for leaf in found:
                if isinstance(leaf, Slot) and leaf.name not in self.slots:
                    hint = suggest(leaf.name, self.slots)
                    entry.fail(
                        tr("{name} is not a slot that can stand here; {hint}", name=f"{{{leaf.name}}}", hint=hint)
                    )
            self._parsed[text] = node
        return self._parsed[text]

    def _slot(self, name: str, entry: Entry) -> SlotType:
        fields = entry.fields("type title", "from to options examples means")
        kind = fields["type"].one_of(SLOT_TYPES)
        options = {value: self._template(words) for value, words in fields["options"].mapping().items()}
        if (kind == "choice") != bool(options):
            entry.fail(tr("`options` go with `type: choice`; give both or neither"))
        for example in fields["examples"].items():
            if kind == "choice":
                example.one_of(options)
            elif kind == "number" and not example.text().isdecimal():
                example.fail(tr("write a whole number"))
        lowest = int(fields["from"].number()) if "from" in fields else 0
        highest = int(fields["to"].number(max(1, lowest), 999_999)) if "to" in fields else 999_999
        slot = SlotType(kind, fields["title"].bilingual(), lowest, highest, options, fields["examples"].texts())
        if kind == "choice":
            return replace(slot, concepts=self._concepts(name, options, fields["means"]))
        if kind != "number":
            return slot
        measured = [one.one_of(self._lexicon.quantities) for one in fields["means"].items()]
        return replace(slot, quantities=frozenset(measured or {name} & self._lexicon.quantities.keys()))

    def _concepts(self, slot: str, options: Mapping[str, Node], means: Entry) -> dict[str, str]:
        concepts = {
            self._lexicon.resolve(one, one.text()): entry_name
            for entry_name, entry in means.mapping().items()
            for one in entry.items()
        }
        unlisted = [option for option in options if option not in means.mapping()]
        return concepts | {self._lexicon.option(slot, one, sentences(options[one])): one for one in unlisted}

    def part(self, entry: Entry) -> Part:
        if not isinstance(entry.value, dict):
            return Part(entry.text(), self._template(entry))
        fields = entry.fields(optional=_PART_FIELDS)
        given = [name for name in ("say", "key", "any-key", "optional") if name in fields]
        if len(given) != 1:
            entry.fail(tr("give the words under exactly one of `say`, `key`, `any-key` and `optional`"))
        right = self._template(fields[given[0]])
        node = Choice((right, self._template(fields["not"]))) if "not" in fields else right
        return Part(
            fields["not"].text() + fields[given[0]].text(),
            node,
            is_key=given == ["key"],
            is_any_key=given == ["any-key"],
            wrong_words=frozenset() if node is right else words_of(node) - words_of(right),
            is_optional=given == ["optional"],
            is_shown="shown" in fields and fields["shown"].flag(),
            is_repeated="repeat" not in fields or fields["repeat"].flag(),
            is_first="first" in fields and fields["first"].flag(),
            fault=fields["fault"].one_of(self._codes) if "fault" in fields else "missing-element",
            means=self._lexicon.conditions(fields["means"]),
        )

    def form(self, name: str, entry: Entry) -> Form:
        fields = entry.fields("title kind source roles message", _FORM_FIELDS)
        roles = [role.one_of(self._roles) for role in fields["roles"].items()]
        if len(roles) != 2:
            fields["roles"].fail(tr("name two roles: who speaks, then who replies"))
        values = self._values(fields["values"])
        message = tuple(replace(self.part(item), allowed=values) for item in fields["message"].items())
        is_fallback = "fallback" in fields and fields["fallback"].flag()
        if not is_fallback and "means" not in fields and not any(part.is_key or part.is_any_key for part in message):
            fields["message"].fail(tr("mark the part that identifies the form: `- key: ...`"))
        mode, reply = self._reply(fields, message)
        if fields["whistle"].text().strip(".-"):
            fields["whistle"].fail(tr("write the whistle with - for a long blast and . for a short one"))
        facts = [part for part in message if mode == "facts" and part.is_repeated and not part.names_a_party]
        kind = self._kinds[fields["kind"].one_of(self._kinds)]
        return Form(
            id=name,
            title=fields["title"].bilingual(),
            kind=kind,
            source=fields["source"].text(),
            speaker=roles[0],
            listener=roles[1],
            message=message,
            reply=reply,
            reply_mode=mode,
            facts=tuple(self._repeated(part, fields["reply"]) for part in facts),
            values=values,
            limits=self._form_limits(fields["limits"], {slot for part in message for slot in part.slots}),
            degree=int(fields["degree"].number(1, 4)) if "degree" in fields else None,
            act=fields["act"].one_of(_ACTS) if "act" in fields else "",
            whistle=fields["whistle"].text(),
            is_fallback=is_fallback,
            examples=self._examples(fields),
            means=self._lexicon.conditions(fields["means"]),
            is_word_for_word=fields["word-for-word"].flag() if "word-for-word" in fields else kind.is_word_for_word,
            is_checklist="checklist" in fields and fields["checklist"].flag(),
            edition=fields["edition"].one_of(EDITIONS) if "edition" in fields else "",
            due=frozenset(
                name for one in self._lexicon.conditions(fields["due"]) for need in one.needs for name in need
            ),
        )

    def _values(self, entry: Entry) -> dict[str, tuple[str, ...]]:
        values = {}
        for name, options in entry.mapping().items():
            if name not in self.slots or not self.slots[name].options:
                options.fail(tr("«{name}» is not a choice slot; only those take `values`", name=name))
            values[name] = tuple(option.one_of(self.slots[name].options) for option in options.items())
        return values

    def _form_limits(self, entry: Entry, slots: Collection[str]) -> dict[str, str]:
        for name, limit in entry.mapping().items():
            if name not in slots or self.slots[name].type != "number":
                limit.fail(tr("«{name}» is not a number in this form's message; only those take `limits`", name=name))
            if not limit.text().isdecimal():
                limit.one_of(self._limits)
        return {name: limit.text().lower() for name, limit in entry.mapping().items()}

    def _reply(self, fields: Fields, message: tuple[Part, ...]) -> tuple[str, tuple[Part, ...]]:
        """`repeat` or `facts` may stand alone, or among parts that frame the repetition."""
        mode = "parts"
        parts: list[Part] = []
        for item in fields["reply"].items():
            if item.value in ("repeat", "facts", "none"):
                mode = item.text()
                parts += [self._repeated(p, item) for p in message if p.is_repeated and mode == "repeat"]
            else:
                parts.append(self.part(item))
        return ("none" if mode == "parts" and not parts else mode), tuple(parts)

    def _repeated(self, part: Part, entry: Entry) -> Part:
        """In a repetition, the phrase `NAME-repeated` takes the place of `<NAME>`."""
        text = re.sub(
            r"<([\w-]+)>", lambda m: f"<{m[1]}-repeated>" if f"{m[1]}-repeated" in self._phrases else m[0], part.text
        )
        node = self._template(replace(entry, value=text)) if text != part.text else part.node
        return replace(part, node=node, allowed={}, is_key=False, is_any_key=False)

    def _examples(self, fields: Fields) -> tuple[Example, ...]:
        def example(entry: Entry, expect: tuple[str, ...]) -> Example:
            return Example(
                tuple(line.strip() for line in entry.text().split(" / ")), expect, f"{entry.path}:{entry.line}"
            )

        examples = [example(entry, ()) for entry in fields["good"].items()]
        for code, entries in fields["bad"].mapping().items():
            if code not in self._codes:
                entries.fail(tr("«{name}» is not a finding code; {hint}", name=code, hint=suggest(code, self._codes)))
            examples += [example(entry, (code,)) for entry in entries.items()]
        return tuple(examples)
