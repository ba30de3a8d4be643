"""The probability model, which uses none of the paper's formulas.

Of r + s_low + s_high independent uniform values, the s_low smallest and the s_high largest are
removed. Y_1 ≤ … ≤ Y_r are those that remain.
"""
