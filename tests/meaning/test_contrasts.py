"""Differences that no two claims show."""

import pytest

from tests.dialogue.talks import outcome, radio


@pytest.mark.parametrize(
    ("command", "read_back", "wanted"),
    [
        ("Выезжайте с 4 пути", "выезжаю на 4 путь", "readback-mismatch by driver"),
        ("Выезжайте с 4 пути", "с 4 пути выезжаю", "compliant"),
        ("Следуйте до Каменки без ведомости", "следую до Каменки с ведомостью", "readback-mismatch by driver"),
        ("Завяжите тент на 3 вагоне", "развяжу тент на 3 вагоне", "readback-mismatch by driver"),
        ("Выходной открою", "выходной открыт", "readback-mismatch? by driver"),
        ("Выходной открою", "выходной будет открыт", "compliant"),
    ],
)
def test_a_contrast(talk, command, read_back, wanted):
    assert outcome(talk(radio(command, read_back))) == wanted
