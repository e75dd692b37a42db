"""Turns that open no exchange: an afterword, a stand-in for an awaited turn, or a remark."""

from radiocheck.dialogue.beginning import adds_to
from radiocheck.dialogue.belonging import Bearing
from radiocheck.dialogue.channel import Channel
from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.replies import compared
from radiocheck.dialogue.sides import difference
from radiocheck.meaning.acts import has_business
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Act, Turn

_AFTERWORD = 2


def is_afterword(channel: Channel, turn: Turn) -> bool:
    """A word or two that close an exchange: «Верно, отцепляйтесь», or «стою» after a command that needs no reply."""
    last = channel.last_closed
    if last is None or last.message is None or last.latest is not channel.previous or turn.act is Act.QUESTION:
        return False
    if len(turn.content) > _AFTERWORD or turn.act is Act.CALL or any(claim.digits for claim in turn.stated):
        return False
    if any(party.train and last.partner and difference(party, last.partner) for party in turn.leading):
        return False
    if last.confirmation and last.confirmation.speech.keys() == turn.speech.keys():
        return not adds_to(last, turn) and (len(turn.content) < 2 or Bearing(last, turn, None).of_turn > 0)
    is_done = last.setting == "park" and last.form.reply_mode == "none" and not last.replies
    is_own_deed = any("1per" in grammar(token).grammemes for token in turn.tokens) and not turn.parties
    return is_done and is_own_deed and not compared(last, turn).answered


def may_confirm(channel: Channel, turn: Turn) -> bool:
    """A word or two that were heard where «Верно» is due are for the audio to decide."""
    is_slight = len(turn.tokens) <= _AFTERWORD and not turn.parties and not has_business(turn)
    is_awaited = channel.latest is not None and channel.latest.awaited == "confirmation"
    # «Вернее» with nothing after it corrects nothing.
    is_unplaced = turn.act in (Act.STATEMENT, Act.CHATTER) or ("cue.correction" in turn.opening and not turn.content)
    is_unplaced &= not any(claim.digits for claim in turn.stated)
    return is_awaited and is_unplaced and is_slight and turn.first.evidence is not None


def set_aside(channel: Channel, turn: Turn) -> None:
    latest = channel.latest
    if latest and latest.awaited and latest.message:
        asked = latest.message if latest.awaited == "reply" else latest.replies[-1].turn
        # Of two stand-ins, the unintelligible one may be the reply.
        if not turn.is_by_same_speaker(asked) and (latest.stand_in is None or not turn.tokens):
            latest.drop_stand_in()
            latest.stand_in = turn
            return
    last = latest or channel.last_closed
    if last is None or not _is_aside_of(last, turn):
        channel.closed.append(turn)
        channel.stray = turn
        return
    if latest:
        latest.asides.append(turn)
    else:
        roles = last.speaker, last.listener
        channel.closed.append(Dialogue(last.form, None, last.setting, *roles, asides=[turn], is_sequel=True))
    channel.stray = turn if turn.content else channel.stray


def _is_aside_of(dialogue: Dialogue, turn: Turn) -> bool:
    """In a cab only a brief remark is; on the air all talk is service talk."""
    is_brief = len(turn.content) <= 2 and "private.life" not in turn.names
    return bool(turn.tokens) and (is_brief or dialogue.setting != "cab") and dialogue.is_just_before(turn)
