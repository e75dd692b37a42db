"""What only the shipped adapter's recipe uses."""

from random import Random

import numpy as np
import pytest

from radiocheck.speech.adapter import Adapter
from radiocheck.tuning.gathering import sources, written_turns
from radiocheck.tuning.recipe import ROUNDS, damped
from radiocheck.tuning.slurring import as_abbreviated, as_said, slurred
from radiocheck.tuning.texts import as_spoken, error_rate

HURRIED = "Машинист, пожалуйста, не более шестидесяти, тысяча пятьдесят восьмой километр"


def test_an_abbreviation_is_said_by_its_letters_and_written_back():
    assert as_said("ДСП Седова, АЛСН исправна") == "дэ эс пэ Седова, а эл эс эн исправна"
    assert as_abbreviated("дэ эс пэ Седова, а эл эс эн исправна") == "ДСП Седова, АЛСН исправна"


def test_slurring_swallows_sounds_and_never_a_word():
    versions = {slurred(HURRIED, Random(seed)) for seed in range(50)}
    assert len(versions) > 20
    assert any("тыща" in version for version in versions)
    assert all(len(version.split()) == len(HURRIED.split()) and " не " in version for version in versions)


def test_damping_scales_each_side_of_the_change():
    factors = {f"{side}.fc.{part}": np.ones((1, 1)) for side in ("encoder", "decoder") for part in ("up", "down")}
    adapter = damped(Adapter("small", factors), {"decoder": 0.25})
    assert [adapter.added_to(f"{side}.fc.weight", np.zeros((1, 1))).item() for side in ("encoder", "decoder")] == [
        1,
        0.25,
    ]


def test_each_round_draws_on_sets_that_can_be_gathered(tmp_path):
    assert {name for one in ROUNDS for name in one.passes} == set(sources(tmp_path))


@pytest.mark.parametrize("name", ["free", "spontaneous"])
def test_written_turns_are_already_as_spoken(name):
    turns = written_turns(name, share=0.2)
    assert len(turns) > 100
    assert error_rate(zip(turns, map(as_spoken, turns), strict=True)) == 0
    assert not any(letter.isdigit() for letter in "".join(turns))
