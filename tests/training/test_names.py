import pytest

from radiocheck import RadiocheckError
from radiocheck.training.drill import cards_for, topics
from radiocheck.training.names import role_named
from radiocheck.training.scenario import load_scenario, scenario_files


@pytest.mark.parametrize(
    ("name", "role"),
    [
        ("driver", "driver"),
        ("МАШИНИСТ", "driver"),
        ("помощник машиниста", "assistant"),
        ("дежурный", "station"),
        ("руководитель маневров", "shunter"),
    ],
)
def test_roles(book, name, role):
    assert role_named(book, name) == role


def test_every_scenario_and_topic_goes_by_its_title(book):
    for name in scenario_files():
        assert {load_scenario(book, title.upper()).name for title in load_scenario(book, name).title.values()} == {name}
    for lang in ("ru", "en"):
        for name, title in topics(book, lang).items():
            assert cards_for(book, [title], None) == cards_for(book, [name], None)


def test_some_words_of_a_title_are_enough(book):
    assert load_scenario(book, "желтый входной").name == "entry-yellow"
    assert cards_for(book, ["переезд"], "машинист")[:2] == ["cab-21/reply", "cab-22/reply"]


def test_a_broken_scenario_does_not_hide_the_others(book, write):
    folder = write("depot/scenarios/broken.yaml", "{").parents[1]
    assert load_scenario(book, "отказ тормозов", [folder]).name == "brake-failure"


@pytest.mark.parametrize(
    ("find", "message"),
    [
        (lambda book: load_scenario(book, "приём"), "fits several.*entry-faulty.*entry-yellow"),
        (lambda book: load_scenario(book, "departur"), "«departure»"),
        (lambda book: load_scenario(book, "?"), "no scenario"),
        (lambda book: role_named(book, "кочегар"), "unknown role"),
        (lambda book: cards_for(book, ["чай"], None), "unknown topic"),
    ],
)
def test_a_name_is_never_guessed(book, find, message):
    with pytest.raises(RadiocheckError, match=message):
        find(book)
