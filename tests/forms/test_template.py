import random

import pytest

from radiocheck.forms.template import Parser, TemplateError, Word, leaves, path_through


def parse(text, **rules):
    return Parser(rules, lambda words: [Word(word, word) for word in words.split()]).parse(text)


def test_a_template_yields_each_of_its_sentences():
    node, chance = parse("a (b|<rest>) [d]", rest="c"), random.Random(0)
    sentences = {" ".join(word.word for word in path_through(node, chance.choice)) for _ in range(60)}
    assert sentences == {"a b", "a c", "a b d", "a c d"}


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("(a", "is missing"),
        ("a]", "no pair"),
        ("<x>", "not defined"),
        ("(" * 99, "nest deeper"),
        ("<loop>", "uses itself"),
        ("<r14>", "expands past"),
    ],
)
def test_errors_name_their_cause(text, cause):
    doubling = {f"r{n}": f"<r{n - 1}> <r{n - 1}>" for n in range(1, 15)}
    with pytest.raises(TemplateError, match=cause):
        parse(text, loop="<loop>", r0="a", **doubling)


def test_random_text_parses_whole_or_is_refused():
    chance, parsed = random.Random(2), 0
    for _ in range(5000):
        text = "".join(
            chance.choices(["(", ")", "[", "]", "|", "{", "}", "<", ">", " a ", " a ", " a "], k=chance.randrange(9))
        )
        try:
            node = parse(text)
        except TemplateError:
            continue
        parsed += 1
        assert "{" in text or len(list(leaves(node))) == text.count("a")
    assert parsed > 500
