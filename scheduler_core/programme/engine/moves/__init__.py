"""Moves. Each writes a draft, and returns False where it has none to offer."""
