"""Finds the lexicon's concepts in a run of words."""

from collections.abc import Iterator, Mapping, Sequence
from collections.abc import Set as AbstractSet
from functools import lru_cache

from radiocheck.forms.lexicon import Lexicon, Wording, loose_key
from radiocheck.language.morphology import Analysis, analyse
from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import Claim

_NEAR, _FAR = 2, 1000
_NUMERAL = Analysis((), ("",), "number", frozenset(), is_in_dictionary=True, is_like_surname=False)


def grammar(token: Token) -> Analysis:
    return analyse(token.word) if token.number is None else _NUMERAL


def is_preposition(token: Token) -> bool:
    word = grammar(token)
    return word.word_class == "small" and "PREP" in word.grammemes


def is_governed(tokens: Sequence[Token], index: int) -> bool:
    """A preposition stands before this word, or before its adjectives."""
    is_locative = not grammar(tokens[index]).grammemes.isdisjoint(("loct", "loc2")) or tokens[index].number is not None
    while index and not tokens[index].after_break:
        index -= 1
        word = grammar(tokens[index])
        if tokens[index].inflection.ordinal and tokens[index].word.endswith("ом") and not is_locative:
            # In «на пятом вагонов нет» the number has no noun.
            return False
        if word.word_class != "number" and word.grammemes.isdisjoint(("ADJF", "PRTF")):
            return is_preposition(tokens[index])
    return False


def is_verb(token: Token) -> bool:
    return grammar(token).word_class == "verb"


def is_finite(token: Token) -> bool:
    word = grammar(token)
    return word.word_class == "verb" and "VERB" in word.grammemes


def keys_of(token: Token) -> tuple[str, ...]:
    """What a word of the lexicon or of a template must equal to stand for this token."""
    if token.number is None:
        return word_keys(token.word)
    return () if token.inflection.ordinal else (f"#{token.number}",)


@lru_cache(maxsize=50_000)
def word_keys(word: str) -> tuple[str, ...]:
    if word[0] == "#":
        return (word,)
    return (*analyse(word).bases, loose_key(word)) if len(word) > 3 else analyse(word).bases


@lru_cache(maxsize=50_000)
def starting_with(lexicon: Lexicon, keys: tuple[str, ...]) -> list[Wording]:
    """The longest first."""
    found = dict.fromkeys(wording for key in keys for wording in lexicon.by_first_word.get(key, ()))
    # Козлов and Баранов are no insults.
    is_name = bool(keys) and keys[0][0] != "#" and analyse(keys[0]).is_like_surname
    fitting = (
        w
        for w in found
        if w.words[0] == keys[0] or not (w.matching == "form" or (is_name and w.concept.startswith("manner.")))
    )
    return sorted(fitting, key=lambda wording: -len(wording.words))


def _stands(wording: Wording, keys: Sequence[tuple[str, ...]], first: int) -> bool:
    words = wording.words
    if first + len(words) > len(keys):
        return False
    for offset in range(1, len(words)):
        word, own = words[offset], keys[first + offset]
        if wording.matching == "form" and own[:1] != (word,):
            return False
        if word not in own and not (wording.matching == "stem" and loose_key(word) in own):
            return False
    return True


def _wordings_in(lexicon: Lexicon, tokens: Sequence[Token], keys: Sequence[tuple[str, ...]]) -> list[list[Wording]]:
    def is_unbroken(wording: Wording, first: int) -> bool:
        # «Внимание, все» has a comma of its own; «нет, вагонов» is no «нет вагонов».
        inner = tokens[first + 1 : first + len(wording.words)]
        return (
            len(wording.words) > 2
            or not inner[0].after_break
            or lexicon.concepts[wording.concept].set.kind in ("cue", "state")
        )

    return [
        [
            w
            for w in starting_with(lexicon, own)
            if len(w.words) == 1 or (_stands(w, keys, first) and is_unbroken(w, first))
        ]
        for first, own in enumerate(keys)
    ]


def concepts_in(
    lexicon: Lexicon, tokens: Sequence[Token], keys: Sequence[tuple[str, ...]], topic: AbstractSet[str]
) -> Iterator[Claim]:
    """Left to right, the longest wording. `topic` is what the turn before was about."""
    standing = _wordings_in(lexicon, tokens, keys)
    own: dict[str, list[int]] = {}
    if any(wording.context for wordings in standing for wording in wordings):
        for place, wordings in enumerate(standing):
            for concept in (lexicon.concepts[w.concept] for w in _longest(wordings)):
                for name in (*concept.facts, concept.set.name):
                    own.setdefault(name, []).append(place)
    first = 0
    while first < len(tokens):
        fitting = [w for w in standing[first] if not w.context or w.context in own or w.context in topic]
        if not fitting:
            first += 1
            continue
        best = fitting[0]
        if len(fitting) > 1:
            best = max(fitting, key=lambda w: _rank(lexicon, w, _nearness(lexicon, w, own, first), keys[first]))
        concept, last = lexicon.concepts[best.concept], first + len(best.words)
        # A wording that is listed twice, or is also a slot's option, has both senses.
        twins = [
            w.concept
            for w in fitting
            if w is not best
            and w.context == best.context
            and (w.words == best.words or (not w.place and len(w.words) == len(best.words)))
        ]
        facts = concept.facts.union(twins) if twins else concept.facts
        yield Claim(concept.set.name, concept.id, first, last, tokens[first:last], concept, facts)
        first = last


def _longest(wordings: Sequence[Wording]) -> list[Wording]:
    """Of those that need no context."""
    free = [wording for wording in wordings if not wording.context]
    return [wording for wording in free if len(wording.words) == len(free[0].words)]


def _nearness(lexicon: Lexicon, wording: Wording, own: Mapping[str, Sequence[int]], place: int) -> float:
    """How close the talk comes to what this sense is said of. «Поднимаю токоприёмник, скорость 60» raises no speed."""
    names = [wording.context] if wording.context else lexicon.concepts[wording.concept].set.about
    gap = min((abs(other - place) for name in names for other in own.get(name, ())), default=_FAR)
    if wording.context:
        return 1 / (1 + gap)
    return 1 / (1.5 + gap) if gap <= _NEAR else 0


def _rank(lexicon: Lexicon, wording: Wording, context: float, keys: Sequence[str]) -> tuple[float, ...]:
    """Longer, then with its context nearer, then the more exact form, then anything before a mere link."""
    exactness = -keys.index(wording.words[0]) if wording.words[0] in keys else -len(keys)
    return (
        len(wording.words),
        context,
        wording.matching != "stem" or bool(wording.place),
        exactness,
        lexicon.concepts[wording.concept].set.name not in ("link", "plain") and wording.concept != "cue.hedge",
    )
