"""A reply against its message: what differs, what does not come back, and what cannot be told."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from radiocheck.dialogue.exchange import Dialogue, Reply
from radiocheck.forms.render import show_value
from radiocheck.forms.schema import Phrasebook
from radiocheck.language.rewording import Rewording
from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import NAME, NUMBER, Claim
from radiocheck.meaning.comparison import agrees
from radiocheck.meaning.leftovers import Word, echo_of, overlap, replaced_words, shared_words, stand_alike
from radiocheck.meaning.negation import DENIALS
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Turn
from radiocheck.rules.clearings import as_if, gap, reworded, spoken, whole
from radiocheck.rules.fault import Fault
from radiocheck.rules.phrases import right_reply

_MISMATCH = "readback-mismatch"
_NEXT_TO_NOTHING = 0.3


def read_back(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    message = dialogue.message
    if message is None or not message.tokens or dialogue.is_question or dialogue.is_reopened:
        return
    for reply in dialogue.replies:
        check = ReadBack(book, dialogue, message, reply)
        faults = [*check.differing(), *check.negated(), *check.missing(), *check.replaced()]
        phrase = right_reply(book, dialogue) if faults else ""
        yield from (replace(fault, phrase=phrase) for fault in faults)


def shown(book: Phrasebook, turn: Turn, claim: Claim) -> str:
    """A number in digits, and anything else in the speaker's words."""
    if claim.kind == NUMBER:
        return str(claim.value).replace("?", "…")
    return spoken(book, turn, claim.tokens) if claim.likeness < 1 else turn.quote(claim.tokens)


def is_torn(turn: Turn, train: Claim) -> bool:
    """A long number with a guessed word in it, or with scraps of numbers around it, names no train for certain."""
    around = [*turn.tokens[max(0, train.first - 2) : train.first], *turn.tokens[train.last : train.last + 2]]
    is_garbled = any(token.is_garble or token.is_guessed for token in turn.tokens)
    return train.likeness < 1 or (
        is_garbled and (len(train.tokens) > 1 or any(token.number is not None for token in around))
    )


