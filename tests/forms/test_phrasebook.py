import random

import pytest

from radiocheck import RadiocheckError
from radiocheck.checking.lint import check_lines, lint
from radiocheck.forms.loader import load_phrasebook
from radiocheck.forms.render import random_values, show, show_phrase
from radiocheck.forms.signals import find_signals
from radiocheck.forms.template import path_through
from radiocheck.training.scenario import Situation
from radiocheck.training.script import made_up_values, script
from tests.support import ROOT, codes

PRACTISED = [form.id for form in load_phrasebook().forms.values() if form.is_practised]
OWN_FORM = """version: 1
forms:
  bridge:
    title: Мост
    kind: cab
    source: Приказ депо
    roles: [assistant, driver]
    message:
      - key: впереди мост,
      - <speed>
    reply: [вижу мост, <speed>]
    good: "Впереди мост, скорость 40\\x20/ Вижу мост, скорость 40"
"""


def test_the_shipped_phrasebook_is_clean(book):
    assert list(lint(book)) == []
    assert {f"cab-{row:02}" for row in range(1, 28)} <= book.forms.keys()


def test_every_code_is_documented(book):
    page = (ROOT / "docs" / "rules.md").read_text(encoding="utf-8")
    assert [rule.code for rule in book.rules.values() if f"| `{rule.code}` | {rule.degree} |" not in page] == []


@pytest.mark.parametrize("name", PRACTISED)
def test_any_sentence_of_a_form_passes(book, name):
    form, chance = book.forms[name], random.Random(name)
    for _ in range(6):
        values = (
            random_values(book, form, chance) | {"aspect": "white"}
            if form.act == "move"
            else random_values(book, form, chance)
        )
        if form.act:
            values |= {"speed": 5} | ({"aspect": values["pace"]} if "pace" in values else {})
        turns = script(book, Situation(form, values))
        sentence = " ".join(
            show(book, path_through(part.node, _right_words(part, chance)), values) for part in form.message
        )
        lines = [f"{turn.role}: {sentence if turn.step == 'message' else turn.text}" for turn in turns]
        report = check_lines(book, lines)
        # The reply keeps to the form's first wording, so only the message is judged.
        message = [turn.step for turn in turns].index("message")
        against = [finding.code for finding in report.findings if finding.is_confirmed and finding.utterance == message]
        assert (against, [exchange.form for exchange in report.exchanges]) == ([], [name]), lines


def _right_words(part, chance):
    return lambda options: (
        options[0] if options is getattr(part.node, "options", None) and part.wrong_words else chance.choice(options)
    )


@pytest.mark.parametrize("name", PRACTISED)
def test_any_changed_value_in_a_reply_fails(book, name):
    form, chance = book.forms[name], random.Random(name)
    values = made_up_values(book, form, chance)
    right = script(book, Situation(form, values))
    assert codes(check_lines(book, [f"{turn.role}: {turn.text}" for turn in right])) == []
    for slot, value in values.items():
        kind = book.slots[slot]
        others = [value + 1] if kind.type == "number" else list(kind.options or kind.examples)
        for other in (other for other in others if other != value and not kind.is_loose):
            changed = script(book, Situation(form, values | {slot: other}))
            turns = [theirs if ours.step == "reply" else ours for ours, theirs in zip(right, changed, strict=True)]
            lines = [f"{turn.role}: {turn.text}" for turn in turns]
            if lines != [f"{turn.role}: {turn.text}" for turn in right]:
                assert check_lines(book, lines).verdict == "violation", lines


def test_the_right_phrase_reads_as_it_is_spoken(book):
    values = {
        "order": 4,
        "time": "6:15",
        "train": 74,
        "station": "липки",
        "track": 3,
        "light": "entry",
        "signal": "Ч",
        "ready": "ready",
        "name": "ершова",
    }
    assert show_phrase(book, book.forms["entry-order"].message, values) == (
        "Приказ № 4, время 6:15. Машинисту поезда № 74. Я, дежурный по станции Липки, разрешаю следовать на 3 путь "
        "при запрещающем показании входного светофора литер Ч. Маршрут приёма готов. ДСП Ершова"
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_a_folder_adds_forms(write, talk, encoding):
    book = load_phrasebook([write("own/bridge.YAML", OWN_FORM.replace("\n", "\r\n").encode(encoding)).parent])
    assert codes(talk("Впереди мост, скорость 40 / Вижу мост, скорость 50", book)) == ["readback-mismatch"]


def test_lint_finds_a_form_that_steals(write):
    book = load_phrasebook(
        [
            write(
                "own/thief.yaml", OWN_FORM.replace("впереди мост,", "жёлтый,").replace("- <speed>", "- <speed-at-most>")
            ).parent
        ]
    )
    assert any("bridge" in problem and "cab-14" in problem for problem in lint(book))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("kind: cab", "kind: cabb", r":5: .*did you mean «cab»"),
        ("- <speed>", "- '{sped}'", r":10: .*did you mean «speed»"),
        ("version: 1", "version: 2", "newer radiocheck"),
        ("version: 1", "", "add `version: 1`"),
        ("Мост", "[" * 50 + "]" * 50, "nested deeper"),
        ("Мост", "*other", "aliases"),
        ("Мост", "м" * 600_000, "larger than the limit"),
    ],
    ids=["kind", "slot", "newer", "no version", "nesting", "alias", "size"],
)
def test_errors_name_the_line_and_the_fix(write, old, new, message):
    with pytest.raises(RadiocheckError, match=message):
        load_phrasebook([write("own/bad.yaml", OWN_FORM.replace(old, new)).parent])


@pytest.mark.parametrize(("query", "found"), [("...", "stop"), ("синий", "shunt-blue"), ("move back", "back")])
def test_signals_are_found(book, query, found):
    assert found in [signal.id for signal in find_signals(book, query)]
