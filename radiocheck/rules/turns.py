"""Decides whether a passage belongs to the open exchange: as its next turn, or as more of its last one."""

from radiocheck.forms.align import occurrences
from radiocheck.forms.matcher import Match, match
from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Part, Phrasebook
from radiocheck.rules.dialogue import Dialogue
from radiocheck.rules.facts import facts_of, repeats
from radiocheck.rules.listening import BARELY_HEARD
from radiocheck.rules.reading import Reading, best_reading
from radiocheck.rules.speeds import says

_PAUSE = 2.6
"""The longest silence within one phrase, in seconds."""
GAIN = 4.0
"""By this score one reading must beat another to replace it."""


def is_finished(dialogue: Dialogue) -> bool:
    """A turn that lacks something or differs stays open for a moment, since the speaker may go on."""
    if dialogue.awaited or dialogue.is_call:
        return dialogue.confirmation is not None
    message, reply = dialogue.message, dialogue.reply
    if dialogue.confirmation or reply is None:
        return bool(dialogue.confirmation) or message is None or message.is_complete
    said = message.values if message else {}
    due = [part for part in reply.parts if not part.is_optional and (not part.slots or part.slots & said.keys())]
    is_whole = all(part in reply.found for part in due) and dialogue.form.reply_mode != "facts"
    slots = {name for part in due for name in part.slots} & said.keys() - {"name"}
    return is_whole and all(reply.values.get(name) == said[name] for name in slots)


def continues(book: Phrasebook, dialogue: Dialogue, passage: Passage, rest: list[Passage]) -> bool:
    """Gives the passage to the open exchange if it is its next turn, or more of its last one."""
    if not passage.tokens:
        return False
    awaited = dialogue.awaited
    if awaited == "confirmation" and says(book, passage, "rejection"):
        assert dialogue.reply
        dialogue.asides += [dialogue.reply.passage, passage]
        dialogue.reply = dialogue.stand_in = None
        return True
    if awaited == "reply" and dialogue.stand_in and dialogue.form.kind.needs_confirmation and not dialogue.confirmation:
        found = occurrences(book, passage, book.phrases["confirmation"])
        if found and found[0].start == 0:
            dialogue.confirmation = passage
            return True
    if awaited == "confirmation":
        found = occurrences(book, passage, book.phrases["confirmation"])
        if found and found[0].start <= 12 and not best_reading(book, passage.cut(0, found[0].end)):
            dialogue.confirmation = split_off(book, passage, found[0].end, rest)
            demote_stand_in(dialogue)
            return True
    reply = _as_reply(book, dialogue, passage) if awaited == "reply" else None
    if not (reply and reply.is_complete) and _extends(book, dialogue, passage, reply.score if reply else None):
        return True
    if reply:
        own = passage if dialogue.form.reply_mode == "facts" else split_off(book, passage, reply.end, rest, dialogue)
        dialogue.reply = reply if own is passage else match(book, own, dialogue.form.reply)
        demote_stand_in(dialogue)
        return True
    reading = best_reading(book, passage) if awaited == "reply" else None
    is_repeated = dialogue.form.kind.name in ("call", "emergency") and reading and reading.form is dialogue.form
    if is_repeated and reading and dialogue.message and reading.match.values == dialogue.message.values:
        dialogue.asides.append(passage)
        return True
    return False


def demote_stand_in(dialogue: Dialogue) -> None:
    if dialogue.stand_in and dialogue.stand_in.length < 25:
        dialogue.asides.append(dialogue.stand_in)
    dialogue.stand_in = None


