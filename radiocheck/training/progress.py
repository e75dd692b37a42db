"""A trainee's drill progress: each card sits in a box, and a low box comes round sooner."""

import json
import random
import re
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.places import data_folder, write_atomically

PROGRESS_VERSION = 1
_INTERVALS = (2, 8, 20, 50, 120)
"""The questions that pass before a card in each box is due again."""


@dataclass
class Record:
    box: int = 0
    due: int = 0
    right: int = 0
    wrong: int = 0


def progress_file(trainee: str) -> Path:
    name = re.sub(r"\W+", "-", trainee.lower().replace("ё", "е")).strip("-")[:80]
    if not name:
        raise RadiocheckError("the trainee's name needs at least one letter or digit")
    return data_folder() / "drill" / f"{name}.json"


class Progress:
    def __init__(self, path: Path) -> None:
        self._path = path
        try:
            saved: Any = json.loads(path.read_bytes()) if path.exists() else {"version": 1, "asked": 0, "cards": {}}
            if saved["version"] > PROGRESS_VERSION:
                raise RadiocheckError(f"{path} comes from a newer radiocheck; upgrade to open it")
            self.asked = int(saved["asked"])
            self.cards = {card: Record(**record) for card, record in saved["cards"].items()}
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise RadiocheckError(f"{path} is damaged; move it away to start afresh") from error

    def pick(self, cards: Sequence[str], chance: random.Random) -> str:
        """A card that is due, missed ones first; else a new one; else the one due soonest."""
        seen = [card for card in cards if card in self.cards]
        due = [card for card in seen if self.cards[card].due <= self.asked]
        new = [card for card in cards if card not in self.cards]
        if due:
            return min(due, key=lambda card: (self.cards[card].box, self.cards[card].due))
        return chance.choice(new) if new else min(seen, key=lambda card: self.cards[card].due)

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
