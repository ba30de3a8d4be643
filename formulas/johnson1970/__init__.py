"""Johnson (1970): three tests of whether the extremes of a sample have been removed."""
