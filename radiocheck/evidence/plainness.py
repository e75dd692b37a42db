"""Whether the recogniser was sure of the very words that a fault rests on.

A margin compares two wordings. Where neither is what was said, it may be large and prove nothing.
"""

from radiocheck.language.rewording import Rewording

_CLEAN_TURN = -0.2
"""At this confidence, an unlikely word is unlikely because it is wrong in its place, not because it was misheard."""
_LIKELY_WORD = 0.35


def is_plainly_heard(way: Rewording) -> bool:
    """Of the words that would give way, or of the two that something would go between."""
    speech = way.speech
    tokens = way.replaced or way.tokens[max(0, way.first - 1) : way.last + 1]
    # However they are spelled, half as many words cannot hold the whole reply.
    is_too_short = len(way.replaced) == len(way.tokens) <= len(way.words.split()) // 2
    if not (speech.evidence and tokens) or speech.confidence >= _CLEAN_TURN or is_too_short:
        return True
    first, last = (speech.text[:place].count(" ") for place in (tokens[0].start, tokens[-1].end))
    return all(word.probability >= _LIKELY_WORD for word in speech.evidence.words()[first : last + 1])
