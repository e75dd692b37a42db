"""The speech that the shipped adapter is trained on: Debian's recorded Russian, and its synthesisers."""

import gzip
import re
import shutil
import subprocess
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.speech.engine import core_count

PACKAGES = "festival festvox-ru asterisk-core-sounds-ru asterisk-core-sounds-ru-wav rhvoice rhvoice-russian"
FESTIVAL = "msu_ru_nsh_clunits"
RHVOICES = ("aleksandr", "aleksandr-hq", "elena", "anna", "irina")
"""RHVoice's other Russian voices forbid derived works."""
_BOOK = Path("/usr/share/festival/voices/russian") / FESTIVAL
_PROMPTS = Path("/usr/share/asterisk/sounds/ru_RU_f_IvrvoiceRU")
_PROMPT_TEXTS = Path("/usr/share/doc/asterisk-core-sounds-ru/core-sounds-ru.txt.gz")


def check_installed() -> None:
    programs = all(map(shutil.which, ("festival", "RHVoice-test")))
    if not (programs and _BOOK.is_dir() and _PROMPTS.is_dir() and _PROMPT_TEXTS.is_file()):
        raise RadiocheckError(
            tr("the voices are missing: apt install {names} (RHVoice is in non-free)", names=PACKAGES)
        )


def read_book() -> Iterator[tuple[Path, str]]:
    """A man reads fiction."""
    for name, text in re.findall(r'\( (\w+) "(.*)" \)', (_BOOK / "etc/txt.done.data").read_text(encoding="utf-8")):
        yield _BOOK / "wav" / f"{name}.wav", text.replace("+", "").replace(" - ", " ")


def read_prompts() -> Iterator[tuple[Path, str]]:
    """A woman reads telephone prompts."""
    for name, text in re.findall(r"^([\w/-]+): (.*)", gzip.decompress(_PROMPT_TEXTS.read_bytes()).decode(), re.M):
        if (path := _PROMPTS / f"{name}.wav").is_file():
            yield path, text


def synthesise(voice: str, texts: Mapping[Path, str], pace: tuple[int, int] | None, chance: Random) -> None:
    """Writes each text to its WAV file. With bounds of `pace`, in percent, RHVoice also varies its pitch."""
    if voice == FESTIVAL:
        # One process for all, because the voice takes longer to load than to speak.
        saves = (f'(utt.save.wave (speak "{text}") "{path}" \'riff)' for path, text in texts.items())
        speak = "(define (speak text) (utt.synth (eval (list 'Utterance 'Text text))))"
        script = "\n".join([f"(voice_{FESTIVAL})", speak, *saves])
        subprocess.run(["festival", "--pipe"], input=script.encode(), check=True)
        return
    with ThreadPoolExecutor(core_count()) as pool:
        runs = []
        for path, text in texts.items():
            manner = ["-r", str(chance.randint(*pace)), "-t", str(chance.randint(70, 145))] if pace else []
            command = ["RHVoice-test", "-p", voice, *manner, "-o", str(path)]
            runs.append(pool.submit(subprocess.run, command, input=text.encode(), check=True))
        for run in runs:
            run.result()
