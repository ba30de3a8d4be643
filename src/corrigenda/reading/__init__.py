"""The one reader of users' tables: bytes → text → rows → a header and its columns → numbers."""

from corrigenda.reading.rows import ReadOptions
from corrigenda.reading.source import read_table
from corrigenda.reading.table import DataTable

__all__ = ["DataTable", "ReadOptions", "read_table"]
