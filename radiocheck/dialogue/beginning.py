"""Begins an exchange with a turn that continues none."""

from radiocheck.dialogue.channel import Channel
from radiocheck.dialogue.checklists import as_item, fills_gap, is_item
from radiocheck.dialogue.contacts import CONTACT_SECONDS
from radiocheck.dialogue.endings import may_interleave
from radiocheck.dialogue.exchange import Contact, Dialogue
from radiocheck.dialogue.joining import with_stray_start
from radiocheck.dialogue.replies import lone_reply
from radiocheck.meaning.acts import REPLY_OPENERS, has_business, is_obscure
from radiocheck.meaning.comparison import agrees
from radiocheck.meaning.ordering import directs, orders
from radiocheck.meaning.turn import Act, Turn

_CALL_TURNS = 3
_BEGINS_TOO_SOON = 3.0
"""In seconds. A call and its answer take longer."""
_RESPONSES = (Act.ACKNOWLEDGEMENT, Act.CONFIRMATION, Act.REJECTION, Act.REPEAT_REQUEST)


def begin(channel: Channel, turn: Turn) -> Dialogue | None:
    latest = channel.latest
    waiting = latest if latest and latest.awaited and not latest.is_guess else None
    if not _can_open(channel, turn, is_awaited=waiting is not None):
        return None
    dialogue = with_stray_start(channel, turn, lone_reply(channel.book, turn) or channel.opened_by(turn))
    if dialogue is None or (dialogue.is_guess and waiting and turn.is_garbled):
        return None
    dialogue.may_be_response = waiting is not None and _may_respond(dialogue, waiting, turn)
    if not (waiting and _interjects(dialogue, waiting)):
        channel.close_if(lambda other: not may_interleave(other, dialogue))
    _enter_in_checklist(channel, dialogue, turn)
    stray = channel.stray
    if stray and stray.is_near(turn, CONTACT_SECONDS) and turn.turns_since(stray) <= 2:
        dialogue.stray = stray
    dialogue.is_lost = turn.first.start is not None and turn.first.start < channel.lost_until
    last = channel.last_closed
    if last and last.confirmation and last.confirmation is channel.previous:
        _follow_confirmation(last, dialogue, turn)
    if last and last.message and last.message is channel.previous and last.is_enquiry:
        # The answer to an enquiry may repeat it first.
        dialogue.due = [claim for claim in dialogue.due if not any(agrees(one, claim) for one in last.message.stated)]
    dialogue.is_optional |= _is_closing_remark(channel, dialogue, turn)
    _connect(channel, dialogue, turn)
    channel.sign(dialogue)
    if _answers_question_in_call(dialogue, turn):
        dialogue.is_answer = dialogue.is_signed = dialogue.is_optional = True
    channel.touch(dialogue, turn)
    return dialogue


def _is_closing_remark(channel: Channel, dialogue: Dialogue, turn: Turn) -> bool:
    """Whoever asked may sum the answer up, and whoever called for help may answer what the helpers ask."""
    last = channel.last_closed
    if last is None or last.latest is not channel.previous or not dialogue.form.is_fallback or dialogue.is_question:
        return False
    is_summary = (last.is_question or last.is_answer) and "cue.understood" in turn.opening
    is_remark = not (directs(turn) or turn.is_command or has_business(turn))
    return is_remark and (is_summary or (last.form.is_emergency and bool(last.replies) and not turn.leading))


def _may_respond(dialogue: Dialogue, waiting: Dialogue, turn: Turn) -> bool:
    is_in_place = waiting.next_turn is turn and waiting.message and not turn.is_by_same_speaker(waiting.message)
    return bool(is_in_place) and dialogue.form.is_fallback and not (dialogue.addressees or directs(turn))


def _answers_question_in_call(dialogue: Dialogue, turn: Turn) -> bool:
    """«2096, какая у вас длина, ответьте» / «Слушаю, 71 условный»."""
    contact = dialogue.opening
    if contact is None or contact.call is None or contact.answer is None or contact.call.act is not Act.QUESTION:
        return False
    return contact.answer.speech.keys() == turn.speech.keys() and not orders(turn)


def adds_to(last: Dialogue, turn: Turn) -> bool:
    """Whether the turn has something due that the exchange has not had."""
    said = [claim for one in (last.message, last.reply) if one for claim in one.claims]
    return any(claim.is_due and not any(agrees(one, claim) for one in said) for claim in turn.stated)


