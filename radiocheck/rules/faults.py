"""Applies every rule to one exchange, and holds back where it is not sure that this is an exchange at all."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from radiocheck.forms.schema import Form, Phrasebook
from radiocheck.rules.dialogue import Dialogue, Fault
from radiocheck.rules.informal import check_informal
from radiocheck.rules.listening import is_poorly_heard
from radiocheck.rules.procedure import check_procedure
from radiocheck.rules.readback import check_message, check_reply
from radiocheck.rules.speeds import check_speeds

Check = Callable[[Dialogue], Iterable[Fault]]
Charge = tuple[Fault, Form]
"""A fault and the form whose clause it breaks."""
_LONGEST_ASIDE = 30


def faults_of(
    book: Phrasebook, dialogue: Dialogue, yard: Check, more: Check, role_of: Callable[[int], str | None]
) -> list[Charge]:
    faults = [*_by_form(book, dialogue, yard), *((fault, dialogue.form) for fault in more(dialogue))]
    is_doubted = dialogue.is_guess and not _is_borne_out(dialogue, faults)
    if is_doubted:
        # One place to listen to says as much as a list of guesses about it.
        firsts = {id(fault.passage): (replace(fault, is_sure=False), form) for fault, form in reversed(faults)}
        faults = list(firsts.values())[::-1]
    for passage in dialogue.passages:
        if passage is not dialogue.stand_in or passage.length < _LONGEST_ASIDE or dialogue.is_call:
            # All talk on a radio channel is service talk, whatever its form.
            is_service = not is_doubted or passage.first.on_radio or not passage.is_heard
            informal = check_informal(book, passage, role_of(min(passage.speech)))
            faults += [(replace(fault, is_sure=fault.is_sure and is_service), dialogue.form) for fault in informal]
    return faults


def _by_form(book: Phrasebook, dialogue: Dialogue, yard: Check) -> Iterator[Charge]:
    if dialogue.call:
        yield from _by_form(book, dialogue.call, yard)
    if dialogue.message or dialogue.reply:
        # The message comes first: it settles the values that the other rules use.
        for rule in (check_message, check_reply, check_procedure, check_speeds):
            yield from ((fault, dialogue.form) for fault in rule(book, dialogue))
        yield from ((fault, dialogue.form) for fault in yard(dialogue))


def _is_borne_out(dialogue: Dialogue, faults: list[Charge]) -> bool:
    """Whether talk that resembled a form is that form: a reply takes it up, or the audio holds its words."""
    message = dialogue.message
    if message is None or dialogue.form.is_fallback:
        return dialogue.reply is not None and not (message and is_poorly_heard(message.passage))
    gaps = [f for f, _ in faults if f.passage is message.passage and f.code in ("missing-element", "wrong-wording")]
    is_answered = dialogue.stand_in is not None and not is_poorly_heard(message.passage) and message.share > 0.9
    return not gaps or dialogue.reply is not None or is_answered
