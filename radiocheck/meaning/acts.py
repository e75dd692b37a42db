"""Tells what a turn does, and where one turn holds several acts."""

from radiocheck.language.tokens import SENTENCE
from radiocheck.meaning.claims import NAME, NUMBER, Claim
from radiocheck.meaning.parties import STATION_SIDE, Party
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Act, Turn

REPLY_OPENERS = frozenset(["cue.understood", "cue.seeing", "cue.complying"])
_OBJECTIONS = frozenset(["cue.wrong", "cue.no", "cue.correction"])
_ASKING = frozenset(["cue.question", "cue.when", "cue.enquiry"])
_URGENT = frozenset(["cue.attention-all", "cue.vigilance"])
_WHEREABOUTS = frozenset(
    [
        "track",
        "km",
        "picket",
        "train",
        NUMBER,
        NAME,
        "signal-name",
        "track-kind",
        "way",
        "parity",
        "heading",
        "travel.work",
    ]
)
_TRAVEL = frozenset(["motion", "travel", "passage"])


def act_of(turn: Turn) -> Act:
    names, opening = turn.names, turn.opening
    if not turn.tokens:
        return Act.CHATTER if turn.first.intelligible else Act.UNINTELLIGIBLE
    if "cue.listening" in names:
        return Act.ANSWER
    if not _OBJECTIONS.isdisjoint(opening) or _opens_with_denial(turn):
        return Act.REJECTION
    if "cue.again" in names and (not is_substantial(turn) or "cue.again" in opening or len(turn.content) < 3):
        return Act.REPEAT_REQUEST
    if "cue.right" in opening and not is_substantial(turn):
        return Act.CONFIRMATION
    if _asks(turn):
        return Act.QUESTION
    if not turn.content and not REPLY_OPENERS.isdisjoint(opening):
        return Act.ACKNOWLEDGEMENT
    if not _URGENT.isdisjoint(names):
        return Act.STATEMENT
    if (turn.leading or "cue.calling" in names) and REPLY_OPENERS.isdisjoint(opening) and _only_locates(turn):
        return Act.CALL
    is_service = any(
        claim.kind != "relation" and not (claim.concept and claim.concept.set.is_everyday) for claim in turn.stated
    )
    return Act.STATEMENT if is_service and ("private.life" not in names or turn.parties) else Act.CHATTER


def is_substantial(turn: Turn) -> bool:
    return any(claim.is_due for claim in turn.stated) or sum(not claim.is_weak for claim in turn.stated) > 1


def _opens_with_denial(turn: Turn) -> bool:
    """«Не 45, а 25»."""
    words = [token.word for token in turn.tokens[:6]]
    return words[0] == "не" and "а" in words


def _asks(turn: Turn) -> bool:
    if "cue.request" in turn.names and "traction.helper" not in turn.names and _URGENT.isdisjoint(turn.names):
        return True
    last = turn.tokens[-1]
    text = turn.speech[last.utterance].text
    is_marked = "?" in text[turn.tokens[0].start if len(turn.speech) == 1 else 0 : last.end + 2]
    asking = [cue for cue in turn.cues if not cue.facts.isdisjoint(_ASKING) and cue.likeness == 1]
    if not _URGENT.isdisjoint(turn.names) or any(
        claim.is_due and claim.kind == "action" and "excl" in grammar(claim.tokens[-1]).grammemes
        for claim in turn.stated
    ):
        return False
    # A recogniser's question marks are guesses.
    if is_marked and turn.first.evidence is None:
        return True
    is_unmarked = not any(token.after_break for token in turn.tokens)
    if is_unmarked and _only_checks(turn):
        return True
    return any(
        ((is_marked or is_unmarked) and "cue.question" in cue.facts)
        or (
            cue.facts <= turn.opening
            and (is_marked or "cue.enquiry" in cue.facts or (is_unmarked and not any(c.is_due for c in turn.stated)))
        )
        for cue in asking
    )


def _only_checks(turn: Turn) -> bool:
    """With no marks, «тормоза опробовали» and «место есть» to another party read as questions."""
    last = turn.tokens[
        max(
            (index for index in range(len(turn.tokens)) if not any(p.first <= index < p.last for p in turn.parties)),
            default=0,
        )
    ]
    is_asker = any(party.role in STATION_SIDE and party.surname for party in turn.parties) or any(
        party.role == "shunter" for party in turn.leading
    )
    is_plural_past = {"past", "plur", "VERB"} <= grammar(last).grammemes
    is_open = any("cue.checking" in cue.facts and cue.tokens[-1] is last for cue in turn.cues) or (
        is_asker and is_plural_past
    )
    return (
        is_open
        and bool(turn.parties)
        and len(turn.content) <= 5
        and not turn.is_command
        and not any(claim.is_due and claim.kind == "action" for claim in turn.stated)
        and REPLY_OPENERS.isdisjoint(turn.opening)
    )


