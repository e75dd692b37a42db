"""The talks that these tests vary, and a report in short."""

import re

from radiocheck.checking.judge import Judge
from radiocheck.core.events import Speech
from tests.rules.test_listening import Audio

CALL = "ДСП: Машинист поезда № 1746"
ANSWER = "Машинист: Машинист поезда № 1746 Рябов, слушаю"
CONTACT = f"{CALL} / {ANSWER}"
STATION_CONTACT = "Машинист: Дежурный по станции Ольховка / ДСП: Дежурная по станции Ольховка Седова, слушаю"
RIGHT = "ДСП: Верно, выполняйте"


def lines(*turns):
    return " / ".join(turns)


def unlabelled(text):
    return lines(*(turn.split(": ", 1)[1] for turn in text.split(" / ")))


def bare(text):
    """With no labels, capitals or marks."""
    return lines(*(" ".join(re.findall(r"\w+", turn.lower())) for turn in unlabelled(text).split(" / ")))


def order(words):
    return f"ДСП: {words}. ДСП Седова"


def reply(words):
    return f"Машинист: Понятно, {words}. Машинист Рябов"


def radio(command, read_back):
    """A command to a driver, with all the procedure right."""
    return f"{CONTACT} / {order(command)} / {reply(read_back)} / {RIGHT}"


def reported(report, read_back):
    """A driver's report to a station, with all the procedure right."""
    return (
        f"{STATION_CONTACT} / Машинист: Машинист поезда № 1746 Рябов. {report} / "
        f"ДСП: Понятно, {read_back}. ДСП Седова / Машинист: Верно"
    )


def cab(call_out, answer):
    return f"Помощник: {call_out} / Машинист: {answer}"


def park(command, read_back):
    return f"Составитель: Машинист Рябов, {command} / Машинист: Понятно, {read_back}"


def outcome(report):
    """Each finding with who is blamed, and «?» if it is only suspected. With no finding, the verdict."""
    found = (f"{one.code}{'' if one.is_confirmed else '?'} by {one.role}" for one in report.findings)
    return ", ".join(found) or report.verdict


def heard(book, text, clarity=3.0):
    """The talk as a recogniser gives it: no labels, capitals or marks. Write its numbers as words."""
    turns = [
        " ".join("".join(letter if letter.isalpha() else " " for letter in turn.split(": ")[-1]).lower().split())
        for turn in text.split(" / ")
    ]
    return Judge(book).run([Speech(turn, evidence=Audio(turn, turn, clarity)) for turn in turns], "")
