"""PDF and iCalendar writing, for every planner."""
