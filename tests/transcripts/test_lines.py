"""Labels, times, wrapped lines and tables in plain text."""

import json
from textwrap import wrap

import pytest

from radiocheck.transcripts.reader import parse_lines
from tests.transcripts.talk import LABELLED, ROLES, TEXTS, TURNS, read


def each(pattern):
    return [
        pattern.format(n=n + 1, s=10 + 5 * n, e=14 + 5 * n, who=who, text=text) for n, (who, text) in enumerate(TURNS)
    ]


WITH_ROLES = {
    "indented": [line for turn in LABELLED for line in wrap(turn, 40, subsequent_indent="    ")],
    "a blank line after each turn": [line for turn in LABELLED for line in [*wrap(turn, 50), ""]],
    "a label above its words": each("{who}:\n{text}\n"),
    "a label above, with no colon": each("{who}\n{text}"),
    "a label and a time above": each("{who}   0:{s}\n{text}\n"),
    "a time above a label": each("00:00:{s}\n{who}: {text}"),
    "a time after the label": each("{who} (00:00:{s}): {text}"),
    "a date and a time": each("[02.05.2024 01:08:{s}] {who}: {text}"),
    "a chat": each("02.05.2024, 01:{s} - {who}: {text}"),
    "times and wraps": [line for turn in each("00:00:{s} {who}: {text}") for line in wrap(turn, 45)],
    "numbered": each("{n}. {who}: {text}"),
    "in brackets": each("[{who}] {text}"),
    "Markdown": each("**{who}:** {text}"),
    "one paragraph": [" ".join(LABELLED)],
    "under a heading": ["Расшифровка переговоров машиниста поезда № 2318", "Дата: 02.05.2024", "-----", *LABELLED],
    "with notes of sounds": ["[шум]", *LABELLED[:2], "(пауза 5 с)", *LABELLED[2:], "Продолжение следует..."],
    "CSV": ["Время,Кто,Текст,Примечание", *each('0:{s},{who},"{text}",спасибо')],
    "Excel's CSV": ["sep=;", "№;Говорящий;Реплика", *each("{n};{who};{text}")],
    "tabs with no heading": each("{n}\t00:00:{s}\t{who}\t{text}"),
    "a Markdown table": ["| Кто | Текст |", "|---|---|", *each("| {who} | {text} |")],
    "a column for each party": ["ДСП\tМашинист", f"{TEXTS[0]}\t{TEXTS[1]}", f"{TEXTS[2]}\t{TEXTS[3]}", f"{TEXTS[4]}\t"],
    "marks that cannot be seen": [line.replace("ско", "\u200bско\u00ad") for line in LABELLED],
}
WITHOUT_ROLES = {
    "dashes": [line for text in TEXTS for line in wrap(f"— {text}", 50)],
    "paragraphs": [line for text in TEXTS for line in [*wrap(text, 44), ""]],
    "numbered": each("{n}) {text}"),
    "surnames": [f"{('Ершова', 'Лапин А. П.')[n % 2]}: {text}" for n, text in enumerate(TEXTS)],
    "bare surnames": [f"{('Лапин', 'Фомин')[n % 2]}: {text}" for n, text in enumerate(TEXTS)],
    "numbered speakers": [f"[SPEAKER_0{n % 2}]: {text}" for n, text in enumerate(TEXTS)],
    "Audacity's labels": each("{s}.500000\t{e}.250000\t{text}"),
    "Whisper's table": ["start\tend\ttext", *each("{s}000\t{e}000\t{text}")],
    "Whisper's screen": each("[00:{s}.000 --> 00:{e}.000]  {text}"),
    "Whisper's JSON": [
        json.dumps(
            {"segments": [{"start": 5 * n, "end": 5 * n + 4, "text": f" {text}"} for n, text in enumerate(TEXTS)]}
        )
    ],
}


@pytest.mark.parametrize("layout", WITH_ROLES)
def test_layouts_with_roles(book, write, layout):
    assert read(book, write("a.txt", "\r\n".join(WITH_ROLES[layout]).encode())) == (TEXTS, ROLES)


