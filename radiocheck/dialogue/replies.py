"""Lays a reply against its message."""

from collections.abc import Sequence
from dataclasses import replace

from radiocheck.dialogue.exchange import Dialogue, Reply
from radiocheck.dialogue.sides import replier, side_of
from radiocheck.forms.schema import Phrasebook
from radiocheck.meaning.claims import NAME, Claim
from radiocheck.meaning.comparison import Comparison, agrees, compare
from radiocheck.meaning.duties import due_claims
from radiocheck.meaning.fitting import Fit, fit
from radiocheck.meaning.recognition import Reading
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Act, Turn

_GOING = frozenset(["motion.move", "direction"])


def set_message(dialogue: Dialogue, message: Fit) -> None:
    dialogue.fit, dialogue.due = message, due_claims(dialogue.form, message)


def as_reply(book: Phrasebook, dialogue: Dialogue, turn: Turn, comparison: Comparison | None = None) -> Reply:
    comparison, reply = comparison or compared(dialogue, turn), fit(book, turn, dialogue.form.reply)
    # In the form's own words, a value's place shows what it answers, even if the same value stands elsewhere.
    for name, said in dialogue.fit.claims.items() if dialogue.fit and len(reply.unexplained) < 2 else ():
        back = reply.claims.get(name)
        is_open = said in comparison.missing or back in comparison.added
        is_open &= all(said is not one for one, _ in comparison.differing)
        if back and is_open and back.family == said.family != NAME and not agrees(said, back):
            comparison.differing.append((said, back))
            comparison.missing = [claim for claim in comparison.missing if claim is not said]
    return Reply(reply, comparison, replier(turn, dialogue))


def compared(dialogue: Dialogue, turn: Turn) -> Comparison:
    """When a station replies to a driver, the train that it names is the driver's, and so a repeated value."""
    sides = map(side_of, (turn.role, *(party.role for party in turn.parties)))
    is_quoted = side_of(dialogue.speaker) == "driver" and "station" in sides
    said, back = dialogue.message.claims if dialogue.message else (), turn.claims
    if is_quoted:
        back = [_as_value(claim) for claim in back]
    if dialogue.form.is_emergency and any(claim.family == "train" and not claim.is_identity for claim in back):
        said = [_as_value(claim) for claim in said]
    comparison = compare(said, back)
    if dialogue.setting == "park" and dialogue.form.reply_mode == "none" and not comparison.answered:
        comparison.differing += _defiance(said, turn)
    return comparison


def _defiance(said: Sequence[Claim], turn: Turn) -> list[tuple[Claim, Claim]]:
    """An order to stop needs no reply, but «еду дальше» is a wrong one."""
    stops = [claim for claim in said if "motion.stop" in claim.facts]
    moves = [
        claim
        for claim in turn.stated
        if claim.is_among(_GOING) and not claim.is_negated and {"1per", "sing"} <= grammar(claim.tokens[0]).grammemes
    ]
    return list(zip(stops[:1], moves, strict=False)) if not turn.leading else []


def _as_value(claim: Claim) -> Claim:
    return replace(claim, is_identity=False) if claim.family == "train" and claim.is_identity else claim


def is_acknowledgement_enough(book: Phrasebook, dialogue: Dialogue, turn: Turn) -> bool:
    """Whether this is a bare «понял» or «выполняю», and that is all the reply that is due."""
    form, message = dialogue.form, dialogue.message
    if turn.act is not Act.ACKNOWLEDGEMENT or dialogue.replies or (message and turn.is_by_same_speaker(message)):
        return False
    reply = fit(book, turn, form.reply)
    is_complying = form.is_word_for_word and "cue.complying" in turn.names
    is_whole = not reply.flawed and not dialogue.due
    return dialogue.is_optional or (form.reply_mode == "parts" and reply.found > 0 and (is_complying or is_whole))


def lone_reply(book: Phrasebook, turn: Turn) -> Dialogue | None:
    """A driver's repetition whose report was not found."""

    def is_fitting(reading: Reading) -> bool:
        form, one = reading
        is_allowed = all(value in form.values.get(name, [value]) for name, value in one.values.items())
        return is_allowed and len(one.unexplained) <= 0.3 * len(turn.content)

    if turn.opening.isdisjoint(("cue.seeing", "cue.complying")) or not turn.content:
        return None
    forms = (form for form in book.forms.values() if form.setting == "cab" and form.reply_mode == "parts")
    readings = filter(is_fitting, (Reading(form, fit(book, turn, form.reply)) for form in forms))
    best = max(readings, key=lambda reading: reading.score, default=None)
    if best is None:
        return None
    form = best.form
    return Dialogue(form, None, "cab", form.speaker, form.listener, replies=[Reply(best.fit, Comparison(), None)])
