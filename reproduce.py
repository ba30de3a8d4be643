"""Recompute and judge every printed number; the same program as `corrigenda reproduce`."""

from corrigenda.cli import reproduce_main

if __name__ == "__main__":
    reproduce_main()
