"""Comparing, diagnosing and collecting results; nothing here knows any paper."""
