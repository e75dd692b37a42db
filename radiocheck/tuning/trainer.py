"""The training loop. It saves itself as it goes, and takes up again where it was killed."""

import io
import time
from collections import deque
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path

import torch
from torch import Tensor

from radiocheck.core.places import write_atomically
from radiocheck.speech.weights import Weights
from radiocheck.tuning.examples import Examples
from radiocheck.tuning.network import Network
from radiocheck.tuning.plan import Plan, Progress

_DECODER_SHARE = 0.4
"""Of the learning rate. A decoder that learns fast learns the phrases by heart."""
_WARM_STEPS = 12
_AVERAGED_STEPS = 40
_SAVE_EVERY_STEPS, _SAVE_EVERY_SECONDS = 5, 60
_Gradients = tuple[float, tuple[Tensor, ...]]


class Trainer:
    """`state` is the file that holds the run. The adapter starts from `factors`, or from nothing."""

    def __init__(self, model: Path, factors: dict[str, Weights], plan: Plan, state: Path) -> None:
        self._plan, self._state = plan, state
        self.device = "cuda" if torch.cuda.is_available() else "cpu"
        self._network = Network(model, self.device)
        first = {name: torch.from_numpy(values) for name, values in factors.items()} or self._network.new_factors()
        self._factors = {name: values.to(self.device).clone() for name, values in first.items()}
        self._average = {name: values.clone() for name, values in self._factors.items()}
        sides = (
            [values for name, values in self._factors.items() if name.startswith(side)]
            for side in ("encoder", "decoder")
        )
        self._optimiser = torch.optim.Adam([{"params": side} for side in sides], betas=(0.9, 0.98), fused=True)
        self.progress = Progress(plan)
        if state.is_file():
            saved = torch.load(state, self.device, weights_only=True)
            self.progress = Progress(plan, *saved["progress"])
            self._average = saved["average"]
            self._optimiser.load_state_dict(saved["optimiser"])
            for name, values in self._factors.items():
                values.copy_(saved["factors"][name])

    def factors(self) -> dict[str, Weights]:
        """The mean of the last steps, which is steadier than the very last."""
        return {name: values.cpu().numpy() for name, values in self._average.items()}

    def run(self, examples: Examples, workers: int, on_step: Callable[[Progress], None]) -> None:
        """Each worker takes a batch of its own on one thread, so that none waits for a core that is busy."""
        torch.set_num_threads(1)
        running: deque[Future[_Gradients]] = deque()
        saved_at = stepped_at = time.monotonic()
        with ThreadPoolExecutor(workers) as pool:
            while self.progress.share < 1:
                while len(running) <= workers:
                    running.append(pool.submit(self._gradients, examples, self.progress.step + len(running)))
                loss, gradients = running.popleft().result()
                self._descend(gradients)
                now = time.monotonic()
                self.progress, stepped_at = self.progress.after_step(now - stepped_at, loss), now
                if self.progress.step == _SAVE_EVERY_STEPS or now - saved_at > _SAVE_EVERY_SECONDS:
                    self._save()
                    saved_at = now
                on_step(self.progress)
            self._save()
            pool.shutdown(cancel_futures=True)

    def _gradients(self, examples: Examples, step: int) -> _Gradients:
        batch = examples.batch(step, self._plan.batch_seconds, self._network.bands)
        factors = {name: values.clone().requires_grad_() for name, values in self._factors.items()}
        loss = self._network.loss(factors, batch)
        return loss.item(), torch.autograd.grad(loss, list(factors.values()))

    def _descend(self, gradients: tuple[Tensor, ...]) -> None:
        step, (first, last) = self.progress.step, self._plan.rates
        rate = (first + (last - first) * self.progress.share) * min(1, (step + 1) / _WARM_STEPS)
        for group, share in zip(self._optimiser.param_groups, (1, _DECODER_SHARE), strict=True):
            group["lr"] = rate * share
        for values, gradient in zip(self._factors.values(), gradients, strict=True):
            values.grad = gradient.contiguous()
        if torch.nn.utils.clip_grad_norm_(self._factors.values(), 1.0).isfinite():
            self._optimiser.step()
        for name, values in self._factors.items():
            self._average[name].lerp_(values, 1 / min(_AVERAGED_STEPS, 1 + step / 5))

    def _save(self) -> None:
        progress = self.progress
        saved = {"factors": self._factors, "average": self._average, "optimiser": self._optimiser.state_dict()}
        torch.save(saved | {"progress": (progress.step, progress.seconds, progress.loss)}, file := io.BytesIO())
        write_atomically(self._state, file.getvalue())
