"""Hand edits, undo, accepted violations and planning again, for every planner."""
