"""Who must name themselves or their addressee, and whether the right party replies."""

from collections.abc import Iterable, Iterator, Sequence

from rapidfuzz import fuzz

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.sides import difference, is_surely, side_of
from radiocheck.forms.render import UNKNOWN, plainest, show
from radiocheck.forms.schema import Part, Phrasebook
from radiocheck.language.rewording import Rewording
from radiocheck.language.sounds import sound, without_ending
from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import NAME, Claim
from radiocheck.meaning.comparison import agrees, look_alike
from radiocheck.meaning.parties import Party, is_same_name
from radiocheck.meaning.senses import grammar, is_governed
from radiocheck.meaning.turn import Act, Turn
from radiocheck.rules.clearings import as_if, reworded, spoken
from radiocheck.rules.fault import Fault
from radiocheck.rules.phrases import due_reply

_MISSING, _SHORTEST_WHOLE, _LONGEST_TORN_NAME = "missing-element", 4, 3
_UNLIKE, _SPELLED_APART, _SOUNDS_APART = 50, 42, 60
Named = tuple[Turn, Party]
"""A party, and the turn that names it."""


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

    if turn.first.evidence is not None and any(_has_spare_word(turn, party) for party in turn.parties if party.role):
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
        is_place = any(claim.last == index and claim.family == "line-part" for claim in turn.claims)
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
    # In heard talk it may be unclear which of two stations speaks, or that the one named is the speaker.
    others = (party for party in message.leading if party.surname and not is_surely(party, dialogue.partner))
    is_named |= message.first.evidence is not None and any(side_of(party.role) == "station" for party in others)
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


def wrong_party(book: Phrasebook, dialogue: Dialogue) -> Iterator[Fault]:
    contact = dialogue.opening
    if contact and contact.call and contact.answer and contact.called and contact.answerer:
        called, answerer = (contact.call, contact.called), (contact.answer, contact.answerer)
        if _differ(called, answerer):
            label = contact.answer.first.speaker
            is_other_label = bool(label) and label not in book.roles.get("driver", ()) and str(label)[0].isalpha()
            is_slip = not is_other_label and _is_slip(dialogue, contact.called, contact.answerer)
            code = "readback-mismatch" if is_slip else "wrong-party"
            yield _other(book, code, called, answerer, dialogue.listener)
            return
    if dialogue.message is None or dialogue.form.is_emergency:
        return
    due = _due_to_reply(dialogue, dialogue.message)
    for turn, signed in ((reply.turn, reply.party) for reply in dialogue.replies if reply.party):
        if dialogue.is_question and not signed.surname:
            # A bare number is the answer.
            continue
        if signed.train and any(agrees(claim, signed.train) for claim in _new_numbers(dialogue, signed)):
            continue
        alike = [one for one in due if side_of(one[1].role) in (None, side_of(signed.role or one[1].role))]
        differing = [one for one in alike if _differ(one, (turn, signed))]
        if (
            differing
            and not any(is_surely(party, signed) for _, party in alike)
            and not _may_be_turned(dialogue, signed)
        ):
            yield _other(book, "wrong-party", differing[0], (turn, signed), turn.role or dialogue.listener)


def _new_numbers(dialogue: Dialogue, signed: Party) -> Sequence[Claim]:
    """A message may give the driver another train number, which he then signs with."""
    known = dialogue.partner.surname if dialogue.partner else None
    is_same = known is not None and signed.surname is not None and is_same_name(known.word, signed.surname.word)
    return [claim for claim in dialogue.message.stated if claim.digits] if is_same and dialogue.message else ()


def _may_be_turned(dialogue: Dialogue, signed: Party) -> bool:
    """Nothing shows which of the two in contact gave the message, so either may reply."""
    message = dialogue.message
    if message is None or message.role or dialogue.sender:
        return False
    # «Машинист Лосев, тормоза опробованы» may name its speaker.
    is_self_named = dialogue.setting == "radio" and not (signed.role or message.is_command or dialogue.is_optional)
    sides = dialogue.contact.sides if dialogue.contact and not dialogue.opening else []
    return (is_self_named and any(party.surname for party in message.leading)) or any(
        is_surely(signed, side) for side in sides
    )


