"""Changing a calendar by hand, and what stands in the way."""
