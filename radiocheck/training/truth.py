"""What was said against what the situation shows."""

from collections.abc import Iterator, Mapping

from radiocheck.forms.render import show_value
from radiocheck.forms.schema import Form, Phrasebook, Value
from radiocheck.forms.template import Word, leaves
from radiocheck.rules.dialogue import Dialogue, Fault
from radiocheck.rules.listening import weigh
from radiocheck.rules.values import Stated, is_same
from radiocheck.training.scenario import Situation


def are_siblings(first: Form, second: Form) -> bool:
    """Forms that only a value tells apart, as the colour does for entry signals."""

    def keys(form: Form) -> set[str]:
        parts = [part for part in form.message if part.is_key]
        return {x.word if isinstance(x, Word) else x.name for part in parts for x in leaves(part.node)}

    return first.kind == second.kind and bool(first.values and second.values) and keys(first) == keys(second)


def differences(
    book: Phrasebook, situation: Situation, said: Mapping[str, Value], *, is_heard: bool
) -> dict[str, Value]:
    """The true value of each slot that was said otherwise."""
    assert situation.form
    implied = {name: options[0] for name, options in situation.form.values.items() if said.get(name) not in options}
    return {
        name: true
        for name, true in {**implied, **situation.values}.items()
        if name in said and not is_same(book.slots[name].type, said[name], true, is_heard=is_heard)
    }


def values_of(dialogue: Dialogue) -> Mapping[str, Value]:
    return dialogue.values or (dialogue.reply.values if dialogue.reply else {})


def check_truth(book: Phrasebook, dialogue: Dialogue, situation: Situation) -> Iterator[Fault]:
    form, said = dialogue.form, values_of(dialogue)
    is_heard = any(passage.is_heard for passage in dialogue.passages)
    for name, true in differences(book, situation, said, is_heard=is_heard).items():
        sides = {
            role: Stated(book, turn.passage, turn.slots[name])
            for role, turn in ((form.speaker, dialogue.message), (form.listener, dialogue.reply))
            if turn and turn.values.get(name) == said[name]
        }
        weights = {role: weigh(stated.margin_over([true])) for role, stated in sides.items()}
        # Two voices heard to agree outweigh a narrow margin in each.
        is_sure = all(w.is_fault for w in weights.values()) and (
            len(sides) > 1 or all(w.is_sure for w in weights.values())
        )
        for role, stated in sides.items():
            # In the cab both look at the signal; over the radio the listener can only repeat.
            if (role == form.speaker or form.kind.name == "cab") and (weights[role].is_fault or len(sides) > 1):
                expected, phrase = show_value(book, name, true), situation.answer(book) if role == form.speaker else ""
                margin = weights[role].margin
                yield Fault(
                    "wrong-value", stated.passage, role, expected, stated.shown, stated.tokens, is_sure, margin, phrase
                )