class ReadBack:
    def __init__(self, book: Phrasebook, dialogue: Dialogue, message: Turn, reply: Reply) -> None:
        self._book, self._dialogue, self._message, self._reply = book, dialogue, message, reply.turn
        self._comparison = reply.comparison
        self._role = reply.turn.role or (reply.party and reply.party.role) or dialogue.listener
        self._slots = {claim: name for name, claim in dialogue.fit.claims.items()} if dialogue.fit else {}
        self._is_in_form = (
            dialogue.form.is_word_for_word and reply.fit.found > 0 and "cue.complying" in reply.turn.names
        )
        self._must_repeat = not dialogue.is_optional and dialogue.form.kind.unanswered == "no-readback"

    @cached_property
    def _both_deny(self) -> bool:
        """Each side has a negation that the other does not echo, so the two may only have put it differently."""
        echoed = {claim for pair in self._comparison.returned for claim in pair}
        return all(
            any(claim.is_turned and claim not in echoed for claim in turn.claims)
            or any(not cue.facts.isdisjoint(DENIALS) and cue.first > min(turn.content, default=0) for cue in turn.cues)
            for turn in (self._message, self._reply)
        )

    def differing(self) -> Iterator[Fault]:
        book, message, reply = self._book, self._message, self._reply
        pairs = self._comparison.differing
        for said, back in pairs:
            if said.family == NAME and echo_of(said.tokens[0], reply) is not None:
                continue
            if said.family == "train" and (is_torn(message, said) or is_torn(reply, back)):
                continue
            if (
                said.is_turned != back.is_turned
                and self._both_deny
                and not (said.kind == "state" and said.about & back.about)
            ):
                continue
            is_contrast = (
                not said.concept
                or said.kind != "thing"
                or said.concept.set.is_contrast
                or said.is_negated != back.is_negated
            )
            is_placed = stand_alike(Word(message, said.last - 1), Word(reply, back.last - 1), self._comparison) or bool(
                said.about & back.about
            )
            is_placed |= said.family == "place" and not any(
                one.family == "place" for one, _ in self._comparison.returned
            )
            if not (is_contrast or is_placed):
                continue
            swapped = [ours for ours, theirs in pairs if agrees(ours, back) and agrees(said, theirs)]
            slot = self._slots.get(said)
            yield Fault(
                _MISMATCH,
                reply,
                self._role,
                shown(book, message, said),
                shown(book, reply, back),
                back.tokens,
                [*as_if(book, reply, back, message, said), *as_if(book, message, said, reply, back)],
                slip=frozenset([said, *swapped])
                if swapped
                else (said.value, back.value)
                if said.kind == NUMBER
                else back.family,
                settles=(slot, back.value) if slot and said.kind == NUMBER else None,
            )

    def negated(self) -> Iterator[Fault]:
        """A word outside the lexicon that one side says with «не» and the other without."""
        book = self._book
        for ours, theirs in shared_words(self._message, self._reply):
            if (
                {ours.denial, theirs.denial} == {0, 1}
                and not self._both_deny
                and grammar(ours.token).lemma[:5] == grammar(theirs.token).lemma[:5]
            ):
                said, back = (word.turn.tokens[word.index - word.denial : word.index + 1] for word in (ours, theirs))
                clearings = [
                    *reworded(
                        self._reply, theirs.index + 1 - len(back), theirs.index + 1, spoken(book, self._message, said)
                    ),
                    *reworded(
                        self._message, ours.index + 1 - len(said), ours.index + 1, spoken(book, self._reply, back)
                    ),
                ]
                yield Fault(
                    _MISMATCH,
                    self._reply,
                    self._role,
                    self._message.quote(said),
                    self._reply.quote(back),
                    back,
                    clearings,
                )

    def missing(self) -> Iterator[Fault]:
        book, message, reply, comparison = self._book, self._message, self._reply, self._comparison
        lacking = [
            claim for claim in comparison.missing if claim in self._dialogue.due and not self._is_understood(claim)
        ]
        is_point_back = self._dialogue.form.is_fallback and not any(claim.is_due for claim in self._dialogue.due)
        things = [said for said, _ in comparison.returned if said.kind == "thing" and not said.is_weak]
        is_point_back &= len(lacking) < len(self._dialogue.due) or (len(things) > 1 and not message.is_command)
        may_be_answer = self._dialogue.is_light and self._dialogue.setting != "cab"
        if not self._must_repeat or not lacking or is_point_back or may_be_answer:
            return
        is_any_back = any(said in self._dialogue.due and not back.is_weak for said, back in comparison.answered)
        is_any_back |= self._is_in_form
        if (
            not is_any_back
            and overlap(message, reply, comparison)[0] < _NEXT_TO_NOTHING
            and not any(map(self._paraphrase, lacking))
        ):
            said = spoken(book, message, message.tokens)
            phrase = right_reply(book, self._dialogue)
            yield Fault(
                "no-readback",
                reply,
                self._role,
                phrase,
                reply.quote(),
                reply.tokens,
                whole(reply, said),
                is_vouchable=False,
                if_doubted="not-heard",
            )
            return
        for claim in lacking:
            expected, other = message.quote(self._with_unit(claim)), self._paraphrase(claim)
            clearings = placed(book, message, claim, reply, self._anchors())
            garble = (
                [token for token in clearings[0].replaced if token.is_garble or token.is_guessed] if clearings else []
            )
            if garble:
                # If these are not the claim's words, they are another's.
                yield Fault(
                    _MISMATCH,
                    reply,
                    self._role,
                    expected,
                    reply.quote(garble),
                    garble,
                    clearings,
                    if_doubted="not-heard",
                    slip=tuple(garble),
                )
            elif other:
                yield Fault(
                    _MISMATCH,
                    reply,
                    self._role,
                    expected,
                    reply.quote([other.token]),
                    [other.token],
                    clearings,
                    is_sure=False,
                    is_minor=True,
                )
            else:
                slot = self._slots.get(claim)
                expected = show_value(book, slot, self._dialogue.values[slot]) if slot and claim.concept else expected
                yield Fault(
                    "missing-element",
                    reply,
                    self._role,
                    expected,
                    reply.quote(),
                    (),
                    clearings,
                    is_sure=slot is not None or self._is_plainly_due(claim),
                    slip=reply,
                    is_minor=claim.kind != NUMBER,
                )

    def _is_plainly_due(self, claim: Claim) -> bool:
        """A mere description can come back in too many ways, and with no marks a reason looks like an order."""
        message = self._message
        if message.is_unmarked and self._dialogue.form.is_fallback:
            return claim.kind == NUMBER and claim.family != NUMBER
        return claim.is_due or message.is_command or claim.kind != "action"

    def _is_understood(self, claim: Claim) -> bool:
        """«Четыре башмака с чётной» repeats «закрепите» without the verb."""
        returned = [said for said, _ in self._comparison.returned]
        if claim.value == 1 and not claim.tokens[0].inflection.ordinal and claim.last < len(self._message.tokens):
            # «На минуту» is one minute.
            return echo_of(self._message.tokens[claim.last], self._reply) is not None and claim.family in (
                "duration",
                "cars",
                "shoes",
            )
        if claim.is_turned and self._both_deny:
            return True
        if claim.kind == "action" and not claim.is_negated and not self._paraphrase(claim):
            return any(str(said.value) in claim.about for said in returned)
        return (
            claim.concept is not None
            and echo_of(claim.tokens[-1], self._reply) is not None
            and not claim.is_negated
            and len(claim.tokens) == 1
        )

    def _paraphrase(self, claim: Claim) -> Word | None:
        """A word of the reply that may say this claim in a way that the lexicon does not know."""
        if claim.kind == NUMBER:
            return None
        reply = self._reply
        wanted = (
            ("verb",)
            if claim.kind == "action" and grammar(claim.tokens[-1]).word_class == "verb"
            else ("verb", "adjective", "adverb", "noun")
        )
        unknown = [
            Word(reply, i)
            for i in reply.unknown
            if not reply.tokens[i].is_garble and echo_of(reply.tokens[i], self._message) is None
        ]
        others = [
            Word(reply, c.last - 1)
            for c in self._comparison.added
            if c.kind == claim.kind == "action" and not c.is_weak
        ]
        return next((word for word in unknown if grammar(word.token).word_class in wanted), next(iter(others), None))

    def _with_unit(self, claim: Claim) -> list[Token]:
        tokens, keys = self._message.tokens, self._message.keys
        has_unit = (
            claim.kind == NUMBER
            and claim.last < len(tokens)
            and not tokens[claim.last].after_break
            and not self._book.lexicon.units.isdisjoint(keys[claim.last])
        )
        has_title = claim.kind == NUMBER and not has_unit and claim.first > 0 and not tokens[claim.first].after_break
        return list(tokens[claim.first - has_title : claim.last + has_unit])

    def _anchors(self) -> dict[int, range]:
        return anchors(self._message, self._reply, self._comparison.answered)

    def replaced(self) -> Iterator[Fault]:
        message, reply = self._message, self._reply
        is_worded = self._dialogue.form.is_word_for_word or self._dialogue.is_optional
        is_any_thing_back = any(
            said.kind in ("thing", NUMBER) and not said.is_weak and not said.is_identity
            for said, _ in self._comparison.returned
        )
        for ours, theirs, is_listed in () if is_worded else replaced_words(message, reply, self._comparison):
            if not (ours.token.is_garble or theirs.token.is_garble) or (
                grammar(ours.token).is_in_dictionary and grammar(theirs.token).is_in_dictionary
            ):
                clearings = [
                    *reworded(reply, theirs.index, theirs.index + 1, ours.token.word),
                    *reworded(message, ours.index, ours.index + 1, theirs.token.word),
                ]
                expected, heard = message.quote([ours.token]), reply.quote([theirs.token])
                yield Fault(
                    _MISMATCH,
                    reply,
                    self._role,
                    expected,
                    heard,
                    [theirs.token],
                    clearings,
                    is_sure=is_listed and not is_any_thing_back,
                    is_minor=True,
                )


