"""Tells whether a turn gives an order."""

from radiocheck.meaning.parties import STATION_SIDE
from radiocheck.meaning.senses import grammar
from radiocheck.meaning.turn import Turn

DIRECTING = ("track", "speed", "order", "openness")


def orders(turn: Turn) -> bool:
    """Whether it holds an imperative, or gives leave."""
    return any(is_order(turn, index) for index in turn.content)


def directs(turn: Turn) -> bool:
    """Also an order put as a plan: «принимаю на 4 путь», «проследуете не более 40»."""
    has_value = any(claim.is_due and claim.family in DIRECTING for claim in turn.stated)
    is_formal = turn.is_command or any(party.role in STATION_SIDE and party.surname for party in turn.parties)
    return orders(turn) or (has_value and is_formal)


def is_order(turn: Turn, index: int) -> bool:
    token = turn.tokens[index]
    word = grammar(token)
    if token.is_guessed or token.is_garble:
        return False
    if {"1per", "sing"} <= word.grammemes and any(c.first == index and c.family == "leave" for c in turn.claims):
        return True
    # «Остановитесь» orders under either stress, but «находитесь» may only ask.
    is_due = any(claim.first <= index < claim.last and claim.is_due and claim.kind == "action" for claim in turn.claims)
    is_plain = "indc" not in word.grammemes or (is_due and {"perf", "plur"} <= word.grammemes)
    is_imperative = {"impr", "excl"} <= word.grammemes and is_plain and word.word_class == "verb"
    if not (is_imperative and word.is_in_dictionary):
        return False
    return token.word.endswith(("те", "тесь")) or any(c.first <= index < c.last and c.concept for c in turn.claims)
