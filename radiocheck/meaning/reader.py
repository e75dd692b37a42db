"""Reads speech into turns. Garbled words are mended first, and each act of an utterance becomes a turn of its own."""

from collections import Counter, deque
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import pairwise
from math import log

from rapidfuzz import fuzz

from radiocheck.core.events import Speech
from radiocheck.forms.schema import Form, Phrasebook
from radiocheck.language.mending import Mender
from radiocheck.language.morphology import analyse
from radiocheck.language.numbers import NUMERALS
from radiocheck.language.repair import repair_numerals
from radiocheck.language.sounds import stem
from radiocheck.language.tokens import SENTENCE, Token, compose_numbers, split
from radiocheck.meaning.mishearing import NEARLY, with_corrections, with_names_kept
from radiocheck.meaning.senses import starting_with, word_keys
from radiocheck.meaning.splitting import second_act
from radiocheck.meaning.turn import Turn
from radiocheck.meaning.understanding import understand

LONGEST_TURN = 120
"""In words. A longer utterance is read in pieces, so that time grows in step with its length."""
_SHORT_TURNS = ("cue.right", "cue.understood", "cue.again", "cue.correction", "manner.informal")
"""These may stand alone, so nothing around them shows what to expect."""
_MOST_SURNAMES = 30
_LIKELY_FORMS, _LEAST_RESEMBLANCE = 2, 3.0


class Vocabulary:
    """The phrasebook's words, for mending."""

    def __init__(self, book: Phrasebook) -> None:
        amounts = (word for one in book.lexicon.quantities.values() for words, _ in one.amounts for word in words)
        self._book = book
        self._words = book.lexicon.words.union(book.words["signal-letters"], book.lexicon.units, amounts)
        self._mender: Mender | None = None
        self._forms_with: dict[str, list[Form]] = {}

    def is_known(self, word: str) -> bool:
        return word in self._words or word in NUMERALS or not self._words.isdisjoint(analyse(word).bases)

    def _is_vital(self, word: str) -> bool:
        """A form's word, or one that could be the very thing that a read-back got wrong."""
        lexicon = self._book.lexicon
        sets = (lexicon.concepts[wording.concept].set for wording in starting_with(lexicon, word_keys(word)))
        return (
            word in lexicon.form_words
            or not lexicon.units.isdisjoint(word_keys(word))
            or any(one.is_contrast or (one.kind != "thing" and one.name != "plain") for one in sets)
        )

    @property
    def mender(self) -> Mender:
        if self._mender is None:
            lexicon = self._book.lexicon
            cues = {
                word
                for w in lexicon.wordings
                if (w.concept in _SHORT_TURNS and not w.place) or w.concept == "cue.go-ahead"
                for word in w.words
            }
            usual = [word for word in lexicon.form_words | cues | set(lexicon.names) if word[0] != "#"]
            rare = [
                w.words[0]
                for w in lexicon.wordings
                if len(w.words) == 1 and lexicon.concepts[w.concept].set.kind != "cue"
            ]
            self._mender = Mender(
                usual,
                [word for word in rare if word[0] != "#"],
                lexicon.spoken,
                self.is_known,
                self._is_vital,
                self._book.words["before-name"],
            )
        return self._mender

    def likely_words(self, tokens: Sequence[Token]) -> set[str]:
        """The words of the forms that share the rarest words with these."""
        if not self._forms_with:
            for form in self._book.forms.values():
                for word in {stem(word) for word in _words_of(self._book, form) if len(word) > 3}:
                    self._forms_with.setdefault(word, []).append(form)
        votes: Counter[Form] = Counter()
        for forms in filter(None, map(self._forms_with.get, {stem(token.word) for token in tokens})):
            votes.update(dict.fromkeys(forms, round(10 * log(len(self._book.forms) / len(forms)))))
        ranked = sorted(votes, key=lambda form: -votes[form] / (10 + len(form.message)))[:_LIKELY_FORMS]
        return {
            word for form in ranked if votes[form] >= 10 * _LEAST_RESEMBLANCE for word in _words_of(self._book, form)
        }


@lru_cache(maxsize=1_000)
def _words_of(book: Phrasebook, form: Form) -> frozenset[str]:
    return frozenset(word for part in (*form.message, *form.reply) for word in part.words if word[0] != "#")


vocabulary_of = lru_cache(maxsize=8)(Vocabulary)


