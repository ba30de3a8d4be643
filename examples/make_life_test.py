"""Write life_test.csv: 60 simulated units, of which the first 24 to fail were opened and measured.

Life is normal with mean 1000 and standard deviation 150 hours, wall thickness is normal with mean
2 and standard deviation 0.1 mm, and their correlation is 0.7.
"""

from pathlib import Path

import numpy as np

UNITS, FAILURES, RHO = 60, 24, 0.7


def life_test() -> str:
    life, noise = np.random.default_rng(1).standard_normal((2, UNITS))
    hours = 1000 + 150 * life
    wall = 2 + 0.1 * (RHO * life + np.sqrt(1 - RHO**2) * noise)
    stop = np.sort(hours)[FAILURES - 1]
    lines = [
        f"{unit},{time:.0f},{thickness:.3f},0" if time <= stop else f"{unit},{stop:.0f},,1"
        for unit, (time, thickness) in enumerate(zip(hours, wall, strict=True), start=1)
    ]
    return "\n".join(["unit,hours,wall_mm,censored", *lines]) + "\n"


if __name__ == "__main__":
    Path(__file__).with_name("life_test.csv").write_text(life_test(), encoding="utf-8")
