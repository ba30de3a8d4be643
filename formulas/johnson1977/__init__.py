"""Johnson (1977): which of two sequences of samples has been censored?"""
