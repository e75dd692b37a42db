"""The rules against a stand-in for audio that knows what was truly said."""

import pytest
from rapidfuzz.distance import Indel

from radiocheck.checking.judge import Judge
from radiocheck.core.events import Speech, TimedWord
from radiocheck.language.sounds import fold, sound
from tests.support import codes


class Audio:
    """A text loses `clarity` for each sound by which it differs from the truth."""

    def __init__(self, truth, heard, clarity):
        self.truth, self.heard, self.clarity = truth, heard, clarity

    def score(self, texts):
        truth, *rivals = (sound(fold("".join(filter(str.isalpha, text)))) for text in (self.truth, *texts))
        return [-self.clarity * Indel.distance(truth, rival) for rival in rivals]

    def score_on_noise(self, texts):
        return [0.0] * len(texts)

    def words(self):
        return [TimedWord(0, 1, 1)] * len(self.heard.split())


@pytest.fixture
def hear(book):
    def hear(*turns, clarity=3.0):
        """A turn is its text, or a pair: what was recognised and what was said."""
        pairs = [(turn, turn) if isinstance(turn, str) else turn for turn in turns]
        return Judge(book).run([Speech(heard, evidence=Audio(said, heard, clarity)) for heard, said in pairs], "")

    return hear


def speed(words):
    return f"По перегону скорость {words}"


def test_a_misheard_value_is_cleared(hear):
    assert hear(speed("сорок"), (speed("семьдесят"), speed("сорок"))).verdict == "compliant"


def test_a_misheard_message_is_put_right(hear):
    [exchange] = hear((speed("семьдесят"), speed("сорок")), speed("сорок")).exchanges
    assert (exchange.verdict, exchange.values["speed"]) == ("compliant", 40)


@pytest.mark.parametrize(("clarity", "certainty"), [(3.0, "confirmed"), (0.5, "suspected")])
def test_the_margin_decides_the_certainty(hear, clarity, certainty):
    [finding] = hear(speed("сорок"), speed("семьдесят"), clarity=clarity).findings
    assert (finding.code, finding.certainty) == ("readback-mismatch", certainty)
    assert finding.margin > 2.5


@pytest.mark.parametrize(("said", "verdict"), [("сто двадцать", "compliant"), ("сто тридцать", "unclear")])
def test_a_number_torn_into_scraps_passes_only_if_it_is_right(hear, said, verdict):
    scraps = {"сто двадцать": "сто, дво цыть", "сто тридцать": "сто, тре цыть"}[said]
    assert hear(speed("сто двадцать"), (speed(scraps), speed(said))).verdict == verdict


def test_words_that_the_recogniser_dropped_are_cleared(hear):
    assert hear(("Впереди переезд", "Внимание, впереди переезд"), "Вижу переезд").verdict == "compliant"
    assert codes(hear("Впереди переезд", "Вижу переезд")) == ["missing-element"]


def test_a_courtesy_must_be_in_the_audio(hear):
    reply = "Вижу переезд свободен"
    assert codes(hear("Переезд свободен", f"{reply}, спасибо")) == ["informal-word"]
    assert hear("Переезд свободен", (f"{reply}, спасибо", reply)).verdict == "compliant"


def test_a_garbled_courtesy_is_found(hear):
    reply = "Вижу переезд свободен"
    assert codes(hear("Переезд свободен", (f"{reply}, пожаласта", f"{reply}, пожалуйста"))) == ["informal-word"]


class UnsureAudio(Audio):
    """The recogniser doubts the last word."""

    def words(self):
        return [*super().words()[1:], TimedWord(0, 1, 0.2)]


@pytest.mark.parametrize(
    ("reply", "confidence", "confirmed"),
    [
        (speed("семьдесят"), -0.3, []),
        (speed("семьдесят"), -0.05, ["readback-mismatch"]),
        ("Скорость семьдесят по перегону", -0.3, ["readback-mismatch"]),
        ("Да, понял", -0.3, ["no-readback"]),
    ],
)
def test_a_doubted_word_in_a_poorly_heard_turn_confirms_nothing(book, reply, confidence, confirmed):
    message = Speech(speed("сорок"), evidence=Audio(speed("сорок"), speed("сорок"), 3.0))
    report = Judge(book).run([message, Speech(reply, confidence=confidence, evidence=UnsureAudio(reply, reply, 3))], "")
    assert (codes(report), len(report.findings)) == (confirmed, 1)


def test_a_number_heard_as_two_is_weighed_whole(hear):
    torn = "Стоим на тысяча восемьсот восемьсот третьем километре"
    whole = "Стоим на тысяча восемьсот восемьдесят третьем километре"
    assert hear((torn, whole), whole).verdict == "compliant"


def test_a_signature_is_no_part_of_the_number_before_it(hear):
    report = hear(speed("сорок"), speed("шестьдесят, Чухляев"), clarity=1.0)
    assert codes(report) == ["readback-mismatch"]


def test_a_name_that_both_said_does_not_stand_for_words_that_sound_like_it(hear):
    signal = "Выходной станции Перескова со второго пути красный"
    rest = "маршрут отправления со второго пути в пределах видимости готов, скорость не более двадцати километров в час"
    report = hear(f"{signal}, имеется приказ на его проследование, {rest}", f"{signal}, {rest}", clarity=1.5)
    assert codes(report) == ["missing-element"]


def test_the_second_station_of_a_stretch_is_no_surname(hear):
    report = hear(
        "Внимание, все. Машинист поезда номер две тысячи сто семь, следуя по перегону лесная Боровая "
        "по пятому километру, вышли из строя тормоза, примите меры",
        "Понятно, сообщение принял. ДСП Ершова",
    )
    assert codes(report) == ["missing-element"]


@pytest.mark.parametrize(("said", "verdict"), [("А серии", "compliant"), ("Бурукан", "violation")])
def test_a_forms_word_is_found_in_the_garble_that_it_ran_into(hear, said, verdict):
    request = (
        "Я, машинист Лапин поезда номер две тысячи сто семь на пятом километре, втором пикете перегона Ключи Липки, "
        "требую вспомогательный локомотив по причине неисправности тепловоза секции {} номер триста восемь "
        "из-за остановки дизеля. Время шесть часов пятнадцать минут"
    ).format
    heard = said.replace("А серии", "Ассэрий")
    turn = request(f"{heard} двадцать"), request(f"{said} двадцать")
    assert hear(turn, "Понятно, сообщение принял. ДСП Ершова").verdict == verdict


def test_a_garbled_unit_does_not_clear_another_number(hear):
    order = "Выгрузку закончить к тринадцати часам двадцати {}. ДСП Ершова".format
    reply = "Выгрузку заканчиваем к четырнадцати часам двадцати минутам. Машинист Лапин"
    call = "Машинист поезда сто семь", "Машинист поезда сто семь Лапин, слушаю"
    report = hear(*call, (order("минутом"), order("минутам")), reply, "Верно", clarity=1.5)
    assert [finding.code for finding in report.findings] == ["readback-mismatch"]
