"""What a reply leaves out. An omission is confirmed only where nothing in the reply could be its paraphrase."""

from collections.abc import Iterable, Iterator
from functools import cached_property, partial

from radiocheck.dialogue.exchange import Dialogue, Reply
from radiocheck.forms.lexicon import SIGNAL_NAME
from radiocheck.forms.render import show_value
from radiocheck.forms.schema import Phrasebook
from radiocheck.language.tokens import Token
from radiocheck.meaning.agreement import Pair
from radiocheck.meaning.claims import NUMBER, Claim
from radiocheck.meaning.clauses import Mood
from radiocheck.meaning.conditions import is_holding_back
from radiocheck.meaning.duties import is_vital
from radiocheck.meaning.incidentals import is_incidental
from radiocheck.meaning.leftovers import echo_of, overlap
from radiocheck.meaning.negation import DENIALS
from radiocheck.meaning.senses import grammar, is_verb
from radiocheck.meaning.turn import Turn
from radiocheck.rules.clearings import anchors, placed, spoken, whole
from radiocheck.rules.fault import Fault
from radiocheck.rules.mishearings import is_misheard_correction, misheard
from radiocheck.rules.phrases import right_reply

_NEXT_TO_NOTHING = 0.3


def both_deny(message: Turn, reply: Reply) -> bool:
    """Each side has a negation that the other does not echo, so the two may only have put it differently."""
    echoed = {claim for pair in reply.comparison.returned for claim in pair}
    return all(
        any(claim.is_turned and claim not in echoed for claim in turn.claims)
        or any(not cue.facts.isdisjoint(DENIALS) and cue.first > min(turn.content, default=0) for cue in turn.cues)
        for turn in (message, reply.turn)
    )


def _is_goal(claim: Claim) -> bool:
    return claim.kind == "relation" or claim.family == "switch" or "course.to" in claim.about


def _letters(tokens: Iterable[Token]) -> int:
    return sum(len(token.word) for token in tokens)


