"""Compares a message with its read-back, claim by claim."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations, pairwise

from radiocheck.forms.lexicon import SIGNAL_NAME
from radiocheck.meaning.binding import BEYOND, subject_key
from radiocheck.meaning.claims import NAME, NUMBER, Claim
from radiocheck.meaning.conditions import is_holding_back
from radiocheck.meaning.parties import is_same_name, is_same_train
from radiocheck.meaning.polarity import is_by_others, reversals
from radiocheck.meaning.quantities import UNHEARD_LETTER
from radiocheck.meaning.senses import grammar

Pair = tuple[Claim, Claim]
_Test = Callable[[Claim, Claim], bool]
_CLAUSE, _MOST_PAIRED = 4, 16
_WELLNESS = frozenset(["wellness.well", "wellness.amiss"])
_SOUND = "condition.sound-state"
_GOINGS = frozenset(["travel.repair", "placing.take", "securing.unsecure", "validity.lifted", "progress.cease"]) | {
    "leave.forbidden",
    "passage.depart",
    "trouble-end.quenched",
    "boarding.set-down",
    "loading.unload",
    "coupling.uncouple",
    "filling.drain",
    "power.off",
    "climbing.descend",
}
"""After these a thing is no longer there."""
_KINDRED = ({SIGNAL_NAME, "track"}, {"duration", "interval"})
"""An exit signal bears its track's number, and to leave in ten minutes is to stand for ten."""
_HOLDS = frozenset(["motion.stop", "relation", "openness.closed", "meeting", "boarding", "place", "travel.let-pass"])
_MENDINGS = frozenset(["travel.repair", "trouble-end.quenched"])
_ONE_DEED = ({"placing.take", "coupling.couple"}, {"placing.leave-behind", "coupling.uncouple"})
"""To take wagons is to couple them, though either verb also has other uses."""


@dataclass
class Comparison:
    returned: list[Pair] = field(default_factory=list)
    """A claim of the message, and the one that repeats it."""
    differing: list[Pair] = field(default_factory=list)
    missing: list[Claim] = field(default_factory=list)
    added: list[Claim] = field(default_factory=list)
    """The reply's claims that answer nothing."""

    @property
    def answered(self) -> list[Pair]:
        return [*self.returned, *self.differing]


def compare(said: Sequence[Claim], back: Sequence[Claim]) -> Comparison:
    result = Comparison()
    _compare_numbers([c for c in said if c.kind == NUMBER], [c for c in back if c.kind == NUMBER], result)
    _compare_concepts(said, [c for c in back if c.kind != NUMBER], result)
    _find_swaps(result)
    _find_second_values(said, back, result)
    answered = {theirs for _, theirs in result.answered}
    result.added = [claim for claim in back if claim not in answered and not any(agrees(ours, claim) for ours in said)]
    return result


def _are_rivals(first: Claim, second: Claim) -> bool:
    """Two values of one kind, as «первый» and «второй» are even where only one has its noun."""
    if first.kind == second.kind == NUMBER and NUMBER in (first.family, second.family):
        is_alike = first.tokens[-1].inflection.ordinal == second.tokens[-1].inflection.ordinal
    elif first.kind == second.kind == "action":
        is_one_deed = {first.value, second.value} in _ONE_DEED
        is_vague = any(one.is_weak and one.family != "placing" for one in (first, second))
        return first.is_ground == second.is_ground and not is_vague and (is_one_deed or not agrees(first, second))
    else:
        is_alike = first.family == second.family and first.kind != "relation"
        is_alike &= first.family != NAME or (bool(first.about) and first.about == second.about)
    is_plain = not any(one.is_identity or (one.is_weak and one.kind != "state") for one in (first, second))
    return is_alike and is_plain and first.first != second.first and not agrees(first, second)


def _find_swaps(result: Comparison) -> None:
    """«Первый свободен, второй занят» and «первый занят, второй свободен» hold the same claims, paired otherwise."""
    # Where a value is said twice, its place shows nothing.
    times = Counter(said.value for said, _ in result.returned)
    pairs = sorted((pair for pair in result.returned if times[pair[0].value] == 1), key=lambda pair: pair[0].first)
    pairs = pairs[:_MOST_PAIRED]
    rivals = [(a, b) for a, b in combinations(pairs, 2) if _are_rivals(a[0], b[0]) and _are_rivals(a[1], b[1])]
    for (a1, a2), (b1, b2) in combinations(rivals, 2):
        is_open = len({a1, a2, b1, b2}.intersection(result.returned)) == 4 and not _are_rivals(a1[0], b1[0])
        is_paired = is_open and _are_two_clauses((a1[0], b1[0]), (a2[0], b2[0]))
        if is_paired and _are_two_clauses((a1[1], b2[1]), (a2[1], b1[1])):
            result.returned = [pair for pair in result.returned if pair not in (b1, b2)]
            result.differing += [(b1[0], b2[1]), (b2[0], b1[1])]


