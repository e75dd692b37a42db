"""The report as it reads in a terminal: each turn, its fault marked, the right phrase and the clause."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rich.console import Console
from rich.text import Text

from radiocheck.core.events import SoundSignal
from radiocheck.core.labels import label
from radiocheck.core.printable import printable
from radiocheck.core.results import Exchange, Finding, Report, Utterance, clock, marked_pieces
from radiocheck.core.talks import talk_title
from radiocheck.forms.schema import Phrasebook
from radiocheck.forms.signals import draw

STYLES = {"compliant": "green", "violation": "bold red", "unclear": "yellow", "no-exchange": "dim", "error": "bold red"}
MARKS = {"compliant": "✓", "violation": "✗", "unclear": "?", "no-exchange": "-", "error": "!"}
_PLACE, _ROLE = 7, 12
_INDENT = " " * (_PLACE + 2)


@dataclass(frozen=True)
class Printer:
    console: Console
    book: Phrasebook
    lang: str

    def say(self, text: str) -> str:
        return label(text, self.lang)

    def report(self, report: Report) -> None:
        head = Text.assemble((printable(report.file), "bold"), "  ", (self.say(report.verdict), STYLES[report.verdict]))
        lines = [head + f": {report.error}"] if report.error else [head, *self._body(report), self.totals(report)]
        self.show(*lines, Text())

    def show(self, *lines: Text) -> None:
        for line in lines:
            line.plain = "\n".join(map(printable, line.plain.split("\n")))
        if self.console.is_terminal:
            self.console.print(Text("\n").join(lines), soft_wrap=True)
        else:
            self.console.file.write("".join(line.plain + "\n" for line in lines))
            self.console.file.flush()

    def table(self, rows: Sequence[Sequence[str | float | None]]) -> None:
        """The first row holds the headings. Numbers stand to the right."""
        cells = [["-" if cell is None else printable(str(cell)) for cell in row] for row in rows]
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        sides = [
            "<" if any(isinstance(cell, str) for cell in column[1:]) else ">" for column in zip(*rows, strict=True)
        ]
        lines = [
            "  ".join(f"{c:{side}{width}}" for c, side, width in zip(row, sides, widths, strict=True)).rstrip()
            for row in cells
        ]
        self.show(Text(lines[0], "bold"), *map(Text, lines[1:]))

    def _body(self, report: Report) -> Iterator[Text]:
        by_utterance: dict[int | None, list[Finding]] = {}
        for finding in report.findings:
            by_utterance.setdefault(finding.utterance, []).append(finding)
        opened: dict[int, list[Exchange]] = {}
        for exchange in report.exchanges:
            if exchange.utterances and exchange.form != "sound-signal":
                opened.setdefault(exchange.utterances[0], []).append(exchange)
        governed = {index for exchange in report.exchanges for index in exchange.utterances}
        talks: dict[str | None, list[tuple[float, list[Text]]]] = {talk: [] for talk in (None, *report.talks)}
        for index, utterance in enumerate(report.utterances):
            own = by_utterance.get(index, [])
            lines = [*map(self.exchange, opened.get(index, [])), self.utterance(utterance, own, index in governed)]
            lines += [line for finding in own for line in self.finding(finding)]
            talks[utterance.talk].append((utterance.start or 0, lines))
        for signal in report.signals:
            talks.setdefault(getattr(signal, "talk", None), []).append((signal.start, [self.signal(signal)]))
        for finding in by_utterance.get(None, []):
            talks[finding.talk].append((finding.end or 0, list(self.finding(finding))))
        is_mixed = bool(report.signals) or None in by_utterance
        for talk, blocks in talks.items():
            if talk:
                yield Text(talk_title(talk, self.lang).capitalize(), "bold underline")
            for _, lines in sorted(blocks, key=lambda block: block[0]) if is_mixed else blocks:
                yield from lines

    def exchange(self, exchange: Exchange) -> Text:
        return Text(f"{MARKS[exchange.verdict]} {exchange.title}", STYLES[exchange.verdict])

    def utterance(self, utterance: Utterance, findings: Sequence[Finding] = (), is_governed: bool = True) -> Text:
        words = Text(printable(utterance.text), "" if is_governed else "dim")
        if not utterance.intelligible:
            words = Text(f"[{self.say('unintelligible')}]", "yellow")
        spans = {f.span: f for f in findings if f.span and utterance.intelligible}
        for (start, end), finding in spans.items():
            words.stylize("underline " + STYLES["violation" if finding.is_confirmed else "unclear"], start, end)
        if spans and self.console.color_system is None:
            words = Text(
                "".join(f">>{piece}<<" if mark else piece for piece, mark in marked_pieces(utterance.text, spans))
            )
        place = clock(utterance.start) if utterance.start is not None else f"{utterance.line or ''}"
        role = self.book.role_name(utterance.role, self.lang)
        return Text.assemble((f"{place:>{_PLACE}}  ", "dim"), (f"{role:<{_ROLE - 1}} ", "cyan"), words)

    def signal(self, signal: SoundSignal) -> Text:
        source = self.say("Whistle" if signal.source == "hand" else "Locomotive")
        return Text.assemble(
            (f"{clock(signal.start):>{_PLACE}}  ", "dim"), (f"{source:<{_ROLE}}", "magenta"), draw(signal.pattern)
        )

    def finding(self, finding: Finding) -> Iterator[Text]:
        verdict = "violation" if finding.is_confirmed else "unclear"
        notes = [self.say(finding.certainty), f"{self.say('degree')} {finding.degree}"]
        notes += [clock(finding.start)] if finding.start is not None else []
        notes += [talk_title(finding.talk, self.lang)] if finding.talk else []
        head = f"{_INDENT}{MARKS[verdict]} {finding.message}"
        yield Text.assemble((head, STYLES[verdict]), (f" ({', '.join(notes)}) [{finding.code}]", "dim"))
        if finding.phrase and finding.phrase != finding.expected:
            yield Text.assemble((f"{_INDENT}  {self.say('Right phrase')}: ", "dim"), (finding.phrase, "green"))
        if finding.source:
            yield Text(f"{_INDENT}  {finding.source}", "dim")

    def totals(self, report: Report) -> Text:
        confirmed = sum(finding.is_confirmed for finding in report.findings)
        counts = {
            "Exchanges": len(report.exchanges),
            "confirmed": confirmed,
            "suspected": len(report.findings) - confirmed,
        }
        line = ", ".join(f"{self.say(name)}: {count}" for name, count in counts.items())
        sources = dict.fromkeys(utterance.role_source for utterance in report.utterances if utterance.role_source)
        if sources:
            line += f". {self.say('Roles from')}: {', '.join(self.say(source) for source in sources)}"
        return Text(line + ".", "dim")
