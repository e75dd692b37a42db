"""A turn counts only from the person whose turn it is. Only a label or a microphone's channel can show that."""

from collections.abc import Sequence
from dataclasses import replace

from radiocheck.core.labels import label
from radiocheck.core.results import Exchange, Finding, Report, Utterance
from radiocheck.forms.schema import Form, Phrasebook

_CERTAIN = ("label", "channel")
_TURNS = ("message", "reply", "confirmation")
_ALREADY_TOLD = ("wrong-party", "missed-callout")


def known_role(utterance: Utterance) -> str | None:
    """None for a role that was only guessed from the words or their order."""
    return utterance.role if utterance.role_source in _CERTAIN or utterance.role == "informer" else None


def wrong_speaker(book: Phrasebook, lang: str, report: Report, exchange: Exchange) -> Finding | None:
    form = book.forms.get(exchange.form)
    if form is None or form.is_fallback or form.kind.name == "call" or form.speaker == form.listener:
        return None
    if any(one.is_confirmed and one.code in _ALREADY_TOLD for one in exchange.findings):
        return None
    turns = [turn for turn in _TURNS if turn in exchange.steps]
    # Either side may open a radio talk, so the call and its answer show nothing.
    calls = min(len(exchange.steps), len(exchange.utterances)) - len(turns)
    if calls < 0 or not turns:
        return None
    found = _misplaced(form, turns, [(index, report.utterances[index]) for index in exchange.utterances[calls:]])
    if found is None:
        return None
    turn, index = found
    said, due = report.utterances[index], _due(form, turn)
    rule = book.rules[{"message": "missed-callout", "reply": form.kind.unanswered}.get(turn, "no-confirmation")]
    if not rule.is_on:
        return None
    who, whose = book.role_name(said.role, lang), book.role_name(due, lang)
    message = label("The wrong person said this: {who} instead of {whose}.", lang, who=who, whose=whose)
    place = said.start, said.end
    source = book.cite(form.source, lang)
    return Finding(rule.code, "confirmed", rule.degree, *place, whose, who, message, source, said.line, index, role=due)


def with_finding(report: Report, exchange: Exchange, finding: Finding) -> Report:
    changed = replace(exchange, verdict="violation", findings=(*exchange.findings, finding))
    exchanges = tuple(changed if one is exchange else one for one in report.exchanges)
    return replace(report, exchanges=exchanges, findings=(*report.findings, finding))


def _due(form: Form, turn: str) -> str:
    return form.listener if turn == "reply" else form.speaker


def _fits(form: Form, turn: str, utterance: Utterance) -> bool:
    """Over the radio a third party may stand in, as a dispatcher does for a station."""
    role, due = known_role(utterance), _due(form, turn)
    is_third_party = form.kind.name != "cab" and role not in (form.speaker, form.listener, "informer")
    # Any driver who hears an emergency message acknowledges it.
    return (
        role in (None, due)
        or is_third_party
        or (form.kind.name == "emergency" and turn == "reply" and role != "informer")
    )


def _misplaced(form: Form, turns: Sequence[str], said: Sequence[tuple[int, Utterance]]) -> tuple[str, int] | None:
    """The first turn that the right person never took, and who took it. Questions and repeats may stand between."""
    rest = iter(said)
    missing = next((turn for turn in turns if not any(_fits(form, turn, one) for _, one in rest)), None)
    if missing is None:
        return None
    if not _fits(form, turns[0], said[0][1]):
        return turns[0], said[0][0]
    return next(((missing, index) for index, one in reversed(said) if not _fits(form, missing, one)), None)