def _are_two_clauses(first: Pair, second: Pair) -> bool:
    """The claims of each pair stand close together, and the two pairs do not overlap."""
    (a, b), (c, d) = sorted(sorted(claim.first for claim in pair) for pair in (first, second))
    return b < c and max(b - a, d - c) <= _CLAUSE


def _find_second_values(said: Sequence[Claim], back: Sequence[Claim], result: Comparison) -> None:
    """In «скорость 25, скорость 80» the right value is not the last word on it."""
    for ours, theirs in tuple(result.returned):
        if ours.kind == NUMBER and ours.is_due and ours.family == theirs.family not in (NUMBER, SIGNAL_NAME):
            later = (one for one in back if one.family == ours.family and 0 < one.first - theirs.last <= 2)
            other = next((one for one in later if one.about == theirs.about and one.is_due), None)
            is_answer = any(other is one for _, one in result.answered)
            if other and not is_answer and not any(agrees(one, other) for one in said):
                result.returned.remove((ours, theirs))
                result.differing.append((ours, other))


def superseded(earlier: Sequence[Claim], later: Sequence[Claim]) -> list[Pair]:
    """Each earlier claim that a later one takes back. The latest are the first to go."""
    differing = [
        (old, new)
        for old, new in compare(earlier[::-1], later).differing
        if new.family != NUMBER or not any(agrees(one, new) for one in earlier)
    ]
    return [(old, new) for old, new in differing if not _are_apart(old, new) and not (old.is_weak or new.is_weak)]


def agrees(said: Claim, back: Claim) -> bool:
    """Whether the second claim repeats the first, whatever each is about."""
    if said.concept and back.concept:
        if said.is_conditional and back.is_conditional and is_holding_back(said) != is_holding_back(back):
            held, other = (said, back) if is_holding_back(said) else (back, said)
            is_same = (held.turned_from or held.value) == other.value or held.value == other.value
            return is_same or ("motion.stop" in held.facts and "motion.move" in other.facts)
        if not {"condition", "heat"}.isdisjoint((said.family, back.family)) and said.facts & back.facts & _WELLNESS:
            return True
        if said.is_negated == back.is_negated and said.value == back.value:
            return said.kind != "relation" or _share_subject(said, back)
        if said.is_negated and back.is_negated:
            return said.value in back.concept.facts or back.value in said.concept.facts or bool(said.facts & back.facts)
        if said.is_negated:
            return not said.facts.isdisjoint(back.facts)
        if {said.value, back.value} in _ONE_DEED:
            return not back.is_negated
        return said.value in back.facts or (
            not back.is_negated and back.value in said.facts and not said.concept.is_exact
        )
    if said.concept or back.concept:
        return False
    if NAME in (said.family, back.family):
        return said.family == back.family and is_same_name(str(said.value), str(back.value))
    if said.family == back.family == SIGNAL_NAME:
        ours, theirs = (str(claim.value).rstrip("0123456789") for claim in (said, back))
        return said.digits == back.digits and (ours == theirs or UNHEARD_LETTER in (ours, theirs))
    return (
        is_same_train(said, back) if "train" in (said.family, back.family) else not said.digits.isdisjoint(back.digits)
    )


def conflicts(said: Claim, back: Claim) -> bool:
    """Whether two concepts or two names exclude each other."""
    if not (said.concept and back.concept):
        return said.family == back.family and not agrees(said, back)
    if said.is_negated != back.is_negated and not (said.is_conditional and back.is_conditional):
        denied, stated = (said, back) if said.is_negated else (back, said)
        if denied.value in stated.facts:
            return True
    if said.kind == "relation":
        return said.value != back.value and _share_subject(said, back)
    if agrees(said, back) or agrees(back, said):
        return False
    if _is_crowd_denied(said, back):
        return True
    if said.value == "motion.stop" and back.value == "pace-change.slower":
        return said.is_due and not (said.is_turned or back.is_turned)
    ours, theirs = ({fact.partition(".")[0] for fact in a.facts - b.facts} for a, b in ((said, back), (back, said)))
    shared = ours & theirs
    # What two concepts merely imply clashes only in a set that one of them belongs to, or in a state.
    is_own_set = any(c.concept and c.concept.set.is_exclusive and c.family in shared for c in (said, back))
    return is_own_set or "motion" in shared or ("wellness" in shared and _SOUND in said.facts | back.facts)


