"""Who must name themselves or their addressee."""

from collections.abc import Iterable, Iterator

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.sides import is_surely, side_of
from radiocheck.forms.render import UNKNOWN, plainest, show
from radiocheck.forms.schema import Part, Phrasebook
from radiocheck.meaning.claims import NAME
from radiocheck.meaning.parties import Party
from radiocheck.meaning.senses import grammar, is_governed
from radiocheck.meaning.turn import Act, Turn
from radiocheck.rules.clearings import reworded, spoken
from radiocheck.rules.fault import Fault
from radiocheck.rules.phrases import due_reply

_MISSING, _LONGEST_TORN_NAME = "missing-element", 3


def _unnamed(
    book: Phrasebook, turn: Turn, role: str, post: str, party: Party | None, *, is_last: bool, source: str | None = None
) -> Fault:
    """A surname is missing: after its post if that was said, or else at one end of the turn."""
    title, surname = book.role_name(post, "ru"), book.slots["name"].examples[0]
    garble = [index for index, token in enumerate(turn.tokens) if token.is_garble]
    if party and party.role:
        end = party.last + (party.last in garble)
        clearings = reworded(turn, party.last, end, turn.quote(turn.tokens[party.last : end]) or surname)
    else:
        edge = len(turn.tokens) - 1 if is_last else 0
        own = [turn.tokens[edge].word.title()] if edge in garble else []
        place = (edge, edge + 1) if own else (edge + is_last, edge + is_last)
        clearings = reworded(turn, *place, *(f"{title} {name}" for name in (*own, surname)))
    return Fault(_MISSING, turn, role, f"{title} {UNKNOWN}", turn.quote(), (), clearings, source=source)


def _may_hide_name(turn: Turn, places: Iterable[int]) -> bool:
    """Whether a name may stand unrecognised at one of these places: as garble, or as a noun with no capital, «ткач»."""

    def may_be_name(index: int) -> bool:
        token, word = turn.tokens[index], grammar(turn.tokens[index])
        if token.is_garble and len(token.word) > 3 and (word.is_like_surname or not word.is_in_dictionary):
            return True
        if (token.is_garble or token.is_guessed) and turn.is_written_as_name(token):
            return True
        is_plain_noun = word.word_class == "noun" and (token.word in word.lemmas or not word.is_in_dictionary)
        return turn.is_unmarked and index in turn.unknown and is_plain_noun

    if turn.is_unmarked and any(_has_spare_word(turn, party) for party in turn.parties if party.role):
        return True
    return _has_stray_name(turn) or any(may_be_name(index) for index in places if 0 <= index < len(turn.tokens))


def _has_spare_word(turn: Turn, party: Party) -> bool:
    """A recogniser may glue a surname to the station before it, or write it as common words or as more of a number."""
    if party.surname or party.is_oblique:
        return False
    if any(token.is_garble and grammar(token).is_like_surname for token in party.station):
        return True
    end = next((cue.first for cue in turn.cues if "cue.listening" in cue.facts and cue.first >= party.last), None)
    spare = range(party.last, len(turn.tokens) if end is None else end)
    is_scrap = any(turn.tokens[index].is_garble or turn.tokens[index].is_guessed for index in spare)
    return 0 < len(spare) <= _LONGEST_TORN_NAME and (is_scrap or any(_is_loose(turn, i) for i in spare))


def _is_loose(turn: Turn, index: int) -> bool:
    return index in turn.unknown or any(cue.family == "manner" and cue.first == index for cue in turn.cues)


def _has_stray_name(turn: Turn) -> bool:
    """A surname stands somewhere in the turn, and was given to no party."""
    unread = {*turn.unknown, *(claim.first for claim in turn.claims if claim.family == NAME)}
    for index, token in enumerate(turn.tokens):
        word = grammar(token)
        is_named = "Surn" in word.grammemes or (word.is_like_surname and not word.is_in_dictionary)
        is_named |= token.is_garble and turn.is_written_as_name(token)
        # A stretch is named by both of its stations.
        starts = (index, index - (index - 1 in unread))
        is_place = any(claim.last in starts and claim.family == "line-part" for claim in turn.claims)
        is_place &= index + 1 < len(turn.tokens)
        is_free = index in unread and index not in turn.naming
        if is_named and is_free and not is_place and not is_governed(turn.tokens, index):
            return True
    return False