@pytest.mark.parametrize("layout", WITHOUT_ROLES)
def test_layouts_without_roles(book, write, layout):
    assert read(book, write("a.txt", "\n".join(WITHOUT_ROLES[layout]).encode())) == (TEXTS, [None] * 5)


def test_labelled_turns_wrapped_at_any_width(book):
    for width in range(24, 90):
        lines = [line for turn in LABELLED for line in wrap(turn, width)]
        assert [turn.text for turn in parse_lines(lines, book)] == TEXTS, width


@pytest.mark.parametrize("pattern", ["0:{second:02}\n{piece}", "[SPEAKER_0{speaker}]: {piece}"])
def test_a_sentence_in_pieces_that_each_have_a_head(book, pattern):
    pieces = ["Жёлтый входной, скорость", "не более 60", "Вижу жёлтый", "входной"]
    text = "\n".join(pattern.format(second=2 * n, speaker=n // 2, piece=piece) for n, piece in enumerate(pieces))
    turns = [turn.text for turn in parse_lines(text.split("\n"), book)]
    assert turns == ["Жёлтый входной, скорость не более 60", "Вижу жёлтый входной"]


def test_a_word_broken_at_a_lines_end(book):
    lines = ["Помощник: Маневровый лунно-", "белый, ско-", "рость 25", "Машинист: Вижу"]
    assert next(parse_lines(lines, book)).text == "Маневровый лунно-белый, скорость 25"


@pytest.mark.parametrize(
    "lines",
    [
        ["Внимание: переезд", "Вижу: переезд"],
        ["Машинист поезда 2318: маршрут готов", "Понятно, маршрут готов", "Верно"],
        ["Жёлтый входной, скорость не более 60", "вижу жёлтый входной, скорость не более 60"],
        ["жёлтый входной скорость не более шестидесяти", "понял", "верно"],
        ["Диспетчер", "Диспетчер Фомин, слушаю"],
        ["Дежурный по станции Каменка, ответьте машинисту", "3004 на первом Начальная"],
        ["Приказ № 5, 14:05, следуйте", "Приказ № 5, 14:05, следую"],
        ["8:34 прибытие", "Понятно, прибытие 8:34", "Верно"],
        ["Сообщение принял, конец связи", "Понятно, конец связи"],
        ["Машинист 2318, дежурный", "Слушаю, Лапин, на 3 пути"],
        ["Спасибо за работу", "Подпишитесь в журнале"],
    ],
    ids=lambda lines: lines[0],
)
def test_plain_turns_are_left_as_they_are(book, lines):
    assert [(turn.text, turn.speaker) for turn in parse_lines(lines, book)] == [(line, None) for line in lines]


def test_a_reply_without_a_label_is_a_turn(book):
    lines = ["Помощник: Жёлтый входной", "Вижу жёлтый входной", "Машинист: Скорость 60", "Скорость 60"]
    assert len(list(parse_lines(lines, book))) == 4


def test_labels_are_kept_as_written(book):
    labels = ["Второй машинист", "ДСП соседней станции", "Помощник машиниста Орлов", "ТЧМ-1", "Монтёр пути", "Пост 2"]
    turns = list(parse_lines([f"{label}: Слушаю" for label in labels], book))
    assert [turn.speaker for turn in turns] == labels
    assert [turn.role for turn in turns] == ["driver", "station", "assistant", "driver", "worker", None]


def test_a_turn_keeps_its_first_line_and_its_times(book):
    turns = parse_lines("\n".join(WITH_ROLES["a label and a time above"]).split("\n"), book)
    assert [(turn.line, turn.start) for turn in turns][:2] == [(2, 10), (5, 15)]
    turns = parse_lines(WITHOUT_ROLES["Whisper's table"], book)
    assert [(turn.line, turn.start, turn.end) for turn in turns][:2] == [(2, 10, 14), (3, 15, 19)]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Кто,Текст\nПомощник,Жёлтый, скорость 40", "line 2 has more cells"),
        ("<!DOCTYPE html><p>Жёлтый входной, скорость 40</p>", "HTML and XML"),
        ('{"text": "Жёлтый входной, скорость 40"}', "timed segments"),
    ],
)
def test_what_cannot_be_read_for_certain_is_refused(checker, write, content, cause):
    assert cause in checker.check(write("a.txt", content)).error
