"""A trainee's drill progress: each right answer moves a card up a box, and a wrong one back to the first."""

import json
import random
import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.places import data_folder, write_atomically

PROGRESS_VERSION = 1
_INTERVALS = (2, 8, 20, 50, 120)
"""A card in each box is due this many questions after it was asked. Only a missed one jumps the queue."""
_LEARNT_BOX = 2


@dataclass
class Record:
    box: int = 0
    due: int = 0
    right: int = 0
    wrong: int = 0

    def __post_init__(self) -> None:
        if not all(isinstance(number, int) for number in vars(self).values()) or not 0 <= self.box < len(_INTERVALS):
            raise ValueError(self)

    @property
    def last_asked(self) -> int:
        return self.due - _INTERVALS[self.box]


def progress_file(trainee: str) -> Path:
    name = re.sub(r"\W+", "-", trainee.lower().replace("ё", "е")).strip("-")[:80]
    if not name:
        raise RadiocheckError(tr("the trainee's name needs at least one letter or digit"))
    return data_folder() / "drill" / f"{name}.json"


class Progress:
    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            saved: Any = json.loads(path.read_bytes()) if path.exists() else {"version": 1, "asked": 0, "cards": {}}
            if saved["version"] > PROGRESS_VERSION:
                raise RadiocheckError(tr("{path} comes from a newer radiocheck; upgrade to open it", path=path))
            self.asked = int(saved["asked"])
            self.cards = {card: Record(**record) for card, record in saved["cards"].items()}
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise RadiocheckError(tr("{path} is damaged; move it away to start afresh", path=path)) from error

    def pick(self, cards: Sequence[str], chance: random.Random) -> str:
        """A missed card that is due; else a new one; else the one that has waited longest."""
        seen = {card: self.cards[card] for card in cards if card in self.cards}
        new = [card for card in cards if card not in seen]
        missed = [card for card, record in seen.items() if record.box == 0 and record.due <= self.asked]
        # Three cards that are always missed would otherwise keep the rest of the deck away for ever.
        was_repeat = any(one.last_asked == self.asked and one.right + one.wrong > 1 for one in seen.values())
        if new and (was_repeat or not missed):
            return chance.choice(new)
        return min(missed or seen, key=lambda card: seen[card].last_asked)

    def seen(self, cards: Sequence[str]) -> int:
        return sum(card in self.cards for card in cards)

    def learnt(self, cards: Sequence[str]) -> int:
        """How many were answered rightly twice running."""
        return sum(card in self.cards and self.cards[card].box >= _LEARNT_BOX for card in cards)

    def record(self, card: str, *, is_right: bool) -> None:
        record = self.cards.setdefault(card, Record())
        self.asked += 1
        record.box = min(record.box + 1, len(_INTERVALS) - 1) if is_right else 0
        record.due = self.asked + _INTERVALS[record.box]
        record.right += is_right
        record.wrong += not is_right
        cards = {name: asdict(one) for name, one in self.cards.items()}
        write_atomically(
            self._path, json.dumps({"version": PROGRESS_VERSION, "asked": self.asked, "cards": cards}).encode()
        )
