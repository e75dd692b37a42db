"""An order is told from its grounds, and a condition from a ban."""

import pytest

from radiocheck.core.events import Speech
from radiocheck.meaning.clauses import Mood
from radiocheck.meaning.reader import read_alone
from tests.dialogue.talks import outcome, radio


@pytest.mark.parametrize(
    ("text", "moods"),
    [
        ("Протяните вперёд, хвост на стрелках", [Mood.ORDER, Mood.TELL]),
        ("протяните вперед хвост на стрелках", [Mood.ORDER, Mood.TELL]),
        ("Принимаю на 5 путь, по второму идёт скорый", [Mood.PLAN, Mood.TELL]),
        ("На 5 путь", [Mood.NONE]),
        ("Скорость 25", [Mood.PLAN]),
    ],
)
def test_each_clause_has_a_mood(book, text, moods):
    assert [clause.mood for clause in read_alone(book, Speech(text)).clauses] == moods


@pytest.mark.parametrize(
    ("command", "read_back", "wanted"),
    [
        ("Протяните вперёд, хвост на стрелках", "протягиваю вперёд", "compliant"),
        ("Остановитесь у входного, по 2 пути идёт скорый", "остановлюсь у входного", "compliant"),
        ("Остановитесь, греется букса в 9 вагоне", "останавливаюсь", "missing-element by driver"),
        ("Снизьте скорость, на 71 км работают люди", "скорость снижаю", "missing-element by driver"),
    ],
)
def test_grounds_need_not_come_back_unless_they_place_a_danger(talk, command, read_back, wanted):
    assert outcome(talk(radio(command, read_back))) == wanted


@pytest.mark.parametrize(
    ("command", "read_back", "wanted"),
    [
        ("Стойте до моей команды", "поеду только по вашей команде", "compliant"),
        ("Без команды не трогайтесь", "стою, жду команды", "compliant"),
        ("Стойте до прохода скорого", "поеду после прохода скорого", "compliant"),
        ("Стойте до моей команды", "еду", "readback-mismatch by driver"),
    ],
)
def test_to_stand_until_is_to_move_after(talk, command, read_back, wanted):
    assert outcome(talk(radio(command, read_back))) == wanted
