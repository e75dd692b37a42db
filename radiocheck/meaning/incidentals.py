"""What a read-back may leave out once the point of the message has come back."""

from radiocheck.meaning.claims import NUMBER, Claim
from radiocheck.meaning.clauses import Mood
from radiocheck.meaning.comparison import Comparison
from radiocheck.meaning.conditions import is_holding_back
from radiocheck.meaning.duties import is_vital
from radiocheck.meaning.leftovers import shared_words
from radiocheck.meaning.senses import grammar, is_verb
from radiocheck.meaning.turn import Turn

_DESTINATIONS = frozenset(["course.to", "course.from"])


def is_incidental(message: Turn, reply: Turn, claim: Claim, comparison: Comparison) -> bool:
    returned = [said for said, _ in comparison.returned if not said.is_weak and not said.is_identity]
    if is_vital(claim) or not returned:
        return False
    clause = message.clause_at(claim.last - 1)
    beside = [said for said in returned if clause.holds(said)]
    if claim.kind == NUMBER:
        # «До секции» refers back to «вторая секция».
        is_referred_to = claim.family == "unit" and any(said.first == claim.last for said in beside)
        is_referred_to &= any(said.kind == NUMBER for said in returned)
        # «На 5 не едем» needs no repeating once the track to go to has come back.
        is_given_up = any(clause.holds(one) and one.is_turned and one.kind == "action" for one in message.stated)
        is_given_up &= not beside and any(said.kind == NUMBER and said.about & claim.about for said in returned)
        is_delay = claim.family == "duration" and any(
            one.value == "schedule.late" and is_verb(one.tokens[0]) and 0 <= claim.first - one.last <= 1
            for one in message.stated
        )
        # How late a train is only explains the other value.
        is_delay &= any(said.kind == NUMBER for said in returned)
        return is_referred_to or is_delay or is_given_up or _is_mere_count(message, claim)
    if claim.value == "direction.back" and any(said.value == "leading-end.cars-first" for said in returned):
        return True
    if claim.kind != "action":
        # A description that stands apart from the order.
        is_order_back = any(said.is_due and message.clause_at(said.last - 1).mood >= Mood.PLAN for said in returned)
        return is_order_back and clause.mood < Mood.PLAN and bool(beside)
    if any(said.kind == "action" and said.is_due for said in beside):
        # «Оттяни вперёд» is one move.
        return True
    if claim.is_negated:
        # A ban is put in many ways, so it is enough that its object has come back with a stop or a limit.
        is_named = bool(beside) or any(clause.first <= w.index < clause.last for w, _ in shared_words(message, reply))
        return is_named and any(is_holding_back(one) or one.kind == NUMBER for one in reply.stated)
    if claim.family == "motion":
        return False
    if not any(map(is_verb, claim.tokens)):
        # «На сцепку» only says what a move is for.
        return grammar(claim.tokens[-1]).word_class == "noun" and claim.family == "coupling"
    # «Тепловоз на экипировку» needs no verb.
    return not claim.about and any(said.family == "place" and said.about & _DESTINATIONS for said in beside)


def _is_mere_count(message: Turn, number: Claim) -> bool:
    """«Два пассажирских» and «по одному» measure nothing that the regulation names."""
    is_cardinal = not number.tokens[-1].inflection.ordinal and not number.about
    is_each = number.value == 1 and number.first > 0 and message.words[number.first - 1] == "по"
    counted = (one for one in message.stated if one.first == number.last and not one.tokens[0].after_break)
    is_count = number.family == NUMBER and any(one.family in ("train-kind", "people", "warning") for one in counted)
    return is_cardinal and (is_each or is_count)
