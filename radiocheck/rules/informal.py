"""Courtesies, insults and swearing in service talk."""

from collections.abc import Iterator, Sequence

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.forms.schema import Phrasebook
from radiocheck.language.tokens import Token
from radiocheck.meaning.turn import Turn
from radiocheck.rules.clearings import reworded, spoken
from radiocheck.rules.fault import Fault

_LONGEST_ASIDE = 3


def informal_words(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    """In a cab, private talk that stands where a reply was due is still private."""
    for turn in dialogue.all_turns:
        is_private = turn is dialogue.stand_in and dialogue.setting == "cab" and len(turn.content) > _LONGEST_ASIDE
        is_judged = (turn is dialogue.message and dialogue.is_answer) or any(
            turn in item.all_turns for item in dialogue.items
        )
        if not is_private and not is_judged and not (turn is dialogue.message and dialogue.items):
            yield from informal_in(book, turn)


def informal_in(book: Phrasebook, turn: Turn) -> Iterator[Fault]:
    """The judge gives these the role of whoever said the turn."""
    for cue in turn.cues:
        if cue.family == "manner" and cue.value != "manner.audible" and not _is_cut_out(turn, cue.tokens):
            words = spoken(book, turn, cue.tokens) if cue.likeness < 1 else turn.quote(cue.tokens)
            yield Fault(
                "informal-word", turn, None, "", words, cue.tokens, reworded(turn, cue.first, cue.last, ""), source=""
            )


def _is_cut_out(turn: Turn, tokens: Sequence[Token]) -> bool:
    """Some short rude word can be found inside almost any garble."""
    text, start, end = turn.speech[tokens[0].utterance].text, tokens[0].start, tokens[-1].end
    return end - start < 6 and (text[:start][-1:].isalpha() or text[end : end + 1].isalpha())
