"""Changing a programme by hand, and suggesting changes."""
