"""What holds for any talk. Each run draws the same samples."""

import json
import random
import re

import pytest

from radiocheck.core.results import Report
from tests.dialogue.talks import cab, heard, outcome, park, radio, reported

# Each message and its right read-back.
PAIRS = [
    (radio, "На {km} км скорость не более {speed}", "скорость не более {speed} на {km} км"),
    (radio, "Следуйте на {track} путь, выходной Н{small} закрыт", "следую на {track} путь, выходной Н{small} закрыт"),
    (radio, "Пропустите поезд № {train}", "пропускаю поезд № {train}"),
    (radio, "Отправление в {track} часов {speed} минут", "отправляемся в {track} часов {speed} минут"),
    (reported, "Стоим на {km} км, пикет {small}", "стоите на {km} км, пикет {small}"),
    (cab, "Скорость по перегону {speed}", "По перегону скорость {speed}"),
    (cab, "На {km} км проба тормозов, скорость {speed}", "На {km} км проба тормозов, скорость {speed}"),
    (
        cab,
        "Жёлтый диск, {km} км, пикет {small}, скорость {speed}",
        "Вижу жёлтый диск на {km} км, пикет {small}, скорость {speed}",
    ),
    (park, "заезжаем на {track} путь, места на {speed} вагонов", "заезжаем на {track} путь, места на {speed} вагонов"),
]
RANGES = {"km": (1, 999), "speed": (10, 59), "track": (1, 23), "small": (1, 9), "train": (2000, 6999)}
FILLERS = ("ну", "э", "значит", "вот")


def numbers_in(text):
    return {int(number) for number in re.findall(r"\d+", text)}


@pytest.fixture(scope="module")
def examples(book):
    return [" / ".join(example.lines) for form in book.forms.values() for example in form.examples]


@pytest.mark.parametrize(("frame", "message", "read_back"), PAIRS)
def test_changing_one_number_of_a_right_read_back_is_a_mismatch(talk, frame, message, read_back):
    chance = random.Random(message)
    for name in re.findall(r"{(\w+)}", read_back) * 4:
        values = {key: chance.randint(*ends) for key, ends in RANGES.items()}
        other = chance.choice([one for one in range(*RANGES[name]) if one != values[name]])
        right, wrong = (
            frame(message.format(**values), read_back.format(**v)) for v in (values, values | {name: other})
        )
        assert outcome(talk(right)) == "compliant", right
        assert outcome(talk(wrong)).split(" by ")[::2] == ["readback-mismatch"], wrong


def with_fillers(text):
    chance = random.Random(text)
    return re.sub(r", ", lambda _: f", {chance.choice(FILLERS)}, " if chance.random() < 0.4 else ", ", text)


def without_yo(text):
    return text.replace("ё", "е").replace("Ё", "Е")


@pytest.mark.parametrize("change", [str.lower, str.upper, without_yo, with_fillers])
def test_spelling_and_fillers_change_no_verdict(talk, examples, change):
    changed = [text for text in examples if change(text) != text]
    sample = random.Random(change.__name__).sample(changed, 40)
    assert [change(text) for text in sample if talk(change(text)).verdict != talk(text).verdict] == []


def test_every_number_in_a_finding_was_said_or_is_a_limit(talk, book, examples):
    chance, limits, checked = random.Random(0), {int(limit) for limit in book.limits.values()}, 0
    for example in chance.sample(examples, 120):
        text = " ".join(word for word in example.split() if word == "/" or chance.random() > 0.15)
        text = re.sub(r"\d+", lambda one: str(int(one[0]) + chance.choice((0, 0, 1))), text)
        said = numbers_in(text) | numbers_in(" ".join(token.word for token in book.lexicon.tokenize(text)))
        # Digits in groups are one number, as in «поезд 23 18».
        said |= numbers_in(re.sub(r"(?<=\d) (?=\d)", "", text))
        for finding in talk(text).findings:
            assert numbers_in(finding.heard) <= said, text
            assert numbers_in(f"{finding.expected} {finding.phrase} {finding.message}") <= said | limits, text
            checked += 1
    assert checked > 100


@pytest.mark.parametrize("is_heard", [False, True], ids=["typed", "heard"])
def test_word_salad_gives_a_whole_report(talk, book, examples, is_heard):
    chance = random.Random(is_heard)
    words = [word for text in examples for word in text.split() if word != "/"]
    odd = [
        *sorted(book.lexicon.words),
        *["не", "отставить", "повторите", "ноль", "тысяча", "?", "—", "0", "25:61"] * 40,
    ]
    for _ in range(40 if is_heard else 150):
        turns = (
            " ".join(chance.choice(chance.choice((words, words, odd))) for _ in range(chance.randint(1, 12)))
            for _ in range(chance.randint(1, 5))
        )
        text = " / ".join(turns)
        report = heard(book, text) if is_heard else talk(text)
        assert Report.from_json(json.loads(json.dumps(report.as_json()))) == report, text
        for finding in report.findings:
            if finding.span:
                assert 0 <= finding.span[0] <= finding.span[1] <= len(report.utterances[finding.utterance].text), text