def _is_crowd_denied(said: Claim, back: Claim) -> bool:
    """People on the track come back as «свободно»."""
    return said.family == "people" and not said.is_negated and back.value == "occupancy.clear" and not back.is_turned


def is_foretold(claim: Claim) -> bool:
    """It is what somebody else than the listener is going to do."""
    word = grammar(claim.tokens[-1]).grammemes
    return "futr" in word and word.isdisjoint(("2per", "impr", "PRTS"))


def is_fulfilled(claim: Claim) -> bool:
    word = grammar(claim.tokens[-1]).grammemes
    return "1per" not in word and not word.isdisjoint(("PRTS", "ADJS"))


def _share_subject(first: Claim, second: Claim) -> bool:
    return not first.about.isdisjoint(second.about)


def _are_apart(first: Claim, second: Claim) -> bool:
    return bool(first.about and second.about) and not _share_subject(first, second)


def _is_bound_by_chance(said: Claim, back: Claim, message: Sequence[Claim], reply: Sequence[Claim]) -> bool:
    """Each turn names both subjects and has one state for them, so word order alone chose whose it is."""
    keys = [{subject_key(claim) for claim in turn} for turn in (message, reply)]
    is_sole = all(sum(one.family == said.family for one in turn) == 1 for turn in (message, reply))
    is_general = said.about <= {"signal.light"}
    return is_sole and not back.about.isdisjoint(keys[0]) and (is_general or not said.about.isdisjoint(keys[1]))


def _is_crossed(said: Claim, back: Claim, message: Sequence[Claim], reply: Sequence[Claim]) -> bool:
    """They are about one thing, and whatever agrees with either is about another."""
    return (
        _share_subject(said, back)
        and all(_are_apart(said, other) for other in reply if agrees(said, other))
        and all(_are_apart(other, back) for other in message if other.kind == back.kind and agrees(other, back))
    )


def _compare_concepts(message: Sequence[Claim], back: Sequence[Claim], result: Comparison) -> None:
    said = [claim for claim in message if claim.kind != NUMBER]
    # A claim that only refines one of the message is still new to the rest of its own set.
    echoes = {t for t in back for ours in said if agrees(ours, t) and (ours.value == t.value or t.value in ours.facts)}
    echoes |= {t for t in back for ours in said if {ours.value, t.value} in _ONE_DEED and agrees(ours, t)}
    refinements = {t for t in back for ours in said if agrees(ours, t) and not ours.is_weak}
    # What repeats only a reason, or something awaited, can still contradict the order itself.
    firm = {t for t in echoes if any(agrees(ours, t) and not _is_beside(ours, t) for ours in said)}
    for ours in said:
        if bounded := next((theirs for theirs in back if _is_bounded_alike(ours, theirs, said, back)), None):
            result.returned.append((ours, bounded))
            continue
        agreeing = [theirs for theirs in back if agrees(ours, theirs)]
        rivals = (
            [t for t in back if _share_subject(ours, t) and conflicts(ours, t) and _is_crossed(ours, t, said, back)]
            if ours.about
            else []
        )
        rivals = rivals or [theirs for theirs in back if theirs not in echoes and _is_undone(ours, theirs)]
        is_firm = (ours.is_due or ours.kind == "state") and ours.family != "aspect"
        if is_firm and not (rivals or agreeing or ours.is_ground):
            families = ("motion", "passage") if ours.family == "motion" else (ours.family,)
            rivals = [t for t in back if t in echoes - firm and t.family in families and conflicts(ours, t)]
            rivals = [theirs for theirs in rivals if not _are_apart(ours, theirs)]
        if not rivals and not any(theirs.value == ours.value or ours.value in theirs.facts for theirs in agreeing):
            rivals = [
                theirs
                for theirs in back
                if theirs not in echoes
                and (theirs not in refinements or (theirs.family == ours.family and not _are_apart(ours, theirs)))
                and (not agreeing or theirs.family == ours.family)
                and conflicts(ours, theirs)
                and (ours.is_due or not _are_apart(ours, theirs) or _is_bound_by_chance(ours, theirs, said, back))
            ]
        rivals = [
            theirs
            for theirs in rivals
            if _can_differ(ours, theirs) and not _is_said_otherwise(ours, theirs, message, back)
        ]
        rivals = rivals or ([] if agreeing else _refusals(ours, said, back))
        rivals = rivals or [theirs for theirs in reversals(ours, said, back) if not _are_apart(ours, theirs)]
        if rivals:
            result.differing.append((ours, max(rivals, key=lambda t: (t.family == ours.family, not t.is_weak))))
        elif agreeing and not _is_left_out(ours, agreeing, said, back):
            result.returned.append((ours, min(agreeing, key=lambda t: (_are_apart(ours, t), t.value != ours.value))))
        else:
            result.missing.append(ours)


