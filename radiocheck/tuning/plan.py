"""How long and how hard to train, and how far a run has come."""

from dataclasses import dataclass, replace

_PASSES, _FEWEST_STEPS, _MOST_STEPS = 6, 40, 3000


@dataclass(frozen=True, kw_only=True)
class Plan:
    steps: int
    minutes: float | None = None
    """Training ends after so long, even with steps left."""
    rates: tuple[float, float] = (4e-4, 0.0)
    """The learning rate at the start and at the end."""
    as_recorded: float = 0.5
    """The share of clips that skip the simulated channel."""
    batch_seconds: float = 15
    seed: int = 0


@dataclass(frozen=True)
class Progress:
    plan: Plan
    step: int = 0
    seconds: float = 0.0
    loss: float = 0.0
    """A running mean, in nats a token."""

    @property
    def share(self) -> float:
        by_time = self.seconds / 60 / self.plan.minutes if self.plan.minutes else 0.0
        return min(1.0, max(self.step / self.plan.steps, by_time))

    @property
    def seconds_left(self) -> float | None:
        return self.seconds * (1 / self.share - 1) if self.share else None

    def after_step(self, seconds: float, loss: float) -> "Progress":
        mean = self.loss + (loss - self.loss) / min(30, self.step + 1)
        return replace(self, step=self.step + 1, seconds=self.seconds + seconds, loss=mean)


def steps_for(seconds: float) -> int:
    """Enough to go several times through so much audio."""
    return min(_MOST_STEPS, max(_FEWEST_STEPS, round(_PASSES * seconds / Plan.batch_seconds)))
