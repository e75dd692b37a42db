"""Adds a turn to an open exchange: as its reply, an objection, the message again, or its confirmation."""

from radiocheck.dialogue.belonging import Bearing
from radiocheck.dialogue.channel import Channel
from radiocheck.dialogue.checklists import as_item
from radiocheck.dialogue.exchange import Dialogue, Reply
from radiocheck.dialogue.replies import as_reply, set_message
from radiocheck.dialogue.sides import difference, is_surely, sender_and_addressees, side_of
from radiocheck.meaning.acts import REPLY_OPENERS, is_substantial, offers_choice
from radiocheck.meaning.claims import NUMBER
from radiocheck.meaning.comparison import compare
from radiocheck.meaning.fitting import fit
from radiocheck.meaning.ordering import orders
from radiocheck.meaning.reader import LONGEST_TURN
from radiocheck.meaning.recognition import by_reply
from radiocheck.meaning.turn import Act, Turn


def add_reply(channel: Channel, bearing: Bearing) -> None:
    book, dialogue, turn = channel.book, bearing.dialogue, bearing.turn
    is_unknown_call_out = dialogue.setting == "cab" and dialogue.form.is_fallback and not dialogue.is_answer
    if is_unknown_call_out and dialogue.message and (reading := by_reply(book, dialogue.message, turn)):
        dialogue.form = reading.form
        set_message(dialogue, reading.fit)
    reply = as_reply(book, dialogue, turn, bearing.comparison)
    for place, earlier in enumerate(dialogue.replies):
        if _is_same_replier(dialogue, earlier, reply):
            has_room = len(earlier.turn.tokens) < LONGEST_TURN
            is_partial = any(claim in dialogue.due for claim in reply.comparison.missing) or not dialogue.is_reopened
            joined = channel.reader.join(earlier.turn, turn, is_new_version=True) if has_room and is_partial else turn
            dialogue.replies[place] = as_reply(book, dialogue, joined)
            break
    else:
        dialogue.replies.append(reply)
    dialogue.is_reopened = dialogue.is_asked_again = False
    dialogue.drop_stand_in()
    channel.touch(dialogue, turn)
    channel.note_signature(turn, reply.party.role if reply.party and reply.party.surname else None)
    contact = dialogue.contact
    if contact and not contact.call and not contact.answerer:
        contact.answer, contact.answerer = contact.answer or turn, reply.party


def _is_same_replier(dialogue: Dialogue, earlier: Reply, later: Reply) -> bool:
    is_same = later.turn.is_by_same_speaker(earlier.turn)
    if is_same is not None:
        return is_same
    first, second = earlier.party, later.party
    if first and second and (difference(first, second) or side_of(first.role) != side_of(second.role or first.role)):
        return False
    return len(dialogue.addressees) < 2 or dialogue.is_reopened


def add_request_to_repeat(channel: Channel, bearing: Bearing) -> bool:
    """Also a question about the message. False if the turn is neither."""
    dialogue, turn = bearing.dialogue, bearing.turn
    is_query = dialogue.awaited == "reply" and not bearing.is_by_sender and _is_query(bearing)
    if (turn.act is not Act.REPEAT_REQUEST or bearing.is_about_repeating) and not is_query:
        return False
    if bearing.is_by_sender is not False and is_substantial(turn) and bearing.of_turn > 0.5 and not is_query:
        restate(channel, dialogue, turn)
    elif bearing.is_by_sender is False and bearing.of_message > 0.5 and not is_query:
        return False
    else:
        dialogue.drop_stand_in()
        dialogue.asides.append(turn)
        dialogue.is_asked_again = not bearing.is_by_sender and not (dialogue.replies and bearing.is_by_sender is None)
        dialogue.is_reopened |= bool(dialogue.replies) and not dialogue.is_asked_again
        channel.touch(dialogue, turn)
    return True


def _is_query(bearing: Bearing) -> bool:
    """It asks about the message, and is no whole read-back with a question beside it."""
    turn, comparison = bearing.turn, bearing.comparison
    if turn.act is Act.QUESTION and not turn.leading and not bearing.is_reply(is_next=True):
        return True
    if any(party.surname for party in turn.parties) or not REPLY_OPENERS.isdisjoint(turn.opening):
        return False
    is_partial = any(claim in bearing.dialogue.due for claim in comparison.missing)
    is_marked = "?" in turn.last.text and turn.first.evidence is None and bool(comparison.answered)
    return offers_choice(turn) or (is_partial and (is_marked or "cue.again" in turn.names))