def _refusals(said: Claim, message: Sequence[Claim], reply: Sequence[Claim]) -> list[Claim]:
    """«Следуйте дальше» comes back as «стою», with nothing in either turn to stop at or wait for."""
    is_order = not grammar(said.tokens[-1]).grammemes.isdisjoint(("impr", "INFN", "NOUN")) and not said.is_ground
    if said.value != "motion.move" or not is_order or said.is_conditional or said.is_awaited:
        return []
    if any(one.is_among(_HOLDS) for one in message) or any(one.kind == "relation" for one in reply):
        return []
    return [one for one in reply if one.value == "motion.stop" and "1per" in grammar(one.tokens[-1]).grammemes]


def _is_beside(said: Claim, back: Claim) -> bool:
    return said.is_ground or (said.is_awaited and not back.is_awaited)


def _is_undone(said: Claim, back: Claim) -> bool:
    """The very verb that was forbidden comes back with no «не», whatever else agrees."""
    if said.kind != "action" or not said.is_turned or back.is_turned or back.is_conditional:
        return False
    verbs = {grammar(token).lemma for token in said.tokens}
    return grammar(back.tokens[-1]).lemma in verbs and conflicts(said, back)


def _can_differ(said: Claim, back: Claim) -> bool:
    """A general word contradicts nothing, except as the answer to a prohibition or within its own set."""
    if said.is_awaited != back.is_awaited and (said.is_turned or back.is_turned or not said.is_due):
        return False
    if said.is_negated != back.is_negated and said.value == back.value:
        return True
    if said.kind == "relation" and (said.is_weak or back.is_weak):
        return said.tokens[0].word in ("перед", "не")
    if said.kind == "thing" and (said.is_weak or back.is_weak):
        return _is_crowd_denied(said, back)
    if _is_lack_of_another(said, back) or _is_lack_of_another(back, said):
        return False
    if said.family == back.family and is_fulfilled(said) and is_foretold(back) and not back.is_turned:
        # «Дверь открыта» is answered by «закроем».
        return False
    if said.kind == "action" and (_have_other_subjects(said, back) or _is_remedy(said, back)):
        return False
    if said.family == back.family != "motion":
        return True
    if said.kind == "action" and "motion" not in (said.family, back.family) and not (_is_told(said) and _is_told(back)):
        # «Ушёл» and «зажатый» only imply a move and a stop, and of different things.
        return False
    return said.is_due if back.is_weak else not said.is_weak


def _have_other_subjects(said: Claim, back: Claim) -> bool:
    """«Вспомогательный подойдёт» and «ждём» do not clash, whichever comes first."""
    if is_by_others(said) and (said.family != back.family or is_foretold(said)):
        return "1per" in grammar(back.tokens[-1]).grammemes and said.family != "motion" and not said.is_due
    is_personal = not grammar(said.tokens[-1]).grammemes.isdisjoint(("impr", "1per", "2per"))
    return is_personal and is_by_others(back) and (said.family != back.family or said.family in ("motion", "travel"))


def _is_told(action: Claim) -> bool:
    word = grammar(action.tokens[-1])
    return word.word_class != "adjective" or "PRTS" in word.grammemes


def _is_lack_of_another(lack: Claim, state: Claim) -> bool:
    """«Песка нет» is a fault, but «пострадавших нет» agrees with «всё в порядке»."""
    is_lack = lack.kind == "thing" and lack.is_negated and "presence.absent" in lack.facts
    return (
        is_lack and state.kind != "thing" and state.family != "presence" and lack.value not in state.about | state.facts
    )


def _is_remedy(said: Claim, back: Claim) -> bool:
    """«Компрессор не включился» is answered by «включаю»."""
    word, answer = grammar(said.tokens[-1]), grammar(back.tokens[-1]).grammemes
    has_failed = said.is_turned and "indc" in word.grammemes and word.lemma.endswith("ся")
    return has_failed and word.grammemes.isdisjoint(("1per", "2per")) and "1per" in answer


