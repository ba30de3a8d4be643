"""Write fill_weights.csv: 30 simulated packets, from which 3 were removed at each end.

Weights are normal with mean 500 and standard deviation 4 grams, and are rounded to 0.1 gram.
"""

from pathlib import Path

import numpy as np

PACKETS, REMOVED = 30, 3


def fill_weights() -> str:
    grams = np.random.default_rng(1).normal(500, 4, PACKETS)
    ranks = grams.argsort().argsort()
    kept = grams[(ranks >= REMOVED) & (ranks < PACKETS - REMOVED)]
    lines = [f"P{packet:02},{weight:.1f}" for packet, weight in enumerate(kept, start=1)]
    return "\n".join(["packet,grams", *lines]) + "\n"


if __name__ == "__main__":
    Path(__file__).with_name("fill_weights.csv").write_text(fill_weights(), encoding="utf-8")
