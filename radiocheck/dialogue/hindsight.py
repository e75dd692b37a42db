"""A turn that stands where a read-back is due, and is not plainly one, is known by the turn after it."""

from itertools import pairwise

from radiocheck.dialogue.amending import add_reply, replace_message
from radiocheck.dialogue.beginning import begin
from radiocheck.dialogue.belonging import Bearing
from radiocheck.dialogue.channel import Channel
from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.opening import free_form
from radiocheck.dialogue.replies import set_message
from radiocheck.dialogue.sides import difference, side_of
from radiocheck.meaning.acts import REPLY_OPENERS, URGENT
from radiocheck.meaning.claims import NUMBER, Claim
from radiocheck.meaning.comparison import agrees, compare
from radiocheck.meaning.fitting import fit
from radiocheck.meaning.leftovers import overlap
from radiocheck.meaning.ordering import DIRECTING, directs, orders
from radiocheck.meaning.reader import LONGEST_TURN
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Act, Turn

_UNDECIDED = (Act.STATEMENT, Act.CHATTER, Act.CALL, Act.QUESTION)
_ECHO = 0.5


def _last_spoken(channel: Channel) -> Dialogue | None:
    """The open exchange that had the turn before."""
    dialogue = channel.latest
    if dialogue is None or dialogue.message is None or dialogue.form.is_emergency:
        return None
    if dialogue.setting == "cab" and not (dialogue.replies and dialogue.form.is_fallback):
        # A call-out is judged at once, since a trainee waits for the mark.
        return None
    is_last = channel.previous is not None and not dialogue.latest.turns_since(channel.previous)
    return dialogue if is_last and not dialogue.is_optional and dialogue.form.reply_mode != "none" else None


def is_in_doubt(channel: Channel, turn: Turn) -> bool:
    dialogue = _last_spoken(channel)
    if dialogue is None or dialogue.latest.speech.keys() == turn.speech.keys() or not URGENT.isdisjoint(turn.names):
        return False
    return _may_prompt(dialogue, turn) or _objects(channel, dialogue, turn) or _may_be_reply(channel, dialogue, turn)


def _may_be_reply(channel: Channel, dialogue: Dialogue, turn: Turn) -> bool:
    """Whether it may as well be a reply as not."""
    is_mere_call = not turn.content and "cue.calling" not in turn.names
    if is_mere_call or turn.act not in (*_UNDECIDED, Act.ANSWER):
        return False
    bearing = Bearing(dialogue, turn, channel.opened_by(turn))
    if dialogue.setting == "cab":
        return turn.role is None and REPLY_OPENERS.isdisjoint(turn.opening) and bearing.of_turn > 0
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
    if _may_prompt(dialogue, turn) and _mends_read_back(dialogue, turn, following):
        dialogue.asides.append(turn)
        dialogue.is_reopened = True
        channel.touch(dialogue, turn)
        return True
    if _objects(channel, dialogue, turn) and _orders_anew(dialogue, turn, following):
        dialogue.asides.append(turn)
        dialogue.is_optional = True
        channel.close_if(lambda one: one is dialogue)
        return True
    if not _may_be_reply(channel, dialogue, turn):
        return False
    if dialogue.setting == "cab":
        return _is_repeated_by(turn, following) and begin(channel, turn) is not None
    if following.act is Act.CONFIRMATION and not is_same_voice and not following.is_by_same_speaker(turn):
        is_other = turn.is_private or Bearing(dialogue, turn, channel.opened_by(turn)).is_next_step
        return not is_other and _take_as_read_back(channel, dialogue, turn)
    if is_same_voice is not False and _is_read_back_together(dialogue, turn, following):
        replace_message(channel, dialogue, channel.reader.join(dialogue.message, turn))
        channel.touch(dialogue, turn)
        return True
    return False


def _objects(channel: Channel, dialogue: Dialogue, turn: Turn) -> bool:
    """«Не могу», «на третий не помещусь»."""
    if dialogue.replies or dialogue.is_question or dialogue.setting == "cab":
        return False
    denied = (grammar(token).lemmas for before, token in pairwise(turn.tokens) if before.word == "не")
    return any(not set(lemmas).isdisjoint(channel.book.words["ability"]) for lemmas in denied)


