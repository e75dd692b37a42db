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
from radiocheck.meaning.claims import NAME, NUMBER, Claim
from radiocheck.meaning.comparison import superseded
from radiocheck.meaning.conditions import mark_conditions
from radiocheck.meaning.negation import apply_negations, negated_words
from radiocheck.meaning.parties import Parties, Party
from radiocheck.meaning.quantities import UNHEARD_LETTER, Numbers, signal_names
from radiocheck.meaning.senses import concepts_in, grammar, keys_of
from radiocheck.meaning.turn import Turn

_CORRECTION_REACH, _REASON_REACH = 8, 6
_BARELY_GUESSED = 0.8
_NAMED = frozenset(["line-part", "place.platform", "place.post-box"])
_NEVER_NAMES = ("cue", "link", "plain", SIGNAL_NAME)
_LIGHTS = frozenset(["aspect", "openness"])
_TOWARDS = ("сторона", "направление")
_FORMERLY = frozenset(["с", "со", "после", "был", "была", "было"])
_ABILITY = frozenset(["мочь", "смочь", "удаться", "удаваться", "получаться", "успеть", "успевать"])
_GOING = frozenset(["иду", "пойду", "схожу"])
_CIRCUMSTANCE = frozenset(["после", "до", "перед", "для", "под", "при", "по", "от"])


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
    cues, dropped = [claim for claim in found if claim.kind == "cue"], _dropped_for_another(tokens)
    claims = [c for c in found if c.kind != "cue" and not _is_withdrawn(tokens, c) and c.first not in dropped]
    quiet = _covered(parties) | _covered([claim for claim in found if claim.kind in ("cue", "relation")])
    content = [
        i for i, token in enumerate(tokens) if i not in quiet and (claim_at[i] or grammar(token).word_class != "small")
    ]
    claims = bind(lexicon, tokens, claims, cues)
    mark_conditions(tokens, claims)
    _mark_due(tokens, claims, cues, parties)
    claims = _corrected(tokens, claims, cues, restarts)
    claims += [
        replace(party.train, is_identity=not (party.is_subject or party.is_oblique)) for party in parties if party.train
    ]
    known = _covered(found) | dropped
    unknown = [index for index in content if index not in known and not _is_unit(book, keys[index])]
    light = [cue.first for cue in cues if cue.family == "plain"]
    is_command = any(_commands(tokens[index]) for index in (*content, *light) if index not in named)
    turn = Turn(speech, tokens, keys, claims, cues, parties, content, unknown, is_command, restarts)
    turn.act = act_of(turn)
    return turn


def _covered(spans: Sequence[Claim] | Sequence[Party]) -> set[int]:
    return {index for span in spans for index in range(span.first, span.last)}


def _is_withdrawn(tokens: Sequence[Token], claim: Claim) -> bool:
    """«Не на девятый» and «не осаживать, а протянуть» name what was said wrongly."""
    is_contrasted = any(token.word == "а" for token in tokens[claim.last : claim.last + 2])
    return claim.tokens[0].word == "не" and (
        (claim.kind == NUMBER and claim.is_negated) or (is_contrasted and claim.family != "bound")
    )


def _dropped_for_another(tokens: Sequence[Token]) -> set[int]:
    """The first half of «не на станции Яр, а на разъезде»."""
    dropped: set[int] = set()
    for first, (token, following) in enumerate(pairwise(tokens)):
        if token.word == "не" and len(following.word) <= 2 and "PREP" in grammar(following).grammemes:
            reach = range(first + 3, min(len(tokens), first + _REASON_REACH))
            dropped.update(range(first, next((index for index in reach if tokens[index].word == "а"), first)))
    return dropped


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
        if is_name and index not in taken and not _is_unit(book, keys_of(token)):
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


