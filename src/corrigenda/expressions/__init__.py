"""The formula language of `corrigenda check`: parsed against allowed forms, never executed."""

from corrigenda.expressions.formula import Formula, parse_formula
from corrigenda.expressions.limits import Infinite, NotEvaluable

__all__ = ["Formula", "Infinite", "NotEvaluable", "parse_formula"]
