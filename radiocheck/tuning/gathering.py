"""The sets of clips that the shipped adapter is trained on. Each fills a folder with sounds and their texts."""

import json
import re
import shutil
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import Path
from random import Random

from radiocheck.audio.decode import stated_duration
from radiocheck.forms.loader import load_phrasebook
from radiocheck.tuning import voices
from radiocheck.tuning.slurring import as_abbreviated, as_said, slurred
from radiocheck.tuning.talk import Talker

_TURNS = Path(__file__).with_name("turns")
_SHORTEST_PROMPT, _LONGEST_CLIP = 1.2, 11
_CALM_PACE, _BRISK_PACE, _HURRIED_PACE = None, (100, 175), (120, 190)


def sources(shared: Path, share: float = 1) -> dict[str, Callable[[Path], None]]:
    """`share` is how much of each set to gather."""
    first_voices = voices.RHVOICES[:3]
    return {
        "human": partial(_human, shared, share),
        "speech": partial(_shared_speech, shared, share),
        "calm": partial(_speak, _made_up(1, 1200 * share, 0.45), (*first_voices, voices.FESTIVAL), _CALM_PACE),
        "hurried": partial(_speak, _made_up(2, 510 * share, 0.85), first_voices, _HURRIED_PACE),
        "free": partial(_speak, written_turns("free", share), voices.RHVOICES, _BRISK_PACE, is_slurred=True),
        "spontaneous": partial(
            _speak, written_turns("spontaneous", share), voices.RHVOICES, _BRISK_PACE, is_slurred=True
        ),
        "forms": partial(_speak, _made_up(3, 360 * share, 0.1), (voices.FESTIVAL, *first_voices[::2]), _CALM_PACE),
        "free-calm": partial(_speak, written_turns("free", share)[::10], (voices.FESTIVAL,), _CALM_PACE),
    }


def _human(shared: Path, share: float, folder: Path) -> None:
    kept_for_measuring = {path.stem for path in (shared / "offtopic").iterdir()}
    prompts = [(path, text) for path, text in voices.read_prompts() if path.stem not in kept_for_measuring]
    _copy(_usable(prompts, _SHORTEST_PROMPT), share, folder, "prompt")
    _copy(_usable(voices.read_book()), share, folder, "book")


def _shared_speech(shared: Path, share: float, folder: Path) -> None:
    manifest = map(json.loads, (shared / "speech/manifest.jsonl").read_text(encoding="utf-8").splitlines())
    _copy(_usable((shared / "speech" / entry["file"], entry["text"]) for entry in manifest), share, folder, "turn")


def _usable(clips: Iterable[tuple[Path, str]], shortest: float = 0) -> list[tuple[Path, str]]:
    """Digits and Latin letters do not tell what was said."""
    plain = (clip for clip in clips if not re.search(r"[\dA-Za-z\[(]", clip[1]))
    return [(path, text) for path, text in plain if shortest <= stated_duration(path) <= _LONGEST_CLIP]


def _copy(clips: Sequence[tuple[Path, str]], share: float, folder: Path, name: str) -> None:
    for number, (path, text) in enumerate(clips[:: round(1 / share)]):
        copy = shutil.copyfile(path, folder / f"{name}-{number}{path.suffix}")
        copy.with_suffix(".txt").write_text(as_abbreviated(text), encoding="utf-8")


def _made_up(seed: int, count: float, free_share: float) -> list[str]:
    talker = Talker(load_phrasebook(), Random(seed))
    return [talker.sentence(free_share) for _ in range(max(1, round(count)))]


def written_turns(name: str, share: float) -> list[str]:
    return (_TURNS / f"{name}.txt").read_text(encoding="utf-8").splitlines()[:: round(1 / share)]


def _speak(
    texts: Sequence[str], speakers: Sequence[str], pace: tuple[int, int] | None, folder: Path, is_slurred: bool = False
) -> None:
    chance = Random(len(texts))
    for first, voice in enumerate(speakers):
        own = {folder / f"{voice}-{number}.wav": text for number, text in enumerate(texts[first :: len(speakers)])}
        said = {path: slurred(text, chance) if is_slurred else as_said(text) for path, text in own.items()}
        voices.synthesise(voice, said, pace, chance)
        for path, text in own.items():
            path.with_suffix(".txt").write_text(text, encoding="utf-8")
