"""A turn as it was understood."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

from radiocheck.core.events import Speech
from radiocheck.language.tokens import Token, spans_of
from radiocheck.meaning.claims import NAME, Claim
from radiocheck.meaning.clauses import Clause, clauses_of
from radiocheck.meaning.parties import Party
from radiocheck.meaning.senses import grammar

_PREDICATES = ("cue.no", "cue.checking")
_NEARLY_SURE = 0.9


class Act(Enum):
    """What a turn does by its own words. Whether a statement is a read-back depends on the turns before it."""

    CALL = auto()
    ANSWER = auto()
    STATEMENT = auto()
    """A command, a report or a read-back."""
    QUESTION = auto()
    ACKNOWLEDGEMENT = auto()
    CONFIRMATION = auto()
    REJECTION = auto()
    REPEAT_REQUEST = auto()
    CHATTER = auto()
    UNINTELLIGIBLE = auto()


@dataclass(eq=False)
class Turn:
    speech: Mapping[int, Speech]
    """Its utterances, by their place in the report."""
    tokens: Sequence[Token]
    keys: Sequence[tuple[str, ...]]
    claims: Sequence[Claim]
    cues: Sequence[Claim]
    parties: Sequence[Party]
    content: Sequence[int]
    """The tokens that say something: not those of parties, cues and small words."""
    unknown: Sequence[int]
    """Those of them that the lexicon does not hold."""
    is_command: bool
    restarts: Sequence[int] = ()
    """Where each later version of it begins."""
    act: Act = Act.CHATTER

    @cached_property
    def first(self) -> Speech:
        return self.speech[min(self.speech)]

    @cached_property
    def last(self) -> Speech:
        return self.speech[max(self.speech)]

    @property
    def role(self) -> str | None:
        return self.first.role

    @cached_property
    def words(self) -> list[str]:
        return [token.word for token in self.tokens]

    @cached_property
    def is_garbled(self) -> bool:
        """A name is an unknown word too, but hides nothing."""
        names = self.naming.union(claim.first for claim in self.claims if claim.family == NAME)
        return any(token.is_garble and index not in names for index, token in enumerate(self.tokens))

    def is_torn(self, train: Claim) -> bool:
        """A long number with a guessed word in it, or with scraps around it, names no train for certain."""
        around = [*self.tokens[max(0, train.first - 2) : train.first], *self.tokens[train.last : train.last + 2]]
        beside = [*self.tokens[: train.first][-1:], *self.tokens[train.last :][:1]]
        has_scrap = any(
            (token.is_garble or token.likeness < _NEARLY_SURE)
            and not (grammar(token).is_like_surname or self.is_written_as_name(token))
            for token in beside
        )
        has_number = any(token.number is not None for token in around)
        return train.likeness < 1 or (has_scrap and len(train.tokens) > 1) or (has_number and self.is_garbled)

    def is_written_as_name(self, token: Token) -> bool:
        """It has a capital in mid-sentence, whether typed or recognised."""
        text = self.speech[token.utterance].text
        return text[token.start].isupper() and text[: token.start].rstrip()[-1:] not in ("", ".", "!", "?")

    @cached_property
    def naming(self) -> set[int]:
        """The tokens that name parties."""
        return {index for party in self.parties for index in range(party.first, party.last)}

    @cached_property
    def names(self) -> frozenset[str]:
        """Everything that a phrasebook's `means` can ask for."""
        names = {key for keys in self.keys for key in keys}
        for claim in (*self.claims, *self.cues):
            names.update([str(claim.value)] if claim.kind == "thing" and claim.is_negated else claim.facts)
            if claim.kind == "action" and "past" in grammar(claim.tokens[-1]).grammemes:
                names.add("@done")
            names.add(claim.family if claim.concept or claim.family == "signal-name" else f"#{claim.family}")
        names.update(f"post.{party.role}" for party in self.parties)
        return frozenset([*names, "@command"] if self.is_command else names)

    @cached_property
    def opening(self) -> frozenset[str]:
        """The cues that come before any content. «Понял» does the same work after all of it."""
        start, end = (self.content[0], self.content[-1]) if self.content else (len(self.tokens), len(self.tokens))
        closing = [cue for cue in self.cues if cue.first > end and "cue.understood" in cue.facts]
        closing = [cue for cue in closing if {"past", "sing"} <= grammar(cue.tokens[-1]).grammemes]
        cues = (cue for cue in self.cues if cue.first < start or (cue in closing and not self.is_command))
        return frozenset(fact for cue in cues for fact in cue.facts)

    @cached_property
    def leading(self) -> list[Party]:
        """The parties that are named before what is said."""

        def leads(party: Party) -> bool:
            is_second = party.first == 1 and bool(party.role and (party.surname or self.tokens[1].after_break))
            return not self.content or party.first < self.content[0] or (is_second and party.last < len(self.tokens))

        return [party for party in self.parties if leads(party)]

    @property
    def is_unmarked(self) -> bool:
        """It has no punctuation to show a question."""
        return not any(token.after_break for token in self.tokens) and not (
            self.first.evidence is None and self.last.text.rstrip().endswith((".", "!"))
        )

    @property
    def is_private(self) -> bool:
        return self.act is Act.CHATTER and "private.life" in self.names

    @property
    def goes_on(self) -> bool:
        """Its utterance holds another act after it."""
        last = self.tokens[-1]
        return any(map(str.isalpha, self.speech[last.utterance].text[last.end + 1 :].partition(" ")[2]))

    @cached_property
    def stated(self) -> list[Claim]:
        return [claim for claim in self.claims if not claim.is_identity]

    @cached_property
    def clauses(self) -> list[Clause]:
        steering = (cue for cue in self.cues if cue.family in ("cue", "manner") and cue.value not in _PREDICATES)
        skipped = self.naming.union(*(range(cue.first, cue.last) for cue in steering))
        return clauses_of(self.tokens, self.stated, skipped)

    def clause_at(self, index: int) -> Clause:
        return next(clause for clause in self.clauses if index < clause.last)

    @cached_property
    def places(self) -> dict[str, list[int]]:
        """The tokens that each key stands for."""
        places: dict[str, list[int]] = {}
        for index, keys in enumerate(self.keys):
            for key in keys:
                places.setdefault(key, []).append(index)
        return places

    def quote(self, tokens: Sequence[Token] | None = None) -> str:
        """The words as they were written, from the first of these tokens to the last."""
        spans = spans_of(self.tokens if tokens is None else tokens)
        return " ".join(self.speech[index].text[start:end] for index, start, end in spans)

    def is_near(self, later: "Turn", seconds: float) -> bool:
        """A transcript has no times, so all of it is near."""
        end, start = self.last.end, later.first.start
        return end is None or start is None or start - end <= seconds

    def turns_since(self, earlier: "Turn") -> int:
        return max(self.speech) - max(earlier.speech)

    def is_by_same_speaker(self, other: "Turn") -> bool | None:
        """None when no label, channel or pip tells."""
        if self.first.speaker and other.first.speaker:
            return self.first.speaker == other.first.speaker
        return self.role == other.role if self.role and other.role else None
