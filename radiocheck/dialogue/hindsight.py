"""A turn that stands where a read-back is due, and is not plainly one, is known by the turn after it."""

from radiocheck.dialogue.amending import add_reply, replace_message
from radiocheck.dialogue.belonging import Bearing
from radiocheck.dialogue.channel import Channel
from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.opening import free_form
from radiocheck.dialogue.replies import set_message
from radiocheck.dialogue.sides import side_of
from radiocheck.meaning.acts import REPLY_OPENERS, URGENT
from radiocheck.meaning.comparison import compare
from radiocheck.meaning.fitting import fit
from radiocheck.meaning.ordering import orders
from radiocheck.meaning.reader import LONGEST_TURN
from radiocheck.meaning.turn import Act, Turn

_UNDECIDED = (Act.STATEMENT, Act.CHATTER, Act.CALL, Act.QUESTION)
_ECHO = 0.5


def _last_spoken(channel: Channel) -> Dialogue | None:
    """The open exchange on the air that had the turn before."""
    dialogue = channel.latest
    if dialogue is None or dialogue.message is None or dialogue.setting == "cab" or dialogue.form.is_emergency:
        return None
    is_last = channel.previous is not None and not dialogue.latest.turns_since(channel.previous)
    return dialogue if is_last and not dialogue.is_optional and dialogue.form.reply_mode != "none" else None


def is_in_doubt(channel: Channel, turn: Turn) -> bool:
    dialogue = _last_spoken(channel)
    if dialogue is None or turn.act not in _UNDECIDED or not turn.content or not URGENT.isdisjoint(turn.names):
        return False
    if dialogue.latest.speech.keys() == turn.speech.keys():
        return False
    bearing = Bearing(dialogue, turn, channel.opened_by(turn))
    if dialogue.is_question:
        return bearing.of_turn >= _ECHO and "?" not in dialogue.latest.last.text
    if dialogue.replies and not dialogue.is_reopened:
        return bearing.of_turn >= _ECHO and not bearing.is_reply(is_next=True)
    if not REPLY_OPENERS.isdisjoint(turn.opening) and turn.act is not Act.QUESTION:
        return False
    is_plain = turn.act is Act.STATEMENT and not orders(turn) and not dialogue.may_be_question
    return not (is_plain and bearing.is_reply(is_next=True) and bearing.of_message >= _ECHO)


def settle(channel: Channel, turn: Turn, following: Turn) -> bool:
    """False if what follows shows nothing about the turn."""
    dialogue = _last_spoken(channel)
    if dialogue is None or dialogue.message is None or following.speech.keys() == turn.speech.keys():
        return False
    is_same_voice = turn.is_by_same_speaker(dialogue.message)
    if following.act is Act.CONFIRMATION and not is_same_voice and not following.is_by_same_speaker(turn):
        return _take_as_read_back(channel, dialogue, turn)
    if is_same_voice is not False and _is_read_back_together(dialogue, turn, following):
        replace_message(channel, dialogue, channel.reader.join(dialogue.message, turn))
        channel.touch(dialogue, turn)
        return True
    return False


def _take_as_read_back(channel: Channel, dialogue: Dialogue, turn: Turn) -> bool:
    """Only a read-back is confirmed, and only a message is read back."""
    assert dialogue.message
    if dialogue.is_question:
        form = free_form(channel.book, dialogue.setting, is_report=side_of(dialogue.speaker) == "driver")
        if form is None:
            return False
        dialogue.form = form
        set_message(dialogue, fit(channel.book, dialogue.message, form.message))
    add_reply(channel, Bearing(dialogue, turn, None))
    return True


def _is_read_back_together(dialogue: Dialogue, turn: Turn, following: Turn) -> bool:
    """One reply takes up both turns, so they are two halves of one message."""
    assert dialogue.message
    if following.act is not Act.STATEMENT or following.is_by_same_speaker(turn) or orders(following):
        return False
    if (
        dialogue.replies
        or dialogue.is_question
        or dialogue.is_asked_again
        or len(dialogue.message.tokens) + len(turn.tokens) > LONGEST_TURN
    ):
        return False
    of_first = Bearing(dialogue, following, None).comparison
    of_second = compare(turn.stated, following.stated)
    first, second = ({back for _, back in one.returned if not back.is_weak} for one in (of_first, of_second))
    is_own = any(said.is_due or said.kind == "action" for said in turn.stated if said not in of_second.missing)
    return bool(first - second) and bool(second - first) and is_own
