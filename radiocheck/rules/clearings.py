"""Builds the wordings that would clear a fault."""

from collections.abc import Collection, Sequence

from radiocheck.forms.lexicon import SIGNAL_NAME
from radiocheck.forms.schema import Phrasebook
from radiocheck.language.morphology import inflect_like
from radiocheck.language.numbers import spell
from radiocheck.language.rewording import Rewording
from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import NUMBER, Claim
from radiocheck.meaning.leftovers import echo_of
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Turn

_LONGEST_GAP = 5


def reworded(turn: Turn, first: int, last: int, *wordings: str) -> list[Rewording]:
    """Each wording in place of these tokens. Of a turn in several utterances, the one where they begin."""
    if not turn.tokens:
        return [Rewording(turn.last, (), 0, 0, words) for words in wordings]
    utterance = turn.tokens[first if first < last else max(0, first - 1)].utterance
    own = [index for index, token in enumerate(turn.tokens) if token.utterance == utterance]
    tokens, end = turn.tokens[own[0] : own[-1] + 1], min(last, own[-1] + 1)
    return [
        Rewording(turn.speech[utterance], tokens, first - own[0], end - own[0], words)
        for words in dict.fromkeys(wordings)
    ]


def whole(turn: Turn, *wordings: str) -> list[Rewording]:
    return reworded(turn, 0, len(turn.tokens), *wordings)


def gap(turn: Turn, before: int | None, after: int | None, taken: Collection[int]) -> tuple[int, int]:
    """The free tokens that follow one token, or failing that come before another."""
    if before is not None or after is None:
        first = last = (
            len(turn.tokens) if before is None and after is None and taken else 0 if before is None else before + 1
        )
        while last < min(len(turn.tokens), first + _LONGEST_GAP) and last not in taken:
            last += 1
        return first, last
    first = after
    while first > max(0, after - _LONGEST_GAP) and first - 1 not in taken:
        first -= 1
    return first, after


def spoken(book: Phrasebook, turn: Turn, tokens: Sequence[Token]) -> str:
    """These words as they are said, and well spelled where they were guessed."""

    def say(token: Token) -> str:
        if token.word.isdecimal():
            return spell(int(token.word)) if len(token.word) < 7 else token.word
        written = turn.speech[token.utterance].text[token.start : token.end].lower()
        is_short = (len(written) <= 4 and token.word in ("км", "кмч")) or len(token.word) == 1
        return book.lexicon.spoken.get(token.word, token.word) if is_short or token.is_guessed else written

    return " ".join(map(say, tokens))


def as_if(book: Phrasebook, turn: Turn, claim: Claim, other_turn: Turn, other: Claim) -> list[Rewording]:
    """The turn with the other side's claim in place of its own, in its own grammar."""
    words, own = spoken(book, other_turn, other.tokens), claim.tokens[-1]
    if claim.family == other.family == SIGNAL_NAME and claim.digits == other.digits:
        letters = other.tokens[: -1 if other.digits else None]
        return reworded(
            turn,
            claim.first,
            claim.last - bool(claim.digits),
            spoken(book, other_turn, letters),
            other_turn.quote(letters),
        )
    if claim.kind == NUMBER and other.tokens[-1].number is not None and "time" not in (claim.family, other.family):
        number = int(min(other.digits, key=len, default="0"))
        first = claim.last - 1 if claim.family == SIGNAL_NAME else claim.first
        return with_number(
            turn, first, claim.last, number, *([words] if other.family != SIGNAL_NAME and number > 20 else [])
        )
    ours, theirs = _with_ban(turn, claim), _with_ban(other_turn, other)
    if len(ours) > len(claim.tokens) or len(theirs) > len(other.tokens):
        return reworded(turn, ours.start, ours.stop, spoken(book, other_turn, [other_turn.tokens[i] for i in theirs]))
    if claim.concept and len(other.tokens) == 1 and own.number is None:
        return reworded(turn, claim.first, claim.last, inflect_like(other.tokens[0].word, own.word), words)
    return _traded(book, turn, range(claim.first, claim.last), other_turn, other.tokens)


