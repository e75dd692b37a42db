"""Knows a call by the answer that follows it, and an answer by the call before it. Both come in any words."""

from radiocheck.dialogue.belonging import PAUSE
from radiocheck.dialogue.channel import Channel
from radiocheck.dialogue.contacts import CONTACT_SECONDS
from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.sides import difference
from radiocheck.meaning.acts import REPLY_OPENERS, has_business, is_introduction
from radiocheck.meaning.ordering import orders
from radiocheck.meaning.turn import Act, Turn

_LONGEST_BARE_CALL = 4


def take_answer(channel: Channel, turn: Turn) -> bool:
    """False if the turn answers no call."""
    mistaken = _mistaken_call(channel, turn)
    if mistaken and mistaken.message:
        channel.open.remove(mistaken)
        contacts = channel.contacts
        contacts.all = [one for one in contacts.all if mistaken.has_call or one is not mistaken.contact]
        contacts.call(mistaken.message)
    elif channel.stray and _is_stray_call(channel, channel.stray, turn):
        channel.contacts.call(channel.stray)
    elif turn.act is not Act.ANSWER and not channel.contacts.is_answer(turn, channel.previous):
        return False
    channel.contacts.answer(turn)
    for party in turn.parties:
        channel.note_signature(turn, (party.role or turn.role) if party.surname else None)
    return True


def _is_stray_call(channel: Channel, stray: Turn, turn: Turn) -> bool:
    """A word or two that meant nothing, such as a station's name, were a call if somebody answers them."""
    is_bare = 0 < len(stray.tokens) <= _LONGEST_BARE_CALL and not has_business(stray) and stray.act is Act.CHATTER
    if stray is not channel.previous or not is_bare or channel.contacts.waiting or turn.is_by_same_speaker(stray):
        return False
    return stray.is_near(turn, CONTACT_SECONDS) and (turn.act is Act.ANSWER or is_introduction(turn))


def calls_again(channel: Channel, turn: Turn) -> bool:
    """«Не вас, мне нужен 2154-й» sends away whoever answered for another. False if the turn does not."""
    contact = channel.contacts.just_answered
    if contact is None or contact.answer is not channel.previous or not (contact.called and contact.answerer):
        return False
    if not difference(contact.called, contact.answerer) or has_business(turn):
        return False
    if turn.act is not Act.REJECTION and "cue.calling" not in turn.names:
        return False
    contact.asides += filter(None, [contact.answer, contact.call])
    contact.call, contact.answer, contact.answerer = turn, None, None
    return True


def _mistaken_call(channel: Channel, turn: Turn) -> Dialogue | None:
    """The exchange that the turn before seemed to open, if this turn shows that it was only a call."""
    latest, call = channel.latest, channel.previous
    if latest is None or call is None or latest.message is not call or latest.opening or not latest.form.is_fallback:
        return None
    if turn.is_by_same_speaker(call) or not (call.parties or call.is_garbled or "cue.calling" in call.names):
        return None
    if turn.act is Act.ANSWER:
        return None if orders(call) and has_business(call) else latest
    is_signed = bool(latest.sender and latest.sender.surname) and "cue.calling" not in call.names
    is_in_contact = latest.contact is not None and latest.has_call
    is_bare = not (is_signed or is_in_contact or has_business(call)) and REPLY_OPENERS.isdisjoint(turn.opening)
    return latest if is_bare and is_introduction(turn) else None


def whole_answer(channel: Channel, turn: Turn, before_previous: Turn | None) -> Turn:
    """A pause may part «слушаю» from the name before it. That name is then taken back, and the two are joined."""
    name = channel.previous
    if turn.act is not Act.ANSWER or turn.parties or name is None or name.act is not Act.CALL:
        return turn
    is_timed = name.last.end is not None and name.is_near(turn, PAUSE)
    contact = channel.contacts.all[-1] if channel.contacts.all else None
    if contact is None or turn.is_by_same_speaker(name) is False or not any(one.surname for one in name.parties):
        return turn
    if contact.answer is name:
        contact.answer = None
    elif contact.call is name and is_timed and any(party.train for party in name.parties):
        channel.contacts.all.pop()
    else:
        return turn
    channel.previous = before_previous
    return channel.reader.join(name, turn)


def puts_on_hold(channel: Channel, turn: Turn) -> bool:
    """«Подождите» to somebody who has just called is neither an answer nor a command."""
    previous, answered = channel.previous, channel.contacts.just_answered
    has_broken_in = previous is not None and (previous.act is Act.CALL or bool(answered and not answered.call))
    is_brief = len(turn.content) <= 4 and not any(claim.is_due and claim.concept for claim in turn.stated)
    return has_broken_in and is_brief and "travel.wait" in turn.names and turn.act is not Act.ANSWER
