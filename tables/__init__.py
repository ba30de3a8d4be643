"""The papers' tables: a module per paper, each with its `TABLES`."""
