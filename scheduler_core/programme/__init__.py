"""The conference programme planner."""
