"""Responses that are more than a read-back, or other than one: an answer, a command in return, a question back."""

from radiocheck.dialogue.amending import add_reply
from radiocheck.dialogue.beginning import begin
from radiocheck.dialogue.belonging import Bearing
from radiocheck.dialogue.channel import Channel
from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.questions import answer_question
from radiocheck.dialogue.replies import as_reply
from radiocheck.dialogue.sides import side_of
from radiocheck.forms.schema import Phrasebook
from radiocheck.meaning.acts import REPLY_OPENERS
from radiocheck.meaning.claims import NUMBER
from radiocheck.meaning.comparison import compare
from radiocheck.meaning.ordering import directs, orders
from radiocheck.meaning.turn import Act, Turn

_BRIEF, _HALF, _MUCH = 2, 0.5, 0.6


def add_reply_and_command(channel: Channel, bearing: Bearing) -> bool:
    """A read-back that goes on to a command of the replier's own."""
    dialogue, place = bearing.dialogue, bearing.own_command
    if not place:
        return False
    echo, command = channel.reader.cut(bearing.turn, place)
    add_reply(channel, Bearing(dialogue, echo, None))
    _begin_in_return(channel, dialogue, command)
    return True


def _begin_in_return(channel: Channel, dialogue: Dialogue, command: Turn) -> None:
    # Whoever gets a command in reply reads that back first.
    dialogue.is_confirmation_waived = True
    if begun := begin(channel, command):
        begun.is_optional = dialogue.form.is_emergency
        if begun.form.is_fallback:
            begun.speaker, begun.listener = dialogue.listener, dialogue.speaker
        begun.partner = dialogue.sender


def find_command_in_reply(channel: Channel, turn: Turn) -> bool:
    """A turn that repeats what the reply added shows that to have been a message. It is then given its exchange."""
    dialogue = channel.latest
    if dialogue is None or not dialogue.replies or dialogue.is_reopened or dialogue.setting == "cab":
        return False
    reply = dialogue.replies[-1]
    if reply.turn is not channel.previous or turn.is_by_same_speaker(reply.turn) or turn.act is not Act.STATEMENT:
        return False
    added = [claim for claim in reply.comparison.added if not claim.is_identity and claim.kind != "relation"]
    echoed = [said for said, _ in compare(added, turn.stated).answered if not said.is_weak]
    is_old = any(not said.is_weak and said.is_due for said, _ in Bearing(dialogue, turn, None).comparison.returned)
    if orders(turn) or not any(claim.is_due for claim in echoed) or (is_old and len(echoed) < 2):
        return False
    start = min(claim.first for claim in echoed)
    place = max((back.last for _, back in reply.comparison.returned if back.last <= start), default=0)
    if not place:
        return _may_be_answered(dialogue) and answer_question(channel, dialogue, reply.turn)
    echo, command = channel.reader.cut(reply.turn, place)
    dialogue.replies[-1] = as_reply(channel.book, dialogue, echo)
    _begin_in_return(channel, dialogue, command)
    return True


def _may_be_answered(dialogue: Dialogue) -> bool:
    return dialogue.may_be_question or (dialogue.form.is_fallback and side_of(dialogue.speaker) == "driver")


def answer_question_in_reply(channel: Channel, turn: Turn) -> bool:
    """«Поняла, толчок на 759-м. На какой скорости шли?» gets its answer, in the place of «Верно»."""
    dialogue = channel.latest
    reply = dialogue.replies[-1].turn if dialogue and dialogue.replies else None
    if dialogue is None or reply is None or reply is not channel.previous or reply.act is not Act.QUESTION:
        return False
    if side_of(dialogue.listener) != "station" or turn.is_by_same_speaker(reply) or not turn.content:
        return False
    dialogue.is_confirmation_waived = True
    if answer := begin(channel, turn):
        answer.is_answer = answer.is_signed = answer.is_optional = answer.is_guess = True
    return answer is not None


def add_answer(channel: Channel, bearing: Bearing) -> bool:
    """Takes a message for a question or a request, when what follows it is more like an answer than a read-back."""
    dialogue, turn = bearing.dialogue, bearing.turn
    is_free = dialogue.setting != "cab" and not (dialogue.replies or dialogue.is_answer or dialogue.is_asked_again)
    if not is_free or dialogue.stand_in or not _may_be_answered(dialogue):
        return False
    if leans_to_ask(channel.book, dialogue) and _is_informal_response(turn):
        if min(bearing.of_message, bearing.of_turn) < _MUCH:
            return answer_question(channel, dialogue, turn)
        # An answer may use the question's very words, and nobody confirms an answer.
        dialogue.is_confirmation_waived = True
    return _is_like_answer(bearing) and answer_question(channel, dialogue, turn)


def leans_to_ask(book: Phrasebook, dialogue: Dialogue) -> bool:
    """It may be a question, has a word that questions have, and lacks what an order has: a speed, or a signature."""
    message = dialogue.message
    if message is None or not dialogue.may_be_question or any(claim.family == "speed" for claim in message.stated):
        return False
    is_signed = any(party.surname and party.last == len(message.tokens) for party in message.parties)
    has_sign = (
        message.is_command or message.words[:1] == ["а"] or not set(book.words["asking"]).isdisjoint(message.words)
    )
    return has_sign and not is_signed


def _is_informal_response(turn: Turn) -> bool:
    """It neither opens nor ends as a read-back does."""
    is_signed = any(party.surname and party.last == len(turn.tokens) for party in turn.parties)
    is_plain = turn.act in (Act.STATEMENT, Act.CHATTER, Act.REJECTION) and REPLY_OPENERS.isdisjoint(turn.opening)
    return is_plain and not is_signed


def _is_like_answer(bearing: Bearing) -> bool:
    dialogue, turn = bearing.dialogue, bearing.turn
    assert dialogue.message
    if turn.is_by_same_speaker(dialogue.message) or turn.act in (Act.CALL, Act.REPEAT_REQUEST, Act.UNINTELLIGIBLE):
        return False
    is_echo = bearing.of_turn >= _HALF or not REPLY_OPENERS.isdisjoint(turn.opening)
    if dialogue.may_be_question and not turn.opening.isdisjoint(("cue.yes", "cue.no")) and not is_echo:
        return True
    due = [claim for claim in dialogue.due if claim.is_due]
    if side_of(dialogue.speaker) == "driver" and directs(turn) and not is_echo:
        return not any(claim.kind == NUMBER for claim in due)
    if not dialogue.may_be_question or due or not turn.content or turn.is_garbled or bearing.is_by_sender:
        return False
    is_brief = len(turn.content) <= _BRIEF and not turn.parties and not bearing.comparison.differing
    return REPLY_OPENERS.isdisjoint(turn.opening) and (is_brief or not bearing.is_reply(is_next=True))
