"""Checks of arguments, whose errors name the argument."""
from __future__ import annotations

from typing import Any

import numpy as np

from ._types import Array


def expect(name: str, value: object, *kinds: Any) -> None:
    """The value must be of one of these classes; None stands for itself."""
    if not any(value is None if kind is None else isinstance(value, kind) for kind in kinds):
        wanted = " or ".join("None" if kind is None else getattr(kind, "__name__", str(kind))
                             for kind in kinds)
        raise TypeError(f"{name} must be {wanted}, not {type(value).__name__}")


def array(name: str, value: Any, kind: type) -> Array:
    """A copy as an array of floats or of complex numbers."""
    try:
        if kind is float and np.iscomplexobj(value):
            raise TypeError("these are complex")
        return np.array(value, kind, order="C")
    except (TypeError, ValueError) as cause:
        raise type(cause)(f"{name} must be an array of numbers: {cause}") from None


def real(name: str, value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError) as cause:
        raise type(cause)(f"{name} must be a number, not {value!r}") from None


def whole(name: str, value: Any, bits: int = 64) -> int:
    """ctypes would wrap a number that does not fit."""
    if not 0 <= real(name, value) <= 2 ** bits or value != int(value) or value >= 2 ** bits:
        raise ValueError(f"{name} must be a whole number from 0 to {2 ** bits - 1}, not {value!r}")
    return int(value)


def choice(name: str, value: object, choices: tuple[str, ...]) -> int:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {choices}, not {value!r}")
    return choices.index(value)