def _orders_anew(dialogue: Dialogue, objection: Turn, following: Turn) -> bool:
    """The sender gives way to an objection, and then only the new order is owed a read-back."""
    is_to_another = any(difference(party, dialogue.partner) for party in following.leading if dialogue.partner)
    is_order = directs(following) or following.is_command or "cue.correction" in following.names
    is_order |= any(claim.is_due and claim.family in DIRECTING for claim in following.stated)
    is_statement = following.act in (Act.STATEMENT, Act.REJECTION) and not following.is_by_same_speaker(objection)
    return is_statement and is_order and not is_to_another


def _not_returned(dialogue: Dialogue) -> list[Claim]:
    comparison = dialogue.replies[-1].comparison
    return [*(said for said, _ in comparison.differing), *(one for one in comparison.missing if one in dialogue.due)]


def _may_prompt(dialogue: Dialogue, turn: Turn) -> bool:
    """After a faulty read-back, the sender may ask for a better one in any words: «А скорость?», «25, машинист, 25»."""
    if not dialogue.replies or dialogue.is_reopened or turn.is_by_same_speaker(dialogue.replies[-1].turn):
        return False
    if dialogue.setting == "cab" or turn.act not in (*_UNDECIDED, Act.REJECTION):
        return False
    spoken_to = [*dialogue.addressees, *filter(None, [dialogue.partner])]
    others = (party for party in turn.leading if party.is_engine or party.role is None or party.surname)
    is_to_another = any(difference(party, one) for party in others for one in spoken_to[:1])
    return not is_to_another and bool(_not_returned(dialogue))


def _mends_read_back(dialogue: Dialogue, prompt: Turn, following: Turn) -> bool:
    """The turn after the prompt takes up what was amiss, and the prompt itself has changed nothing."""
    if following.act is not Act.STATEMENT or following.is_by_same_speaker(prompt) or orders(following):
        return False
    amiss, asked = _not_returned(dialogue), Bearing(dialogue, prompt, None).comparison
    rejected = [back for _, back in dialogue.replies[-1].comparison.differing]
    news = [*(back for _, back in asked.differing), *(one for one in asked.added if one.is_due and one.likeness == 1)]
    if any(not any(agrees(old, new) for old in (*rejected, *amiss)) for new in news):
        return False
    return any(said in amiss for said, _ in Bearing(dialogue, following, None).comparison.answered)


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
    """One reply takes up both turns, or the first was only a heading, so they are two halves of one message."""
    assert dialogue.message
    has_room = len(dialogue.message.tokens) + len(turn.tokens) <= LONGEST_TURN
    if dialogue.replies or dialogue.is_question or dialogue.is_asked_again or not has_room:
        return False
    if following.act is not Act.STATEMENT or following.is_by_same_speaker(turn) or orders(following):
        return False
    of_first, of_second = Bearing(dialogue, following, None).comparison, compare(turn.stated, following.stated)
    first, second = ({back for _, back in one.returned if not back.is_weak} for one in (of_first, of_second))
    is_own = any(said.is_due or said.kind == "action" for said, _ in of_second.answered)
    is_heading = not any(claim.is_due and claim.family != NUMBER for claim in dialogue.due)
    is_heading &= orders(dialogue.message) and not turn.parties
    return (bool(first - second) or is_heading) and bool(second - first) and is_own


def _is_repeated_by(turn: Turn, following: Turn) -> bool:
    """The next turn gives this one back, as a reply does."""
    is_own_deed = any("1per" in grammar(following.tokens[index]).grammemes for index in following.content)
    is_reply = following.act is Act.STATEMENT and (is_own_deed or not REPLY_OPENERS.isdisjoint(following.opening))
    of_turn, of_following = overlap(turn, following, compare(turn.claims, following.claims))
    return is_reply and min(of_turn, of_following) >= _ECHO and not following.is_by_same_speaker(turn)
