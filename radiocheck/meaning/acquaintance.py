"""What a listener has learnt of the people and numbers in a talk."""

from collections.abc import Collection, Iterator, Sequence
from typing import TYPE_CHECKING

from radiocheck.meaning.claims import Claim

if TYPE_CHECKING:
    from radiocheck.meaning.parties import Party

_MOST_NAMES, _MOST_VALUES = 30, 12


class Acquaintance(Collection[str]):
    """Holds the surnames and the train numbers so far."""

    def __init__(self) -> None:
        self._roles: dict[str, str | None] = {}
        self._values: list[str] = []

    def __contains__(self, name: object) -> bool:
        return name in self._roles

    def __iter__(self) -> Iterator[str]:
        return iter(self._roles)

    def __len__(self) -> int:
        return len(self._roles)

    def role_of(self, surname: str) -> str | None:
        return self._roles.get(surname)

    def is_value(self, number: int) -> bool:
        """Whether it has just been said as a kilometre, a weight or the like, and never as a train."""
        return str(number) in self._values and str(number) not in self._roles

    def remember(self, parties: Sequence["Party"], stated: Sequence[Claim]) -> None:
        for party in parties:
            if party.surname and party.role:
                self._roles[party.surname.word] = party.role
            if party.train:
                self._roles[str(party.train.value)] = None
        while len(self._roles) > _MOST_NAMES:
            del self._roles[next(iter(self._roles))]
        values = [str(claim.value) for claim in stated if claim.digits and claim.family != "train"]
        self._values = [*self._values, *values][-_MOST_VALUES:]
