"""Harrell and Sen (1978): censored bivariate normal samples and induced order statistics."""
