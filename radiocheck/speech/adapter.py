"""The file that tuning makes: a few megabytes of changes to a Whisper model."""

import io
import json
import zipfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np

from radiocheck.core.errors import RadiocheckError
from radiocheck.core.labels import tr
from radiocheck.speech.weights import Weights

_VERSION = 1


@dataclass(frozen=True)
class Adapter:
    """Low-rank changes (LoRA): the layer `x` gains `factors["x.up"] @ factors["x.down"]`."""

    base: str
    """The size or the model folder that it was trained on."""
    factors: dict[str, Weights] = field(default_factory=dict, repr=False)

    @classmethod
    def read(cls, path: Path, *, only_base: bool = False) -> "Adapter":
        try:
            with np.load(path, allow_pickle=False) as stored:
                about = json.loads(str(stored["about"]))
                if about["version"] > _VERSION:
                    raise RadiocheckError(tr("{path} was made by a newer radiocheck; update this one", path=path))
                names = () if only_base else set(stored) - {"about"}
                return cls(about["base"], {name: stored[name].astype(np.float32) for name in sorted(names)})
        except (zipfile.BadZipFile, EOFError, KeyError, ValueError) as error:
            raise RadiocheckError(tr("the adapter {path} is damaged; copy it or tune it again", path=path)) from error

    def to_bytes(self) -> bytes:
        about = json.dumps({"version": _VERSION, "base": self.base})
        halved: dict[str, Any] = {name: values.astype(np.float16) for name, values in self.factors.items()}
        np.savez(file := io.BytesIO(), about=about, **halved)
        return file.getvalue()

    def added_to(self, name: str, weight: Weights) -> Weights:
        layer = name.removesuffix(".weight")
        if f"{layer}.up" not in self.factors:
            return weight
        return weight + (self.factors[f"{layer}.up"] @ self.factors[f"{layer}.down"]).reshape(weight.shape)
