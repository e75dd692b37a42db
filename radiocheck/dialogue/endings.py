"""When an exchange is over."""

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.sides import difference

_CORRECTION, _AFTERTHOUGHT = 1.0, 2.0
"""How long a last turn waits for its speaker to correct it, and to finish it."""


def _lacks_something(dialogue: Dialogue) -> bool:
    if not dialogue.replies:
        return bool(dialogue.fit and dialogue.fit.flawed)
    reply = dialogue.replies[-1]
    is_reworded = dialogue.form.is_word_for_word and any(not reply.fit.lacks_value(part) for part in reply.fit.flawed)
    return is_reworded or any(claim in dialogue.due for claim in reply.comparison.missing)


def is_finished(dialogue: Dialogue) -> bool:
    """A turn that lacks something or differs stays open for a moment, since the speaker may go on."""
    if dialogue.confirmation or dialogue.fit is None:
        return True
    if dialogue.awaited or len(dialogue.addressees) > max(1, len(dialogue.replies)):
        return False
    if any(reply.comparison.differing for reply in dialogue.replies):
        return False
    return dialogue.form.is_emergency or not _lacks_something(dialogue)


def seconds_to_wait(dialogue: Dialogue) -> float:
    if dialogue.awaited:
        return dialogue.form.kind.wait
    return _AFTERTHOUGHT if _lacks_something(dialogue) or len(dialogue.addressees) > 1 else _CORRECTION


def may_interleave(earlier: Dialogue, later: Dialogue) -> bool:
    """Whether an exchange can stay open while another begins."""
    if earlier.awaited is None or earlier.is_optional:
        return False
    if later.is_guess or earlier.form.is_emergency:
        return not (earlier.is_guess and earlier.stand_in) and not later.form.is_emergency
    if earlier.setting == "cab" or later.setting == "cab":
        is_unanswered = not earlier.replies and not earlier.stand_in and not earlier.form.is_checklist
        return earlier.setting != later.setting or (is_unanswered and earlier.form.is_fallback)
    if earlier.contact and later.contact:
        return earlier.contact is not later.contact
    return any(difference(ours, theirs) for ours in earlier.addressees[:1] for theirs in later.addressees[:1])
