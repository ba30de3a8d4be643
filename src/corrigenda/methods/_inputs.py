"""Checks on arguments that every method shares. No value is ever dropped."""

from __future__ import annotations

import math
import numbers
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from corrigenda.errors import InputError


def sample(values: ArrayLike, name: str, *, at_least: int = 1) -> NDArray[np.float64]:
    """One dimension of finite floats."""
    if np.iscomplexobj(_as_array(values, name)):
        raise InputError(f"{name} holds complex numbers; it must hold real ones")
    try:
        data: NDArray[np.float64] = np.ma.filled(np.ma.asarray(values, dtype=float), np.nan)
    except (TypeError, ValueError):
        raise InputError(_first_non_number(values, name)) from None
    if data.ndim != 1:
        raise InputError(f"{name} must be one list of numbers, but has shape {data.shape}")
    bad = np.flatnonzero(~np.isfinite(data))
    if bad.size:
        kind = "a missing" if np.isnan(data[bad[0]]) else "an infinite"
        others = f" (and {bad.size - 1} more missing or infinite)" if bad.size > 1 else ""
        raise InputError(f"{name} has {kind} value at index {bad[0]}{others}; remove or replace it")
    if data.size < at_least:
        raise InputError(f"{name} has too few values: {data.size}, where {at_least} are needed")
    return np.asarray(data)


def require_varying(data: NDArray[np.float64], name: str) -> None:
    if data.min() == data.max():
        raise InputError(f"{name} is constant: every value is {data[0]:g}")


def whole_number(value: Any, name: str, low: int, high: int | None = None) -> int:
    is_number = isinstance(value, numbers.Real) and not isinstance(value, bool)
    if not (is_number and abs(value) < math.inf and value == int(value)):
        raise InputError(f"{name} must be a whole number, not {value!r}")
    if value < low:
        raise InputError(f"{name} must be at least {low}, not {value}")
    if high is not None and value > high:
        raise InputError(f"{name} = {value} is past the limit of {high:,}")
    return int(value)


def strictly_between(value: Any, name: str, low: float, high: float) -> float:
    if not (isinstance(value, numbers.Real) and low < float(value) < high):
        raise InputError(f"{name} must lie strictly between {low:g} and {high:g}, not {value!r}")
    return float(value)


def one_of(value: Any, name: str, choices: Sequence[str]) -> str:
    if value not in choices:
        raise InputError(f"{name} must be one of {', '.join(choices)}, not {value!r}")
    return str(value)


def _as_array(values: ArrayLike, name: str) -> NDArray[Any]:
    try:
        return np.asarray(values)
    except ValueError:
        raise InputError(f"{name} must be one list of numbers, not lists of lists") from None


def _first_non_number(values: Any, name: str) -> str:
    for index, value in enumerate(np.asarray(values, dtype=object).ravel()):
        try:
            float(value)
        except (TypeError, ValueError):
            return f"{name} has {value!r} at index {index}, which is missing or not a number"
    return f"{name} must be a list of numbers"
