"""Changing a programme by hand, and suggesting changes. Nothing here needs the engine."""
