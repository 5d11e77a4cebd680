"""The workshop calendar in the browser."""
