"""Stated speeds against the limit for the stated situation."""

from collections.abc import Iterator
from dataclasses import replace

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.forms.schema import Phrasebook
from radiocheck.meaning.claims import NUMBER, Claim
from radiocheck.rules.clearings import reworded, with_number
from radiocheck.rules.fault import Fault


def limit_exceeded(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    form, fit = dialogue.form, dialogue.fit
    if fit is None or dialogue.is_sequel or dialogue.is_question:
        return
    bounds: list[tuple[Claim, float, str | None]] = [
        (fit.claims[name], book.limit(limit), None) for name, limit in form.limits.items() if name in fit.claims
    ]
    # Of several speeds, the lowest is the one for the place that the limit guards.
    speed = min(_speeds(dialogue), key=lambda claim: int(claim.value), default=None)
    for case in book.speed_cases if speed and not bounds else ():
        if (
            speed
            and dialogue.setting in case.settings
            and any(condition.holds(fit.turn.names) for condition in case.means)
        ):
            bounds.append((speed, book.limit(case.limit), case.source))
    exceeded = [bound for bound in bounds if int(bound[0].value) > bound[1]]
    if exceeded:
        yield _exceeded(dialogue, *min(exceeded, key=lambda bound: bound[1]))
    elif (
        speed
        and dialogue.setting == "park"
        and form.act == "move"
        and int(speed.value) >= book.limits["shunting-needs-clear"]
        and "occupancy.clear" not in fit.turn.names
    ):
        clearings = reworded(fit.turn, speed.first, speed.first, book.words["track-clear"][0])
        yield Fault(
            "track-not-clear", fit.turn, dialogue.speaker, "", str(speed.value), speed.tokens, clearings, source=""
        )


def _speeds(dialogue: Dialogue) -> list[Claim]:
    """The message's own, and its bare numbers that the read-back shows to be speeds."""
    shown = [
        replace(said, family=back.family, value=back.value)
        for reply in dialogue.replies
        for said, back in reply.comparison.returned
        if said.family == NUMBER
    ]
    stated = dialogue.message.stated if dialogue.message else ()
    return [claim for claim in (*stated, *shown) if claim.family == "speed" and isinstance(claim.value, int)]


def _exceeded(dialogue: Dialogue, speed: Claim, limit: float, source: str | None) -> Fault:
    """Two turns that were heard to agree on the speed need no second listening."""
    assert dialogue.message
    repeated = [back for reply in dialogue.replies for said, back in reply.comparison.returned if said is speed]
    others = [back.value for reply in dialogue.replies for said, back in reply.comparison.differing if said is speed]
    lawful = [
        int(value)
        for value in (*others, int(limit), int(speed.value) // 10 + 10)
        if isinstance(value, int) and value <= limit
    ]
    is_plain = any(back.likeness == speed.likeness == 1 for back in repeated)
    clearings = [
        way for value in lawful if not is_plain for way in with_number(dialogue.message, speed.first, speed.last, value)
    ]
    return Fault(
        "limit-exceeded",
        dialogue.message,
        dialogue.speaker,
        f"{limit:g}",
        str(speed.value),
        speed.tokens,
        clearings,
        source=source,
    )