def _is_said_otherwise(said: Claim, back: Claim, message: Sequence[Claim], reply: Sequence[Claim]) -> bool:
    """«Нет освещения» is «не горит освещение»: the side that names the thing denies it by another word."""
    if "condition" in (said.family, back.family) and "trouble" in (said.family, back.family):
        # All may be well once the trouble has been looked into.
        well = message if said.family == "condition" else reply
        is_checked = any(claim.value == "travel.inspect" for claim in well)
        return is_checked or any(claim.is_among(_MENDINGS) and not claim.is_turned for claim in (*message, *reply))
    if said.value == "motion.stop" and back.value == "motion.move" and not said.is_turned:
        # Whoever names a speed expects a move, before the stop or after it.
        return any(claim.family == "speed" and claim.is_due for claim in message)
    if _is_crowd_denied(said, back) and any(claim.kind == "action" and claim.is_turned for claim in reply):
        # «Никого не выпускаю».
        return True
    if said.family != back.family and any(_is_gone(*side) for side in ((said, message), (back, reply))):
        return True
    if said.kind != "thing" or said.is_negated == back.is_negated:
        return False
    denied, others = (said, reply) if said.is_negated else (back, message)
    is_lacking = any(one.value in denied.facts and (denied.value in one.about or not one.about) for one in others)
    # A helper engine that has left is on its way.
    goings = _GOINGS - {"passage.depart"} if denied.family == "traction" else _GOINGS
    return is_lacking or any(other.is_negated or other.is_among(goings) for other in others)


def _is_gone(claim: Claim, turn: Sequence[Claim]) -> bool:
    """«Машину убрали» no longer makes the crossing occupied."""
    is_hindrance = claim.family in ("obstacle", "trouble", "people") and not claim.is_turned
    return is_hindrance and any(one.is_among(_GOINGS) and _is_done(one) for one in turn)


def _is_done(action: Claim) -> bool:
    return not action.is_turned and "past" in grammar(action.tokens[-1]).grammemes


def _is_bounded_alike(said: Claim, back: Claim, message: Sequence[Claim], reply: Sequence[Claim]) -> bool:
    """«Дальше моста не пойдёте» is «идём до моста»."""
    if said.is_turned == back.is_turned:
        return False
    (ban, banning), (move, moving) = sorted(((said, message), (back, reply)), key=lambda side: not side[0].is_turned)
    bars, ends = ([one for one in turn if one.value == "relation.short-of"] for turn in (banning, moving))
    is_shared = any(_share_subject(bar, end) for bar in bars if bar.tokens[0].word in BEYOND for end in ends)
    return is_shared and "motion.stop" in ban.facts and "motion.move" in move.facts


def _is_left_out(said: Claim, agreeing: Sequence[Claim], message: Sequence[Claim], reply: Sequence[Claim]) -> bool:
    """Its value comes back only for another subject, which had that value too."""
    is_named = any(str(claim.value) in said.about for claim in reply)
    twins = [other for other in message if other is not said and other.family == said.family]
    return (
        said.kind == "state"
        and not is_named
        and all(_are_apart(said, t) and any(_share_subject(o, t) for o in twins) for t in agreeing)
    )


