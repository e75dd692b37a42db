"""A form's parts are demanded only of a turn that is surely that form."""

import pytest

from tests.dialogue.talks import bare, cab, outcome, park


@pytest.mark.parametrize("form", [str, bare])
@pytest.mark.parametrize(
    ("text", "wanted"),
    [
        (park("борт закреплён, осаживай", "борт закреплён, осаживаю"), "compliant"),
        (cab("Сигналист даёт добро на прицепку", "Вижу, даёт добро на прицепку"), "compliant"),
        (cab("За мостом переезд будет", "Вижу переезд"), "wrong-wording by assistant"),
        (cab("Скорость не более 40 до следующего светофора", "До следующего светофора не более 40"), "compliant"),
    ],
)
def test_what_is_demanded(talk, form, text, wanted):
    assert outcome(talk(form(text))) == wanted
