"""Courtesies in service talk."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from rapidfuzz import fuzz, process

from radiocheck.forms.align import occurrences
from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Phrasebook
from radiocheck.language.sounds import sound
from radiocheck.language.tokens import Token
from radiocheck.rules.dialogue import Fault
from radiocheck.rules.listening import CLEARS, CONFIRMS, PRESENT, Edit, margin_over, support, weigh

_NEARLY = 62


@lru_cache(maxsize=8)
def _phrases(book: Phrasebook) -> list[list[str]]:
    return sorted((phrase.split() for phrase in book.words["informal"]), key=len, reverse=True)


def courtesies(book: Phrasebook, passage: Passage) -> list[Sequence[Token]]:
    found: list[Sequence[Token]] = []
    hits = passage.hits
    for words in (words for words in _phrases(book) if words[0] in hits):
        for hit in hits[words[0]]:
            first = passage.touching(hit.start, hit.end)
            index = passage.tokens.index(first[0])
            tokens = passage.tokens[index : index + len(words)] if len(words) > 1 else first
            # Short courtesies have everyday neighbours: «хорошо» and «хороший».
            is_exact = [sound(token.word) for token in tokens] == [sound(word) for word in words]
            is_new = not any(token in earlier for earlier in found for token in tokens)
            excused = occurrences(book, passage, book.phrases["audibility"])
            if is_exact and is_new and not any(e.start <= hit.start < e.end for e in excused):
                found.append(tokens)
    return sorted(found, key=lambda tokens: (tokens[0].utterance, tokens[0].start))


def check_informal(book: Phrasebook, passage: Passage, role: str | None) -> Iterator[Fault]:
    for tokens in courtesies(book, passage):
        weight = weigh(_support(passage, tokens, passage.quote(tokens)), allowance=-2)
        if weight.is_fault:
            yield Fault("informal-word", passage, role, "", passage.quote(tokens), tokens, *weight[1:], source="")
    for token, word in _sound_alikes(book, passage):
        margin = margin_over(passage, Edit.over([token]), [word])
        if margin is not None and margin <= PRESENT:
            support = _support(passage, [token], word) or 0.0
            if support > max(CLEARS, margin):
                yield Fault(
                    "informal-word",
                    passage,
                    role,
                    "",
                    word,
                    [token],
                    margin <= CLEARS and support > CONFIRMS,
                    round(support, 1),
                    source="",
                )


def _sound_alikes(book: Phrasebook, passage: Passage) -> Iterator[tuple[Token, str]]:
    """Unknown words that may be a garbled courtesy, and are not much nearer to a service word."""
    long_words = [word for word in book.words["informal"] if len(word) > 6 and " " not in word]
    for token in passage.tokens if passage.is_heard else ():
        if len(token.word) > 5 and token.number is None and not book.lexicon.is_known(token.word):
            found = process.extract(
                token.word, long_words, scorer=fuzz.ratio, processor=sound, score_cutoff=_NEARLY, limit=2
            )
            rivals = [
                likeness
                for word, likeness in book.lexicon.sounds_like(token.word, True, True)
                if word not in long_words
            ]
            yield from ((token, word) for word, likeness, _ in found if likeness / 100 > max(rivals, default=0) - 0.1)


def _support(passage: Passage, tokens: Sequence[Token], words: str) -> float | None:
    """The text up to the courtesy against the text without it: what follows would only blur the test."""
    edit = Edit.over(tokens)
    before = passage.speech[edit.utterance].text[: edit.start]
    return support(passage, edit.utterance, before + (words if before else words.capitalize()), before.rstrip())
