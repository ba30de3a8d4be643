"""The two ways in which a run can fail."""


class InputError(ValueError):
    """What the user gave cannot be used; the message says why and what is needed."""


class AuditError(RuntimeError):
    """Our own computations contradict each other, so no verdict can be trusted."""