class Omissions:
    def __init__(self, book: Phrasebook, dialogue: Dialogue, message: Turn, reply: Reply, role: str) -> None:
        self._book, self._dialogue, self._message, self._reply = book, dialogue, message, reply.turn
        self._comparison, self._both_deny = reply.comparison, partial(both_deny, message, reply)
        self._fault = partial(Fault, turn=reply.turn, role=role)
        self._slots = {claim: name for name, claim in dialogue.fit.claims.items()} if dialogue.fit else {}
        self._is_in_form = (
            dialogue.form.is_word_for_word and reply.fit.found > 0 and "cue.complying" in reply.turn.names
        )

    def faults(self) -> Iterator[Fault]:
        dialogue, comparison = self._dialogue, self._comparison
        if dialogue.is_optional or dialogue.form.kind.unanswered != "no-readback":
            return
        if dialogue.setting == "radio" and self._is_verb_alone:
            yield self._nothing_back()
            return
        lacking = [claim for claim in comparison.missing if claim in dialogue.due and not self._is_understood(claim)]
        is_point_back = dialogue.form.is_fallback and not any(claim.is_due for claim in dialogue.due)
        things = [said for said, _ in comparison.returned if said.kind == "thing" and not said.is_weak]
        is_point_back &= len(lacking) < len(dialogue.due) or (len(things) > 1 and not self._message.is_command)
        if not lacking or is_point_back or (dialogue.is_light and dialogue.setting != "cab"):
            return
        is_any_back = any(said in dialogue.due and not back.is_weak for said, back in comparison.answered)
        # No other words can stand for a number.
        may_be_retold = bool(comparison.answered) or not any(claim.kind == NUMBER for claim in lacking)
        is_any_back |= (
            self._is_in_form or self._is_order_back or (may_be_retold and any(map(self._paraphrase, lacking)))
        )
        if not is_any_back and overlap(self._message, self._reply, comparison)[0] < _NEXT_TO_NOTHING:
            yield self._nothing_back()
        else:
            yield from filter(None, map(self._left_out, lacking))

    @property
    def _is_order_back(self) -> bool:
        actions = (said for said, _ in self._comparison.returned if said.kind == "action" and not said.is_weak)
        return any(self._message.clause_at(action.last - 1).mood is Mood.ORDER for action in actions)

    @property
    def _is_verb_alone(self) -> bool:
        """«Проверим» no more repeats «проверьте хвостовые сигналы» than «сделаем» does."""
        reply, message = self._reply, self._message
        if len(reply.content) != 1 or not is_verb(reply.tokens[reply.content[0]]) or reply.is_garbled:
            return False
        verbs = (said for said, _ in self._comparison.returned if said.kind == "action" and said.family != "motion")
        clauses = [message.clause_at(verb.last - 1) for verb in verbs]
        objects = [claim for claim in self._comparison.missing if claim.kind == "thing" and not claim.is_weak]
        return any(clause.mood is Mood.ORDER and any(map(clause.holds, objects)) for clause in clauses)

    def _nothing_back(self) -> Fault:
        reply, said = self._reply, spoken(self._book, self._message, self._message.tokens)
        return self._fault(
            "no-readback",
            expected=right_reply(self._book, self._dialogue),
            heard=reply.quote(),
            tokens=reply.tokens,
            clearings=whole(reply, said),
            is_vouchable=False,
            if_doubted="not-heard",
        )

    def _left_out(self, claim: Claim) -> Fault | None:
        book, message, reply = self._book, self._message, self._reply
        clearings = placed(book, message, claim, reply, anchors(message, reply, self._comparison.answered))
        by_sound = misheard(book, message, range(claim.first, claim.last), reply)
        fault = partial(self._fault, expected=message.quote(self._with_unit(claim)), clearings=[*clearings, *by_sound])
        garble = [t for way in clearings[:1] for t in way.replaced if t.is_garble or t.is_guessed]
        if garble and (claim.kind == NUMBER or 2 * _letters(garble) >= _letters(claim.tokens)):
            # If these are not the claim's words, they are another's. But in free talk they may be its paraphrase.
            is_sure = claim.kind == NUMBER or not self._dialogue.form.is_fallback
            fault = partial(fault, heard=reply.quote(garble), tokens=garble, slip=tuple(garble))
            return fault("readback-mismatch", is_sure=is_sure, if_doubted="not-heard")
        if other := self._paraphrase(claim):
            if not claim.is_due and claim.likeness == 1 and (message.is_garbled or reply.is_garbled):
                return None
            return fault("readback-mismatch", heard=reply.quote([other]), tokens=[other], is_sure=False, is_minor=True)
        slot = self._slots.get(claim)
        if slot and claim.concept:
            fault = partial(fault, expected=show_value(book, slot, self._dialogue.values[slot]))
        is_sure = slot is not None or self._is_plainly_due(claim)
        is_minor = claim.kind != NUMBER and claim.family != "aspect"
        return fault("missing-element", heard=reply.quote(), is_sure=is_sure, slip=reply, is_minor=is_minor)

    def _is_plainly_due(self, claim: Claim) -> bool:
        """A mere description can come back in too many ways, and with no marks a clause's bounds are a guess."""
        message = self._message
        is_ordered = claim.concept is not None and "excl" in grammar(claim.tokens[-1]).grammemes
        is_ordered |= claim.value == "motion.through" or claim.family == "aspect"
        if is_vital(claim) or is_ordered or not self._dialogue.form.is_fallback:
            return True
        if claim.kind == NUMBER:
            return claim.family != NUMBER or not message.is_unmarked
        if claim.is_due and claim.likeness == 1 and message.clause_at(claim.first).mood is Mood.ORDER:
            return True
        return not message.is_unmarked and (claim.is_due or message.is_command)

    def _is_understood(self, claim: Claim) -> bool:
        """It goes without saying, given what did come back."""
        message, reply = self._message, self._reply
        returned = [said for said, _ in self._comparison.returned]
        if claim not in self._slots and is_incidental(message, reply, claim, self._comparison):
            return True
        if claim.kind == NUMBER:
            if is_misheard_correction(self._book, message, claim.last):
                return True
            # «На минуту» is one minute, and «на обоих» is on two.
            unit = message.tokens[claim.last : claim.last + 1]
            is_one = claim.value == 1 and not claim.tokens[0].inflection.ordinal and claim.family != "track"
            is_both = claim.value == 2 and any(grammar(token).lemma == "оба" for token in reply.tokens)
            return is_both or (is_one and any(echo_of(word, reply) is not None for word in unit))
        if len(claim.tokens) == 1 and not claim.is_turned and self._is_echoed(claim):
            return True
        if claim.value == "openness.open" and any(map(self._is_gone_by, self._comparison.returned)):
            return True
        if claim.value == "direction.forward" and not claim.is_turned and any(map(_is_goal, returned)):
            # A train goes forward unless it is told otherwise.
            return True
        if claim.value == "validity.lifted":
            return not any(one.value == "warning.restriction" or one.family == "speed" for one in reply.stated)
        if claim.value == "motion.stop" and any(one.value == "placing.put" for one in self._comparison.added):
            # «Поставлю вагон у вокзала» stops there.
            return any(said.family == "place" for said in returned)
        is_failing = any(one.value == "condition.faulty" and one.about & claim.about for one in reply.stated)
        if claim.is_turned and (is_failing or self._both_deny()):
            return True
        if claim.is_negated:
            # «Держу сжатым» answers «не растягивайте».
            stated = (*returned, *self._comparison.added)
            return any(one.family == claim.family != "travel" and not one.is_negated for one in stated)
        if claim not in self._slots and self._is_mere_detail(claim, returned):
            return True
        # «Четыре башмака с чётной» repeats «закрепите» without the verb.
        is_elided = claim.kind == "action" and not self._paraphrase(claim)
        return is_elided and any(str(said.value) in claim.about for said in returned)

    def _is_echoed(self, claim: Claim) -> bool:
        """Its word has come back, though the lexicon took it in another sense."""
        index = echo_of(claim.tokens[0], self._reply)
        if any(back.first == index and back.value == claim.value for _, back in self._comparison.returned):
            return False
        return index is not None and not any(
            one.is_turned and one.first <= index < one.last for one in self._reply.stated
        )

    def _is_gone_by(self, pair: Pair) -> bool:
        """To go «по М7» is to have it open."""
        _, back = pair
        return back.family in (SIGNAL_NAME, "signal-kind") and self._reply.words[back.first - 1 : back.first] == ["по"]

    def _is_mere_detail(self, claim: Claim, returned: list[Claim]) -> bool:
        """A closed signal that the driver says he stops at, or a description in a report that was retold freely."""
        if claim.value == "openness.closed":
            return any(is_holding_back(said) and said.is_due for said in returned)
        is_told = self._message.clause_at(claim.first).mood is Mood.TELL and not is_vital(claim)
        is_retold = any(not said.is_weak and said.kind != "relation" for said in returned) and bool(self._own_words)
        return is_told and is_retold and claim.kind == "state" and claim.is_due

    @cached_property
    def _own_words(self) -> list[tuple[Token, Claim | None]]:
        """What the reply says that the message does not, each with its claim if the lexicon holds it."""
        reply = self._reply
        listed = [(c.tokens[-1], c) for c in self._comparison.added if c.concept and c.kind != "relation"]
        words = [*((reply.tokens[index], None) for index in reply.unknown), *listed]
        return [word for word in words if not word[0].is_garble and echo_of(word[0], self._message) is None]

    def _paraphrase(self, claim: Claim) -> Token | None:
        """A word of the reply that may say this claim in a way that the lexicon does not know."""

        def may_stand(token: Token, other: Claim | None) -> bool:
            if other is None:
                return is_verb(token) or not (claim.kind == "action" and is_verb(claim.tokens[-1]))
            if claim.kind == "action":
                is_idle = other.is_weak and not self._comparison.returned
                return other.kind == "action" and other.value != "motion.move" and not is_idle
            return not is_vital(claim) and claim not in self._slots and not other.is_weak

        return None if claim.kind == NUMBER else next((word[0] for word in self._own_words if may_stand(*word)), None)

    def _with_unit(self, claim: Claim) -> list[Token]:
        tokens, keys = self._message.tokens, self._message.keys
        has_unit = (
            claim.kind == NUMBER
            and claim.last < len(tokens)
            and not tokens[claim.last].after_break
            and not self._book.lexicon.units.isdisjoint(keys[claim.last])
        )
        has_title = claim.kind == NUMBER and not has_unit and claim.first > 0 and not tokens[claim.first].after_break
        return list(tokens[claim.first - has_title : claim.last + has_unit])
