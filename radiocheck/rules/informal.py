"""Courtesies in service talk."""

from collections.abc import Iterator, Sequence
from functools import lru_cache

from radiocheck.forms.align import occurrences
from radiocheck.forms.passage import Passage
from radiocheck.forms.schema import Phrasebook
from radiocheck.language.sounds import sound
from radiocheck.language.tokens import Token
from radiocheck.rules.dialogue import Fault
from radiocheck.rules.listening import Edit, margin_over, weigh

_NEARLY = 0.8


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
            is_near = passage.is_heard and len(words) == 1 and len(words[0]) > 6 and hit.likeness >= _NEARLY
            is_new = not any(token in earlier for earlier in found for token in tokens)
            excused = occurrences(book, passage, book.phrases["audibility"])
            if (is_exact or is_near) and is_new and not any(e.start <= hit.start < e.end for e in excused):
                found.append(tokens)
    return sorted(found, key=lambda tokens: (tokens[0].utterance, tokens[0].start))


def check_informal(book: Phrasebook, passage: Passage, role: str | None) -> Iterator[Fault]:
    for tokens in courtesies(book, passage):
        edit = Edit.over(tokens)
        is_last = tokens[-1] is passage.tokens[-1]
        weight = weigh(_own_fit(passage, edit) if is_last else margin_over(passage, edit, [""]), allowance=-2)
        if weight.is_fault:
            yield Fault("informal-word", passage, role, "", passage.quote(tokens), tokens, *weight[1:], source="")


def _own_fit(passage: Passage, edit: Edit) -> float | None:
    """A text always outscores its own continuation, so a last word is weighed against how it scores on noise."""
    speech = passage.speech[edit.utterance]
    if speech.evidence is None:
        return None
    texts = [speech.text[: edit.end], speech.text[: edit.start].rstrip() or "."]
    (whole, without), (whole_on_noise, without_on_noise) = speech.evidence.score(texts), speech.evidence.score_on_noise(texts)
    return (whole - without) - (whole_on_noise - without_on_noise)
