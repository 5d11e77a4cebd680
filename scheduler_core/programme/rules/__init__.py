"""The plain rules: one function for each, yielding its violations."""
