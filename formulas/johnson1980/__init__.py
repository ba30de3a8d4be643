"""Johnson (1980): censoring on an unobserved variable, in the FGM distribution."""
