"""Knows a cab's voice informer by its words."""

from functools import lru_cache

from rapidfuzz import fuzz, process

from radiocheck.forms.schema import Phrasebook
from radiocheck.language.sounds import fold, sound
from radiocheck.meaning.turn import Turn

INFORMER = "informer"
_SAME_PROMPT = 90


def _sounds(text: str) -> str:
    return sound(fold("".join(filter(str.isalnum, text))))


@lru_cache(maxsize=8)
def _prompts(book: Phrasebook) -> list[str]:
    return [_sounds(phrase) for phrase in book.informer_phrases]


def is_informer_prompt(book: Phrasebook, text: str) -> bool:
    prompts = _prompts(book)
    is_short = len(text) < 2 * max(map(len, prompts), default=0)
    return (
        is_short
        and process.extractOne(_sounds(text), prompts, scorer=fuzz.ratio, score_cutoff=_SAME_PROMPT) is not None
    )


def is_detector_alarm(turn: Turn) -> bool:
    """A trackside detector calls a train by its direction, and signs with no name."""
    is_named = turn.role is not None or len(turn.parties) > 1 or any(party.train for party in turn.parties)
    return not is_named and {"cue.attention", "alarm", "detector", "parity", "post.driver"} <= turn.names
