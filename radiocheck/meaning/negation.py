"""Finds what each «не», «без», «нет» and «запрещаю» denies."""

from collections.abc import Iterator, Sequence
from collections.abc import Set as AbstractSet
from itertools import takewhile

from radiocheck.forms.lexicon import Lexicon
from radiocheck.language.tokens import Token
from radiocheck.meaning.claims import Claim
from radiocheck.meaning.conditions import LEAVE
from radiocheck.meaning.senses import grammar, is_finite, is_governed, is_preposition, starting_with, word_keys

_ABSENT, _FORBIDDEN, _AUXILIARY = "presence.absent", "leave.forbidden", "link.auxiliary"
_NOT, _WITHOUT, _BAN, _NONE = "link.negation", "link.without", "link.ban", "cue.no"
DENIALS = frozenset([_NOT, _WITHOUT, _BAN, _NONE, _FORBIDDEN])
_AWAITED = LEAVE | {"travel.report", "travel.inspect", "signal.light", "papers"}
_REACH = 4


def negated_words(lexicon: Lexicon, tokens: Sequence[Token], taken: AbstractSet[int]) -> Iterator[Claim]:
    """«Немигающий»: an unlisted word that is «не» and a listed one."""
    for index, token in enumerate(tokens):
        if index not in taken and token.word.startswith("не") and len(token.word) > 6 and token.number is None:
            for wording in starting_with(lexicon, word_keys(token.word[2:])):
                concept = lexicon.concepts[wording.concept]
                if len(wording.words) == 1 and not wording.context and concept.set.kind in ("state", "action"):
                    claim = Claim(concept.set.name, concept.id, index, index + 1, [token], concept, concept.facts)
                    yield negate(lexicon, claim)
                    break


def negate(lexicon: Lexicon, claim: Claim) -> Claim:
    """A negated concept is its opposite where it has one and is general enough: «не свободен» is «занят»."""
    concept, claim.turned_from = claim.concept, claim.turned_from or str(claim.value)
    opposite = lexicon.concepts[concept.opposite] if concept and concept.opposite else None
    if concept and opposite and opposite.set is concept.set:
        claim.concept, claim.value, claim.facts = opposite, opposite.id, opposite.facts
    else:
        # A thing that is not there is as good as faulty, dark or switched off.
        opposite = opposite or (lexicon.concepts[_ABSENT] if claim.kind == "thing" else None)
        claim.is_negated, claim.facts = not claim.is_negated, opposite.facts if opposite else frozenset()
    return claim


def apply_negations(lexicon: Lexicon, tokens: Sequence[Token], claims: Sequence[Claim]) -> None:
    """`claims` are in order. A negated claim grows to take in the word that negates it."""
    for place, link in enumerate(claims):
        if link.facts.isdisjoint(DENIALS) and not _calls_off(link, claims[place + 1 : place + 2]):
            continue
        following = claims[place + 1 : place + 1 + _REACH]
        target = _target(tokens, link, claims[max(0, place - _REACH - 1) : place], following)
        if target and _WITHOUT in link.facts and target.is_among(_AWAITED) and _is_denied_near(claims, place):
            # «Без команды не трогайтесь» asks for a command.
            link.facts = frozenset()
            continue
        if target and target.value == "progress.begin":
            target = _begun(target, link, claims)
        if target:
            negate(lexicon, target)
            for twin in _joined_before(tokens, claims[:place], target) if target.last <= link.first else ():
                negate(lexicon, twin)
            for way in _way_before(link, claims[:place], target):
                negate(lexicon, way)
        if target and link.kind == "cue":
            target.first, target.last = min(target.first, link.first), max(target.last, link.last)
            target.tokens, link.facts = tokens[target.first : target.last], frozenset()


def _begun(beginning: Claim, link: Claim, claims: Sequence[Claim]) -> Claim:
    """«Посадку не начинайте» denies the boarding."""
    actions = (claim for claim in claims if claim.kind == "action" and not is_finite(claim.tokens[-1]))
    near = (one for one in actions if one.first == beginning.last or 0 <= link.first - one.last <= 1)
    return next(near, beginning)


def _calls_off(link: Claim, following: Sequence[Claim]) -> bool:
    """«Отставить остановку» has an object, and «отставить, остановка» has none."""
    if link.tokens[0].word != "отставить" or not following or following[0].kind != "action":
        return False
    word = grammar(following[0].tokens[0]).grammemes
    is_next = following[0].first == link.last and not following[0].tokens[0].after_break
    return is_next and "accs" in word and "nomn" not in word


def _is_denied_near(claims: Sequence[Claim], place: int) -> bool:
    near = claims[max(0, place - _REACH) : place + 2 * _REACH]
    return any(claim.tokens[0].word == "не" or not claim.facts.isdisjoint((_BAN, _FORBIDDEN)) for claim in near)


def _joined_before(tokens: Sequence[Token], preceding: Sequence[Claim], target: Claim) -> list[Claim]:
    """«Запаха и разлива нет» denies both."""
    is_joined = target.first > 1 and tokens[target.first - 1].word == "и" and _is_genitive(target)
    return [c for c in preceding if is_joined and c.last == target.first - 1 and c.kind == "thing" and _is_genitive(c)]


def _way_before(link: Claim, preceding: Sequence[Claim], target: Claim) -> list[Claim]:
    """«Назад не еду» denies the direction too."""
    ways = [claim for claim in preceding[-1:] if claim.family == "direction" and claim.last == link.first]
    is_move = target.turned_from == "motion.move" and not link.tokens[0].after_break
    return [way for way in ways if is_move and grammar(way.tokens[0]).word_class == "adverb"]


def _is_genitive(claim: Claim) -> bool:
    return claim.kind != "number" and "gent" in grammar(claim.tokens[0]).grammemes


