"""The `--dist` option: a continuous scipy distribution, written as `norm(10, 2)`."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from difflib import get_close_matches
from typing import TYPE_CHECKING, Annotated, Any

import typer

from corrigenda.errors import InputError

if TYPE_CHECKING:
    from corrigenda.reading import DataTable

Dist = Annotated[
    str,
    typer.Option(
        "--dist",
        metavar="NAME(...)",
        help="The population, by scipy's name and parameters: 'norm(10, 2)', 'expon(scale=50)'.",
        show_default=False,
    ),
]

_CALL = re.compile(r"\s*(?:(?:scipy\.)?stats\.)?(\w+)\s*(?:\(([^()]*)\))?\s*", re.ASCII)
_ALIASES = {
    "normal": "norm",
    "gaussian": "norm",
    "exponential": "expon",
    "lognormal": "lognorm",
    "weibull": "weibull_min",
}


@dataclass(frozen=True)
class NamedDistribution:
    name: str
    parameters: dict[str, float]
    """Any shapes, then `loc` and `scale`."""
    frozen: Any

    def __str__(self) -> str:
        listed = ", ".join(f"{name}={value:.15g}" for name, value in self.parameters.items())
        return f"{self.name}({listed})"


def parse_distribution(text: str) -> NamedDistribution:
    from scipy import stats

    call = _CALL.fullmatch(text)
    if not call:
        raise InputError(f"--dist must look like 'norm(10, 2)', not {text!r}")
    name = _ALIASES.get(call[1].lower(), call[1].lower())
    families = {n: f for n, f in vars(stats).items() if isinstance(f, stats.rv_continuous)}
    if isinstance(vars(stats).get(name), stats.rv_discrete):
        raise InputError(f"--dist: {name} is discrete, and a continuous distribution is needed")
    if name not in families:
        near = get_close_matches(name, [*families, *_ALIASES]) or ["norm", "expon", "uniform"]
        raise InputError(f"--dist: scipy has no distribution {name!r}; try {', '.join(near)}")
    names = [*(families[name].shapes or "").replace(",", " ").split(), "loc", "scale"]
    usage = f"{name}({', '.join(names)})"
    given = {"loc": 0.0, "scale": 1.0, **_arguments(call[2] or "", names, usage)}
    if missing := [parameter for parameter in names if parameter not in given]:
        raise InputError(f"--dist: {usage} needs a value for {' and '.join(missing)}")
    parameters = {parameter: given[parameter] for parameter in names}
    distribution = NamedDistribution(name, parameters, families[name](**parameters))
    if math.isnan(distribution.frozen.support()[0]):
        raise InputError(f"--dist: {distribution} has a parameter outside its range")
    return distribution


@contextmanager
def naming_lines(data: DataTable, column: str) -> Iterator[None]:
    """Say where in the file a value outside the distribution's support stands."""
    from corrigenda.methods._population import OutsideSupport

    try:
        yield
    except OutsideSupport as error:
        raise InputError(f"{data.place(column, error.index)}: {error.problem}") from None


def _arguments(text: str, names: list[str], usage: str) -> dict[str, float]:
    given: dict[str, float] = {}
    for position, argument in enumerate(text.split(",") if text.strip() else []):
        keyword, _, number = (part.strip() for part in argument.rpartition("="))
        name = keyword or (names[position] if position < len(names) else "")
        if name not in names or name in given:
            raise InputError(f"--dist: {argument.strip()!r} has no place in {usage}")
        try:
            given[name] = float(number.replace("−", "-"))
        except ValueError:
            given[name] = math.nan
        if not math.isfinite(given[name]):
            raise InputError(f"--dist: {name} must be a finite number, not {number!r}")
    return given
