"""The template language: words, `(a|b)`, `[optional]`, `{slot}`, `{slot:example}` and `<rule>`."""

import re
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

from radiocheck.core.labels import tr
from radiocheck.core.limits import DEEPEST_NESTING, LARGEST_TEMPLATE


class TemplateError(ValueError):
    pass


@dataclass(frozen=True)
class Word:
    word: str
    """Folded, or `#` and the value for a number."""
    shown: str


@dataclass(frozen=True)
class Slot:
    name: str
    example: str = ""
    """A value in the grammatical form that this place needs."""


@dataclass(frozen=True)
class Series:
    nodes: tuple["Node", ...]


@dataclass(frozen=True)
class Choice:
    """The first option is the one shown. So `[a]` puts the empty option first, and `(a|)` last."""

    options: tuple["Node", ...]

    @cached_property
    def is_optional(self) -> bool:
        return NOTHING in self.options


Node = Word | Slot | Series | Choice
NOTHING = Series(())
_MOST_SENTENCES = 200
_LEXEME = re.compile(r"\{[^{}]*\}|<[^<>]*>|[()\[\]|]|[^{}<>()\[\]|]+|.", re.S)


class Parser:
    def __init__(self, rules: Mapping[str, str], read_words: Callable[[str], list[Word]]) -> None:
        self._rules, self._read_words = rules, read_words
        self._parsed_rules: dict[str, tuple[Node, int]] = {}
        self._size = 0

    def parse(self, text: str) -> Node:
        self._size = 0
        return self._choice(iter(_LEXEME.findall(text)), "", 0)

    def _choice(self, lexemes: Iterator[str], closer: str, depth: int) -> Node:
        if depth > DEEPEST_NESTING:
            raise TemplateError(
                tr("brackets or <rules> nest deeper than {limit}, or a rule uses itself", limit=DEEPEST_NESTING)
            )
        options: list[list[Node]] = [[]]
        while (lexeme := next(lexemes, "")) != closer:
            if lexeme == "|":
                options.append([])
            else:
                options[-1] += self._nodes(lexeme, lexemes, closer, depth)
            if self._size > LARGEST_TEMPLATE:
                raise TemplateError(tr("the template expands past the limit of {limit} words", limit=LARGEST_TEMPLATE))
        series = tuple(nodes[0] if len(nodes) == 1 else Series(tuple(nodes)) for nodes in options)
        return series[0] if len(series) == 1 else Choice(series)

    def _nodes(self, lexeme: str, lexemes: Iterator[str], closer: str, depth: int) -> list[Node]:
        self._size += 1
        if lexeme == "(":
            return [self._choice(lexemes, ")", depth + 1)]
        if lexeme == "[":
            return [Choice((NOTHING, self._choice(lexemes, "]", depth + 1)))]
        if not lexeme:
            raise TemplateError(tr("«{bracket}» is missing", bracket=closer))
        if lexeme in "{}<>)]":
            raise TemplateError(tr("«{bracket}» has no pair", bracket=lexeme))
        if lexeme[0] == "{":
            name, _, example = lexeme[1:-1].partition(":")
            return [Slot(name.strip().lower(), example.strip())]
        if lexeme[0] == "<":
            return [self._rule(lexeme[1:-1].strip().lower(), depth)]
        words = self._read_words(lexeme)
        self._size += max(0, len(words) - 1)
        return list(words)

    def _rule(self, name: str, depth: int) -> Node:
        if name not in self._rules:
            raise TemplateError(tr("<{name}> is not defined under `phrases`", name=name))
        before = self._size
        if name not in self._parsed_rules:
            node = self._choice(iter(_LEXEME.findall(self._rules[name])), "", depth + 1)
            self._parsed_rules[name] = node, self._size - before
        node, size = self._parsed_rules[name]
        self._size = before + size
        return node


def leaves(node: Node) -> Iterator[Word | Slot]:
    if isinstance(node, Word | Slot):
        yield node
    else:
        for child in node.nodes if isinstance(node, Series) else node.options:
            yield from leaves(child)


def words_of(node: Node) -> frozenset[str]:
    return frozenset(leaf.word for leaf in leaves(node) if isinstance(leaf, Word))


def sentences(node: Node) -> list[tuple[str, ...]]:
    """The words of the template's first sentences. Slots are left out."""
    if isinstance(node, Word | Slot):
        return [(node.word,) if isinstance(node, Word) else ()]
    if isinstance(node, Choice):
        return [sentence for option in node.options for sentence in sentences(option)][:_MOST_SENTENCES]
    found: list[tuple[str, ...]] = [()]
    for ends in map(sentences, node.nodes):
        found = [start + end for start in found for end in ends][:_MOST_SENTENCES]
    return found


def path_through(node: Node, pick: Callable[[tuple[Node, ...]], Node]) -> Iterator[Word | Slot]:
    """One sentence of the template; `pick` settles each choice."""
    if isinstance(node, Word | Slot):
        yield node
    else:
        for child in node.nodes if isinstance(node, Series) else [pick(node.options)]:
            yield from path_through(child, pick)
