"""PDF, Word, LaTeX and iCalendar writing, for every planner."""
