import pytest

from radiocheck.checking.judge import Judge
from radiocheck.core.events import Gap, Speech, Tick
from tests.support import CALL, FAULTY, GOOD, codes

COMMAND = "Принимаю на 3 путь, выходной Ч3 закрыт. ДСП Ершова"
READ_BACK = "Понятно, на 3 путь, выходной Ч3 закрыт. Машинист Лапин"


@pytest.mark.parametrize(
    "text",
    [
        GOOD,
        "жолтый входной скорость не более шестидесяти / вижу желтый входной скорость не более 60",
        "Ну, переезд, э, свободен / Вижу, переезд свободен",
        "Скорость по перегону 70 / По перегону скорость 60, отставить, 70",
        "Жёлтый входной / скорость не более 60 / Вижу жёлтый входной, скорость не более 60",
        "Выходной со 2 пути жёлтый, скорость по съезду 40 / Вижу выходной со 2 пути жёлтый, скорость по съезду 40",
        "Машинист Фомин, Ч2 жёлтый / Понятно, Ч2 жёлтый",
        "Машинист Фомин, тише / Понятно, тише",
        "Машинист Фомин, эм двадцать два белый / Понятно, M-22 белый",
        f"машинист двадцать три восемнадцать / два три один восемь Лапин слушаю / {COMMAND} / {READ_BACK} / Верно",
        f"{CALL} / {COMMAND.replace('ДСП', 'дэ эс пэ')} / {READ_BACK} / Верно",
        f"{CALL} / {COMMAND} / {READ_BACK.replace('на 3', 'на 5')} / Неверно, повторите / {READ_BACK} / Верно",
    ],
)
def test_what_is_no_fault(talk, text):
    assert talk(text).verdict == "compliant"


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (FAULTY, "readback-mismatch"),
        ("Переезд свободен / Вижу, переезд не свободен", "readback-mismatch"),
        ("Переезд свободен / Понял", "no-readback"),
        (f"{COMMAND} / {READ_BACK} / Верно", "no-call"),
        (f"{CALL} / {COMMAND} / {READ_BACK}", "no-confirmation"),
        (f"{CALL} / {COMMAND} / {READ_BACK.replace('закрыт', 'открыт')} / Верно", "readback-mismatch"),
        (f"{CALL} / {COMMAND} / {READ_BACK.replace('Ч3', 'Н3')} / Верно", "readback-mismatch"),
        (f"{CALL} / {COMMAND} / Понял / Верно", "no-readback"),
        (f"{CALL} / {COMMAND} / {READ_BACK} / Верно, спасибо", "informal-word"),
    ],
)
def test_what_is_a_fault(talk, text, code):
    assert codes(talk(text)) == [code]


def test_exchanges_are_found_among_chatter(talk):
    report = talk(
        f"Чай будешь? / {GOOD} / Хорошо сегодня за окном / Да / Переезд свободен. Вижу, переезд свободен / {FAULTY}"
    )
    assert [(e.form, e.verdict) for e in report.exchanges] == [
        ("cab-24", "compliant"),
        ("cab-22", "compliant"),
        ("cab-24", "violation"),
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Здравствуйте! Пожалуйста, введите номер и нажмите решётку",
        "Дежурный сегодня злой какой-то / Поехали завтра на рыбалку / У меня зелёный чай есть",
    ],
)
def test_talk_that_no_rule_governs(talk, text):
    assert talk(text).verdict == "no-exchange"


def test_a_finding_marks_the_words_and_the_speaker(talk):
    report = talk(FAULTY)
    [finding] = report.findings
    assert report.utterances[1].text[slice(*finding.span)] == "60"
    assert (finding.role, finding.expected, finding.line, finding.degree) == ("driver", "40", 2, 2)
    assert [(u.role, u.role_source) for u in report.utterances] == [("assistant", "words"), ("driver", "order")]


REPORT = Speech("Переезд свободен", 0, 1)


@pytest.mark.parametrize(
    ("after", "verdict"),
    [
        ([Tick(9)], "violation"),
        ([Tick(2)], "unclear"),
        ([Speech("", 2, 3, intelligible=False), Tick(20)], "unclear"),
        ([Gap(1.5, 3, "overflow"), Tick(20)], "unclear"),
    ],
    ids=["silence", "the recording ends", "unintelligible", "lost audio"],
)
def test_a_missing_reply_is_confirmed_only_by_silence(book, after, verdict):
    assert Judge(book).run([REPORT, *after], "").verdict == verdict


def test_a_clear_fault_stands_beside_an_unintelligible_reply(book):
    events = [Speech("Впереди переезд", 0, 1), Speech("", 2, 3, intelligible=False), Tick(20)]
    assert codes(Judge(book).run(events, "")) == ["missing-element"]


def test_a_missing_reply_is_flagged_when_its_time_runs_out(book):
    judge = Judge(book)
    judge.feed(REPORT)
    assert judge.feed(Tick(5.5)) == []
    assert judge.feed(Tick(6.5))[0].code == "no-readback"
