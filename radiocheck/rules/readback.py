"""A reply against its message: what differs, and what cannot be told."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from radiocheck.dialogue.exchange import Dialogue, Reply
from radiocheck.forms.schema import Phrasebook
from radiocheck.meaning.claims import NAME, NUMBER, Claim
from radiocheck.meaning.clauses import Mood
from radiocheck.meaning.comparison import agrees
from radiocheck.meaning.contrasts import Contrast, denied_words, early_reports, reversed_moves
from radiocheck.meaning.leftovers import Word, echo_of, stand_alike
from radiocheck.meaning.polarity import is_reversed
from radiocheck.meaning.senses import is_verb
from radiocheck.meaning.sequence import reversed_order
from radiocheck.meaning.substitutions import other_recipients, other_things, other_words
from radiocheck.meaning.turn import Turn
from radiocheck.rules.clearings import as_if, reworded, spoken, with_lost_denial
from radiocheck.rules.fault import Fault
from radiocheck.rules.mishearings import has_stray_denial
from radiocheck.rules.omissions import Omissions, both_deny
from radiocheck.rules.phrases import right_reply

_MISMATCH = "readback-mismatch"
_SOUND_GUESS = 0.9


def read_back(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    message = dialogue.message
    if message is None or not message.tokens or dialogue.is_question or dialogue.is_reopened:
        return
    for reply in dialogue.replies:
        check = ReadBack(book, dialogue, message, reply)
        faults = [*check.differing(), *check.contrasting(), *check.missing(), *check.replaced()]
        phrase = right_reply(book, dialogue) if faults else ""
        yield from (replace(fault, phrase=phrase) for fault in faults)


def shown(book: Phrasebook, turn: Turn, claim: Claim) -> str:
    """A number in digits, and anything else in the speaker's words."""
    if claim.kind == NUMBER:
        return str(claim.value).replace("?", "…")
    return spoken(book, turn, claim.tokens) if claim.likeness < 1 else turn.quote(claim.tokens)


