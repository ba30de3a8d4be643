"""Ways to ask whether something printed later in the paper follows from a given form."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

import sympy

from corrigenda.audit.compare import Verdict, verdict_of
from corrigenda.numerics.elementary import Undefined
from corrigenda.numerics.values import Number, to_fraction
from corrigenda.proving.entry import Witness
from corrigenda.transcription import printed_at


def witness(text: str, follows: Callable[[sympy.Basic], bool]) -> Witness:
    """Nothing follows from a form that has no value."""

    def guarded(form: sympy.Basic) -> bool:
        try:
            return isinstance(form, sympy.Basic) and follows(form)
        except Undefined:
            return False

    return Witness(text, guarded)


def rounds_to_cell(value: Number, table: str, column: str, /, **row: Any) -> bool:
    printed = printed_at("johnson1977", table, column, **row)
    return verdict_of(printed, to_fraction(value)) is Verdict.AGREES