def _signature_places(turn: Turn, party: Party | None) -> list[int]:
    """After the speaker's post, and at the very end, where garble may have torn the name in two."""
    last = len(turn.tokens) - 1
    return [last, last - turn.tokens[last].is_garble, *([party.last] if party and party.role else [])]


def unsigned(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    form, message = dialogue.form, dialogue.message
    is_among_crew = dialogue.setting == "park" and "station" not in map(side_of, (dialogue.speaker, dialogue.listener))
    if message is None or not message.tokens or dialogue.is_optional or is_among_crew or dialogue.is_light:
        return
    if dialogue.is_heading:
        return
    signatures = [part for part in form.message if "name" in part.slots and not part.is_optional]
    is_named = bool(dialogue.sender and dialogue.sender.surname) or (
        dialogue.is_signed and not form.is_emergency and not form.degree
    )
    # With no marks it may be unclear which of two stations speaks, or that the one named is the speaker.
    others = (party for party in message.leading if party.surname and not is_surely(party, dialogue.partner))
    is_named |= message.is_unmarked and any(side_of(party.role) == "station" for party in others)
    if signatures and not is_named and not _may_hide_name(message, _signature_places(message, dialogue.sender)):
        yield _unnamed(
            book,
            message,
            dialogue.speaker,
            dialogue.speaker,
            dialogue.sender,
            is_last=signatures[0] is form.message[-1],
        )
    if any("name" in part.slots for part in due_reply(dialogue)):
        for reply in dialogue.replies:
            if not (reply.party and reply.party.surname) and reply.turn.content and not reply.turn.goes_on:
                yield _unnamed(book, reply.turn, dialogue.listener, dialogue.listener, reply.party, is_last=True)


def unaddressed(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    form, message = dialogue.form, dialogue.message
    if message is None or not message.tokens or dialogue.is_optional or dialogue.addressees or dialogue.contact:
        return
    if dialogue.partner or dialogue.is_answer:
        # It goes back to whoever has just spoken.
        return
    signed = [party for reply in dialogue.replies for party in reply.turn.parties]
    if dialogue.stray and dialogue.stray.parties and dialogue.stray.is_garbled:
        # The garble had the address, and this may be the reply to it.
        return
    if dialogue.is_light or any(is_surely(party, one) for party in message.leading for one in signed):
        return
    is_command = side_of(dialogue.speaker) != "driver" and side_of(dialogue.listener) != "station"
    if (
        is_command
        and not _may_hide_name(message, (0, 1) if message.is_garbled else (0,))
        and any("addressee" in part.slots and not part.is_optional for part in form.message)
    ):
        yield _unnamed(book, message, dialogue.speaker, dialogue.listener, None, is_last=False)


def bad_answer(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    """On train radio the called party gives their surname, and their train if they were called by it."""
    contact = dialogue.opening
    if contact is None or contact.answer is None or contact.call is None or contact.setting != "radio":
        return
    answer, party, called = contact.answer, contact.answerer, contact.called
    role = answer.role or (party and party.role) or (called and called.role) or dialogue.listener
    source = next(
        (form.source for form in book.forms.values() if form.kind.name == "call" and form.listener == role), None
    )
    if answer.act is Act.UNINTELLIGIBLE:
        yield Fault("unintelligible", answer, None, is_sure=False, source="")
        return
    if (
        not (party and party.surname)
        and not answer.is_garbled
        and not _may_hide_name(answer, range(len(answer.tokens)))
    ):
        yield _unnamed(book, answer, role, role, party, is_last=False, source=source)
    elif (
        called
        and called.train
        and role == "driver"
        and not (party and party.train)
        and not any(t.number for t in answer.tokens)
        and not answer.is_garbled
    ):
        words = spoken(book, contact.call, called.train.tokens)
        place = party.first + 1 if party and party.role else 0
        yield Fault(
            _MISSING,
            answer,
            role,
            _train(book, called),
            answer.quote(),
            (),
            reworded(answer, place, place, words),
            source=source,
        )


def _train(book: Phrasebook, party: Party) -> str:
    part: Part = book.phrases["train"]
    return show(book, plainest(part.node, {}), {"train": party.train.value} if party.train else {})
