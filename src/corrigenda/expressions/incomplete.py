"""The two laws on (0, ∞) behind chi-square, t, F and beta: their tails and certified quantiles."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from flint import acb, arb, ctx

from corrigenda.expressions.arithmetic import Value, ball, between, multiply, power, subtract
from corrigenda.expressions.limits import Unresolved, check_time
from corrigenda.expressions.special import log_beta
from corrigenda.numerics.balls import certified_root

_GUARD_BITS = 24
_SEARCH_BITS = 64
_MAX_EXTRA_BITS = 4096
_MAX_STEPS = 200


class Law:
    """A law of W > 0 for which log W has a log-concave density."""

    def centre(self) -> arb:
        """The mode of log W, as a value of W."""
        raise NotImplementedError

    def slope(self, w: Value) -> Value:
        """The density of log W at log w."""
        raise NotImplementedError

    def density(self, w: Value) -> Value:
        """The density of W, also at zero."""
        raise NotImplementedError

    def small_tail(self, w: arb, upper: bool) -> arb:
        """A tail that lies on one side of the centre, at the current precision."""
        raise NotImplementedError

    def tail(self, w: Value, upper: bool) -> Value:
        """P(W > w) or P(W < w), for a ball of w; off the real axis, only a bound."""
        middle = w.real.mid()
        if not w.real > 0:
            if type(w) is acb:
                raise Unresolved
            return between(arb(int(upper)), self._tail_at(w.upper(), upper))
        if type(w) is arb and w.rel_accuracy_bits() < 20:
            return between(self._tail_at(w.lower(), upper), self._tail_at(w.upper(), upper))
        # The mean value theorem: flint's series lose all accuracy on a ball that is not a point.
        around = acb(w.real, arb(0, w.imag.abs_upper())) if type(w) is acb else w
        change = self.slope(around) / around * (around - middle)
        return self._tail_at(middle, upper) + (-change if upper else change)

    def quantile(self, p: Value, upper: bool) -> arb:
        """The w with this tail, in a ball across which the tail provably passes p."""
        if ball(p) > 0.5:
            p, upper = subtract(1, p), not upper
        goal = ctx.prec + _GUARD_BITS
        w, reach, bits = self.centre().mid(), 1, _SEARCH_BITS
        for _ in range(_MAX_STEPS):
            with ctx.workprec(bits):
                # Newton's method on the log tail against log w: concave, so it always converges.
                tail = self._tail_at(w, upper).mid()
                step = ((tail / ball(p)).log() * tail / self.slope(w)).mid()
                if not step.is_finite():
                    raise Unresolved
                if abs(step) > reach:
                    step, reach = step.sgn() * reach, 2 * reach
                w = (w * (step if upper else -step).exp()).mid()
            if abs(step) < arb(2) ** -(bits // 2):
                if bits >= goal:
                    break
                bits = min(2 * bits, goal)
        return certified_root(lambda w: self._tail_at(w, upper) - ball(p), w)

    def _tail_at(self, w: arb, upper: bool) -> arb:
        beyond = bool(w > self.centre())
        small = _accurately(lambda: self.small_tail(w, beyond))
        if beyond == upper:
            return small
        return 1 - small if small < 0.9 else _accurately(lambda: 1 - self.small_tail(w, beyond))


def _accurately(compute: Callable[[], arb]) -> arb:
    """Raise the precision until cancellation no longer shows, or raising it no longer helps."""
    goal, extra, before = ctx.prec, _GUARD_BITS, 0
    while True:
        check_time()
        with ctx.workprec(goal + extra):
            value = compute()
        accuracy = value.rel_accuracy_bits()
        if accuracy >= goal or 0 < before >= accuracy - 8 or extra > _MAX_EXTRA_BITS:
            return value
        extra, before = 4 * extra, accuracy


@dataclass(frozen=True)
class Gamma(Law):
    a: Value

    def centre(self) -> arb:
        return ball(self.a)

    def slope(self, w: Value) -> Value:
        a = ball(self.a)
        return (a * w.log() - w - a.lgamma()).exp()

    def density(self, w: Value) -> Value:
        if w.real > 0:
            return self.slope(w) / w
        return multiply(power(w, subtract(self.a, 1)), (-w).exp() * ball(self.a).rgamma())

    def small_tail(self, w: arb, upper: bool) -> arb:
        return (w.gamma_upper if upper else w.gamma_lower)(ball(self.a), regularized=1)


@dataclass(frozen=True)
class Odds(Law):
    """X/(1 - X) for a beta variable X, which keeps both ends of X accurate."""

    a: Value
    b: Value

    def centre(self) -> arb:
        return ball(self.a) / ball(self.b)

    def slope(self, w: Value) -> Value:
        a, b = ball(self.a), ball(self.b)
        return (a * w.log() - (a + b) * w.log1p() - log_beta(a, b)).exp()

    def density(self, w: Value) -> Value:
        if w.real > 0:
            return self.slope(w) / w
        a, b = ball(self.a), ball(self.b)
        rest = (-(a + b) * w.log1p() - log_beta(a, b)).exp()
        return multiply(power(w, subtract(self.a, 1)), rest)

    def small_tail(self, w: arb, upper: bool) -> arb:
        a, b = ball(self.a), ball(self.b)
        if upper:
            return (1 / (1 + w)).beta_lower(b, a, regularized=1)
        return (w / (1 + w)).beta_lower(a, b, regularized=1)
