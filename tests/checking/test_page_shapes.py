"""Shapes of real pages and workbooks in which a careless reading would accuse right values."""

from fractions import Fraction

import numpy as np
import openpyxl
import pytest
from scipy import stats

from corrigenda import InputError, check

WIDE = {"down": "n", "across": "p"}


@pytest.fixture
def checked_sheet(tmp_path):
    def check_cell(x, printed, number_format, formula):
        book = openpyxl.Workbook()
        book.active.append(["x", "printed"])
        book.active.append([x, printed])
        book.active["B2"].number_format = number_format
        book.save(tmp_path / "book.xlsx")
        return check(tmp_path / "book.xlsx", formula)

    return check_cell


@pytest.mark.parametrize("label", ["l", "", "two-sided"])
def test_a_first_row_without_a_readable_label_is_not_taken_for_the_headings(checked, label):
    table = f"n,2,3\n{label},5.0,6.0\n2,4.0,6.0\n"
    with pytest.raises(InputError, match=r"line 1 and line 2 could each .* --header-line 1"):
        checked(table, "n*p", **WIDE)
    assert checked(table, "n*p", header_line=1, **WIDE).counts == {"agrees": 2, "undecided": 2}


@pytest.mark.parametrize(
    "table",
    [
        ",1,2\n5,5.0,10.0\n\n,3,4\n5,15.0,20.0\n",
        ",1,2\n5,5.0,10.0\n\n,1,2\n6,6.0,12.0\n",
        "n,1,2\n5,5.0,10.0\nN,3,4\n6,18.0,24.0\n",
        "n,1,2\n5,5.0,10.0\nn (cont.),3,4\n5,15.0,20.0\n",
        "n,1,2,n\n5,5.0,10.0,5\n6,6.0,12.0,6\n",
        "n,1,2\n5,5.0,10.0\nn = 6,6.0,12.0\n",
    ],
)
@pytest.mark.parametrize("fill_down", [False, True])
def test_continued_tables_and_labels_as_printed(checked, table, fill_down):
    assert checked(table, "n*p", fill_down=fill_down, **WIDE).counts == {"agrees": 4}


def test_a_lost_label_does_not_start_new_headings(checked):
    result = checked(",1,2\n5,5.0,10.0\n,6.0,12.0\n7,7.0,14.0\n", "n*p", **WIDE)
    assert result.counts == {"agrees": 4, "undecided": 2}


def test_a_split_corner_names_the_side(verdicts):
    assert verdicts("n \\ p,2\n3,6.0\n", "n*p", across="p") == ["agrees"]


def test_a_bound_is_no_heading(verdicts):
    assert verdicts("n,1,2,>= 30\n2,2.0,4.0,99.0\n", "n*p", **WIDE)[-1] == "undecided"


@pytest.mark.parametrize(
    "table", ["n,1,2\n5,5.0,10.0\n", "Products of two numbers\nn 1 2\n5 5 10\n"]
)
def test_a_wide_table_without_its_options_is_told_of_them(checked, table):
    with pytest.raises(InputError, match="--across"):
        checked(table, "n*p")


def test_the_row_minus_zero_gets_a_note(checked):
    table = "z,.00,.01\n−0.0,.5000,.4960\n0.0,.5000,.5040\n"
    assert "−0 (line 2)" in checked(table, "norm_cdf(z + dz)", across="dz").notes[0]


@pytest.mark.parametrize(
    ("full", "short", "formula"),
    [
        ("0.33333 33333{gap}0.66666 66667", "0.66666 66667", "n*p/3"),
        ("1 000{gap}2 000", "2 000", "1000*n*p"),
        ("- 1.00{gap}- 2.00", "- 2.00", "-n*p"),
    ],
)
def test_a_short_row_is_not_filled_with_the_halves_of_a_number(checked, full, short, formula):
    table = f"n 1 2\n1{{gap}}{full}\n2{{gap}}{short}\n"
    with pytest.raises(InputError, match=r"line 3: .* does not part"):
        checked(table.format(gap=" "), formula, **WIDE)
    assert checked(table.format(gap="  "), formula, **WIDE).counts == {"agrees": 3}


