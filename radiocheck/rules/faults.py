"""Applies every rule to one exchange, and makes one finding of each slip."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.forms.schema import Phrasebook
from radiocheck.rules.fault import Fault
from radiocheck.rules.identity import wrong_party
from radiocheck.rules.informal import informal_words
from radiocheck.rules.naming import bad_answer, unaddressed, unsigned
from radiocheck.rules.procedure import empty_reply, no_call, no_confirmation, no_message, no_reply
from radiocheck.rules.readback import read_back
from radiocheck.rules.reliance import guessed_values, lost_values
from radiocheck.rules.speeds import limit_exceeded
from radiocheck.rules.wording import message_wording, reply_wording

_LARGER = ("no-readback", "readback-mismatch", "wrong-wording", "missing-element")
"""A minor fault is part of a confirmed one, itself not minor, that stands before its own here."""
RULES = (
    bad_answer,
    wrong_party,
    no_call,
    no_message,
    message_wording,
    unaddressed,
    unsigned,
    limit_exceeded,
    no_reply,
    empty_reply,
    read_back,
    reply_wording,
    no_confirmation,
    guessed_values,
    lost_values,
    informal_words,
)


def faults_of(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    for one in (dialogue, *dialogue.items):
        for rule in RULES:
            yield from rule(book, one)


def one_a_slip(faults: Sequence[Fault]) -> list[Fault]:
    """`faults` have been weighed. A minor one gives way to a surer or larger fault of its turn."""

    def gives_way(fault: Fault) -> bool:
        others = [other for other in faults if other.turn is fault.turn and other.is_sure and other is not fault]
        # An aspect that is left out matters more than a dropped «вижу».
        codes = {other.code for other in others if not (other.is_minor and fault.is_sure)}
        larger = _LARGER[: _LARGER.index(fault.code)] if fault.is_sure and fault.code in _LARGER else _LARGER
        return fault.is_minor and not codes.isdisjoint(larger)

    slips: dict[object, list[Fault]] = {}
    for fault in (fault for fault in faults if not gives_way(fault)):
        slips.setdefault((fault.code, fault.turn, fault.slip or (tuple(fault.tokens), fault.expected)), []).append(
            fault
        )
    return [_merged([fault for fault in same if fault.is_sure] or same) for same in slips.values()]


def _merged(faults: Sequence[Fault]) -> Fault:
    first = faults[0]
    if len(faults) == 1:
        return first
    tokens = sorted(
        {token for fault in faults for token in fault.tokens}, key=lambda token: (token.utterance, token.start)
    )
    if first.code == "wrong-wording":
        return replace(first, expected=first.phrase or first.expected, heard=first.turn.quote(), tokens=tokens)
    expected, heard = (
        ", ".join(dict.fromkeys(words)) for words in zip(*((f.expected, f.heard) for f in faults), strict=True)
    )
    return replace(first, expected=expected, heard=heard, tokens=tokens)