def with_lost_denial(book: Phrasebook, turn: Turn, claim: Claim, other: Claim) -> list[Rewording]:
    """The other side denies in other words, and a recogniser easily drops a «не» or a «без» from these."""
    denials = ("не", "нет", "без")
    is_lone = any(t.word in denials for t in other.tokens) and not any(t.word in denials for t in claim.tokens)
    if not (is_lone and claim.concept):
        return []
    denial = "без" if grammar(claim.tokens[0]).word_class == "noun" else "не"
    return reworded(turn, claim.first, claim.last, f"{denial} {spoken(book, turn, claim.tokens)}")


def _traded(book: Phrasebook, turn: Turn, span: range, other_turn: Turn, others: Sequence[Token]) -> list[Rewording]:
    """The turn with the other side's words in this span. Words that both share would only blur the test."""
    first, last = span.start, span.stop
    while last - first > 1 < len(others) and turn.words[first] == others[0].word:
        first, others = first + 1, others[1:]
    while last - first > 1 < len(others) and turn.words[last - 1] == others[-1].word:
        last, others = last - 1, others[:-1]
    return reworded(turn, first, last, spoken(book, other_turn, others))


def _with_ban(turn: Turn, claim: Claim) -> range:
    """The claim's tokens, and the «запрещаю» that turns it."""
    bans = [
        one for one in turn.claims if one.value == "leave.forbidden" and abs(one.first - claim.first) <= _LONGEST_GAP
    ]
    both = [claim, *bans[:1]] if claim.is_turned else [claim]
    return range(min(one.first for one in both), max(one.last for one in both))


def with_number(turn: Turn, first: int, last: int, number: int, *more: str) -> list[Rewording]:
    """Digits are weighed against digits: a recogniser favours them over words, whatever was said."""
    own = turn.tokens[last - 1]
    if own.word.isdecimal() or number > 999_999:
        return reworded(turn, first, last, str(number))
    return [way._replace(number=number) for way in reworded(turn, first, last, spell(number, own.inflection), *more)]


def anchors(source: Turn, target: Turn, pairs: list[tuple[Claim, Claim]]) -> dict[int, range]:
    """For each token of one turn that the other repeats, where it does."""
    found = {
        index: range(theirs.first, theirs.last)
        for ours, theirs in pairs
        if ours.kind != "relation"
        for index in range(ours.first, ours.last)
    }
    for index, token in enumerate(source.tokens):
        if (
            index not in found
            and len(token.word) > 1
            and (index in source.content)
            and (echo := echo_of(token, target)) is not None
        ):
            found[index] = range(echo, echo + 1)
    return found


def placed(book: Phrasebook, source: Turn, claim: Claim, target: Turn, twins: dict[int, range]) -> list[Rewording]:
    """The target with the claim's words where its neighbours came back."""
    before = max((index for index in twins if index < claim.first), default=None)
    after = min((index for index in twins if index >= claim.last), default=None)
    taken = {place for places in twins.values() for place in places} | {
        i for party in target.parties if party.role for i in range(party.first, party.last)
    }
    taken |= {index for cue in target.cues if cue.family == "cue" for index in range(cue.first, cue.last)}
    first = max(claim.first - 3, 0 if before is None else before + 1)
    last = min(
        claim.last + 3,
        len(source.tokens) if after is None else after,
        *(p.first for p in source.parties if p.first >= claim.last),
    )
    wordings = spoken(book, source, source.tokens[first:last]), spoken(book, source, claim.tokens)
    places = [gap(target, twins[before][-1], None, taken)] if before is not None else []
    places += [gap(target, None, twins[after][0], taken)] if after is not None else []
    return [
        way
        for place in dict.fromkeys(places or [(0, len(target.tokens))])
        for way in reworded(target, *place, *wordings)
    ]
