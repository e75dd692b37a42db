"""Finds a model on disk, or downloads and converts it once."""

import hashlib
import shutil
import sys
from pathlib import Path

from radiocheck.core.errors import RadiocheckError, explain
from radiocheck.core.places import cache_folder

SIZES = ("tiny", "base", "small", "medium", "large", "large-v2", "large-v3", "large-v3-turbo")
_FILES = ["config.json", "generation_config.json", "preprocessor_config.json", "tokenizer.json"]


def is_ready(folder: Path) -> bool:
    return (folder / "model.bin").is_file() and (folder / "tokenizer.json").is_file()


def model_folder(model: str) -> Path:
    """Where the converted model is, or will be. Touches no network."""
    name = "large-v3-turbo" if model == "turbo" else model
    if name in SIZES:
        return cache_folder() / "models" / f"whisper-{name}"
    given = Path(model).expanduser()
    if is_ready(given):
        return given
    if any(given.glob("model*.safetensors")):
        digest = hashlib.sha256(str(given.resolve()).encode()).hexdigest()[:12]
        return cache_folder() / "models" / f"local-{digest}"
    if given.is_dir():
        raise RadiocheckError(f"{given} holds no model: it needs tokenizer.json, and model.bin or model.safetensors")
    raise RadiocheckError(f"unknown model {model!r}: give a folder or one of {', '.join(SIZES)}")


def model_identity(model: str) -> str:
    """A name that changes when the weights do."""
    folder = model_folder(model)
    if folder.parent == cache_folder() / "models":
        return folder.name
    weights = (folder / "model.bin").stat()
    return f"{folder.resolve().name}, {weights.st_size} bytes, modified {int(weights.st_mtime)}"


def ensure_model(model: str) -> Path:
    """Returns the folder of a usable model. Safe when several processes call it at once."""
    folder = model_folder(model)
    if is_ready(folder):
        return folder
    from filelock import FileLock

    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(f"{folder}.lock"):
            if not is_ready(folder):
                _install(model, folder)
    except OSError as error:
        raise RadiocheckError(
            f"cannot store the model in {folder.parent} ({explain(error)}). "
            "Set RADIOCHECK_CACHE to a writable folder, or pass --model FOLDER"
        ) from error
    return folder


def _install(model: str, folder: Path) -> None:
    from radiocheck.speech.convert import convert

    # Files that arrived before an interruption stay in `downloads` for the next run.
    downloads, draft = (folder.with_name(f"{folder.name}.{stage}") for stage in ("download", "draft"))
    is_local = folder.name.startswith("local-")
    source = Path(model).expanduser() if is_local else _download(f"openai/{folder.name}", downloads)
    print(f"Converting {model} for faster-whisper...", file=sys.stderr)
    shutil.rmtree(draft, ignore_errors=True)
    draft.mkdir()
    try:
        convert(source, draft)
        shutil.rmtree(folder, ignore_errors=True)
        draft.rename(folder)
    except (KeyError, ValueError, FileNotFoundError) as error:
        shutil.rmtree(downloads, ignore_errors=True)
        raise RadiocheckError(f"{source} is not a whole Whisper checkpoint ({error}); get it again") from error
    finally:
        shutil.rmtree(draft, ignore_errors=True)
    shutil.rmtree(downloads, ignore_errors=True)


def _download(repository: str, target: Path) -> Path:
    from huggingface_hub import hf_hub_download

    print(f"Downloading {repository}; this happens once...", file=sys.stderr)
    try:
        for name in [*_FILES, "model.safetensors"]:
            hf_hub_download(repository, name, local_dir=target)
    except Exception as error:  # The hub's HTTP client, and so its exception types, differ between releases.
        if isinstance(error, OSError) and error.errno and not isinstance(error, ConnectionError):
            raise
        raise RadiocheckError(
            f"cannot download {repository} from huggingface.co ({type(error).__name__}). "
            "Check the network and run again, or copy a model here and pass --model FOLDER (docs/install.md)"
        ) from error
    return target
