"""Everything that Johnson (1970) states, in the paper's order."""

from corrigenda.formulas.johnson1970 import (
    critical_regions,
    distributions,
    maximum_test,
    product_limits,
    product_test,
    recurrences,
    sum_test,
)
from corrigenda.formulas.johnson1970.symbols import LATEX_NAMES
from corrigenda.proving.entry import Handbook

HANDBOOK = Handbook(
    name="Johnson (1970)",
    citation="N. L. Johnson, Comparison of some tests of sample censoring of extreme values. "
    "Institute of Statistics Mimeo Series No. 665, University of North Carolina at Chapel Hill, "
    "January 1970.",
    equations=(
        critical_regions.ANY_RATIO,
        critical_regions.SYMMETRIC,
        critical_regions.ABOVE,
        critical_regions.GENERAL,
        distributions.JOINT_DENSITY,
        product_test.POWER_INTEGRAL,
        product_test.LEVEL_INTEGRAL,
        recurrences.INTEGRALS,
        recurrences.BY_EXPANDING,
        recurrences.BY_PARTS,
        recurrences.REFLECTION,
        recurrences.RAISING_A,
        recurrences.POWER_START,
        recurrences.LOGARITHMIC_START,
        product_test.LEVEL,
        product_limits.LEVEL_BY_CHI_SQUARES,
        product_limits.SCALED_LEVEL,
        product_limits.LIMITING_LEVEL,
        product_limits.LIMITING_POWER,
        maximum_test.REGION,
        maximum_test.POWER,
    ),
    claims=(
        critical_regions.BELOW,
        distributions.UPPER_END,
        distributions.GAPS,
        product_test.POWER,
        product_test.EMPIRICAL_FIT,
        product_limits.LIMITING_LAW,
        product_limits.LIMITING_POWER_FROM_ABOVE,
        product_test.POWER_FROM_ABOVE,
        product_test.POWER_VANISHES,
        maximum_test.LIMITING_POWER,
        maximum_test.ONE_END_GROWS,
        maximum_test.BOTH_ENDS_GROW,
        maximum_test.CONCENTRATION,
        maximum_test.THRESHOLDS,
        maximum_test.SMALL_SAMPLES,
        maximum_test.ONE_MAXIMUM,
        sum_test.DISTRIBUTION,
        sum_test.LEVEL,
        sum_test.POWER,
        sum_test.LIMITING_POWER,
        sum_test.CONSISTENCY,
    ),
    readings=(
        "γ′ in section 2 is Y′, the probability integral of X′.",
        "The first R_α(θ) in section 2 is R_α′(θ), as in the line that defines it.",
        "The range of (5), and the region R of (6) and (7), lie within 0 < y₁ < y_r < 1.",
        "A bracket that follows χ²₂ belongs in the subscript: χ²₂(r − 1) has 2(r − 1) degrees of "
        "freedom.",
        "The bracket in the subscript of I in (14) holds the arguments of the incomplete beta "
        "ratio.",
        "The square bracket in the upper limit of (9.5) is the integer part.",
        "The reference to section 2 before (10) is to section 3.",
    ),
    out_of_reach=(
        "The approximations by which Johnson (1969) gets from a union of the regions (1) to T₃.",
        "The account of the problems treated in Johnson (1962).",
    ),
    latex_names=LATEX_NAMES,
)
