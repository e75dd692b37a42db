"""Joins a phrase across a pause, when the whole is understood better than its pieces."""

from radiocheck.dialogue.amending import replace_message
from radiocheck.dialogue.belonging import PAUSE, Bearing
from radiocheck.dialogue.channel import Channel
from radiocheck.dialogue.checklists import is_item
from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.opening import free_form
from radiocheck.dialogue.replies import as_reply, set_message
from radiocheck.meaning.acts import REPLY_OPENERS
from radiocheck.meaning.comparison import compare
from radiocheck.meaning.fitting import fit
from radiocheck.meaning.leftovers import echo_of
from radiocheck.meaning.reader import LONGEST_TURN
from radiocheck.meaning.turn import Act, Turn


def join_to_last_turn(channel: Channel, bearing: Bearing) -> bool:
    """False if the turn is not more of the exchange's last one."""
    dialogue, turn = bearing.dialogue, bearing.turn
    last = dialogue.replies[-1].turn if dialogue.replies else dialogue.message
    if last is None or last is not dialogue.latest or not last.tokens or turn.is_by_same_speaker(last) is False:
        return False
    if not REPLY_OPENERS.isdisjoint(turn.opening) or turn.act in (Act.QUESTION, Act.ACKNOWLEDGEMENT):
        return False
    if not last.is_near(turn, PAUSE) or len(last.tokens) + len(turn.tokens) > LONGEST_TURN:
        return False
    if dialogue.replies:
        return _join_to_reply(channel, bearing, last)
    if not dialogue.form.is_checklist:
        return _join_to_message(channel, bearing, last)
    is_more = bearing.is_by_sender is not False and bearing.of_turn < 0.5 and is_item(channel.book, dialogue, turn)
    if is_more:
        replace_message(channel, dialogue, channel.reader.join(last, turn))
    return is_more


def _is_signature(turn: Turn) -> bool:
    return not turn.content and any(party.surname for party in turn.parties)


def _join_to_reply(channel: Channel, bearing: Bearing, last: Turn) -> bool:
    dialogue, turn, before = bearing.dialogue, bearing.turn, bearing.dialogue.replies[-1]
    lacking = [claim for claim in before.comparison.missing if claim in dialogue.due]
    fills_gap = any(ours in lacking for ours, _ in bearing.comparison.answered)
    stands_alone = bearing.own is not None and bearing.own.is_whole_form
    completes = fills_gap and bearing.of_turn >= 0.5 and not bearing.is_by_sender and not stands_alone
    signs = _is_signature(turn) and not (before.party and before.party.surname)
    if completes or signs:
        dialogue.replies[-1] = as_reply(channel.book, dialogue, channel.reader.join(last, turn))
    return completes or signs


def _join_to_message(channel: Channel, bearing: Bearing, last: Turn) -> bool:
    dialogue, turn, own = bearing.dialogue, bearing.turn, bearing.own
    form, laid = dialogue.form, dialogue.fit
    assert laid
    has_signature = dialogue.setting != "cab" and any("name" in part.slots for part in form.message)
    is_unsigned = has_signature and not (dialogue.sender and dialogue.sender.surname)
    may_grow = bool(laid.flawed) or is_unsigned or form.is_fallback or len(form.message) < 4
    if bearing.is_by_sender is False or bearing.of_turn >= 0.6 or not may_grow:
        return False
    if dialogue.setting == "park" and dialogue.addressees and own and own.addressees:
        return False
    joined = channel.reader.join(last, turn)
    whole = channel.opened_by(joined)
    if whole is None or whole.fit is None or (dialogue.contact and whole.setting == "cab"):
        return False
    if whole.setting != dialogue.setting and not joined.parties:
        return False
    gain = whole.fit.found - laid.found
    alone = own.fit.found if own and own.fit and own.is_whole_form else 0
    is_better = whole.form.is_practised and gain > max(alone, 0.5) and whole.fit.lacking <= laid.lacking + gain / 2
    is_same_voice = turn.act not in (Act.CALL, Act.CHATTER) and (bearing.is_by_sender or bearing.of_turn < 0.3)
    # Nobody signs an answer, so it has no lack that shows it to be unfinished.
    is_same_voice = is_same_voice and not dialogue.is_optional
    is_rest = dialogue.setting == "radio" and not (own and own.addressees) and is_same_voice
    if not (is_better or (is_unsigned and (is_rest or _is_signature(turn)))):
        return False
    replace_message(channel, dialogue, joined, None if whole.form.is_fallback and form.is_fallback else whole)
    return True


def with_stray_start(channel: Channel, turn: Turn, alone: Dialogue | None) -> Dialogue | None:
    """The exchange that the turn opens, with the scrap before it if that was its first words."""
    stray = channel.stray
    if stray is None or stray is not channel.previous or not stray.tokens or (alone and alone.is_whole_form):
        return alone
    is_lone = alone is not None and (alone.message is None or (alone.setting == "cab" and alone.form.is_fallback))
    if is_lone and (repeated := _with_stray_message(channel, stray, turn)):
        return repeated
    if not stray.is_near(turn, PAUSE) or turn.is_by_same_speaker(stray) is False:
        return alone
    whole = channel.opened_by(channel.reader.join(stray, turn))
    found = alone.fit.found if alone and alone.fit else 0
    return whole if whole and whole.fit and whole.form.is_practised and whole.fit.found > found + 0.5 else alone


def _with_stray_message(channel: Channel, stray: Turn, reply: Turn) -> Dialogue | None:
    """A driver's repetition shows that the few words before it were a call-out."""
    form = free_form(channel.book, "cab", is_report=True)
    is_echo = any(not said.is_weak for said, _ in compare(stray.stated, reply.stated).answered)
    is_echo |= bool(reply.content) and echo_of(reply.tokens[reply.content[0]], stray) is not None
    if form is None or not is_echo or stray.is_private:
        return None
    if reply.is_by_same_speaker(stray) or not stray.is_near(reply, form.kind.wait):
        return None
    dialogue = Dialogue(form, None, "cab", form.speaker, form.listener)
    set_message(dialogue, fit(channel.book, stray, form.message))
    dialogue.replies = [as_reply(channel.book, dialogue, reply)]
    return dialogue
