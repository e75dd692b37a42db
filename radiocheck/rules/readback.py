"""The message against its form, and the reply against the message."""

from collections.abc import Iterator
from dataclasses import replace

from radiocheck.forms.matcher import Match
from radiocheck.forms.render import fixed_values, show_phrase, show_value
from radiocheck.forms.schema import Form, Part, Phrasebook, Value
from radiocheck.rules.dialogue import Dialogue, Fault
from radiocheck.rules.facts import compare_facts, facts_of
from radiocheck.rules.values import Stated, agree, doubts, mismatch, weigh_difference
from radiocheck.rules.wording import Wording

_OWN_SLOTS = ("name", "addressee")
"""Each side says its own."""


def shared_values(values: dict[str, Value]) -> dict[str, Value]:
    return {name: value for name, value in values.items() if name not in _OWN_SLOTS}


def due_reply(book: Phrasebook, dialogue: Dialogue) -> list[Part]:
    """Nobody has to repeat what was not said, or to sign again after giving their name in the answer."""
    form, message = dialogue.form, dialogue.message
    is_introduced = form.kind.needs_call and (dialogue.has_contact or dialogue.call is not None)
    unsaid = {part.text for part in form.message if part not in message.found} if message else set()

    def is_due(part: Part) -> bool:
        if part.is_optional or ("name" in part.slots and is_introduced):
            return False
        if dialogue.is_call or "name" in part.slots:
            return True
        repeated = part.slots & form.slots
        if message is None:
            return not repeated or any(repeated & p.slots for p in form.message if not p.is_optional)
        if repeated:
            return bool(repeated & dialogue.values.keys())
        return not (form.reply_mode == "repeat" and part.text in unsaid)

    return [part for part in form.reply if is_due(part)]


def right_reply(book: Phrasebook, dialogue: Dialogue) -> str:
    if dialogue.form.reply_mode == "facts" and dialogue.message:
        return dialogue.message.passage.quote()
    values = fixed_values(dialogue.form) | shared_values(dialogue.values)
    wordy = [part for part in dialogue.form.reply if not part.slots]
    return show_phrase(book, due_reply(book, dialogue) or wordy, values)


def check_message(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    form, message = dialogue.form, dialogue.message
    if message is None or not message.passage.is_intelligible:
        return
    dialogue.values.update(message.values)
    known = (shared_values(dialogue.reply.values) if dialogue.reply else {}) | fixed_values(form)
    due = [part for part in form.message if not part.is_optional or (book.is_multi_track and _names_line(form, part))]
    wording = Wording(book, message, due, known, form.speaker, form.kind.is_word_for_word)
    faults = [
        # The message's own value was garbled, and the reply's does not fit it.
        replace(f, role=form.listener, expected=f.heard, heard=f.expected) if f.code == "readback-mismatch" else f
        for f in wording.faults(dialogue.values)
    ]
    phrase = show_phrase(book, form.message, known | dialogue.values) if not form.is_fallback else ""
    yield from (replace(fault, phrase=phrase) for fault in faults)


def _names_line(form: Form, part: Part) -> bool:
    return form.kind.name == "cab" and part.slots == {"track"}


def check_reply(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    form, reply = dialogue.form, dialogue.reply
    if reply is None:
        return
    known = fixed_values(form) | shared_values(dialogue.values)
    wording = Wording(book, reply, due_reply(book, dialogue), known, form.listener, form.kind.name == "cab")
    faults = [
        # In a reply, a stray «не» reverses the message.
        replace(fault, code="readback-mismatch")
        if fault.tokens and fault.tokens[0].word == "не" != fault.expected[:2]
        else fault
        for fault in wording.faults({})
    ]
    faults += _differences(book, dialogue, reply)
    phrase = right_reply(book, dialogue)
    yield from (replace(fault, phrase=phrase) for fault in faults)


def _differences(book: Phrasebook, dialogue: Dialogue, reply: Match) -> Iterator[Fault]:
    form, message = dialogue.form, dialogue.message
    if message is None or not message.passage.is_intelligible:
        return
    for name in shared_values(reply.values) if form.reply_mode != "facts" else ():
        repeated = Stated(book, reply.passage, reply.slots[name])
        if name in message.slots:
            said = Stated(book, message.passage, message.slots[name])
            if agree(said, repeated):
                yield from doubts(said, form.speaker)
                yield from doubts(repeated, form.listener)
                continue
            weight, dialogue.values[name] = weigh_difference(said, repeated)
            if weight.is_fault:
                yield mismatch(said, repeated, weight, form.listener)
        elif name in form.values and repeated.value not in form.values[name]:
            expected = show_value(book, name, form.values[name][0])
            yield Fault("not-heard", reply.passage, form.listener, expected, repeated.shown, repeated.tokens, False)
    if form.reply_mode == "facts":
        signed = [found for part, found in message.found.items() if part.slots & set(_OWN_SLOTS)]
    elif form.kind.name in ("cab", "call", "emergency") or message.passage.is_heard or message.share > 0.97:
        return
    else:
        signed = list(message.found.values())
    # Values outside the form's parts must come back too.
    due = [
        fact
        for fact in facts_of(book, message.passage)
        if fact.kind == "train" or not any(found.start <= fact.stated.item.start < found.end for found in signed)
    ]
    yield from compare_facts(book, due, message.passage, reply.passage, form.listener)
