"""How an equation or a claim is declared. No verdict is: `verify` computes that.

All text is plain Unicode; only `Garbled.latex` and `Handbook.latex_names` hold LaTeX.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any

import sympy

from corrigenda.numerics.elementary import Undefined
from corrigenda.numerics.evaluate import evaluate
from corrigenda.numerics.values import Number, Point
from corrigenda.proving.steps import Steps

PRINTED = "Printed"
OUR_READING = "As we read it"
OUR_RESULT = "Our result"


@dataclass(frozen=True)
class Grid:
    """The points at which a statement is tried, smallest first, and its assumptions."""

    candidates: tuple[Point, ...] = ({},)
    assuming: tuple[sympy.Basic, ...] = ()
    """Conditions beyond those of the symbols themselves; candidates that fail them are left out."""

    def admits(self, point: Point) -> bool:
        return all(evaluate(condition, point) for condition in self.assuming)

    def points(self) -> list[Point]:
        return [point for point in self.candidates if self.admits(point)]


def grid(*assuming: sympy.Basic, **values: Sequence[Any]) -> Grid:
    """Every combination of the values, ordered by the sum of their positions in their lists."""
    combinations = product(*(enumerate(choices) for choices in values.values()))
    ordered = sorted(combinations, key=lambda picks: sum(position for position, _ in picks))
    points = ({name: v for name, (_, v) in zip(values, picks, strict=True)} for picks in ordered)
    return Grid(tuple(points), assuming)


@dataclass(frozen=True)
class Approximate:
    """A model's value, when it is known only to within `error`."""

    value: Number
    error: float
    simulated: bool = False


@dataclass(frozen=True, eq=False)
class Check:
    """The truth, from the probability model and never from the formula under test."""

    how: str
    model: Callable[..., Any]
    """Takes a point as keyword arguments; gives a number, truth value, `Approximate` or tuple."""
    grid: Grid
    digits: int = 20
    """The agreement required where either side is not exact."""


@dataclass(frozen=True)
class Proof:
    start: str
    """What the proof takes as given."""
    derive: Callable[[sympy.Basic, Steps], None]
    """Derives the form that it is given, and must fail on any form that has another value."""


@dataclass(frozen=True)
class Garbled:
    """A printed form with no meaning."""

    latex: str
    why: str


@dataclass(frozen=True)
class Witness:
    """Another printed number or formula of the paper that was worked out from this statement."""

    text: str
    follows: Callable[[sympy.Basic], bool]
    """Whether it comes out as printed when the statement has the given form."""

    def follows_from(self, form: sympy.Basic | Garbled) -> bool:
        """Nothing follows from a form that has no meaning or no value."""
        try:
            return not isinstance(form, Garbled) and bool(self.follows(form))
        except Undefined:
            return False


def unchanged(form: sympy.Basic) -> sympy.Basic:
    return form


@dataclass(frozen=True)
class Statement:
    """`subject = printed`, or with no subject a rule, region or relation that stands alone.

    In a chain, each link is a statement with the same subject.
    """

    subject: sympy.Basic | None
    printed: sympy.Basic | Garbled
    check: Check
    corrected: sympy.Basic | None = None
    proof: Proof | None = None
    meaning: Callable[[sympy.Basic], sympy.Basic] = unchanged
    """Turns a form into what is compared with the model, as by writing out an abbreviation."""
    witnesses: tuple[Witness, ...] = ()
    caption: str = PRINTED
    """What to call `printed` where it is our own reading or result, and not on the page."""

    @property
    def form(self) -> sympy.Basic:
        """The form that we hold to be right."""
        return self.printed if self.corrected is None else self.corrected


@dataclass(frozen=True)
class Definition:
    """`subject := form`. It asserts nothing; what uses it is checked."""

    subject: sympy.Basic | None
    form: sympy.Basic
    used_by: tuple[str, ...]
    """Labels of checked entries."""


@dataclass(frozen=True, init=False)
class Entry:
    label: str
    about: str
    parts: tuple[Statement | Definition, ...]
    note: str

    def __init__(
        self, label: str, about: str, *parts: Statement | Definition, note: str = ""
    ) -> None:
        vars(self).update(label=label, about=about, parts=parts, note=note)

    @property
    def form(self) -> sympy.Basic:
        """The last part's right form, which is what tables and methods evaluate."""
        return self.parts[-1].form

    @property
    def statement(self) -> Statement:
        """The first part that asserts something."""
        return next(part for part in self.parts if isinstance(part, Statement))

    def at(self, **point: Any) -> Any:
        last = self.parts[-1]
        return evaluate(
            last.meaning(last.form) if isinstance(last, Statement) else last.form, point
        )


@dataclass(frozen=True, kw_only=True)
class Handbook:
    """Everything that one paper states."""

    name: str
    """As cited: `Johnson (1970)`."""
    citation: str
    equations: tuple[Entry, ...]
    claims: tuple[Entry, ...]
    readings: tuple[str, ...]
    """Noise in the notation, and how we read it; not errata."""
    out_of_reach: tuple[str, ...]
    """What rests on sources that we do not have."""
    latex_names: Mapping[sympy.Symbol, str] = field(default_factory=dict)

    @property
    def labels(self) -> list[str]:
        return [entry.label for entry in self.equations + self.claims]

    def entry(self, label: str) -> Entry:
        return next(entry for entry in self.equations + self.claims if entry.label == label)
