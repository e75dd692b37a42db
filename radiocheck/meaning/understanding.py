"""Reads a run of words into parties, cues and claims."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from dataclasses import replace
from itertools import pairwise

from radiocheck.core.events import Speech
from radiocheck.forms.lexicon import SIGNAL_NAME
from radiocheck.forms.schema import Phrasebook
from radiocheck.language.tokens import SENTENCE, Token
from radiocheck.meaning.acts import act_of
from radiocheck.meaning.binding import bind
from radiocheck.meaning.changes import without_former
from radiocheck.meaning.claims import NAME, NUMBER, Claim
from radiocheck.meaning.clauses import mark_grounds
from radiocheck.meaning.conditions import mark_conditions
from radiocheck.meaning.corrections import corrected, dropped_for_another, is_withdrawn
from radiocheck.meaning.negation import apply_negations, negated_words
from radiocheck.meaning.parties import Parties, Party
from radiocheck.meaning.quantities import UNHEARD_LETTER, Numbers, is_amount, signal_names
from radiocheck.meaning.senses import concepts_in, grammar, keys_of
from radiocheck.meaning.stress import mark_due
from radiocheck.meaning.turn import Turn

_NAMED = frozenset(["line-part", "place.platform", "place.post-box"])
_NEVER_NAMES = ("cue", "link", "plain", SIGNAL_NAME)
_LIGHTS = frozenset(["aspect", "openness"])
_TOWARDS = ("сторона", "направление")


def understand(
    book: Phrasebook,
    speech: Mapping[int, Speech],
    tokens: Sequence[Token],
    topic: AbstractSet[str] = frozenset(),
    met: Collection[str] = (),
    restarts: Sequence[int] = (),
) -> Turn:
    """`topic` is what the turn before was about and `met` the surnames so far. At a restart a new version begins."""
    lexicon = book.lexicon
    signals = list(signal_names(book, tokens))
    keys = [keys_of(token) for token in tokens]
    for signal in signals:
        keys[signal.first : signal.last] = [()] * (signal.last - signal.first)
    found = [*signals, *concepts_in(lexicon, tokens, keys, topic)]
    found += negated_words(lexicon, tokens, _covered(found))
    claim_at: list[Claim | None] = [None] * len(tokens)
    for claim in found:
        claim_at[claim.first : claim.last] = [claim] * (claim.last - claim.first)
    numbers = Numbers(book, tokens, keys, claim_at)
    is_cased = not all(one.text.islower() or one.text.isupper() for one in speech.values())
    has_capitals = is_cased and any(t.after_break or (t.is_capitalised and t is not tokens[0]) for t in tokens)
    parties = Parties(book, tokens, claim_at, numbers, met, has_capitals).read()
    named = _covered(parties)
    names = list(_names(book, tokens, claim_at, named, has_capitals))
    named |= _covered(names)
    found = [claim for claim in found if claim.first not in named]
    found = sorted((*found, *names, *numbers.read(named)), key=lambda claim: claim.first)
    _name_signals(book, found)
    apply_negations(lexicon, tokens, found)
    cues, dropped = [claim for claim in found if claim.kind == "cue"], dropped_for_another(tokens)
    claims = [c for c in found if c.kind != "cue" and not is_withdrawn(tokens, c) and c.first not in dropped]
    quiet = _covered(parties) | _covered([claim for claim in found if claim.kind in ("cue", "relation")])
    content = [
        i for i, token in enumerate(tokens) if i not in quiet and (claim_at[i] or grammar(token).word_class != "small")
    ]
    claims = bind(lexicon, tokens, claims, cues)
    mark_conditions(tokens, claims)
    mark_due(tokens, claims, cues, parties)
    claims = corrected(tokens, without_former(tokens, claims), cues, restarts)
    claims += [
        replace(party.train, is_identity=not (party.is_subject or party.is_oblique)) for party in parties if party.train
    ]
    known = _covered(found) | dropped
    unknown = [index for index in content if index not in known and not _is_unit(book, keys[index])]
    light = [cue.first for cue in cues if cue.family == "plain"]
    is_command = any(_commands(tokens[index]) for index in (*content, *light) if index not in named)
    turn = Turn(speech, tokens, keys, claims, cues, parties, content, unknown, is_command, restarts)
    mark_grounds(turn.clauses, turn.stated, turn.words)
    turn.act = act_of(turn)
    return turn


def _covered(spans: Sequence[Claim] | Sequence[Party]) -> set[int]:
    return {index for span in spans for index in range(span.first, span.last)}


def _is_unit(book: Phrasebook, keys: Sequence[str]) -> bool:
    return not book.lexicon.units.isdisjoint(keys)


def _commands(token: Token) -> bool:
    word = grammar(token)
    return (
        word.word_class == "verb" and word.is_in_dictionary and ("excl" in word.grammemes or "2per" in word.grammemes)
    )


def _names(
    book: Phrasebook,
    tokens: Sequence[Token],
    claim_at: Sequence[Claim | None],
    taken: AbstractSet[int],
    has_capitals: bool,
) -> Iterator[Claim]:
    """A name has a capital, or follows «станция» or «перегон», or follows a preposition and is no common word."""
    room = 0
    for index, token in enumerate(tokens):
        claim, word = claim_at[index], grammar(token)
        before = claim_at[index - 1] if index and not token.after_break else None
        room = 0 if token.after_break else room
        if before and (before.is_among(_NAMED) or grammar(before.tokens[0]).lemma in _TOWARDS):
            room = 2 if "line-part.stretch" in before.facts else 1
        is_nominal = word.word_class in ("noun", "adjective") or not word.is_in_dictionary
        if has_capitals and not token.is_garble:
            is_opening = not index or token.after_break == SENTENCE
            # A station may bear any word's name.
            is_free = claim is None or bool(room and claim.last == index + 1 and claim.family not in _NEVER_NAMES)
            is_name = token.is_capitalised and not is_opening and word.word_class != "number" and is_free
        else:
            is_placed = (
                before is not None
                and before.kind == "relation"
                and ("Geox" in word.grammemes or not (word.is_in_dictionary or token.is_garble))
            )
            is_name = not claim and is_nominal and len(token.word) > 2 and bool(room or is_placed)
        if is_name and index not in taken and not _is_unit(book, keys_of(token)) and not is_amount(book, token):
            yield Claim(NAME, book.lexicon.nearest_name(token.word), index, index + 1, [token])
        room = max(0, room - 1) if is_name else 0


def _name_signals(book: Phrasebook, claims: Sequence[Claim]) -> None:
    """A bare number before a colour is a signal whose letter was not said or not heard."""
    for claim, following in pairwise(claims):
        is_cardinal = (
            claim.family == NUMBER and not claim.tokens[-1].inflection.ordinal and not claim.tokens[-1].word.isdecimal()
        )
        if is_cardinal and following.family in _LIGHTS and following.first == claim.last:
            local = [
                name
                for name in book.signal_names
                if name.lstrip("".join(book.words["signal-letters"]).upper()) == str(claim.value)
            ]
            claim.family, claim.value = SIGNAL_NAME, local[0] if len(local) == 1 else f"{UNHEARD_LETTER}{claim.value}"
