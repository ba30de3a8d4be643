"""The formula language of `corrigenda check`: parsed against allowed forms, never executed."""

from corrigenda.expressions.formula import Formula, parse_formula
from corrigenda.expressions.limits import NotEvaluable

__all__ = ["Formula", "NotEvaluable", "parse_formula"]
