"""Whether the party that answers or reads back is the one that was addressed."""

from collections.abc import Iterator, Sequence

from rapidfuzz import fuzz

from radiocheck.dialogue.exchange import Dialogue
from radiocheck.dialogue.sides import difference, is_surely, side_of
from radiocheck.forms.schema import Phrasebook
from radiocheck.language.rewording import Rewording
from radiocheck.language.sounds import sound, without_ending
from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import Claim
from radiocheck.meaning.comparison import agrees, look_alike
from radiocheck.meaning.parties import Party, is_same_name
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Turn
from radiocheck.rules.clearings import as_if, reworded
from radiocheck.rules.fault import Fault

_SHORTEST_WHOLE = 4
_UNLIKE, _SPELLED_APART, _SOUNDS_APART = 50, 42, 60
Named = tuple[Turn, Party]
"""A party, and the turn that names it."""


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
    """Among garble, any word beside a post is read as its surname, but shows no other party."""
    is_clean = not any(one.is_garble or one.is_guessed for one in turn.tokens)
    return is_clean or grammar(token).is_like_surname or turn.is_written_as_name(token)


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
