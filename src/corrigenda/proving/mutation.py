"""Show that the checks can fail: perturb each right form, and see the mutant refuted.

Whether a mutant changes the value is decided against the form itself, at points off the grid as
well as on it. A mutant that differs only off the grid survives, and shows the grid to be too thin.
"""

from __future__ import annotations

import random
from collections.abc import Iterator
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any

import sympy

from corrigenda.numerics.values import Point
from corrigenda.proving.entry import Entry, Statement
from corrigenda.proving.steps import ProofFailed
from corrigenda.proving.verify import counterexample, matches, proof_steps, value_at

_OFF_GRID_POINTS = 12
_RANGED = sympy.Sum | sympy.Product | sympy.Integral
_Path = tuple[int, ...]


@dataclass
class Tally:
    refuted: int = 0
    equivalent: int = 0
    proofs_tried: int = 0
    failures: list[str] = field(default_factory=list)


def mutation_tally(entry: Entry, most: int | None = None, proofs: int = 1) -> Tally:
    """Try up to `most` mutants of each part, and offer `proofs` of the false ones to its proof."""
    tally = Tally()
    for number, part in enumerate(entry.parts, 1):
        if isinstance(part, Statement):
            _try_mutants(part, f"({entry.label}) part {number}", most, proofs, tally)
    return tally


def mutants(form: sympy.Basic) -> list[sympy.Basic]:
    """Every form with one sign flipped, one constant raised, or one bound or argument moved."""
    found: dict[sympy.Basic, None] = {}
    for path, replacement in _changes(form, ()):
        try:
            mutant = _replace(form, path, replacement)
        except (TypeError, ValueError):
            continue  # sympy refuses to build it, as with a comparison of an infinity
        if mutant != form:
            found[mutant] = None
    return list(found)


def _try_mutants(part: Statement, name: str, most: int | None, proofs: int, tally: Tally) -> None:
    rng = random.Random(name)
    candidates = mutants(part.form)
    rng.shuffle(candidates)
    refuted: list[sympy.Basic] = []
    for mutant in candidates:
        if most is not None and len(refuted) >= most:
            break
        if counterexample(part, mutant):
            refuted.append(mutant)
        elif _changes_value(part, mutant, rng):
            tally.failures.append(f"{name}: the check accepts {mutant}")
        else:
            tally.equivalent += 1
    tally.refuted += len(refuted)
    if not refuted:
        tally.failures.append(f"{name}: no mutant is refuted")
    for mutant in refuted[: proofs if part.proof else 0]:
        tally.proofs_tried += 1
        try:
            proof_steps(part, mutant)
        except ProofFailed:
            continue
        tally.failures.append(f"{name}: the proof accepts {mutant}")


def _changes_value(part: Statement, mutant: sympy.Basic, rng: random.Random) -> bool:
    grid, digits = part.check.grid, part.check.digits
    on_grid = grid.points()
    picked = [rng.choice(on_grid) for _ in range(_OFF_GRID_POINTS)]
    moved: list[Point] = [{name: _moved(v, rng) for name, v in p.items()} for p in picked]
    right, changed = part.meaning(part.form), part.meaning(mutant)
    for point in picked + [point for point in moved if grid.admits(point)]:
        expected = value_at(right, point, digits)
        value = value_at(changed, point, digits)
        if expected is not None and (value is None or not matches(value, expected, digits)):
            return True
    return False


def _moved(value: Any, rng: random.Random) -> Any:
    """Whole numbers go up and fractions shrink, which keeps most points admissible."""
    if type(value) is int:
        return value + rng.randrange(3)
    if isinstance(value, Fraction):
        return value * Fraction(rng.randrange(80, 100), 100)
    return value


def _changes(node: sympy.Basic, path: _Path) -> Iterator[tuple[_Path, sympy.Basic]]:
    if isinstance(node, sympy.Expr) and not node.is_Matrix and (not path or node.is_Rational):
        yield path, -node
        yield path, node + 1
    if isinstance(node, sympy.core.relational.Relational):
        yield path, node.negated
        yield (*path, 1), node.rhs + 1
    if isinstance(node, sympy.IndexedBase | sympy.Symbol):
        return
    for position, child in enumerate(node.args):
        here = (*path, position)
        if isinstance(node, _RANGED) and position > 0:
            for end in (1, 2):
                yield (*here, end), child[end] + 1
                yield (*here, end), child[end] - 1
            continue
        if isinstance(node, sympy.ImmutableMatrix) and position < 2:
            continue  # the shape
        if isinstance(node, sympy.Derivative) and position > 0:
            continue  # the variables
        if node.is_Add:
            yield here, -child
        elif _is_argument(child, node):
            yield here, child + 1
        yield from _changes(child, here)


def _is_argument(child: sympy.Basic, node: sympy.Basic) -> bool:
    if isinstance(node, sympy.Tuple):
        return isinstance(child, sympy.Expr)
    return (node.is_Function or node.is_Pow) and isinstance(child, sympy.Symbol)


def _replace(node: sympy.Basic, path: _Path, replacement: sympy.Basic) -> sympy.Basic:
    if not path:
        return replacement
    arguments = list(node.args)
    arguments[path[0]] = _replace(arguments[path[0]], path[1:], replacement)
    return node.func(*arguments)