def _mark_due(
    tokens: Sequence[Token], claims: Sequence[Claim], cues: Sequence[Claim], parties: Sequence[Party]
) -> None:
    """A safety claim is due, unless it gives a reason, describes the past, or says where the called train is."""
    aside = {
        index
        for cue in cues
        if "cue.reason" in cue.facts
        for index in range(cue.last, _clause_end(tokens, cue.last, _REASON_REACH))
    }
    for claim in claims:
        if claim.first and tokens[claim.first - 1].word in _GOING and "INFN" in grammar(claim.tokens[0]).grammemes:
            # «Пойду открывать» is the speaker's own business.
            aside.add(claim.first)
        if claim.value == "shunting-case.riding":
            aside.update(range(claim.first, _clause_end(tokens, claim.first, _REASON_REACH)))
    for old, new in pairwise(claims):
        if old.value == new.value and new.is_negated and old.last == new.first:
            # «Назад не осаживайте» denies both words.
            aside.add(old.first)
        # In «зелёный сменился на жёлтый» and «с зелёного на жёлтый» only the second holds.
        is_former = old.first > 0 and tokens[old.first - 1].word in _FORMERLY and new.family == old.family
        if old.kind == "state" and (is_former or _has_changed(new)):
            aside.add(old.first)
        if _has_changed(old) and new.kind == "state" and [t.word for t in tokens[new.last : new.last + 1]] == ["на"]:
            aside.update([new.first] if new.first == old.last else ())
    for party in parties:
        words = [token.word for token in tokens[party.last : party.last + 3]]
        if party.train and words[::2] == ["на", "пути"] and not tokens[party.last].after_break:
            aside.add(party.last + 1)
    for claim in claims:
        if claim.concept:
            is_stressed = claim.concept.is_safety or (claim.kind == "action" and claim.is_negated)
            is_stressed &= not (
                claim.value == "motion.stop"
                and claim.tokens[0].word == "не"
                and "indc" in grammar(claim.tokens[-1]).grammemes
            )
            claim.is_due = is_stressed and (claim.kind != "action" or _is_asked(tokens, claim))
        claim.is_identity |= claim.kind == NUMBER and claim.is_negated
        claim.is_due &= not claim.is_identity and claim.first not in aside and not _is_wild_guess(claim)


def _has_changed(claim: Claim) -> bool:
    return claim.value == "travel.change" and "past" in grammar(claim.tokens[0]).grammemes


def _is_wild_guess(claim: Claim) -> bool:
    """Garble can be made into a short word or a lone number by chance, and then shows nothing to have been said."""
    is_easy = claim.family == NUMBER or claim.kind == "action" or sum(len(token.word) for token in claim.tokens) < 6
    return claim.likeness < (1 if is_easy else _BARELY_GUESSED)


def _clause_end(tokens: Sequence[Token], first: int, reach: int) -> int:
    last = min(len(tokens), first + reach)
    return next((index for index in range(first + 1, last) if tokens[index].after_break), last)


def _is_asked(tokens: Sequence[Token], action: Claim) -> bool:
    """«Остановитесь» and «с остановкой» ask for a stop; «стоит» and «после остановки» only speak of one."""
    around = tokens[max(0, action.first - 1) : action.last + 1]
    if any(grammar(token).lemma in _ABILITY for token in around) and action.is_turned:
        return False
    if any(token.word == "будут" for token in around):
        return False
    for word in map(grammar, action.tokens):
        if word.word_class == "verb":
            return not word.grammemes.isdisjoint(("impr", "INFN", "2per")) or {"1per", "plur"} <= word.grammemes
    return not action.first or tokens[action.first - 1].word not in _CIRCUMSTANCE


def _corrected(
    tokens: Sequence[Token], claims: list[Claim], cues: Sequence[Claim], restarts: Collection[int]
) -> list[Claim]:
    """The last version counts: «не более 40, отставить, не более 60»."""
    marks = [
        (cue.first, cue.last + _CORRECTION_REACH)
        for cue in cues
        if not cue.facts.isdisjoint(("cue.correction", "cue.no"))
    ]
    spent: set[Claim] = set()
    for start, end in sorted((*marks, *((start, len(tokens)) for start in restarts))):
        earlier, later = (
            [c for c in claims if c.first < start],
            [c for c in claims if start <= c.first < end and c not in spent],
        )
        last_number = next((claim for claim in reversed(earlier) if claim.kind == NUMBER), None)
        for old, new in superseded(earlier, later):
            if old.kind == NUMBER and old.family != new.family and old is not last_number and start not in restarts:
                continue
            spent.add(new)
            claims.remove(old)
            new.about, new.is_due = new.about or old.about, new.is_due or old.is_due
            new.family = old.family if new.family == NUMBER and old.family != SIGNAL_NAME else new.family
    return claims
