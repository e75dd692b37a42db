"""Tells what a turn does."""

from radiocheck.meaning.claims import NAME, NUMBER, Claim
from radiocheck.meaning.ordering import is_order, orders
from radiocheck.meaning.parties import STATION_SIDE
from radiocheck.meaning.senses import grammar, is_finite
from radiocheck.meaning.turn import Act, Turn

REPLY_OPENERS = frozenset(["cue.understood", "cue.seeing", "cue.complying"])
URGENT = frozenset(["cue.attention-all", "cue.vigilance"])
WHEREABOUTS = frozenset(
    [NUMBER, NAME, "track", "km", "picket", "train", "signal-name", "track-kind", "way", "parity", "heading"]
) | {"travel.work"}
_OBJECTIONS = frozenset(["cue.wrong", "cue.no", "cue.correction"])
_ASKING = frozenset(["cue.question", "cue.when", "cue.enquiry"])
_INDEFINITE = frozenset(["нибудь", "то", "либо"])
_TRAVEL = frozenset(["motion", "travel", "passage"])
_LONGEST_INTRODUCTION = 4


def act_of(turn: Turn) -> Act:
    names, opening = turn.names, turn.opening
    if not turn.tokens:
        return Act.CHATTER if turn.first.intelligible else Act.UNINTELLIGIBLE
    if listening_cue(turn):
        return Act.ANSWER
    if _confirms_then_denies(turn):
        # In «Верно. Нет, никого» the «нет» answers a question.
        return Act.CONFIRMATION
    if not _OBJECTIONS.isdisjoint(opening) or _opens_with_denial(turn):
        return Act.REJECTION
    is_mere = not orders(turn) and (not is_substantial(turn) or len(turn.content) < 3)
    if "cue.again" in names and (is_mere or "cue.again" in opening):
        return Act.REPEAT_REQUEST
    if "cue.right" in opening and not is_substantial(turn):
        return Act.CONFIRMATION
    if not turn.content and not REPLY_OPENERS.isdisjoint(opening) and not _asks(turn):
        return Act.ACKNOWLEDGEMENT
    if not URGENT.isdisjoint(names):
        return Act.STATEMENT
    if _asks(turn):
        return Act.QUESTION
    if (turn.leading or "cue.calling" in names) and REPLY_OPENERS.isdisjoint(opening) and _only_locates(turn):
        return Act.CALL
    is_service = any(c.kind != "relation" and not (c.concept and c.concept.set.is_everyday) for c in turn.stated)
    return Act.STATEMENT if is_service and ("private.life" not in names or turn.parties) else Act.CHATTER


def listening_cue(turn: Turn) -> Claim | None:
    """«Слушаю», but not «грузовой не отвечает» or «будьте на связи»."""

    def is_said_of_self(cue: Claim) -> bool:
        if cue.first and (turn.words[cue.first - 1] == "не" or is_order(turn, cue.first - 1)):
            return cue.tokens[0].after_break > 0 and turn.words[cue.first - 1] != "не"
        is_own = "1per" in grammar(cue.tokens[0]).grammemes or cue.first - 1 in turn.naming
        return is_own or not any(is_order(turn, index) for index in turn.content if index < cue.first)

    return next((cue for cue in turn.cues if "cue.listening" in cue.facts and is_said_of_self(cue)), None)


def is_substantial(turn: Turn) -> bool:
    return any(claim.is_due for claim in turn.stated) or sum(not claim.is_weak for claim in turn.stated) > 1


def is_obscure(turn: Turn) -> bool:
    """So much of it is garble that it may have been any act."""
    return turn.act is Act.UNINTELLIGIBLE or 4 * sum(token.is_garble for token in turn.tokens) > len(turn.tokens)


def has_business(turn: Turn) -> bool:
    """Whether it holds anything that must come back, beside where somebody is."""
    return any(claim.is_due and not claim.is_among(WHEREABOUTS) for claim in turn.stated)


def is_introduction(turn: Turn) -> bool:
    """The speaker gives their name and at most where they are, as in answer to a call."""
    is_named = any(party.surname and party.role and not party.is_oblique for party in turn.parties)
    is_brief = len(turn.content) <= _LONGEST_INTRODUCTION and not _has_verb(turn)
    return is_named and is_brief and not has_business(turn) and turn.act is not Act.QUESTION


def offers_choice(turn: Turn) -> bool:
    """«15 или 50» and «с головы или с хвоста» ask, with or without a mark."""
    place = next((index for index, word in enumerate(turn.words) if word == "или"), None)
    before = {c.kind for c in turn.stated if place and place - 2 < c.last <= place}
    after = {c.kind for c in turn.stated if place and place < c.first <= place + 2}
    return not before.isdisjoint(after - {"relation"}) and not turn.is_command


def _has_verb(turn: Turn) -> bool:
    names = {claim.first for claim in turn.claims if claim.family == NAME}
    words = [grammar(turn.tokens[i]) for i in turn.content if i not in names and not turn.tokens[i].is_garble]
    return any(word.word_class == "verb" and word.is_in_dictionary for word in words)


