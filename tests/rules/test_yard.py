import pytest

from radiocheck.checking.judge import Judge
from radiocheck.core.events import SoundSignal, Speech, Tick
from tests.support import codes


def order(track):
    words = f"на {track} пути закрепить состав 4 башмаками с чётной стороны"
    return f"Составитель Гусев, {words}. ДСП Ершова / Понятно, {words}. Составитель Гусев / Верно"


def secured(track):
    words = f"на {track} пути состав закреплён 4 башмаками с чётной стороны"
    return f"Дежурный, {words}. Составитель Гусев / Понятно, {words}. ДСП Ершова"


def uncouple(track):
    return f"Машинист Фомин, на {track} пути разрешаю отцепку / Понятно, на {track} пути разрешаете отцепку / Верно"


def test_securing_is_kept_for_each_track(talk):
    before = f"{order(3)} / {order(5)} / {secured(3)}"
    assert talk(f"{before} / {uncouple(3)}").verdict == "compliant"
    assert codes(talk(f"{before} / {uncouple(5)}")) == ["uncoupled-unsecured"]


def test_a_step_that_may_precede_the_recording_is_only_suspected(talk):
    report = talk(uncouple(3))
    assert (report.verdict, codes(report, "suspected")) == ("unclear", ["uncoupled-unsecured"])


@pytest.mark.parametrize(
    ("situation", "limit"),
    [
        ("одиночным", 60),
        ("с вагонами", 40),
        ("вагонами вперёд", 25),
        ("с людьми", 15),
        ("толчками", 5),
        ("на прицепку", 3),
    ],
)
def test_shunting_speeds(talk, situation, limit):
    def move(speed):
        words = f"поехали вперёд {situation}, путь свободен, скорость {speed}"
        return codes(talk(f"Машинист Фомин, {words} / Понятно, {words}"))

    assert (move(limit), move(limit + 1)) == ([], ["limit-exceeded"])


@pytest.mark.parametrize(
    ("answer", "found"),
    [
        ([SoundSignal(4, 5, "..", "locomotive")], []),
        ([SoundSignal(4, 5, "-", "locomotive")], ["signal-mismatch"]),
        ([], ["no-signal"]),
    ],
)
@pytest.mark.parametrize(
    "command",
    [
        [SoundSignal(0, 1, "..", "hand")],
        [Speech("Машинист Фомин, отпустите тормоза", 0, 2), Speech("Понятно, отпускаю тормоза", 2.5, 3.5)],
    ],
    ids=["whistled", "spoken"],
)
def test_the_locomotive_answers_with_the_right_whistle(book, command, answer, found):
    assert codes(Judge(book, whistles=True).run([*command, *answer, Tick(30)], "")) == found
