"""The one measure of doubt: how much better the audio fits what was read than the words that would clear it.

Margins are in nats. docs/accuracy.md gives the reasons for the bounds.
"""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

from rapidfuzz import fuzz

from radiocheck.core.events import Evidence
from radiocheck.evidence.plainness import is_plainly_heard
from radiocheck.language.morphology import analyse
from radiocheck.language.numbers import Inflection, neighbours, spell
from radiocheck.language.rewording import Rewording
from radiocheck.language.sounds import sound_of_text
from radiocheck.language.tokens import UNHEARD, Token

CLEARS, CONFIRMS = 2.5, 6.0
GARBLE = 0.7
"""What a garbled letter gains merely by being the decoder's own choice."""
AUDIBLE = 10.0
"""Words that gain this much on the audio, beyond what they earn on noise, were said however the rest scores."""
WELL_HEARD, POOR_HEARING = -0.4, 20.0
"""Each nat of confidence below the first raises the confirming bound by the second."""
_TORN = 8.0
"""Raises the confirming bound for a number that may be only a scrap of one, and twice for garble like the due words."""
_NEARLY_AS_ALIKE, _RESEMBLES, _SOUNDS_ALIKE = 0.1, 0.55, 0.7
_LONGEST_GARBLE, _REACH = 12, 4
_MOST_LOST_WORDS, _LOST_SHARE = 4, 0.25


class Weight(NamedTuple):
    is_fault: bool
    is_sure: bool
    margin: float | None = None


EXACT, CLEARED, OPEN = Weight(True, True), Weight(False, True), Weight(True, False)


def weigh(clearings: Sequence[Rewording]) -> Weight:
    """A typed text is exact. A heard one stands only if it beats each wording that would clear it."""
    if any(not way.speech.intelligible or _may_be_unheard(way) for way in clearings):
        return OPEN
    margin, is_sure = None, True
    for way in (zone for one in clearings if one.speech.evidence for zone in _zones(one)):
        lead, doubt = _lead(way)
        if lead <= CLEARS:
            return OPEN if _hides_third_number(way) else CLEARED
        margin = lead if margin is None else min(margin, lead)
        is_sure &= lead > CONFIRMS + doubt + POOR_HEARING * max(0.0, WELL_HEARD - way.speech.confidence)
        is_sure &= not _is_much_garbled(way)
    if margin is None:
        return EXACT
    return Weight(True, is_sure and all(map(is_plainly_heard, clearings)), round(margin, 1))


def weigh_guess(rivals: Sequence[Rewording]) -> Weight:
    """A pass that rests on a guessed word stands unless a rival fits the audio plainly better."""
    leads = [_own(way) - _evidence(way).score([way.text_with(way.words)])[0] for way in rivals if way.speech.evidence]
    return Weight(True, False, round(min(leads), 1)) if leads and min(leads) < -CLEARS else CLEARED


def _is_much_garbled(way: Rewording) -> bool:
    """Where many words come out as none, the recogniser is no witness to the rest, least of all to a stray word."""
    lost = sum(t.is_guessed or (t.is_garble and not analyse(t.word).is_in_dictionary) for t in way.tokens)
    return lost > _MOST_LOST_WORDS and (lost > _LOST_SHARE * len(way.tokens) or not way.words)


def _hides_third_number(way: Rewording) -> bool:
    """Any number beats the scraps of one, so the right one must also beat those that they sound most like."""
    if way.number is None or not any(token.is_garble or token.is_guessed for token in way.replaced):
        return False
    heard, inflection = _sound_of(way), next((t.inflection for t in way.replaced if t.number), Inflection())
    wordings = [way.words, *(spell(number, inflection) for number in sorted(neighbours(way.number)))]
    nearest = sorted(wordings, key=lambda words: -fuzz.ratio(heard, sound_of_text(words)))[:2]
    right, *others = _evidence(way).score([way.text_with(words) for words in (way.words, *nearest)])
    return max(others) - right > CLEARS


def _may_be_unheard(way: Rewording) -> bool:
    """The words would add to an utterance that has a stretch which nobody made out."""
    is_added = len(way.words) > 2 * sum(len(token.word) for token in way.replaced if not token.is_garble)
    return is_added and any(token.word == UNHEARD for token in way.tokens)


def _evidence(way: Rewording) -> Evidence:
    assert way.speech.evidence
    return way.speech.evidence


def _own(way: Rewording) -> float:
    """The score of the utterance as it was read, with the guessed words of this place well spelled."""
    text = way.speech.text
    if any(token.is_guessed for token in way.replaced):
        words = ((_kept_as(t, way.words) or t.word) if t.is_guessed else text[t.start : t.end] for t in way.replaced)
        text = way.text_with(" ".join(words))
    return _evidence(way).score([text])[0]


