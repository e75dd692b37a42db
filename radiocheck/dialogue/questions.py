"""Gives a question its answer, which may be a message in its own right."""

from radiocheck.dialogue.beginning import begin
from radiocheck.dialogue.channel import Channel
from radiocheck.dialogue.exchange import Contact, Dialogue
from radiocheck.dialogue.opening import free_form
from radiocheck.dialogue.replies import as_reply, set_message
from radiocheck.dialogue.sides import merged, side_of
from radiocheck.meaning.acts import is_introduction
from radiocheck.meaning.fitting import fit
from radiocheck.meaning.ordering import directs
from radiocheck.meaning.turn import Act, Turn


def answer_question(channel: Channel, question: Dialogue, turn: Turn) -> bool:
    """False if the turn is a call instead, or a bare «понял» to «где» or «когда»."""
    asked = question.message.names if question.message else frozenset()
    if turn.act is Act.ACKNOWLEDGEMENT and "cue.request" not in asked and asked & {"cue.question", "cue.when"}:
        return False
    # A bare number is an answer, however like a train's it is.
    is_call = turn.act is Act.CALL and not all(
        party.train and party.first == party.train.first for party in turn.parties
    )
    is_call |= turn.act is Act.CALL and "cue.calling" in turn.names
    if (is_call or turn.act is Act.REPEAT_REQUEST) and not any(party.surname for party in turn.parties):
        question.asides += [turn] if turn.act is Act.REPEAT_REQUEST else []
        return turn.act is Act.REPEAT_REQUEST
    if question.asides and turn.act is Act.QUESTION:
        question.asides.append(turn)
        return True
    question.form = channel.book.forms.get("free-question", question.form)
    question.replies = [as_reply(channel.book, question, turn)]
    contact = question.contact
    if contact is None and question.setting != "cab":
        called, party = next(iter(question.addressees), None), question.replies[0].party
        contact = Contact(question.setting, turn, None, called, turn, party, question.sender, is_fresh=False)
    if contact:
        _complete_answer(contact, turn)
        channel.contacts.use(contact, turn)
    channel.close_if(lambda dialogue: dialogue is question)
    if turn.act in (Act.STATEMENT, Act.REJECTION, Act.QUESTION) and (answer := begin(channel, turn)):
        asker = (contact.answerer if question.partner is contact.caller else contact.caller) if contact else None
        answer.partner = question.sender or asker
        _open_answer(channel, question, answer, turn)
    return True


def _complete_answer(contact: Contact, turn: Turn) -> None:
    """Whoever answered a call with no name may be asked for it."""
    if contact.answer and not (contact.answerer and contact.answerer.surname) and is_introduction(turn):
        contact.asides.append(contact.answer)
        contact.answer, contact.answerer = turn, merged(list(turn.parties))


def _open_answer(channel: Channel, question: Dialogue, answer: Dialogue, turn: Turn) -> None:
    """An answer needs no read-back, unless it is a command."""
    answer.speaker, answer.listener = turn.role or question.listener, question.speaker
    answer.is_answer = answer.is_signed = True
    is_command = directs(turn) and question.setting != "cab" and side_of(answer.speaker) != "driver"
    answer.is_optional = not is_command and not answer.is_question
    answer.is_guess |= answer.is_optional
    free = free_form(channel.book, answer.setting, is_report=True)
    if answer.is_optional and answer.form.is_practised and free:
        answer.form = free
        set_message(answer, fit(channel.book, turn, free.message))