def _only_locates(turn: Turn) -> bool:
    """A call says who is wanted and where they are, and nothing else."""
    is_wanted = "cue.calling" in turn.names or any(party.role for party in turn.leading)
    if not turn.content:
        return True
    if not is_wanted or any(
        party.role not in (None, "driver") or party.surname for party in turn.leading if "cue.calling" not in turn.names
    ):
        return not turn.stated and len(turn.content) < 2 and is_wanted
    names = {claim.first for claim in turn.claims if claim.family == NAME}
    if turn.is_command or any(
        grammar(turn.tokens[index]).word_class == "verb"
        and grammar(turn.tokens[index]).is_in_dictionary
        and not turn.tokens[index].is_garble
        and index not in names
        for index in turn.content
    ):
        return False
    if any(party.surname for party in turn.parties if party not in turn.leading and party.role):
        return False
    return all(_locates(turn, claim) for claim in turn.stated)


def _locates(turn: Turn, claim: Claim) -> bool:
    if claim.family == "track":
        is_destination = (
            any(token.word == "путь" for token in turn.tokens[claim.last : claim.last + 2])
            and "course.to" in claim.about
        )
        return not is_destination or any(other.is_among(_TRAVEL) for other in turn.stated)
    if claim.is_among(_TRAVEL):
        return claim.is_weak or "PRTF" in grammar(claim.tokens[0]).grammemes
    return (claim.kind in ("thing", "relation") and claim.family not in ("trouble", "warning")) or claim.is_among(
        _WHEREABOUTS
    )


def second_act(turn: Turn) -> int | None:
    """Where the turn goes on to another act, if it does."""
    places = [
        place for find in (_after_confirmation, _after_answer, _at_new_address, _at_reply) if (place := find(turn))
    ]
    return min((place for place in places if 0 < place < len(turn.tokens)), default=None)


def _after_confirmation(turn: Turn) -> int | None:
    cue = next((cue for cue in turn.cues if "cue.right" in cue.facts), None)
    if cue is None or "cue.right" not in turn.opening:
        return None
    end = next((one.last for one in turn.cues if "cue.go-ahead" in one.facts and one.first <= cue.last + 1), cue.last)
    is_call = any(party.train and party.first >= end and not party.surname for party in turn.parties)
    return end if is_call or is_substantial(turn) or turn.is_command else None


def _after_answer(turn: Turn) -> int | None:
    cue = next((cue for cue in turn.cues if "cue.listening" in cue.facts), None)
    if cue is None:
        return None
    rest = [index for index in turn.content if index >= cue.last]
    is_more = any(
        claim.first >= cue.last and claim.is_due and claim.family not in _WHEREABOUTS for claim in turn.stated
    )
    return (
        rest[0] - (grammar(turn.tokens[rest[0] - 1]).word_class == "small" and rest[0] > cue.last) if is_more else None
    )


def _at_new_address(turn: Turn) -> int | None:
    """After a signature or a read-back, another party is addressed."""
    for signed, party in zip(turn.parties, turn.parties[1:], strict=False):
        is_after_content = bool(turn.content) and turn.content[0] < signed.first and party.first == signed.last
        if is_after_content and signed.surname and _opens_talk(turn, party):
            return party.first
    if not REPLY_OPENERS.isdisjoint(turn.opening):
        later = (
            party
            for party in turn.parties
            if party not in turn.leading and party.surname and party.role in ("driver", "shunter")
        )
        return next((party.first for party in later if _opens_talk(turn, party) and turn.role != party.role), None)
    return None


def _opens_talk(turn: Turn, party: Party) -> bool:
    return not party.is_speaker and not party.is_oblique and sum(index >= party.last for index in turn.content) > 2


def _at_reply(turn: Turn) -> int | None:
    """Two voices may share a line that has no label."""
    if turn.role or not turn.content:
        return None
    is_unmarked = not any(token.after_break for token in turn.tokens)
    for cue in turn.cues:
        if is_unmarked or cue.tokens[0].after_break == SENTENCE:
            before = {claim.value for claim in turn.stated if claim.first < cue.first}
            after = [claim.value for claim in turn.stated if claim.first >= cue.last]
            opens_reply = not cue.facts.isdisjoint(REPLY_OPENERS) and REPLY_OPENERS.isdisjoint(turn.opening)
            is_echo = sum(value in before for value in after) > len(after) / 2
            is_compliance = not after and "cue.complying" in cue.facts and not is_unmarked
            follows_signature = any(party.last == cue.first for party in turn.parties)
            if opens_reply and len(before) > 1 and (is_echo or is_compliance):
                return cue.first
            if "cue.right" in cue.facts and before and not after and follows_signature:
                return cue.first
    return None
