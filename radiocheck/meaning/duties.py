"""Which claims of a message must come back."""

from radiocheck.forms.lexicon import SIGNAL_NAME
from radiocheck.forms.schema import Form, Part
from radiocheck.meaning.claims import NAME, Claim
from radiocheck.meaning.fitting import Fit
from radiocheck.meaning.senses import word_keys
from radiocheck.meaning.turn import Turn

_OFTEN_UNSAID = frozenset(["train", NAME, "signal-kind"])
"""A form may hold these, but the call and the other values show them well enough."""
_VITAL = frozenset(["speed", "km", "picket", "order", "shoes", "way.wrong-way", "alarm", "validity.lifted"])
_LIGHTS, _SIGNALS = ("aspect", "openness"), ("signal.", "signal-kind.", SIGNAL_NAME)
_TRAFFIC = frozenset(["train", "train-kind", "heading", "traction", "stock.wagon"])
_OTHERS = _TRAFFIC | {"people", "occupancy", "wellness.amiss", "obstacle"}
_IN_THE_TRAIN = ("cars", "axles", "unit")


def due_claims(form: Form, fit: Fit) -> list[Claim]:
    """The safety claims, and the form's values, as far as the form's reply has them."""
    claims = fit.turn.stated
    if form.due:
        return [c for c in claims if c.is_due and (c.is_among(form.due) or f"#{c.family}" in form.due)]
    slots = {claim: name for name, claim in fit.claims.items()}
    claims = [claim for claim in claims if claim in slots or not _is_dispensable(fit.turn, claim)]
    due = [claim for claim in claims if _is_due(form, claim, fit.explained.get(claim.last - 1), slots.get(claim))]
    if due or not form.is_fallback:
        return due
    # With no safety claim in it, the message's point is what it says to be so, or to do.
    return [c for c in claims if (c.kind in ("state", "action") or c.is_negated) and not c.is_weak and c.likeness == 1]


def is_vital(claim: Claim) -> bool:
    """It is owed wherever it stands: a speed, a place on the line, what a signal shows."""
    is_shown = claim.family in _LIGHTS and any(subject.startswith(_SIGNALS) for subject in claim.about)
    return is_shown or claim.is_among(_VITAL)


def _is_dispensable(turn: Turn, claim: Claim) -> bool:
    """It explains an order, which can be carried out without it. That is not so for the place of a fault."""
    if not claim.is_ground or is_vital(claim):
        return False
    clause = turn.clause_at(claim.last - 1)
    if claim.family == "track":
        # The track of another train, or of what stands in the way.
        return any(clause.holds(one) and one.is_among(_OTHERS) for one in turn.stated)
    is_fault = any(clause.holds(one) and "wellness.amiss" in one.facts for one in turn.stated)
    return not (is_fault and claim.family in _IN_THE_TRAIN)


def _is_due(form: Form, claim: Claim, part: Part | None, slot: str | None) -> bool:
    if claim.is_due and claim.family == "aspect" and any(one.startswith("signal-kind.") for one in claim.about):
        return True
    if part is None:
        # A cab form prescribes the whole of its reply.
        return claim.is_due and not form.is_word_for_word
    is_value = slot is not None and (
        claim.family not in _OFTEN_UNSAID or (form.is_word_for_word and claim.family != NAME)
    )
    is_value = is_value and bool(claim.concept or claim.digits)
    if form.reply_mode != "parts":
        return part.is_repeated and (claim.is_due or is_value)
    mandatory = [one for one in form.reply if not one.is_optional]
    if slot:
        return is_value and any(slot in one.slots for one in mandatory)
    keys = set(word_keys(claim.tokens[-1].word))
    return claim.is_due and any(not keys.isdisjoint(word_keys(word)) for one in mandatory for word in one.words)