def _confirms_then_denies(turn: Turn) -> bool:
    is_confirmed = any(cue.first == 0 and "cue.right" in cue.facts for cue in turn.cues)
    return is_confirmed and turn.opening & _OBJECTIONS == {"cue.no"} and not is_substantial(turn)


def _opens_with_denial(turn: Turn) -> bool:
    """«Не 45, а 25», «не М7, до М17»."""
    is_of_value = any(token.number is not None for token in turn.tokens[1:3]) and len(turn.words[1]) < 3
    has_other = sum(token.number is not None for token in turn.tokens) > 1
    return turn.words[0] == "не" and ("а" in turn.words[:6] or (is_of_value and has_other))


def _asks(turn: Turn) -> bool:
    if "cue.request" in turn.names and "traction.helper" not in turn.names:
        return True
    actions = [claim for claim in turn.stated if claim.is_due and claim.kind == "action"]
    if any("excl" in grammar(claim.tokens[-1]).grammemes for claim in actions):
        return False
    if orders(turn) and "?" not in turn.last.text:
        # «Проверьте, свободен ли путь».
        return False
    last = turn.tokens[-1]
    start = turn.tokens[0].start if len(turn.speech) == 1 else 0
    is_marked = "?" in turn.speech[last.utterance].text[start : last.end + 2]
    # A recogniser's question marks are guesses.
    if (is_marked and turn.first.evidence is None) or (turn.is_unmarked and _only_checks(turn, actions)):
        return True
    asking = [cue for cue in turn.cues if not cue.facts.isdisjoint(_ASKING) and cue.likeness == 1]
    asking = [cue for cue in asking if _INDEFINITE.isdisjoint(turn.words[cue.last : cue.last + 1])]
    if (is_marked or turn.is_unmarked) and any("cue.question" in cue.facts for cue in asking):
        return True
    if turn.is_unmarked and any("cue.when" in cue.facts and _is_last_clause(turn, cue) for cue in asking):
        return True
    is_open = is_marked or (turn.is_unmarked and not any(claim.is_due for claim in turn.stated))
    return any(cue.facts <= turn.opening and (is_open or "cue.enquiry" in cue.facts) for cue in asking)


def _is_last_clause(turn: Turn, when: Claim) -> bool:
    """«Нас когда отправите» asks. In «поедете, когда откроется» it joins two clauses."""
    verbs = [index for index in turn.content if is_finite(turn.tokens[index])]
    return len(verbs) == 1 and verbs[0] >= when.last and not turn.content[-1] > verbs[0]


def _only_checks(turn: Turn, actions: list[Claim]) -> bool:
    """With no marks, «тормоза опробовали» and «место есть» to another party read as questions."""
    if turn.is_command or not REPLY_OPENERS.isdisjoint(turn.opening):
        return False
    if turn.leading and "cue.checking" in turn.opening and _has_verb(turn):
        return True
    if actions:
        return False
    last = turn.tokens[max((index for index in range(len(turn.tokens)) if index not in turn.naming), default=0)]
    may_ask = any(party.role in STATION_SIDE and party.surname for party in turn.parties)
    may_ask |= any(party.role == "shunter" for party in turn.leading)
    is_plural_past = {"past", "plur", "VERB"} <= grammar(last).grammemes
    is_brief = bool(turn.parties) and len(turn.content) <= 5
    is_checking = any("cue.checking" in cue.facts and cue.tokens[-1] is last for cue in turn.cues)
    return (is_brief and may_ask and is_plural_past) or (is_checking and (is_brief or "вас" in turn.words))


def _only_locates(turn: Turn) -> bool:
    """A call says who is wanted and where they are, and nothing else."""
    if not turn.content:
        return True
    if not turn.parties and any(claim.concept and claim.kind == "thing" for claim in turn.stated):
        # «Вызываю пожарный поезд».
        return False
    if "cue.calling" not in turn.names:
        if not any(party.role for party in turn.leading):
            return False
        if any(party.role not in (None, "driver") or party.surname for party in turn.leading):
            return not turn.stated and len(turn.content) < 2
    is_signed = any(party.surname and party.role for party in turn.parties if party not in turn.leading)
    return not (turn.is_command or _has_verb(turn) or is_signed) and all(_locates(turn, claim) for claim in turn.stated)


def _locates(turn: Turn, claim: Claim) -> bool:
    if claim.family == "track":
        is_destination = "путь" in turn.words[claim.last : claim.last + 2] and "course.to" in claim.about
        return not is_destination or any(other.is_among(_TRAVEL) for other in turn.stated)
    if claim.is_among(_TRAVEL):
        return claim.is_weak or "PRTF" in grammar(claim.tokens[0]).grammemes
    is_landmark = claim.kind in ("thing", "relation") and claim.family not in ("trouble", "warning")
    return is_landmark or claim.is_among(WHEREABOUTS)
