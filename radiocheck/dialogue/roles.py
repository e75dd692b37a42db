"""Who said each turn of an exchange, by its words and its place."""

from collections.abc import Iterator

from radiocheck.dialogue.exchange import Dialogue


def roles_in(dialogue: Dialogue) -> Iterator[tuple[int, str, str]]:
    """An utterance, its role and what shows it. A later entry corrects an earlier one."""
    speaker, listener, opening = dialogue.speaker, dialogue.listener, dialogue.opening
    turns = [
        (dialogue.stand_in, speaker if dialogue.awaited == "confirmation" else listener, "order"),
        (dialogue.confirmation, speaker, "order"),
        (opening and opening.call, speaker, "order"),
        (opening and opening.answer, listener, "order"),
        (None if dialogue.is_sequel else dialogue.message, speaker, "words"),
        *((reply.turn, (reply.party and reply.party.role) or listener, "order") for reply in dialogue.replies),
    ]
    for turn, role, source in turns:
        yield from ((index, role, source) for index in (turn.speech if turn else ()))
    for item in dialogue.items:
        yield from roles_in(item)
