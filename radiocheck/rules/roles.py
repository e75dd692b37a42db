"""Who said each turn of an exchange, by its words and its place."""

from collections.abc import Iterator

from radiocheck.forms.schema import Phrasebook
from radiocheck.language.sounds import fold
from radiocheck.rules.dialogue import Dialogue

_PLAINLY = 0.9


def roles_in(book: Phrasebook, dialogue: Dialogue) -> Iterator[tuple[int, str, str]]:
    """An utterance, its role and what shows it. A later entry corrects an earlier one."""
    if dialogue.call:
        yield from roles_in(book, dialogue.call)
    form, posts = dialogue.form, set(map(fold, book.roles["dispatcher"]))
    hits = [hit for passage in dialogue.turns.values() for post in posts for hit in passage.hits.get(post, ())]
    is_dispatcher = any(hit.likeness >= _PLAINLY for hit in hits)
    speaker, listener = (
        "dispatcher" if role == "station" and is_dispatcher else role for role in (form.speaker, form.listener)
    )
    turns = [
        (dialogue.message and dialogue.message.passage, speaker, "words"),
        (dialogue.reply and dialogue.reply.passage, listener, "order"),
        (dialogue.confirmation, speaker, "order"),
        (dialogue.stand_in, speaker if dialogue.reply else listener, "order"),
        (dialogue.call and dialogue.call.message and dialogue.call.message.passage, speaker, "order"),
    ]
    for passage, role, source in turns:
        yield from ((index, role, source) for index in (passage.speech if passage else ()))
