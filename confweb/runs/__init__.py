"""Runs of a planner, and the pages of their results."""