def anchors(source: Turn, target: Turn, pairs: list[tuple[Claim, Claim]]) -> dict[int, range]:
    """For each token of one turn that the other repeats, where it does."""
    found = {
        index: range(theirs.first, theirs.last)
        for ours, theirs in pairs
        if ours.kind != "relation"
        for index in range(ours.first, ours.last)
    }
    for index, token in enumerate(source.tokens):
        if (
            index not in found
            and len(token.word) > 1
            and (index in source.content)
            and (echo := echo_of(token, target)) is not None
        ):
            found[index] = range(echo, echo + 1)
    return found


def placed(book: Phrasebook, source: Turn, claim: Claim, target: Turn, twins: dict[int, range]) -> list[Rewording]:
    """The target with the claim's words where its neighbours came back."""
    before = max((index for index in twins if index < claim.first), default=None)
    after = min((index for index in twins if index >= claim.last), default=None)
    taken = {place for places in twins.values() for place in places} | {
        i for party in target.parties if party.role for i in range(party.first, party.last)
    }
    taken |= {index for cue in target.cues if cue.family == "cue" for index in range(cue.first, cue.last)}
    first = max(claim.first - 3, 0 if before is None else before + 1)
    last = min(
        claim.last + 3,
        len(source.tokens) if after is None else after,
        *(p.first for p in source.parties if p.first >= claim.last),
    )
    wordings = spoken(book, source, source.tokens[first:last]), spoken(book, source, claim.tokens)
    places = [gap(target, twins[before][-1], None, taken)] if before is not None else []
    places += [gap(target, None, twins[after][0], taken)] if after is not None else []
    return [
        way
        for place in dict.fromkeys(places or [(0, len(target.tokens))])
        for way in reworded(target, *place, *wordings)
    ]
