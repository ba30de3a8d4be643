"""Write two_labs.csv: on each of 12 days, two laboratories report 6 simulated measurements.

All are normal with mean 50 and standard deviation 2. Laboratory B takes 8 and drops the top 2.
"""

from pathlib import Path

import numpy as np

DAYS, REPORTED, DROPPED = 12, 6, 2


def two_labs() -> str:
    random = np.random.default_rng(1)
    lines = ["day,lab,value"]
    for day in range(1, DAYS + 1):
        for lab, taken in (("A", REPORTED), ("B", REPORTED + DROPPED)):
            values = np.sort(random.normal(50, 2, taken))[:REPORTED]
            lines += [f"{day},{lab},{value:.2f}" for value in values]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    Path(__file__).with_name("two_labs.csv").write_text(two_labs(), encoding="utf-8")