def _follow_confirmation(last: Dialogue, dialogue: Dialogue, turn: Turn) -> None:
    """After «Верно» may come the answer to a question in the read-back, a remark, or the same point once more."""
    assert last.confirmation
    is_same_breath = last.confirmation.speech.keys() == turn.speech.keys()
    if is_same_breath and dialogue.form.is_fallback:
        dialogue.speaker, dialogue.listener = last.speaker, last.listener
    is_answer = last.reply is not None and last.reply.act is Act.QUESTION
    is_remark = (
        is_same_breath and not (adds_to(last, turn) or dialogue.is_question) and dialogue.contact is last.contact
    )
    dialogue.is_optional |= not orders(turn) and (is_answer or is_remark)


def _can_open(channel: Channel, turn: Turn, *, is_awaited: bool) -> bool:
    if turn.act is Act.ACKNOWLEDGEMENT or (turn.act is Act.REJECTION and not turn.content):
        return False
    answered = channel.contacts.just_answered
    is_first = answered is not None and answered.answer is channel.previous
    if turn.act is Act.REPEAT_REQUEST:
        # «Повторите пробу тормозов».
        return is_first and any(claim.concept and not claim.is_weak for claim in turn.stated) and len(turn.content) > 1
    if is_first:
        return True
    if "cue.understood" in turn.opening and channel.previous and channel.previous.act is Act.UNINTELLIGIBLE:
        # It replies to what nobody made out.
        return False
    is_response = not REPLY_OPENERS.isdisjoint(turn.opening) or turn.act is Act.CHATTER
    return turn.act is not Act.UNINTELLIGIBLE and not (is_awaited and is_response)


def _interjects(dialogue: Dialogue, waiting: Dialogue) -> bool:
    """In the park, whoever owes a read-back may first call out a distance or a stop."""
    owing = (waiting.listener, *(party.role for party in waiting.addressees))
    return dialogue.setting == "park" and dialogue.form.reply_mode == "none" and dialogue.speaker in owing


def _enter_in_checklist(channel: Channel, dialogue: Dialogue, turn: Turn) -> None:
    checklist = channel.checklist
    is_other_call_out = dialogue.setting == "cab" and dialogue.fit is not None and not dialogue.form.is_checklist
    is_wanted = not dialogue.is_whole_form or (checklist is not None and fills_gap(checklist, turn))
    if checklist and is_other_call_out and is_wanted and is_item(channel.book, checklist, turn):
        dialogue.form = checklist.form
    elif not dialogue.is_guess:
        channel.end_checklist()
    if dialogue.form.is_checklist:
        as_item(channel.book, dialogue.form, dialogue)


def _connect(channel: Channel, dialogue: Dialogue, turn: Turn) -> None:
    contact, waiting = dialogue.contact, channel.contacts.waiting
    if contact and contact.is_fresh:
        dialogue.opening, contact.is_fresh = contact, False
    elif waiting and waiting.call and waiting.call is channel.previous:
        dialogue.asides += [waiting.call, *waiting.asides]
        channel.contacts.all.remove(waiting)
    if contact is None and dialogue.setting == "radio":
        # Once the two have spoken, even with no call, the next message needs none.
        called = next(iter(dialogue.addressees), None)
        dialogue.contact = Contact("radio", turn, called=called, caller=dialogue.sender, is_fresh=False)
        dialogue.has_call, dialogue.may_have_had_call = False, _may_have_missed_call(channel, dialogue, turn)


def _may_have_missed_call(channel: Channel, dialogue: Dialogue, turn: Turn) -> bool:
    """The talk just before was garbled, or the recording begins in the middle of this one."""
    obscure, start = channel.obscure, turn.first.start
    if obscure and obscure.is_near(turn, CONTACT_SECONDS) and turn.turns_since(obscure) <= _CALL_TURNS:
        return True
    if min(turn.speech) >= _CALL_TURNS or channel.contacts.all:
        return False
    first = channel.previous or turn
    is_response = first.act in _RESPONSES or not REPLY_OPENERS.isdisjoint(first.opening)
    # Whoever begins a talk says at least whom they want.
    is_headless = not dialogue.addressees and not dialogue.is_whole_form
    return is_response or (start is not None and start < _BEGINS_TOO_SOON and (is_headless or is_obscure(turn)))
