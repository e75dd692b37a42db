"""Products with weights that do not change. On x86 they run in 8 bits, as the recogniser itself does."""

import platform
import warnings
from typing import Any

import torch
from torch import Tensor


class Frozen:
    def __init__(self, weight: Tensor) -> None:
        is_x86 = weight.is_cpu and platform.machine().lower() in ("x86_64", "amd64")
        self._weight = weight
        self._packed: tuple[Any, Any] | None = None
        if is_x86 and hasattr(torch, "quantize_per_channel") and "fbgemm" in torch.backends.quantized.supported_engines:
            self._weight, self._packed = weight[:0].clone(), (_packed(weight), _packed(weight.T.contiguous()))

    def __call__(self, rows: Tensor) -> Tensor:
        product: Tensor = _Product.apply(rows, *self._packed) if self._packed else rows @ self._weight.T
        return product


def _packed(weight: Tensor) -> Any:
    # Weights keep 7 bits, or the sums of AVX2 would overflow.
    scales = weight.abs().amax(1).clamp_min(1e-9) / 63
    with warnings.catch_warnings(action="ignore"):
        rounded = torch.quantize_per_channel(weight, scales, torch.zeros(len(weight), dtype=torch.long), 0, torch.qint8)
        return torch.ops.quantized.linear_prepack(rounded, None)


def _multiplied(rows: Tensor, packed: Any) -> Tensor:
    """The library has one scale for all rows, so each is brought to the same size first."""
    sizes = torch.maximum(rows.amax(1, keepdim=True), -rows.amin(1, keepdim=True)).clamp_min(1e-20)
    product: Tensor = torch.ops.quantized.linear_dynamic(rows / sizes, packed, False)
    return product.mul_(sizes)


class _Product(torch.autograd.Function):  # type: ignore[misc, unused-ignore]
    @staticmethod
    def forward(context: Any, rows: Tensor, packed: Any, transposed: Any) -> Tensor:
        context.transposed = transposed
        return _multiplied(rows, packed)

    @staticmethod
    def backward(context: Any, *gradients: Tensor) -> tuple[Tensor, None, None]:
        return _multiplied(gradients[0], context.transposed), None, None
