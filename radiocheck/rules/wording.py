"""A turn against its form: missing parts and values, and other words than the form's."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from rapidfuzz import fuzz
from rapidfuzz.distance import Prefix

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.forms.render import UNKNOWN, fixed_values, plainest, say, show
from radiocheck.forms.schema import Part, Phrasebook, Value
from radiocheck.forms.template import Slot, Word
from radiocheck.language.morphology import analyse
from radiocheck.language.rewording import Rewording
from radiocheck.meaning.fitting import Fit, Item
from radiocheck.meaning.senses import grammar
from radiocheck.rules.clearings import gap, reworded
from radiocheck.rules.fault import Fault
from radiocheck.rules.mishearings import garbled_into
from radiocheck.rules.phrases import due_reply, right_message, right_reply, shared_values

_MISSING, _REWORDED = "missing-element", "wrong-wording"
_SPEED = "скорость"
_OWN_WORDS, _BRIEF, _ALIKE, _ROOT = 0.25, 4, 70, 6
_NEEDS_VALUE = {
    "aspect": (
        ("signal.light", "openness"),
        ("aspect", "condition.faulty", "#distance", "signal-kind", "equipment", "closure", "place"),
    ),
    "speed": (("warning.restriction",), ("#speed", "#number", "#km", "#distance", "документ")),
}


def message_wording(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    form, fit = dialogue.form, dialogue.fit
    if fit is None or not fit.turn.tokens or dialogue.is_sequel:
        return
    known = shared_values(dialogue.reply_values) | fixed_values(form)
    wording = Wording(book, fit, dialogue.speaker, fixed_values(form), known, form.is_word_for_word)
    flawed = [part for part in fit.flawed if not _only_shortens(fit, part) or _has_words_within(fit, part)]
    faults = [fault for part in flawed if not _is_in_reply(book, dialogue, fit, part) for fault in wording.of(part)]
    if dialogue.setting == "cab" and not form.is_checklist and _is_retold(fit):
        faults = [replace(fault, is_sure=False) if fault.code == _MISSING else fault for fault in faults]
    faults += [
        fault for part in form.message if part.is_first and part not in fit.flawed for fault in wording.order_of(part)
    ]
    if book.is_multi_track and dialogue.setting == "cab":
        faults += [wording.unsaid(part) for part in form.message if part.slots == {"track"} and part not in fit.items]
    faults += [*_hedges(dialogue, fit), *_vagueness(book, dialogue, fit)]
    phrase = right_message(book, dialogue) if faults else ""
    yield from (replace(fault, phrase=phrase) for fault in faults)


def reply_wording(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    """A value that does not come back is the read-back rule's; and a reworded message excuses its reply's words."""
    form, fit = dialogue.form, dialogue.fit
    if not form.is_word_for_word or form.setting != "cab" or (fit and fit.flawed and fit.unexplained):
        return
    values, due = fixed_values(form) | shared_values(dialogue.values), due_reply(dialogue)
    for reply in dialogue.replies:
        wording = Wording(book, reply.fit, reply.turn.role or dialogue.listener, values, values, is_word_for_word=True)
        for part in reply.fit.flawed:
            if part in due and not reply.fit.lacks_value(part) and not _only_shortens(reply.fit, part):
                yield from (
                    replace(fault, phrase=right_reply(book, dialogue), is_minor=True) for fault in wording.of(part)
                )


def _is_in_reply(book: Phrasebook, dialogue: Dialogue, fit: Fit, part: Part) -> bool:
    """A garbled message has a number that lost its unit, and the reply gives that number back as this very value."""
    quantities = frozenset().union(*(book.slots[name].quantities for name in part.slots))
    spare = {claim.value for claim in fit.turn.stated if claim.digits and claim not in fit.claims.values()}
    back = (claim for reply in dialogue.replies for claim in reply.turn.stated if claim.family in quantities)
    return fit.turn.is_garbled and fit.lacks_value(part) and any(claim.value in spare for claim in back)


def _only_shortens(fit: Fit, part: Part) -> bool:
    """«Не более 40» and «ограничение» need no «скорость», as a number needs no unit."""
    flawed = [item for item in fit.items[part] if item.is_lacking or item.is_reworded]
    spare = [fit.turn.tokens[index] for index in fit.unexplained]

    def is_implied(item: Item) -> bool:
        if not isinstance(item.leaf, Word) or item.is_reworded:
            return False
        word = item.leaf.word
        return analyse(word).lemma == _SPEED or any(_is_same_word(word, token.word) for token in spare)

    return all(map(is_implied, flawed)) and not fit.is_absent(part)


def _has_words_within(fit: Fit, part: Part) -> bool:
    """«По перегону можно 80» does not drop «скорость», but says it otherwise."""
    turn, places = fit.turn, [place for item in fit.items[part] for place in item.places]
    first = min(places) - (not turn.tokens[min(places)].after_break)
    others = (turn.tokens[index] for index in range(max(0, first), max(places)) if index not in fit.explained)
    own = [item.leaf.word for item in fit.items[part] if isinstance(item.leaf, Word)]
    return any(len(token.word) > 2 for token in others if not any(_is_same_word(word, token.word) for word in own))


def _is_same_word(first: str, second: str) -> bool:
    """As a noun and as a verb: «проверка» and «проверяем»."""
    is_other_class = {analyse(first).word_class, analyse(second).word_class} == {"noun", "verb"}
    return is_other_class and Prefix.similarity(first, second) >= _ROOT


def _is_retold(fit: Fit) -> bool:
    """In so many words of its own, a call-out may be another one, which never had the value that this form lacks."""
    own = [fit.turn.tokens[index] for index in fit.unexplained if index in fit.turn.unknown or _is_stated(fit, index)]
    return sum(not (token.is_garble or token.is_guessed) for token in own) > 1


def _is_stated(fit: Fit, index: int) -> bool:
    return any(claim.first <= index < claim.last for claim in fit.turn.stated)


def _hedges(dialogue: Dialogue, fit: Fit) -> Iterator[Fault]:
    """A signal is called out for certain or not at all."""
    turn = fit.turn
    for cue in (
        (*turn.cues, *turn.claims)
        if not turn.names.isdisjoint(("aspect", "openness", "occupancy")) and not dialogue.is_question
        else ()
    ):
        if "cue.hedge" in cue.facts:
            plain = turn.quote([turn.tokens[index] for index in turn.content if index > cue.first] or None)
            clearings = reworded(turn, cue.first, cue.last, "")
            yield Fault(
                _REWORDED, turn, dialogue.speaker, plain, turn.quote(), cue.tokens, clearings, slip=(turn, _REWORDED)
            )


def _vagueness(book: Phrasebook, dialogue: Dialogue, fit: Fit) -> Iterator[Fault]:
    """A brief call-out of a signal must give its aspect, and one of a restriction its speed."""
    turn = fit.turn
    is_call_out = dialogue.form.id == "free-cab" and not (dialogue.is_answer or dialogue.is_optional)
    if not is_call_out or len(turn.content) > _BRIEF or turn.is_garbled or any(c.is_negated for c in turn.claims):
        return
    for slot, (subjects, values) in _NEEDS_VALUE.items():
        if not turn.names.isdisjoint(subjects) and turn.names.isdisjoint(values):
            title = book.slots[slot].title["ru"].lower()
            yield Fault(_MISSING, turn, dialogue.speaker, f"{title} {UNKNOWN}", turn.quote(), is_sure=False)


@dataclass
class Wording:
    book: Phrasebook
    fit: Fit
    role: str
    shown: Mapping[str, Value]
    """The values that a finding may quote, beside the turn's own."""
    known: Mapping[str, Value]
    """Those that the audio may be asked about."""
    is_word_for_word: bool

    def of(self, part: Part) -> Iterator[Fault]:
        fit, turn = self.fit, self.fit.turn
        is_absent = fit.is_absent(part)
        for first, last in _flaws(fit.items[part]):
            items = fit.items[part][first:last]
            start, end = self._place(part, first, last)
            others = [
                i
                for i in range(start, end)
                if i in fit.unexplained and not (turn.tokens[i].is_garble or turn.tokens[i].is_guessed)
            ]
            slots = [
                self.book.slots[item.leaf.name] for item in items if isinstance(item.leaf, Slot) and item.is_lacking
            ]
            lacks_value = any(self.is_word_for_word or not slot.is_loose for slot in slots) or bool(part.means)
            is_dropped = (
                is_absent
                and not others
                and not (
                    any(not turn.tokens[i].is_garble for i in fit.unexplained) and (part.is_key or part.is_any_key)
                )
                and (self.is_word_for_word or len(fit.unexplained) <= _OWN_WORDS * len(turn.content))
            )
            if not (lacks_value or is_dropped or self.is_word_for_word or part.fault == _REWORDED):
                continue
            code = part.fault if lacks_value or is_dropped or part.fault != _MISSING else _REWORDED
            own = [place for item in fit.items[part] for place in item.places if item.weight == 1]
            tokens = [turn.tokens[index] for index in sorted({*own, *others})]
            # Words stand where a meaning is due, but they give another one, or one that the lexicon lacks.
            is_other = bool(
                part.means and others and part.slots and all(self.book.slots[name].is_loose for name in part.slots)
            )
            is_unknown = is_other and any(index in turn.unknown for index in others)
            yield Fault(
                _REWORDED if is_other else code,
                turn,
                self.role,
                self._right(part),
                turn.quote(tokens or None),
                tokens,
                self._clearings(items, start, end),
                is_sure=not (is_unknown or self._is_in_garble(items)),
                slip=(turn, _REWORDED) if is_other or code == _REWORDED else (turn, part),
                is_minor=code == _MISSING and not lacks_value,
            )

    def _is_in_garble(self, items: Sequence[Item]) -> bool:
        """Whether each lacking word has its like among those that came out as none."""
        garble = [t.word for t in self.fit.turn.tokens if t.is_garble and not grammar(t).is_in_dictionary]
        words = [item.leaf.word for item in items if item.is_lacking and isinstance(item.leaf, Word)]
        return bool(words) and all(any(fuzz.ratio(word, one) >= _ALIKE for one in garble) for word in words)

    def order_of(self, part: Part) -> Iterator[Fault]:
        """A part that opens the form must come first, and in its very words."""
        turn, items = self.fit.turn, [item for item in self.fit.items.get(part, ()) if item.places]
        places = [item.places[0] for item in items]
        is_exact = all(
            isinstance(item.leaf, Slot) or turn.tokens[item.places[0]].word == item.leaf.word for item in items
        )
        if places and (places != sorted(places) or not is_exact or min(self.fit.explained) < places[0]):
            tokens, words = turn.tokens[min(places) : max(places) + 1], self._right(part)
            clearings = reworded(turn, 0, max(places) + 1 if min(places) <= min(self.fit.explained) else 0, words)
            yield Fault(part.fault, turn, self.role, words, turn.quote(tokens), tokens, clearings)

    def unsaid(self, part: Part) -> Fault:
        turn, items = self.fit.turn, [Item(leaf, (), 1) for leaf in plainest(part.node, {})]
        clearings = self._clearings(items, *self._place(part, 0, 0))
        return Fault(part.fault, turn, self.role, self._right(part), turn.quote(), (), clearings)

    def _right(self, part: Part) -> str:
        values = {**self.shown, **self.fit.values}
        return show(self.book, plainest(part.node, values), values).strip(",.")

    def _place(self, part: Part, first: int, last: int) -> tuple[int, int]:
        """The tokens that stand where these items of the part are due."""
        fit, order = self.fit, self.fit.parts.index(part)
        own = fit.items.get(part, ())
        earlier = [*(item for one in fit.parts[:order] for item in fit.items.get(one, ())), *own[:first]]
        later = [*own[last:], *(item for one in fit.parts[order + 1 :] for item in fit.items.get(one, ()))]
        inside = [place for item in own[first:last] for place in item.places]
        if inside:
            return min(inside), max(inside) + 1
        placed = [max(item.places) for item in earlier if item.places and item.weight == 1]
        before = max(placed[-2:], default=None)
        after = next((min(item.places) for item in later if item.places and item.weight == 1), None)
        named = {index for party in fit.turn.parties if party.role for index in range(party.first, party.last)}
        taken = {place for item in (*earlier, *later) if item.weight == 1 for place in item.places} | named
        while before is not None and before + 1 in named:
            before += 1
        if before is None and order == 0:
            return gap(fit.turn, -1, None, taken)
        forward, backward = gap(fit.turn, before, after, taken), gap(fit.turn, None, after, taken)
        is_opening = first == 0 and any(item.places for item in own[last:])
        return backward if after is not None and is_opening else forward

    def _clearings(self, items: Sequence[Item], start: int, end: int) -> list[Rewording]:
        """A value that nobody is known to have said is tried as each of its examples."""
        values = {**self.known, **self.fit.values}
        unknown = next((i.leaf.name for i in items if isinstance(i.leaf, Slot) and i.leaf.name not in values), None)
        tries = [values | {unknown: example} for example in self._examples(unknown)] if unknown else [values]
        wordings = [
            " ".join(say(self.book, item.leaf, one) for item in items if item.leaf != Word("", "")) for one in tries
        ]
        if unknown and self.book.slots[unknown].is_loose:
            wordings.append(
                " ".join(
                    say(self.book, item.leaf, {}) for item in items if isinstance(item.leaf, Word) and item.weight == 1
                )
            )
        wordings = [known for words in wordings if (known := words.replace(UNKNOWN, "").strip())]
        elsewhere = (way for words in wordings for way in garbled_into(self.fit.turn, words))
        return [*reworded(self.fit.turn, start, end, *wordings), *elsewhere]

    def _examples(self, name: str) -> list[Value]:
        slot = self.book.slots[name]
        usual = slot.examples or tuple(slot.options) or (str(max(1, slot.lowest)),)
        return [int(one) if slot.type == "number" else one for one in usual[:1]]


def _flaws(items: Sequence[Item]) -> Iterator[tuple[int, int]]:
    """Each run of items that is not as the form has it, with the minor words at its edges."""
    first = 0
    while first < len(items):
        last = first
        while last < len(items) and (not items[last].places or items[last].is_reworded or items[last].weight < 1):
            last += 1
        if any(item.is_lacking or item.is_reworded for item in items[first:last]):
            yield first, last
        first = max(last, first + 1)
