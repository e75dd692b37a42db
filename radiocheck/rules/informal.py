"""Courtesies, insults and swearing in service talk."""

import re
from collections.abc import Iterator, Sequence

from rapidfuzz import fuzz

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.forms.schema import Phrasebook
from radiocheck.language.sounds import fold
from radiocheck.language.tokens import Token
from radiocheck.meaning.acts import listening_cue
from radiocheck.meaning.claims import Claim
from radiocheck.meaning.senses import grammar, is_preposition
from radiocheck.meaning.turn import Turn
from radiocheck.rules.clearings import reworded, spoken
from radiocheck.rules.fault import Fault

_LONGEST_ASIDE, _SPELLED_ALIKE = 3, 55
_SAID_OF_SELF = frozenset(["1per", "impr"])


def informal_words(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    """In a cab, private talk that stands where a reply was due is still private."""
    names = _in_surname_s_place(dialogue)
    for turn in dialogue.all_turns:
        is_private = turn is dialogue.stand_in and dialogue.setting == "cab" and len(turn.content) > _LONGEST_ASIDE
        is_judged = (turn is dialogue.message and dialogue.is_answer) or any(
            turn in item.all_turns for item in dialogue.items
        )
        if not is_private and not is_judged and not (turn is dialogue.message and dialogue.items):
            yield from (fault for fault in informal_in(book, turn) if fault.tokens[-1].word not in names)


def _in_surname_s_place(dialogue: Dialogue) -> list[str]:
    """With no marks, a rude word between a train and «слушаю» is a surname, there and in the rest of the talk."""
    answer = dialogue.contact.answer if dialogue.contact else None
    if answer is None or not answer.is_unmarked or any(party.surname for party in answer.parties):
        return []
    listening = listening_cue(answer)
    rude = (cue for cue in answer.cues if cue.family == "manner" and cue.value != "manner.informal")
    return [cue.tokens[-1].word for cue in rude if answer.parties and listening and cue.last == listening.first]


def informal_in(book: Phrasebook, turn: Turn) -> Iterator[Fault]:
    """The judge gives these the role of whoever said the turn."""
    for cue in turn.cues:
        is_informal = cue.family == "manner" and cue.value != "manner.audible"
        if is_informal and not (_is_cut_out(turn, cue.tokens) or _has_plain_sense(book, turn, cue)):
            words = spoken(book, turn, cue.tokens) if cue.likeness < 1 else turn.quote(cue.tokens)
            yield Fault(
                "informal-word", turn, None, "", words, cue.tokens, reworded(turn, cue.first, cue.last, ""), source=""
            )


def _is_cut_out(turn: Turn, tokens: Sequence[Token]) -> bool:
    """Some short rude word can be found inside almost any garble, or behind a word that is spelled otherwise."""
    text, start, end = turn.speech[tokens[0].utterance].text, tokens[0].start, tokens[-1].end
    if end - start < 6 and (text[:start][-1:].isalpha() or text[end : end + 1].isalpha()):
        return True
    written = [fold(word[0]) for word in re.finditer(r"\w+", text) if word.start() < end and word.end() > start]
    is_unlike = fuzz.ratio(" ".join(written), " ".join(token.word for token in tokens)) < _SPELLED_ALIKE
    return is_unlike and any(token.is_guessed for token in tokens)


def _has_plain_sense(book: Phrasebook, turn: Turn, cue: Claim) -> bool:
    """It is a name, as in «станция Дорогая», or tells how a thing works, as in «тормоза отпустили хорошо»."""
    token, word = cue.tokens[0], grammar(cue.tokens[0])
    before = turn.tokens[cue.first - 1] if cue.first and not token.after_break else None
    if before and (before.word in book.words["before-place"] or is_preposition(before)):
        is_name = cue.value == "manner.informal" or before.word in book.words["before-place"]
        return is_name and len(cue.tokens) == 1 and word.word_class in ("noun", "adjective")
    after = next((one for one in turn.tokens[cue.last : cue.last + 1] if not one.after_break), None)
    verbs = [grammar(one) for one in (before, after) if one and turn.tokens.index(one) in turn.content]
    is_telling = any(verb.word_class == "verb" and _SAID_OF_SELF.isdisjoint(verb.grammemes) for verb in verbs)
    return token.word in book.words["appraisal"] and cue.first > min(turn.content, default=cue.first) and is_telling
