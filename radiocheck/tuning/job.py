"""Tunes a model on a folder of clips, and installs the adapter only if it hears held-out clips better."""

import hashlib
import importlib.util
import shutil
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path

from filelock import FileLock, Timeout

from radiocheck.audio.frames import Samples
from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.core.places import write_atomically
from radiocheck.speech.adapter import Adapter
from radiocheck.speech.convert import merge
from radiocheck.speech.engine import Engine, core_count
from radiocheck.speech.store import ADAPTER_FILE, adapter_of, ensure_model, is_ready, model_identity
from radiocheck.tuning.clips import Clip
from radiocheck.tuning.examples import Examples
from radiocheck.tuning.plan import Plan, Progress
from radiocheck.tuning.texts import error_rate

_MOST_WORKERS = 4
"""Each holds a batch in memory, and works on factors that are a step older."""
_WORK = "unfinished"


@dataclass(frozen=True)
class Outcome:
    """Shares of wrong characters in the held-out clips."""

    before: float
    after: float
    installed: float | None
    """With the adapter that the target folder held, if that is another than the starting model."""

    @property
    def is_better(self) -> bool:
        return self.after < min(self.before, self.before if self.installed is None else self.installed)


@dataclass(frozen=True)
class Job:
    model: str
    """Where training starts. A tuned model's adapter is trained further."""
    clips: Sequence[Clip]
    plan: Plan
    noises: Sequence[Samples] = field(default=(), repr=False)

    def train(self, work: Path, on_step: Callable[[Progress], None]) -> Adapter:
        """Takes up the run in `work`, if it is this one."""
        from radiocheck.tuning.trainer import Trainer

        start = self._start()
        trainer = Trainer(ensure_model(start.base), start.factors, self.plan, work / f"{self._fingerprint()}.pt")
        on_step(trainer.progress)
        examples = Examples(self.clips, self.noises, self.plan.as_recorded, self.plan.seed)
        trainer.run(examples, min(core_count(), _MOST_WORKERS), on_step)
        return replace(start, factors=trainer.factors())

    def _start(self) -> Adapter:
        if path := adapter_of(self.model):
            return Adapter.read(path)
        is_folder = Path(self.model).expanduser().is_dir()
        return Adapter(str(Path(self.model).expanduser().resolve()) if is_folder else self.model)

    def _fingerprint(self) -> str:
        clips = [(clip.path.name, clip.text, clip.seconds) for clip in self.clips]
        return hashlib.sha256(ascii([model_identity(self.model), self.plan, clips]).encode()).hexdigest()[:16]


def check_torch() -> None:
    if not importlib.util.find_spec("torch"):
        raise RadiocheckError(tr("tuning needs PyTorch: install radiocheck with `pip install '.[tune]'`"))


def tune(job: Job, held_out: Sequence[Clip], target: Path, on_step: Callable[[Progress], None]) -> Outcome:
    if is_ready(target) or any(target.glob("model*.safetensors")):
        raise RadiocheckError(tr("{folder} holds a whole model; give the adapter a folder of its own", folder=target))
    work = target / _WORK
    work.mkdir(parents=True, exist_ok=True)
    try:
        with FileLock(target / f"{_WORK}.lock", timeout=0):
            adapter = job.train(work, on_step)
            candidate = work / "model"
            candidate.mkdir(exist_ok=True)
            merge(ensure_model(adapter.base), adapter, candidate)
            has_other = adapter_of(str(target)) and model_identity(str(target)) != model_identity(job.model)
            outcome = Outcome(
                before=errors(ensure_model(job.model), held_out),
                after=errors(candidate, held_out),
                installed=errors(ensure_model(str(target)), held_out) if has_other else None,
            )
            if outcome.is_better:
                write_atomically(target / ADAPTER_FILE, adapter.to_bytes())
            shutil.rmtree(work)
    except Timeout as error:
        raise RadiocheckError(tr("another tuning is already writing to {folder}", folder=target)) from error
    return outcome


def errors(model: Path, clips: Sequence[Clip]) -> float:
    engine = Engine(model, core_count())
    with ThreadPoolExecutor(8 * engine.workers) as pool:
        heard = pool.map(lambda clip: engine.decode(engine.encode(clip.samples()))[0], clips)
        return error_rate(zip((clip.text for clip in clips), heard, strict=True))
