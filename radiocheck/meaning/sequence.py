"""Finds two steps that come back in the other order: «сначала уголь, потом порожняк»."""

from collections.abc import Iterator

from radiocheck.forms.schema import Phrasebook
from radiocheck.meaning.comparison import Comparison, agrees
from radiocheck.meaning.contrasts import Contrast
from radiocheck.meaning.leftovers import shared_words
from radiocheck.meaning.turn import Turn


def reversed_order(book: Phrasebook, message: Turn, reply: Turn, comparison: Comparison) -> Iterator[Contrast]:
    ours, theirs = _steps(book, message), _steps(book, reply)
    if not (ours and theirs):
        return
    places = [
        (said.first, back.first)
        for said, back in comparison.returned
        if said.kind != "relation" and not said.is_identity
        if all(sum(agrees(said, one) for one in turn.stated) == 1 for turn in (message, reply))
    ]
    places += [(said.index, back.index) for said, back in shared_words(message, reply)]
    crossed = [(said, back) for said, back in places if ours[said] != theirs[back]]
    if 3 * len(crossed) > 2 * len(places):
        said, back = zip(*places, strict=True)
        yield Contrast(_with_marks(book, message, said), _with_marks(book, reply, back))


def _steps(book: Phrasebook, turn: Turn) -> list[bool]:
    """For each token, whether it belongs to the later step. Empty if the turn sets no order."""
    marks = _marks(book, turn)
    if not any(marks.values()) or max(marks) > max(turn.content, default=0):
        return []
    steps, is_later = [], False
    for index in range(len(turn.tokens)):
        is_later = marks.get(index, is_later)
        steps.append(is_later)
    # «Поедете потом, сначала скорый» puts its mark after the step.
    return [] if marks[min(marks)] and not all(marks.values()) else steps


def _marks(book: Phrasebook, turn: Turn) -> dict[int, bool]:
    first, then = book.words["first"], book.words["then"]
    return {index: word in then for index, word in enumerate(turn.words) if word in first or word in then}


def _with_marks(book: Phrasebook, turn: Turn, places: tuple[int, ...]) -> range:
    every = [*places, *_marks(book, turn)]
    return range(min(every), max(every) + 1)
