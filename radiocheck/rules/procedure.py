"""The turns that must take place: call and answer, reply, confirmation."""

from collections.abc import Iterator
from dataclasses import replace

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.forms.render import fixed_values, say_phrase, show_phrase
from radiocheck.forms.schema import Phrasebook
from radiocheck.meaning.acts import REPLY_OPENERS, is_obscure
from radiocheck.meaning.leftovers import echo_of
from radiocheck.meaning.ordering import directs, orders
from radiocheck.meaning.turn import Act, Turn
from radiocheck.rules.clearings import spoken, whole
from radiocheck.rules.fault import Fault
from radiocheck.rules.phrases import due_reply, right_reply, shared_values

_FEW = 2


def no_message(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    form, message, reply = dialogue.form, dialogue.message, dialogue.reply
    if message and message.act is Act.UNINTELLIGIBLE:
        yield Fault("unintelligible", message, None, is_sure=False, source="")
    elif dialogue.is_question and reply and reply.act is Act.UNINTELLIGIBLE:
        yield Fault("unintelligible", reply, None, is_sure=False, source="")
    elif message is None and reply:
        phrase = show_phrase(book, form.message, fixed_values(form) | shared_values(dialogue.reply_values))
        yield Fault(
            "missed-callout",
            reply,
            dialogue.speaker,
            phrase,
            is_sure=False,
            if_doubted="not-heard",
            source="",
            slip=reply,
        )


def no_call(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    if dialogue.form.kind.needs_call and dialogue.message and not dialogue.has_call and not dialogue.is_optional:
        if "cue.attention" in dialogue.message.opening and "motion.stop" in dialogue.message.names:
            # There is no time for a call.
            return
        stray = dialogue.stray
        clearings = whole(stray, book.words["answer"][0]) if stray else ()
        is_sure = not (dialogue.may_have_had_call or (stray and stray.is_garbled))
        yield Fault("no-call", dialogue.message, dialogue.speaker, clearings=clearings, is_sure=is_sure, source="")


def no_reply(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    form, message = dialogue.form, dialogue.message
    if message is None or dialogue.awaited != "reply" or dialogue.is_optional or message.act is Act.UNINTELLIGIBLE:
        return
    if dialogue.is_question and dialogue.setting == "cab":
        return
    if dialogue.is_light and dialogue.setting != "cab" and dialogue.stand_in and dialogue.stand_in.content:
        return
    values = fixed_values(form) | shared_values(dialogue.values)
    is_free = form.reply_mode == "facts"
    said = spoken(book, message, message.tokens) if is_free else say_phrase(book, due_reply(dialogue), values)
    has_values = form.kind.unanswered == "no-readback" and (is_free or any(claim.digits for claim in dialogue.due))
    fault = _missing(
        dialogue, form.kind.unanswered, message, dialogue.listener, right_reply(book, dialogue), [said], has_values
    )
    is_like_reply = is_free and message.role in (None, "driver") and not REPLY_OPENERS.isdisjoint(message.opening)
    is_in_doubt = (
        (is_like_reply and not orders(message)) or _may_have_been_answered(dialogue) or dialogue.may_be_response
    )
    is_in_doubt |= _may_be_misheard(dialogue, message)
    yield replace(fault, is_sure=False) if is_in_doubt else fault


def _may_be_misheard(dialogue: Dialogue, message: Turn) -> bool:
    """Somebody spoke straight after the message, in words that are garbled or are the message's own."""
    turn = dialogue.next_turn
    if turn is None or turn is dialogue.stand_in or not turn.is_unmarked or turn.is_by_same_speaker(message):
        return False
    if turn.act in (Act.CALL, Act.ANSWER) and not is_obscure(turn):
        return False
    echoes = sum(echo_of(turn.tokens[index], message) is not None for index in turn.content)
    return is_obscure(turn) or (turn.is_garbled and echoes > 1)


def _may_have_been_answered(dialogue: Dialogue) -> bool:
    """Nothing shows that the message was an order, or that the talk after it was about something else."""
    message, turn = dialogue.message, dialogue.next_turn
    if message is None or turn is None or not dialogue.may_be_question or dialogue.setting == "cab":
        return False
    is_response = bool(turn.content) and turn.act is not Act.CALL and REPLY_OPENERS.isdisjoint(turn.opening)
    return is_response and not directs(message) and not turn.is_by_same_speaker(message)


def no_confirmation(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    if dialogue.awaited == "confirmation" and dialogue.message and dialogue.message.tokens:
        short = show_phrase(book, [book.phrases["confirmation"]], {})
        wordings = [short, f"{short}, {book.words['go-ahead'][0]}"]
        reply = dialogue.replies[-1].turn
        fault = _missing(dialogue, "no-confirmation", reply, dialogue.speaker, short, wordings, False)
        # Where a whole turn is garble, one short word is easily lost.
        is_faint = dialogue.stand_in is None and is_obscure(reply)
        is_in_doubt = is_faint or _may_be_within_crew(dialogue, dialogue.message, reply)
        yield replace(fault, is_sure=False) if is_in_doubt else fault


def _may_be_within_crew(dialogue: Dialogue, message: Turn, reply: Turn) -> bool:
    """After talk on the air, a crew may go over it between themselves, with no names and no «Верно»."""
    is_nameless = not (message.role or message.first.on_radio or message.parties or reply.parties)
    return is_nameless and dialogue.form.is_fallback and not (dialogue.opening or message.is_command)


def empty_reply(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    """«Приняла, передам» repeats nothing, even of a message that has no value in it."""
    message, form = dialogue.message, dialogue.form
    if message is None or dialogue.is_optional or form.kind.unanswered != "no-readback":
        return
    is_report = form.is_fallback and form.kind.needs_call and len(message.content) > _FEW
    is_report &= not (dialogue.due or dialogue.is_light)
    for reply in dialogue.replies:
        turn = reply.turn
        is_echo = reply.comparison.answered or any(echo_of(turn.tokens[i], message) is not None for i in turn.content)
        if is_echo or "cue.understood" not in turn.opening or turn.is_garbled:
            continue
        if (is_report and len(turn.content) <= _FEW) or (form.is_word_for_word and not reply.fit.found):
            expected, said = right_reply(book, dialogue), spoken(book, message, message.tokens)
            yield Fault(
                "no-readback",
                turn,
                turn.role or dialogue.listener,
                expected,
                turn.quote(),
                turn.tokens,
                whole(turn, said),
                is_vouchable=False,
                if_doubted="not-heard",
                phrase=expected,
            )


def _may_be_misplaced(dialogue: Dialogue, stand_in: Turn) -> bool:
    """A «Верно» straight after it, late in a talk, suggests that the message was itself a read-back."""
    is_late = dialogue.has_call and dialogue.opening is None and dialogue.form.is_fallback
    is_other_voice = dialogue.message is not None and not stand_in.is_by_same_speaker(dialogue.message)
    return is_late and stand_in.act is Act.CONFIRMATION and is_other_voice


def _missing(
    dialogue: Dialogue, code: str, after: Turn, role: str, expected: str, wordings: list[str], has_values: bool
) -> Fault:
    stand_in, source = dialogue.stand_in, None if code == "no-readback" else ""
    if stand_in is None:
        return Fault(code, after, role, expected, is_sure=not dialogue.is_cut_short, phrase=expected, source=source)
    return Fault(
        code,
        stand_in,
        role,
        expected,
        stand_in.quote(),
        stand_in.tokens,
        whole(stand_in, *wordings),
        is_sure=not _may_be_misplaced(dialogue, stand_in),
        is_vouchable=not has_values,
        if_doubted="not-heard" if stand_in.tokens or not dialogue.form.is_fallback else "unintelligible",
        phrase=expected,
        source=source,
    )
