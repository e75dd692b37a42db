"""What a pass rests on. These ask a question of the audio, and accuse nobody."""

from collections.abc import Iterator

from rapidfuzz import fuzz

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.forms.schema import Phrasebook
from radiocheck.language.morphology import inflect_like
from radiocheck.language.numbers import neighbours, spell
from radiocheck.language.rewording import Rewording
from radiocheck.language.sounds import sound
from radiocheck.meaning.claims import NUMBER, Claim
from radiocheck.meaning.turn import Turn
from radiocheck.rules.clearings import anchors, placed, reworded, with_number
from radiocheck.rules.fault import Fault
from radiocheck.rules.readback import shown

_SHOWN = ("aspect", "openness", "occupancy", "parity", "way", "side", "end", "track-kind")
_PLAINLY, _NEARLY = 0.9, 0.1
"""A guess this alike needs no test; nor does one whose rivals are less alike than it by more than the second."""


def guessed_values(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    """A value that was guessed from garble must not lose to a neighbour that sounds about as much like it."""
    if dialogue.message is None:
        return
    for reply in dialogue.replies:
        for said, back in reply.comparison.returned:
            if said in dialogue.due or (said.concept and said.concept.set.is_contrast):
                yield from _doubt_guess(book, dialogue.message, said)
                yield from _doubt_guess(book, reply.turn, back)


def _doubt_guess(book: Phrasebook, turn: Turn, claim: Claim) -> Iterator[Fault]:
    if claim.likeness < _PLAINLY and (rivals := _neighbours(book, turn, claim)):
        guess, heard = shown(book, turn, claim), turn.quote(claim.tokens)
        yield Fault("not-heard", turn, None, guess, heard, claim.tokens, rivals=rivals, is_sure=False)


def lost_values(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    """A value that only the reply has may have been garbled out of the message, and then nobody has compared it."""
    message = dialogue.message
    for reply in dialogue.replies if message and message.is_garbled and not dialogue.is_question else ():
        assert message
        twins = anchors(reply.turn, message, [(b, a) for a, b in reply.comparison.answered])
        for claim in reply.comparison.added:
            is_value = (claim.is_due and claim.kind == NUMBER and claim.family != NUMBER) or claim.family in _SHOWN
            if is_value and claim.likeness == 1:
                ways = [
                    way
                    for way in placed(book, reply.turn, claim, message, twins)
                    if any(token.is_garble for token in way.replaced)
                ]
                if ways:
                    yield Fault(
                        "not-heard",
                        message,
                        None,
                        shown(book, reply.turn, claim),
                        message.quote(),
                        (),
                        ways,
                        is_sure=False,
                        slip=message,
                        is_minor=True,
                    )


def _neighbours(book: Phrasebook, turn: Turn, claim: Claim) -> list[Rewording]:
    guessed = min(claim.tokens, key=lambda token: token.likeness)
    index, heard = (
        claim.first + claim.tokens.index(guessed),
        sound("".join(filter(str.isalpha, turn.quote([guessed]).lower()))),
    )

    def likeness(words: str) -> float:
        return fuzz.ratio(heard, sound(words.replace(" ", ""))) / 100

    least = likeness(guessed.word) - _NEARLY
    if guessed.number is not None:
        near = sorted(neighbours(guessed.number))
        ranked = sorted(near, key=lambda number: -likeness(spell(number, guessed.inflection)))[:2]
        return [
            way
            for n in ranked
            if likeness(spell(n, guessed.inflection)) >= least
            for way in with_number(turn, index, index + 1, n)
        ]
    concepts = book.lexicon.concepts
    others = [
        w.words[0]
        for w in book.lexicon.wordings
        if len(w.words) == 1 and concepts[w.concept].set.name == claim.family and w.concept != claim.value
    ]
    ranked_words = sorted((inflect_like(word, guessed.word) for word in others), key=lambda word: -likeness(word))[:2]
    return reworded(turn, index, index + 1, *(word for word in ranked_words if likeness(word) >= least))
