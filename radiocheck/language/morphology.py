"""What pymorphy3 knows of a word: its dictionary forms, its class and its grammar."""

import re
from functools import cache, lru_cache
from typing import Any, NamedTuple

from rapidfuzz import fuzz

_CLASSES = {
    **dict.fromkeys(("VERB", "INFN", "GRND"), "verb"),
    **dict.fromkeys(("ADJF", "ADJS", "PRTF", "PRTS", "COMP"), "adjective"),
    **dict.fromkeys(("PREP", "CONJ", "PRCL", "NPRO", "INTJ"), "small"),
    **dict.fromkeys(("ADVB", "PRED"), "adverb"),
}
_LEAST_LIKELY = 0.03
_PARTICIPLE_ENDING = re.compile(r"(?:ого|его|ому|ему|ыми|ими|[аяоеыиую][яеюймх])(ся)?$")
_SURNAME_ENDING = re.compile(r"..(?:[ое]ва?|[иы]на?|[не]ко|[ую]к|[сц]кий|[сц]кая|ич|ян|дзе|швили)$")
_VILLAGE_ENDING = re.compile(r"...(?:[ое]во|[иы]но)$")
_PREFIXES = "пере под про при рас раз вы за на по от до об из у в с о"
_OPPOSED_PREFIXES = "при-от под-от за-от за-рас за-раз за-вы в-вы с-рас с-раз при-у"
_SUFFIX = re.compile(r"(?:[ыи]ва|ова|ева|ну|[аяиеы])?(?:ть|ти|ние|тие|ка|тель)?(?:ся|сь)?$")
_ALTERNATIONS = str.maketrans("ожзчшщ", "аддкст")


class Analysis(NamedTuple):
    bases: tuple[str, ...]
    """The forms under which a dictionary may list it, the most exact first."""
    lemmas: tuple[str, ...]
    """The likeliest first."""
    word_class: str
    """`noun`, `verb`, `adjective`, `adverb`, or `small` for a word that only joins others."""
    grammemes: frozenset[str]
    """OpenCorpora's, of every likely reading."""
    is_in_dictionary: bool
    is_like_surname: bool

    @property
    def lemma(self) -> str:
        return self.lemmas[0]


@cache
def _analyzer() -> Any:
    import pymorphy3
    import pymorphy3_dicts_ru

    # Given no path, it searches the metadata of every installed package.
    return pymorphy3.MorphAnalyzer(path=pymorphy3_dicts_ru.get_path(), lang="ru")


def has_surname_ending(word: str) -> bool:
    return bool(_SURNAME_ENDING.search(word))


@lru_cache(maxsize=50_000)
def analyse(word: str) -> Analysis:
    """`word` is folded."""
    parses = _analyzer().parse(word)
    likely = [parse for parse in parses if parse.score >= _LEAST_LIKELY] or parses[:1]
    bases = []
    for parse in likely:
        if parse.tag.POS == "PRTF":
            bases += [_PARTICIPLE_ENDING.sub(rf"{ending}\1", word) for ending in ("ий", "ый")]
        bases.append(parse.normal_form.replace("ё", "е"))
    bases += [base[:-2] for base in bases if base.endswith(("ться", "тись"))]
    grammemes = frozenset(str(grammeme) for parse in likely for grammeme in parse.tag.grammemes)
    word_class = "small" if "Apro" in parses[0].tag else _CLASSES.get(parses[0].tag.POS, "noun")
    if _VILLAGE_ENDING.search(word) and word_class in ("noun", "adjective") and "inan" not in parses[0].tag:
        grammemes |= {"Geox"}
    is_known = _analyzer().word_is_known(word)
    has_ending = has_surname_ending(word) and word_class in ("noun", "adjective")
    has_ending |= word.endswith(("ых", "их")) and not is_known
    is_like_surname = has_ending or (is_known and any("Surn" in parse.tag for parse in parses) and word_class == "noun")
    lemmas = tuple(dict.fromkeys((parses[0].normal_form.replace("ё", "е"), *bases)))
    return Analysis(tuple(dict.fromkeys((word, *bases))), lemmas, word_class, grammemes, is_known, is_like_surname)


@lru_cache(maxsize=5_000)
def _roots(lemma: str) -> dict[str, str]:
    """Each root that the word may have, with the prefix that it would then bear."""
    rests = ((prefix, lemma.removeprefix(prefix)) for prefix in ("", *_PREFIXES.split()) if lemma.startswith(prefix))
    roots = ((_SUFFIX.sub("", rest).translate(_ALTERNATIONS), prefix) for prefix, rest in rests)
    return {root: prefix for root, prefix in roots if len(root) > 2}


def are_opposed(first: str, second: str) -> bool:
    """Two lemmas of one root whose prefixes undo each other: «завязать» and «развязать»."""
    ours, theirs = _roots(first), _roots(second)
    opposed = [set(pair.split("-")) for pair in _OPPOSED_PREFIXES.split()]
    return any({prefix, theirs[root]} in opposed for root, prefix in ours.items() if root in theirs)


def are_kin(first: str, second: str) -> bool:
    """Two lemmas of one root or one ending stem: «задержать» and «держать», «стеклоочиститель» and «очиститель»."""
    shorter, longer = sorted((first, second), key=len)
    is_part = len(shorter) > 7 and longer.endswith(shorter) and not longer.startswith(("не", "без", "бес"))
    return (is_part or not _roots(first).keys().isdisjoint(_roots(second))) and not are_opposed(first, second)


@lru_cache(maxsize=2_000)
def nearest_form(word: str, letters: str) -> str:
    """The form of `word` that is spelled most like these letters."""
    forms = (str(form.word).replace("ё", "е") for form in _analyzer().parse(word)[0].lexeme)
    return max((word, *forms), key=lambda form: fuzz.ratio(form, letters))


@lru_cache(maxsize=2_000)
def inflect_like(word: str, model: str) -> str:
    """`word` in the person, number and case of `model`, as far as it has such a form."""
    tag = _analyzer().parse(model)[0].tag
    wanted = {tag.POS, tag.person, tag.number, tag.case, tag.mood} - {None}
    wanted |= {tag.gender} - {None} if tag.POS != "NOUN" else set()
    forms = (parse.inflect(wanted) for parse in _analyzer().parse(word))
    return next((str(form.word) for form in forms if form), word)
