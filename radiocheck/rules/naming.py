"""Who must name themselves or their addressee, and whether the right party replies."""

from collections.abc import Iterator

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.sides import difference, is_surely, side_of
from radiocheck.forms.render import UNKNOWN, plainest, show
from radiocheck.forms.schema import Part, Phrasebook
from radiocheck.language.rewording import Rewording
from radiocheck.meaning.parties import Party
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Act, Turn
from radiocheck.rules.clearings import as_if, reworded, spoken
from radiocheck.rules.fault import Fault
from radiocheck.rules.phrases import due_reply
from radiocheck.rules.readback import is_torn

_MISSING = "missing-element"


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


def unsigned(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    form, message = dialogue.form, dialogue.message
    is_among_crew = dialogue.setting == "park" and "station" not in map(side_of, (dialogue.speaker, dialogue.listener))
    if message is None or not message.tokens or dialogue.is_optional or is_among_crew:
        return
    signatures = [part for part in form.message if "name" in part.slots and not part.is_optional]
    is_named = bool(dialogue.sender and dialogue.sender.surname) or (
        dialogue.is_signed and not form.is_emergency and not form.degree
    )
    if signatures and not is_named:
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
            if not (reply.party and reply.party.surname) and reply.turn.content:
                yield _unnamed(book, reply.turn, dialogue.listener, dialogue.listener, reply.party, is_last=True)


def unaddressed(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    form, message = dialogue.form, dialogue.message
    if message is None or not message.tokens or dialogue.is_optional or dialogue.addressees or dialogue.contact:
        return
    is_command = side_of(dialogue.speaker) != "driver" and side_of(dialogue.listener) != "station"
    if is_command and any("addressee" in part.slots and not part.is_optional for part in form.message):
        yield _unnamed(book, message, dialogue.speaker, dialogue.listener, None, is_last=False)


def bad_answer(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    """On train radio the called party gives their surname, and their train if they were called by it."""
    contact = dialogue.opening
    if contact is None or contact.answer is None or contact.setting != "radio":
        return
    answer, party, called = contact.answer, contact.answerer, contact.called
    role = answer.role or (party and party.role) or (called and called.role) or dialogue.listener
    source = next(
        (form.source for form in book.forms.values() if form.kind.name == "call" and form.listener == role), None
    )
    if answer.act is Act.UNINTELLIGIBLE:
        yield Fault("unintelligible", answer, None, is_sure=False, source="")
        return
    is_garbled = any(token.is_garble for token in answer.tokens)
    if not (party and party.surname) and not is_garbled:
        yield _unnamed(book, answer, role, role, party, is_last=False, source=source)
    elif (
        called
        and called.train
        and role == "driver"
        and contact.call
        and not (party and party.train)
        and not any(t.number for t in answer.tokens)
        and not is_garbled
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


def wrong_party(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    contact, message = dialogue.opening, dialogue.message
    signed = [reply for reply in dialogue.replies if reply.party]
    if (
        contact
        and contact.call
        and contact.answer
        and contact.called
        and contact.answerer
        and _differ((contact.call, contact.called), (contact.answer, contact.answerer))
    ):
        # One wrong number may be a slip of the tongue; the same number again is another train.
        is_slip = difference(contact.called, contact.answerer) == "train" and not any(
            r.party and r.party.train and is_surely(r.party, contact.answerer) for r in signed
        )
        is_slip &= (
            not contact.answer.first.speaker
            or not contact.answer.first.speaker[0].isalpha()
            or contact.answer.first.speaker in book.roles.get("driver", ())
        )
        yield _other(
            book,
            "readback-mismatch" if is_slip else "wrong-party",
            (contact.call, contact.called),
            (contact.answer, contact.answerer),
            dialogue.listener,
        )
        return
    if message is None or dialogue.form.is_emergency:
        return
    due = [(message, party) for party in dialogue.addressees if party.train or party.surname or party.station]
    known = dialogue.contact
    if known and dialogue.partner and known.answer and dialogue.partner is known.answerer:
        due += [(known.answer, dialogue.partner)]
    for reply in signed:
        assert reply.party
        alike = [
            (turn, party)
            for turn, party in due
            if side_of(party.role) in (None, side_of(reply.party.role or party.role))
        ]
        differing = [(turn, party) for turn, party in alike if _differ((turn, party), (reply.turn, reply.party))]
        if differing and not any(is_surely(party, reply.party) for _, party in alike):
            yield _other(
                book, "wrong-party", differing[0], (reply.turn, reply.party), reply.turn.role or dialogue.listener
            )


def _differ(due: tuple[Turn, Party], came: tuple[Turn, Party]) -> bool:
    """A garbled name is too uncertain to tell two parties apart."""
    first, second = due[1], came[1]
    kind = difference(first, second)
    if kind == "train":
        return not any(party.train and is_torn(turn, party.train) for turn, party in (due, came))
    names = (
        [*first.station, *second.station]
        if kind == "station"
        else [party.surname for party in (first, second) if party.surname]
    )
    is_garbled = any((token.is_garble and not grammar(token).is_in_dictionary) or token.is_guessed for token in names)
    return (
        kind is not None
        and not is_garbled
        and (all(party.role for party in (first, second)) or not any(token.is_garble for token in names))
    )


def _other(book: Phrasebook, code: str, due: tuple[Turn, Party], came: tuple[Turn, Party], role: str) -> Fault:
    (asked, ours), (turn, theirs) = due, came
    clearings: list[Rewording]
    if difference(ours, theirs) == "train" and ours.train and theirs.train:
        expected, heard, tokens = str(ours.train.value), str(theirs.train.value), theirs.train.tokens
        clearings = [
            *as_if(book, turn, theirs.train, asked, ours.train),
            *as_if(book, asked, ours.train, turn, theirs.train),
        ]
    else:
        is_station = difference(ours, theirs) == "station"
        said, tokens = (
            party.station if is_station else list(filter(None, [party.surname])) for party in (ours, theirs)
        )
        expected, heard = asked.quote(said), turn.quote(tokens)
        clearings = [
            way
            for one, own, words in ((turn, tokens, expected), (asked, said, heard))
            for way in reworded(one, one.tokens.index(own[0]), one.tokens.index(own[-1]) + 1, words)
        ]
    return Fault(code, turn, role, expected, heard, tokens, clearings, source="")
