"""Ties each claim to what it is about: a colour to its signal, a pressure to its main, «до» to its landmark."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate, pairwise

from radiocheck.forms.lexicon import SIGNAL_NAME, Lexicon
from radiocheck.language.sounds import stem
from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import NAME, NUMBER, Claim
from radiocheck.meaning.senses import grammar, is_finite, is_governed

_ENDS = frozenset(["course.from", "course.to"])
_HAS_COURSE = frozenset(["track", NUMBER, NAME, "place", "line-part", "yard"])
_BETWEEN = frozenset(["track.line", "track-kind", "way", "occupancy", "parity", "line-part", "plain"])
_EVENTS = frozenset(["train-kind", "heading", "meeting", "authority", "initiative"])
_LANDMARKS = frozenset(["place", "signal-kind", "signal", SIGNAL_NAME, "track.points", "train-kind", "closure"])
_MOVES = ("motion", "passage", "travel", "direction")
_LONGEST_OBJECT, _FURTHEST_SUBJECT = 3, 7
BEYOND = ("за", "дальше")


def subject_key(claim: Claim) -> str:
    if claim.family == SIGNAL_NAME:
        return f"{SIGNAL_NAME}.{min(claim.digits, default=claim.value)}"
    return stem(str(claim.value)) if claim.family == NAME else str(claim.value)


def bind(lexicon: Lexicon, tokens: Sequence[Token], claims: Sequence[Claim], cues: Sequence[Claim]) -> list[Claim]:
    """The claims in order, with their subjects. One that is said of two subjects becomes two."""
    claims = [*claims, *_beyond(lexicon, tokens, cues)]
    clauses = list(accumulate(bool(token.after_break) for token in tokens))
    groups: dict[frozenset[str], list[Claim]] = {}
    for claim in claims:
        quantity = None if claim.concept else lexicon.quantities.get(claim.family)
        about = claim.concept.set.about if claim.concept else quantity.about if quantity else None
        if about and not (claim.is_weak and claim.family == "lamp"):
            groups.setdefault(about, []).append(claim)
    copies = []
    for about, predicates in groups.items():
        # A colour and an open or closed state compete for the same signals.
        rivals = [c for c in claims if c in predicates or (SIGNAL_NAME in about and c.family in ("aspect", "openness"))]
        subjects = [
            claim for claim in claims if claim.is_among(about) and claim not in rivals and not claim.is_identity
        ]
        for claim, bound in _pair(tokens, clauses, rivals, subjects) if subjects else ():
            if claim in predicates:
                claim.about, *others = _subjects(tokens, bound)
                copies += [replace(claim, about=other) for other in others]
    claims.sort(key=lambda claim: claim.first)
    everything = sorted((*cues, *claims), key=lambda claim: claim.first)
    for place, claim in enumerate(everything):
        if claim.family in _HAS_COURSE:
            claim.about |= _course(everything[max(0, place - 3) : place], claim)
        elif claim.family == "relation":
            _relate(lexicon, claim, everything[place + 1 : place + 1 + _LONGEST_OBJECT], tokens, claims)
    for claim, landmark in pairwise(everything):
        if (
            claim.tokens[0].word == "на"
            and landmark.family == "place"
            and not grammar(landmark.tokens[0]).grammemes.isdisjoint(("loct", "loc2"))
        ):
            claim.concept, claim.about = lexicon.concepts["relation.upon"], frozenset([subject_key(landmark)])
            claim.family, claim.value, claim.facts = "relation", claim.concept.id, claim.concept.facts
    kept = [claim for claim in claims if claim.kind != "relation" or (claim.family == "relation" and claim.about)]
    copies += _precedence(lexicon, kept)
    if all(any(end in claim.about for claim in kept) for end in _ENDS):
        # A move from one place to another both takes and puts.
        kept = [claim for claim in kept if claim.family != "placing"]
    return sorted((*kept, *copies), key=lambda claim: claim.first) if copies else kept


def _beyond(lexicon: Lexicon, tokens: Sequence[Token], cues: Sequence[Claim]) -> Iterator[Claim]:
    """«Дальше» is a filler, except before a landmark: «дальше моста»."""
    for cue in cues:
        if cue.tokens[0].word == "дальше" and cue.last < len(tokens) and not tokens[cue.last].after_break:
            word = grammar(tokens[cue.last])
            is_landmark = not word.is_in_dictionary or not word.grammemes.isdisjoint(("gent", "Geox", "Fixd"))
            if is_landmark and word.word_class != "verb":
                concept = lexicon.concepts["relation.past"]
                yield Claim("relation", concept.id, cue.first, cue.last, cue.tokens, concept, concept.facts)


def _pair(
    tokens: Sequence[Token], clauses: Sequence[int], predicates: Sequence[Claim], subjects: Sequence[Claim]
) -> Iterator[tuple[Claim, Sequence[Claim]]]:
    """A claim takes the free subjects before it; failing that those after it, which are then no longer free."""
    floor = 0
    for place, claim in enumerate(predicates):
        ceiling = predicates[place + 1].first if predicates[place + 1 :] else len(tokens)
        before = [subject for subject in subjects if floor <= subject.first < claim.first]
        near = [subject for subject in before if clauses[subject.first] == clauses[claim.first]]
        reach = min(ceiling, claim.last + _FURTHEST_SUBJECT)
        after = [subject for subject in subjects if claim.first < subject.first < reach]
        after = [subject for subject in after if clauses[subject.first] == clauses[claim.first] or not before]
        is_attribute = bool(after) and _is_attribute(tokens, claim, after[0])
        if is_attribute or (near and after and _is_object(tokens, claim, near[-1], after[0], ceiling)):
            near = []
        if near or (before and not after):
            floor = claim.last
            yield claim, _linked(tokens, before[::-1])[::-1]
        elif after:
            bound = _linked(tokens, after)
            floor = bound[-1].last
            yield claim, bound


def _is_attribute(tokens: Sequence[Token], state: Claim, after: Claim) -> bool:
    """«До закрытого М5» describes the signal that follows."""
    is_oblique = state.tokens[-1].word.endswith(("ого", "его", "ому", "ему", "ым", "им", "ом", "ем"))
    return is_oblique and after.first == state.last and is_governed(tokens, state.first)


def _is_object(tokens: Sequence[Token], action: Claim, before: Claim, after: Claim, ceiling: int) -> bool:
    """With no marks, «нет освещения включите прожектор» switches on what follows the verb."""
    is_loose = before.is_negated or action.first - before.last > 1 or is_governed(tokens, before.first)
    is_loose |= tokens[action.first - 1].word == "и"
    return (
        action.kind == "action"
        and is_loose
        and after.first == action.last
        and (after.last < ceiling or not tokens[ceiling:])
    )


def _linked(tokens: Sequence[Token], subjects: Sequence[Claim]) -> list[Claim]:
    """The first subject, and those that stand right beside it or are joined to it by «и»."""
    linked = [subjects[0]]
    for subject in subjects[1:]:
        earlier, later = sorted((linked[-1], subject), key=lambda claim: claim.first)
        between = [token.word for token in tokens[earlier.last : later.first]]
        if any(map(is_finite, tokens[earlier.last : later.first])):
            break
        if "и" not in between[:1] and (len(between) > 2 or earlier.family == later.family):
            break
        linked.append(subject)
    return linked


def _subjects(tokens: Sequence[Token], bound: Sequence[Claim]) -> list[frozenset[str]]:
    groups = [{subject_key(bound[0])}]
    for earlier, later in pairwise(bound):
        if tokens[earlier.last].word == "и":
            groups.append(set())
        groups[-1].add(subject_key(later))
    return [frozenset(group) for group in groups]


def _course(preceding: Sequence[Claim], claim: Claim) -> frozenset[str]:
    start = claim.first
    for earlier in reversed(preceding):
        if earlier.last < start:
            break
        if earlier.is_among(_ENDS):
            return earlier.facts & _ENDS
        # In «с нечётной 4» the number is of shoes, not of a track.
        if not earlier.is_among(_BETWEEN) or (earlier.family == "parity" and claim.family == NUMBER):
            break
        start = earlier.first
    return frozenset()


def _is_happening(claim: Claim) -> bool:
    """«До прибытия» is a time, but «до места работ» is a place."""
    return claim.kind == "action" and claim.value != "travel.work" and grammar(claim.tokens[-1]).word_class == "noun"


def _is_only_genitive(claim: Claim) -> bool:
    word = grammar(claim.tokens[0]).grammemes
    is_plain = "NOUN" in word or "nomn" not in word
    return {"gent", "sing"} <= word and is_plain and not claim.tokens[0].after_break


def _precedence(lexicon: Lexicon, claims: Sequence[Claim]) -> Iterator[Claim]:
    """To let a train pass is to go after it, and to have one behind is to go before it."""
    trains = [claim for claim in claims if claim.family == "train-kind" and not claim.is_negated]
    trains = trains or [claim for claim in claims if claim.family == "heading"]
    if len(trains) != 1 or any(subject_key(trains[0]) in claim.about for claim in claims):
        return
    for claim in claims:
        is_behind = claim.value == "order-in-line.behind" and claim.tokens[0].word == "за"
        is_ahead = claim.value == "travel.let-pass" and "accs" in grammar(trains[0].tokens[0]).grammemes
        is_ahead |= claim.value == "travel.wait" and "nomn" not in grammar(trains[0].tokens[0]).grammemes
        if claim.family == "order-in-line" and claim.last == trains[0].first and _is_only_genitive(trains[0]):
            # «Впереди электрички» places this train, and «впереди электричка» the other.
            is_behind = claim.value == "order-in-line.ahead"
            is_ahead = not is_behind
        if (is_ahead or (is_behind and not claim.is_turned)) and abs(claim.first - trains[0].first) < 4:
            concept = lexicon.concepts["relation.short-of" if is_behind or claim.is_turned else "relation.past"]
            about = frozenset([subject_key(trains[0])])
            yield Claim(
                "relation", concept.id, claim.first, claim.last, claim.tokens, concept, concept.facts, about=about
            )
            return


def _relate(
    lexicon: Lexicon, relation: Claim, following: Sequence[Claim], tokens: Sequence[Token], claims: Sequence[Claim]
) -> None:
    end = relation.last
    objects: list[Claim] = []
    word = grammar(tokens[relation.last]) if relation.last < len(tokens) else None
    is_pronoun = word is not None and {"NPRO", "3per"} <= word.grammemes and "Apro" not in word.grammemes
    if following[1:] and following[0].family == "switch" and following[0].first == end:
        # «До 45 стрелки».
        end, following = following[0].last, following[1:]
    for claim in () if is_pronoun else following:
        if (
            claim.first > end
            or is_finite(claim.tokens[-1])
            or claim.tokens[0].after_break
            or (claim.kind in ("cue", "relation", NUMBER) and claim.family not in (SIGNAL_NAME, "plain", "train"))
        ):
            break
        if (
            objects
            and claim.family not in (SIGNAL_NAME, NAME)
            and grammar(objects[-1].tokens[-1]).word_class == "noun"
            and not objects[-1].is_weak
        ):
            break
        end = claim.last
        objects += [claim] if claim.family != "plain" else []
    unknown = (
        [stem(tokens[relation.last].word)] if not objects and word and word.word_class in ("noun", "adjective") else []
    )
    if not objects and word and {"NPRO", "3per"} <= word.grammemes:
        # «Перед ним» is before what was last named.
        objects = [claim for claim in claims if claim.last <= relation.first and claim.is_among(_LANDMARKS)][-1:]
    named = [claim for claim in objects if not claim.is_weak] or objects
    relation.about = frozenset([*map(subject_key, named), *unknown])
    is_event = any(one.is_among(_EVENTS) or _is_happening(one) for one in objects[:1])
    if relation.value == "relation.past" and not is_event and _is_barred(relation, claims):
        _recast(lexicon, relation, "relation.short-of")
    elif (
        is_event
        and relation.tokens[0].word == "до"
        and any("motion.stop" in claim.facts and claim not in objects for claim in claims)
    ):
        # To stand until a train has passed is to move after it.
        _recast(lexicon, relation, "relation.past")


def _is_barred(relation: Claim, claims: Sequence[Claim]) -> bool:
    """«За сигнал не выезжайте» keeps the train short of it."""
    moves = [claim for claim in claims if claim.family in _MOVES]
    near = [move for move in moves if move.last == relation.first]
    near = near or [move for move in moves if 0 <= move.first - relation.last <= _LONGEST_OBJECT]
    return any(move.is_turned and move.turned_from != "motion.stop" for move in near[:1])


def _recast(lexicon: Lexicon, relation: Claim, concept: str) -> None:
    relation.concept = lexicon.concepts[concept]
    relation.value, relation.facts = concept, relation.concept.facts
