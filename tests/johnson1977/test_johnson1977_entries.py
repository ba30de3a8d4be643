"""The verdicts on Johnson (1977), and the forms as a reader gets them."""

from fractions import Fraction

import pytest
import sympy

from corrigenda.formulas.johnson1977.appendix_mean import ORDERINGS
from corrigenda.formulas.johnson1977.handbook import HANDBOOK
from corrigenda.formulas.johnson1977.symbols import m, r, s, s_high, s_low
from corrigenda.numerics.evaluate import evaluate
from corrigenda.papers import topics_of
from corrigenda.proving.entry import Garbled, Statement
from corrigenda.proving.mutation import mutation_tally
from corrigenda.proving.typeset import as_drawing, as_latex
from corrigenda.proving.verify import Standing, verify

ENTRIES = {entry.label: entry for entry in HANDBOOK.equations + HANDBOOK.claims}
REFUTED = {
    *("1", "5", "6", "9", "11", "17", "19", "23", "A14", "A16"),
    *("joint-l1-g1", "joint-l1-g2", "joint-g1-l2", "joint-d1-d2", "joint-d1"),
}
GARBLED = {"21", "A17"}


def test_the_faults_are_these_and_each_has_one_topic():
    verdicts = {label: verify(entry)[0] for label, entry in ENTRIES.items()}
    assert {label for label in ENTRIES if verdicts[label] is Standing.REFUTED} == REFUTED
    assert {label for label in ENTRIES if verdicts[label] is Standing.GARBLED} == GARBLED
    covered = [label for topic in topics_of("johnson1977") for label in topic.labels]
    assert sorted(covered) == sorted(REFUTED | GARBLED)


@pytest.mark.parametrize(
    "label",
    [
        *("4", "13", "15", "20", "21", "22", "23", "24", "25"),
        *("A1", "A2", "A8", "A9", "A10", "A11", "A12", "A27", "A28"),
    ],
)
def test_every_link_is_proved_and_the_proof_refuses_every_false_mutant(label):
    assert {outcome.support for outcome in verify(ENTRIES[label])[1]} == {Standing.PROVED}
    tally = mutation_tally(ENTRIES[label], most=12, proofs=12)
    assert tally.proofs_tried == tally.refuted > 0
    assert not tally.failures


def test_each_witness_tells_the_printed_form_from_the_right_one():
    follow_the_printed_form = set()
    for label, entry in ENTRIES.items():
        for part in entry.parts:
            for witness in getattr(part, "witnesses", ()):
                assert witness.follows(part.printed) != witness.follows(part.form), label
                if witness.follows(part.printed):
                    follow_the_printed_form.add(label)
    assert follow_the_printed_form == {"5", "joint-l1-g2", "joint-g1-l2"}


@pytest.mark.parametrize(("size", "low", "high"), [(1, 2, 0), (2, 1, 0), (7, 3, 5), (12, 0, 1)])
def test_the_corrected_joint_distribution_adds_up_and_gives_the_moments(size, low, high):
    point = {"r": size, "s_low": low, "s_high": high}
    counts = range(1, size + 1)
    ways = [(x - y, ENTRIES["joint-d1-d2"].at(d1=x, d2=y, **point)) for x in counts for y in counts]
    ways += [(x, ENTRIES["joint-d1"].at(d1=x, **point)) for x in counts]
    ways += [(-y, ENTRIES["joint-d2"].at(d2=y, **point)) for y in counts]
    total = evaluate(ORDERINGS, point)
    moments = [Fraction(sum(n * d**power for d, n in ways), total) for power in range(3)]
    assert moments == [1, ENTRIES["A12"].at(**point), ENTRIES["A27"].at(**point)]


def test_numbers_can_be_put_into_the_forms_with_sympy():
    assert ENTRIES["4"].form.subs({r: 5, s: 1}) == sympy.Rational(8, 11)
    assert ENTRIES["A12"].form.subs({r: 2, s_low: 1, s_high: 0}) == sympy.Rational(-1, 5)
    assert ENTRIES["A27"].form.subs({r: 2, s_low: 1, s_high: 0}) == sympy.Rational(6, 5)
    assert ENTRIES["A27"].form.free_symbols == {r, s_low, s_high}
    assert ENTRIES["25"].form.subs(m, 2) == sympy.Rational(53, 100)
    assert float(ENTRIES["23"].form.subs(m, 2).doit()) == pytest.approx(0.53)
    assert (
        ENTRIES["8"].form.subs({x: 2 * (x.name != "G1") for x in ENTRIES["8"].form.free_symbols})
        == 6
    )


def test_every_form_prints_in_the_papers_notation():
    for label, entry in ENTRIES.items():
        for part in entry.parts:
            printed = part.printed if isinstance(part, Statement) else part.form
            for form in (printed, part.form):
                if not isinstance(form, Garbled):
                    latex = as_latex(part.subject, form, HANDBOOK.latex_names)
                    assert not any(x in latex for x in ("operatorname", "low", "#")), label
                    assert "#" not in as_drawing(part.subject, form), label
