"""Write the example tables for `corrigenda check`: scipy's values, with slips planted in them."""

from pathlib import Path

from scipy import stats

HERE = Path(__file__).parent
TAILS = ("0.10", "0.05", "0.025", "0.01")


def chi_square_points() -> str:
    """Long form. One cell has two digits exchanged."""
    lines = ["df,upper_tail,printed"]
    for df in range(1, 11):
        for tail in TAILS:
            text = f"{stats.chi2.isf(float(tail), df):.3f}"
            if (df, tail) == (7, "0.05"):
                text = text[:3] + text[4] + text[3] + text[5:]
            lines.append(f"{df},{tail},{text}")
    return "\n".join(lines) + "\n"


def t_points() -> str:
    """Wide form, as if pasted from a page. One cell is from the row above."""
    lines = ["Upper percentage points of Student's t", "", "df   " + "   ".join(TAILS)]
    for df in (1, 2, 3, 4, 5, 10, 30, float("inf")):
        values = [stats.t.isf(float(p), 3 if (df, p) == (4, "0.01") else df) for p in TAILS]
        label = str(df).replace("inf", "∞")
        lines.append(f"{label:2} " + " ".join(f"{v:6.3f}".replace(".", "·") for v in values))
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    (HERE / "chi_square_points.csv").write_text(chi_square_points(), encoding="utf-8")
    (HERE / "t_points.txt").write_text(t_points(), encoding="utf-8")
