"""Why two claims that exclude each other may both be right, given how and where they are said."""

from collections.abc import Sequence

from radiocheck.meaning.agreement import is_crowd_denied, is_foretold, is_fulfilled, share_subject
from radiocheck.meaning.binding import BEYOND
from radiocheck.meaning.claims import Claim
from radiocheck.meaning.polarity import is_by_others
from radiocheck.meaning.senses import grammar

_MENDINGS = frozenset(["travel.repair", "trouble-end.quenched"])
_ENDINGS = frozenset(["progress.cease", "validity.lifted", "leave.forbidden", "power.off"])
_REMOVALS = frozenset(["placing.take", "securing.unsecure", "coupling.uncouple", "loading.unload", "filling.drain"])
_GOINGS = _MENDINGS | _ENDINGS | _REMOVALS | {"passage.depart", "boarding.set-down", "climbing.descend"}
"""After these a thing is no longer there."""


def can_differ(said: Claim, back: Claim) -> bool:
    """A general word contradicts nothing, except as the answer to a prohibition or within its own set."""
    if said.is_awaited != back.is_awaited and (said.is_turned or back.is_turned or not said.is_due):
        return False
    if said.is_negated != back.is_negated and said.value == back.value:
        return True
    if said.kind == "relation" and (said.is_weak or back.is_weak):
        return said.tokens[0].word in ("перед", "не")
    if said.kind == "thing" and (said.is_weak or back.is_weak):
        return is_crowd_denied(said, back)
    if _is_lack_of_another(said, back) or _is_lack_of_another(back, said):
        return False
    if said.family == back.family and is_fulfilled(said) and is_foretold(back) and not back.is_turned:
        # «Дверь открыта» is answered by «закроем».
        return False
    if said.kind == "action" and (_have_other_subjects(said, back) or _is_remedy(said, back)):
        return False
    if said.family == back.family != "motion":
        return True
    if said.kind == "action" and "motion" not in (said.family, back.family) and not (_is_told(said) and _is_told(back)):
        # «Ушёл» and «зажатый» only imply a move and a stop, and of different things.
        return False
    return said.is_due if back.is_weak else not said.is_weak


def _have_other_subjects(said: Claim, back: Claim) -> bool:
    """«Вспомогательный подойдёт» and «ждём» do not clash, whichever comes first."""
    if is_by_others(said) and (said.family != back.family or is_foretold(said)):
        return "1per" in grammar(back.tokens[-1]).grammemes and said.family != "motion" and not said.is_due
    is_personal = not grammar(said.tokens[-1]).grammemes.isdisjoint(("impr", "1per", "2per"))
    return is_personal and is_by_others(back) and (said.family != back.family or said.family in ("motion", "travel"))


def _is_told(action: Claim) -> bool:
    word = grammar(action.tokens[-1])
    return word.word_class != "adjective" or "PRTS" in word.grammemes


def _is_lack_of_another(lack: Claim, state: Claim) -> bool:
    """«Песка нет» is a fault, but «пострадавших нет» agrees with «всё в порядке»."""
    is_lack = lack.kind == "thing" and lack.is_negated and "presence.absent" in lack.facts
    return (
        is_lack and state.kind != "thing" and state.family != "presence" and lack.value not in state.about | state.facts
    )


def _is_remedy(said: Claim, back: Claim) -> bool:
    """«Компрессор не включился» is answered by «включаю»."""
    word, answer = grammar(said.tokens[-1]), grammar(back.tokens[-1]).grammemes
    has_failed = said.is_turned and "indc" in word.grammemes and word.lemma.endswith("ся")
    return has_failed and word.grammemes.isdisjoint(("1per", "2per")) and "1per" in answer


def is_said_otherwise(said: Claim, back: Claim, message: Sequence[Claim], reply: Sequence[Claim]) -> bool:
    """«Нет освещения» is «не горит освещение»: the side that names the thing denies it by another word."""
    if "condition" in (said.family, back.family) and "trouble" in (said.family, back.family):
        # All may be well once the trouble has been looked into.
        well = message if said.family == "condition" else reply
        is_checked = any(claim.value == "travel.inspect" for claim in well)
        return is_checked or any(claim.is_among(_MENDINGS) and not claim.is_turned for claim in (*message, *reply))
    if said.value == "motion.stop" and back.value == "motion.move" and not said.is_turned:
        # Whoever names a speed expects a move, before the stop or after it.
        return any(claim.family == "speed" and claim.is_due for claim in message)
    if is_crowd_denied(said, back) and any(claim.kind == "action" and claim.is_turned for claim in reply):
        # «Никого не выпускаю».
        return True
    if said.family != back.family and any(_is_gone(*side) for side in ((said, message), (back, reply))):
        return True
    if said.kind != "thing" or said.is_negated == back.is_negated:
        return False
    denied, others = (said, reply) if said.is_negated else (back, message)
    is_lacking = any(one.value in denied.facts and (denied.value in one.about or not one.about) for one in others)
    # A helper engine that has left is on its way.
    goings = _GOINGS - {"passage.depart"} if denied.family == "traction" else _GOINGS
    return is_lacking or any(other.is_negated or other.is_among(goings) for other in others)


def _is_gone(claim: Claim, turn: Sequence[Claim]) -> bool:
    """«Машину убрали» no longer makes the crossing occupied."""
    is_hindrance = claim.family in ("obstacle", "trouble", "people") and not claim.is_turned
    return is_hindrance and any(one.is_among(_GOINGS) and _is_done(one) for one in turn)


def _is_done(action: Claim) -> bool:
    return not action.is_turned and "past" in grammar(action.tokens[-1]).grammemes


def is_bounded_alike(said: Claim, back: Claim, message: Sequence[Claim], reply: Sequence[Claim]) -> bool:
    """«Дальше моста не пойдёте» is «идём до моста»."""
    if said.is_turned == back.is_turned:
        return False
    (ban, banning), (move, moving) = sorted(((said, message), (back, reply)), key=lambda side: not side[0].is_turned)
    bars, ends = ([one for one in turn if one.value == "relation.short-of"] for turn in (banning, moving))
    is_shared = any(share_subject(bar, end) for bar in bars if bar.tokens[0].word in BEYOND for end in ends)
    return is_shared and "motion.stop" in ban.facts and "motion.move" in move.facts