def _parts_two_values(tokens: Sequence[Token], link: Claim) -> bool:
    """«С пятого, нет, с седьмого» is a correction, with or without its commas."""
    after = [token for token in tokens[link.last : link.last + 2] if not is_preposition(token)][:1]
    return link.first > 0 and bool(after) and all(one.number is not None for one in (tokens[link.first - 1], *after))


def _has_predicate(tokens: Sequence[Token], noun: Claim) -> bool:
    """«Тормоза в норме» and «тормоза держат» say something of the noun."""
    words = (grammar(token) for token in tokens[noun.last : noun.last + 1] if not token.after_break)
    return any(word.word_class != "noun" for word in words)


def _lacking(tokens: Sequence[Token], link: Claim, clause: Sequence[Claim], ahead: Claim | None) -> Claim | None:
    """What «нет» says that there is none of. `ahead` stands right after it."""
    if _parts_two_values(tokens, link):
        return None
    group = [claim for claim in clause if _is_genitive(claim) and not is_governed(tokens, claim.first)]
    between = range(group[0].last, link.first) if group else ()
    if any(grammar(tokens[i]).word_class in ("noun", "number") and not is_governed(tokens, i) for i in between):
        group = []
    if ahead and _is_genitive(ahead):
        is_denied_itself = any(token.word in ("не", "нет") for token in tokens[ahead.last : ahead.last + 1])
        is_subject = "nomn" in grammar(ahead.tokens[0]).grammemes and _has_predicate(tokens, ahead)
        if not group or not (is_denied_itself or (is_subject and not between)):
            return ahead
    # In «свободных путей нет» and «нагрева буксы нет» it is the first word that is denied.
    phrase = [claim for claim in group[:2] if claim is group[0] or claim.last == group[0].first]
    return next((c for c in phrase if c.kind == "state" or c.family == "trouble"), next(iter(phrase), None))


def _target(
    tokens: Sequence[Token], link: Claim, preceding: Sequence[Claim], following: Sequence[Claim]
) -> Claim | None:
    ahead, clause = _reached(tokens, following, link), _clause_before(tokens, preceding, link)
    free = [claim for claim in clause if not is_governed(tokens, claim.first)] or clause
    behind = next((claim for claim in free if _is_act(claim)), next(iter(free), None))
    is_next = ahead is not None and ahead.first == link.last
    if _WITHOUT in link.facts:
        return ahead
    if _NONE in link.facts:
        return _lacking(tokens, link, clause, ahead if is_next else None)
    if _NOT not in link.facts:
        is_object = (
            ahead and is_next and _is_act(ahead) and grammar(ahead.tokens[0]).grammemes.isdisjoint(("indc", "impr"))
        )
        if link.tokens[0].word == "нельзя" and ahead and not _is_act(ahead):
            ahead = None
        return ahead if is_object else behind or ahead
    is_until = any(token.word == "пока" for token in tokens[max(0, link.first - 3) : link.first])
    if is_until and ahead and {"3per", "futr"} <= grammar(ahead.tokens[0]).grammemes:
        return None
    verb = grammar(tokens[link.last]) if link.last < len(tokens) else None
    if (
        is_until
        and verb
        and not verb.grammemes.isdisjoint(("futr", "PRTS"))
        and any(claim.kind == "action" for claim in preceding)
    ):
        # «Стойте, пока не дам команду».
        return None
    # «Отцеплять не будем» and «рекуперацию не применять» end with a verb that says nothing itself.
    follower = following[0] if following and following[0].first == link.last else None
    is_light = (
        follower
        and (_AUXILIARY in follower.facts or follower.family == "plain")
        and grammar(follower.tokens[0]).word_class != "small"
    )
    if not (follower and is_light):
        return ahead
    rest = tokens[follower.last : follower.last + 1]
    if not ahead and any("INFN" in grammar(token).grammemes and not token.after_break for token in rest):
        return None
    if ahead and is_finite(ahead.tokens[0]) and grammar(follower.tokens[0]).word_class != "adverb":
        ahead = None
    if ahead and "3per" in grammar(follower.tokens[0]).grammemes and not (_is_act(ahead) or _is_genitive(ahead)):
        # «Не получится, встречный вышел».
        ahead = ahead if ahead.kind == "state" and ahead.family != "heading" else None
    if ahead and behind and grammar(ahead.tokens[0]).grammemes.isdisjoint(("accs", "gent", "INFN", "ablt", "PRTS")):
        # In «рекуперацию не применяйте подстанция отключена» the noun after the verb cannot be its object.
        ahead = None
    return behind if behind and not (ahead and (_is_act(ahead) or not _is_act(behind))) else ahead


def _is_act(claim: Claim) -> bool:
    return claim.kind == "action" or grammar(claim.tokens[0]).word_class == "verb"


def _reached(tokens: Sequence[Token], following: Sequence[Claim], link: Claim) -> Claim | None:
    end = link.last
    for claim in following:
        if claim.first > end or tokens[claim.first].after_break:
            return None
        if claim.kind not in ("cue", "relation"):
            return claim
        if _AUXILIARY not in claim.facts and claim.family != "plain":
            return None
        end = claim.last
    return None


def _clause_before(tokens: Sequence[Token], preceding: Sequence[Claim], link: Claim) -> list[Claim]:
    """What is stated earlier in the link's clause, the nearest first. A verb with a person ends another clause."""
    clause = takewhile(
        lambda claim: (
            not is_finite(claim.tokens[-1]) and not any(t.after_break for t in tokens[claim.last : link.first + 1])
        ),
        reversed(preceding),
    )
    return [claim for claim in clause if claim.kind in ("action", "state", "thing") and not claim.is_turned]
