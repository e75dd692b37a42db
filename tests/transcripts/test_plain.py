import pytest

from tests.support import codes

FIRST, SECOND = "Машинист Фомин, М22 белый", "Понятно, М22 синий"
PLAIN = f"Составитель: {FIRST}\nМашинист: {SECOND}\n"
LAYOUTS = {
    "no labels": f"{FIRST}\n{SECOND}",
    "title and blank lines": f"Протокол от 02.05.2024\n\n\n{PLAIN}\n",
    "upper case": PLAIN.upper(),
    "latin": PLAIN.replace("М22", "M22"),
    "dashes": PLAIN.replace(": ", " — ").replace("М22", "М–22"),
    "excel": f'Составитель;"{FIRST}"\nТЧМ;"{SECOND}"',
    "times": f"[00:00:01] {FIRST}\n[00:00:04] {SECOND}",
    "srt": f"1\n00:00:01,000 --> 00:00:03,000\n{FIRST}\n\n2\n00:00:04,000 --> 00:00:06,000\n<i>{SECOND}</i>\n",
    "vtt": f"WEBVTT\n\n00:01.000 --> 00:03.000\n<v Составитель>{FIRST}\n\n00:04.000 --> 00:06.000\n<v ТЧМ>{SECOND}\n",
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_each_layout_gives_the_same_result(checker, write, layout):
    assert codes(checker.check(write("a.txt", LAYOUTS[layout]))) == ["readback-mismatch"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251", "cp866", "koi8-r"])
def test_each_encoding_gives_the_same_text(checker, write, encoding):
    report = checker.check(write("a.TXT", PLAIN.replace("\n", "\r\n").encode(encoding)))
    assert [(u.role, u.text, u.line, u.start) for u in report.utterances] == [
        ("shunter", FIRST, 1, None),
        ("driver", SECOND, 2, None),
    ]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"\n \n", "empty"),
        ("а " * 3000, "line 1 is longer"),
        (bytes(range(256)) * 9, "not audio"),
        (PLAIN.encode() + b"\xff\n", ":3: not text in one encoding"),
    ],
    ids=["empty", "blank", "long line", "binary", "stray byte"],
)
def test_bad_files_name_their_cause(checker, write, content, cause):
    assert cause in checker.check(write("a.txt", content)).error


LONG = "Вижу жёлтый щит на 128 километре, пикет 5, скорость 25"


@pytest.mark.parametrize("mark", ["[неразборчиво]", "(нрзб.)", "<inaudible>", "[Неразборчиво].", "[...]"])
@pytest.mark.parametrize("after", ["Вижу, конец опасного места", "2318, слушаю", "[неразборчиво]"])
@pytest.mark.parametrize("label", ["", "Машинист: "])
def test_a_line_that_was_not_made_out_is_a_turn_of_its_own(checker, write, label, mark, after):
    report = checker.check(write("a.txt", f"Вижу переезд\n{label}{LONG}\n{mark}\n{after}"))
    assert [one.text for one in report.utterances] == ["Вижу переезд", LONG, mark, after]


def test_an_unheard_word_inside_a_wrapped_sentence_stays_there(checker, write):
    report = checker.check(write("a.txt", f"{LONG} до\n[неразборчиво]\nВижу переезд"))
    assert [one.text for one in report.utterances] == [f"{LONG} до [неразборчиво]", "Вижу переезд"]
