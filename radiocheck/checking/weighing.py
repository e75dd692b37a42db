"""Puts a rule's fault to the evidence."""

from dataclasses import replace

from radiocheck.evidence.doubt import CLEARS, CONFIRMS, weigh, weigh_guess
from radiocheck.rules.fault import Fault


def weighed(fault: Fault) -> Fault | None:
    """The fault with the certainty that the audio leaves it, or None if the audio clears it."""
    weight = weigh_guess(fault.rivals) if fault.rivals else weigh(fault.clearings)
    if not weight.is_fault and fault.is_vouchable:
        return None
    if fault.is_minor and not fault.is_sure and weight.margin is not None and CLEARS < weight.margin <= CONFIRMS:
        # Neither the words nor the audio say much for it.
        return None
    is_sure = fault.is_sure and weight.is_fault and weight.is_sure
    is_heard = fault.turn.first.evidence is not None or not fault.turn.first.intelligible
    if fault.if_doubted and is_heard and not is_sure:
        role = None if fault.if_doubted == "unintelligible" else fault.role
        return replace(fault, code=fault.if_doubted, role=role, is_sure=False, margin=weight.margin)
    return replace(fault, is_sure=is_sure, margin=weight.margin)


def is_last_clearing_said(fault: Fault) -> bool:
    """Of the two sides of a cleared difference, whether it was the message that was misheard."""
    speech = fault.clearings[-1].speech
    return weigh([way for way in fault.clearings if way.speech is not speech]).is_fault
