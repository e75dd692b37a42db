"""Names, posts and trains as a recogniser gives them: every name is an unknown word, and some words are misspelled."""

import pytest

from radiocheck.checking.judge import Judge
from radiocheck.core.events import Speech
from tests.dialogue.talks import outcome
from tests.rules.test_listening import Audio

CALL = "Машинист поезда двадцать три сорок один!"
ANSWER = "Машинист поезда двадцать три сорок один Ладыгин, слушаю."
ORDER, BACK = "По мосту не более сорока. ДСП Кривцова.", "По мосту не более сорока. Машинист Ладыгин."


@pytest.fixture
def hear(book):
    def hear(*turns):
        """A turn is its text, or a pair: what was recognised and what was said."""
        pairs = [(turn, turn) if isinstance(turn, str) else turn for turn in turns]
        return outcome(Judge(book).run([Speech(text, evidence=Audio(said, text, 5)) for text, said in pairs], ""))

    return hear


def test_a_surname_beside_a_train_does_not_hide_its_number(hear):
    other = ANSWER.replace("двадцать три сорок один", "тридцать пять шестьдесят восемь")
    assert hear(CALL, other, ORDER, BACK, "Верно.") == "wrong-party by driver"


@pytest.mark.parametrize(("name", "wanted"), [("Латыкин", "compliant"), ("Шестопёров", "wrong-party by driver")])
def test_two_spellings_are_one_surname_unless_far_apart(hear, name, wanted):
    assert hear(CALL, ANSWER, ORDER, BACK.replace("Ладыгин", name), "Верно.") == wanted


@pytest.mark.parametrize("title", ["поизда", "боесда", "поеса"])
def test_a_garbled_title_is_no_surname(hear, title):
    assert hear((CALL.replace("поезда", title), CALL), ANSWER, ORDER, BACK, "Верно.") == "compliant"


def test_a_real_word_in_the_place_of_a_confirmation_is_put_to_the_audio(hear):
    assert hear(CALL, ANSWER, ORDER, BACK, ("Верни.", "Верно.")) == "compliant"
    assert hear(CALL, ANSWER, ORDER, BACK, "Отдыхайте.") == "no-confirmation by station"


def test_a_surname_with_a_wrong_ending_still_addresses(hear):
    first = "Машинист Ладыгин, вперёд на шестой путь.", "Вперёд на шестой путь."
    assert hear(*first, ("Ладыгином, остановка.", "Ладыгин, остановка."), "Остановка.") == "compliant"


def test_names_do_not_make_a_message_another_form(hear):
    message = (
        "Внимание, все! Я, машинист Ладыгин поезда двадцать три сорок один. На сороковом километре, втором пикете "
        "чётного пути перегона Вырица, Ефаново боковой толчок. Будьте бдительны!"
    )
    assert hear(message, "Дежурная Кривцова, поняла, толчок на сороковом километре.") == "compliant"


def test_a_surname_before_a_count_is_no_title(hear):
    assert hear("Машинист Коваль, два вагона, тише.", "Два вагона, тише.") == "compliant"


@pytest.mark.parametrize("heard", ["Верне.", "Вернее, выполняйте."])
def test_a_confirmation_may_sound_like_a_correction(hear, heard):
    said = heard.replace("Вернее", "Верно").replace("Верне", "Верно")
    assert hear(CALL, ANSWER, ORDER, BACK, (heard, said)) == "compliant"


def test_a_courtesy_is_not_guessed_from_a_word_unlike_it(hear):
    order = "Сигналист Зуева, на четвертом пути закрепите вагоны двумя башмаками с четной стороны. ДСП Кривцова."
    back = "Онятно, на четвертом пути под вагони дополнительно укладываю два башмака с четной стороны. Сигналист Зуева."
    assert hear(order, back, "Верно, выполняйте.") == "compliant"


@pytest.mark.parametrize(
    ("name", "wanted"), [(" на фиг", "compliant"), (" за рощей", "compliant"), ("", "missing-element by driver")]
)
def test_other_words_in_a_surname_s_place_are_a_surname(hear, name, wanted):
    assert hear(CALL, ANSWER.replace(" Ладыгин", name), ORDER, "По мосту не более сорока.", "Верно.") == wanted


def test_a_correction_may_lose_a_sound(hear):
    command = "Машинист Ладыгин, вперед на шестой, оставить, на девятый путь."
    assert hear(command, "Вперед на девятый путь.") == "compliant"


def test_a_bare_number_answers_a_question(hear):
    assert (
        hear(CALL, ANSWER, "Диспетчер Кривцова. Какой у вас вес?", "Четыре тысячи двести.", "Понятно.") == "compliant"
    )


@pytest.mark.parametrize(("picket", "wanted"), [("втором пикете", "compliant"), ("", "missing-element by driver")])
def test_a_reply_shows_what_a_misheard_unit_was(hear, picket, wanted):
    message = (
        "Внимание, все! Я, машинист Ладыгин поезда двадцать три сорок один, остановился на сороковом километре, втором "
        "вагоне четного пути перегона Вырица, Ефаново вследствие обрыва провода, шмыргаль. Будьте бдительны!"
    )
    assert hear(message, f"Дежурная Кривцова, поняла, на сороковом километре {picket}.") == wanted
