"""What the papers left open, worked out with `corrigenda.methods` for the report."""

from dataclasses import dataclass

MODULES = {
    "exact_pairs": "johnson1977",
    "normal_levels": "johnson1980",
    "exact_power": "harrell_sen1978",
}
"""Each module here has `compute() -> Supplement`, and belongs to a paper."""


@dataclass(frozen=True)
class Supplement:
    """A small table in plain text. It uses no random numbers, so the report never drifts."""

    title: str
    text: str
    header: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]