def _as_reply(book: Phrasebook, dialogue: Dialogue, passage: Passage) -> Match | None:
    form, message = dialogue.form, dialogue.message
    assert message
    role = passage.first.role
    if role and role == message.passage.first.role:
        return None
    reply = match(book, passage, form.reply)
    if form.reply_mode == "facts":
        own = passage.cut(0, reply.start) if reply.found and reply.start > passage.length - reply.end else passage
        return reply if not message.passage.is_intelligible or repeats(book, message.passage, own) else None
    if form.kind.name == "emergency":
        other = best_reading(book, passage) if reply.has_keys else None
        return reply if reply.has_keys and not (other and other.match.score > reply.score) else None
    if dialogue.is_call:
        has_name = "name" in reply.values and reply.share > (0.4 if passage.is_heard else 0.7) and len(reply.found) > 1
        return reply if reply.has_keys or has_name else None
    substance = [found for part, found in reply.found.items() if _is_substance(part)]
    if not substance or sum(found.score for found in substance) < GAIN:
        return None
    if reply.is_complete and reply.share > 0.8:
        return reply
    rival = best_reading(book, passage)
    if rival and rival.form is not form and rival.match.start < reply.end and not (role and rival.form.speaker != role):
        is_opened = passage.tokens[0].word in book.words["reply-openers"]
        if not is_opened and rival.match.score > reply.score + GAIN and rival.match.covered > reply.covered:
            return None
    return reply if reply.share >= 0.4 or reply.score >= 15 else None


def _is_substance(part: Part) -> bool:
    return not (part.is_understood or "name" in part.slots or (part.is_optional and part.slots))


def _extends(book: Phrasebook, dialogue: Dialogue, passage: Passage, rival: float | None) -> bool:
    """Joins a phrase across a pause when it explains the new words better than they stand alone."""
    last = dialogue.reply or dialogue.message
    joined = last and dialogue.latest is last.passage and joined_up(last.passage, passage)
    if not last or not joined:
        return False
    form = dialogue.form
    if dialogue.reply or form.is_fallback:
        whole = Reading(form, match(book, joined, last.parts))
    else:
        whole = best_reading(book, joined, after_call=bool(dialogue.call and dialogue.call.reply)) or Reading(
            form, last
        )
    alone = best_reading(book, passage)
    if alone and alone.form.kind.name == "cab" != form.kind.name and not alone.match.is_complete:
        alone = None
    to_beat = max(rival or 0, alone.match.score - GAIN if alone else 0, GAIN)
    is_unsigned = form.reply_mode == "facts" and not last.is_complete and rival is None and not alone
    goes_on = is_unsigned and not says(book, passage, "understood") and bool(facts_of(book, passage))
    is_better = whole.match.score - last.score > to_beat and whole.match.end > last.passage.length
    # A finished turn takes more words only if its form explains most of them.
    is_explained = not last.is_complete or whole.match.covered - last.covered >= 0.6 * passage.length
    if not (passage.is_correction or goes_on or (is_better and is_explained)):
        return False
    if dialogue.reply:
        dialogue.reply = whole.match
    else:
        dialogue.form, dialogue.message = whole.form, whole.match
        dialogue.is_guess = dialogue.is_guess if form.is_fallback else whole.is_guess
    return True


def joined_up(first: Passage, second: Passage) -> Passage | None:
    before, after = first.last, second.first
    is_close = before.end is None or after.start is None or after.start - before.end <= _PAUSE
    is_same = before.role == after.role and first.is_intelligible and second.is_intelligible
    is_same &= min(before.confidence, after.confidence) > BARELY_HEARD
    return first.joined(second) if is_close and is_same and first.length + second.length < 600 else None


def split_off(
    book: Phrasebook, passage: Passage, end: int, rest: list[Passage], dialogue: Dialogue | None = None
) -> Passage:
    """Cuts off what follows `end`, if that is another form or the next turn."""
    after = passage.cut(end, passage.length)
    if after.length < 5 or after is passage:
        return passage
    is_next = bool(best_reading(book, after)) or (
        after.tokens[0].word in book.words["reply-openers"] and not (dialogue and dialogue.reply)
    )
    if dialogue and not is_next:
        is_unlabelled = passage.first.role is None
        is_next = is_unlabelled and dialogue.form.kind.needs_confirmation and says(book, after, "confirmation")
    if not is_next:
        return passage
    rest.append(after)
    return passage.cut(0, end)
