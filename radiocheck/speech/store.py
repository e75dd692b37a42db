"""Finds a model on disk, or makes it once: by download and conversion, or by adding an adapter to another."""

import hashlib
import shutil
import sys
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.labels import tr
from radiocheck.core.places import cache_folder
from radiocheck.speech.download import OnProgress, download

SIZES = ("tiny", "base", "small", "medium", "large", "large-v2", "large-v3", "large-v3-turbo")
RADIO = "radio"
"""Whisper small with the adapter that ships."""
ADAPTER_FILE = "adapter.npz"


def is_ready(folder: Path) -> bool:
    return (folder / "model.bin").is_file() and (folder / "tokenizer.json").is_file()


def damaged(folder: Path, error: Exception) -> RadiocheckError:
    return RadiocheckError(
        tr("the model in {folder} is damaged ({error}); delete it and run again", folder=folder, error=error)
    )


def adapter_of(model: str) -> Path | None:
    """The adapter's file, where the model is a tuned one."""
    folder = Path(__file__).with_name(RADIO) if model == RADIO else Path(model).expanduser()
    return folder / ADAPTER_FILE if not _size(model) and (folder / ADAPTER_FILE).is_file() else None


def model_folder(model: str) -> Path:
    """Where the converted model is, or will be. Touches no network."""
    models, given = cache_folder() / "models", Path(model).expanduser()
    if size := _size(model):
        return models / f"whisper-{size}"
    if adapter := adapter_of(model):
        return models / f"tuned-{_digest([adapter], model_identity(_base_of(adapter)))}"
    if is_ready(given):
        return given
    if files := _checkpoint_files(given):
        # By the files' dates, since reading a gigabyte at each start would be slow.
        stamps = [(str(path.resolve()), *_stamp(path)) for path in files]
        return models / f"local-{_digest([], repr(stamps))}"
    if given.is_dir():
        message = tr(
            "{folder} holds no model: it needs adapter.npz, or tokenizer.json with model.bin or model.safetensors",
            folder=given,
        )
        raise RadiocheckError(message)
    names = ", ".join((RADIO, *SIZES))
    raise RadiocheckError(tr("unknown model «{model}»: give a folder or one of {names}", model=model, names=names))


def model_identity(model: str) -> str:
    """A name that changes when the weights do, and only then."""
    folder, given = model_folder(model), Path(model).expanduser()
    if _size(model) or adapter_of(model):
        return folder.name
    return f"weights-{_digest([folder / 'model.bin'] if folder == given else _checkpoint_files(given))}"


def ensure_model(model: str, on_progress: OnProgress | None = None) -> Path:
    """Returns the folder of a usable model. Safe when several processes call it at once."""
    folder = model_folder(model)
    if is_ready(folder):
        return folder
    from filelock import FileLock

    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(f"{folder}.lock"):
            if not is_ready(folder):
                install = _add_adapter if adapter_of(model) else _convert
                install(model, folder, on_progress)
    except OSError as error:
        message = tr(
            "cannot store the model in {folder} ({cause}). "
            "Set RADIOCHECK_CACHE to a writable folder, or pass --model FOLDER",
            folder=folder.parent,
            cause=explain(error),
        )
        raise RadiocheckError(message) from error
    return folder


def _size(model: str) -> str | None:
    return "large-v3-turbo" if model == "turbo" else model if model in SIZES else None


def _checkpoint_files(folder: Path) -> list[Path]:
    return sorted(folder.glob("model*.safetensors"))


def _base_of(adapter: Path) -> str:
    from radiocheck.speech.adapter import Adapter

    return Adapter.read(adapter, only_base=True).base


def _stamp(path: Path) -> tuple[int, ...]:
    status = path.stat()
    return status.st_size, status.st_mtime_ns, status.st_ctime_ns


def _digest(files: Iterable[Path], text: str = "") -> str:
    return hashlib.sha256("".join([text, *(_contents(path, _stamp(path)) for path in files)]).encode()).hexdigest()[:16]


@cache
def _contents(path: Path, _stamp: tuple[int, ...]) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def _add_adapter(model: str, folder: Path, on_progress: OnProgress | None) -> None:
    from radiocheck.speech.adapter import Adapter
    from radiocheck.speech.convert import merge

    path = adapter_of(model)
    assert path
    adapter = Adapter.read(path)
    base = ensure_model(adapter.base, on_progress)
    try:
        _build(model, folder, lambda draft: merge(base, adapter, draft), on_progress)
    except (LookupError, ValueError, FileNotFoundError) as error:
        message = tr("{adapter} does not fit the model in {folder} ({error})", adapter=path, folder=base, error=error)
        raise RadiocheckError(message) from error


def _convert(model: str, folder: Path, on_progress: OnProgress | None) -> None:
    from radiocheck.speech.convert import convert

    # Files that arrived before an interruption stay here for the next run.
    downloads = folder.with_name(f"{folder.name}.download")
    source = download(f"openai/{folder.name}", downloads, on_progress) if _size(model) else Path(model).expanduser()
    try:
        _build(model, folder, lambda draft: convert(source, draft), on_progress)
    except (KeyError, ValueError, FileNotFoundError) as error:
        shutil.rmtree(downloads, ignore_errors=True)
        message = tr("{folder} is not a whole Whisper checkpoint ({error}); get it again", folder=source, error=error)
        raise RadiocheckError(message) from error
    shutil.rmtree(downloads, ignore_errors=True)


def _build(model: str, folder: Path, write: Callable[[Path], None], on_progress: OnProgress | None) -> None:
    print(tr("Preparing the model «{model}»...", model=model), file=sys.stderr)
    if on_progress:
        on_progress("convert", 0, None)
    # Not from `tempfile`, whose folders only their owner can read: a cache may be shared.
    draft = folder.with_name(f"{folder.name}.draft")
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir()
    try:
        write(draft)
        shutil.rmtree(folder, ignore_errors=True)
        draft.rename(folder)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
