"""What a depot adds: words, slots and speed limits; and what is said when it gets them wrong."""

import re
from types import SimpleNamespace

import pytest

from radiocheck import RadiocheckError
from radiocheck.checking.judge import Judge
from radiocheck.checking.lint import lexicon_faults
from radiocheck.core.events import Speech
from radiocheck.core.labels import speaking
from radiocheck.forms.loader import load_phrasebook
from tests.support import ROOT, codes

TO_RAMP = "Машинист Фомин, подаём вагоны на аппарель / Понятно, подаём вагоны на "
WIND = """slots:
  gust: {type: number, title: порывы}
forms:
  wind:
    title: Ветер
    kind: cab
    source: Приказ депо
    roles: [assistant, driver]
    message: [{key: боковой ветер}, "порывы {gust}"]
    reply: [боковой ветер]
"""


class Clear:
    """Audio that fits only what was recognised."""

    def __init__(self, text):
        self.text = text

    def score(self, texts):
        return [0.0 if text == self.text else -60.0 for text in texts]

    def score_on_noise(self, texts):
        return [0.0] * len(texts)

    def words(self):
        return [SimpleNamespace(start=0, end=1)] * len(self.text.split())


@pytest.fixture
def depot(write):
    return lambda text: load_phrasebook([write("depot/own.yaml", f"version: 1\n{text}").parent])


def test_the_manuals_example_changes_the_verdicts(talk, write):
    example = re.search(r"```yaml\n(.*?)```", (ROOT / "docs" / "lexicon.md").read_text(encoding="utf-8"), re.S)[1]
    own = load_phrasebook([write("depot/lexicon/places.yaml", example).parents[1]])
    ends = ("пандус", "элеватор")
    assert [talk(TO_RAMP + end).verdict for end in ends] == ["unclear", "unclear"]
    assert [talk(TO_RAMP + end, own).verdict for end in ends] == ["compliant", "violation"]
    assert list(lexicon_faults(own.lexicon)) == []


def test_a_depot_sets_a_speed_for_a_meaning(talk, depot):
    words = "Впереди мост, скорость 60 / Вижу мост, скорость 60"
    own = depot("speed-cases:\n  bridge: {means: bridge, limit: 40, source: Приказ депо}")
    assert (codes(talk(words)), codes(talk(words, own))) == ([], ["limit-exceeded"])


def test_a_slot_with_no_examples_is_missed_in_text_and_in_audio(talk, depot):
    own = depot(WIND)
    assert talk("Боковой ветер, порывы 20 / Боковой ветер", own).verdict == "compliant"
    turns = {0: "боковой ветер порывы", 2: "боковой ветер"}
    heard = [Speech(text, at, at + 1, evidence=Clear(text)) for at, text in turns.items()]
    for report in (talk("Боковой ветер, порывы / Боковой ветер", own), Judge(own).run(heard, "")):
        assert [(one.code, one.certainty, one.expected) for one in report.findings] == [
            ("missing-element", "confirmed", "порывы …")
        ]


def test_lint_finds_each_kind_of_fault_in_a_lexicon(depot):
    own = depot(
        "lexicon:\n  place:\n    ramp: [мост]\n    shed: [сараи]\n    gantry: {weak: yes}\n    slip: [стапели!]"
    )
    twice, inflected, empty = lexicon_faults(own.lexicon)
    assert twice.endswith("own.yaml:4: «мост» stands for both place.bridge and place.ramp")
    assert "own.yaml:5: «сараи» matches only this form; write «сарай»" in inflected
    assert empty == "place.gantry: the concept has no words"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("lexicon:\n  place: [аппарель]", "3: здесь нужны строки вида `имя: значение`"),
        ("lexicon:\n  place:\n    ramp: {implies: brige}", "4: «brige» нет в словаре; может быть, «bridge»"),
        ("lexicon:\n  place:\n    ramp: {implies: place}", "4: «place» — это группа"),
        ("lexicon:\n  my.places:\n    ramp: [аппарель]", "3: «my.places»: в имени группы"),
        ("lexicon:\n  own:\n    opposites: yes\n    one: [аппарель]", "4: для `opposites` нужны два понятия"),
        ("speed-cases:\n  own: {means: '#sped', limit: 5, source: x}", "3: величины «#sped» нет"),
        ("speed-cases:\n  own: {means: '@don', limit: 5, source: x}", "3: .*может быть, «@done»"),
        ("kinds:\n  own: {call: no, confirmation: no, word-for-word: no, unanswered: x, wait: 5}", "3: неизвестное"),
        ("lexicon:\n\tplace: x", "3: ошибка в записи YAML .*делайте отступы пробелами"),
    ],
)
def test_an_error_names_its_line_in_russian(depot, text, message):
    with speaking("ru"), pytest.raises(RadiocheckError, match=f"own.yaml:{message}"):
        depot(text)


def test_a_reply_of_one_word_is_enough_where_the_form_has_no_more(talk, depot):
    own = depot(WIND.replace("reply: [боковой ветер]", "reply: [вижу]"))
    assert talk("Боковой ветер, порывы 20 / Вижу", own).verdict == "compliant"
