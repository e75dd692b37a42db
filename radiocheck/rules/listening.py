"""Listens again: weighs what was heard against the rival words, on the same audio.

A margin is the log-probability of the text as heard less that of its best rival, in nats.
docs/accuracy.md explains the thresholds.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from radiocheck.forms.passage import Passage, spans_of
from radiocheck.language.tokens import Token

CLEARS, CONFIRMS = 2.5, 6.0
PRESENT, ABSENT = 8.0, 3.0
"""Bounds on `support`: above the first the words were said, and below the second they were not."""
POORLY_HEARD = -0.55
"""Below this confidence, that a thing was not heard does not show that it was not said."""
BARELY_HEARD = -0.9


class Edit(NamedTuple):
    """Characters of one utterance's text. An empty stretch is a place to insert at."""

    utterance: int
    start: int
    end: int

    @classmethod
    def over(cls, tokens: Sequence[Token]) -> "Edit":
        return cls(*max(spans_of(tokens), key=lambda span: span[2] - span[1]))


class Weight(NamedTuple):
    is_fault: bool
    is_sure: bool
    margin: float | None


CERTAIN = Weight(is_fault=True, is_sure=True, margin=None)
CLEARED = Weight(is_fault=False, is_sure=True, margin=None)


def weigh(margin: float | None, allowance: float = 0.0) -> Weight:
    """`allowance` is what a decoded text gains merely by being the decoder's own choice."""
    if margin is None:
        return CERTAIN
    return Weight(margin > CLEARS + allowance, margin > CONFIRMS + allowance, round(margin, 1))


def margin_over(passage: Passage, edit: Edit, rivals: Sequence[str]) -> float | None:
    """None for typed text, which is exact. Stops at the first rival that fits as well as the text."""
    speech = passage.speech[edit.utterance]
    if speech.evidence is None:
        return None
    [heard] = speech.evidence.score([speech.text])
    margin = float("inf")
    for rival in dict.fromkeys(rivals):
        margin = min(margin, heard - speech.evidence.score([edited(speech.text, edit, rival)])[0])
        if margin <= 0:
            break
    return margin


def support(passage: Passage, utterance: int, present: str, absent: str) -> float | None:
    """What the audio adds to the odds of one text over another, beyond what the wording earns on noise."""
    evidence = passage.speech[utterance].evidence
    if evidence is None:
        return None
    (whole, without), (whole_on_noise, without_on_noise) = (
        evidence.score([present, absent]),
        evidence.score_on_noise([present, absent]),
    )
    return (whole - without) - (whole_on_noise - without_on_noise)


def edited(text: str, edit: Edit, words: str) -> str:
    before, after = text[: edit.start], text[edit.end :]
    if edit.start == edit.end:
        words = f" {words} "
        after = after if before else after[:1].lower() + after[1:]
    result = re.sub(r" (?=[,.!?])|^[ ,.!?]+|,(?= ?[,.!?])", "", " ".join((before + words + after).split()))
    return re.sub(r"(^|[.!?] )(\w)", lambda found: found[1] + found[2].upper(), result) or "."


def is_poorly_heard(passage: Passage) -> bool:
    return any(speech.confidence < POORLY_HEARD for speech in passage.speech.values())
