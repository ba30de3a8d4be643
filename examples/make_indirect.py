"""Write admitted.csv: the marks of 60 simulated students, admitted from 120 by an unrecorded test.

Marks are normal with mean 60 and standard deviation 10 among all applicants. They are tied to the
test by a Farlie-Gumbel-Morgenstern copula with θ = 0.9, and the 60 who tested lowest were refused.
"""

from pathlib import Path

import numpy as np
from scipy import stats

APPLICANTS, REFUSED, THETA = 120, 60, 0.9


def admitted() -> str:
    test, mark, height = np.random.default_rng(1).random((3, 10 * APPLICANTS))
    drawn = 2 * height < 1 + THETA * (1 - 2 * test) * (1 - 2 * mark)
    test, mark = test[drawn][:APPLICANTS], mark[drawn][:APPLICANTS]
    marks = stats.norm(60, 10).ppf(mark[test >= np.sort(test)[REFUSED]])
    return "mark\n" + "".join(f"{value:.1f}\n" for value in marks)


if __name__ == "__main__":
    Path(__file__).with_name("admitted.csv").write_text(admitted(), encoding="utf-8")
