"""Declaring equations, and checking them at points and by proof; nothing here knows any paper."""
