"""Read-backs of talk that follows no form: each value must come back, in any words."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rapidfuzz.distance import Indel

from radiocheck.forms.align import Item, occurrences
from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Phrasebook
from radiocheck.forms.template import Slot
from radiocheck.language.sounds import stem
from radiocheck.rules.dialogue import Fault
from radiocheck.rules.listening import (
    CERTAIN,
    PRESENT,
    Edit,
    Weight,
    edited,
    is_poorly_heard,
    margin_over,
    support,
    weigh,
)
from radiocheck.rules.values import Stated, agree, doubts, mismatch, number_of, weigh_difference
from radiocheck.rules.wording import NEGATION

_PREFIX = "fact-"
_BARE = "number"
_SURE_WORD, _PLAIN_WORD = 0.8, 0.95


@dataclass(frozen=True)
class Fact:
    kind: str
    stated: Stated
    subject: str | None = None
    """The signal that a state or an aspect belongs to."""

    @property
    def number(self) -> int | None:
        return number_of(self.stated.value) if self.stated.type != "choice" else None


def facts_of(book: Phrasebook, passage: Passage) -> list[Fact]:
    if _PREFIX not in passage.found:
        passage.found[_PREFIX] = _find_facts(book, passage)
    facts: list[Fact] = passage.found[_PREFIX]
    return facts


def _find_facts(book: Phrasebook, passage: Passage) -> list[Fact]:
    places = [
        (min(item.likeness for item in found.items) - 0.1 * (found.skipped > 0), name.removeprefix(_PREFIX), found)
        for name, part in book.phrases.items()
        if name.startswith(_PREFIX)
        for found in occurrences(book, passage, part)
    ]
    # A value belongs to the first kind whose words stand plainly beside it.
    claims = [
        (kind, item)
        for likeness, kind, found in sorted(places, key=lambda place: place[0] < _PLAIN_WORD)
        for item in found.items
        if item.value is not None and likeness >= _SURE_WORD and not str(item.value).startswith("?")
    ]
    claims += [
        (_BARE, Item(Slot("km"), passage.bounds[index], passage.bounds[index + 1], 1.0, token.number))
        for index, token in enumerate(passage.tokens)
        if token.number is not None
    ]
    kept: list[tuple[str, Item]] = []
    for kind, item in claims:
        is_letter_only = kind == "signal" and number_of(item.value or "") is None
        if not is_letter_only and all(item.end <= other.start or other.end <= item.start for _, other in kept):
            kept.append((kind, item))
    subjects = [found.items[0] for found in occurrences(book, passage, book.phrases["subject"])]
    subjects += [item for kind, item in kept if kind == "signal"]
    facts = []
    for kind, item in sorted(kept, key=lambda claim: claim[1].start):
        before = [subject for subject in subjects if subject.end <= item.start] if kind in ("state", "aspect") else []
        subject = str(max(before, key=lambda subject: subject.end).value) if before else None
        facts.append(Fact(kind, Stated(book, passage, item), subject))
    return facts


def content_stems(book: Phrasebook, passage: Passage) -> set[str]:
    return {
        stem(t.word)[:5]
        for t in passage.tokens
        if len(t.word) > 3 and t.number is None and t.word not in book.words["common"]
    }


def repeats(book: Phrasebook, message: Passage, reply: Passage) -> bool:
    """Whether the reply takes up the message at all."""
    said = [fact for fact in facts_of(book, message) if fact.kind != "train"]
    if said and any(fact.kind != "train" for fact in facts_of(book, reply)):
        return True
    stems = content_stems(book, message)
    return len(stems & content_stems(book, reply)) >= max(1, min(2, 0.3 * len(stems)))


def compare_facts(
    book: Phrasebook, due: Sequence[Fact], message: Passage, reply: Passage, role: str
) -> Iterator[Fault]:
    said, back = facts_of(book, message), facts_of(book, reply)
    spare = [fact for fact in back if not any(_confirms(fact, other, [*said, *back]) for other in said)]
    # Values that have a rival of their own kind choose first.
    for fact in sorted(
        (fact for fact in due if not _is_scrap(book, fact)), key=lambda fact: not _rival(fact, spare, fact.kind)
    ):
        if any(_confirms(other, fact, [*said, *back]) for other in back) and not (
            fact.kind == "signal" and _rival(fact, spare, "track")
        ):
            yield from doubts(fact.stated, role)
            continue
        rival = _rival(fact, spare, fact.kind) or _rival(fact, spare, None)
        if rival:
            spare.remove(rival)
            weight, _ = weigh_difference(fact.stated, rival.stated)
            if weight.is_fault:
                yield mismatch(fact.stated, rival.stated, weight, role)
        elif fact.kind != "train" and not _is_guessed(fact) and (weight := _weigh_absence(fact, reply)).is_fault:
            expected = message.quote(fact.stated.tokens)
            yield Fault("missing-element", reply, role, expected, reply.quote(), (), *weight[1:])
    for fact in spare if message.is_heard else ():
        # The value that this one answers may have been misheard out of the message.
        is_plain = fact.stated.item.likeness >= _PLAIN_WORD and fact.stated.tokens[-1] is not reply.tokens[-1]
        if fact.kind not in ("train", _BARE) and is_plain and (weight := _weigh_absence(fact, message)).is_fault:
            yield Fault(
                "not-heard", message, None, reply.quote(fact.stated.tokens), message.quote(), (), False, weight.margin
            )
    yield from _negations(message, reply, role)


def _is_guessed(fact: Fact) -> bool:
    """Made out of a garbled word, so that nothing shows it to have been said."""
    stated = fact.stated
    return stated.passage.is_heard and (
        stated.item.likeness < 0.9 or all(len(t.word) < 7 and t.repaired for t in stated.tokens)
    )


def _is_scrap(book: Phrasebook, fact: Fact) -> bool:
    """A recognised number with no unit, torn from a neighbouring one or made out of another word."""
    passage, tokens = fact.stated.passage, fact.stated.tokens
    if fact.kind != _BARE or not passage.is_heard:
        return False
    place = passage.tokens.index(tokens[0])
    near = [*passage.tokens[max(0, place - 1) : place], *passage.tokens[place + 1 : place + 2]]
    return tokens[0].repaired or any(token.number is not None for token in near)


def _confirms(first: Fact, second: Fact, among: Sequence[Fact]) -> bool:
    if first.number is None or second.number is None:
        is_same_signal = first.subject == second.subject or not any(
            fact.stated.passage is first.stated.passage
            and {fact.subject} <= {first.subject, second.subject} - {None}
            and fact.kind == first.kind
            and fact not in (first, second)
            for fact in among
        )
        return first.kind == second.kind and agree(first.stated, second.stated) and is_same_signal
    if first.kind == second.kind:
        return agree(first.stated, second.stated)
    kinds = {first.kind, second.kind}
    # An exit signal bears its track's number, so one may answer the other, unless each turn names both.
    names_both = len({(id(fact.stated.passage), fact.kind) for fact in among if fact.kind in kinds}) == 4
    return first.number == second.number and (_BARE in kinds or (kinds == {"signal", "track"} and not names_both))


def _rival(fact: Fact, spare: Sequence[Fact], kind: str | None) -> Fact | None:
    """An unexplained value of this kind, or with None any that could stand for the fact."""

    def fits(other: Fact) -> bool:
        if kind is not None:
            return other.kind == kind or (kind == "track" and other.kind in (_BARE, "signal"))
        kinds = {fact.kind, other.kind}
        is_numeric = fact.number is not None and other.number is not None and "train" not in kinds
        return is_numeric and (_BARE in kinds or kinds == {"signal", "track"})

    def place(one: Fact) -> float:
        return one.stated.item.start / one.stated.passage.length

    fitting = list(filter(fits, spare))
    return min(fitting, key=lambda other: abs(place(other) - place(fact)) * (kind is None), default=None)


def _weigh_absence(fact: Fact, other: Passage) -> Weight:
    """Lines the two turns up word by word, and tries the fact's words at the matching place of the other."""
    source = fact.stated.passage
    if not other.is_heard or not other.tokens:
        return CERTAIN
    place = source.tokens.index(fact.stated.tokens[0])
    blocks = Indel.opcodes(
        [stem(t.word) for t in source.tokens], [stem(t.word) for t in other.tokens]
    ).as_matching_blocks()
    before = max((b for b in blocks if b.a + b.size <= place), key=lambda b: b.a, default=None)
    after = min((b for b in blocks if b.a > place), key=lambda b: b.a)
    first, theirs = (before.a + before.size, before.b + before.size) if before else (0, 0)
    gap = other.tokens[theirs : after.b]
    anchor = other.tokens[max(0, theirs - 1)]
    edit = Edit.over(gap) if gap else Edit(anchor.utterance, anchor.end, anchor.end)
    words = source.quote(fact.stated.tokens)
    rivals = [source.quote(source.tokens[first : after.a]), words]
    margin = margin_over(other, edit, rivals)
    for token in gap if margin and margin > 0 and len(gap) > 1 else ():
        margin = min(margin or 0.0, margin_over(other, Edit.over([token]), [words]) or 0.0)
    weight = weigh(margin, allowance=4 if gap else 0)
    if not weight.is_fault:
        return weight
    text = other.speech[edit.utterance].text
    heard = support(other, edit.utterance, edited(text, edit, rivals[0]), edited(text, edit, "")) or 0.0
    is_clear = not is_poorly_heard(other) and not is_poorly_heard(source)
    return weight._replace(is_sure=weight.is_sure and is_clear and heard < PRESENT)


def _negations(message: Passage, reply: Passage, role: str) -> Iterator[Fault]:
    """A word that one side says with «не» and the other without."""

    def polarity(passage: Passage) -> dict[str, tuple[bool, int]]:
        words = passage.tokens
        return {
            stem(t.word)[:5]: (i > 0 and words[i - 1].word == NEGATION, i)
            for i, t in enumerate(words)
            if len(t.word) > 3
        }

    said, back = polarity(message), polarity(reply)
    for word in sorted(said.keys() & back.keys()):
        if said[word][0] != back[word][0]:
            ours, theirs = (
                p.tokens[i - negated : i + 1] for p, (negated, i) in ((message, said[word]), (reply, back[word]))
            )
            expected, heard = message.quote(ours), reply.quote(theirs)
            margins = margin_over(reply, Edit.over(theirs), [expected]), margin_over(message, Edit.over(ours), [heard])
            weight = weigh(min((margin for margin in margins if margin is not None), default=None))
            if weight.is_fault:
                yield Fault("readback-mismatch", reply, role, expected, heard, theirs, *weight[1:])
