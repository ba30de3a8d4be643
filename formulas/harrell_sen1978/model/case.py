"""A point of a grid as the models see it, and the checks that are made from them."""

from __future__ import annotations

from collections.abc import Callable
from types import SimpleNamespace
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from corrigenda.proving.entry import Approximate, Check, Grid

Floats: TypeAlias = NDArray[Any]
DIGITS = 9

_STANDARD = {"mu_x": 0.0, "mu_y": 0.0, "sigma_x": 1.0, "sigma_y": 1.0, "rho": 0.0}


class Case(SimpleNamespace):
    """Whole numbers, floats and arrays by name. Parameters that are not given are standard."""

    def __init__(self, **point: Any) -> None:
        super().__init__(**_STANDARD | {name: _in_floats(x) for name, x in point.items()})

    def but(self, **changes: Any) -> Case:
        return Case(**vars(self) | changes)

    @property
    def theta(self) -> Floats:
        return np.array([getattr(self, name) for name in _STANDARD], dtype=float)


def _in_floats(value: Any) -> Any:
    if isinstance(value, tuple | np.ndarray):
        return np.array(value, dtype=float)
    return value if isinstance(value, int) else float(value)


def float_check(how: str, model: Callable[[Case], Any], grid: Grid, floor: float = 1) -> Check:
    """Agreement to nine digits of the model's value, or of `floor` if that is larger."""

    def with_error(value: Any) -> Any:
        if np.ndim(value):
            return tuple(map(with_error, value))
        # A counterexample should read 1, not 1.0000000000000016.
        shown = round(float(value), DIGITS + 2) + 0.0 if floor else float(value)
        return Approximate(shown, max(abs(shown), floor) / 10**DIGITS)

    return Check(how, lambda **point: with_error(model(Case(**point))), grid, DIGITS)
