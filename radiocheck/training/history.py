"""Saved runs, counted by person and by form."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from radiocheck.training.progress import progress_file
from radiocheck.training.saved import SavedRun


def person_key(name: str) -> str:
    """«Семёнов А.» and «семенов а» are one person, as they are for drills."""
    return progress_file(name).stem


class Attempt(NamedTuple):
    run: SavedRun
    role: str

    @property
    def mark(self) -> int | None:
        score = self.run.standing
        if score is None:
            return None
        return score.roles.get(self.role) if self.role and not self.run.setup.role else score.total

    @property
    def result(self) -> str:
        return self.run.result_of(self.role)

    def marks(self) -> Iterator[tuple[str, int]]:
        """Each assessed step's form and mark. A partner's fault costs nothing."""
        for step in self.run.standing.steps if self.run.standing else ():
            is_own = not self.role or self.role in step.roles
            if is_own and step.form and (mark := step.mark(self.run.book, self.role or None)) is not None:
                yield step.form, mark


@dataclass
class Person:
    name: str = ""
    group: str = ""
    attempts: list[Attempt] = field(default_factory=list)
    """The oldest first, as are each form's marks."""
    forms: dict[str, list[int]] = field(default_factory=dict)


class WeakForm(NamedTuple):
    form: str
    faulty: int
    steps: int
    people: int
    """How many made a fault in it."""


def people_in(runs: Iterable[SavedRun]) -> dict[str, Person]:
    """By `person_key`. The latest spelling of a name and the latest group stand."""
    people: dict[str, Person] = defaultdict(Person)
    for run in sorted(runs, key=lambda run: run.began):
        for role, name in run.people.items():
            person, attempt = people[person_key(name)], Attempt(run, role)
            person.name, person.group = name, run.group or person.group
            person.attempts.append(attempt)
            for form, mark in attempt.marks():
                person.forms.setdefault(form, []).append(mark)
    return dict(sorted(people.items()))


def _faults_in(marks: Iterable[int]) -> int:
    return sum(mark < 100 for mark in marks)


def weak_forms(people: Sequence[Person]) -> list[WeakForm]:
    """The forms with faults: first those that most people get wrong, so one person's retries do not lead."""
    found = []
    for form in dict.fromkeys(form for person in people for form in person.forms):
        marks = [person.forms.get(form, []) for person in people]
        faults = list(map(_faults_in, marks))
        found.append(WeakForm(form, sum(faults), sum(map(len, marks)), sum(map(bool, faults))))
    return sorted((one for one in found if one.faulty), key=lambda one: (-one.people, -one.faulty / one.steps))