class Reader:
    """Remembers the turn before and the surnames so far, as a listener does."""

    def __init__(self, book: Phrasebook) -> None:
        self._book, self._vocabulary = book, vocabulary_of(book)
        self._previous: Turn | None = None
        self._met: dict[str, None] = {}
        self._places: deque[str] = deque(maxlen=_MOST_SURNAMES)

    def read(self, index: int, speech: Speech) -> list[Turn]:
        words = self._book.lexicon.replacements.apply(split(speech.text if speech.intelligible else "", index))
        return [turn for piece in _pieces(words) for turn in self._acts({index: speech}, self._mended(piece, speech))]

    def join(self, first: Turn, second: Turn, *, is_new_version: bool = False) -> Turn:
        """One turn from two. What a new version says otherwise replaces what the first said."""
        tokens = [
            *first.tokens,
            *(t._replace(after_break=t.after_break or (not i and is_new_version)) for i, t in enumerate(second.tokens)),
        ]
        restarts = [*first.restarts, *[len(first.tokens)] * is_new_version]
        return understand(self._book, {**first.speech, **second.speech}, tokens, self._topic, self._met, restarts)

    def cut(self, turn: Turn, place: int) -> tuple[Turn, Turn]:
        first, second = (
            understand(self._book, turn.speech, part, self._topic, self._met)
            for part in (turn.tokens[:place], turn.tokens[place:])
        )
        return first, second

    @property
    def _topic(self) -> frozenset[str]:
        return self._previous.names if self._previous else frozenset()

    def _mended(self, words: list[Token], speech: Speech) -> list[Token]:
        vocabulary = self._vocabulary
        if speech.evidence is None:
            is_sound = all(
                word.word.isdecimal()
                or vocabulary.is_known(word.word)
                or analyse(word.word).is_in_dictionary
                or word.is_capitalised
                for word in words
            )
            return list(compose_numbers(words if is_sound else self._respelled(words)))
        before = self._previous.tokens if self._previous else ()
        expected = {
            word
            for token in before
            if not token.is_garble and token.likeness > 0.8
            for word in token.word.split()
            if not word.isdecimal()
        }
        expected |= vocabulary.likely_words(before)
        words = with_corrections(self._book, repair_numerals(words, vocabulary.is_known))
        expected |= vocabulary.likely_words(vocabulary.mender.mend(words, expected))
        # A recogniser's punctuation and capitals are guesses, so the words are read without them.
        mended = with_names_kept(words, vocabulary.mender.mend(self._as_expected(words, expected), expected))
        return list(compose_numbers([token._replace(after_break=0, is_capitalised=False) for token in mended]))

    def _as_expected(self, words: list[Token], expected: Collection[str]) -> list[Token]:
        """A non-word that has the stem of an expected word, as «поизда» has, is that word."""
        by_stem: dict[str, list[str]] = {}
        for word in sorted(expected):
            by_stem.setdefault(stem(word), []).append(word)

        def respelled(token: Token) -> Token:
            alike = by_stem.get(stem(token.word)) if len(token.word) > 3 and token.word not in expected else None
            if not alike or analyse(token.word).is_in_dictionary or self._vocabulary.is_known(token.word):
                return token
            return token._replace(word=max(alike, key=lambda word: fuzz.ratio(word, token.word)), likeness=NEARLY)

        return list(map(respelled, words))

    def _respelled(self, words: list[Token]) -> list[Token]:
        """With no capital to show a name, the word before it does, and the name stays known."""
        for before, word in pairwise(words):
            if before.word in self._book.words["before-place"]:
                self._places.append(word.word)
        return [word if word.word in self._places else self._vocabulary.mender.respell(word) for word in words]

    def _acts(self, speech: Mapping[int, Speech], tokens: Sequence[Token]) -> Iterator[Turn]:
        while True:
            turn = understand(self._book, speech, tokens, self._topic, self._met)
            place = second_act(turn)
            if place:
                turn = understand(self._book, speech, tokens[:place], self._topic, self._met)
            self._remember(turn)
            yield turn
            if not place:
                return
            tokens = tokens[place:]

    def _remember(self, turn: Turn) -> None:
        self._previous = turn if turn.content else self._previous
        for party in turn.parties:
            if party.surname and party.role:
                self._met[party.surname.word] = None
            if party.train:
                self._met[str(party.train.value)] = None
        while len(self._met) > _MOST_SURNAMES:
            del self._met[next(iter(self._met))]


def _pieces(words: list[Token]) -> Iterator[list[Token]]:
    first = 0
    while len(words) - first > LONGEST_TURN:
        ends = range(first + LONGEST_TURN, first + LONGEST_TURN // 2, -1)
        last = next((end for end in ends if words[end].after_break == SENTENCE), ends[0])
        yield words[first:last]
        first = last
    yield words[first:]


def read_alone(book: Phrasebook, speech: Speech) -> Turn:
    """All of an utterance as one turn, with nothing said before it."""
    reader = Reader(book)
    turn, *rest = reader.read(0, speech)
    for more in rest[:3]:
        turn = reader.join(turn, more)
    return turn
