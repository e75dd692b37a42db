"""Stated speeds against the limit for the stated situation."""

from collections.abc import Iterator

from radiocheck.forms.align import occurrences
from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Phrasebook
from radiocheck.rules.dialogue import Dialogue, Fault
from radiocheck.rules.facts import facts_of
from radiocheck.rules.listening import weigh
from radiocheck.rules.values import Stated, neighbours

_SHUNTING_SOURCE = "shunting скорости при манёврах"
_SITUATIONS = ("light", "hauling", "propelling", "people", "pushing")


def check_speeds(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    form, message = dialogue.form, dialogue.message
    if message is None:
        return
    is_identified = all(part in message.found for part in form.message if part.is_any_key) or len(form.limits) < len(
        form.slots
    )
    for name, limit in form.limits.items():
        if name in message.slots and is_identified and dialogue.values[name] == message.values[name]:
            yield from _exceeded(dialogue, Stated(book, message.passage, message.slots[name]), book.limit(limit), None)
    if form.kind.name not in ("cab", "emergency", "call") and any(t.number for t in message.passage.tokens):
        for fact in facts_of(book, message.passage):
            if fact.kind == "speed":
                yield from _by_situation(book, dialogue, fact.stated)


def _by_situation(book: Phrasebook, dialogue: Dialogue, speed: Stated) -> Iterator[Fault]:
    passage = speed.passage
    if says(book, passage, "yellow-flag"):
        yield from _exceeded(dialogue, speed, book.limits["yellow-flag"], "signals п. 59")
    if dialogue.form.kind.name != "shunting":
        return
    named = [name for name in (*(f"shunting-{s}" for s in _SITUATIONS), "coupling") if says(book, passage, name)]
    if "shunting-light" in named and "shunting-hauling" in named:
        named.remove("shunting-hauling")
    if dialogue.values.get("direction") == "back" and "shunting-light" not in named:
        named.append("shunting-propelling")
    limit = min(book.limits[name] for name in named or ["shunting-light"])
    yield from _exceeded(dialogue, speed, limit, _SHUNTING_SOURCE)
    is_clear = any(fact.kind == "clear" and fact.stated.value == "clear" for fact in facts_of(book, passage))
    if book.limits["shunting-needs-clear"] <= int(speed.value) <= limit and not is_clear:
        role = dialogue.form.speaker
        yield Fault(
            "track-not-clear",
            passage,
            role,
            "",
            speed.shown,
            speed.tokens,
            not passage.is_heard or passage.first.confidence > -0.35,
            source="",
        )


def says(book: Phrasebook, passage: Passage, phrase: str) -> bool:
    found = occurrences(book, passage, book.phrases[phrase])
    return any(all(item.likeness >= 0.85 for item in one.items) for one in found)


def _exceeded(dialogue: Dialogue, speed: Stated, limit: float, source: str | None) -> Iterator[Fault]:
    if int(speed.value) > limit:
        lawful = (
            [int(limit), *(value for value in neighbours(speed) if int(value) <= limit)]
            if speed.passage.is_heard
            else []
        )
        weight = weigh(speed.margin_over(lawful))
        # Two turns that were heard to agree on the speed outweigh a narrow margin in one.
        is_repeated = dialogue.reply is not None and dialogue.reply.values.get(speed.slot.name) == speed.value
        if weight.is_fault or is_repeated:
            is_sure = weight.is_sure or (is_repeated and weight.is_fault)
            role = dialogue.form.speaker
            yield Fault(
                "limit-exceeded",
                speed.passage,
                role,
                f"{limit:g}",
                speed.shown,
                speed.tokens,
                is_sure,
                weight.margin,
                source=source,
            )
