import pytest

from radiocheck import RadiocheckError
from radiocheck.checking.judge import Judge
from radiocheck.core.events import Speech, Tick
from radiocheck.forms.loader import load_phrasebook
from tests.support import FAULTY, GOOD, Indifferent, codes

AT_DANGER = (
    "Входной станции Дубрава по 1 пути красный, имеется приказ, маршрут приёма на 4 путь готов, скорость не более 20"
)


@pytest.fixture
def local(write):
    return lambda text: load_phrasebook(profile=write("profile.yaml", f"version: 1\n{text}"))


def test_non_public_track_has_lower_limits(talk, local):
    assert codes(talk(f"{AT_DANGER} / {AT_DANGER}")) == []
    assert codes(talk(f"{AT_DANGER} / {AT_DANGER}", local("track: non-public"))) == ["limit-exceeded"]


def test_a_multi_track_line_needs_the_track_named(talk, local):
    assert codes(talk(GOOD, local("line: multi-track"))) == ["missing-element"]


def test_rules_are_switched_off_and_regraded(talk, local):
    assert talk(FAULTY, local("rules: {readback-mismatch: off}")).verdict == "compliant"
    assert talk(FAULTY, local("rules: {readback-mismatch: 4}")).findings[0].degree == 4


def test_a_time_out_is_local(book, local):
    events = [Speech("Переезд свободен", 0, 1), Speech("Вижу, переезд свободен", 9, 10), Tick(20)]
    assert "no-readback" in codes(Judge(book).run(events, ""))
    assert Judge(local("timeouts: {cab: 12}")).run(events, "").verdict == "compliant"


def test_local_names_mend_a_spelling(local):
    book = local("stations: [Кандалакша]\nsignals: [Н22]")
    assert book.lexicon.nearest_name("кандолакшо") == "кандалакша"


def test_a_local_signal_supplies_the_letter_that_was_not_heard(book, local):
    def signal(book):
        heard = Speech("Машинист Фомин, двадцать два белый", evidence=Indifferent())
        return Judge(book).run([heard], "").exchanges[0].values["signal"]

    assert (signal(book), signal(local("signals: [Н22, М4]"))) == ("?22", "Н22")


def test_explosives_are_raised_only_on_the_loudspeaker(talk, local):
    words = "На 5 путь ставим вагоны с ВМ / Понятно, на 5 путь вагоны с ВМ"
    assert talk(words).findings == ()
    assert codes(talk(words, local("channel: loudspeaker")), "suspected") == ["explosives-named"] * 2


def test_an_error_names_the_file_the_line_and_the_fix(local):
    with pytest.raises(RadiocheckError, match=r"profile.yaml:3: .*did you mean «informal-word»"):
        local("rules:\n  informal-words: off")


def test_failing_names_rules_and_slots(local):
    assert local("failing: [no-call, track]").failing == ("no-call", "track")
    with pytest.raises(RadiocheckError, match=r"profile.yaml:2: .*did you mean «speed»"):
        local("failing: [sped]")
