"""The room plan in the browser."""