def _is_slip(dialogue: Dialogue, called: Party, answerer: Party) -> bool:
    """A number with one digit amiss is a slip of the tongue, unless the same party gives it again."""
    if difference(called, answerer) != "train" or not (called.train and answerer.train):
        return False
    is_repeated = any(one.party and one.party.train and is_surely(one.party, answerer) for one in dialogue.replies)
    return look_alike(called.train, answerer.train) and not is_repeated


def _due_to_reply(dialogue: Dialogue, message: Turn) -> list[Named]:
    """Those whom the message names, and whoever answered the call unless it names another train."""
    named = [party for party in dialogue.addressees if party.train or party.surname or party.station]
    due, contact, partner = [(message, party) for party in named], dialogue.contact, dialogue.partner
    if contact and contact.answer and partner and partner is contact.answerer:
        is_other_train = any(difference(party, partner) == "train" and not party.is_subject for party in named)
        due += [] if is_other_train else [(contact.answer, partner)]
    return due


def _differ(due: Named, came: Named) -> bool:
    """A garbled name tells two parties apart only if it is nothing like the other."""
    first, second = due[1], came[1]
    kind = difference(first, second)
    if kind is None or kind == "train":
        return bool(kind) and not any(party.train and turn.is_torn(party.train) for turn, party in (due, came))
    ours, theirs = (_names(party, kind) for party in (first, second))
    if not (first.role and second.role) and any(token.is_garble for token in (*ours, *theirs)):
        return False
    if kind == "surname" and not all(
        _is_like_name(turn, name[0]) for turn, name in ((due[0], ours), (came[0], theirs))
    ):
        return False
    our_sound, their_sound = (sound("".join(token.word for token in name)) for name in (ours, theirs))
    is_unlike = fuzz.partial_ratio(our_sound, their_sound) < _UNLIKE or _are_far_apart(ours, theirs)
    return is_unlike or not _is_doubtful([*ours, *theirs])


def _is_like_name(turn: Turn, token: Token) -> bool:
    """Any heard word beside a post is read as its surname, but shows no other party."""
    return turn.first.evidence is None or grammar(token).is_like_surname or turn.is_written_as_name(token)


def _are_far_apart(ours: Sequence[Token], theirs: Sequence[Token]) -> bool:
    """Two whole words that share few sounds are two names, even if neither is spelled right."""
    first, second = ("".join(token.word for token in name) for name in (ours, theirs))
    is_whole = min(len(first), len(second)) >= _SHORTEST_WHOLE and not any(t.is_guessed for t in (*ours, *theirs))
    is_spelled_apart = fuzz.ratio(without_ending(first), without_ending(second)) < _SPELLED_APART
    return is_whole and fuzz.ratio(sound(first), sound(second)) < (_SOUNDS_APART if is_spelled_apart else _UNLIKE)


def _names(party: Party, kind: str | None) -> Sequence[Token]:
    return party.station if kind == "station" else list(filter(None, [party.surname]))


def _is_doubtful(names: Sequence[Token]) -> bool:
    return any(name.is_guessed or (name.is_garble and not grammar(name).is_in_dictionary) for name in names)


def _other(book: Phrasebook, code: str, due: Named, came: Named, role: str) -> Fault:
    (asked, ours), (turn, theirs) = due, came
    clearings: list[Rewording]
    is_sure = True
    if difference(ours, theirs) == "train" and ours.train and theirs.train:
        expected, heard, tokens = str(ours.train.value), str(theirs.train.value), theirs.train.tokens
        clearings = [
            *as_if(book, turn, theirs.train, asked, ours.train),
            *as_if(book, asked, ours.train, turn, theirs.train),
        ]
    else:
        said, tokens = (_names(party, difference(ours, theirs)) for party in (ours, theirs))
        is_sure = not _is_doubtful([*said, *tokens]) or _are_far_apart(said, tokens)
        expected, heard = asked.quote(said), turn.quote(tokens)
        clearings = [
            way
            for one, own, words in ((turn, tokens, expected), (asked, said, heard))
            for way in reworded(one, one.tokens.index(own[0]), one.tokens.index(own[-1]) + 1, words)
        ]
    return Fault(code, turn, role, expected, heard, tokens, clearings, is_sure=is_sure, source="")
