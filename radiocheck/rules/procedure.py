"""The turns that must take place: call and answer, reply, confirmation."""

from collections.abc import Iterator

from radiocheck.forms.align import occurrences
from radiocheck.forms.passage import Passage
from radiocheck.forms.render import fixed_values, plainest, say, show, show_phrase
from radiocheck.forms.schema import Phrasebook
from radiocheck.forms.template import Word, leaves
from radiocheck.rules.dialogue import Dialogue, Fault
from radiocheck.rules.listening import CERTAIN, Edit, Weight, is_poorly_heard, margin_over, weigh
from radiocheck.rules.readback import due_reply, right_reply, shared_values

_SOUNDS_PRESENT = 3.0
"""By this many nats a phrase must fit the audio better than it fits noise, to count as possibly said."""


def check_procedure(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    form = dialogue.form
    if dialogue.message is None or not dialogue.message.passage.is_intelligible:
        values = fixed_values(form) | (shared_values(dialogue.reply.values) if dialogue.reply else {})
        place = dialogue.passages[0] if dialogue.message is None else dialogue.message.passage
        yield Fault("not-heard", place, form.speaker, show_phrase(book, form.message, values), is_sure=False)
        return
    opening = dialogue.message.passage
    is_answered = dialogue.call is not None and (dialogue.call.reply or dialogue.call.stand_in)
    if form.kind.needs_call and not is_answered and not dialogue.has_contact:
        yield Fault("no-call", opening, form.speaker, is_sure=not dialogue.follows_unheard, source="")
    if dialogue.awaited == "reply" and (dialogue.stand_in or not dialogue.is_call):
        values = fixed_values(form) | shared_values(dialogue.values)
        due = due_reply(book, dialogue)
        spoken = " ".join(say(book, leaf, values) for part in due for leaf in plainest(part.node, values))
        spoken = opening.quote() if form.reply_mode == "facts" else spoken
        yield from _missing(book, dialogue, form.kind.unanswered, form.listener, right_reply(book, dialogue), [spoken])
    elif dialogue.awaited == "confirmation":
        node = book.phrases["confirmation"].node
        short = show(book, plainest(node, {}), {}).capitalize()
        last = [leaf.shown for leaf in leaves(node) if isinstance(leaf, Word)][-1]
        yield from _missing(book, dialogue, "no-confirmation", form.speaker, short, [short, f"{short}, {last}"])


def _missing(
    book: Phrasebook, dialogue: Dialogue, code: str, role: str, expected: str, spoken: list[str]
) -> Iterator[Fault]:
    stand_in = dialogue.stand_in
    source = None if code == "no-readback" else ""
    if stand_in is None:
        place = list(dialogue.turns.values())[-1]
        yield Fault(code, place, role, expected, is_sure=not dialogue.is_cut_short, phrase=expected, source=source)
        return
    weight = (
        _weigh_stand_in(book, stand_in, spoken)
        if stand_in.tokens
        else Weight(is_fault=True, is_sure=False, margin=None)
    )
    # A garbled turn can vouch for a fixed word, but not for values.
    has_values = code == "no-readback" and (dialogue.form.reply_mode == "facts" or any(c.isdecimal() for c in expected))
    if weight.is_fault or has_values:
        is_sure = weight.is_fault and weight.is_sure
        is_free = dialogue.is_call or (code == "no-readback" and dialogue.form.reply_mode == "facts")
        if is_free and not stand_in.is_intelligible:
            yield Fault("unintelligible", stand_in, None, is_sure=False, source="")
            return
        shown = code if is_sure else "not-heard"
        yield Fault(
            shown, stand_in, role, expected, stand_in.quote(), stand_in.tokens, is_sure, weight.margin, expected, source
        )


def _weigh_stand_in(book: Phrasebook, stand_in: Passage, spoken: list[str]) -> Weight:
    speech = stand_in.first
    if speech.evidence is None:
        return CERTAIN
    edit = Edit.over(stand_in.tokens)
    is_bare = (
        sum(f.end - f.start for f in occurrences(book, stand_in, book.phrases["understood"])) > 0.35 * stand_in.length
    )
    weight = weigh(margin_over(stand_in, edit, spoken), allowance=0 if is_bare else 4)
    if weight.is_sure and not is_bare:
        # The transcript may be nonsense while the phrase is there all the same.
        gains = [
            a - b for a, b in zip(speech.evidence.score(spoken), speech.evidence.score_on_noise(spoken), strict=True)
        ]
        is_too_short = stand_in.length < 0.4 * len(spoken[0])
        return weight._replace(is_sure=is_too_short or (max(gains) < _SOUNDS_PRESENT and not is_poorly_heard(stand_in)))
    return weight
