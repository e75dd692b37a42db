"""Builds a phrasebook from the shipped folder, the user's folders and a local profile."""

import hashlib
from collections.abc import Collection, Sequence
from pathlib import Path

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.places import phrasebook_folder
from radiocheck.files.yamlfiles import Entry, entry_of, read_yaml
from radiocheck.forms.formfile import FormReader
from radiocheck.forms.lexicon import Lexicon
from radiocheck.forms.lexiconfile import LexiconReader
from radiocheck.forms.profile import Profile, read_profile
from radiocheck.forms.schema import SETTINGS, Kind, Phrasebook, Rule, Signal, Source, SpeedCase
from radiocheck.forms.template import sentences
from radiocheck.language.sounds import fold
from radiocheck.language.tokens import Replacements, split

_SECTIONS = (
    "forms slots phrases words abbreviations roles kinds limits rules sources signals lexicon quantities speed-cases"
)
Sections = dict[str, dict[str, Entry]]
Sets = list[tuple[str, Entry]]


def load_phrasebook(folders: Sequence[Path] = (), profile: Path | None = None) -> Phrasebook:
    """A later entry replaces an earlier one of the same name; word lists and the lexicon add up."""
    sections: Sections = {name: {} for name in _SECTIONS.split()}
    words: dict[str, tuple[str, ...]] = {}
    sets: Sets = []
    files = [path for folder in (phrasebook_folder(), *folders) for path in _files(folder)]
    for path in files:
        fields = read_yaml(path, optional=_SECTIONS)
        for name, section in sections.items():
            section.update(fields[name].mapping())
        sets += fields["lexicon"].mapping().items()
        for name, entry in fields["words"].mapping().items():
            words[name] = (*words.get(name, ()), *(" ".join(t.word for t in split(w)) for w in entry.texts()))
    local = read_profile(profile) if profile else Profile()
    sections["forms"].update(local.forms)
    read = [*files, *filter(None, [profile]), *local.informer_clips]
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in read)).hexdigest()
    return _assemble(sections, sets, words, local, digest[:16])


def _files(folder: Path) -> list[Path]:
    found = (*folder.glob("*"), *folder.glob("lexicon/*"))
    files = sorted(path for path in found if path.suffix.lower() in (".yaml", ".yml"))
    if not files:
        raise RadiocheckError(tr("{folder}: not a folder with .yaml phrasebook files", folder=folder))
    return files


def _assemble(
    sections: Sections, sets: Sets, words: dict[str, tuple[str, ...]], local: Profile, digest: str
) -> Phrasebook:
    spellings = {fold(word): entry.texts() for word, entry in sections["abbreviations"].items()}
    replacements = Replacements.of(
        {spelling: word for word, others in spellings.items() for spelling in others}
        | dict.fromkeys(words["fillers"], "")
    )
    kinds = local.timed({name: _kind(name, entry, sections["rules"]) for name, entry in sections["kinds"].items()})
    limits = local.limited(sections["limits"])
    rules = local.regraded({code: _rule(code, entry) for code, entry in sections["rules"].items()})
    roles = {role: entry.texts() * (2 if len(entry.texts()) < 2 else 1) for role, entry in sections["roles"].items()}
    meanings = LexiconReader(sets, sections["quantities"], replacements)
    reader = FormReader(sections["phrases"], sections["slots"], replacements, kinds, roles, rules, limits, meanings)
    forms = [reader.form(name, entry) for name, entry in sections["forms"].items() if entry.value != "off"]
    phrases = {name: reader.part(entry) for name, entry in sections["phrases"].items()}
    signals = {name: _signal(name, entry, reader) for name, entry in sections["signals"].items()}

    def sentences_of(entry: Entry, name: str) -> list[tuple[str, ...]]:
        if name in words:
            return [tuple(phrase.split()) for phrase in words[name]]
        return sentences(phrases[entry_of(name, entry.path, entry.line).one_of([*phrases, *words])].node)

    spoken = {word: fold(others[0]) for word, others in spellings.items() if others}
    names, wordings = tuple(map(fold, local.names)), meanings.wordings(sentences_of)
    return Phrasebook(
        forms={form.id: form for form in forms if not local.edition or form.edition in ("", local.edition)},
        slots=reader.slots,
        phrases=phrases,
        words=words,
        roles=roles,
        kinds=kinds,
        limits=limits,
        rules=rules,
        sources={name: _source(entry) for name, entry in sections["sources"].items()},
        signals=signals,
        lexicon=Lexicon(
            meanings.concepts, wordings, meanings.quantities, frozenset(reader.words), replacements, spoken, names
        ),
        digest=digest,
        is_multi_track=local.is_multi_track,
        is_loudspeaker=local.is_loudspeaker,
        signal_names=local.signals,
        informer_clips=local.informer_clips,
        informer_phrases=(*words["informer"], *local.informer_phrases),
        speed_cases=tuple(
            _speed_case(one, limits, meanings) for one in sections["speed-cases"].values() if one.value != "off"
        ),
        edition=local.edition,
        failing=local.failing_among([*rules, *reader.slots]),
    )


def _speed_case(entry: Entry, limits: Collection[str], meanings: LexiconReader) -> SpeedCase:
    fields = entry.fields("means limit source", "in")
    limit = fields["limit"].text() if fields["limit"].text().isdecimal() else fields["limit"].one_of(limits)
    settings = tuple(one.one_of(SETTINGS) for one in fields["in"].items()) or SETTINGS
    return SpeedCase(meanings.conditions(fields["means"]), limit, settings, fields["source"].text())


def _kind(name: str, entry: Entry, codes: Collection[str]) -> Kind:
    fields = entry.fields("call confirmation word-for-word unanswered wait")
    flags = (fields[flag].flag() for flag in ("call", "confirmation", "word-for-word"))
    unanswered = fields["unanswered"].one_of(codes)
    return Kind(name, next(flags), next(flags), next(flags), unanswered, fields["wait"].number(1))


def _rule(code: str, entry: Entry) -> Rule:
    fields = entry.fields("degree source title message")
    degree = int(fields["degree"].number(1, 4))
    return Rule(code, degree, fields["source"].text(), fields["title"].bilingual(), fields["message"].bilingual())


def _source(entry: Entry) -> Source:
    fields = entry.fields("title confirmed")
    return Source(fields["title"].bilingual(), fields["confirmed"].flag())


def _signal(name: str, entry: Entry, reader: FormReader) -> Signal:
    fields = entry.fields("group meaning source", "day night light sound answer words")
    day, night, light, sound, answer = (fields[field].text() for field in ("day", "night", "light", "sound", "answer"))
    words = reader.part(fields["words"]) if "words" in fields else None
    group, source = fields["group"].text(), fields["source"].text()
    return Signal(name, group, fields["meaning"].bilingual(), source, day, night, light, sound, answer, words)
