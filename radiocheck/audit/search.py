"""Searches every transcript of an audit, whatever the endings and however a number was written."""

import sqlite3
from collections.abc import Sequence
from typing import Any

from radiocheck.audit.terms import Term, terms
from radiocheck.core.results import Utterance

_SHORTEST_PREFIX = 4
_MOST_WORDS = 20


def index_turns(connection: sqlite3.Connection, recording: int, turns: Sequence[Utterance]) -> None:
    connection.execute("DELETE FROM turns WHERE recording = ?", (recording,))
    rows = (
        (recording, place, one.start, one.end, one.line, one.talk, one.role, one.text, _indexed(one.text))
        for place, one in enumerate(turns)
        if one.intelligible or one.line
    )
    connection.executemany("INSERT INTO turns VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)", rows)


def _spellings(term: Term) -> str:
    return f" {term.key} " if term.key.isdecimal() else f" {term.key} _{term.word} "


def _indexed(text: str) -> str:
    return "".join(map(_spellings, terms(text)))


def _sought(term: Term) -> tuple[str, str]:
    """Its key, or the start of a word as it is written. «40» does not find «400»."""
    is_prefix = len(term.word) >= _SHORTEST_PREFIX and not term.key.isdecimal()
    return f" {term.key} ", f" _{term.word}" + " " * (not is_prefix)


def find_turns(
    connection: sqlite3.Connection, words: str, among: tuple[str, list[Any]], role: str, limit: int, offset: int
) -> tuple[int, list[dict[str, Any]]]:
    """How many turns hold all the words, and one page of them with the `spans` to mark. `among` picks recordings."""
    sought = [_sought(term) for term in terms(words)[:_MOST_WORDS]]
    if not sought:
        return 0, []
    tests = [among[0], "? IN ('', role)", *["(instr(words, ?) OR instr(words, ?))"] * len(sought)]
    source = f"turns JOIN recordings ON recording = id WHERE {' AND '.join(tests)}"
    values = [*among[1], role, *(one for pair in sought for one in pair)]
    [count] = connection.execute(f"SELECT count(*) FROM {source}", values).fetchone()
    query = f"""SELECT turns.*, path, day, time, channel, crew, train, duration FROM {source}
                ORDER BY day DESC, time DESC, recording, place LIMIT ? OFFSET ?"""
    rows = list(map(dict, connection.execute(query, [*values, limit, offset])))
    for row in rows:
        found = (term for term in terms(row["text"]) if any(one in _spellings(term) for pair in sought for one in pair))
        row["spans"] = [(term.start, term.end) for term in found]
    return count, rows
