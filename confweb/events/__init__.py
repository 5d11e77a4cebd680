"""Events, their members, and the pages that every planner shares."""
