"""Fetches a Whisper checkpoint from Hugging Face."""

import sys
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from pathlib import Path
from threading import Thread

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr

OnProgress = Callable[[str, int, int | None], None]
"""Takes the stage, `download` or `convert`, the bytes done, and their total where it is known."""
_WEIGHTS = "model.safetensors"
_FILES = ("config.json", "generation_config.json", "tokenizer.json", _WEIGHTS)
_REPORT_SECONDS = 0.5


def download(repository: str, target: Path, on_progress: OnProgress | None = None) -> Path:
    print(tr("Downloading {repository}; this happens once...", repository=repository), file=sys.stderr)
    try:
        if on_progress:
            _fetch_and_watch(repository, target, on_progress)
        else:
            _fetch(repository, target)
    except Exception as error:  # The hub's HTTP client, and so its exception types, differ between releases.
        if isinstance(error, OSError) and error.errno and not isinstance(error, ConnectionError):
            raise
        message = tr(
            "cannot download {repository} from huggingface.co ({error}). "
            "Check the network and run again, or copy a model here and pass --model FOLDER (docs/install.md)",
            repository=repository,
            error=type(error).__name__,
        )
        raise RadiocheckError(message) from error
    return target


def _fetch(repository: str, target: Path) -> None:
    from huggingface_hub import hf_hub_download

    for name in _FILES:
        hf_hub_download(repository, name, local_dir=target)


def _fetch_and_watch(repository: str, target: Path, on_progress: OnProgress) -> None:
    """The hub's client has no callback that all its releases share, so the folder's growth is watched."""
    fetched: Future[None] = Future()

    def fetch() -> None:
        try:
            _fetch(repository, target)
            fetched.set_result(None)
        except Exception as error:
            fetched.set_exception(error)

    on_progress("download", 0, None)
    Thread(target=fetch, daemon=True).start()
    total = None
    while wait([fetched], _REPORT_SECONDS).not_done:
        total = total or _weights_size(repository)
        # A finished file is renamed, perhaps while it is being counted.
        with suppress(FileNotFoundError):
            done = sum(path.stat().st_size for path in target.rglob("*") if path.is_file())
            on_progress("download", min(done, total or done), total)
    fetched.result()


def _weights_size(repository: str) -> int | None:
    from huggingface_hub import get_hf_file_metadata, hf_hub_url

    with suppress(Exception):
        return get_hf_file_metadata(hf_hub_url(repository, _WEIGHTS)).size
    return None