def _compare_numbers(said: Sequence[Claim], back: Sequence[Claim], result: Comparison) -> None:
    """Each pass takes the pairs that it is surer of than the next."""
    left = [
        ours
        for place, ours in enumerate(said)
        if ours.family != NUMBER or not any(agrees(one, ours) and one.about >= ours.about for one in said[:place])
    ]
    free = list(back)

    def is_alike(ours: Claim, theirs: Claim) -> bool:
        families = {ours.family, theirs.family}
        return len(families) == 1 or (NUMBER in families and _share_subject(ours, theirs))

    def could_answer(ours: Claim, theirs: Claim) -> bool:
        families = {ours.family, theirs.family}
        if "train" in families:
            return NUMBER in families and not ours.is_identity and len(str(ours.value)) > 2 and look_alike(ours, theirs)
        return NUMBER in families or families in _KINDRED

    def differ(ours: Claim, theirs: Claim) -> bool:
        if any(claim.family == NUMBER and claim.likeness < 1 for claim in (ours, theirs)):
            return False
        if theirs.is_identity or agrees(ours, theirs) or bool(ours.digits) != bool(theirs.digits):
            return False
        return not ours.is_identity or look_alike(ours, theirs)

    def take(pairs: list[Pair], test: _Test, among: Sequence[Claim] = free) -> None:
        for ours in tuple(left):
            theirs = next((theirs for theirs in among if test(ours, theirs)), None)
            if theirs:
                pairs.append((ours, theirs))
                left.remove(ours)
                free[:] = [claim for claim in free if claim is not theirs]

    def is_displaced(ours: Claim, theirs: Claim) -> bool:
        """«На 5 нельзя, пойдёте на 7» comes back as «на 5»."""
        is_open = ours.is_due and not ours.is_ground and not any(agrees(ours, one) for one in back)
        sources = [one for one in said if agrees(one, theirs)]
        is_placed = bool(ours.about) and ours.about == theirs.about and is_alike(ours, theirs)
        return (
            is_open and is_placed and bool(sources) and all(one.is_ground for one in sources) and differ(ours, theirs)
        )

    def is_exchanged(ours: Claim, theirs: Claim) -> bool:
        """«Вторую секцию отключите, идите на первой» comes back with the two numbers in each other's places."""
        if not (ours.family == theirs.family != NUMBER and ours.about == theirs.about and differ(ours, theirs)):
            return False
        twins = [[one for one in turn if agrees(one, claim)] for turn, claim in ((said, theirs), (back, ours))]
        places = {(one.family, one.about) for found in twins for one in found}
        return all(twins) and len(places) == 1 and twins[0][0].family == NUMBER and twins[0][0].about > ours.about

    for whole, parts in _run_together(said, back):
        result.returned.append((whole, parts[0]))
        left[:], free[:] = [c for c in left if c is not whole], [c for c in free if c not in parts]
    for whole, parts in _run_together(back, said):
        result.returned += [(part, whole) for part in parts]
        left[:], free[:] = [c for c in left if c not in parts], [c for c in free if c is not whole]
    take(result.differing, is_displaced)
    take(result.differing, is_exchanged)
    take(result.returned, lambda a, b: is_alike(a, b) and a.about == b.about and agrees(a, b))
    take(result.differing, lambda a, b: is_alike(a, b) and differ(a, b) and _is_crossed(a, b, said, back))
    take(result.returned, lambda a, b: a.family == b.family and agrees(a, b))
    take(result.returned, lambda a, b: NUMBER in (a.family, b.family) and agrees(a, b))
    take(result.differing, lambda a, b: a.family == b.family and differ(a, b) and not _repeats(b, result.returned))
    take(result.returned, agrees)
    take(result.differing, lambda a, b: could_answer(a, b) and differ(a, b) and not any(agrees(one, b) for one in said))
    take(result.returned, lambda a, b: (a.family == b.family or could_answer(a, b)) and agrees(a, b), back)
    for ours in left:
        # A value that was said twice has one fate.
        twin = next(
            (theirs for other, theirs in result.differing if other.family == ours.family and agrees(other, ours)), None
        )
        if twin:
            result.differing.append((ours, twin))
        else:
            result.missing.append(ours)


def _run_together(wholes: Sequence[Claim], pieces: Sequence[Claim]) -> Iterator[tuple[Claim, Pair]]:
    """A number that the other side has in two pieces, as when «часов» was garbled in «десять часов сорок»."""
    for first, second in pairwise(pieces):
        is_close = 0 <= second.first - first.last <= 1 and not first.tokens[-1].inflection.ordinal
        for whole in wholes if is_close else ():
            is_open = not any(agrees(whole, one) for one in pieces) and not any(agrees(one, first) for one in wholes)
            if is_open and len(digits := f"{first.value}{second.value}") > 2 and digits in whole.digits:
                yield whole, (first, second)


def _repeats(claim: Claim, returned: Sequence[Pair]) -> bool:
    """It only says a second time what has come back."""
    return any(
        theirs.family == claim.family and theirs.about == claim.about and agrees(theirs, claim)
        for _, theirs in returned
    )


def look_alike(first: Claim, second: Claim) -> bool:
    """One digit differs, two have changed places, or a teen has become a ten."""
    ours, theirs = str(first.value), str(second.value)
    is_teen = any(a[-2:-1] == "1" and b == f"{a[:-2]}{a[-1]}0" for a, b in ((ours, theirs), (theirs, ours)))
    is_near = is_teen or sorted(ours) == sorted(theirs) or sum(map(str.__ne__, ours, theirs)) == 1
    return len(ours) == len(theirs) and is_near