@pytest.mark.parametrize(
    "rows", ["1 252 252\n2 500 1 000", "− 0.125 8 − 1.00\n0.250 8 2.00", "1 .0012 1.2 E-03\n1 2 2"]
)
def test_spaces_are_still_read_where_they_can_mean_one_thing(verdicts, rows):
    assert verdicts(f"a b printed\n{rows}\n", "a*b") == ["agrees", "agrees"]


@pytest.mark.parametrize("second", ["printed,x", "\ny,cube"])
def test_a_second_table_is_not_read_under_the_first_header(checked, second):
    with pytest.raises(InputError, match="header of another table"):
        checked(f"x,printed\n1,1.0\n{second}\n4.0,2\n", "x^2")


def test_a_header_may_be_repeated_in_capitals(verdicts):
    assert verdicts("x,printed\n1,1.0\n\nX,PRINTED\n2,4.0\n", "x^2") == ["agrees", "agrees"]


@pytest.mark.parametrize(
    "cell",
    [
        "&minus;0.0012",
        "**-0.0012**\\*",
        "-0.0012[^1]",
        "-0.0012<sup>a</sup>",
        "-1.2×10<sup>-3</sup>",
        "$-1.2 \\times 10^{-3}$",
    ],
)
def test_markdown_is_read_as_it_is_shown(checked, cell):
    table = f"| x | printed |\n|-|-|\n| -0.0012 | {cell} |\n\nSee 3 more, from 1970.\n"
    (judged,) = checked(table, "x").cells
    assert (judged.printed.value, judged.verdict) == (Fraction("-0.0012"), "agrees")


def test_a_strict_bound_fails_at_its_own_value(verdicts):
    table = "x,printed\n.001,< .001\n.001,≤ .001\n2,> 2\n"
    assert verdicts(table, "x") == ["last-digit", "agrees", "last-digit"]


def test_places_count_in_a_percentage(verdicts):
    table = "x,printed\n.12,10.0%\n.2,20%\n.204,20%\n"
    assert verdicts(table, "x", places=1) == ["wrong", "agrees", "wrong"]


@pytest.mark.parametrize(
    ("x", "stored", "number_format", "shown"),
    [
        (21.1046, 21.1, "[<1]0.0000;0.00", "21.10"),
        (0.12341, 0.1234, "[<1]0.0000;0.00", "0.1234"),
        (1.2345, 1.23, "[>=100]0;[>=10]0.0;0.00", "1.23"),
        (-1.2345, -1.23, "0.000;(0.00);0", "-1.23"),
        (0.375, 0.375, "# ?/?", "3/8"),
        (3.14159, 3.1416, "# ?/?", "3.1416"),
    ],
)
def test_conditional_and_fraction_formats(checked_sheet, x, stored, number_format, shown):
    (cell,) = checked_sheet(x, stored, number_format, "x").cells
    assert (cell.text, cell.verdict) == (shown, "agrees")


def test_a_workbook_is_not_accused_of_digits_that_it_cannot_keep(checked_sheet):
    result = checked_sheet(2, 2**0.5, "0." + "0" * 20, "sqrt(x)")
    assert (result.cells[0].verdict, result.cells[0].certified) == ("agrees", False)
    assert "lost the printed precision" in result.notes[0]
    assert checked_sheet(1 / 3, "3/1", "@", "1/x").counts == {"agrees": 1}


def test_a_tail_lost_by_subtraction_accuses_nobody(verdicts):
    table = "x,printed\n8,6.221e-16\n9,1.129e-19\n7,1.820e-12\n"
    assert verdicts(table, lambda x: 1 - stats.norm.cdf(x)) == ["undecided", "undecided", "wrong"]


def test_integers_that_can_overflow_certify_nothing(checked):
    assert not checked("x,printed\n2,100\n", lambda x: np.int64(10) ** x).cells[0].certified
