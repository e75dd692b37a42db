"""Decides what a passage that opens an exchange is: a form, a lone reply, free service talk or chatter."""

from typing import NamedTuple

from radiocheck.forms.matcher import Match, match, readings
from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Form, Phrasebook
from radiocheck.forms.template import Word
from radiocheck.language.sounds import stem
from radiocheck.rules.facts import facts_of
from radiocheck.rules.listening import is_poorly_heard
from radiocheck.rules.speeds import says

_CAB_ROLES = (None, "assistant", "driver")
_STATION_ROLES = ("station", "dispatcher")
_MOST = 0.55
_STRONG, _STRONG_IF_WHOLE = 30.0, 22.0
_SHORTEST_REST = 6


class Reading(NamedTuple):
    form: Form
    match: Match
    is_reply: bool = False
    is_guess: bool = False


def best_reading(book: Phrasebook, passage: Passage, *, after_call: bool = False, depth: int = 0) -> Reading | None:
    """The form that the passage holds, if that and other forms explain enough of it."""
    key = ("reading", after_call)
    if key not in passage.found:
        passage.found[key] = _best_reading(book, passage, after_call, depth)
    reading: Reading | None = passage.found[key]
    return reading


def _best_reading(book: Phrasebook, passage: Passage, after_call: bool, depth: int) -> Reading | None:
    in_cab = passage.first.role in _CAB_ROLES and not after_call and not _signs(book, passage, "station-sign")
    found = [
        Reading(form, one, is_guess=one.is_half_heard or (one.is_fragment and form.kind.name != "emergency"))
        for form, one in readings(book, passage, lambda form: in_cab or form.kind.name != "cab")
        if _is_plausible(book, form, one, after_call)
    ]
    if not found:
        return None
    best = max(found, key=lambda reading: reading.match.score)
    one = best.match
    explained = one.covered
    if one.share < _MOST and depth < 20:
        for rest in (passage.cut(0, one.start), passage.cut(one.end, passage.length)):
            if _SHORTEST_REST <= rest.length < passage.length and best_reading(
                book, rest, after_call=after_call, depth=depth + 1
            ):
                explained += rest.length
    is_strong = one.score >= (_STRONG_IF_WHOLE if one.is_complete else _STRONG)
    is_urgent = best.form.kind.name == "emergency" and any(part.is_first or "!" in part.text for part in one.found)
    if best.form.kind.name == "emergency" and not is_urgent and len(one.found) < 0.6 * len(one.parts):
        return None
    return best if explained >= _MOST * passage.length or is_strong or is_urgent else None


def _own_share(book: Phrasebook, one: Match) -> float:
    """Any words fill a name or a cause, so only the form's own words speak for it."""
    own = [i for i in one.placed if isinstance(i.leaf, Word) or not book.slots[i.leaf.name].is_loose]
    return sum((item.end - item.start) * item.likeness for item in own) / max(1, one.passage.length)


def _is_plausible(book: Phrasebook, form: Form, one: Match, after_call: bool) -> bool:
    is_heard = one.passage.is_heard
    if form.kind.name == "call":
        # A garbled train number leaves much of a call unexplained.
        is_chance = one.is_half_heard and is_poorly_heard(one.passage)
        # «Дежурный» and any words after it are no call.
        is_chance |= not one.is_complete and sum(not isinstance(i.value, str) for i in one.placed) < 2
        return not after_call and not is_chance and one.share >= (0.5 if is_heard and len(one.found) > 1 else 0.7)
    if one.is_half_heard and _own_share(book, one) < 0.4:
        return False
    # After a call on train radio, a loose fit to a park form is chance.
    return not (is_heard and after_call) or form.kind.name in ("radio", "emergency") or one.has_all_parts


def nearest_reading(book: Phrasebook, passage: Passage) -> Reading | None:
    """For recognised speech that fits no form: the nearest one. Its gaps are then put to the audio."""
    if not passage.is_heard:
        return None
    forms = [form for form in book.forms.values() if form.is_practised]
    found = [Reading(form, match(book, passage, form.message), is_guess=True) for form in forms]
    best = max(found, key=lambda reading: reading.match.score)
    one = best.match
    words = sum(isinstance(item.leaf, Word) and len(item.leaf.word) > 3 for item in one.placed)
    return (
        best
        if one.score >= 8
        and words >= 2
        and _own_share(book, one) >= 0.5
        and len(one.found) >= 0.5 * sum(not p.is_optional for p in one.parts)
        else None
    )


def lone_reply(book: Phrasebook, passage: Passage, rival: Reading | None) -> Reading | None:
    """A driver's repetition whose report was not heard."""
    opens_as_reply = bool(passage.tokens) and passage.tokens[0].word in book.words["reply-openers"]
    if not opens_as_reply and (passage.first.role != "driver" or (rival and rival.form.kind.name != "cab")):
        return None
    found = [
        Reading(form, match(book, passage, form.reply), is_reply=True)
        for form in book.forms.values()
        if form.kind.name == "cab"
    ]
    fitting = [
        reading
        for reading in found
        if reading.match.share >= 0.7
        and len(passage.tokens) > 1
        and all(value in reading.form.values.get(name, [value]) for name, value in reading.match.values.items())
    ]
    best = max(fitting, key=lambda reading: reading.match.score, default=None)
    return best if best and best.match.score >= (rival.match.score if rival else 8) else None


def free_reading(book: Phrasebook, passage: Passage, called: str | None) -> Reading | None:
    """Service talk that follows no form. `called` is the role that has just answered a call."""
    speech = passage.first

    def reading(name: str, is_guess: bool = False) -> Reading | None:
        form = book.forms.get(name)
        return Reading(form, match(book, passage, form.message), is_guess=is_guess) if form else None

    if called:
        return reading("free-command" if called == "driver" or speech.has_pip else "free-report")
    facts = [fact for fact in facts_of(book, passage) if fact.kind != "number"] if passage.length > 8 else []
    railway = {stem(word) for word in book.words["railway"]} & {stem(token.word) for token in passage.tokens}
    commands = says(book, passage, "command")
    if not (facts or commands or len(railway) > 1 or speech.role in _STATION_ROLES) or len(passage.tokens) < 3:
        return None
    if speech.role in _STATION_ROLES or (_signs(book, passage, "station-sign") and not is_poorly_heard(passage)):
        return reading("free-command") if facts or commands or railway else None
    if _signs(book, passage, "driver-self"):
        return reading("free-report")
    addressed = reading("free-shunting")
    if addressed and addressed.match.is_complete and addressed.match.start == 0 and (speech.role == "shunter" or facts):
        return addressed._replace(is_guess=speech.role != "shunter")
    if speech.role in (None, "driver") and (
        (commands and facts) or (speech.on_radio and len(railway) + len(facts) > 1)
    ):
        return reading("free-command", is_guess=True)
    return None


def _signs(book: Phrasebook, passage: Passage, phrase: str) -> bool:
    return not passage.hits.keys().isdisjoint((*book.words["posts"], *book.words["driver"])) and says(
        book, passage, phrase
    )
