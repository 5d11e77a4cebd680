"""Finding session chairs, asking them, and telling them of changes."""
