"""Audit any printed table against a formula or a Python function."""

from corrigenda.checking.result import CheckResult
from corrigenda.checking.run import check

__all__ = ["CheckResult", "check"]
