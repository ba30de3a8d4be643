"""Section 5, (6.1) and (6.2): solving the score equations, and the moments of the solutions."""

from __future__ import annotations

import sympy

from corrigenda.formulas.harrell_sen1978.proofs.algebra import (
    GIVEN_Y,
    in_statistics,
    lemma,
    mean_given_y,
    plain,
    variance_given_y,
)
from corrigenda.formulas.harrell_sen1978.proofs.information import log_likelihood, score
from corrigenda.formulas.harrell_sen1978.symbols import (
    S_Y,
    E,
    V,
    Y_bar,
    k,
    mu_x,
    mu_x_star,
    mu_y,
    mu_y_star,
    rho,
    rho_star,
    sigma_x,
    sigma_x_star,
    sigma_y,
    sigma_y_star,
)
from corrigenda.proving.entry import Proof
from corrigenda.proving.steps import Steps

_START = (
    "The logarithm of (4.2), with μ_Y* and σ_Y* in place of μ_Y and σ_Y, for pairs that do not "
    "lie on one line."
)
_STARRED = {
    mu_x: mu_x_star,
    mu_y: mu_y_star,
    sigma_x: sigma_x_star,
    sigma_y: sigma_y_star,
    rho: rho_star,
}
_FUNCTIONS_OF_Y = (Y_bar, S_Y, mu_y_star, sigma_y_star)

Solution = tuple[sympy.Expr, sympy.Expr, sympy.Expr]
"""μ_X*, ρ* and σ_X*²; ρ* is in terms of σ_X*."""


def _only_root(steps: Steps, equation: sympy.Expr, unknown: sympy.Expr, what: str) -> sympy.Expr:
    x = sympy.Dummy()
    numerator = sympy.numer(sympy.cancel(equation)).subs(unknown, x).as_poly(x)
    steps.require(numerator is not None and numerator.degree() == 1, what)
    slope, constant = numerator.all_coeffs()
    return sympy.cancel(-constant / slope)


def _scores(steps: Steps, density: sympy.Expr) -> list[sympy.Expr]:
    scores = (score(density, parameter) for parameter in (mu_x, sigma_x, rho))
    return [sympy.cancel(in_statistics(steps, each).xreplace(_STARRED)) for each in scores]


def _at(solution: Solution, expression: sympy.Expr) -> sympy.Expr:
    mean, correlation, variance = solution
    in_sigma = expression.xreplace({mu_x_star: mean, rho_star: correlation})
    root = sympy.Dummy()
    return sympy.cancel(in_sigma).subs(sigma_x_star**2, root).xreplace({root: variance})


def _vanishes_at(steps: Steps, solution: Solution, expression: sympy.Expr, what: str) -> None:
    steps.equal(_at(solution, expression), 0, what)


@lemma
def _solution(steps: Steps, density: sympy.Expr) -> Solution:
    scores = _scores(steps, density)
    mean = _only_root(steps, scores[0], mu_x_star, "the score of μ_X is linear in μ_X*")
    for_sigma, for_rho = (each.xreplace({mu_x_star: mean}) for each in scores[1:])
    correlation = _only_root(
        steps,
        (1 - rho_star**2) * for_rho + rho_star * sigma_x_star * for_sigma,
        rho_star,
        "with that μ_X*, a combination of the other two scores is linear in ρ*",
    )
    variance = _only_root(
        steps,
        for_sigma.xreplace({rho_star: correlation}),
        sigma_x_star**2,
        "with that ρ*, the score of σ_X is linear in σ_X*², so there is at most one solution",
    )
    solution = sympy.cancel(mean.xreplace({rho_star: correlation})), correlation, variance
    for name, each in zip(("μ_X", "σ_X", "ρ"), scores, strict=True):
        _vanishes_at(steps, solution, each, f"the score of {name} vanishes at that solution")
    return solution


def at_the_solution(density: sympy.Expr, subject: sympy.Expr) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        _vanishes_at(
            steps, _solution(steps, density), subject - plain(form), "the equation holds there"
        )

    return Proof(_START, derive)