def add_rejection(channel: Channel, bearing: Bearing) -> bool:
    """The sender rejects a read-back, or the replier takes back their own. False if the turn is neither."""
    dialogue, turn = bearing.dialogue, bearing.turn
    if turn.act is not Act.REJECTION or (dialogue.is_reopened and bearing.is_by_sender is not True):
        return False
    if not dialogue.replies and dialogue.message and "cue.correction" in dialogue.message.opening & turn.opening:
        # «Отставить» is read back like any command.
        return False
    is_own_slip = "cue.correction" in turn.opening and dialogue.replies and not bearing.comparison.differing
    is_own_slip = is_own_slip and not orders(turn)
    if bearing.is_by_sender is False or (bearing.is_by_sender is None and is_own_slip and turn.content):
        if dialogue.replies:
            add_reply(channel, bearing)
        return bool(dialogue.replies)
    restate(channel, dialogue, turn)
    dialogue.is_reopened = bool(dialogue.replies)
    return True


def add_confirmation(channel: Channel, turn: Turn) -> bool:
    """False if it confirms nothing that is open."""
    waiting = [one for one in reversed(channel.open) if one.replies or one.stand_in]
    named = [one for one in waiting if any(is_surely(party, one.partner) for party in turn.parties)]
    dialogue, last = next(iter(named + waiting), None), channel.last_closed
    if dialogue is None or (dialogue.reply and turn.is_by_same_speaker(dialogue.reply)):
        return False
    if last and last.reply is channel.previous and not named and dialogue.latest is not channel.previous:
        # It confirms a read-back that needed no confirmation.
        return False
    if dialogue.message and turn.is_by_same_speaker(dialogue.message) is False and len(dialogue.addressees) > 1:
        dialogue.asides.append(turn)
        return True
    dialogue.confirmation = turn
    if dialogue.awaited != "reply":
        dialogue.drop_stand_in()
    channel.touch(dialogue, turn)
    return True


def confirm_in_passing(channel: Channel, turn: Turn) -> bool:
    """Where «Верно» is due it counts among any other words: «Теперь слышу, верно», «На восьмой, верно»."""
    dialogue = channel.latest
    if dialogue is None or dialogue.awaited != "confirmation" or turn.act in (Act.CONFIRMATION, Act.QUESTION):
        return False
    if not any("cue.right" in cue.facts and not cue.is_negated for cue in turn.cues) or turn.act is Act.REJECTION:
        return False
    comparison = Bearing(dialogue, turn, None).comparison
    is_new = bool(comparison.differing) or any(claim.is_due for claim in comparison.added)
    return not is_new and add_confirmation(channel, turn)


def _only_insists(dialogue: Dialogue, turn: Turn) -> bool:
    """The message stands as it was. What is said around the repeated words only explains or spells them."""
    message, fit = dialogue.message, dialogue.fit
    assert message and fit
    comparison = compare(message.stated, turn.stated)
    is_changed = any(back.family != NUMBER for _, back in comparison.differing)
    is_changed |= any(claim.is_due and claim.family == "speed" for claim in comparison.added)
    is_whole = not fit.flawed and not message.is_garbled and not any(party.surname for party in turn.parties)
    return is_whole and not is_changed and any(said in dialogue.due for said, _ in comparison.returned)


def restate(channel: Channel, dialogue: Dialogue, turn: Turn) -> None:
    assert dialogue.message
    if len(dialogue.message.tokens) < LONGEST_TURN and turn.content and not _only_insists(dialogue, turn):
        replace_message(channel, dialogue, channel.reader.join(dialogue.message, turn, is_new_version=True))
    else:
        dialogue.asides.append(turn)
    dialogue.is_asked_again, dialogue.is_reopened = False, bool(dialogue.replies) and dialogue.is_reopened
    dialogue.drop_stand_in()
    channel.touch(dialogue, turn)


def replace_message(channel: Channel, dialogue: Dialogue, message: Turn, whole: Dialogue | None = None) -> None:
    """`whole` is the exchange that the new message would open, when its form and parties are to be taken."""
    book = channel.book
    if whole and whole.fit and not dialogue.form.is_checklist:
        dialogue.form, dialogue.setting, dialogue.is_guess = whole.form, whole.setting, whole.is_guess
        dialogue.speaker, dialogue.listener = whole.speaker, whole.listener
        dialogue.addressees = whole.addressees or dialogue.addressees
    if not (dialogue.sender and dialogue.sender.surname):
        dialogue.sender = sender_and_addressees(message, None)[0] or dialogue.sender
    set_message(dialogue, fit(book, message, dialogue.form.message))
    if dialogue.form.is_checklist:
        as_item(book, dialogue.form, dialogue)
    dialogue.replies = [as_reply(book, dialogue, reply.turn) for reply in dialogue.replies]
    channel.sign(dialogue)
