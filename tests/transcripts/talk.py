"""One talk, which every layout must give back turn for turn."""

from radiocheck.transcripts.reader import read_transcript

TURNS = [
    ("ДСП", "Машинист поезда № 2318 на приближении к станции Каменка"),
    ("Машинист", "Машинист поезда № 2318 Лапин, слушаю"),
    ("ДСП", "На перегоне Каменка - Луговая по 8 пути скорость не более 40 км/ч. ДСП Ершова"),
    ("Машинист", "Понятно, на перегоне Каменка - Луговая по 8 пути скорость не более 60 км/ч. Машинист Лапин"),
    ("ДСП", "Верно"),
]
TEXTS = [text for _, text in TURNS]
ROLES = ["station", "driver", "station", "driver", "station"]
LABELLED = [f"{label}: {text}" for label, text in TURNS]


def read(book, path):
    turns = list(read_transcript(path, book))
    return [turn.text for turn in turns], [turn.role for turn in turns]