def without_censoring(density: sympy.Expr, subject: sympy.Tuple) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        mean, correlation, variance = _solution(steps, density)
        ordinary = {mu_y_star: Y_bar, sigma_y_star: S_Y}
        mean, correlation, variance = (
            sympy.cancel(each.xreplace(ordinary)) for each in (mean, correlation, variance)
        )
        found = {mu_x_star: mean, sigma_x_star: sympy.sqrt(variance)}
        values = subject.xreplace({rho_star: correlation}).xreplace(found)
        for name, stated, value in zip(("μ_X*", "σ_X*²", "ρ*"), form, values, strict=True):
            steps.equal(in_statistics(steps, stated), value, f"put μ_Y* = Ȳ, σ_Y* = S_Y in {name}")

    return Proof(
        f"{_START} In a complete sample, μ_Y* is taken to be Ȳ and σ_Y* to be S_Y.", derive
    )


@lemma
def _null_solution(steps: Steps, density: sympy.Expr) -> Solution:
    for_mu, for_sigma, _ = (each.subs(rho_star, 0) for each in _scores(steps, density))
    mean = _only_root(steps, for_mu, mu_x_star, "at ρ = 0 the score of μ_X is linear in μ_X")
    variance = _only_root(
        steps, for_sigma.subs(mu_x_star, mean), sigma_x_star**2, "and then that of σ_X in σ_X²"
    )
    return mean, sympy.S.Zero, variance


def under_independence(density: sympy.Expr, subject: sympy.Expr) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        _vanishes_at(steps, _null_solution(steps, density), subject - form, "the root is the form")

    return Proof(_START, derive)


def of_likelihood_ratio(density: sympy.Expr) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        free, null = _solution(steps, density), _null_solution(steps, density)
        logs = -k * sympy.log(sigma_x) - k * sympy.log(1 - rho**2) / 2
        rest = (log_likelihood(density) - logs).as_independent(mu_x, sigma_x, rho, as_Add=True)[1]
        rest = in_statistics(steps, rest).xreplace(_STARRED)
        steps.equal(
            _at(free, rest),
            _at(null, rest),
            "apart from −(k/2) log σ_X²(1 − ρ²), the log-likelihood is the same at both solutions",
        )
        variance = sigma_x_star**2 * (1 - rho_star**2)
        steps.equal(
            sympy.exp(-in_statistics(steps, form) / k),
            _at(free, variance) / _at(null, variance),
            "so exp(−form/k) is the ratio of the two values of σ_X²(1 − ρ²)",
        )

    return Proof(_START, derive)


def _over_y(expression: sympy.Expr) -> sympy.Expr:
    """By linearity, in terms of the means of products of functions of Y."""
    terms = (
        term.as_independent(*_FUNCTIONS_OF_Y, as_Add=False)
        for term in sympy.Add.make_args(sympy.expand(expression))
    )
    return sympy.Add(*(factor * (1 if random == 1 else E(random)) for factor, random in terms))


def _linearised(form: sympy.Basic) -> sympy.Expr:
    rules = {part: _over_y(part.args[0]) for part in form.atoms(E)}
    for part in form.atoms(V):
        rules[part] = _over_y(part.args[0] ** 2) - _over_y(part.args[0]) ** 2
    return form.xreplace(rules)


def of_conditional_mean(estimator: sympy.Expr) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        steps.equal(form, mean_given_y(steps, estimator), "its mean given Y is the form")

    return Proof(GIVEN_Y, derive)


def of_mean(estimator: sympy.Expr) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        mean = _over_y(sympy.cancel(mean_given_y(steps, estimator)))
        steps.equal(_linearised(form), mean, "average its mean given Y, for any law of Y")

    return Proof(GIVEN_Y, derive)


def of_variance(estimator: sympy.Expr) -> Proof:
    def derive(form: sympy.Basic, steps: Steps) -> None:
        within = sympy.cancel(variance_given_y(steps, estimator))
        between = sympy.cancel(mean_given_y(steps, estimator))
        steps.equal(
            _linearised(form),
            _linearised(E(within) + V(between)),
            "add the mean of its variance given Y to the variance of its mean, for any law of Y",
        )

    return Proof(GIVEN_Y, derive)