def _lead(way: Rewording) -> tuple[float, float]:
    """The margin over this wording, and by how much the garble here raises the confirming bound."""
    evidence, text, reworded = _evidence(way), way.speech.text, way.text_with(way.words)
    heard, rival = evidence.score([text, reworded])
    # Letters that were guessed at are garble too, if they are as like these words as they are like the guess.
    likeness = fuzz.ratio(_sound_of(way), sound_of_text(way.words)) / 100
    is_alike = likeness >= min((token.likeness for token in way.replaced), default=1) - _NEARLY_AS_ALIKE
    changed = [token for token in way.replaced if not _kept_as(token, way.words)]
    garble = sum(
        t.end - t.start
        for t in changed
        if t.is_garble or (t.is_guessed and is_alike) or (len(changed) > 2 and is_alike and t.number is None)
    )
    lead = (
        heard - rival - GARBLE * min(garble, len(way.words), _LONGEST_GARBLE) * (2 if likeness > _SOUNDS_ALIKE else 1)
    )
    if lead <= CLEARS and way.words:
        return lead, 0.0
    own = _own(way)
    lead = min(lead, own - rival)
    plain = " ".join(token.word for token in way.replaced if not token.is_garble)
    if not way.words:
        # What follows the words would only blur the test.
        before = text[: way.replaced[0].start]
        lead = max(
            lead,
            _audibility(
                evidence, before + (plain if before or text.islower() else plain.capitalize()), before.rstrip()
            ),
        )
    elif lead > CLEARS and len(way.words) > 2 * len(plain):
        lead = min(lead, AUDIBLE - _audibility(evidence, reworded, way.text_with(plain)))
    is_lookalike = garble > 0 and likeness > _RESEMBLES
    return lead, max(0.0, heard - own - CONFIRMS) + _TORN * (_may_be_torn(way) + 2 * is_lookalike)


def _kept_as(token: Token, words: str) -> str | None:
    """A word that both wordings have, if with another ending, earns nothing for the word that differs."""
    lemma = analyse(token.word).lemma
    return next((word for word in words.split() if analyse(word).lemma == lemma and not token.is_garble), None)


def _may_be_torn(way: Rewording) -> bool:
    """A number stands beside another, or beside garble that may be its rest. A name after it is not."""
    numbers = [token.number for token in way.replaced if token.number is not None]
    before, after = way.tokens[: way.first][-1:], way.tokens[way.last :][:1]
    rests = [*before, *(token for token in after if not way.speech.text[token.start].isupper())]
    return bool(numbers) and any((t.is_garble and max(numbers) >= 20) or t.number is not None for t in rests)


def _audibility(evidence: Evidence, present: str, absent: str) -> float:
    """What the audio adds to the odds of some words, beyond what they earn on noise by being likely words."""
    on_audio, on_noise = evidence.score([present, absent]), evidence.score_on_noise([present, absent])
    return on_audio[0] - on_audio[1] - (on_noise[0] - on_noise[1])


def _sound_of(way: Rewording) -> str:
    """Of the letters that were recognised in this place, whatever they were read as."""
    text = way.speech.text
    return sound_of_text(
        "".join(
            spell(t.number) if t.word.isdecimal() and t.number and t.number < 1e6 else text[t.start : t.end]
            for t in way.replaced
        )
    )


def _zones(way: Rewording) -> list[Rewording]:
    """The place with those neighbours that sound like part of the new words, then the place as given."""
    due = sound_of_text(way.words)

    def agreement(zone: Rewording) -> float:
        """Letters that agree less letters that do not, so that a longer explanation wins."""
        heard = _sound_of(zone)
        return (len(heard) + len(due)) * (fuzz.ratio(heard, due) / 50 - 1.2)

    starts, ends = (
        range(way.first, max(-1, way.first - _REACH - 1), -1),
        range(way.last, min(len(way.tokens), way.last + _REACH) + 1),
    )
    widened = max((way._replace(first=first, last=last) for first, last in product(starts, ends)), key=agreement)
    added = [token for token in widened.replaced if token not in way.replaced]
    is_doubtful = any(t.is_garble or t.is_guessed or len(t.word) < 5 or t.number is not None for t in added)
    zones = [widened, way] if due and is_doubtful else [way]
    # A guessed neighbour may hold some of these words' letters, so the two are put right together.
    before, after = (
        [t.word for t in side if t.is_guessed] for side in (way.tokens[: way.first][-1:], way.tokens[way.last :][:1])
    )
    mended = way._replace(
        first=way.first - len(before),
        last=way.last + len(after),
        words=" ".join([*before, way.words, *after]),
        number=None,
    )
    return [*zones, mended] if due and (before or after) else zones
