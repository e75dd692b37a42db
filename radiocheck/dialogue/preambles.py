"""Turns that only lead up to a message: «Примите приказ», «Диктуйте», «Минуту, записываю»."""

from radiocheck.dialogue.asides import set_aside
from radiocheck.dialogue.channel import Channel
from radiocheck.dialogue.sides import may_be, sender_and_addressees
from radiocheck.forms.schema import Phrasebook
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Act, Turn

_PLAIN = (Act.STATEMENT, Act.CHATTER, Act.QUESTION)


def take_preamble(channel: Channel, turn: Turn) -> bool:
    """False if the turn says more than that, or answers a question."""
    latest, answered = channel.latest, channel.contacts.just_answered
    if not _is_preamble(channel.book, turn) or (latest and (latest.is_question or latest.setting == "cab")):
        return False
    called = (answered.answerer or answered.called) if answered else None
    sender, addressees = sender_and_addressees(turn, called)
    if answered and all(called is None or may_be(party, called) for party in addressees):
        answered.asides.append(turn)
        if sender and sender.surname and not (called and may_be(sender, called)):
            answered.caller = sender
    elif any(party.train for party in addressees) and not (latest and latest.awaited == "reply"):
        channel.contacts.call(turn)
    elif channel.contacts.waiting:
        return False
    else:
        set_aside(channel, turn)
    return True


def _is_preamble(book: Phrasebook, turn: Turn) -> bool:
    def is_among(index: int, words: str) -> bool:
        token = turn.tokens[index]
        return not {token.word, *grammar(token).lemmas}.isdisjoint(book.words[words])

    if turn.act not in _PLAIN or not any(is_among(index, "dictation") for index in turn.content):
        return False
    return all(is_among(index, "dictation") or is_among(index, "dictated") for index in turn.content)