class ReadBack:
    def __init__(self, book: Phrasebook, dialogue: Dialogue, message: Turn, reply: Reply) -> None:
        self._book, self._dialogue, self._message, self._reply = book, dialogue, message, reply.turn
        self._comparison = reply.comparison
        self._role = reply.turn.role or (reply.party and reply.party.role) or dialogue.listener
        self._slots = {claim: name for name, claim in dialogue.fit.claims.items()} if dialogue.fit else {}
        self._whole_reply = reply

    @cached_property
    def _both_deny(self) -> bool:
        return both_deny(self._message, self._whole_reply)

    def differing(self) -> Iterator[Fault]:
        book, message, reply = self._book, self._message, self._reply
        pairs = self._comparison.differing
        for said, back in pairs:
            swapped = [ours for ours, theirs in pairs if agrees(ours, back) and agrees(said, theirs)]
            # «Перегон Яр — Лог» may come back as «из Яра на Лог», so only names that are put alike can swap.
            is_swap = any(said.about == other.about for other in swapped)
            if said.family == NAME and not is_swap and echo_of(said.tokens[0], reply) is not None:
                continue
            if said.family == "train" and (message.is_torn(said) or reply.is_torn(back)):
                continue
            if (
                said.is_turned != back.is_turned
                and self._both_deny
                and (said.is_weak or not is_reversed(said, back))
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
            # With no unit and no word in common, a number may be a scrap of any name.
            is_scrap = reply.is_unmarked and said.family == back.family == NUMBER
            is_loose = not ((is_contrast and not is_scrap) or is_placed or swapped)
            if is_loose and (said.family == "equipment" or any(agrees(said, one) for one in reply.stated)):
                continue
            if is_loose and is_scrap and said not in self._dialogue.due:
                continue
            # A guess at garble that clashes only by what it implies.
            is_wild = said.concept and said.family != back.family and min(said.likeness, back.likeness) < _SOUND_GUESS
            is_stray = self._has_stray_denial(range(said.first, said.last), range(back.first, back.last))
            slot = self._slots.get(said)
            yield Fault(
                _MISMATCH,
                reply,
                self._role,
                shown(book, message, said),
                shown(book, reply, back),
                back.tokens,
                [
                    *with_lost_denial(book, reply, back, said),
                    *with_lost_denial(book, message, said, back),
                    *as_if(book, reply, back, message, said),
                    *as_if(book, message, said, reply, back),
                ],
                is_sure=not (is_loose or is_wild or is_stray or self._may_be_gone(said, back)),
                is_minor=is_loose,
                slip=frozenset([said, *swapped])
                if swapped
                else (said.value, back.value)
                if said.kind == NUMBER
                else back.family,
                settles=(slot, back.value) if slot and said.kind == NUMBER else None,
            )

    def _has_stray_denial(self, ours: range, theirs: range) -> bool:
        message, reply = self._message, self._reply
        return has_stray_denial(message, ours, reply) or has_stray_denial(reply, theirs, message)

    def _may_be_gone(self, said: Claim, back: Claim) -> bool:
        """«Лёд скололи» is «льда нет»: a verb outside the lexicon may deny what the other side denies."""
        if said.kind != "thing" or said.is_negated == back.is_negated:
            return False
        turn, claim, other = (
            (self._reply, back, self._message) if said.is_negated else (self._message, said, self._reply)
        )
        clause = turn.clause_at(claim.first)
        words = (turn.tokens[index] for index in turn.unknown if clause.first <= index < clause.last)
        return any(is_verb(word) and echo_of(word, other) is None for word in words)

    def contrasting(self) -> Iterator[Fault]:
        message, reply, comparison = self._message, self._reply, self._comparison
        if not self._both_deny:
            yield from map(self._fault, denied_words(message, reply))
        yield from map(self._fault, other_recipients(message, reply))
        yield from map(self._fault, early_reports(message, reply, comparison))
        if not comparison.differing:
            yield from (replace(self._fault(one), slip=reply) for one in reversed_moves(message, reply, comparison))
            yield from map(self._fault, reversed_order(self._book, message, reply, comparison))

    def missing(self) -> Iterator[Fault]:
        return Omissions(self._book, self._dialogue, self._message, self._whole_reply, self._role).faults()

    def replaced(self) -> Iterator[Fault]:
        message, form = self._message, self._dialogue.form
        if (form.is_fallback or not form.is_word_for_word) and not self._dialogue.is_optional:
            has_order = any(clause.mood >= Mood.PLAN for clause in message.clauses)
            owed = [clause for clause in message.clauses if clause.mood is not Mood.TELL or not has_order]
            things = other_things(message, self._reply, self._comparison)
            for contrast in (*other_words(message, self._reply, self._comparison, owed), *things):
                # In garbled talk one odd word is likelier the recogniser's, but a guess can vouch for nothing.
                is_guess = (
                    message.tokens[contrast.said[0]].is_guessed or self._reply.tokens[contrast.back[0]].is_guessed
                )
                if contrast.is_sure or is_guess or not (message.is_garbled or self._reply.is_garbled):
                    yield replace(self._fault(contrast), is_minor=True)

    def _fault(self, contrast: Contrast) -> Fault:
        book, message, reply, (ours, theirs, is_sure) = self._book, self._message, self._reply, contrast
        said, back = message.tokens[ours.start : ours.stop], reply.tokens[theirs.start : theirs.stop]
        clearings = [
            *reworded(reply, theirs.start, theirs.stop, spoken(book, message, said)),
            *reworded(message, ours.start, ours.stop, spoken(book, reply, back)),
        ]
        is_sure = is_sure and not self._has_stray_denial(ours, theirs)
        expected, heard = message.quote(said), reply.quote(back)
        return Fault(_MISMATCH, reply, self._role, expected, heard, back, clearings, is_sure=is_sure)
