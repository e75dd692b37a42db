"""Gathers the items of a checklist, such as «Минута готовности», into one exchange."""

from dataclasses import replace

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.replies import set_message
from radiocheck.forms.schema import Form, Phrasebook
from radiocheck.meaning.fitting import fit
from radiocheck.meaning.reader import LONGEST_TURN, Reader
from radiocheck.meaning.recognition import Reading, recognise
from radiocheck.meaning.turn import Turn


def is_item(book: Phrasebook, checklist: Dialogue, turn: Turn) -> bool:
    """Whether the turn states an item of any checklist."""
    assert checklist.message
    parts = (part for form in book.forms.values() if form.is_checklist for part in form.message if not part.is_key)
    has_room = len(checklist.message.tokens) < 2 * LONGEST_TURN
    return has_room and any(condition.holds(turn.names) for part in parts for condition in part.means)


def fills_gap(checklist: Dialogue, turn: Turn) -> bool:
    lacking = checklist.fit.flawed if checklist.fit else ()
    return any(condition.holds(turn.names) for part in lacking for condition in part.means)


def as_item(book: Phrasebook, form: Form, dialogue: Dialogue) -> None:
    """An item has no wording of its own to keep, and only what the checklist names must come back."""
    assert dialogue.message
    dialogue.form, dialogue.is_guess = form, False
    set_message(dialogue, fit(book, dialogue.message, ()))
    dialogue.is_optional = not dialogue.due


def with_item(book: Phrasebook, reader: Reader, checklist: Dialogue | None, item: Dialogue) -> Dialogue:
    """The checklist with one more item. What has been said so far decides which checklist it is."""
    assert item.message
    said = reader.join(checklist.message, item.message) if checklist and checklist.message else item.message
    reading = recognise(book, said, said.names, lambda form: form.is_checklist)
    reading = reading or Reading(item.form, fit(book, said, item.form.message))
    items = [*(checklist.items if checklist else ()), item]
    whole = Dialogue(reading.form, reading.fit, item.setting, items[0].speaker, items[0].listener, items=items)
    return replace(whole, is_lost=any(one.is_lost for one in items), is_cut_short=item.is_cut_short, is_optional=True)
