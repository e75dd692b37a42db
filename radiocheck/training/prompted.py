"""Leads one trainee through a scenario or a drill, turn by turn. A `Prompter` shows and hears."""

import random
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, Protocol

from radiocheck.checking.checker import Checker
from radiocheck.core.events import Speech
from radiocheck.forms.schema import Phrasebook
from radiocheck.forms.signals import draw
from radiocheck.training.drill import FormQuestion, Outcome, question_for
from radiocheck.training.led import LedExaminer
from radiocheck.training.marks import Score, score_of
from radiocheck.training.progress import Progress, progress_file
from radiocheck.training.scenario import Scenario, Situation
from radiocheck.training.scoring import new_examiner
from radiocheck.training.script import script
from radiocheck.training.takes import Said

_TRIES = 3


class Line(NamedTuple):
    role: str
    text: str
    """Empty for a turn that could not be made out."""
    is_own: bool = False


@dataclass(frozen=True)
class Cue:
    """What the trainee has before them."""

    number: int
    count: int
    briefing: str
    talk: tuple[Line, ...] = ()
    role: str = ""
    step: str = ""
    """The turn that is due: one of a script's steps, `whistle` or `choice`."""
    choices: Sequence[str] = ()
    is_repeat: bool = False

    @property
    def fresh(self) -> list[Line]:
        """What the other side has said since the trainee's last turn."""
        last_own = max((place for place, line in enumerate(self.talk) if line.is_own), default=-1)
        return list(self.talk[last_own + 1 :])


class Review(NamedTuple):
    outcome: Outcome
    answer: str
    source: str


class Tally(NamedTuple):
    right: int
    wrong: int
    learnt: int
    cards: int


class Prompter(Protocol):
    def ask(self, cue: Cue) -> Said | None:
        """The trainee's turn: empty if they pass it, and None if they end the exercise."""

    def tell(self, cue: Cue, review: Review | None = None) -> bool:
        """Shows how an exchange ended. False if the trainee ends the exercise."""


def aloud(book: Phrasebook, text: str) -> str:
    """As a synthesiser should get it: it would stumble on «км/ч», «№» and «М22»."""

    def spoken(found: re.Match[str]) -> str:
        is_short = found[0].isupper() or "/" in found[0]
        return f"{book.lexicon.spoken.get(found[0].lower().replace('/', ''), found[0])} " if is_short else found[0]

    words = re.sub(r"[^\W\d]+(?:/[^\W\d]+)?", spoken, text.replace("№", "номер "))
    return re.sub(r" +(?=[ .,:;!?]|$)", "", words)


def untimed(scenario: Scenario) -> Scenario:
    """A prompted trainee sets their own pace, so a simulator's time windows do not apply."""
    return replace(scenario, situations=tuple(replace(one, start=None, end=None) for one in scenario.situations))


class Rehearsal:
    """A scenario. A step that could not be judged is asked again at once, and its last version counts."""

    def __init__(self, checker: Checker, scenario: Scenario, role: str, file: str) -> None:
        self._checker, self._scenario, self._role, self._file = checker, scenario, role, file
        self.situations = new_examiner(checker, scenario, role).situations
        self._is_ended = False

    def lead(self, prompter: Prompter) -> Score | None:
        """None if the trainee left without a word."""
        kept: list[Said] = []
        for situation in self.situations:
            kept.append([] if self._is_ended else self._play(prompter, situation, kept))
        return None if self._is_ended and not any(kept) else self._score(kept)

    def _play(self, prompter: Prompter, situation: Situation, earlier: Sequence[Said]) -> Said:
        book, lang, number = self._checker.book, self._checker.options.language, len(earlier) + 1
        # Whoever replies must take the values from what they hear.
        briefing = situation.briefing(book, lang) if situation.roles[0] == self._role else situation.title(lang)
        said: Said = []
        for done in range(_TRIES):
            cue, latest = self._exchange(prompter, situation, Cue(number, len(self.situations), briefing), done > 0)
            if self._is_ended:
                return said
            said, so_far = latest, self._score([*earlier, latest])
            found = so_far.steps[number - 1].findings
            if not said or all(one.is_confirmed for one in found) or any(one in so_far.failing for one in found):
                break
        if found:
            # Nobody answers «Верно» to a wrong read-back.
            cue = replace(cue, talk=cue.talk[: len(cue.talk) - len(cue.fresh)] if said else ())
        self._is_ended = bool(cue.talk) and not prompter.tell(cue)
        return said

    def _exchange(self, prompter: Prompter, situation: Situation, cue: Cue, is_repeat: bool) -> tuple[Cue, Said]:
        """Both sides' talk; none if the trainee passes a turn."""
        turns = [(turn.role, turn.step, turn.text) for turn in script(self._checker.book, situation)]
        said: Said = []
        for role, step, text in [(self._role, "whistle", "")] if situation.needs_whistle else turns:
            if role == self._role:
                answer = prompter.ask(replace(cue, role=role, step=step, is_repeat=is_repeat))
                self._is_ended = answer is None
                if not answer:
                    return cue, []
                said += [replace(x, role=role, role_source="label") if isinstance(x, Speech) else x for x in answer]
                line = _own_line(role, answer)
            else:
                said.append(Speech(text, role=role, role_source="script"))
                line = Line(role, text)
            cue = replace(cue, talk=(*cue.talk, line))
        return cue, said

    def _score(self, talks: Sequence[Said]) -> Score:
        """Of as many situations as there are talks."""
        examiner, lang = LedExaminer(self._checker, self._role), self._checker.options.language
        for situation, talk in zip(self.situations, talks, strict=False):
            examiner.examine(situation, talk)
        report = replace(examiner.report(self._file), duration=examiner.recorded)
        name, title = self._scenario.name, self._scenario.title[lang]
        return score_of(self._checker.book, report, examiner.steps, name, lang=lang, title=title)


def _own_line(role: str, said: Said) -> Line:
    heard = [one.text * one.intelligible if isinstance(one, Speech) else draw(one.pattern) for one in said]
    return Line(role, " ".join(filter(None, heard)), is_own=True)


def lead_drill(checker: Checker, prompter: Prompter, trainee: str, cards: Sequence[str], rounds: int) -> Tally:
    """Progress is saved after every answer."""
    book, lang, chance = checker.book, checker.options.language, random.Random()
    verdicts: Counter[str] = Counter()
    for number in range(1, rounds + 1):
        card = Progress(progress_file(trainee)).pick(cards, chance)
        question = question_for(book, lang, card, chance)
        if isinstance(question, FormQuestion):
            talk = tuple(Line(turn.role, turn.text) for turn in question.before)
            cue = Cue(number, rounds, question.briefing, talk, question.prompt, card.rsplit("/", 1)[1])
        else:
            cue = Cue(number, rounds, question.briefing, step="choice", choices=question.choices)
        if (answer := prompter.ask(cue)) is None:
            break
        spoken = [one for one in answer if isinstance(one, Speech)]
        outcome = question.judge(spoken) if spoken else Outcome("violation")
        verdicts[outcome.verdict] += 1
        if outcome.verdict != "unclear":
            # Read afresh: the same trainee may have another window open.
            Progress(progress_file(trainee)).record(card, is_right=outcome.verdict == "compliant")
        if spoken and not cue.choices:
            cue = replace(cue, talk=(*cue.talk, _own_line(cue.role, answer)))
        if not prompter.tell(cue, Review(outcome, question.answer, question.source)):
            break
    return Tally(
        verdicts["compliant"], verdicts["violation"], Progress(progress_file(trainee)).learnt(cards), len(cards)
    )
