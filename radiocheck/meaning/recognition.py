"""Tells which form a turn is. Its claims decide; the template then says only whether the wording is right."""

from collections.abc import Callable, Iterator
from collections.abc import Set as AbstractSet
from functools import lru_cache
from typing import NamedTuple

from radiocheck.forms.lexicon import loose_key
from radiocheck.forms.schema import Form, Part, Phrasebook
from radiocheck.forms.template import Word, leaves
from radiocheck.meaning.claims import NAME
from radiocheck.meaning.fitting import Fit, fit, may_hold
from radiocheck.meaning.senses import is_governed
from radiocheck.meaning.turn import Turn

_MOST, _FEWEST_WORDS = 0.7, 4
_OWN_WORDS = 0.25
"""A turn with at most this share of other words is in the form's own."""


class Reading(NamedTuple):
    form: Form
    fit: Fit

    @property
    def is_last_resort(self) -> bool:
        """An emergency form with no key takes the messages that no other does."""
        return self.form.is_emergency and not any(part.is_key or part.is_any_key for part in self.form.message)

    @property
    def score(self) -> float:
        """A perfect fit wins over a slightly longer flawed one."""
        fit = self.fit
        return fit.found - 0.5 * fit.lacking - 0.5 * len(fit.unexplained) + (0 if fit.flawed else 1.5)


def recognise(book: Phrasebook, turn: Turn, names: AbstractSet[str], admits: Callable[[Form], bool]) -> Reading | None:
    """`names` are the turn's own, and whatever the talk so far adds."""
    names = names | {f"@{book.edition}"} if book.edition else names
    readings = (Reading(form, fit(book, turn, form.message)) for form in _candidates(book, turn, names) if admits(form))
    return max(
        (one for one in readings if _is_that_form(book, one, names)),
        key=lambda one: (not one.is_last_resort, one.score),
        default=None,
    )


def by_reply(book: Phrasebook, message: Turn, reply: Turn) -> Reading | None:
    """The call-out whose reply was given word for word, if the message holds all of its values and nothing else."""
    if not any(claim.digits for claim in message.stated):
        return None
    for form, _, words in _signs(book):
        if (
            form.setting == "cab"
            and form.is_word_for_word
            and any(book.slots[name].quantities - {"track"} for name in form.slots)
        ):
            answer = fit(book, reply, form.reply) if not words.isdisjoint(reply.names) else None
            if answer and not answer.flawed and not answer.unexplained and answer.found > 1.5:
                reading = Reading(form, fit(book, message, form.message))
                is_whole = not any(map(reading.fit.lacks_value, reading.fit.flawed))
                if is_whole and not _has_other_business(reading):
                    return reading
    return None


def _stems(book: Phrasebook, part: Part) -> frozenset[str]:
    options = [node for name in part.slots for node in book.slots[name].options.values()]
    words = part.words.union(leaf.word for node in options for leaf in leaves(node) if isinstance(leaf, Word))
    return frozenset(loose_key(word) for word in words if len(word) > 2)


@lru_cache(maxsize=8)
def _signs(book: Phrasebook) -> list[tuple[Form, list[frozenset[str]], frozenset[str]]]:
    """For each form: the words of which a turn needs one for each key, and all its words. They spare most fitting."""
    signs = []
    for form in book.forms.values():
        if form.is_practised:
            keys = [_stems(book, part) for part in form.message if part.is_key and not part.names_a_party]
            either = frozenset().union(*(_stems(book, part) for part in form.message if part.is_any_key))
            mandatory = [part for part in form.message if not part.is_optional and not part.names_a_party]
            signs.append(
                (
                    form,
                    [words for words in (*keys, either) if words],
                    frozenset().union(*(_stems(book, p) for p in mandatory)),
                )
            )
    return signs


def _candidates(book: Phrasebook, turn: Turn, names: AbstractSet[str]) -> Iterator[Form]:
    is_garbled = turn.is_garbled
    for form, keys, words in _signs(book):
        if form.means:
            is_signalled = _is_meant(form, names)
        else:
            is_signalled = not any(map(names.isdisjoint, keys)) and (
                is_garbled or form.is_emergency or _may_have_keys(book, turn, form)
            )
        may_lack_key = is_garbled or form.is_emergency
        if is_signalled or (may_lack_key and len(words & names) >= min(_FEWEST_WORDS, len(form.message))):
            yield form


def _is_meant(form: Form, names: AbstractSet[str]) -> bool:
    for condition in form.means:  # noqa: SIM110 (a generator takes twice as long, for every form and turn)
        if condition.holds(names):
            return True
    return False


def _may_have_keys(book: Phrasebook, turn: Turn, form: Form) -> bool:
    return all(may_hold(book, turn, part) for part in form.message if part.is_key and not part.names_a_party)


def _has_keys(fit: Fit) -> bool:
    either = [fit.holds(part) for part in fit.parts if part.is_any_key]
    return all(fit.holds(part) for part in fit.parts if part.is_key and not part.names_a_party) and any(
        either or [True]
    )


def _is_that_form(book: Phrasebook, reading: Reading, names: AbstractSet[str]) -> bool:
    form, fit = reading
    if any(fit.lacks_value(part) for part in fit.flawed if part.is_key and not part.slots.isdisjoint(form.values)):
        return False
    is_in_own_words = sum(
        not (t := fit.turn.tokens[i]).is_garble and not t.is_guessed for i in fit.unexplained
    ) <= _OWN_WORDS * len(fit.turn.content)
    if not (_is_meant(form, names) if form.means else _has_keys(fit)):
        is_banned = bool(form.means) and all(not condition.bans.isdisjoint(names) for condition in form.means)
        is_keyless = not form.is_emergency or any(fit.is_absent(part) for part in fit.flawed if part.is_key)
        is_banned |= is_keyless and not fit.turn.is_garbled
        return fit.found >= max(_FEWEST_WORDS, _MOST * (fit.found + fit.lacking)) and is_in_own_words and not is_banned
    gaps = [part for part in fit.flawed if fit.lacks_value(part) or fit.is_absent(part)]
    if form.reply_mode == "none" and form.setting == "park" and _has_other_business(reading):
        return False
    if not gaps or form.is_checklist:
        return True
    if not form.is_emergency and _only_touches(reading):
        return False
    if form.is_word_for_word:
        lacks_value = any(fit.lacks_value(part) for part in gaps)
        return form.is_emergency or not _has_other_business(reading, may_locate=not lacks_value)
    # Where one edition has a form and the other allows any words, only a profile can ask for the whole form.
    is_binding = not form.edition or form.edition == book.edition or form.setting == "cab"
    return is_binding and (bool(form.means) or (is_in_own_words and not _has_other_business(reading)))


def _only_touches(reading: Reading) -> bool:
    """It has next to none of the form's values, and much of it is something else."""
    fit = reading.fit
    lacking = sum(map(fit.lacks_value, fit.flawed))
    return lacking > max(1, len(fit.claims)) and 3 * len(fit.unexplained) > len(fit.turn.content)


def _has_other_business(reading: Reading, *, may_locate: bool = False) -> bool:
    """Whether the turn states something that is no part of the form. `may_locate` allows a landmark: «за кривой»."""
    form, fit = reading
    meant = frozenset(name for condition in form.means for need in condition.needs for name in need)
    return any(
        claim.kind in ("thing", "state", "number")
        and claim.family != NAME
        and not claim.is_weak
        and claim.last - 1 not in fit.explained
        and not claim.is_among(meant)
        and not (may_locate and claim.family == "place" and is_governed(fit.turn.tokens, claim.first))
        for claim in fit.turn.stated
    )
