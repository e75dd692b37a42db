"""The layers of docs/architecture.md, read from the source, so that an import inside a function counts too."""

import ast
import gc
import weakref
from importlib.util import resolve_name

import pytest

from radiocheck.checking.judge import Judge
from radiocheck.core.events import Speech
from tests.rules.test_listening import Audio
from tests.support import CALL, FAULTY, GOOD, ROOT

SOURCE = ROOT / "radiocheck"
LAYERS = {
    "core": "",
    "files": "core",
    "language": "core",
    "audio": "core",
    "speech": "core audio",
    "forms": "core files language",
    "transcripts": "core files language forms",
    "meaning": "core language forms",
    "dialogue": "core language forms meaning",
    "rules": "core language forms meaning dialogue",
    "evidence": "core language",
    "tuning": "core files language audio speech forms",
    "checking": None,
    "training": None,
    "audit": None,
    "report": None,
    "web": None,
    "cli": None,
}
"""What each package may import. None stands for all that come before it."""
PACKAGES = list(LAYERS)


@pytest.fixture(scope="module")
def modules():
    return {path.relative_to(SOURCE).as_posix(): ast.parse(path.read_bytes()) for path in SOURCE.rglob("*.py")}


def allowed(package):
    return set(PACKAGES[: PACKAGES.index(package)] if LAYERS[package] is None else LAYERS[package].split())


def imported(file, tree):
    """The packages that a module imports. A name taken from the top counts as one, which no layer allows."""
    names = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            names += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            home = ".".join(["radiocheck", *file.split("/")[:-1]])
            base = resolve_name("." * node.level + (node.module or ""), home)
            names += [f"{base}.{alias.name}" for alias in node.names]
    return {[*name.split("."), "radiocheck"][1] for name in names if name.partition(".")[0] == "radiocheck"}


def attributes(tree):
    return {node.attr for node in ast.walk(tree) if isinstance(node, ast.Attribute)}


@pytest.mark.parametrize(
    "source",
    [
        "import radiocheck.evidence.doubt",
        "from radiocheck import evidence",
        "from ..evidence.doubt import weigh",
        "def later():\n    from radiocheck.evidence.doubt import weigh",
    ],
)
def test_every_kind_of_import_is_seen(source):
    assert imported("rules/new.py", ast.parse(source)) == {"evidence"}


def test_every_module_lives_in_a_layer(modules):
    assert {file.split("/")[0] for file in modules} == {*LAYERS, "__init__.py"}


def test_the_layers_allow_no_cycle():
    assert [one for place, one in enumerate(PACKAGES) if not allowed(one) <= set(PACKAGES[:place])] == []


@pytest.mark.parametrize("package", PACKAGES)
def test_a_package_imports_only_its_lower_layers(modules, package):
    own = {file: tree for file, tree in modules.items() if file.startswith(f"{package}/")}
    above = {file: imported(file, tree) - allowed(package) - {package} for file, tree in own.items()}
    assert {file: packages for file, packages in above.items() if packages} == {}


def test_a_rule_never_knows_whether_text_was_heard(modules):
    readers = {file for file, tree in modules.items() if file.startswith("rules/") and "evidence" in attributes(tree)}
    # It asks for the times of words, to place a finding that is already made.
    assert readers <= {"rules/findings.py"}


def test_only_evidence_scores_a_text_on_the_audio(modules):
    middle = ("language/", "forms/", "meaning/", "dialogue/", "rules/", "evidence/")
    askers = {
        file
        for file, tree in modules.items()
        for node in (ast.walk(tree) if file.startswith(middle) else ())
        if isinstance(node, ast.Call) and getattr(node.func, "attr", "") in ("score", "score_on_noise")
    }
    assert {file.split("/")[0] for file in askers} == {"evidence"}


def test_nothing_calls_the_garbage_collector(modules):
    def collects(node):
        if isinstance(node, ast.ImportFrom):
            return node.module == "gc" and any(alias.name == "collect" for alias in node.names)
        return isinstance(node, ast.Attribute) and node.attr == "collect" and ast.unparse(node.value) == "gc"

    assert [file for file, tree in modules.items() if any(map(collects, ast.walk(tree)))] == []


@pytest.mark.parametrize("is_finished", [True, False], ids=["finished", "abandoned"])
def test_a_judge_and_its_audio_are_freed_without_the_collector(book, is_finished):
    lines = (
        f"{GOOD} / Чай будешь? / {FAULTY} / Скоро переезд будет / Вижу переезд, спасибо / {CALL} / "
        "Опустите токоприёмник. ДСП Ершова / Повторите / Опустите токоприёмник / Поднимаю токоприёмник / Верно"
    ).split(" / ")
    gc.disable()
    try:
        judge, events = Judge(book, whistles=True), [Speech(line, evidence=Audio(line, line, 3.0)) for line in lines]
        watched = [weakref.ref(one) for one in (judge, *(event.evidence for event in events))]
        results = [judge.feed(event) for event in events] + ([judge.finish()] if is_finished else [])
        report = judge.report("")
        del judge, events
        assert [one() for one in watched if one()] == []
    finally:
        gc.enable()
    assert report.findings and results
