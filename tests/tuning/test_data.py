"""What the recogniser is trained on. None of this needs PyTorch."""

import random
from pathlib import Path

import numpy as np
import pytest

from radiocheck import RadiocheckError
from radiocheck.audio.frames import RATE
from radiocheck.tuning.channel import Channel, revoice
from radiocheck.tuning.clips import Clip, find_clips, hold_out
from radiocheck.tuning.examples import Examples
from radiocheck.tuning.plan import Plan, Progress
from radiocheck.tuning.talk import Talker
from radiocheck.tuning.texts import as_spoken, error_rate
from tests.support import encode, hiss, sample, tone


@pytest.mark.parametrize(
    ("written", "spoken"),
    [
        ("Жёлтый: не более 40 км/ч", "Желтый, не более сорока километров в час"),
        ("На 3-ем к сигналу Н-3?", "На третьем к сигналу эн три?"),
        ("С 1 пути на 2 главный путь", "С первого пути на второй главный путь"),
        (
            "№ 2675, 107ой км, в 8:04",
            "номер две тысячи шестьсот семьдесят пять, сто седьмой километр, в восемь ноль четыре",
        ),
        ("«Верно»… [неразборчиво] всё\r\n", "Верно. ... все"),
        (" \n", ""),
    ],
)
def test_texts_are_written_as_they_are_said(written, spoken):
    assert as_spoken(written) == spoken


def test_errors_count_letters_and_not_spelling():
    assert error_rate([("Путь 5, жёлтый", "путь пять желтый […]")]) == 0
    assert error_rate([("путь", "пусть"), ("верный", "")]) == 0.7


def test_useless_clips_are_skipped_with_their_cause(tmp_path, write):
    texts = {"good": "Верно", "noise": "", "long": "Верно", "english": "Roger that", "wordy": "Верно, " * 30}
    for name, text in texts.items():
        write(f"night/{name}.txt", text.encode("cp1251"))
        encode(tmp_path / "night" / f"{name}.wav", hiss(31 if name == "long" else 1))
    write("broken.txt", "Верно"), write("broken.mp3", "no sound"), write("notes.md", "no text beside it")
    skipped = {}
    clips = find_clips(tmp_path, lambda path, cause: skipped.update({path.stem: cause}))
    assert [(clip.path.stem, clip.text) for clip in clips] == [("good", "Верно"), ("noise", "")]
    causes = {"long": "29 s", "english": "Russian", "wordy": "too long", "broken": "not audio"}
    assert {name: causes[name] in cause for name, cause in skipped.items()} == dict.fromkeys(causes, True)
    with pytest.raises(RadiocheckError, match="at least 4"):
        hold_out(clips)


def test_a_clip_keeps_its_side_as_the_folder_grows():
    clips = [Clip(Path(f"{number}.wav"), "Верно", 1) for number in range(300)]
    (training, held), (_, held_later) = hold_out(clips[:100]), hold_out(clips)
    assert set(held) == set(held_later) & set(clips[:100]) == set(clips[:100]) - set(training)
    assert 7 <= len(held) <= 25


def test_tempo_and_pitch_change_apart():
    changed = revoice(tone(2, 200), 1.6, 1.1)
    hertz = np.abs(np.fft.rfft(changed)).argmax() * RATE / len(changed)
    assert (len(changed) / RATE, hertz) == pytest.approx((1.25, 220), rel=0.02)


@pytest.mark.parametrize("seed", range(6))
def test_the_radio_is_narrow(seed):
    sound = Channel(np.random.default_rng(seed)).radio(sample("callout")[: 3 * RATE])
    power = np.abs(np.fft.rfft(sound)) ** 2
    assert power[len(power) * 9 // 16 :].sum() < 1e-3 * power.sum()
    assert len(sound) / RATE == pytest.approx(3, abs=0.3)


def test_examples_repeat_by_step_and_include_noise_and_garble(tmp_path):
    clip = Clip(encode(tmp_path / "a.wav", sample("callout")[RATE : 2 * RATE]), "Верно", 1)
    examples = Examples([clip], [], 0.1, seed=0)
    one, again = (examples.batch(3, 1, 80)[0].features for _ in range(2))
    assert np.array_equal(one, again)
    drawn = examples.batch(0, 150, 80)
    assert {example.text for example in drawn} >= {"Верно", "Верно Верно", "Верно ...", "...", ""}
    assert all(np.isfinite(example.features).all() for example in drawn)


def test_made_up_talk_is_varied_and_in_plain_russian(book):
    talker = Talker(book, random.Random(0))
    sentences = [talker.sentence(0.5) for _ in range(300)]
    assert len(set(sentences)) > 280
    assert error_rate(zip(sentences, map(as_spoken, sentences), strict=True)) == 0
    assert not any(letter.isdigit() for letter in "".join(sentences))


def test_training_ends_by_steps_or_by_time():
    assert Progress(Plan(steps=100), 25, 60).seconds_left == 180
    assert Progress(Plan(steps=100, minutes=2), 25, 60).seconds_left == 60
