"""Other words in place of some of an utterance's own."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from radiocheck.core.events import Speech
from radiocheck.language.tokens import Token


class Rewording(NamedTuple):
    speech: Speech
    tokens: Sequence[Token]
    """The words of the utterance, as they were read."""
    first: int
    last: int
    """The tokens that give way, as a slice. An empty one is a place to insert at."""
    words: str
    number: int | None = None
    """What the words stand for, if they are a number."""

    @property
    def replaced(self) -> Sequence[Token]:
        return self.tokens[self.first : self.last]

    def text_with(self, words: str) -> str:
        """The utterance with these words in that place, in the case and punctuation that it had."""
        text = self.speech.text
        if self.replaced:
            start, end = self.replaced[0].start, self.replaced[-1].end
        else:
            start = end = self.tokens[self.first - 1].end if self.first else self.tokens[0].start if self.tokens else 0
        before, after = text[:start], text[end:]
        if not self.replaced and not before:
            after = after[:1].lower() + after[1:]
        joined = " ".join(f"{before} {words} {after}".split())
        joined = re.sub(r" (?=[,.!?])|^[ ,.!?]+|,(?= ?[,.!?])|(?<=\w-) ", "", joined)
        if text.islower():
            return joined.lower() if re.search(r"[,.!?]", text) else re.sub(r"[,.!?]", "", joined.lower())
        return re.sub(r"(^|[.!?] )(\w)", lambda found: found[1] + found[2].upper(), joined) or "."
