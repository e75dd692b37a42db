"""Finds where one turn goes on to another act."""

from itertools import pairwise

from radiocheck.language.tokens import SENTENCE
from radiocheck.meaning.acts import REPLY_OPENERS, WHEREABOUTS, is_substantial, listening_cue
from radiocheck.meaning.parties import STATION_SIDE, Party
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Turn


def second_act(turn: Turn) -> int | None:
    places = (
        find(turn)
        for find in (_after_confirmation, _after_answer, _after_hold, _at_new_address, _at_last_call, _at_reply)
    )
    return min((place for place in places if place and place < len(turn.tokens)), default=None)


def _after_confirmation(turn: Turn) -> int | None:
    cue = next((cue for cue in turn.cues if "cue.right" in cue.facts), None)
    if cue is None or "cue.right" not in turn.opening:
        return None
    end = next((one.last for one in turn.cues if "cue.go-ahead" in one.facts and one.first <= cue.last + 1), cue.last)
    is_call = any(party.train and party.first >= end and not party.surname for party in turn.parties)
    if turn.content and turn.last.text.rstrip().endswith("?"):
        return end
    return end if is_call or "cue.listening" in turn.names or is_substantial(turn) or turn.is_command else None


def _after_answer(turn: Turn) -> int | None:
    cue = listening_cue(turn)
    if cue is None:
        return None
    opener = next((one for one in turn.cues if one.first >= cue.last and "cue.understood" in one.facts), None)
    if opener and any(index > opener.first for index in turn.content):
        return opener.first
    if not any(c.first >= cue.last and c.is_due and c.family not in WHEREABOUTS for c in turn.stated):
        return None
    first = next((index for index in turn.content if index >= cue.last), cue.last)
    return first - (first > cue.last and grammar(turn.tokens[first - 1]).word_class == "small")


def _after_hold(turn: Turn) -> int | None:
    """«2101, подождите. 3730, принимаю…» speaks to two trains."""
    wait = next((claim for claim in turn.claims if claim.value == "travel.wait" and claim.first < 5), None)
    if wait is None or wait.last == len(turn.tokens) or not any(party.first < wait.first for party in turn.parties):
        return None
    following = turn.tokens[wait.last]
    is_train = (following.number or 0) >= 1000 or following.word == turn.words[0]
    return wait.last if is_train or (following.after_break == SENTENCE and wait.last in turn.naming) else None


def _at_new_address(turn: Turn) -> int | None:
    """After a signature or a read-back, another party is addressed."""
    for signed, party in pairwise(turn.parties):
        is_after_content = bool(turn.content) and turn.content[0] < signed.first and party.first == signed.last
        # In «…, я, дежурный по станции» a misheard «я» is read as a surname.
        is_self = party.role in STATION_SIDE and signed.surname is not None and len(signed.surname.word) < 3
        if is_after_content and signed.surname and not is_self and _opens_talk(turn, party):
            return party.first
    if REPLY_OPENERS.isdisjoint(turn.opening):
        return None
    later = (p for p in turn.parties if p not in turn.leading and p.surname and p.role in ("driver", "shunter"))
    return next((party.first for party in later if _opens_talk(turn, party) and turn.role != party.role), None)


def _at_last_call(turn: Turn) -> int | None:
    """A station ends what it has to say, and calls a train: «Не вас. Машинист поезда 2512!»"""
    call = turn.parties[-1] if turn.parties else None
    if call is None or not call.train or call.surname or call.is_oblique or call.is_subject or not call.first:
        return None
    is_station = turn.role in STATION_SIDE or any(one.role in STATION_SIDE and one.surname for one in turn.parties)
    is_last = call.last - call.first > 1 and all(index < call.first for index in turn.content)
    has_spoken = bool(turn.content) and is_station and turn.role != "driver" and "cue.calling" not in turn.names
    # A driver repeats the station's signature, and then gives his own.
    is_signature = turn.role is None and any(one.last == call.first for one in turn.parties)
    return call.first if is_last and ("cue.wrong" in turn.opening or (has_spoken and not is_signature)) else None


def _opens_talk(turn: Turn, party: Party) -> bool:
    return not party.is_speaker and not party.is_oblique and sum(index >= party.last for index in turn.content) > 2


def _at_reply(turn: Turn) -> int | None:
    """Two voices may share a line that has no label."""
    if turn.role or not turn.content:
        return None
    for cue in turn.cues:
        if turn.is_unmarked or cue.tokens[0].after_break == SENTENCE:
            before = {claim.value for claim in turn.stated if claim.first < cue.first}
            after = [claim.value for claim in turn.stated if claim.first >= cue.last]
            opens_reply = not cue.facts.isdisjoint(REPLY_OPENERS) and REPLY_OPENERS.isdisjoint(turn.opening)
            is_echo = sum(value in before for value in after) > len(after) / 2
            is_compliance = not after and "cue.complying" in cue.facts and not turn.is_unmarked
            follows_signature = any(party.last == cue.first for party in turn.parties)
            if opens_reply and len(before) > 1 and (is_echo or is_compliance):
                return cue.first
            if "cue.right" in cue.facts and before and not after and follows_signature:
                return cue.first
    return None
