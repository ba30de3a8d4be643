"""The probability model, in floats: quadrature, numerical derivatives and least squares.

Nothing here uses a formula of the paper.
scipy is imported late, so that the handbook loads quickly.
"""
