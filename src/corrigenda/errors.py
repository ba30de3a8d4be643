"""The two ways in which a run can fail."""

from collections.abc import Iterator
from contextlib import contextmanager


class InputError(ValueError):
    """What the user gave cannot be used; the message says why and what is needed."""


class AuditError(RuntimeError):
    """Our own computations contradict each other, so no verdict can be trusted."""


@contextmanager
def computing(what: str) -> Iterator[None]:
    """A broken formula fails deep in the arithmetic; say which result it was working towards."""
    try:
        yield
    except InputError:
        raise
    except (ArithmeticError, TypeError, ValueError) as error:
        raise AuditError(f"{what} could not be computed: {error}") from error
