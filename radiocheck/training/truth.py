"""What was said against what the situation shows."""

from collections.abc import Iterator, Mapping

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.forms.render import show_value
from radiocheck.forms.schema import Form, Phrasebook, Value
from radiocheck.forms.template import Word, leaves
from radiocheck.language.sounds import fold
from radiocheck.meaning.fitting import Fit
from radiocheck.meaning.parties import is_same_name
from radiocheck.meaning.quantities import UNHEARD_LETTER
from radiocheck.rules.fault import Fault
from radiocheck.rules.yard import said_as
from radiocheck.training.scenario import Situation


def are_siblings(first: Form, second: Form) -> bool:
    """Forms that only a value tells apart, as the colour does for entry signals."""

    def keys(form: Form) -> set[str]:
        parts = [part for part in form.message if part.is_key]
        return {x.word if isinstance(x, Word) else x.name for part in parts for x in leaves(part.node)}

    is_alike = keys(first) == keys(second) or (
        first.values.get("light") and first.values.get("light", ())[0] in second.values.get("light", ())
    )
    return first.kind == second.kind and bool(first.values and second.values and is_alike)


def _is_same(slot_type: str, said: Value, true: Value, *, is_heard: bool) -> bool:
    if slot_type in ("name", "text"):
        return True
    if slot_type == "place":
        # Unknown names are heard too poorly to accuse anyone on.
        return is_heard or any(is_same_name(fold(a), fold(b)) for a in str(said).split() for b in str(true).split())
    return said == true or (
        str(said)[0] == UNHEARD_LETTER and str(said)[1:] == "".join(filter(str.isdecimal, str(true)))
    )


def differences(
    book: Phrasebook, situation: Situation, said: Mapping[str, Value], *, is_heard: bool
) -> dict[str, Value]:
    """The true value of each slot that was said otherwise."""
    assert situation.form
    implied = {name: options[0] for name, options in situation.form.values.items() if said.get(name) not in options}
    return {
        name: true
        for name, true in {**implied, **situation.values}.items()
        if name in said and not _is_same(book.slots[name].type, said[name], true, is_heard=is_heard)
    }


def values_of(dialogue: Dialogue) -> Mapping[str, Value]:
    return dialogue.values or dialogue.reply_values


def is_heard(dialogue: Dialogue) -> bool:
    return any(turn.first.evidence is not None for turn in dialogue.all_turns)


def check_truth(book: Phrasebook, dialogue: Dialogue, situation: Situation) -> Iterator[Fault]:
    said = values_of(dialogue)
    fits: list[tuple[str, Fit | None]] = [
        (dialogue.speaker, dialogue.fit),
        *((dialogue.listener, reply.fit) for reply in dialogue.replies[:1]),
    ]
    for name, true in differences(book, situation, said, is_heard=is_heard(dialogue)).items():
        sides = [(role, fit) for role, fit in fits if fit and name in fit.claims and fit.values[name] == said[name]]
        for role, fit in sides:
            # In the cab both look at the signal; over the radio the listener can only repeat.
            if role == dialogue.speaker or dialogue.setting == "cab":
                claim = fit.claims[name]
                # Two voices heard to agree need no second listening.
                clearings = said_as(book, fit.turn, claim, name, true) if len(sides) == 1 else ()
                expected, heard = show_value(book, name, true), show_value(book, name, said[name])
                phrase = situation.answer(book) if role == dialogue.speaker else ""
                yield Fault("wrong-value", fit.turn, role, expected, heard, claim.tokens, clearings, phrase=phrase)
