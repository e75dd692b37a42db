"""The right words for an exchange. They hold only values that somebody said."""

from collections.abc import Mapping

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.forms.render import fixed_values, show_phrase
from radiocheck.forms.schema import Part, Phrasebook, Value

_OWN_SLOTS = ("name", "addressee")
"""Each side says its own."""


def shared_values(values: Mapping[str, Value]) -> dict[str, Value]:
    return {name: value for name, value in values.items() if name not in _OWN_SLOTS}


def due_reply(dialogue: Dialogue) -> list[Part]:
    """Nobody has to repeat what was not said, or to sign again after giving their name in the answer."""
    form, fit = dialogue.form, dialogue.fit
    unsaid = {part.text for part in form.message if fit and (part not in fit.items or fit.is_absent(part))}

    def is_due(part: Part) -> bool:
        if part.names_a_party:
            return not part.is_optional and dialogue.setting == "park" and dialogue.contact is None
        repeated = part.slots & form.slots
        if repeated:
            return not part.is_optional and bool(repeated & dialogue.values.keys())
        return not part.is_optional and not (form.reply_mode == "repeat" and part.text in unsaid)

    return [part for part in form.reply if is_due(part)]


def right_message(book: Phrasebook, dialogue: Dialogue) -> str:
    form = dialogue.form
    return "" if form.is_fallback else show_phrase(book, form.message, fixed_values(form) | dialogue.values)


def right_reply(book: Phrasebook, dialogue: Dialogue) -> str:
    form, message = dialogue.form, dialogue.message
    if form.reply_mode == "facts" and message and message.content:
        own = [token for index, token in enumerate(message.tokens) if index not in message.naming]
        return message.quote(own)
    wordy = [part for part in form.reply if not part.slots]
    return show_phrase(book, due_reply(dialogue) or wordy, fixed_values(form) | shared_values(dialogue.values))
